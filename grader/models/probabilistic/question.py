"""Questions that ask for a probabilistic automaton."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice
from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import Field

from grader.errors import fault, located
from grader.grading.context import Context
from grader.grading.diagnosis import Breach
from grader.grading.machine_question import MachineQuestion
from grader.grading.machine_target import MachineTarget
from grader.grading.model import Outcome
from grader.grading.question import Starter
from grader.grading.requirements import Requirements, checked, too_many_states
from grader.grading.review import PREVIEWED_INPUTS, Review
from grader.grading.seals import outcome_key, short_words
from grader.grading.target_kind import target_kind
from grader.grading.target_settings import TargetSpec
from grader.models.probabilistic.diagnose import ProbabilisticTutor, identity_of, outcomes_of
from grader.models.probabilistic.model import MODEL, ProbabilisticModel
from grader.models.probabilistic.read import ProbabilisticReading, read_probabilistic
from grader.models.probabilistic.show import figure
from grader.reading.detect import read_document
from grader.reading.documents import Sketch
from grader.reading.machine_types import expect
from grader.reading.source import Source
from grader.reading.yaml.spec import Lowered, Share
from grader.results.exhibits import Exhibit
from grader.theory.probabilistic import PFA
from grader.theory.words import Alphabet, Word
from grader.wording import spell

if TYPE_CHECKING:
    from grader.grading.answer_forms import AnswerForm


_ADVICE = """Fill in the keys below. Each row of a matrix sums to 1. For example:
  states: [a, b]
  start: a                # or {a: 1/2, b: 1/2}
  accept: [b]
  matrices:
    0: [[1, 0], [1/2, 1/2]]"""
_INAPPLICABLE = ("complete", "minimal", "epsilon", "max_length")


def _read(source: Source, alphabet: Alphabet) -> ProbabilisticReading:
    document = read_document(replace(source, model="probabilistic"), alphabet)
    expect(document, "probabilistic")
    assert isinstance(document, Sketch), "anything else was refused above"
    return read_probabilistic(document, alphabet)


def read_reference(target: MachineTarget, context: Context) -> ProbabilisticReading:
    source = target.source(context)
    with located(source.name or None, target.line):
        return _read(source, context.alphabet)


class ProbabilisticSpec(TargetSpec[MachineTarget]):
    compare: Annotated[Literal["probabilities", "language"] | None, Lowered] = Field(
        None, description="By default, the language if there is a threshold."
    )
    threshold: Share | None = Field(None, description="By default, the target's.")
    require: Requirements | None = None


class ProbabilisticQuestion(MachineQuestion[ProbabilisticSpec, PFA, ProbabilisticReading]):
    tutor: ProbabilisticTutor

    def __init__(self, spec: ProbabilisticSpec, context: Context) -> None:
        super().__init__(spec, context, has_target=spec.sole_target is not None)
        self.require = checked(spec.require, Requirements, _INAPPLICABLE, "this machine")
        self.reference = read_reference(spec.sole_target, context) if spec.sole_target else None
        self.threshold = spec.threshold
        if self.threshold is None and self.reference:
            self.threshold = self.reference.machine.threshold
        if spec.compare == "language" and self.threshold is None:
            raise fault("bad-value", "Comparing languages needs a `threshold`.", spec.line)
        self.asks_for_language = self.threshold is not None and spec.compare != "probabilities"
        self.identity_is_proof = not self.asks_for_language
        if self.reference:
            self.goal = replace(self.reference.machine, threshold=self.threshold)
            self.tutor = ProbabilisticTutor(self.goal, self.asks_for_language)

    def model(self, answer: ProbabilisticReading) -> ProbabilisticModel:
        return MODEL

    def noun(self, answer: ProbabilisticReading) -> str:
        return "automaton"

    def read(self, source: Source) -> ProbabilisticReading:
        reading = _read(source, self.alphabet)
        if reading.machine.threshold is None and self.asks_for_language:
            return replace(reading, machine=replace(reading.machine, threshold=self.threshold))
        return reading

    def breaches(self, answer: ProbabilisticReading) -> Iterator[Breach]:
        return too_many_states(answer.machine.states, self.require.max_states, answer.sketch)

    def identity(self, machine: PFA) -> str:
        return identity_of(machine, self.asks_for_language)

    def outcomes(self, machine: PFA) -> Callable[[Word], Outcome]:
        return outcomes_of(machine, self.asks_for_language)

    def meets_target(self, answer: ProbabilisticReading) -> bool:
        return not self.tutor.differs(answer)

    def has_target_of(self, other: Any) -> bool:
        return self.meets_target(replace(other.reference, machine=other.goal))

    def settings_for_mistake(self, target: MachineTarget) -> dict[str, Any]:
        """The mistake may lie in the threshold, so one of its own is kept."""
        if not self.asks_for_language:
            return {"compare": "probabilities"}
        own = read_reference(target, self.context).machine.threshold
        return {"threshold": self.threshold if own is None else own}

    def public_settings(self) -> dict[str, Any]:
        return {"threshold": self.threshold} if self.asks_for_language else {}

    def task(self) -> str:
        return "Give a probabilistic automaton with the behaviour set for this question."

    def rules(self) -> list[str]:
        rule = "Every word must have exactly the right probability."
        if self.asks_for_language:
            rule = (
                f"A word is accepted at or above {self.threshold}, unless you give a `threshold` "
                "of your own."
            )
        return [rule, *self.require.rules()]

    def answer_form(self) -> AnswerForm:
        from grader.models.probabilistic.editing import drawing

        return drawing(self.alphabet)

    def starter(self) -> Starter:
        return Starter("yaml", _ADVICE, "states: []\nstart:\naccept: []\nmatrices:\n")

    def worked_solution(self) -> Iterator[Exhibit]:
        if self.reference:
            yield figure("solution", "The reference", self.goal, self.reference.sketch)

    def review(self) -> Review:
        outcome = self.outcomes(self.goal)
        inputs = islice(short_words(self.alphabet), PREVIEWED_INPUTS)
        shown = [f"{spell(word, self.alphabet)}: {outcome_key(outcome(word))}" for word in inputs]
        review = Review(preview=[", ".join(shown)])
        most = self.require.max_states
        if most and most < len(self.goal.states) and not self.solution:
            text = (
                "The target has more than `max_states`. Give a `solution` that shows it can be met."
            )
            review.warn("unproved", text, self.spec.line)
        return review


KIND = target_kind(ProbabilisticSpec, ("compare", "threshold", "require"), ProbabilisticQuestion)
