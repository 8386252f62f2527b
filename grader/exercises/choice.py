"""A question with options, of which a student picks one, or all that apply."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Set
from fractions import Fraction
from typing import Annotated, Any, Literal

from pydantic import Field

from grader.errors import GraderError, Problem, fault, located
from grader.exercises.choice_options import MOST_OPTIONS, Options
from grader.exercises.choice_reading import ChoiceReader, Chosen, Doubt
from grader.grading.answer_forms import AnswerForm, Ticks
from grader.grading.context import Context
from grader.grading.diagnosis import Credit, Diagnosis
from grader.grading.question import Kind, Question, Starter
from grader.grading.review import Review
from grader.grading.settings import QuestionSpec
from grader.grading.verdict import Extras, Verdict, invalid, missing, settle, undecided
from grader.reading.source import Source
from grader.reading.yaml.spec import Lowered, Several, Written, child
from grader.reading.yaml.tree import Items, Table, Text, text_at
from grader.results.exhibits import Choice, Choices, Exhibit, Listing
from grader.results.levels import Level
from grader.results.traits import fingerprint
from grader.wording import nearest, quote, quote_all

_PART = re.compile(r"(?<=\d)[a-z]$")  # the `a` of `q1a`


class ChoiceSpec(QuestionSpec):
    options: list[Written] = Field(min_length=1, max_length=MOST_OPTIONS)
    correct: Several[Written] | None = Field(None, description="An option, or a list of them.")
    choose: Annotated[Literal["one", "all"], Lowered] = Field(
        "one", description="It is `all`, for all that apply, if `correct` is a list."
    )

    @classmethod
    def rearrange(cls, table: Table) -> Table:
        """Even a list of one means "choose all that apply", so that those words give no count."""
        if child(table, "choose") is not None or not isinstance(child(table, "correct"), Items):
            return table
        return Table({**table, text_at("choose", table.line): text_at("all", table.line)})


class ChoiceQuestion(Question[ChoiceSpec, Chosen]):
    takes_a_starter = False

    def __init__(self, spec: ChoiceSpec, context: Context) -> None:
        super().__init__(spec, context)
        if len(spec.options) < 2:
            raise fault("bad-value", "`options` must list at least two.", spec.line)
        self.options = Options(spec.options, context.prose)
        self._right = frozenset(map(self._place_of, spec.correct or ()))
        if not self._right and spec.sealed is None:
            text = "`correct` must name an option. If none is right, add `None of these`."
            raise fault("bad-value", text, spec.line)
        if len(self._right) < len(spec.correct or ()):
            raise fault("bad-value", "`correct` names an option twice.", spec.line)
        if len(self._right) > 1 and spec.choose == "one":
            raise fault("bad-value", "With `choose: one`, just one can be `correct`.", spec.line)

    def _place_of(self, correct: Text) -> int:
        place = self.options.with_text(correct)
        if place is None:
            hint = nearest(correct, self.spec.options)
            text = f"`correct` is {quote(correct)}, which is not among the options.{hint}"
            raise fault(
                "bad-value", f"{text} They are {quote_all(self.spec.options)}.", correct.line
            )
        return place

    # Grading an answer.

    def assess(self, source: Source, extras: Extras = Extras.DRAWING) -> Verdict:
        """The reader itself finds the choice amid prose, so no passages are tried."""
        try:
            with located(source.name):
                answer = self._reader().read(source)
        except GraderError as error:
            return invalid(error.problems)
        if answer is None:
            return missing("untouched", f"{source.name} has no answer to this question in it yet.")
        if isinstance(answer, Doubt):
            return undecided("not-certain", answer.cause)
        diagnosis = self.check_form(answer) if self.form_only else self.diagnose(answer)
        return settle(diagnosis, self.spec, self.notes(answer), self.draw(answer))

    def _reader(self) -> ChoiceReader:
        wording = [self.spec.prompt or "", self.prompt, *self.rules()]
        part = _PART.search(self.id)
        return ChoiceReader(
            self.options, wording, part[0] if part else "", self.spec.choose == "all"
        )

    def read(self, source: Source) -> Chosen:
        answer = self._reader().read(source)
        if not isinstance(answer, Chosen):
            raise fault("no-option", "No option is clearly chosen.")
        return answer

    @property
    def form_only(self) -> bool:
        """With so few answers to try, any check in a handout would give the right one away."""
        return not self._right

    def diagnose(self, answer: Chosen) -> Diagnosis:
        if answer.places == self._right:
            return Diagnosis()
        diagnosis = Diagnosis("wrong", identity=fingerprint(sorted(answer.places)))
        diagnosis.fixed_credit = self._credit(answer.places)
        right = quote_all(self._names(self._right))
        diagnosis.say("solution", "right-choice", f"The right choice is {right}.")
        return diagnosis

    def _credit(self, chosen: Set[int]) -> Credit:
        """With two right options of five, each earns a half, and each wrong one costs a half.

        With four right of five, the wrong one costs everything, so that ticking all earns nothing.
        The reasons give no count, as that would tell which are right.
        """
        if self.spec.choose == "one":
            reason = "just one option is to be chosen" if len(chosen) > 1 else "it is not right"
            return Credit(Fraction(0), reason)
        right_count = len(self._right)
        wrong_count = len(self.options.all) - right_count
        share = Fraction(len(chosen & self._right), right_count)
        if wrongly_chosen := chosen - self._right:
            share -= Fraction(len(wrongly_chosen), min(right_count, wrong_count))
        reason = "each right option that is chosen adds to the score, and each wrong one takes away"
        return Credit(max(share, Fraction(0)), reason)

    def _names(self, places: Set[int]) -> list[str]:
        return [self.options.all[place].name for place in sorted(places)]

    def notes(self, answer: Chosen) -> Iterable[Problem]:
        text = f"You chose {quote_all(self._names(answer.places)) or 'no option'}."
        if len(answer.places) > 1 and self.spec.choose == "one":
            text += " The question asks for just one."
        return [Problem("chosen", text, answer.line)]

    def draw(self, answer: Chosen) -> Listing:
        return Listing("verdict", "Your choice", "\n".join(self._names(answer.places)) or "None")

    # Setting the question.

    def task(self) -> str:
        return "Which of these is right?" if self.spec.choose == "one" else "Which of these hold?"

    def rules(self) -> list[str]:
        return ["Choose one." if self.spec.choose == "one" else "Choose all that apply."]

    def answer_form(self) -> AnswerForm:
        options = self.options.all
        shown = tuple(option.shown for option in options)
        return Ticks(shown, tuple(option.name for option in options), self.spec.choose == "all")

    def starter(self) -> Starter:
        boxes = "".join(f"[ ] {option.name}\n" for option in self.options.all)
        return Starter("txt", "To choose an option, put an x in its box: [x]", boxes)

    def _listed(self, level: Level, ticked: Set[int]) -> Choices:
        choices = (
            Choice(option.label, option.shown, place in ticked)
            for place, option in enumerate(self.options.all)
        )
        return Choices(level, tuple(choices))

    def givens(self) -> Iterator[Exhibit]:
        yield self._listed("verdict", frozenset())

    def worked_solution(self) -> Iterator[Exhibit]:
        if self._right:
            yield self._listed("solution", self._right)

    def review(self) -> Review:
        review = Review()
        for place, option in enumerate(self.options.all):
            review.preview.append(f"{'[x]' if place in self._right else '[ ]'} {option.name}")
        if len(self._right) == len(self.options.all):
            text = "Every option is right, so ticking them all earns full marks."
            review.warn("nothing-to-do", text, self.spec.line)
        return review

    def public_settings(self) -> dict[str, Any]:
        return {"choose": self.spec.choose}


KIND = Kind(
    ChoiceSpec, ("options", "choose"), ChoiceQuestion, is_always_sealed=True, needs_alphabet=False
)
