"""One branch of a Turing machine's run, which is changed in place as it goes.

A branch goes by *strides*: a stride is one step, or one sweep (see move_table.py). Its `work` is
what the strides cost, in steps of a machine with one tape.
"""

from __future__ import annotations

import sys
from operator import getitem

from grader.theory.turing.configurations import Configuration, Tape
from grader.theory.turing.machines import RIGHT, TapeMove
from grader.theory.turing.move_table import BLANK_BYTE, EDGE, EDGE_BYTE, Action, MoveTable

_MARGIN = 4
"""How many blanks are stored on each side of the input at first."""
_LONGEST_SWEEP = 256
_WORK_OF_A_SWEEP = 3
"""On top of a step's."""
_WORK_ON_TWO_TAPES = 2
_WORK_PER_TAPE = 2
"""Of a step on three tapes or more."""
_BLANKS = BLANK_BYTE * _MARGIN


class Branch:
    __slots__ = (
        "_input_length",
        "bumps",
        "furthest",
        "heads",
        "origins",
        "state",
        "steps",
        "table",
        "tapes",
        "work",
    )

    def __init__(self, table: MoveTable, word: bytes) -> None:
        machine = table.machine
        before = EDGE_BYTE if machine.is_one_way else EDGE_BYTE + _BLANKS
        after = _BLANKS + EDGE_BYTE
        self.table, self.state = table, machine.start
        self.tapes = [bytearray(before + word + after)]
        for _ in range(1, machine.tapes):
            self.tapes.append(bytearray(before + after))
        self.origins = [len(before)] * machine.tapes
        """For each tape, the index of cell 0."""
        self.heads = self.origins.copy()
        """Indices too. Between calls, no head is on an edge."""
        self.bumps = [0] * machine.tapes
        """How often each head has tried to leave the left end of a one-way tape."""
        self._input_length, self.furthest = len(word), 0
        """The number of the rightmost cell that forced moves have reached on the first tape."""
        self.steps = self.work = 0

    def copy(self) -> Branch:
        other = Branch.__new__(Branch)
        other.table, other.state, other.furthest = self.table, self.state, self.furthest
        other._input_length = self._input_length
        other.tapes = [cells.copy() for cells in self.tapes]
        other.origins, other.heads = self.origins.copy(), self.heads.copy()
        other.bumps, other.steps, other.work = self.bumps.copy(), self.steps, self.work
        return other

    @property
    def scanned(self) -> bytes:
        return bytes(map(getitem, self.tapes, self.heads))

    @property
    def positions(self) -> list[int]:
        """The number of the cell under each head."""
        return [head - origin for head, origin in zip(self.heads, self.origins)]

    @property
    def has_seen_end(self) -> bool:
        """Whether forced moves have taken the first head past the input's last symbol."""
        return self.furthest >= self._input_length

    def options(self) -> list[TapeMove]:
        return self.table.options[self.state].get(self.scanned, [])

    def configuration(self) -> Configuration:
        tapes = []
        for cells, head, origin in zip(self.tapes, self.heads, self.origins):
            from_first = cells[1:-1].lstrip(BLANK_BYTE)
            first = len(cells) - 1 - len(from_first) - origin if from_first else 0
            written = self.table.decode(from_first.rstrip(BLANK_BYTE))
            tapes.append(Tape(written, first, head - origin))
        return Configuration(self.state, tuple(tapes))

    def take(self, move: TapeMove) -> None:
        """Take one of several moves."""
        self._apply(self.table.actions[move])
        self._leave_edges()

    def run_forced(self, last_work: int) -> bool:
        """Advance a machine with several tapes, until `work` is about `last_work`."""
        work_of_a_step = _WORK_ON_TWO_TAPES
        if len(self.tapes) > 2:
            work_of_a_step = len(self.tapes) * _WORK_PER_TAPE
        strides = (last_work - self.work) // work_of_a_step
        return strides > 0 and self.advance(strides, sys.maxsize)

    def advance(self, strides: int, last_step: int) -> bool:
        """Take the moves that are forced, until the strides are used up or `steps` is `last_step`.

        Return whether the branch is stopped: it has halted, or has come to a choice.
        """
        go = self._go_on_several_tapes
        if len(self.tapes) == 1:
            go = self._go_on_one_tape
        elif len(self.tapes) == 2:
            go = self._go_on_two_tapes
        while True:
            strides -= go(strides, last_step)
            if not self._leave_edges():
                return self.scanned not in self.table.forced[self.state]

    def _go_on_one_tape(self, most_strides: int, last_step: int) -> int:
        """Return how many strides were taken. Nearly all of the grader's time is spent here."""
        rows, cells = self.table.one_tape_rows, self.tapes[0]
        head, state = self.heads[0], self.state
        steps_left, strides = last_step - self.steps, 0
        furthest = self.origins[0] + self.furthest
        while strides < most_strides and steps_left > 0:
            action = rows[state][cells[head]]
            if action is None:
                break
            strides += 1
            written, shift, state, swept = action
            if swept and cells[head + shift] in swept:
                reach = min(steps_left, _LONGEST_SWEEP)
                if shift == RIGHT:
                    ahead = cells[head : head + reach]
                    passed = len(ahead) - len(ahead.lstrip(swept))
                else:
                    ahead = cells[max(0, head + 1 - reach) : head + 1]
                    passed = len(ahead) - len(ahead.rstrip(swept))
                head += shift * passed
                steps_left -= passed
                strides += _WORK_OF_A_SWEEP
            else:
                cells[head] = written
                head += shift
                steps_left -= 1
            if head > furthest:
                furthest = head
        self.heads[0], self.state = head, state
        self.furthest = furthest - self.origins[0]
        self.steps = last_step - steps_left
        self.work += strides
        return strides

    def _go_on_two_tapes(self, most_strides: int, last_step: int) -> int:
        """As on several tapes, but written out, which is three times as fast."""
        forced, state = self.table.forced, self.state
        (first_tape, second_tape), (first, second) = self.tapes, self.heads
        strides, most_strides = 0, min(most_strides, last_step - self.steps)
        furthest = self.origins[0] + self.furthest
        while strides < most_strides:
            action = forced[state].get(bytes((first_tape[first], second_tape[second])))
            if action is None:
                break
            strides += 1
            (first_tape[first], second_tape[second]), (first_shift, second_shift), state = action
            first += first_shift
            second += second_shift
            if first > furthest:
                furthest = first
        self.heads, self.state = [first, second], state
        self.furthest = furthest - self.origins[0]
        self.steps += strides
        self.work += strides * _WORK_ON_TWO_TAPES
        return strides

    def _go_on_several_tapes(self, most_strides: int, last_step: int) -> int:
        forced, tapes, heads = self.table.forced, self.tapes, self.heads
        strides = 0
        while strides < most_strides and self.steps < last_step:
            action = forced[self.state].get(bytes(map(getitem, tapes, heads)))
            if action is None:
                break
            strides += 1
            self._apply(action)
            if heads[0] - self.origins[0] > self.furthest:
                self.furthest += 1
        self.work += strides * len(tapes) * _WORK_PER_TAPE
        return strides

    def _apply(self, action: Action) -> None:
        writes, shifts, self.state = action
        heads = self.heads
        for tape, cells in enumerate(self.tapes):
            cells[heads[tape]] = writes[tape]
            heads[tape] += shifts[tape]
        self.steps += 1

    def _leave_edges(self) -> bool:
        """Store more blanks where a head needs them. Return whether any head was on an edge."""
        was_on_edge = False
        for tape, cells in enumerate(self.tapes):
            head, size = self.heads[tape], len(cells)
            if cells[head] != EDGE:
                continue
            was_on_edge = True
            if head > 0:
                cells[head:head] = BLANK_BYTE * size
            elif self.table.machine.is_one_way:
                self.heads[tape] += 1
                self.bumps[tape] += 1
            else:
                cells[1:1] = BLANK_BYTE * size
                self.heads[tape] += size
                self.origins[tape] += size
        return was_on_edge
