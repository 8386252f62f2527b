"""The subset construction."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from grader.exercises.building import PUBLIC_KEYS, BuildingSpec
from grader.exercises.dfa_tables import Construction, Hints
from grader.exercises.given import Given
from grader.exercises.table_question import TableQuestion
from grader.grading.question import Kind
from grader.models.regular.worked_steps import subset_steps
from grader.reading.notation.given_states import GivenStates
from grader.results.exhibits import Exhibit
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.regular.conversions import split_words
from grader.theory.regular.machines import DFA
from grader.theory.regular.state_names import names_of
from grader.theory.regular.subset_construction import FrozenSubsets, determinize

_States = frozenset[int]


class _Subsets(Construction[_States]):
    """A set that was not closed may be worked on as it stands, or closed first."""

    task = "Apply the subset construction to this NFA."
    naming = "its set of given states, as in `{q0,q1}`"
    omissions = "`∅` and unreachable sets may be left out."
    hints = Hints(
        start="it holds every start state, and all that empty moves lead to from them",
        move="take the symbol's moves from every state of the set, and then any empty moves",
        accepting="a set accepts when at least one of its states does",
    )

    def __init__(self, givens: list[Given], spec: BuildingSpec) -> None:
        self._nfa = nfa = givens[0].nfa
        self._split = split_words(nfa)
        self._sets, self._given = FrozenSubsets(self._split), GivenStates(nfa.states)
        # The states inside a move that reads a word have whatever names the student gave them.
        self._hidden = frozenset(range(len(nfa.states), len(self._split.states)))
        self.start = self._sets.start

    def build(self) -> DFA:
        return determinize(self._nfa, Budget(SEARCH_STEPS))

    def worked_steps(self) -> Iterator[Exhibit]:
        return subset_steps(self._nfa)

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


KIND = Kind(
    BuildingSpec, PUBLIC_KEYS, partial(TableQuestion, construction_on=_Subsets, given_count=1)
)
