"""Mending text that was meant as YAML or JSON, before the parser sees it.

Word processors curl quotes, editors indent with tabs, and people put comments into JSON.
No change here adds or removes a line, so a fault is still reported on its own line.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterator

_TAB_WIDTHS = (2, 4, 8)
# The blanks that open a line, with the dashes of list items: the `  - ` of `  - a`.
_INDENT = re.compile(r"^[ \t]*(?:-[ \t]+)*", re.MULTILINE)
# A whole key or value in curly quotes, as in `start: “q0”` or `[‘a’, ‘b’]`.
_IN_CURLY_QUOTES = re.compile(
    r"(?P<before>(?:^|[\[{,:]|- )[ \t]*)"
    r"(?:[“”„](?P<double>[^“”\n\"]*)[“”]|[‘’](?P<single>[^‘’\n']*)[‘’])"
    r"(?=[ \t]*(?:[:,\]}#]|$))",
    re.MULTILINE,
)
# A LaTeX command inside double quotes, as in `"0 \cup \epsilon"`.
_LATEX_IN_DOUBLE_QUOTES = re.compile(
    r""""([^"'\n]*(?<!\\)\\(?:(?:var)?eps|cup|emptyset|lambda|Sigma|left|cdot)[^"'\n]*)\""""
)
# One character that JSON writes as two escapes, such as `\ud835\udf00` for 𝜀.
_SURROGATE_PAIR = re.compile(r"\\u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w")
# A parse tree as a value, as in `q1: [S a [S ε] b]`. To YAML it is a list that lacks a comma.
_TREE_AS_VALUE = re.compile(
    r"^(?P<before>[ ]*(?:- +|[\w .]{1,40}:(?: +|\n +)))"
    r"(?P<tree>\[\.?[A-Z<][^\[\],:\n]{0,200}\[[^:\n]*\])[ ]*$",
    re.MULTILINE,
)
# A line such as `// my answer`.
_COMMENT_LINE = re.compile(r"^[ \t]*//.*", re.MULTILINE)
# A key that only the label of a Turing machine can be, with no quotes: `  # -> x, R: next`.
_BARE_TAPE_LABEL = re.compile(
    r"^(?P<indent>[ \t]{1,80})"
    r"(?P<label>[^\s'\"](?:, ?[^\s'\"]){0,40} ?(?:->|→) ?(?:[^\s'\"], ?)?[LRS])(?=: )",
    re.MULTILINE,
)


def spellings(text: str) -> Iterator[str]:
    """Yield the texts that the writer may have meant, the likeliest first."""
    text = _mend(text)
    straightened = text if text.isascii() else _IN_CURLY_QUOTES.sub(_straighten, text)
    candidates = [text] if straightened == text else [straightened, text]
    for candidate in candidates:
        if "\t" in candidate:
            yield from (_indent_with_spaces(candidate, width) for width in _TAB_WIDTHS)
        else:
            yield candidate
    with_trees_quoted = _TREE_AS_VALUE.sub(_quote_tree, text)
    if with_trees_quoted != text:
        yield with_trees_quoted


def _mend(text: str) -> str:
    """Make the changes that need no second try. The tests with `in` only save time."""
    if "\\u" in text:
        text = _SURROGATE_PAIR.sub(lambda match: json.loads(f'"{match[0]}"'), text)
    if "//" in text and text.lstrip().startswith(("{", "//")):
        text = _COMMENT_LINE.sub("", text)
    if "\\" in text and not text.lstrip().startswith("{"):
        # In double quotes YAML takes the `\e` of `\epsilon` for an escape. In single ones, not.
        text = _LATEX_IN_DOUBLE_QUOTES.sub(r"'\1'", text)
    has_comment_or_alias = "#" in text or "*" in text  # as YAML takes those signs
    if has_comment_or_alias and ("->" in text or "→" in text):
        text = _BARE_TAPE_LABEL.sub(r"\g<indent>'\g<label>'", text)
    return text


def _quote_tree(match: re.Match[str]) -> str:
    return match["before"] + json.dumps(match["tree"], ensure_ascii=False)


def _straighten(match: re.Match[str]) -> str:
    if match["single"] is None:
        return f'{match["before"]}"{match["double"]}"'
    return f"{match['before']}'{match['single']}'"


def _indent_with_spaces(text: str, tab_width: int) -> str:
    return _INDENT.sub(lambda match: match[0].expandtabs(tab_width), text)
