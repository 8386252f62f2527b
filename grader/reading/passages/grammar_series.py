"""The grammars of a text that rewrites one grammar step by step.

    Step 1: S0 -> S,  S -> aS | ε

    # without empty rules
    S0 -> S | ε
    S -> aS | a

Rules go on with the grammar above them, unless something parts the two and they are for a variable
that it has rules for already.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from grader.reading.notation.arrows import ARROW
from grader.reading.notation.grammar_tuple import VARIABLE
from grader.reading.notation.productions import FIRST_RULE
from grader.reading.notation.rule_rows import LEFT_SIDE, plain_variable
from grader.reading.passages.passage import Form, Passage
from grader.reading.passages.search import search
from grader.reading.source import Sought, Source
from grader.theory.words import Alphabet

_Rows = list[tuple[int, str]]

# A heading with rules after it on its line: the `Step 2:` of `Step 2: S -> a`.
_HEADING_BEFORE_RULES = re.compile(
    rf"^(?P<heading>(?:(?!{ARROW})[^\n:]){{1,60}}): +(?=\$?(?:{VARIABLE}) *(?:{ARROW}))",
    re.MULTILINE,
)
_LONGEST_LOOKED_AT = 2_000


def grammar_series(source: Source, alphabet: Alphabet) -> list[Passage]:
    """Return a passage for each grammar, in their order."""
    headed_lines = {
        number
        for number, line in enumerate(source.written.split("\n"), 1)
        if _HEADING_BEFORE_RULES.match(line)
    }
    without_headings = _HEADING_BEFORE_RULES.sub("", source.written)
    found = search(
        replace(source, data=without_headings.encode()), alphabet, Sought.GRAMMAR
    ).passages
    series = [passage for passage in found if passage.form is Form.CODE]
    grammars: list[_Rows] = []
    for passage in found:
        if passage.form is not Form.RULES:
            continue
        for rows in _paragraphs(passage, headed_lines):
            if grammars and _heads(rows).isdisjoint(_heads(grammars[-1])):
                grammars[-1] += rows
            else:
                grammars.append(rows)
    series += (Passage(Form.RULES, rows) for rows in grammars)
    return sorted(series, key=lambda passage: passage.last_line)


def _paragraphs(passage: Passage, headed_lines: set[int]) -> Iterator[_Rows]:
    """Cut at each heading, at each line that is left out, and at each other row that is no rule."""
    rows: _Rows = []
    is_parted = False
    for line, text in passage.rows:
        is_rule = bool(FIRST_RULE.match(text))
        if rows and line != rows[-1][0]:
            is_parted = is_parted or line > rows[-1][0] + 1 or line in headed_lines
        is_parted = is_parted or _begins_anew(text, rows)
        if is_parted and is_rule and _heads(rows):
            yield rows
            rows = []
        if is_rule:
            is_parted = False
        elif _is_label(text):
            is_parted = True
            continue
        rows.append((line, text))
    yield rows


def _begins_anew(text: str, rows: _Rows) -> bool:
    """Where nothing parts two grammars, the second lists the first variable's rules anew."""
    if len(rows) < 2 or "|" not in text:
        return False
    heads = _heads([(0, text)])
    return heads == _heads(rows[:1]) and heads != _heads(rows[-1:])


def _is_label(text: str) -> bool:
    """Such as `2.`, `(b)`, `G1:` or `-----`, which are too short to pass for prose."""
    return bool(re.fullmatch(r"\s*(?:\(?\w{1,3}[.)]|[^|]{1,30}:|[-=_*]{3,}|[⇓↓])\s*", text))


def _heads(rows: _Rows) -> set[str]:
    return {
        plain_variable(found["left"])
        for _, text in rows
        for found in LEFT_SIDE.finditer(text[:_LONGEST_LOOKED_AT])
    }
