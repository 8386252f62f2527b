"""Some lines of a text that could be one answer."""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from grader.reading.markup.lines import on_their_lines


class Form(Enum):
    PICTURE = auto()
    CODE = auto()
    """YAML, JSON, XML, DOT, Mermaid or Python."""
    TABLE = auto()
    MOVES = auto()
    RULES = auto()
    EXPRESSION = auto()
    """A regex on a row of its own."""
    ANNOUNCED = auto()
    """A regex or a rule that a sentence leads up to, as "The answer is" does."""
    MENTIONED = auto()
    """One that merely stands in a sentence, and may be the problem's own."""
    TYPED = auto()


class Passage(NamedTuple):
    form: Form
    rows: Sequence[tuple[int, str]]
    """In order, each with the number of its line."""

    @property
    def first_line(self) -> int:
        return self.rows[0][0]

    @property
    def last_line(self) -> int:
        return self.rows[-1][0]

    @property
    def place(self) -> str:
        return place_of_lines(self.first_line, self.last_line)

    def text(self) -> str:
        return on_their_lines(self.rows)


def place_of_lines(first: int, last: int) -> str:
    """Such as "line 4" or "lines 4 to 9"."""
    return f"line {first}" if first == last else f"lines {first} to {last}"
