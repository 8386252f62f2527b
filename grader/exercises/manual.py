"""A proof, an explanation or anything else that a person marks."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from typing import Annotated

from pydantic import Field, PlainValidator, WithJsonSchema

from grader.errors import collected, fault, located
from grader.grading.answer_forms import AnswerForm, TextBox
from grader.grading.context import Context
from grader.grading.diagnosis import Caveat, Diagnosis
from grader.grading.question import Kind, Question, Starter
from grader.grading.review import Review
from grader.grading.rubric import RubricItem, rubric_score
from grader.grading.settings import QuestionSpec
from grader.grading.verdict import Extras, Verdict, settle
from grader.reading.notation.numbers import fraction
from grader.reading.source import Source
from grader.reading.yaml.spec import Several, Spec, Written
from grader.reading.yaml.syntax_errors import QUOTE_IT
from grader.reading.yaml.tree import Text, text_at
from grader.results.exhibits import Exhibit, Explanation
from grader.wording import quote, shown_points

_AWAITING = Caveat("manual", "This answer was found, and awaits a person to mark it.")


def _signed(value: object) -> Fraction:
    if not isinstance(value, str):
        raise ValueError("must be a number")
    if value.startswith(("-", "−")):
        return -fraction(value[1:])
    return fraction(value.removeprefix("+"))


class RubricItemSpec(Spec):
    text: Written
    points: Annotated[
        Fraction, PlainValidator(_signed), WithJsonSchema({"type": ["number", "string"]})
    ] = Field(description="Negative for a deduction.")


class ManualSpec(QuestionSpec):
    rubric: Several[RubricItemSpec] = Field([], description="What a marker can tick.")


class ManualQuestion(Question[ManualSpec, None]):
    """Any file will do as its answer, so nothing is read."""

    is_marked_by_hand = True

    def __init__(self, spec: ManualSpec, context: Context) -> None:
        super().__init__(spec, context)
        items: dict[str, RubricItem] = {}
        for item in spec.rubric:
            written = " ".join(item.text.split())
            if written in items:
                raise fault("bad-value", f"The rubric has {quote(written)} twice.", item.line)
            items[written] = RubricItem(context.prose(item.text), written, item.points)
        self.rubric = tuple(items.values())
        self._written_solution = self._read_solution()
        context.expect_prose(self._written_solution)

    def assess(self, source: Source, extras: Extras = Extras.DRAWING) -> Verdict:
        return settle(self.diagnose(None), self.spec)

    def read(self, source: Source) -> None:
        return None

    def diagnose(self, answer: None) -> Diagnosis:
        is_handout = self.spec.sealed is not None
        return Diagnosis("unchecked" if is_handout else "undecided", caveat=_AWAITING)

    def draw(self, answer: None) -> None:
        return None

    def task(self) -> str:
        return "Explain your answer."

    def answer_form(self) -> AnswerForm:
        signs = (*"εΣ∈∉⊆∪∩≤≥≠→⇒",)
        advice = f"Write here, or hand in a PDF or a photo as {self.id}.pdf beside answers.yaml."
        return TextBox(6, signs, advice, "prose")

    def starter(self) -> Starter:
        advice = (
            "A person marks this answer. Write it below, or hand in a PDF or a photo\n"
            f"under the question's name, such as {self.id}.pdf."
        )
        return Starter("txt", advice, "")

    def _read_solution(self) -> Text | None:
        """The `solution` is prose, written in place or in a file."""
        if self.solution is None:
            return None
        written = self.solution.entry
        if written is None:
            with located(self.solution.name):
                written = text_at(self.solution.written, None)
        if not isinstance(written, Text):
            raise fault("bad-value", f"The `solution` must be text. {QUOTE_IT}", written.line)
        return written

    def worked_solution(self) -> Iterator[Exhibit]:
        if self._written_solution is not None:
            text = self.context.prose(self._written_solution)
            yield Explanation("solution", "A right answer", text)

    def review(self) -> Review:
        review = Review()
        with collected(review.errors, self.spec.line):
            list(self.worked_solution())
        for item in self.rubric:
            review.preview.append(f"{shown_points(float(item.points))}: {item.text}")
        gains = [number for number, item in enumerate(self.rubric) if item.points > 0]
        best = rubric_score(self.rubric, gains, self.spec.points)
        if self.rubric and best < self.spec.points:
            text = (
                f"The rubric gives at most {shown_points(float(best))} of the question's "
                f"{shown_points(float(self.spec.points))} points."
            )
            review.warn("bad-rubric", text, self.spec.line)
        if self.spec.prompt is None:
            review.warn("no-prompt", "There is no `prompt`.", self.spec.line)
        return review


KIND = Kind(ManualSpec, (), ManualQuestion, is_always_sealed=True, needs_alphabet=False)
