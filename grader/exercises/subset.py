"""The subset construction."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from grader.exercises.building import PUBLIC_KEYS, BuildingQuestion, BuildingSpec
from grader.exercises.dfa_tables import Construction, Hints, TableMarker
from grader.grading.answer_forms import AnswerForm
from grader.grading.diagnosis import Breach, Diagnosis
from grader.grading.question import Kind
from grader.models.regular.editing import drawing
from grader.models.regular.form import A_DFA
from grader.models.regular.read import RegularReading
from grader.models.regular.worked_steps import subset_steps
from grader.reading.notation.given_states import GivenStates
from grader.reading.source import Source
from grader.results.exhibits import Exhibit
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.regular.conversions import split_words
from grader.theory.regular.machines import DFA, NFA
from grader.theory.regular.state_names import names_of
from grader.theory.regular.subset_construction import FrozenSubsets, determinize

_States = frozenset[int]


class _Subsets(Construction[_States]):
    """A set that was not closed may be worked on as it stands, or closed first."""

    naming = "its set of given states, as in `{q0,q1}`"
    hints = Hints(
        start="it holds every start state, and all that empty moves lead to from them",
        move="take the symbol's moves from every state of the set, and then any empty moves",
        accepting="a set accepts when at least one of its states does",
    )

    def __init__(self, nfa: NFA) -> None:
        self._split = split_words(nfa)
        self._sets, self._given = FrozenSubsets(self._split), GivenStates(nfa.states)
        # The states inside a move that reads a word have whatever names the student gave them.
        self._hidden = frozenset(range(len(nfa.states), len(self._split.states)))
        self.start = self._sets.start

    def value(self, name: str) -> _States | None:
        if self._hidden:
            drawn = [part for part in name.strip("{}").split(",") if "·" not in part]
            return frozenset(self._given.several(",".join(drawn)).states)
        states, strays = self._given.several(name)
        return None if strays else frozenset(states)

    def name(self, value: _States) -> str:
        return names_of(self._split, value)

    def after(self, value: _States, symbol: str) -> list[_States]:
        return [self._sets.after(states, symbol) for states in (value, self._sets.closure(value))]

    def accepts(self, value: _States) -> list[bool]:
        return [bool(states & self._sets.final) for states in (value, self._sets.closure(value))]

    def is_optional(self, value: _States) -> bool:
        return not value

    def completed(self, named: _States, expected: _States) -> _States:
        return named | (expected & self._hidden)

    def needs_method(self, value: _States, symbol: str | None) -> bool:
        """Between sets of one state, the table is a copy of the given."""
        target = frozenset() if symbol is None else self.after(value, symbol)[0]
        return len(value) > 1 or len(target) > 1


class SubsetQuestion(BuildingQuestion[BuildingSpec]):
    wanted = A_DFA

    def answer_form(self) -> AnswerForm:
        return replace(drawing(self.alphabet, is_deterministic=True), begins_as_table=True)

    @cached_property
    def _table(self) -> TableMarker[_States]:
        return TableMarker(_Subsets(self.given.nfa), self.tutor)

    def task(self) -> str:
        return "Apply the subset construction to this NFA."

    def rules(self) -> list[str]:
        naming = f"Name or label each state by {_Subsets.naming}."
        return [f"{naming} `∅` and unreachable sets may be left out.", *super().rules()]

    def construct(self) -> DFA:
        return determinize(self.given.nfa, Budget(SEARCH_STEPS))

    def worked_solution(self) -> Iterator[Exhibit]:
        return subset_steps(self.given.nfa)

    def read(self, source: Source) -> RegularReading:
        return self._table.read(source)

    def breaches(self, answer: RegularReading) -> Iterator[Breach]:
        return self._table.breaches(answer)

    def mark(self, answer: RegularReading) -> Diagnosis:
        return self._table.mark(answer)


KIND = Kind(BuildingSpec, PUBLIC_KEYS, SubsetQuestion)
