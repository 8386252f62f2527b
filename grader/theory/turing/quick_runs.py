"""The quick way to settle a run on which every branch halts, as nearly all do.

The branches are followed breadth first, with no watch for loops and no record of where they have
been. If that takes too long, nothing is learnt, and the simulator must take the word.
"""

from __future__ import annotations

from collections import deque
from typing import NamedTuple

from grader.theory.turing.branches import Branch
from grader.theory.turing.leaps import LeapingBranch, LeapTable
from grader.theory.turing.move_table import MoveTable
from grader.theory.turing.outcomes import Ending
from grader.theory.words import Word

_WORK_OF_A_RUN = 25
"""For setting it up."""
_WORK_OF_A_CHOICE = 10
"""For each tape, as the branch is copied."""


_Branch = Branch | LeapingBranch


class QuickRun(NamedTuple):
    ending: Ending
    """Never NEVER_HALTS."""
    work: int
    last: _Branch | None = None
    """The branch that the simulator would describe, where its tapes are needed."""
    ignores_what_follows: bool = False


class QuickSimulator:
    """Runs one machine on many words. A run costs less after others, whose leaps it can use."""

    def __init__(self, table: MoveTable, needs_tapes: bool) -> None:
        self._table, self._needs_tapes = table, needs_tapes
        self._leaps = LeapTable(table) if table.machine.tapes == 1 else None

    def run(self, word: Word, most_work: int) -> QuickRun:
        machine, cells = self._table.machine, self._table.encode(word)
        root = LeapingBranch(self._leaps, cells) if self._leaps else Branch(self._table, cells)
        waiting, work = deque([root]), _WORK_OF_A_RUN
        halted: list[_Branch] = []
        while waiting:
            branch = waiting.popleft()
            branch.work = work
            has_stopped = branch.run_forced(most_work)
            work, options = branch.work, branch.options()
            if not has_stopped:
                return QuickRun(Ending.OUT_OF_STEPS, work)
            if not options:
                ending = Ending.ACCEPTS if branch.state in machine.accepting else Ending.REJECTS
                if branch is root:
                    return QuickRun(ending, work, root, not root.has_seen_end)
                if ending is Ending.ACCEPTS and not self._needs_tapes:
                    return QuickRun(ending, work)
                halted.append(branch)
            for move in options:
                child = branch.copy()
                child.take(move)
                waiting.append(child)
                work += _WORK_OF_A_CHOICE * machine.tapes
        if self._needs_tapes:
            return self._with_tapes(halted, work)
        return QuickRun(Ending.REJECTS, work)

    def _with_tapes(self, halted: list[_Branch], work: int) -> QuickRun:
        """Take the accepting branch, or else the longest. Only the simulator can break a tie."""
        ending = Ending.ACCEPTS
        deciding = [branch for branch in halted if branch.state in self._table.machine.accepting]
        if not deciding:
            ending, most_steps = Ending.REJECTS, max(branch.steps for branch in halted)
            deciding = [branch for branch in halted if branch.steps == most_steps]
        if len(deciding) > 1:
            return QuickRun(Ending.OUT_OF_STEPS, work)
        return QuickRun(ending, work, deciding[0])
