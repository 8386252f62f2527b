"""The product of two DFAs."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Annotated, Literal, NamedTuple

from grader.exercises.building import PUBLIC_KEYS, BuildingSpec
from grader.exercises.dfa_tables import Construction, Hints
from grader.exercises.given import Given
from grader.exercises.table_question import TableQuestion
from grader.grading.question import Kind
from grader.models.regular.show import figure
from grader.models.regular.worked_steps import move_grid
from grader.reading.notation.given_states import GivenStates, as_pairs
from grader.reading.notation.state_sets import members
from grader.reading.yaml.spec import Lowered
from grader.results.exhibits import Exhibit
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.regular.closure_properties import reachable_pairs
from grader.theory.regular.conversions import complete, to_nfa
from grader.theory.regular.machines import DFA, NFA
from grader.theory.regular.state_names import DEAD
from grader.theory.search import reach

_Pair = tuple[int, int]


class _Operation(NamedTuple):
    accepts: Callable[[bool, bool], bool]
    in_words: str
    """Completes "a pair accepts when ..."."""


_OPERATIONS = {
    "union": _Operation(lambda a, b: a or b, "at least one of its states does"),
    "intersection": _Operation(lambda a, b: a and b, "both of its states do"),
    "difference": _Operation(
        lambda a, b: a and not b, "its first state does and its second does not"
    ),
    "symmetric_difference": _Operation(lambda a, b: a != b, "exactly one of its states does"),
}


class ProductSpec(BuildingSpec):
    operation: Annotated[
        Literal["union", "intersection", "difference", "symmetric_difference"], Lowered
    ]


class _Factor:
    """One of the two givens, with a last, dead state even if no move is missing."""

    def __init__(self, drawn: NFA) -> None:
        self.dfa = complete(replace(drawn, states=(*drawn.states, DEAD)))
        self.dead = len(self.dfa.rows) - 1
        self.is_partial = len(drawn.moves) < len(drawn.states) * len(drawn.alphabet)
        self.names = GivenStates(drawn.states)

    def state(self, text: str) -> int | None:
        return self.dead if text and self.names.is_nothing(text) else self.names.one(text)

    def verdicts_ahead(self, state: int) -> set[bool]:
        return {self.dfa.accepting[later] for later in reach([state], self.dfa.rows)}


class _Pairs(Construction[_Pair]):
    naming = "its pair of given states, as in `(p,q)`"
    omissions = "A missing move leads to `∅`."

    def __init__(self, givens: list[Given], spec: ProductSpec) -> None:
        for given in givens:
            given.require_dfa(spec.line)
        self.task = f"Build the product DFA for the {spec.operation.replace('_', ' ')} of A and B."
        self._left, self._right = (_Factor(given.nfa) for given in givens)
        self._operation = _OPERATIONS[spec.operation]
        self._trap = self._left.dead, self._right.dead
        self.start = self._left.dfa.start, self._right.dfa.start
        self.hints = Hints(
            start="it pairs the two start states",
            move="move both machines on the symbol",
            accepting=f"a pair accepts when {self._operation.in_words}",
        )

    def build(self) -> DFA:
        states, rows = reachable_pairs(self._left.dfa, self._right.dfa, Budget(SEARCH_STEPS))
        accepting = tuple(self.accepts(pair)[0] for pair in states)
        return DFA(self._left.dfa.alphabet, 0, accepting, rows, lambda n: self.name(states[n]))

    def worked_steps(self) -> Iterator[Exhibit]:
        dfa, note = self.build(), f"Both machines move at once, and {self.hints.accepting}."
        yield move_grid("The reachable pairs", dfa, note)
        yield figure("solution", "The construction", to_nfa(dfa))

    def value(self, name: str) -> _Pair | None:
        left, right = self._left, self._right
        if left.names.is_nothing(name) and right.names.is_nothing(name):
            return self._trap
        in_order = as_pairs(name)
        swapped = [(second, first) for first, second in in_order]
        for first_name, second_name in in_order + swapped:
            first, second = left.state(first_name), right.state(second_name)
            if first is not None and second is not None:
                return first, second
        return self._with_own_dead_state(name)

    def _with_own_dead_state(self, name: str) -> _Pair | None:
        """A student may add a dead state, under any name, to a given that lacks a move."""
        parts = members(name)
        if len(parts) != 2:
            return None
        first, second = self._left.state(parts[0]), self._right.state(parts[1])
        if first is None and second is not None and self._left.is_partial:
            return self._left.dead, second
        if second is None and first is not None and self._right.is_partial:
            return first, self._right.dead
        return None

    def name(self, value: _Pair) -> str:
        first, second = value
        return f"({self._left.dfa.states[first]},{self._right.dfa.states[second]})"

    def after(self, value: _Pair, symbol: str) -> list[_Pair]:
        """One trap may stand for all the pairs that are optional."""
        (first, second), column = value, self._left.dfa.alphabet.index(symbol)
        pair = self._left.dfa.rows[first][column], self._right.dfa.rows[second][column]
        return [pair, self._trap] if self.is_optional(pair) else [pair]

    def accepts(self, value: _Pair) -> list[bool]:
        first, second = value
        verdicts = self._left.dfa.accepting[first], self._right.dfa.accepting[second]
        return [self._operation.accepts(*verdicts)]

    def needs_method(self, value: _Pair, symbol: str | None) -> bool:
        return not self.is_optional(value)

    def is_optional(self, value: _Pair) -> bool:
        """A pair that holds `∅` and can never accept."""
        first, second = value
        if first != self._left.dead and second != self._right.dead:
            return False
        return not any(
            self._operation.accepts(one, other)
            for one in self._left.verdicts_ahead(first)
            for other in self._right.verdicts_ahead(second)
        )


KIND = Kind(
    ProductSpec,
    (*PUBLIC_KEYS, "operation"),
    partial(TableQuestion, construction_on=_Pairs, given_count=2),
)
