"""The automata and regexes that a question gives. They are public, so a handout holds them."""

from __future__ import annotations

from collections.abc import Sized
from functools import cached_property

from pydantic import Field

from grader.errors import fault
from grader.grading.context import Context
from grader.grading.settings import QuestionSpec
from grader.models.regular.conditions.condition import Condition, Drawn
from grader.models.regular.read import AutomatonReading, GeneralReading
from grader.models.regular.show import draw, figure
from grader.models.regular.target import Target, compile_all
from grader.reading.notation.regex import RegexReading
from grader.reading.yaml.spec import Several
from grader.results.exhibits import Exhibit, Grid
from grader.theory.regular.conversions import to_nfa
from grader.theory.regular.inductive_construction import inductive
from grader.theory.regular.machines import NFA
from grader.theory.regular.state_elimination import GNFA, generalize
from grader.theory.regular.structure import trim
from grader.wording import counted


class GivenSpec(QuestionSpec):
    given: Several[Target] = Field(min_length=1, max_length=2, description="A target, or two.")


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
        if self.language.minimal:
            return to_nfa(self.language.minimal)
        return trim(to_nfa(self.language.machine))

    @cached_property
    def general(self) -> GNFA:
        if isinstance(self.reading, GeneralReading):
            return self.reading.general
        return generalize(self.nfa)

    def as_written(self) -> Exhibit:
        if self.reading:
            return draw("verdict", self.title, self.reading)
        phrase = self.condition.describe()
        if phrase:
            return Grid("verdict", self.title, (), (), f"The words that {phrase}.")
        return self.as_automaton()

    def as_automaton(self) -> Exhibit:
        """Show the very states that the student is to work with."""
        sketch = self.reading.sketch if isinstance(self.reading, AutomatonReading) else None
        return figure("verdict", self.title, self.nfa, sketch)

    def require_dfa(self, line: int | None) -> None:
        if not self.nfa.deterministic:
            raise fault("bad-value", "This kind of question needs a DFA as its `given`.", line)


def compile_givens(spec: GivenSpec, context: Context, count: int) -> list[Given]:
    """`count` is how many the kind takes."""
    if len(spec.given) != count:
        raise fault("bad-value", f"`given` must hold {counted(count, 'target')} here.", spec.line)
    conditions = compile_all(spec.given, context)
    return [Given(condition, title) for condition, title in zip(conditions, titles_for(conditions))]


def titles_for(givens: Sized) -> list[str]:
    return ["Given"] if len(givens) == 1 else ["Given: A", "Given: B"]
