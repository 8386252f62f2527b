"""All that could be a heading in Markdown or in plain text."""

from __future__ import annotations

import re
from collections.abc import Iterator

from grader.classroom.homework.headings import Heading, run_in_headings, titled

# A fenced block of code, a displayed formula or an HTML comment, in which nothing is a heading.
_OPAQUE = re.compile(
    r"^[ \t>]{0,20}(?:\S{1,4} )?(?P<fence>```|~~~)[`~]{0,9}[^`\n]{0,80}$"
    r".*?(?:(?P=fence)[`~]{0,9}[ \t]{0,80}$|\Z)|<!--.*?(?:-->|\Z)",
    re.MULTILINE | re.DOTALL,
)
_LINE = re.compile(r"^.+", re.MULTILINE)
# `## Problem 1` or `<h2>Problem 1</h2>`.
_HASHED = re.compile(
    r" {0,3}(?P<hashes>#{1,6})(?:[ \t]|(?=[A-Z]|\d+[a-z]?[.):]?(?: |$)))(?P<title>.*)"
)
_TAGGED = re.compile(r" {0,3}<h(?P<level>[1-6])\b[^<>]{0,80}>(?P<title>.*)")
# `=== Problem 1 ===` or `--- Q2 ---`.
_BANNER = re.compile(r"[=*-]{3,80} ?(?P<title>\w[^=\n]{0,80}?) ?[=*-]{3,80} *")
_UNDERLINE = re.compile(r"\n {0,3}(?P<signs>={3,}|-{3,})[ \t]*$", re.MULTILINE)
# Above `---`, these are a table's header or an answer above a rule, and no title.
_FORMAL = re.compile(r"[|→*{=]|->|\S {2,}\S|\t")
_SMALL_NUMBER = re.compile(r"[1-9]\b|\d\d? [A-Z]")  # `7` or `12 Grammars`, but not the word `101`


def markdown_headings(text: str) -> Iterator[Heading]:
    visible = _OPAQUE.sub(lambda hidden: "\n" * len(hidden[0]), text)
    for line in _LINE.finditer(visible):
        title = _title(visible, line)
        if title:
            yield title
        else:
            yield from run_in_headings(visible, line.start())


def _title(text: str, line: re.Match[str]) -> Heading | None:
    start, end = line.span()
    if hashed := _HASHED.match(line[0]):
        return titled(text, start, end, hashed["title"].rstrip("# "), "title", len(hashed[1]))
    if tagged := _TAGGED.match(line[0]):
        return titled(text, start, end, tagged["title"], "title", int(tagged["level"]))
    if banner := _BANNER.fullmatch(line[0]):
        return titled(text, start, end, banner["title"], "title", 2)
    underline = _UNDERLINE.match(text, end)
    if underline is None or _FORMAL.search(line[0].strip("* ")):
        return None
    level = 1 if "=" in underline["signs"] else 2
    heading = titled(text, start, underline.end(), line[0], "title", level)
    opens_a_paragraph = not text[max(start - 2, 0) : start].strip()
    if heading.label and (heading.label.word or heading.label.punctuation):
        return heading
    is_title = line[0][0].isupper() or _SMALL_NUMBER.match(line[0])
    return heading if opens_a_paragraph and is_title else None
