"""The model of probabilistic automata."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from grader.errors import fault
from grader.grading.contrast import contrast_languages
from grader.grading.drawing import same_but_for_names
from grader.grading.model import (
    Contrast,
    Conventions,
    Misjudgement,
    Model,
    Outcome,
    Run,
    accepts_nothing,
)
from grader.limits import Limits
from grader.models.probabilistic import run
from grader.models.probabilistic.read import ProbabilisticReading, read_probabilistic
from grader.models.probabilistic.show import figure
from grader.reading.documents import Document, Sketch
from grader.results.exhibits import Figure
from grader.results.levels import Level
from grader.theory import probabilistic
from grader.theory.budget import SEARCH_STEPS, TRUSTED_STEPS, Budget
from grader.theory.probabilistic import LONGEST, PFA
from grader.theory.words import Word
from grader.wording import quote_word

if TYPE_CHECKING:
    from grader.grading.stepper import Stepper


class ProbabilisticModel(Model[PFA, ProbabilisticReading]):
    def is_own(self, machine: object) -> bool:
        return isinstance(machine, PFA)

    def read(
        self, document: Document, machine_type: str, given: Conventions, limits: Limits
    ) -> ProbabilisticReading:
        assert isinstance(document, Sketch), "only states and arrows are ever typed as one of these"
        return read_probabilistic(document, given.alphabet)

    def is_copy(self, machine: PFA, original: PFA) -> bool:
        return same_but_for_names(machine, original, figure)

    def draw(self, level: Level, title: str, reading: ProbabilisticReading) -> Figure:
        return figure(level, title, reading.machine, reading.sketch)

    def run(self, machine: PFA, word: Word) -> Run:
        return run.run(machine, word)

    def misjudgement(self, machine: PFA, word: Word, wanted: Outcome, noun: str) -> Misjudgement:
        return run.misjudgement(machine, word, wanted)

    def counterexample(self, left: PFA, right: PFA) -> Word | None:
        """Compares the probabilities, whatever the thresholds are."""
        if set(left.alphabet) != set(right.alphabet):
            raise fault("wrong-type", "These machines cannot be compared with each other.")
        matrix_of = dict(zip(right.alphabet, right.matrices))
        matrices = tuple(matrix_of[symbol] for symbol in left.alphabet)
        right = replace(right, alphabet=left.alphabet, matrices=matrices)
        return probabilistic.counterexample(left, right, Budget(TRUSTED_STEPS))

    def contrast(self, left: PFA, right: PFA, names: tuple[str, str]) -> Contrast:
        """Compare the probabilities, and then the languages if those could tell anything more."""
        word = self.counterexample(left, right)
        same_chances = word is None
        if word is None:
            lines = ["Equal: they give every word the same probability."]
        else:
            lines = [f"Different, on {quote_word(word, left.alphabet)}:"]
            for name, pfa in zip(names, (left, right)):
                lines.append(f"  {name} gives {self.run(pfa, word).summary}")
        have_languages = left.threshold is not None and right.threshold is not None
        if not have_languages or (same_chances and left.threshold == right.threshold):
            return Contrast(same_chances, lines)
        found = probabilistic.compare_languages(left, right, LONGEST, Budget(SEARCH_STEPS))
        languages = contrast_languages(found, left.alphabet, names, both_ways_proved=False)
        first, *rest = languages.lines
        lines += [f"As languages at their thresholds: {first}", *rest]
        return Contrast(same_chances and languages.same, lines)

    def steppers(self, reading: ProbabilisticReading, word: Word) -> list[Stepper[Any]]:
        from grader.models.probabilistic.stepping import DistributionStepper

        return [DistributionStepper(reading.machine, word)]

    def accepts(self, machine: PFA, word: Word | None) -> bool:
        if machine.threshold is None:
            raise accepts_nothing()
        if word is None:
            return False
        return machine.accepts(probabilistic.vectors(machine, word, Budget(TRUSTED_STEPS))[-1])


MODEL = ProbabilisticModel()
