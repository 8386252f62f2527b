"""Questions that ask for a Turing machine, for a language or for a function."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Annotated, Any

from pydantic import Field, model_validator

from grader.errors import Problem, fault
from grader.grading.context import Context
from grader.grading.diagnosis import Breach, Diagnosis
from grader.grading.examples import Examples, ExamplesSpec
from grader.grading.model import TapeName
from grader.grading.prompt_givens import GivenMachines
from grader.grading.question import Question, Starter
from grader.grading.requirements import checked
from grader.grading.review import Review
from grader.grading.seals import Seal
from grader.grading.target_kind import target_kind
from grader.grading.target_settings import TargetSpec
from grader.models.languages.target import FreeTarget
from grader.models.table import model_of
from grader.models.turing import goals
from grader.models.turing.diagnose import TuringTutor
from grader.models.turing.findings import NOUN
from grader.models.turing.form import STARTER, TuringRequirements, breaches_of, rules_for
from grader.models.turing.goal_review import review_function, review_language
from grader.models.turing.model import MODEL
from grader.models.turing.read import TuringReading
from grader.models.turing.sealing import SealedTutor, seal_of
from grader.reading.source import Sought, Source
from grader.reading.yaml.spec import Lowered, Raw, validate
from grader.results.exhibits import Exhibit, Figure
from grader.theory.context_free.free_language import compare

if TYPE_CHECKING:
    from grader.grading.answer_forms import AnswerForm


class TuringSpec(TargetSpec[FreeTarget]):
    computes: Raw | None = Field(
        None, description="In place of `target`: a machine, or a mapping of inputs to outputs."
    )
    inputs: FreeTarget | None = Field(None, description="The words that `computes` is about.")
    tape: Annotated[TapeName, Lowered] = "two_way"
    require: TuringRequirements | None = None
    examples: ExamplesSpec | None = None
    has_output: bool = Field(False, description="Written by `grader publish`.")

    @model_validator(mode="after")
    def _one_goal(self) -> TuringSpec:
        if self.computes is None and self.inputs is not None:
            raise ValueError("has `inputs`, which goes with `computes`")
        if self.computes is not None and self.target is not None:
            raise ValueError("has both `target` and `computes`; give one of them")
        if self.computes is not None and self.examples is not None:
            raise ValueError("has `examples`, which goes with `target`")
        return self


class TuringQuestion(Question[TuringSpec, TuringReading]):
    """It is no `MachineQuestion`, whose machines have an outcome for every word."""

    tutor: TuringTutor
    goal: goals.Goal
    """A sealed question has neither that nor a tutor."""

    def __init__(self, spec: TuringSpec, context: Context) -> None:
        super().__init__(spec, context)
        self._has_goal = spec.target is not None or spec.computes is not None
        self.has_output = spec.computes is not None or (spec.has_output and not self._has_goal)
        self.require = checked(spec.require, TuringRequirements, (), f"a {NOUN}")
        self.examples = Examples(spec.examples, context)
        self._in_prompt = GivenMachines(spec.prompt, self.read, context)
        self._sealed_tutor: SealedTutor | None = None
        if self._has_goal:
            self.goal = self._compile_goal()
            self.tutor = TuringTutor(
                self.goal, self.has_output, self.require, spec.wrong_form_credit
            )
        elif spec.sealed is None:
            raise fault("bad-value", "`target` or `computes` is missing.", spec.line)
        elif not self.form_only:
            seal = validate(Seal, spec.sealed)
            self._sealed_tutor = SealedTutor(seal, context, self.has_output, self.require)

    def _compile_goal(self) -> goals.Goal:
        spec, context, target = self.spec, self.context, self.spec.sole_target
        if spec.computes is None:
            assert target, "a question has one or the other"
            return goals.language_goal(target, context, spec.tape, self.examples.words)
        inputs = goals.language_goal(spec.inputs, context, spec.tape).suite if spec.inputs else None
        function = goals.function_goal(spec.computes, inputs, context, spec.tape)
        if target is None:
            return function
        source = goals.machine_source(target, context)  # it is one of the `mistakes`
        if source is None:
            text = "With `computes`, a mistake is a Turing machine: an `automaton` or a `file`."
            raise fault("bad-value", text, target.line)
        return goals.reference_goal(source, target.line, function.suite, context, spec.tape)

    # Grading an answer.

    @property
    def sought(self) -> Sought:
        return Sought.AUTOMATON

    def read(self, source: Source) -> TuringReading:
        return goals.read_turing_machine(source, self.context, self.spec.tape)

    def notes(self, answer: TuringReading) -> Iterable[Problem]:
        """A machine that computes a function needs no accepting state."""
        if not self.has_output:
            return answer.notes
        return [note for note in answer.notes if note.code != "no-accepting"]

    def draw(self, answer: TuringReading) -> Figure:
        return MODEL.draw("verdict", f"Your {NOUN}", answer)

    def breaches(self, answer: TuringReading) -> Iterator[Breach]:
        return breaches_of(answer, self.require)

    def diagnose(self, answer: TuringReading) -> Diagnosis:
        diagnosis = (self._sealed_tutor or self.tutor).diagnose(answer)
        self._in_prompt.note_a_copy(diagnosis, answer, MODEL)
        return diagnosis

    def meets_target(self, answer: TuringReading) -> bool:
        return not self.tutor.compare(answer).differs

    # Setting the question.

    def describe_target(self) -> str | None:
        if self._has_goal and self.goal.language:
            return self.goal.language.description
        return None

    def task(self) -> str:
        if self.has_output:
            return f"Give a {NOUN} that computes the function set for this question."
        described = self.describe_target() or "the language set for this question"
        return f"Give a {NOUN} that {'decides' if self.require.halts else 'accepts'} {described}."

    def rules(self) -> list[str]:
        own = rules_for(self.spec.tape, self.has_output, self.require)
        return own + self.examples.rules(self.spec.feedback)

    def answer_form(self) -> AnswerForm:
        from grader.models.turing.editing import drawing

        return drawing(self.alphabet, is_one_way=self.spec.tape == "one_way")

    def starter(self) -> Starter:
        return STARTER

    def worked_solution(self) -> Iterator[Exhibit]:
        own = self.goal.reading if self._has_goal else None
        if self.solution:
            own = self.read(self.solution)
        if own:
            yield model_of(own.machine).draw("solution", "The reference", own)

    def has_target_of(self, other: Any) -> bool:
        own, theirs = self.goal, other.goal
        if own.language and theirs.language:
            return not compare(own.language.language, theirs.language.language).differs
        if theirs.machine:
            return self.tutor.examination.is_passed_by(theirs.machine)
        return bool(other.tutor.examination.is_passed_by(own.machine))

    def review(self) -> Review:
        line = self.spec.line
        if self.has_output:
            review = review_function(self.goal, self.alphabet, self.spec.feedback, line)
        else:
            review = review_language(self.goal, self.alphabet, self.examples, line)
        if self.spec.prompt is None and not self.describe_target():
            review.warn("no-prompt", "There is no `prompt`.", line)
        return review

    # Handing it out.

    def seal(self) -> dict[str, Any]:
        lists_words = self.spec.feedback != "verdict"
        return seal_of(self.goal, self.alphabet, self.has_output, lists_words)

    def public_settings(self) -> dict[str, Any]:
        return {"has_output": True} if self.has_output else {}


KIND = target_kind(TuringSpec, ("tape", "require", "examples"), TuringQuestion)
