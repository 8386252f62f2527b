"""The DFA of an NFA's sets of states, worked out only where a search goes.

That DFA can have 2ⁿ states (Rabin and Scott, 1959), but many questions are settled after a look at
a few. `Subsets` is what a search needs for that: the start set, and a way to step from any set.

A set has one of two forms. An integer bitset is fastest, but a table of them takes memory quadratic
in the number of states, so large machines use frozensets. Both have `|`, `&`, a hash and a truth
value, and the searches are written once for both. The bitset form is here; the plainer one, which
is the one to read first, is `subset_construction.FrozenSubsets`.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from typing import Generic, TypeVar

from grader.theory.bitsets import bits, by_bytes, image, mask_of, union
from grader.theory.budget import Budget
from grader.theory.regular.machines import NFA
from grader.theory.regular.state_names import DEAD
from grader.theory.search import Rows, crawl, in_rows
from grader.theory.words import Word

StateSet = TypeVar("StateSet", int, frozenset[int])

# Tables by bytes pay for themselves only on sets larger than this, in a search longer than this.
_FEW_STATES = 4
_FEW_SETS = 256


class Subsets(ABC, Generic[StateSet]):
    """A machine seen as the DFA of its ε-closed sets of states."""

    start: StateSet
    final: StateSet
    """The accepting states. A set accepts if it has any of them: `states & final`."""
    empty: StateSet
    name: Callable[[int], str]
    """Gives the name of one state of the machine."""

    @abstractmethod
    def step(self, states: StateSet, budget: Budget) -> Sequence[StateSet]:
        """Return the set after each symbol."""

    @abstractmethod
    def members(self, states: StateSet) -> Iterable[int]:
        """Return the states in a set."""

    @abstractmethod
    def of(self, states: Iterable[int]) -> StateSet:
        """Return the set of just these states, without closing it."""

    def reachable(self, budget: Budget) -> tuple[list[StateSet], Rows]:
        """Number the sets that the start reaches, as `crawl` does."""
        return crawl(self.start, lambda states: self.step(states, budget), budget)

    def set_name(self, states: StateSet) -> str:
        """Return a set as it is written, such as `{q0,q2}`."""
        names = ",".join(map(self.name, sorted(self.members(states))))
        return "{" + names + "}" if states else DEAD


class Packed(Subsets[int]):
    """Sets as bitsets, with all the successors of a state packed into one integer, its row.

    A step ORs together the rows of the set's members, which serves every symbol at once. Then each
    symbol's cut, a shift and a mask, takes out its own part. With three states, the row 0b100_011
    says that the first symbol leads to {0, 1} and the second to {2}; the cuts are (0, 0b111) and
    (3, 0b111).
    """

    empty = 0

    def __init__(
        self,
        start: int,
        final: int,
        rows: list[int],
        cuts: list[tuple[int, int]],
        name: Callable[[int], str] = str,
    ) -> None:
        self.start, self.final, self.name = start, final, name
        self._rows, self._cuts = rows, cuts

    def step(self, states: int, budget: Budget) -> list[int]:
        budget.spend(states.bit_count())
        packed = image(self._rows, states)
        return [packed >> shift & mask for shift, mask in self._cuts]

    def reachable(self, budget: Budget) -> tuple[list[int], Rows]:
        """Do what `crawl` and `step` would, at the same cost in steps, but in one faster loop."""
        numbers = {self.start: 0}
        sets = [self.start]
        table = []
        rows, cuts, steps_left = self._rows, self._cuts, budget.left
        for states in sets:
            size = states.bit_count()
            steps_left -= size + len(cuts) + 1
            if steps_left < 0:
                break  # and the budget raises its error below
            if size > _FEW_STATES and len(sets) > _FEW_SETS:
                packed = union(self._rows_by_byte(states))
            else:
                packed = 0
                while states:
                    highest = states.bit_length() - 1
                    packed |= rows[highest]
                    states ^= 1 << highest
            for shift, mask in cuts:
                after = packed >> shift & mask
                if after not in numbers:
                    numbers[after] = len(sets)
                    sets.append(after)
                table.append(numbers[after])
        budget.spend(budget.left - steps_left)
        return sets, in_rows(table, len(cuts))

    @cached_property
    def _rows_by_byte(self) -> Callable[[int], Iterator[int]]:
        """Gives, for each byte of a set, the OR of its states' rows."""
        rows = self._rows

        def union_of_rows(states: Iterable[int]) -> int:
            return union(rows[state] for state in states)

        return by_bytes(len(rows), union_of_rows)

    @cached_property
    def _names_by_byte(self) -> Callable[[int], Iterator[str]]:
        """Gives, for each byte of a set, its states' names, each after a comma."""
        name = self.name

        def listed(states: Iterable[int]) -> str:
            return "".join(f",{name(state)}" for state in states)

        return by_bytes(len(self._rows), listed)

    def set_name(self, states: int) -> str:
        if not states:
            return DEAD
        names = "".join(self._names_by_byte(states))
        return "{" + names.removeprefix(",") + "}"

    def members(self, states: int) -> Iterable[int]:
        return bits(states)

    def of(self, states: Iterable[int]) -> int:
        return mask_of(states)


def pack(nfa: NFA) -> Packed:
    """Return the bitset form of an NFA whose moves read at most one symbol.

    Rows hold the ε-closures of the moves' targets, so a step never has to follow an empty move.
    """
    size = len(nfa.states)
    shifts: dict[Word, int] = {(symbol,): index * size for index, symbol in enumerate(nfa.alphabet)}
    closure_of = _closure_bitsets(nfa)
    rows = [0] * size
    for source, label, target in nfa.moves:
        if label:
            rows[source] |= closure_of[target] << shifts[label]
    start = 0
    for state in nfa.starts:
        start |= closure_of[state]
    every_state = (1 << size) - 1
    cuts = [(shift, every_state) for shift in shifts.values()]
    return Packed(start, mask_of(nfa.accepting), rows, cuts, nfa.states.__getitem__)


def _closure_bitsets(nfa: NFA) -> list[int]:
    """Return each state's ε-closure as a bitset.

    Unlike `epsilon_closure.closures`, a search that meets a state whose closure is known takes
    that closure whole. Empty moves mostly lead to later states, so those are done first.
    """
    size = len(nfa.states)
    empty_targets = [0] * size
    for source, label, target in nfa.moves:
        if not label:
            empty_targets[source] |= 1 << target
    closure_of = [0] * size  # 0 until it is known
    for state in reversed(range(size)):
        seen = 1 << state
        waiting = empty_targets[state] & ~seen
        while waiting:
            other = waiting.bit_length() - 1
            seen |= closure_of[other] or 1 << other
            waiting = (waiting | empty_targets[other]) & ~seen
        closure_of[state] = seen
    return closure_of
