"""The marks beside a state's name in a table: `-> a` starts, `* b` accepts, `<-> c` does both."""

from __future__ import annotations

import re
from typing import NamedTuple

from grader.reading.notation.arrows import ARROW
from grader.reading.notation.signs import plain_name

# An arrow to the right, or just its head: `->`, `→`, `>`.
_START = f"{ARROW}|>"
# A star, or an arrow to the left: `*`, `\*`, `←`.
_ACCEPT = r"\\?[*∗]|\\ast|\\star|←|<-|\\leftarrow"
# An arrow with two heads: `<->`.
_BOTH = r"↔|<->|\\leftrightarrow"
# One mark before a name, with any blanks and LaTeX that lead up to it: ` ->` or `$^*`.
_MARK = re.compile(rf"[\s$^]*(?:(?P<both>{_BOTH})|(?P<start>{_START})|(?P<accept>{_ACCEPT}))")
# A star after a name: the `*` of `q1*`, or the `^{*}$` of `$q_1^{*}$`.
_STAR_AFTER = re.compile(r"(?<=[^\s*])\s?\^?\{?\\?[*∗]\}?\$?$")
# The opening of the start state's row: `-> `, `| * ->` or `"$\to`.
START_ROW = re.compile(
    rf"^[ \t|,;\"$]{{0,40}}(?:(?:{_ACCEPT})[ $]{{0,3}}){{0,3}}(?:{_BOTH}|{_START})", re.MULTILINE
)


class MarkedName(NamedTuple):
    name: str
    start: bool
    accepting: bool


def read_marks(cell: str) -> MarkedName:
    """Part a cell such as `-> *q0` into the name and what the marks say."""
    marks = set()
    while mark := _MARK.match(cell):
        marks.add(mark.lastgroup)
        cell = cell[mark.end() :]
    name, stars_after = _STAR_AFTER.subn("", cell.strip())
    return MarkedName(
        plain_name(name),
        start="start" in marks or "both" in marks,
        accepting="accept" in marks or "both" in marks or stars_after > 0,
    )


def end_of_marks(line: str) -> int:
    """Return where the marks that open a line end, which is 0 if there are none."""
    end = 0
    while mark := _MARK.match(line, end):
        end = mark.end()
    return end
