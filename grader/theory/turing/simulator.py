"""Run a Turing machine on a word, until it halts, is proved never to, or is out of steps."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from grader.theory.turing.branch_search import BranchSearch, Finding, Route
from grader.theory.turing.branches import Branch
from grader.theory.turing.configurations import (
    Configuration,
    after_move,
    moves_from,
    start_configuration,
)
from grader.theory.turing.loop_proofs import run_watched
from grader.theory.turing.machines import TapeMove, TuringMachine
from grader.theory.turing.move_table import MoveTable
from grader.theory.turing.outcomes import Ending, Loop, Outcome
from grader.theory.words import Word, joint_alphabet

MOST_STEPS = 20_000
MOST_WORK = 10_000_000
"""A step costs more where there are several tapes or a choice, and less in a sweep."""
_WORK_OF_A_RUN = 50
"""For setting it up."""


class Moment(NamedTuple):
    """A configuration of a run, and the move that led to it, which the first does not have."""

    move: TapeMove | None
    configuration: Configuration


class Simulator:
    """Runs one machine on many words, all over its alphabet."""

    def __init__(self, machine: TuringMachine, table: MoveTable | None = None) -> None:
        self.machine, self.table = machine, table or MoveTable(machine)

    def run(self, word: Word, most_steps: int = MOST_STEPS, most_work: int = MOST_WORK) -> Outcome:
        """Follow every branch, for `most_steps` steps in all. A loop may begin before it says."""
        cells = self.table.encode(word)
        branch = Branch(self.table, cells)
        loop = run_watched(branch, most_steps, most_work)
        work, options = _WORK_OF_A_RUN + branch.work, branch.options()
        if loop:
            ending = Ending.NEVER_HALTS
        elif len(options) > 1:
            search = BranchSearch(branch, len(word), most_steps, most_work - work)
            finding = search.run()
            return self._outcome_of(finding, cells, most_work - search.work_left)
        elif options:
            ending = Ending.OUT_OF_STEPS
        else:
            ending = Ending.ACCEPTS if branch.state in self.machine.accepting else Ending.REJECTS
        # A loop that drifts to the right will come to the end of the input.
        is_confined = loop.drifts[0] <= 0 if loop else not options
        return Outcome(
            ending,
            branch.steps,
            branch.configuration(),
            loop,
            work=work,
            in_rejecting_state=branch.state in self.machine.rejecting,
            ignores_what_follows=is_confined and not branch.has_seen_end,
        )

    def _outcome_of(self, finding: Finding, cells: bytes, work: int) -> Outcome:
        ending, route, period = finding
        last, loop = self._along(route, cells), None
        if period:
            start = route.steps - period
            at_start = self._along(Route(route.choices, start), cells)
            drifts = tuple(now - then for now, then in zip(last.positions, at_start.positions))
            loop = Loop(start, period, drifts)
        is_rejecting = last.state in self.machine.rejecting
        return Outcome(
            ending, route.steps, last.configuration(), loop, route.choices, work, is_rejecting
        )

    def _along(self, route: Route, cells: bytes) -> Branch:
        branch, choices = Branch(self.table, cells), iter(route.choices)
        while branch.advance(sys.maxsize, route.steps) and branch.steps < route.steps:
            branch.take(next(choices))
        return branch


simulator_of = lru_cache(maxsize=8)(Simulator)


def simulate(machine: TuringMachine, word: Word, most_steps: int = MOST_STEPS) -> Outcome:
    """Run the machine on one word, which is to be shown. A loop is dated from its first round."""
    if not set(word) <= set(machine.alphabet):
        machine = replace(machine, alphabet=joint_alphabet(machine.alphabet, word))
    outcome = simulator_of(machine).run(word, most_steps, max(most_steps, MOST_WORK))
    if outcome.loop and outcome.steps <= MOST_STEPS:
        return _to_first_round(machine, word, outcome, outcome.loop)
    return outcome


def replay(machine: TuringMachine, word: Word, outcome: Outcome) -> Iterator[Moment]:
    """Yield the branch that the outcome describes, from the start to `outcome.last`."""
    configuration = start_configuration(machine, word)
    choices = iter(outcome.choices)
    yield Moment(None, configuration)
    for _ in range(outcome.steps):
        moves = moves_from(machine, configuration)
        move = moves[0] if len(moves) == 1 else next(choices)
        configuration = after_move(machine, configuration, move)
        yield Moment(move, configuration)


def _to_first_round(machine: TuringMachine, word: Word, outcome: Outcome, loop: Loop) -> Outcome:
    """A loop is noticed late. Go back for as long as each step is like the one a period later."""
    moments = list(replay(machine, word, outcome))

    def is_like_a_later_one(step: int) -> bool:
        before = moments[step - 1].configuration.tapes
        period_later = moments[step - 1 + loop.period].configuration.tapes
        drifts = tuple(later.head - tape.head for tape, later in zip(before, period_later))
        return moments[step].move == moments[step + loop.period].move and drifts == loop.drifts

    start = loop.start
    while start > 0 and is_like_a_later_one(start):
        start -= 1
    steps = start + loop.period
    forks = [
        moment for moment in moments[:steps] if len(moves_from(machine, moment.configuration)) > 1
    ]
    return outcome._replace(
        steps=steps,
        last=moments[steps].configuration,
        loop=loop._replace(start=start),
        choices=outcome.choices[: len(forks)],
    )
