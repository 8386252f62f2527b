"""A Turing machine's moves, laid out for running it fast. Each tape symbol is one byte."""

from __future__ import annotations

from collections.abc import Collection
from copy import copy
from functools import cache
from typing import NamedTuple

from grader.errors import BudgetError, Problem
from grader.theory.turing.configurations import ends_run
from grader.theory.turing.machines import BLANK, STAY, TapeMove, TuringMachine
from grader.theory.words import Word

BLANK_CODE = 0
EDGE = 1
"""Stands at both ends of the stored part of a tape. No move reads it, so a run pauses there."""
FORGOTTEN = 2
"""Stands for all the tape from here outwards: see branch_search.py. No move reads it either."""
BLANK_BYTE, EDGE_BYTE = bytes([BLANK_CODE]), bytes([EDGE])
_FIRST_SYMBOL_CODE = 3
_MOST_SYMBOLS = 256 - _FIRST_SYMBOL_CODE


class Action(NamedTuple):
    """What a move does."""

    writes: bytes
    shifts: tuple[int, ...]
    target: int


OneTapeAction = tuple[int, int, int, bytes]
"""The symbol written, the shift, the target, and the symbols swept. A plain tuple unpacks faster.

A *sweep* is a row of steps that only pass over symbols, as the loop `a,b -> R` does.
"""


class MoveTable:
    def __init__(self, machine: TuringMachine) -> None:
        self.machine = machine
        used = [symbol for symbol in machine.symbols if symbol != BLANK]
        if len(used) > _MOST_SYMBOLS:
            text = f"This machine has more than the limit of {_MOST_SYMBOLS} tape symbols."
            raise BudgetError(Problem("work-limit", text))
        self._symbols = {BLANK_CODE: BLANK} | dict(enumerate(used, _FIRST_SYMBOL_CODE))
        self._codes = {symbol: code for code, symbol in self._symbols.items()}

        self._encode_part = cache(self.encode)
        """For what a move reads or writes. Many moves share that."""
        self.actions: dict[TapeMove, Action] = {}
        """Shared with the tables that are `edited` from this one."""
        states = range(len(machine.states))
        self.options: list[dict[bytes, list[TapeMove]]] = [{} for _ in states]
        """For each state and the symbols under the heads, the moves that can be taken."""
        self.forced: list[dict[bytes, Action]] = [{} for _ in states]
        """The same, but only where there is no choice."""
        self.one_tape_rows: list[list[OneTapeAction | None]] = []
        """`forced` again, for a machine with one tape: a list for each state, by symbol."""
        if machine.tapes == 1:
            self.one_tape_rows = [[] for _ in states]
        self._lay_out(states)

    def edited(self, machine: TuringMachine, states: Collection[int]) -> MoveTable:
        """Return the table of a machine with no new symbols, which differs in these states only."""
        table = copy(self)
        table.machine = machine
        table.options, table.forced = self.options.copy(), self.forced.copy()
        table.one_tape_rows = self.one_tape_rows.copy()
        table._lay_out(states)
        return table

    def _lay_out(self, states: Collection[int]) -> None:
        machine = self.machine
        for state in states:
            self.options[state] = {}
        for move in dict.fromkeys(move for move in machine.moves if move.source in states):
            if not ends_run(machine, move.source):
                self.options[move.source].setdefault(self._encode_part(move.reads), []).append(move)
            self.actions[move] = Action(self._encode_part(move.writes), move.shifts, move.target)
        for state in states:
            self.forced[state] = {
                scanned: self.actions[moves[0]]
                for scanned, moves in self.options[state].items()
                if len(moves) == 1
            }
            if machine.tapes == 1:
                self.one_tape_rows[state] = self._one_tape_row(state)

    def encode(self, word: Word) -> bytes:
        return bytes(map(self._codes.__getitem__, word))

    def decode(self, cells: bytes | bytearray) -> Word:
        return tuple(map(self._symbols.__getitem__, cells))

    def _one_tape_row(self, state: int) -> list[OneTapeAction | None]:
        swept_by_shift: dict[int, bytes] = {}
        for scanned, (writes, (shift,), target) in self.forced[state].items():
            only_passes = target == state and writes == scanned and shift != STAY
            if only_passes and scanned != BLANK_BYTE:  # a sweep over blanks might have no end
                swept_by_shift[shift] = swept_by_shift.get(shift, b"") + scanned

        row: list[OneTapeAction | None] = [None] * (max(FORGOTTEN, *self._symbols) + 1)
        for scanned, (writes, (shift,), target) in self.forced[state].items():
            swept = swept_by_shift.get(shift, b"")
            row[scanned[0]] = (writes[0], shift, target, swept if scanned in swept else b"")
        return row
