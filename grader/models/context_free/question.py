"""Questions that ask for a context-free grammar or a pushdown automaton."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Annotated, Any, Protocol

from pydantic import BeforeValidator, Field

from grader.errors import fault
from grader.grading.context import Context
from grader.grading.diagnosis import Breach, Diagnosis
from grader.grading.examples import Examples, ExamplesSpec
from grader.grading.machine_question import MachineQuestion
from grader.grading.model import Conventions, Reading
from grader.grading.question import Starter
from grader.grading.requirements import checked
from grader.grading.review import Review
from grader.grading.seals import Seal
from grader.grading.target_kind import target_kind
from grader.grading.target_settings import TargetSpec
from grader.models.context_free import sealing
from grader.models.context_free.diagnose import ContextFreeTutor, FreeReading, noun_of
from grader.models.context_free.grammar.form import GrammarForm
from grader.models.context_free.grammar.unambiguous import ambiguity_breaches, tell_if_only_tested
from grader.models.context_free.model import language_of
from grader.models.context_free.pushdown.form import PushdownForm
from grader.models.context_free.pushdown.read import mode_name
from grader.models.context_free.requirements import StackRequirements
from grader.models.languages.target import FreeTarget, Reference, compile_target
from grader.models.table import AnyModel, model_of, read_machine
from grader.reading.detect import read_document
from grader.reading.machine_types import NOUNS, expect, type_of
from grader.reading.source import Sought, Source
from grader.reading.yaml.spec import Written
from grader.results.exhibits import Exhibit
from grader.theory.context_free.free_language import (
    LENGTH,
    Free,
    FreeLanguage,
    compare,
)
from grader.theory.context_free.grammars import Grammar
from grader.theory.context_free.pushdown import AcceptBy
from grader.theory.words import Word

if TYPE_CHECKING:
    from grader.grading.answer_forms import AnswerForm


class GrammarSpec(TargetSpec[FreeTarget]):
    require: StackRequirements | None = None
    examples: ExamplesSpec | None = None
    up_to: int | None = Field(None, ge=1, le=64, description="Compare all words up to this length.")


class PushdownSpec(GrammarSpec):
    accept_by: Annotated[AcceptBy, BeforeValidator(mode_name)] = "final_state"
    bottom: Written | None = Field(None, description="For answers that name no bottom symbol.")


class Form(Protocol):
    """All in which a question for a grammar differs from one for a PDA."""

    name: str
    machine_type: str
    inapplicable: tuple[str, ...]
    starter: Starter
    accept_by: AcceptBy
    bottom: str | None

    def rules(self) -> list[str]: ...

    def breaches(self, answer: Any, require: StackRequirements) -> Iterator[Breach]:
        """Takes an answer of the sort that was asked for."""

    def is_asked_for(self, answer: FreeReading) -> bool: ...


class ContextFreeQuestion(MachineQuestion[GrammarSpec, Free, FreeReading]):
    identity_is_proof = False

    def __init__(self, spec: GrammarSpec, context: Context, form: Form) -> None:
        super().__init__(spec, context, has_target=spec.sole_target is not None)
        self.form = form
        self.require = checked(spec.require, StackRequirements, form.inapplicable, form.name)
        self.examples = Examples(spec.examples, context)
        self.reference: Reference | None = None
        if spec.sole_target:
            self.reference = compile_target(spec.sole_target, context, form.accept_by)
            self.goal = self.reference.language.machine
            self.tutor = ContextFreeTutor(
                self.reference, spec.up_to, spec.wrong_form_credit, self.breaches
            )

    def model(self, answer: FreeReading) -> AnyModel:
        return model_of(answer.machine)

    def noun(self, answer: FreeReading) -> str:
        return noun_of(answer)

    @property
    def sought(self) -> Sought:
        return Sought.GRAMMAR if self.form.machine_type == "grammar" else Sought.AUTOMATON

    def read(self, source: Source) -> FreeReading:
        """A typed grammar in place of a PDA is read, and is a breach. So is the converse."""
        asked = self.form.machine_type
        document = read_document(replace(source, model=asked), self.alphabet)
        if document.jflap or document.model not in ("grammar", "pda"):
            expect(document, asked, alphabet=self.alphabet)
        if document.model is None and asked == "grammar":
            guessed = type_of(document, self.alphabet)
            if guessed != "pda":
                held = NOUNS.get(guessed, "an automaton")
                text = f"This file holds {held}, but a grammar is needed."
                raise fault("wrong-type", text, document.line)
        conventions = Conventions(self.alphabet, None, self.form.accept_by, self.form.bottom)
        reading = read_machine(document, conventions, source.limits, "pda")
        assert isinstance(reading, FreeReading), "any other was refused above"
        return reading

    def breaches(self, answer: FreeReading) -> Iterator[Breach]:
        if self.form.is_asked_for(answer):
            yield from self.form.breaches(answer, self.require)
        else:
            yield Breach("wrong-kind", f"The question asks for {self.form.name}.")

    def diagnose(self, answer: FreeReading) -> Diagnosis:
        diagnosis = super().diagnose(answer)
        if self.require.unambiguous and diagnosis.finding != "wrong":
            judged = answer if self.sealed else self.tutor.choose_reading(Diagnosis(), answer)
            if isinstance(judged.machine, Grammar):
                tell_if_only_tested(diagnosis, judged.machine)
        return diagnosis

    def has_target_of(self, other: Any) -> bool:
        own = self._language(self.goal)
        return not compare(other.reference.language, own, self.spec.up_to).differs

    def _language(self, machine: Free) -> FreeLanguage:
        if self.reference and machine is self.goal:
            return self.reference.language
        return language_of(machine)

    @cached_property
    def _sealed_length(self) -> int:
        """A handout's hash is of all the words up to this length."""
        if self.sealed:
            return self.sealed.length or 0
        return sealing.hashed_length(self._language(self.goal), self.spec.up_to)

    def seal(self) -> dict[str, Any]:
        length = self._sealed_length
        covers_target = sealing.covers(length, self._language(self.goal))
        own_keys = {"length": length, "of_diagrams": True, "covers_target": covers_target}
        return own_keys | super().seal()

    def identity(self, machine: Free) -> str:
        if self.sealed and not self.sealed.of_diagrams:
            return sealing.identity_by_lists(self._language(machine), self._sealed_length)
        return sealing.identity_by_diagrams(self._language(machine), self._sealed_length)

    def long_words(self) -> list[Word]:
        return sealing.long_words(self._language(self.goal), self._sealed_length)

    def is_convincing(self, seal: Seal, machine: Free) -> bool:
        return sealing.is_convincing(seal, self._language(machine))

    def outcomes(self, machine: Free) -> Callable[[Word], bool]:
        return self._language(machine).__contains__

    def describe_target(self) -> str | None:
        return self.reference.description if self.reference else None

    def task(self) -> str:
        described = self.describe_target()
        return f"Give {self.form.name} for {described or 'the language set for this question'}."

    def rules(self) -> list[str]:
        return self.form.rules() + self.require.rules() + self.examples.rules(self.spec.feedback)

    def answer_form(self) -> AnswerForm:
        from grader.grading.answer_forms import grammar_box
        from grader.models.context_free.pushdown.editing import drawing

        if self.form.machine_type == "grammar":
            return grammar_box(self.alphabet)
        return drawing(self.alphabet, self.form.accept_by, self.form.bottom)

    def starter(self) -> Starter:
        return self.form.starter

    def worked_solution(self) -> Iterator[Exhibit]:
        own: Reading[Any] | None = self.reference.reading if self.reference else None
        if self.solution:
            own = self.read(self.solution)
        if own:
            yield model_of(own.machine).draw("solution", "The reference", own)

    def review(self) -> Review:
        assert self.reference, "a sealed question is not reviewed"
        review, line = Review(preview=self.reference.preview()), self.spec.line
        self.examples.check(review, self.reference.language.__contains__)
        if not all(self.reference.first_words()):
            review.warn("trivial-target", "The target holds every short word, or none.", line)
        compared = sealing.compared_length(self.reference.language, self.spec.up_to)
        if compared < (self.spec.up_to or LENGTH):
            text = (
                f"The target has so many words that they are compared only up to length {compared}."
            )
            review.warn("short-bound", text, line)
        if self._shows_an_ambiguous_reference():
            text = "The target is shown as the solution, but it is ambiguous. Give a `solution`."
            review.warn("ambiguous-reference", text, line)
        if self.spec.prompt is None and not self.reference.description:
            review.warn("no-prompt", "There is no `prompt`.", line)
        return review

    def _shows_an_ambiguous_reference(self) -> bool:
        shows_target = self.spec.feedback == "solution" and self.solution is None
        reading = self.reference.reading if self.reference else None
        if not (self.require.unambiguous and shows_target and reading):
            return False
        return isinstance(reading.machine, Grammar) and any(ambiguity_breaches(reading.machine))


def _grammar_question(spec: GrammarSpec, context: Context) -> ContextFreeQuestion:
    return ContextFreeQuestion(spec, context, GrammarForm())


def _pda_question(spec: PushdownSpec, context: Context) -> ContextFreeQuestion:
    return ContextFreeQuestion(spec, context, PushdownForm(spec.accept_by, spec.bottom))


_PUBLIC_KEYS = ("require", "examples", "up_to")
CFG = target_kind(GrammarSpec, _PUBLIC_KEYS, _grammar_question)
PDA = target_kind(PushdownSpec, (*_PUBLIC_KEYS, "accept_by", "bottom"), _pda_question)
