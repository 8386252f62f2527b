"""Running a machine with one tape several cells at a time, as in the linear speed-up theorem.

The tape is cut into *blocks*. All that happens from when the head enters a block until it leaves is
one *leap*, which is worked out once and then looked up (Marxen and Buntrock, 1990). With the loop
`a → X, R` in the state q:

    q, at the left of aaaaaa    leaps to    q, at the left of the next block, leaving XXXXXX

The same few blocks recur in thousands of words, so a test takes a fraction of the time.
"""

from __future__ import annotations

from grader.theory.turing.configurations import Configuration, tape_of
from grader.theory.turing.machines import TapeMove
from grader.theory.turing.move_table import BLANK_BYTE, EDGE, EDGE_BYTE, MoveTable

_WIDTH = 6
"""Of a block. Wider ones would recur less often."""
_LONGEST_LEAP = 100
"""In steps, since the head may never leave its block."""
_LEAPS_PER_WORK = 2
_WORK_OF_A_CALL = 2
_WORK_OF_A_NEW_LEAP = 6
"""Besides one for each of its steps."""
_BLANK_BLOCK, _EDGE_BLOCK = BLANK_BYTE * _WIDTH, EDGE_BYTE * _WIDTH

_Leap = tuple[bytes, int, int, int]
"""The block as it is left, the shift in blocks, the next stance, and the number of steps.

A *stance* is a state and the head's place in its block, as `state * _WIDTH + place`.
"""


class LeapTable:
    """The leaps of one machine that have been worked out so far."""

    def __init__(self, moves: MoveTable) -> None:
        self.moves = moves
        stances = range(len(moves.machine.states) * _WIDTH)
        self.leaps: list[dict[bytes, _Leap]] = [{} for _ in stances]

    def work_out(self, stance: int, block: bytes) -> _Leap | None:
        """Return None if no move is forced: at a halt, a choice, or the edge of the stored tape."""
        state, head = divmod(stance, _WIDTH)
        rows = self.moves.one_tape_rows
        if rows[state][block[head]] is None:
            return None
        cells, steps = bytearray(block), 0
        while 0 <= head < _WIDTH and steps < _LONGEST_LEAP:
            action = rows[state][cells[head]]
            if action is None:
                break
            cells[head], shift, state, _ = action
            head += shift
            steps += 1
        shift, head = divmod(head, _WIDTH)
        leap = self.leaps[stance][block] = (bytes(cells), shift, state * _WIDTH + head, steps)
        return leap


class LeapingBranch:
    """It is used as a `Branch` is, but cannot stop at a given step, nor be watched for loops."""

    __slots__ = ("_at", "_blocks", "_origin", "_stance", "_table", "has_seen_end", "steps", "work")

    def __init__(self, table: LeapTable, word: bytes) -> None:
        cells = word + _EDGE_BLOCK
        input_blocks = [cells[at : at + _WIDTH] for at in range(0, len(word) + 1, _WIDTH)]
        self._blocks = [_EDGE_BLOCK, *input_blocks]
        self._at = self._origin = 1
        """The numbers of the block under the head, and of the one that starts with cell 0."""
        self._table, self._stance = table, table.moves.machine.start * _WIDTH
        self.has_seen_end = False
        """Whether the head has been past the input's last symbol."""
        self.steps = self.work = 0

    def copy(self) -> LeapingBranch:
        other = LeapingBranch.__new__(LeapingBranch)
        other._blocks, other._at, other._origin = self._blocks.copy(), self._at, self._origin
        other._table, other._stance = self._table, self._stance
        other.has_seen_end, other.steps, other.work = self.has_seen_end, self.steps, self.work
        return other

    @property
    def state(self) -> int:
        return self._stance // _WIDTH

    def options(self) -> list[TapeMove]:
        state, head = divmod(self._stance, _WIDTH)
        scanned = self._blocks[self._at][head : head + 1]
        return self._table.moves.options[state].get(scanned, [])

    def configuration(self) -> Configuration:
        cells = b"".join(self._blocks).replace(EDGE_BYTE, BLANK_BYTE)
        from_first = cells.lstrip(BLANK_BYTE)
        first = len(cells) - len(from_first) - self._origin * _WIDTH
        written = self._table.moves.decode(from_first.rstrip(BLANK_BYTE))
        head = (self._at - self._origin) * _WIDTH + self._stance % _WIDTH
        return Configuration(self.state, (tape_of(written, first, head),))

    def take(self, move: TapeMove) -> None:
        """Take one of several moves."""
        written, (shift,), state = self._table.moves.actions[move]
        block, head = self._blocks[self._at], self._stance % _WIDTH
        self._blocks[self._at] = block[:head] + written + block[head + 1 :]
        blocks_passed, head = divmod(head + shift, _WIDTH)
        self._at += blocks_passed
        self._stance = state * _WIDTH + head
        self.steps += 1

    def run_forced(self, last_work: int) -> bool:
        """Take the moves that are forced. Return whether it stopped before `work` reached that."""
        while self.work < last_work:
            self._leap_on((last_work - self.work) * _LEAPS_PER_WORK)
            block = self._blocks[self._at]
            if block[self._stance % _WIDTH] == EDGE:
                self._leave_edge()
            elif self.work < last_work:
                new_leap = self._table.work_out(self._stance, block)
                if new_leap is None:
                    return True
                *_, steps = new_leap
                self.work += _WORK_OF_A_NEW_LEAP + steps
        return False

    def _leap_on(self, most_leaps: int) -> None:
        """Take known leaps for as long as there are any. Most of a test's time is spent here."""
        leaps, blocks = self._table.leaps, self._blocks
        at, stance, steps = self._at, self._stance, self.steps
        taken = most_leaps
        for so_far in range(most_leaps):
            leap = leaps[stance].get(blocks[at])
            if leap is None:
                taken = so_far
                break
            blocks[at], shift, stance, further = leap
            at += shift
            steps += further
        self._at, self._stance, self.steps = at, stance, steps
        self.work += _WORK_OF_A_CALL + taken // _LEAPS_PER_WORK

    def _leave_edge(self) -> None:
        blocks = self._blocks
        if self._at > 0:
            self.has_seen_end = True
            blocks[-1] = blocks[-1].replace(EDGE_BYTE, BLANK_BYTE)
            blocks += [_BLANK_BLOCK] * len(blocks) + [_EDGE_BLOCK]
        elif self._table.moves.machine.is_one_way:
            self._at, self._stance = 1, self.state * _WIDTH
        else:
            more = len(blocks)
            blocks[1:1] = [_BLANK_BLOCK] * more
            self._at += more
            self._origin += more
