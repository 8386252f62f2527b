"""Running one Turing machine on many words, of which some may take it for ever."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from grader.theory.budget import SEARCH_STEPS
from grader.theory.turing.machines import TuringMachine
from grader.theory.turing.outcomes import Ending, Outcome, Result, ResultOf, acceptance_of
from grader.theory.turing.quick_runs import QuickRun, QuickSimulator
from grader.theory.turing.simulator import simulator_of
from grader.theory.words import Word

_WORK_OF_A_WORD = 300_000
"""The most that one run may take."""
_STEPS_PER_WORK = SEARCH_STEPS // _WORK_OF_A_WORD
_WEIGHT_OF_A_RUNAWAY = 2


class Allowance(NamedTuple):
    """A run gets `least` work, and `factor` times what any word up to its length has needed."""

    least: int
    factor: int


_PATIENT, _HASTY = Allowance(60_000, 200), Allowance(400, 4)
_QUICK, _QUICK_AFTER_A_FAILURE = Allowance(2_000, 100), Allowance(30, 2)
"""For trying the quick way first. These go by the runs that halted."""


class Trial(NamedTuple):
    """What came of running one word."""

    ending: Ending
    result: Result | None
    """None if the run is out of steps."""
    work: int

    @property
    def charge(self) -> int:
        """What it takes from a budget for many runs. One that shows nothing takes more."""
        return self.work * _WEIGHT_OF_A_RUNAWAY if self.result is None else self.work


Trials = Mapping[Word, Trial]


class _Costs:
    """For each length, the most that some runs on words of up to that length have cost."""

    def __init__(self) -> None:
        self._by_length = [0]

    def note(self, word: Word, cost: int) -> None:
        costs, length = self._by_length, len(word)
        while len(costs) <= length:
            costs.append(costs[-1])
        if cost > costs[length]:
            costs[length:] = [max(cost, earlier) for earlier in costs[length:]]

    def work_for(self, word: Word, allowance: Allowance) -> int:
        costs = self._by_length
        usual_cost = costs[len(word)] if len(word) < len(costs) else costs[-1]
        return min(_WORK_OF_A_WORD, allowance.least + allowance.factor * usual_cost)


class Runner:
    """It learns what the machine's runs cost, and so can tell a slow run from a runaway."""

    def __init__(
        self, machine: TuringMachine, result_of: ResultOf, known: Trials | None = None
    ) -> None:
        """`known` is what an earlier runner has `settled`. Those words cost nothing again."""
        self._result_of, self._needs_tapes = result_of, result_of is not acceptance_of
        self._simulator = simulator_of(machine)
        self._quick = QuickSimulator(self._simulator.table, self._needs_tapes)
        self.settled: dict[Word, Trial] = dict(known or {})
        self._settled_prefixes: dict[Word, Trial] = {}
        """If only the endings matter, most words are settled by the run on a prefix."""
        self._costs, self._costs_of_halting = _Costs(), _Costs()
        self._has_needed_the_simulator = False

    def run(self, word: Word, in_haste: bool = False) -> Trial:
        """Haste is for a machine that has run away once, and may well do so on every word."""
        if on_prefix := self._settled_prefixes.get(word[:-1]):
            self._settled_prefixes[word] = self.settled[word] = on_prefix
            return on_prefix
        if known := self.settled.get(word):
            self._note_cost(word, known.ending, known.work)
            return Trial(known.ending, known.result, work=0)

        most_work = self._costs.work_for(word, _HASTY if in_haste else _PATIENT)
        allowance = _QUICK_AFTER_A_FAILURE if self._has_needed_the_simulator else _QUICK
        quick_work = min(most_work, self._costs_of_halting.work_for(word, allowance))
        quick = self._quick.run(word, quick_work)
        if quick.ending is not Ending.OUT_OF_STEPS:
            return self._settled_quickly(word, quick)

        self._has_needed_the_simulator = True
        work_left = min(most_work, max(most_work - quick.work, _PATIENT.least))
        outcome = self._simulator.run(word, SEARCH_STEPS, work_left)
        if outcome.ending is Ending.OUT_OF_STEPS:
            return Trial(outcome.ending, None, quick.work + outcome.work)
        cost = max(outcome.work, outcome.steps // _STEPS_PER_WORK)
        trial = Trial(outcome.ending, self._result_of(outcome), cost)
        self._record(word, trial, outcome.ignores_what_follows)
        return trial._replace(work=quick.work + outcome.work)

    def results(self, words: Iterable[Word], work: int) -> dict[Word, Result | None]:
        """Run as many words as the work allows. None stands for a run that is out of steps."""
        results: dict[Word, Result | None] = {}
        has_run_out = False
        for word in words:
            if work <= 0:
                break
            trial = self.run(word, in_haste=has_run_out)
            work -= trial.charge
            results[word] = trial.result
            has_run_out = has_run_out or trial.result is None
        return results

    def is_merely_slow_on(self, word: Word) -> bool:
        """Whether the words up to this one's length cost so much that it gets the most work."""
        return self._costs.work_for(word, _PATIENT) == _WORK_OF_A_WORD

    def _settled_quickly(self, word: Word, quick: QuickRun) -> Trial:
        ending, work, branch, ignores_what_follows = quick
        result: Result = ending is Ending.ACCEPTS
        if branch and self._needs_tapes:
            is_rejecting = branch.state in self._simulator.machine.rejecting
            last = branch.configuration()
            result = self._result_of(
                Outcome(ending, branch.steps, last, in_rejecting_state=is_rejecting)
            )
        trial = Trial(ending, result, work)
        self._record(word, trial, ignores_what_follows)
        return trial

    def _record(self, word: Word, trial: Trial, ignores_what_follows: bool) -> None:
        self.settled[word] = trial
        self._note_cost(word, trial.ending, trial.work)
        if ignores_what_follows and not self._needs_tapes:
            self._settled_prefixes[word] = Trial(trial.ending, trial.result, work=0)

    def _note_cost(self, word: Word, ending: Ending, cost: int) -> None:
        self._costs.note(word, cost)
        if ending is not Ending.NEVER_HALTS:
            self._costs_of_halting.note(word, cost)
