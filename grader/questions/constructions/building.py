"""Questions that ask for an automaton built from the given ones."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, TypeVar

from grader.errors import Problem
from grader.feedback.form import Requirements
from grader.feedback.showing import figure
from grader.feedback.steps import HANDED_BACK
from grader.feedback.tutor import KnownMistake
from grader.feedback.worked import removal_steps
from grader.models.regular.conditions.condition import Condition
from grader.models.regular.read import RegularReading
from grader.questions.base import Review
from grader.questions.constructions.given import GivenSpec, compile_givens
from grader.questions.language import LanguageQuestion
from grader.reading.files.writers import as_mapping, sketch_of
from grader.reading.notation.regex import RegexReading
from grader.results.exhibits import Exhibit
from grader.results.judgement import Judgement
from grader.targets.context import Context
from grader.theory.regular.conversions import to_nfa
from grader.theory.regular.epsilon_closure import without_empty_moves
from grader.theory.regular.isomorphism import same_shape
from grader.theory.regular.machines import NFA, Regular
from grader.theory.regular.structure import trim


class BuildingSpec(GivenSpec):
    require: Requirements | None = None


B = TypeVar("B", bound=BuildingSpec)


@dataclass(frozen=True, eq=False)
class _Built(Condition):
    machine: Regular

    def build(self) -> Regular:
        return self.machine


class BuildingQuestion(LanguageQuestion[B]):
    """The given is public, so a handout holds all that the real grading does."""

    SPEC: ClassVar[type[BuildingSpec]] = BuildingSpec
    PUBLIC: ClassVar[tuple[str, ...]] = ("given", "require")
    COUNTS: ClassVar[tuple[int, ...]] = (1,)
    WANTED = "an automaton"
    MODELS = ("finite",)
    INAPPLICABLE: ClassVar[tuple[str, ...]] = ("max_length",)

    def __init__(self, spec: B, context: Context) -> None:
        super().__init__(spec, context, spec.given)
        self.all_given = compile_givens(spec, context, self.COUNTS)
        self.given = self.all_given[0]
        self.built = self.construct()
        self.aim(_Built(self.alphabet, self.built), spec.require, self.slips())

    @abstractmethod
    def construct(self) -> Regular:
        """Carry out the construction."""

    def slips(self) -> Sequence[KnownMistake]:
        return ()

    def givens(self) -> Iterator[Exhibit]:
        return (given.as_automaton() for given in self.all_given)

    def model_answer(self) -> dict[str, Any]:
        return as_mapping(sketch_of(to_nfa(self.built)))

    def worked_solution(self) -> Iterator[Exhibit]:
        yield figure("solution", "The construction", to_nfa(self.built))

    def seal(self) -> dict[str, Any]:
        return {}

    def handed_back(self, answer: RegularReading, judgement: Judgement) -> bool:
        """Whether the answer is a given, under whatever names, or a regex where one was given."""
        machine = answer.machine
        if isinstance(machine, NFA):
            return any(same_shape(trim(machine), trim(given.nfa)) for given in self.all_given)
        givens = (given.reading for given in self.all_given)
        return any(isinstance(reading, RegexReading) for reading in givens)

    def compare(self, answer: RegularReading, judgement: Judgement) -> None:
        self.mark(answer, judgement)
        if judgement.status != "correct" and self.handed_back(answer, judgement):
            self.revise(judgement, HANDED_BACK)

    def mark(self, answer: RegularReading, judgement: Judgement) -> None:
        super().compare(answer, judgement)

    def review(self) -> Review:
        review = super().review()
        judgement = Judgement("unchecked")
        if self.given.reading and len(self.all_given) == 1:
            self.mark(self.given.reading, judgement)
        if judgement.status == "correct":
            review.warnings.append(
                Problem("nothing-to-do", "The given is itself a right answer.", self.spec.line)
            )
        return review


class RemoveEpsilonQuestion(BuildingQuestion[BuildingSpec]):
    """Books differ in where they take the closures, so any method passes."""

    WANTED = "an NFA"

    def __init__(self, spec: BuildingSpec, context: Context) -> None:
        super().__init__(spec, context)
        self.require = self.require.model_copy(update={"epsilon": False})

    def task(self) -> str:
        return "Remove the empty moves from this NFA, keeping its language."

    def construct(self) -> Regular:
        return without_empty_moves(self.given.nfa)

    def worked_solution(self) -> Iterator[Exhibit]:
        return removal_steps(self.given.nfa)

    def handed_back(self, answer: RegularReading, judgement: Judgement) -> bool:
        """So is a machine that has no fewer empty moves than the given."""
        own, given = (
            sum(not move.label for move in to_nfa(machine).moves)
            for machine in (answer.machine, self.given.nfa)
        )
        return own >= given > 0 or super().handed_back(answer, judgement)
