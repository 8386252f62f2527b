"""The subset construction."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from grader.feedback.worked import subset_steps
from grader.questions.constructions.building import BuildingSpec
from grader.questions.constructions.state_names import Reader
from grader.questions.constructions.tables import TableQuestion
from grader.results.exhibits import Exhibit
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.regular.conversions import split_words
from grader.theory.regular.machines import DFA
from grader.theory.regular.state_names import names_of
from grader.theory.regular.subset_construction import Sparse, determinize


class SubsetQuestion(TableQuestion[BuildingSpec, frozenset[int]]):
    NAMES = "its set of given states, as in `{q0,q1}`"
    HINTS = (
        "it holds every start state, and all that empty moves lead to from them",
        "take the symbol's moves from every state of the set, and then any empty moves",
        "a set accepts when at least one of its states does",
    )

    def task(self) -> str:
        return "Apply the subset construction to this NFA."

    def rules(self) -> list[str]:
        rule = (
            f"Name or label each state by {self.NAMES}. `∅` and unreachable sets may be left out."
        )
        return [rule, *super().rules()]

    def construct(self) -> DFA:
        self._split = split_words(self.given.nfa)
        self._sets, self._reader = Sparse(self._split), Reader(self.given.nfa.states)
        self._hidden = frozenset(range(len(self.given.nfa.states), len(self._split.states)))
        self.first = self._sets.start
        return determinize(self.given.nfa, Budget(SEARCH_STEPS))

    def value(self, name: str) -> frozenset[int] | None:
        """States inside a move that reads a word have whatever names the student gave them."""
        if self._hidden:
            name = ",".join(part for part in name.strip("{}").split(",") if "·" not in part)
        states, strays = self._reader.several(name)
        return None if strays and not self._hidden else frozenset(states)

    def dodges(self, values: Collection[frozenset[int]]) -> bool:
        return all(len(value) < 2 for value in values)

    def completed(self, named: frozenset[int], expected: frozenset[int]) -> frozenset[int]:
        return named | expected & self._hidden

    def after(self, value: frozenset[int], symbol: str) -> list[frozenset[int]]:
        return [self._sets.after(states, symbol) for states in (value, self._sets.closure(value))]

    def accepts(self, value: frozenset[int]) -> list[bool]:
        return [bool(states & self._sets.final) for states in (value, self._sets.closure(value))]

    def optional(self, value: frozenset[int]) -> bool:
        return not value

    def show(self, value: frozenset[int]) -> str:
        return names_of(self._split, value)

    def worked_solution(self) -> Iterator[Exhibit]:
        return subset_steps(self.given.nfa)
