"""Pictures and blocks of code: the passages that have a syntax of their own, and clear ends."""

from __future__ import annotations

import re
from collections.abc import Iterator

from grader.reading.files.automata_lib import is_program, machine_calls
from grader.reading.files.dot_syntax import HEADER
from grader.reading.files.mermaid import is_mermaid
from grader.reading.files.structured_keys import key_of
from grader.reading.machine_types import own_format_of
from grader.reading.markup.markdown_text import FENCE
from grader.reading.passages.passage import Form, Passage
from grader.reading.source import KEYED_LINE

_Span = tuple[int, int]
"""The first and the last line, counted from 0."""

_PICTURE = re.compile(r"\\begin\s*\{tikzpicture\}"), re.compile(r"\\end\s*\{tikzpicture\}")
_VERBATIM = (
    re.compile(r"\\begin\s*\{(?:[Vv]erbatim|lstlisting|minted)\}"),
    re.compile(r"\\end\s*\{(?:[Vv]erbatim|lstlisting|minted)\}"),
)
_XML = re.compile(r"\s*<(?:\?xml|structure)"), re.compile(r"</structure>")
# What a picture of an automaton has, and one of a tree has not.
_DRAWS_STATES = re.compile(r"\bstate\b|\binitial\b|\baccepting\b|\bloop\b|circle ?\(|edge ?\[")
_MACHINE_KEYS = {"transitions", "matrices", "grammar", "regex"}
_MOST_CALLS = 20


def take_embedded(lines: list[str]) -> tuple[list[Passage], list[Passage]]:
    """Return those that hold a machine, and the pictures of something else. Both are blanked."""
    machines: list[Passage] = []
    others: list[Passage] = []
    for span in list(_between(lines, *_PICTURE)):
        picture = _take(lines, span, Form.PICTURE)
        if any(_DRAWS_STATES.search(text) for _, text in picture.rows):
            machines.append(picture)
        else:
            others.append(picture)
    machines += _take_program(lines)
    for span in code_blocks(lines):
        if _is_machine_code("\n".join(lines[span[0] : span[1] + 1])):
            machines.append(_take(lines, span, Form.CODE))
    for find_spans in (_xml_spans, _dot_spans, _own_format_spans, _yaml_spans):
        machines += [_take(lines, span, Form.CODE) for span in list(find_spans(lines))]
    return machines, others


def _take(lines: list[str], span: _Span, form: Form) -> Passage:
    first, last = span
    rows = [(at + 1, lines[at]) for at in range(first, last + 1)]
    lines[first : last + 1] = [""] * len(rows)
    return Passage(form, rows)


def _between(
    lines: list[str], opening: re.Pattern[str], closing: re.Pattern[str]
) -> Iterator[_Span]:
    """One that is never closed runs to the end."""
    first = None
    for at, line in enumerate(lines):
        if first is None and opening.search(line):
            first = at
        if first is not None and closing.search(line):
            yield first, at
            first = None
    if first is not None:
        yield first, len(lines) - 1


def code_blocks(lines: list[str]) -> list[_Span]:
    """Return the insides of Markdown's fences and of LaTeX's verbatim environments."""
    fences = [at for at, line in enumerate(lines) if FENCE.match(line)]
    frames = [*zip(fences[::2], [*fences[1::2], len(lines)]), *_between(lines, *_VERBATIM)]
    return [(first + 1, last - 1) for first, last in frames if last - first > 1]


def _is_machine_code(text: str) -> bool:
    is_json = text.lstrip().startswith("{") and '":' in text
    is_of_a_program = is_mermaid(text) or bool(HEADER.search(text) or own_format_of(text))
    return is_json or is_of_a_program or _has_machine_key(text)


def _has_machine_key(text: str) -> bool:
    """`transitions:` is YAML's, but `Transitions:` above a table or δ lines is only a title."""
    keys = {key_of(key) for key in KEYED_LINE.findall(text) if key.islower()}
    has_other_notation = "|-" in text or "δ" in text or "\\delta" in text
    return bool(keys & _MACHINE_KEYS) and not has_other_notation


def _take_program(lines: list[str]) -> list[Passage]:
    """Each call that builds a machine is a passage, with the code above it that it may use."""
    blocks = code_blocks(lines) or [(0, len(lines) - 1)]
    code = [""] * len(lines)
    for first, last in blocks:
        text = "\n".join(lines[first : last + 1])
        language = FENCE.match(lines[first - 1]) if first else None
        if is_program(text) or (language and language["language"] in ("python", "py")):
            code[first : last + 1] = lines[first : last + 1]
            lines[first : last + 1] = [""] * (last + 1 - first)
    if not any(code):
        return []
    calls = machine_calls("\n".join(code))
    in_calls = {line for first, last in calls for line in range(first, last + 1)}
    shared = [(at + 1, text) for at, text in enumerate(code) if text and at + 1 not in in_calls]
    passages = []
    for first, last in calls[:_MOST_CALLS]:
        own = [(line, code[line - 1]) for line in range(first, last + 1)]
        passages.append(Passage(Form.CODE, [row for row in shared if row[0] < first] + own))
    return passages


def _xml_spans(lines: list[str]) -> Iterator[_Span]:
    return _between(lines, *_XML)


def _own_format_spans(lines: list[str]) -> Iterator[_Span]:
    """Outside a fence, such a file runs from the first of its lines to the last."""
    if own := own_format_of("\n".join(lines)):
        places = [at for at, line in enumerate(lines) if re.match(own.line, line)]
        if places:
            yield places[0], places[-1]


def _dot_spans(lines: list[str]) -> Iterator[_Span]:
    first, open_braces = None, 0
    for at, line in enumerate(lines):
        if first is None and HEADER.search(line):
            first, open_braces = at, 0
        if first is not None:
            open_braces += line.count("{") - line.count("}")
            if open_braces <= 0:
                yield first, at
                first = None


def _yaml_spans(lines: list[str]) -> Iterator[_Span]:
    """Outside a fence, YAML is a run of lines that each open with a key, or are indented."""
    run: list[int] = []
    for at, line in enumerate([*lines, "end"]):
        key = KEYED_LINE.match(line)
        opens_with_key = key is not None and key_of(key[1]) is not None
        goes_on = bool(run) and line.startswith((" ", "- ", "#")) and not line.startswith("##")
        if line.strip() and (opens_with_key or goes_on):
            run.append(at)
        elif line.strip() and run:
            text = "\n".join(lines[run[0] : run[-1] + 1])
            if len(run) > 1 and _has_machine_key(text):
                yield run[0], run[-1]
            run = []
