"""Running one Turing machine on many words, of which some may take it for ever."""

from __future__ import annotations

from grader.theory.budget import SEARCH_STEPS
from grader.theory.turing.machines import TuringMachine
from grader.theory.turing.outcomes import Ending, Outcome
from grader.theory.turing.simulator import Simulator
from grader.theory.words import Word

WORK_OF_A_WORD = 1_000_000
"""The most that one run may take. With sweeps, that can be as many as SEARCH_STEPS steps."""
_STEPS_PER_WORK = SEARCH_STEPS // WORK_OF_A_WORD
_HASTY_WORK = 400
_HASTY_FACTOR = 4
"""A hasty run gets `_HASTY_WORK`, and this many times what any word up to its length has needed."""
_SUDDEN_FACTOR = 200


class Runner:
    """It learns what the machine's runs cost, and so can tell a slow run from a runaway."""

    def __init__(self, machine: TuringMachine, needs_tapes: bool = True) -> None:
        """If only the endings matter, most words are settled by the run on a prefix."""
        self._simulator, self._needs_tapes = Simulator(machine), needs_tapes
        self._settled_prefixes: dict[Word, Outcome] = {}
        self._cost_by_length: dict[int, int] = {}
        """The most that a settled run has cost."""

    def run(self, word: Word, in_haste: bool = False) -> Outcome:
        """Haste is for a machine that has run away once, and may well do so on every word."""
        if on_prefix := self._settled_prefixes.get(word[:-1]):
            self._settled_prefixes[word] = on_prefix
            return on_prefix
        work = WORK_OF_A_WORD
        if in_haste:
            work = min(work, _HASTY_WORK + _HASTY_FACTOR * self._usual_cost(word))
        outcome = self._simulator.run(word, SEARCH_STEPS, work)
        if outcome.ending is not Ending.OUT_OF_STEPS:
            cost = max(outcome.work, outcome.steps // _STEPS_PER_WORK)
            if cost > self._cost_by_length.get(len(word), 0):
                self._cost_by_length[len(word)] = cost
        if outcome.ignores_what_follows and not self._needs_tapes:
            self._settled_prefixes[word] = outcome._replace(work=0)
        return outcome

    def is_merely_slow_on(self, word: Word) -> bool:
        """Whether the cost of the words up to this one's length has been nearing the limit."""
        return self._usual_cost(word) * _SUDDEN_FACTOR >= WORK_OF_A_WORD

    def _usual_cost(self, word: Word) -> int:
        costs = (cost for length, cost in self._cost_by_length.items() if length <= len(word))
        return max(costs, default=0)
