"""The three descriptions of a regular language. States are integers; names stay at the edges."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from enum import Enum
from functools import cached_property
from typing import NamedTuple

from grader.theory.words import Alphabet, Word


class Move(NamedTuple):
    source: int
    label: Word
    """Empty for an empty move; longer than one symbol for a move that reads a word."""
    target: int


@dataclass(frozen=True)
class NFA:
    """A finite automaton as it was drawn. It may happen to be deterministic."""

    alphabet: Alphabet
    states: tuple[str, ...]
    starts: tuple[int, ...]
    accepting: frozenset[int]
    moves: tuple[Move, ...]

    @cached_property
    def cells(self) -> dict[tuple[int, Word], list[int]]:
        """The targets of each state and label that has any."""
        cells: dict[tuple[int, Word], list[int]] = {}
        for source, label, target in self.moves:
            cells.setdefault((source, label), []).append(target)
        return cells

    @cached_property
    def deterministic(self) -> bool:
        """Whether this is a DFA, perhaps a partial one."""
        return (
            len(self.starts) == 1
            and len(self.cells) == len(self.moves)
            and all(len(label) == 1 for _, label in self.cells)
        )


@dataclass(frozen=True)
class DFA:
    """A complete DFA. Equality and hashing ignore the names of states."""

    alphabet: Alphabet
    start: int
    accepting: tuple[bool, ...]
    rows: tuple[tuple[int, ...], ...]
    """`rows[state][i]` is the state after the alphabet's symbol `i`."""
    name: Callable[[int], str] = field(default="q{}".format, compare=False, repr=False)

    @cached_property
    def states(self) -> Sequence[str]:
        return tuple(map(self.name, range(len(self.rows))))


class Op(Enum):
    SYMBOL = "symbol"
    EMPTY_WORD = "empty word"
    EMPTY_SET = "empty set"
    UNION = "union"
    CONCAT = "concatenation"
    STAR = "star"
    PLUS = "one or more"
    OPTION = "option"

    __hash__ = object.__hash__  # Enum's own is slow, and regexes are keys of caches


Node = tuple[Op, tuple[str, ...], int, int]
"""An operator, the symbols that a SYMBOL allows, and the span of the subexpression in the text."""


@dataclass(frozen=True)
class Regex:
    """A regular expression in postfix order, so that no work on it recurses."""

    alphabet: Alphabet
    nodes: tuple[Node, ...] = field(repr=False)
    text: str


Regular = DFA | NFA | Regex
