"""The product of two DFAs."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Annotated, Literal

from grader.feedback.worked import move_grid
from grader.questions.constructions.building import BuildingSpec
from grader.questions.constructions.state_names import Reader, splits
from grader.questions.constructions.tables import TableQuestion
from grader.reading.notation.state_sets import members
from grader.reading.yaml.spec import Lowered
from grader.results.exhibits import Exhibit
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.regular.closure_properties import pairs, product
from grader.theory.regular.conversions import complete
from grader.theory.regular.machines import DFA
from grader.theory.regular.state_names import DEAD
from grader.theory.search import reach

_OPERATIONS: dict[str, tuple[Callable[[bool, bool], bool], str]] = {
    "union": (operator.or_, "at least one of its states does"),
    "intersection": (operator.and_, "both of its states do"),
    "difference": (operator.gt, "its first state does and its second does not"),
    "symmetric_difference": (operator.ne, "exactly one of its states does"),
}


class ProductSpec(BuildingSpec):
    operation: Annotated[
        Literal["union", "intersection", "difference", "symmetric_difference"], Lowered
    ]


class ProductQuestion(TableQuestion[ProductSpec, tuple[int, int]]):
    SPEC = ProductSpec
    PUBLIC = ("given", "require", "operation")
    COUNTS = (2,)
    NAMES = "its pair of given states, as in `(p,q)`"

    def task(self) -> str:
        return f"Build the product DFA for the {self.spec.operation.replace('_', ' ')} of A and B."

    def rules(self) -> list[str]:
        rule = f"Name or label each state by {self.NAMES}. A missing move leads to `∅`."
        return [rule, *super().rules()]

    def construct(self) -> DFA:
        for given in self.all_given:
            given.require_dfa(self.spec.line)
        self._accept, rule = _OPERATIONS[self.spec.operation]
        self.HINTS = (
            "it pairs the two start states",
            "move both machines on the symbol",
            f"a pair accepts when {rule}",
        )
        # A last row for the dead state, even where no move is missing.
        nfas = (replace(g.nfa, states=(*g.nfa.states, DEAD)) for g in self.all_given)
        self._left, self._right = left, right = [complete(nfa) for nfa in nfas]
        self._readers = [Reader(given.nfa.states) for given in self.all_given]
        self.first = left.start, right.start
        states = pairs(left, right, Budget(SEARCH_STEPS))[0]
        whole = product(left, right, self._accept, Budget(SEARCH_STEPS))
        return replace(whole, name=lambda state: self.show(states[state]))

    def _side(self, side: int, text: str) -> int | None:
        dead = len((self._left, self._right)[side].rows) - 1
        reader = self._readers[side]
        return dead if text and reader.is_nothing(text) else reader.one(text)

    def value(self, name: str) -> tuple[int, int] | None:
        if all(reader.is_nothing(name) for reader in self._readers):
            return len(self._left.rows) - 1, len(self._right.rows) - 1
        for order in (1, -1):  # the other order, if the name can be read in no other way
            for texts in splits(name):
                first, second = (self._side(side, text) for side, text in enumerate(texts[::order]))
                if first is not None and second is not None:
                    return first, second
        # A partial machine's dead state may have any name.
        sides = [self._side(side, text) for side, text in enumerate(members(name)[:2])]
        if len(members(name)) == 2 and sides.count(None) == 1:
            nfa = self.all_given[sides.index(None)].nfa
            if len(nfa.moves) < len(nfa.states) * len(self.alphabet):
                dead = len((self._left, self._right)[sides.index(None)].rows) - 1
                first, second = (dead if side is None else side for side in sides)
                return first, second
        return None

    def after(self, value: tuple[int, int], symbol: str) -> list[tuple[int, int]]:
        column = self.alphabet.index(symbol)
        pair = self._left.rows[value[0]][column], self._right.rows[value[1]][column]
        trap = len(self._left.rows) - 1, len(self._right.rows) - 1
        if value == trap or not self.optional(pair):
            return [pair]
        return [pair, trap]

    def accepts(self, value: tuple[int, int]) -> list[bool]:
        return [self._accept(self._left.accepting[value[0]], self._right.accepting[value[1]])]

    def optional(self, value: tuple[int, int]) -> bool:
        """A pair that holds `∅` and can never accept."""
        machines = self._left, self._right
        ahead = [
            {dfa.accepting[s] for s in reach([state], dfa.rows)}
            for dfa, state in zip(machines, value)
        ]
        fallen = any(state == len(dfa.rows) - 1 for dfa, state in zip(machines, value))
        return fallen and not any(
            self._accept(one, other) for one in ahead[0] for other in ahead[1]
        )

    def show(self, value: tuple[int, int]) -> str:
        return f"({self._left.states[value[0]]},{self._right.states[value[1]]})"

    def worked_solution(self) -> Iterator[Exhibit]:
        assert isinstance(self.built, DFA)
        yield move_grid(
            "The reachable pairs", self.built, f"Both machines move at once, and {self.HINTS[2]}."
        )
        yield from super().worked_solution()
