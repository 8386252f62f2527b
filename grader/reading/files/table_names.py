"""The names of a table's states, and finding the state that a cell refers to.

A state may have two names, in two columns or in one cell such as `A = {p, q}`. Some marks could be
part of a name, as the `F` of `3F` and the `-` of `-q0` could. The cells show which they are.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from grader.errors import Problem
from grader.reading.files.table_marks import MarkedName, read_marks, without_remark
from grader.reading.notation.output_labels import name_and_output
from grader.reading.notation.state_sets import StateNames
from grader.wording import quote

_GROUP = r"(?P<group>[{\[].*[}\]]|\(.*,.*\)|∅)"
_SHORT = r"(?P<short>[\w']{1,20})"
# `A = {p, q}` or `A {p, q}`, and then `{p, q} = A` or `{p, q} (A)`.
_TWO_NAMES = (
    re.compile(rf"{_SHORT}(?: ?[=:≡] ?| |(?=\{{)){_GROUP}"),
    re.compile(rf"{_GROUP}(?: ?[=:≡] ?| | ?(?P<bracket>\()){_SHORT}(?(bracket)\))"),
)
_LONGEST_WITH_TWO_NAMES = 1_000
_NO_MOVE = ("×", "✗", "/", "\\", "_", "n/a", "empty", "nil", "undefined")


class _DoubtfulMark(NamedTuple):
    form: re.Pattern[str]
    """Its groups, joined, are the name without the mark."""
    role: str


_DOUBTFUL_MARKS = (
    _DoubtfulMark(re.compile(r"(\+?)[-−–] ?(.+)|(.+?) ?\^?\{?[-−–⁻]\}?(\+?)"), "start"),
    _DoubtfulMark(re.compile(r"(.+?) ?\([sSiI]\)|(.+?) ?\([sSiI][,/] ?([fF]\))"), "start"),
    _DoubtfulMark(re.compile(r"\+ ?(.+)|(.+?) ?\^?\{?[+⁺]\}?"), "accepting"),
    _DoubtfulMark(re.compile(r"(.+?)(?: ?\^?F| ?\([fFA]\))|\(\((.+)\)\)"), "accepting"),
)
_PLUS_OR_MINUS = re.compile(r"±|\\pm|\+/-")


def two_names(text: str) -> tuple[str, str] | None:
    """Part `A = {p, q}` into `{p, q}` and `A`."""
    for form in _TWO_NAMES:
        if len(text) < _LONGEST_WITH_TWO_NAMES and (match := form.fullmatch(text)):
            return match["group"], match["short"]
    return None


def read_names(
    cells: list[str], targets: set[str], notes: list[Problem], line: int
) -> list[MarkedName]:
    """Read a column of names. `targets` are the names that the other cells use."""
    names = [read_marks(cell) for cell in cells]
    for place, marked in enumerate(names):
        if marked.name not in targets:
            names[place] = marked._replace(name=_PLUS_OR_MINUS.sub("-+", marked.name))
    for mark in _DOUBTFUL_MARKS:
        names = _with_doubtful_mark(mark, names, targets, notes, line)
    return [
        marked if marked.name in targets or two_names(marked.name) else without_remark(marked)
        for marked in names
    ]


def _with_doubtful_mark(
    mark: _DoubtfulMark, names: list[MarkedName], targets: set[str], notes: list[Problem], line: int
) -> list[MarkedName]:
    """It is a mark only if nothing else gives its role, and the names are distinct without it."""
    shortened = {
        marked.name: "".join(match.groups("")).strip()
        for marked in names
        if marked.name not in targets and (match := mark.form.fullmatch(marked.name[:100]))
    }
    is_given = any(getattr(marked, mark.role) for marked in names)
    clashes = not {marked.name for marked in names}.isdisjoint(shortened.values())
    is_too_many = mark.role == "start" and len(shortened) > 1
    if not shortened or is_given or clashes or is_too_many:
        return names
    written, name = next(iter(shortened.items()))
    text = f"{quote(written)} was read as the {mark.role} state {quote(name)}."
    notes.append(Problem("read-as", text, line))
    role = MarkedName("", start=mark.role == "start", accepting=mark.role == "accepting")
    return [
        marked._replace(name=shortened[marked.name]).with_marks_of(role)
        if marked.name in shortened
        else marked
        for marked in names
    ]


def _other_names(name: str) -> Sequence[str]:
    """`A = {p, q}` goes by either half, and a Moore machine's `q0/1` by `q0`."""
    if both := two_names(name):
        return both
    if moore := name_and_output(name):
        state, _ = moore
        return [state]
    return []


class Naming:
    """One way to refer to the states, such as by the names in one column."""

    def __init__(self, names: Iterable[str]) -> None:
        """`names` has one name for each state, in their order."""
        self._numbers = {name: number for number, name in enumerate(names)}
        for name, number in list(self._numbers.items()):
            for other in _other_names(name):
                self._numbers.setdefault(other, number)
        self._names = StateNames(self._numbers)

    def listed(self, text: str) -> list[str]:
        if text not in self._numbers and (both := two_names(text)):
            by_group, by_short = map(self._names.resolve, both)
            if self._numbers.get("".join(by_group)) in map(self._numbers.get, by_short):
                return by_group
            return by_group if by_short[0] not in self._numbers else [text]
        if text in self._numbers:
            return [text]
        if text.lower() in _NO_MOVE:
            return []
        alternatives = text.replace(" or ", " ").split()
        if len(alternatives) > 1 and all(name in self._numbers for name in alternatives):
            return alternatives
        return self._names.resolve(text)

    def find(self, text: str) -> list[int] | None:
        """Return the states that the text refers to, or None if it names any other."""
        listed = self.listed(text)
        if any(name not in self._numbers for name in listed):
            return None
        return [self._numbers[name] for name in listed]
