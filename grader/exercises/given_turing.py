"""A Turing machine as the given of `words` or `decide`. Only a run that is settled counts."""

from __future__ import annotations

from collections.abc import Iterable

from grader.errors import BudgetError, Problem
from grader.exercises.given_languages import GivenLanguage
from grader.grading.model import Reading
from grader.models.table import model_of
from grader.models.turing import run
from grader.results.exhibits import Exhibit
from grader.theory.budget import Budget
from grader.theory.turing.machines import TuringMachine
from grader.theory.turing.outcomes import Ending, Outcome
from grader.theory.turing.simulator import simulate
from grader.theory.words import Word
from grader.wording import quote_word

_MOST_STEPS = 200_000
"""For one word."""
_WHAT_IT_DOES = {
    Ending.ACCEPTS: "accepts it",
    Ending.REJECTS: "rejects it",
    Ending.NEVER_HALTS: "never halts on it",
}


class TuringGiven(GivenLanguage):
    noun = "a Turing machine"
    rules = ("A word on which the machine never halts is outside its language.",)

    def __init__(self, reading: Reading[TuringMachine], title: str) -> None:
        self._reading, self._machine, self.title = reading, reading.machine, title

    def _settled(self, word: Word, budget: Budget) -> Outcome:
        outcome = simulate(self._machine, word, _MOST_STEPS)
        if outcome.ending is Ending.OUT_OF_STEPS:
            named = quote_word(word, self._machine.alphabet)
            text = f"On {named} the machine is still running at the limit on steps"
            raise BudgetError(Problem("work-limit", f"{text}, and may or may not halt."))
        budget.spend(outcome.steps)
        return outcome

    def holds(self, word: Word, budget: Budget) -> bool:
        return self._settled(word, budget).ending is Ending.ACCEPTS

    def loops(self, word: Word, budget: Budget) -> bool:
        """True only with a proof, and false only if the run halts. Else raises BudgetError."""
        return not self._settled(word, budget).halts

    def why(self, word: Word) -> str:
        outcome = self._settled(word, Budget(_MOST_STEPS))
        ending = run.why_it_ends(self._machine, outcome).removesuffix(".")
        return f"the machine {_WHAT_IT_DOES[outcome.ending]}. {ending}"

    def evidence(self, word: Word) -> Iterable[Exhibit]:
        return run.run(self._machine, word, self._settled(word, Budget(_MOST_STEPS))).exhibits

    def as_written(self) -> Exhibit:
        return model_of(self._machine).draw("verdict", self.title, self._reading)
