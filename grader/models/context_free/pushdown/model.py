"""The model of pushdown automata."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from grader.grading.contrast import wrong_acceptance
from grader.grading.drawing import same_but_for_names
from grader.grading.model import Conventions, Conversion, Misjudgement, Outcome, Run
from grader.limits import Limits
from grader.models.context_free.model import ContextFreeModel
from grader.models.context_free.pushdown.read import PushdownReading, accept_mode, read_pushdown
from grader.models.context_free.pushdown.run import run
from grader.models.context_free.pushdown.show import figure
from grader.reading.documents import Document, Sketch
from grader.results.exhibits import Figure
from grader.results.levels import Level
from grader.theory.context_free.pushdown import PDA
from grader.theory.words import Word

if TYPE_CHECKING:
    from grader.grading.stepper import Stepper


class PushdownModel(ContextFreeModel[PDA, PushdownReading]):
    def is_own(self, machine: object) -> bool:
        return isinstance(machine, PDA)

    def read(
        self, document: Document, machine_type: str, given: Conventions, limits: Limits
    ) -> PushdownReading:
        assert isinstance(document, Sketch), "only states and arrows are ever typed as a PDA"
        mode = accept_mode(given.accept_by) if given.accept_by else None
        return read_pushdown(document, given.alphabet, mode, given.bottom)

    def is_copy(self, machine: PDA, original: PDA) -> bool:
        return same_but_for_names(machine, original, figure)

    def draw(self, level: Level, title: str, reading: PushdownReading) -> Figure:
        return figure(level, title, reading.machine, reading.sketch)

    def run(self, machine: PDA, word: Word) -> Run:
        return run(machine, word)

    def steppers(self, reading: PushdownReading, word: Word) -> list[Stepper[Any]]:
        from grader.models.context_free.pushdown.stepping import steppers

        return steppers(reading.machine, word)

    def misjudgement(self, machine: PDA, word: Word, wanted: Outcome, noun: str) -> Misjudgement:
        complaint = wrong_acceptance(noun, word, machine.alphabet, bool(wanted))
        return Misjudgement(complaint, run(machine, word))

    def convert_from(self, machine: object, to: str) -> Conversion | None:
        from grader.models.context_free.pushdown.convert import convert

        return convert(machine)


MODEL = PushdownModel()
