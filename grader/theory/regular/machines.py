"""The three descriptions of a regular language: DFA, NFA and regular expression.

Kleene (1956) and Rabin and Scott (1959) showed that they describe the same languages; see Sipser,
chapter 1. Here they are frozen values, and the algorithms are functions in the other modules.

A state is an integer, counted from 0, and its name is only for display. This DFA accepts the words
with an odd number of 1s:

    DFA(alphabet=("0", "1"), start=0, accepting=(False, True), rows=((0, 1), (1, 0)))
"""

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
    def empty_targets(self) -> list[Sequence[int]]:
        """For each state, the states that one empty move leads to."""
        return [self.cells.get((state, ()), ()) for state in range(len(self.states))]

    @cached_property
    def deterministic(self) -> bool:
        """Whether this is a DFA, perhaps a partial one."""
        return (
            len(self.starts) == 1
            and len(self.cells) == len(self.moves)  # no cell has two targets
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
    """Gives a state's name. It is a function because most names are never asked for."""

    @cached_property
    def states(self) -> Sequence[str]:
        return tuple(map(self.name, range(len(self.rows))))


class Op(Enum):
    """What a node of a regular expression is."""

    SYMBOL = "symbol"
    EMPTY_WORD = "empty word"
    EMPTY_SET = "empty set"
    UNION = "union"
    CONCAT = "concatenation"
    STAR = "star"
    PLUS = "one or more"
    OPTION = "option"

    __hash__ = object.__hash__  # Enum's own is slow, and regexes are keys of caches


BINARY_OPS = (Op.UNION, Op.CONCAT)
UNARY_OPS = (Op.STAR, Op.PLUS, Op.OPTION)

Node = tuple[Op, tuple[str, ...], int, int]
"""An operator, the symbols that a SYMBOL allows, and the span of the subexpression in the text."""


@dataclass(frozen=True)
class Regex:
    """A regular expression in postfix order, so that no work on it recurses.

    The nodes of `(a|b)*c` are a, b, UNION, STAR, c, CONCAT. An algorithm goes through them with a
    stack: each node pops the results for its operands, and pushes its own.
    """

    alphabet: Alphabet
    nodes: tuple[Node, ...] = field(repr=False)
    text: str


Regular = DFA | NFA | Regex
