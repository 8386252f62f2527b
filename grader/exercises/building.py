"""Questions that ask for an automaton built from the given ones."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any, TypeVar

from grader.errors import Problem
from grader.exercises.given import GivenSpec, compile_givens
from grader.grading.context import Context
from grader.grading.diagnosis import Breach, Diagnosis
from grader.grading.no_work import HANDED_BACK
from grader.grading.question import Question, Starter
from grader.grading.requirements import Requirements, checked
from grader.grading.review import Review
from grader.grading.tutor import diagnose_machine
from grader.grading.verdict import Verdict
from grader.models.regular.conditions.condition import Built
from grader.models.regular.diagnose import ClassicSlip, RegularTutor
from grader.models.regular.form import RegularForm, Wanted
from grader.models.regular.read import RegularReading
from grader.models.regular.show import draw, figure
from grader.models.regular.traits import traits
from grader.reading.files.writers import as_mapping, sketch_of
from grader.reading.notation.regex import RegexReading
from grader.reading.source import Sought, Source
from grader.results.exhibits import Exhibit, Figure, Listing
from grader.results.traits import Trait
from grader.theory.regular.closure_properties import union
from grader.theory.regular.conversions import to_nfa
from grader.theory.regular.isomorphism import same_shape
from grader.theory.regular.machines import NFA, Regular
from grader.theory.regular.structure import trim

if TYPE_CHECKING:
    from grader.grading.answer_forms import AnswerForm


AN_AUTOMATON = Wanted("an automaton", inapplicable=("max_length",))
AN_NFA = Wanted("an NFA", inapplicable=("max_length",))
PUBLIC_KEYS = ("given", "require")


class BuildingSpec(GivenSpec):
    require: Requirements | None = None


B = TypeVar("B", bound=BuildingSpec)


class BuildingQuestion(Question[B, RegularReading]):
    """The answer is judged by its language, unless a kind's `mark` looks at its method too."""

    wanted = AN_AUTOMATON
    given_count = 1
    always_required: dict[str, bool] = {}
    """What the construction itself demands, in the keys of `require`."""

    def __init__(self, spec: B, context: Context) -> None:
        super().__init__(spec, context)
        self.all_given = compile_givens(spec, context, self.given_count)
        self.given = self.all_given[0]
        self.built = self.construct()
        require = checked(spec.require, Requirements, self.wanted.inapplicable, self.wanted.name)
        require = require.model_copy(update=self.always_required)
        self.form = RegularForm(self.wanted, require, self.alphabet, spec.plus)
        self.tutor = RegularTutor(Built(self.alphabet, self.built), self.form, self.classic_slips())

    @abstractmethod
    def construct(self) -> Regular:
        """Carry out the construction."""

    def classic_slips(self) -> Sequence[ClassicSlip]:
        return ()

    @property
    def sought(self) -> Sought:
        return self.wanted.sought

    def read(self, source: Source) -> RegularReading:
        return self.form.read(source)

    def notes(self, answer: RegularReading) -> Iterable[Problem]:
        return answer.notes

    def draw(self, answer: RegularReading) -> Figure | Listing:
        return draw("verdict", f"Your {self.form.noun(answer)}", answer)

    def traits(self, answer: RegularReading, verdict: Verdict) -> Iterable[Trait]:
        return traits(answer, verdict)

    def breaches(self, answer: RegularReading) -> Iterator[Breach]:
        return self.form.breaches(answer)

    def diagnose(self, answer: RegularReading) -> Diagnosis:
        diagnosis = self.mark(answer)
        if diagnosis.status != "correct" and self.is_handed_back(answer, diagnosis):
            diagnosis.no_work = HANDED_BACK
        return diagnosis

    def mark(self, answer: RegularReading) -> Diagnosis:
        return diagnose_machine(answer, self.tutor, self.breaches)

    def is_handed_back(self, answer: RegularReading, diagnosis: Diagnosis) -> bool:
        """Whether the answer is a given, under whatever names, or a regex where one was given."""
        if isinstance(answer, RegexReading):
            return any(isinstance(given.reading, RegexReading) for given in self.all_given)
        for copy in self.copies_of_givens():
            unmarked = replace(copy, accepting=frozenset())
            if same_shape(answer.machine, copy) or same_shape(answer.machine, unmarked):
                return True
        core = trim(answer.machine)
        works_as_a_given = any(same_shape(core, trim(given.nfa)) for given in self.all_given)
        return works_as_a_given and not is_cut_off_by_a_slip(diagnosis)

    def copies_of_givens(self) -> Iterator[NFA]:
        """Yield what can be handed in by copying alone."""
        yield from (given.nfa for given in self.all_given)
        if len(self.all_given) == 2:
            first, second = (given.nfa for given in self.all_given)
            both = union([first, second])
            yield both
            yield replace(both, starts=both.starts[: len(first.starts)])
            yield replace(both, starts=both.starts[len(first.starts) :])

    def rules(self) -> list[str]:
        return self.form.rules()

    def answer_form(self) -> AnswerForm:
        return self.form.answer_form()

    def starter(self) -> Starter:
        return self.form.starter()

    def givens(self) -> Iterator[Exhibit]:
        return (given.as_automaton() for given in self.all_given)

    def model_answer(self) -> dict[str, Any]:
        return as_mapping(sketch_of(to_nfa(self.built)))

    def worked_solution(self) -> Iterator[Exhibit]:
        yield figure("solution", "The construction", to_nfa(self.built))

    def review(self) -> Review:
        review = self.form.review(self.tutor.language, self.spec.line)
        sole_given = self.given.reading if len(self.all_given) == 1 else None
        if sole_given and self.mark(sole_given).status == "correct":
            review.warn("nothing-to-do", "The given is itself a right answer.", self.spec.line)
        return review


def is_cut_off_by_a_slip(diagnosis: Diagnosis) -> bool:
    """Whether the answer holds work that one slip, such as a missing link, keeps idle."""
    return diagnosis.slips == 1 and diagnosis.repair_uses_idle_parts
