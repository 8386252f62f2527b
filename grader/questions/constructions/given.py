"""The machines that a question gives, and what the questions on them share."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import ClassVar, TypeVar

from pydantic import Field

from grader.errors import fault
from grader.feedback.showing import exhibit, figure
from grader.models.regular.conditions.condition import Condition, Drawn
from grader.models.regular.read import GeneralReading
from grader.questions.base import QuestionSpec
from grader.questions.typed import TypedQuestion
from grader.reading.notation.regex import RegexReading
from grader.reading.yaml.spec import Several
from grader.results.exhibits import Exhibit, Grid
from grader.targets.context import Context
from grader.targets.spec import Target, compile_all
from grader.theory.regular.conversions import to_nfa
from grader.theory.regular.inductive_construction import inductive
from grader.theory.regular.machines import NFA
from grader.theory.regular.state_elimination import GNFA, generalize
from grader.theory.regular.structure import trim
from grader.wording import counted


class GivenSpec(QuestionSpec):
    given: Several[Target] = Field(min_length=1, max_length=2, description="A target, or two.")


G = TypeVar("G", bound=GivenSpec)


class Given:
    def __init__(self, condition: Condition, title: str) -> None:
        self.condition, self.title = condition, title
        self.language = condition.language
        self.reading = condition.reading if isinstance(condition, Drawn) else None

    @cached_property
    def nfa(self) -> NFA:
        """The automaton as drawn; for a regex, the inductive one; else the minimal DFA."""
        if isinstance(self.reading, RegexReading):
            return inductive(self.reading.machine)
        if self.reading:
            return self.reading.machine
        return (
            to_nfa(self.language.minimal)
            if self.language.minimal
            else trim(to_nfa(self.language.machine))
        )

    @cached_property
    def general(self) -> GNFA:
        return (
            self.reading.general
            if isinstance(self.reading, GeneralReading)
            else generalize(self.nfa)
        )

    def as_written(self) -> Exhibit:
        if self.reading:
            return exhibit("verdict", self.title, self.reading)
        phrase = self.condition.describe()
        return (
            Grid("verdict", self.title, (), (), f"The words that {phrase}.")
            if phrase
            else self.as_automaton()
        )

    def as_automaton(self) -> Exhibit:
        """Show the very states that the student is to work with."""
        drawn = (
            self.reading.sketch
            if self.reading and not isinstance(self.reading, RegexReading)
            else None
        )
        return figure(
            "verdict",
            self.title,
            self.nfa,
            None if isinstance(self.reading, GeneralReading) else drawn,
        )

    def require_dfa(self, line: int | None) -> None:
        if not self.nfa.deterministic:
            raise fault("bad-value", "This kind of question needs a DFA as its `given`.", line)


def compile_givens(spec: GivenSpec, context: Context, counts: Sequence[int]) -> list[Given]:
    if len(spec.given) not in counts:
        raise fault(
            "bad-value", f"`given` must hold {counted(counts[0], 'target')} here.", spec.line
        )
    titles = ["Given"] if len(spec.given) == 1 else ["Given: A", "Given: B"]
    return [Given(*pair) for pair in zip(compile_all(spec.given, context), titles)]


class TypedOnGiven(TypedQuestion[G]):
    """The given is public, so a handout holds all that the real grading does."""

    COUNTS: ClassVar[tuple[int, ...]] = (1,)

    def __init__(self, spec: G, context: Context) -> None:
        super().__init__(spec, context)
        self.all_given = compile_givens(spec, context, self.COUNTS)
        self.given = self.all_given[0]

    def givens(self) -> Iterator[Exhibit]:
        return (given.as_written() for given in self.all_given)
