"""The Turing machine, with any number of tapes, deterministic or not.

Tools have many shorthands, such as "any symbol" and building blocks. They are spelt out when a file
is read, so that a move here reads and writes exactly one symbol on each tape.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from grader.theory.words import Alphabet

BLANK = ""
"""The blank, however a file writes it. No other symbol is empty, so none can be taken for it."""
LEFT, STAY, RIGHT = -1, 0, 1


class TapeMove(NamedTuple):
    """`reads`, `writes` and `shifts` have an entry for each tape."""

    source: int
    reads: tuple[str, ...]
    writes: tuple[str, ...]
    shifts: tuple[int, ...]
    target: int


@dataclass(frozen=True)
class TuringMachine:
    """The input stands on the first tape, with the head on its first symbol.

    A run halts in a rejecting state, or where it has no move to take.
    """

    alphabet: Alphabet
    """Of the input."""
    states: tuple[str, ...]
    start: int
    accepting: frozenset[int]
    rejecting: frozenset[int]
    moves: tuple[TapeMove, ...]
    tapes: int = 1
    is_one_way: bool = False
    """Whether each tape ends where its head starts. A move left from there stays put."""
    accepts_on_entry: bool = True
    """Whether entering an accepting state ends the run. If not, the run must halt in one."""

    @cached_property
    def symbols(self) -> tuple[str, ...]:
        """The tape alphabet: the input's symbols, the blank, and any others in the moves."""
        used = (symbol for move in self.moves for symbol in move.reads + move.writes)
        return tuple(dict.fromkeys([*self.alphabet, BLANK, *used]))
