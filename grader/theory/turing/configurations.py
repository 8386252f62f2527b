"""A Turing machine's configurations, and the step from one to the next (Sipser, section 3.1).

This is the plain definition, which traces and pages follow. simulator.py runs a whole word.
"""

from __future__ import annotations

from typing import NamedTuple

from grader.theory.turing.machines import BLANK, TapeMove, TuringMachine
from grader.theory.words import Word


class Tape(NamedTuple):
    """Cells are numbered from 0, where the head starts. Build a tape with `tape_of`."""

    cells: Word
    """From the first symbol that is not blank to the last."""
    first: int
    """The number of the first of those cells, or 0 if there is none."""
    head: int

    def symbol_at(self, position: int) -> str:
        if self.first <= position < self.first + len(self.cells):
            return self.cells[position - self.first]
        return BLANK

    @property
    def scanned(self) -> str:
        return self.symbol_at(self.head)

    def from_head(self) -> Word:
        """Return the symbols from the head up to the next blank, which is JFLAP's output."""
        if self.scanned == BLANK:
            return ()
        rest = (*self.cells[self.head - self.first :], BLANK)
        return rest[: rest.index(BLANK)]


class Configuration(NamedTuple):
    state: int
    tapes: tuple[Tape, ...]

    @property
    def scanned(self) -> tuple[str, ...]:
        return tuple(tape.scanned for tape in self.tapes)


def tape_of(cells: Word, first: int = 0, head: int = 0) -> Tape:
    """Return the tape without the blanks at its ends, so that equal tapes are equal values.

    >>> tape_of((BLANK, "a", BLANK))
    Tape(cells=('a',), first=1, head=0)
    """
    start, end = 0, len(cells)
    while start < end and cells[start] == BLANK:
        start += 1
    while start < end and cells[end - 1] == BLANK:
        end -= 1
    if start == end:
        return Tape((), 0, head)
    return Tape(cells[start:end], first + start, head)


def start_configuration(machine: TuringMachine, word: Word) -> Configuration:
    empty_tapes = [tape_of(())] * (machine.tapes - 1)
    return Configuration(machine.start, (tape_of(word), *empty_tapes))


def ends_run(machine: TuringMachine, state: int) -> bool:
    """Whether a run halts on entering the state, whatever moves leave it."""
    if state in machine.rejecting:
        return True
    return machine.accepts_on_entry and state in machine.accepting


def moves_from(machine: TuringMachine, configuration: Configuration) -> list[TapeMove]:
    """Return the moves that can be taken. If there are none, the machine has halted."""
    state, scanned = configuration.state, configuration.scanned
    if ends_run(machine, state):
        return []
    moves = (move for move in machine.moves if move.source == state and move.reads == scanned)
    return list(dict.fromkeys(moves))


def after_move(
    machine: TuringMachine, configuration: Configuration, move: TapeMove
) -> Configuration:
    tapes = []
    for tape, symbol, shift in zip(configuration.tapes, move.writes, move.shifts, strict=True):
        head = tape.head + shift
        if machine.is_one_way:
            head = max(head, 0)
        written = _written(tape, symbol)
        tapes.append(Tape(written.cells, written.first, head))
    return Configuration(move.target, tuple(tapes))


def successors(machine: TuringMachine, configuration: Configuration) -> list[Configuration]:
    """Return the configurations that this one yields in one step."""
    return [after_move(machine, configuration, move) for move in moves_from(machine, configuration)]


def _written(tape: Tape, symbol: str) -> Tape:
    """Return the tape with the symbol under its head."""
    if symbol == tape.scanned:
        return tape
    if not tape.cells:
        return tape_of((symbol,), tape.head, tape.head)
    first = min(tape.first, tape.head)
    blanks_before = [BLANK] * (tape.first - first)
    blanks_after = [BLANK] * (tape.head + 1 - tape.first - len(tape.cells))
    cells = [*blanks_before, *tape.cells, *blanks_after]
    cells[tape.head - first] = symbol
    return tape_of(tuple(cells), first, tape.head)
