"""Running one Turing machine on many words, of which some may take it for ever."""

from __future__ import annotations

from typing import NamedTuple

from grader.theory.budget import SEARCH_STEPS
from grader.theory.turing.machines import TuringMachine
from grader.theory.turing.outcomes import Ending, Outcome
from grader.theory.turing.simulator import Simulator
from grader.theory.words import Word

_WORK_OF_A_WORD = 1_000_000
"""The most that one run may take. With sweeps, that can be as many as SEARCH_STEPS steps."""
_STEPS_PER_WORK = SEARCH_STEPS // _WORK_OF_A_WORD


class Allowance(NamedTuple):
    """A run gets `least` work, and `factor` times what any word up to its length has needed."""

    least: int
    factor: int


_PATIENT, _HASTY = Allowance(100_000, 200), Allowance(400, 4)


_WEIGHT_OF_A_RUNAWAY = 4


def charge_for(outcome: Outcome) -> int:
    """Return what a run takes from a budget for many. One that shows nothing takes more."""
    if outcome.ending is Ending.OUT_OF_STEPS:
        return outcome.work * _WEIGHT_OF_A_RUNAWAY
    return outcome.work


class Runner:
    """It learns what the machine's runs cost, and so can tell a slow run from a runaway."""

    def __init__(self, machine: TuringMachine, needs_tapes: bool = True) -> None:
        """If only the endings matter, most words are settled by the run on a prefix."""
        self._simulator, self._needs_tapes = Simulator(machine), needs_tapes
        self._settled_prefixes: dict[Word, Outcome] = {}
        self._cost_by_length: list[int] = [0]
        """For each length, the most that a settled run on a word of up to that length has cost."""

    def run(self, word: Word, in_haste: bool = False) -> Outcome:
        """Haste is for a machine that has run away once, and may well do so on every word."""
        if on_prefix := self._settled_prefixes.get(word[:-1]):
            self._settled_prefixes[word] = on_prefix
            return on_prefix
        work = self._work_for(word, _HASTY if in_haste else _PATIENT)
        outcome = self._simulator.run(word, SEARCH_STEPS, work)
        if outcome.ending is not Ending.OUT_OF_STEPS:
            self._note_cost(len(word), max(outcome.work, outcome.steps // _STEPS_PER_WORK))
        if outcome.ignores_what_follows and not self._needs_tapes:
            self._settled_prefixes[word] = outcome._replace(work=0)
        return outcome

    def is_merely_slow_on(self, word: Word) -> bool:
        """Whether the words up to this one's length cost so much that it gets the most work."""
        return self._work_for(word, _PATIENT) == _WORK_OF_A_WORD

    def _work_for(self, word: Word, allowance: Allowance) -> int:
        costs = self._cost_by_length
        usual_cost = costs[len(word)] if len(word) < len(costs) else costs[-1]
        return min(_WORK_OF_A_WORD, allowance.least + allowance.factor * usual_cost)

    def _note_cost(self, length: int, cost: int) -> None:
        costs = self._cost_by_length
        while len(costs) <= length:
            costs.append(costs[-1])
        if cost > costs[length]:
            costs[length:] = [max(cost, earlier) for earlier in costs[length:]]
