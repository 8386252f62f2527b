"""Questions that ask for a DFA, an NFA, a regular expression, any of the three, or a relation."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import TYPE_CHECKING, Any

from grader.errors import Problem, collected, raise_all
from grader.grading.context import Context
from grader.grading.diagnosis import Breach, Diagnosis
from grader.grading.examples import Examples, ExamplesSpec
from grader.grading.machine_question import MachineQuestion
from grader.grading.question import Kind, Starter
from grader.grading.requirements import Requirements, checked
from grader.grading.review import Review
from grader.grading.target_kind import target_kind
from grader.grading.target_settings import TargetSpec
from grader.grading.verdict import Verdict
from grader.models.regular.conditions.condition import Condition, Drawn
from grader.models.regular.diagnose import RegularTutor
from grader.models.regular.form import A_DFA, RegularForm, Wanted
from grader.models.regular.model import MODEL, RegularModel
from grader.models.regular.read import RegularReading
from grader.models.regular.requirements import regex_length
from grader.models.regular.show import draw, figure
from grader.models.regular.target import Target
from grader.reading.notation.regex import RegexReading
from grader.reading.source import Sought, Source
from grader.results.exhibits import Exhibit
from grader.results.traits import Trait
from grader.theory.regular.conversions import to_nfa
from grader.theory.regular.language import Language, equal
from grader.theory.regular.machines import Regular
from grader.theory.regular.relations import component
from grader.theory.regular.simulation import accepts
from grader.theory.regular.structure import trim
from grader.theory.words import Word

if TYPE_CHECKING:
    from grader.grading.answer_forms import AnswerForm


class RegularSpec(TargetSpec[Target]):
    require: Requirements | None = None
    examples: ExamplesSpec | None = None


class RegularQuestion(MachineQuestion[RegularSpec, Regular, RegularReading]):
    def __init__(self, spec: RegularSpec, context: Context, wanted: Wanted) -> None:
        if wanted.relation:  # a relation is a language over the alphabet of pairs
            context = context.paired()
        super().__init__(spec, context, has_target=spec.sole_target is not None)
        self.target: Condition | None = None
        problems: list[Problem] = []
        with collected(problems):
            self.examples = Examples(spec.examples, context)
        with collected(problems):
            if spec.sole_target:
                self.target = spec.sole_target.compile(context)
            require = checked(spec.require, Requirements, wanted.inapplicable, wanted.name)
        raise_all(problems)
        self.form = RegularForm(wanted, require, self.alphabet, spec.plus)
        if self.target:
            self.goal = self.target.language.machine
            prompts = [text for text in (*context.prompts_above, spec.prompt) if text]
            self.tutor = RegularTutor(
                self.target, self.form, prompts=None if wanted.relation else prompts
            )

    def model(self, answer: RegularReading) -> RegularModel:
        return MODEL

    @property
    def sought(self) -> Sought:
        return self.form.wanted.sought

    def read(self, source: Source) -> RegularReading:
        return self.form.read(source)

    def noun(self, answer: RegularReading) -> str:
        return self.form.noun(answer)

    def breaches(self, answer: RegularReading) -> Iterator[Breach]:
        return self.form.breaches(answer)

    def diagnose(self, answer: RegularReading) -> Diagnosis:
        diagnosis = super().diagnose(answer)
        word = diagnosis.counterexample
        if self.form.wanted.relation and word is not None:
            diagnosis.pair = component(word, 0), component(word, 1)
        if self.sealed and diagnosis.finding == "wrong" and not self.form.wanted.relation:
            self._describe_own_language(diagnosis, answer)
        return diagnosis

    def _describe_own_language(self, diagnosis: Diagnosis, answer: RegularReading) -> None:
        from grader.models.regular.description_wording import pattern_of_answer

        minimal = Language(answer.machine).minimal
        if minimal and (pattern := pattern_of_answer(minimal)):
            pattern.tell(diagnosis, self.noun(answer))

    def has_target_of(self, other: Any) -> bool:
        """A language may be too large to have an identity, and still be compared."""
        return equal(Language(other.goal), Language(self.goal))

    def traits(self, answer: RegularReading, verdict: Verdict) -> Iterable[Trait]:
        from grader.models.regular.traits import traits

        return traits(answer, verdict)

    def identity(self, machine: Regular) -> str:
        dfa = Language(machine).dfa
        return json.dumps([dfa.alphabet, dfa.accepting, dfa.rows], separators=(",", ":"))

    def outcomes(self, machine: Regular) -> Callable[[Word], bool]:
        return partial(accepts, Language(machine).minimal or to_nfa(machine))

    def describe_target(self) -> str | None:
        phrase = self.target.describe() if self.target else None
        return f"the words that {phrase}" if phrase and not self.form.wanted.relation else None

    def task(self) -> str:
        whole = "relation" if self.form.wanted.relation else "language"
        asked = self.describe_target() or f"the {whole} set for this question"
        return f"Give {self.form.wanted.name} for {asked}."

    def rules(self) -> list[str]:
        return self.form.rules() + self.examples.rules(self.spec.feedback)

    def answer_form(self) -> AnswerForm:
        return self.form.answer_form()

    def starter(self) -> Starter:
        return self.form.starter()

    def worked_solution(self) -> Iterator[Exhibit]:
        if self.solution and self.assess(self.solution).status == "correct":
            yield draw("solution", "A right answer", self.read(self.solution))
        elif isinstance(self.target, Drawn):
            yield draw("solution", "The reference", self.target.reading)
        elif self.target and self.target.language.minimal:
            yield figure("solution", "The minimal DFA", to_nfa(self.target.language.minimal))
        elif self.target:
            yield figure("solution", "The reference", trim(to_nfa(self.goal)))

    def review(self) -> Review:
        assert self.target, "a sealed question is not reviewed"
        language, line = self.target.language, self.spec.line
        review = self.form.review(language, line)
        if not self._max_length_is_shown_to_fit():
            text = "Nothing shows that `max_length` can be met. Give a `solution` that does."
            review.warn("unproved", text, self.form.require.line)
        self.examples.check(review, language.__contains__)
        if self.spec.prompt is None and not self.target.describe():
            text = "There is no `prompt`, and one written from this target would give it away."
            review.warn("no-prompt", text, line)
        return review

    def _max_length_is_shown_to_fit(self) -> bool:
        """The shortest regex is out of reach: only the instructor's own can show that one fits."""
        limit = self.form.require.max_length
        if not limit or self.solution:
            return True
        own = self.target.reading if isinstance(self.target, Drawn) else None
        return isinstance(own, RegexReading) and regex_length(own) <= limit


def _kind(wanted: Wanted) -> Kind:
    public_keys = ("require", "examples")
    return target_kind(RegularSpec, public_keys, partial(RegularQuestion, wanted=wanted))


DFA = _kind(A_DFA)
NFA = _kind(Wanted("an NFA", inapplicable=("max_length", "minimal")))
REGEX = _kind(
    Wanted(
        "a regular expression",
        automaton=False,
        regex=True,
        inapplicable=("complete", "minimal", "max_states"),
    )
)
REGULAR = _kind(Wanted("a DFA, an NFA or a regular expression", regex=True))
RELATION = _kind(Wanted("an automaton on pairs", regex=True, relation=True))
