"""Errors as data: what is wrong, and where."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, replace

_EXCERPT_REACH = 40


@dataclass(frozen=True)
class Problem:
    """A fault in some input, or a note on how it was read. Lines and columns count from 1."""

    code: str
    text: str
    line: int | None = None
    file: str | None = None
    column: int | None = None
    excerpt: str | None = None
    """The text in which `column` counts."""
    routine: bool = False
    """Whether this notes a reading that may surprise a student, but not an instructor."""

    def __str__(self) -> str:
        place = []
        if self.file:
            place.append(self.file)
        if self.line:
            place.append(f"line {self.line}")
        if self.column:
            place.append(f"character {self.column}")
        heading = f"{', '.join(place)}: " if place else ""
        return heading + self.text + self._caret()

    def _caret(self) -> str:
        if self.excerpt is None or self.column is None:
            return ""
        first = max(0, self.column - 1 - _EXCERPT_REACH)
        shown = self.excerpt[first : self.column + _EXCERPT_REACH]
        shown = "".join(char if char.isprintable() else " " for char in shown)
        return f"\n    {shown}\n    {' ' * (self.column - 1 - first)}^"


class GraderError(Exception):
    """Bad input. The message names the file, the place and the cause of every fault found."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class BudgetError(GraderError):
    """The input may be fine, but deciding takes more steps than were allowed."""


def fault(code: str, text: str, line: int | None = None) -> GraderError:
    """Return the error for a single problem."""
    return GraderError(Problem(code, text, line))


def raise_all(problems: list[Problem]) -> None:
    """Raise the problems together, in the order of their lines and each once, if there are any."""
    if problems:
        raise GraderError(*sorted(dict.fromkeys(problems), key=lambda problem: problem.line or 0))


class located(AbstractContextManager[None]):
    """Fill in the place of any problem raised inside that does not yet know its own."""

    def __init__(self, file: str | None = None, line: int | None = None) -> None:
        self._file, self._line = file, line

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        if isinstance(error, GraderError):
            placed = (
                p if p.file else replace(p, file=self._file, line=p.line or self._line)
                for p in error.problems
            )
            raise type(error)(*placed) from None


@contextmanager
def collected(problems: list[Problem], line: int | None = None) -> Iterator[None]:
    """Add what is raised inside to `problems` and go on, so that faults are reported together."""
    try:
        with located(line=line):
            yield
    except GraderError as error:
        problems.extend(error.problems)
