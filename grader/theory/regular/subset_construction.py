"""Sets of states, their ε-closures, and the subset construction.

Small machines use integers as bitsets. Those take memory quadratic in the number of states, so
large machines use frozensets. Both have `|`, `&`, a hash and a truth value, and the searches are
written once for both.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, partial, reduce
from operator import or_
from typing import Any, Generic, TypeVar

from grader.theory.bitsets import bits, by_bytes, mask_of
from grader.theory.budget import Budget
from grader.theory.regular.conversions import complete, split_words, to_nfa
from grader.theory.regular.machines import DFA, NFA, Op, Regex, Regular
from grader.theory.regular.state_names import DEAD
from grader.theory.search import Rows, crawl, in_rows, reach
from grader.theory.words import Word

MOST_BITS = 1024
_SYMBOL, _CONCAT, _UNION = Op.SYMBOL, Op.CONCAT, Op.UNION  # an Enum's members are slow to look up
_POSTFIX = {Op.STAR: (True, True), Op.PLUS: (False, True), Op.OPTION: (True, False)}
"""Whether each may be left out, and whether it may repeat."""
T = TypeVar("T", int, frozenset[int])


class Subsets(ABC, Generic[T]):
    """A machine seen as the DFA of its ε-closed sets of states, which is never built whole."""

    start: T
    final: T
    empty: T
    name: Callable[[int], str]

    @abstractmethod
    def step(self, states: T, budget: Budget) -> Sequence[T]:
        """Return the set after each symbol."""

    @abstractmethod
    def members(self, states: T) -> Iterable[int]: ...

    @abstractmethod
    def of(self, states: Iterable[int]) -> T: ...

    def reachable(self, budget: Budget) -> tuple[list[T], Rows]:
        """Number the sets that the start reaches, as `crawl` does."""
        return crawl(self.start, lambda states: self.step(states, budget), budget)

    def set_name(self, states: T) -> str:
        names = ",".join(map(self.name, sorted(self.members(states))))
        return "{" + names + "}" if states else DEAD


def closures(empty_moves: Sequence[int]) -> list[int]:
    """Return each state's ε-closure, given the bitset of targets of its empty moves."""
    closed = [0] * len(empty_moves)
    for state in reversed(range(len(closed))):
        seen = 1 << state
        waiting = empty_moves[state] & ~seen
        while waiting:
            other = waiting.bit_length() - 1
            seen |= closed[other] or 1 << other
            waiting = (waiting | empty_moves[other]) & ~seen
        closed[state] = seen
    return closed


class _Bits(Subsets[int]):
    """Each state's successors under all symbols lie in one integer; a shift and a mask cut out
    those under one symbol."""

    empty = 0

    def __init__(self, start: int, final: int, rows: list[int], cuts: list[tuple[int, int]]):
        self.start, self.final, self._rows, self._cuts = start, final, rows, cuts
        self.name = str

    def step(self, states: int, budget: Budget) -> list[int]:
        budget.spend(states.bit_count())
        rows = self._rows
        packed = 0
        while states:
            top = states.bit_length() - 1
            packed |= rows[top]
            states ^= 1 << top
        return [packed >> shift & mask for shift, mask in self._cuts]

    def reachable(self, budget: Budget) -> tuple[list[int], Rows]:
        """`crawl` and `step` in one loop, which takes large sets a byte at a time."""
        numbers, sets, table = {self.start: 0}, [self.start], []
        rows, cuts, left = self._rows, self._cuts, budget.left
        for states in sets:
            count, packed = states.bit_count(), 0
            left -= count + len(cuts) + 1
            if left < 0:
                break
            if count > 4 and len(sets) > 256:
                packed = reduce(or_, self._unions(states))
            else:
                while states:
                    top = states.bit_length() - 1
                    packed |= rows[top]
                    states ^= 1 << top
            for shift, mask in cuts:
                after = packed >> shift & mask
                if after not in numbers:
                    numbers[after] = len(sets)
                    sets.append(after)
                table.append(numbers[after])
        budget.spend(budget.left - left)
        return sets, in_rows(table, len(cuts))

    @cached_property
    def _unions(self) -> Callable[[int], Iterator[int]]:
        rows = self._rows
        return by_bytes(len(rows), lambda states: reduce(or_, (rows[s] for s in states), 0))

    @cached_property
    def _names(self) -> Callable[[int], Iterator[str]]:
        name = self.name
        return by_bytes(len(self._rows), lambda states: "".join(f",{name(s)}" for s in states))

    def set_name(self, states: int) -> str:
        return f"{{{''.join(self._names(states))[1:]}}}" if states else DEAD

    def members(self, states: int) -> Iterable[int]:
        return bits(states)

    def of(self, states: Iterable[int]) -> int:
        return mask_of(states)


def _pack(nfa: NFA) -> _Bits:
    size = len(nfa.states)
    shifts: dict[Word, int] = {(symbol,): index * size for index, symbol in enumerate(nfa.alphabet)}
    empty_moves = [0] * size
    for source, label, target in nfa.moves:
        if not label:
            empty_moves[source] |= 1 << target
    closed = closures(empty_moves)
    rows = [0] * size
    for source, label, target in nfa.moves:
        if label:
            rows[source] |= closed[target] << shifts[label]
    start = 0
    for state in nfa.starts:
        start |= closed[state]
    cuts = [(shift, (1 << size) - 1) for shift in shifts.values()]
    packed = _Bits(start, mask_of(nfa.accepting), rows, cuts)
    packed.name = nfa.states.__getitem__
    return packed


def _positions(regex: Regex) -> _Bits:
    """Glushkov's (1961) automaton: state 0, then a state for each symbol in the expression."""
    follow = [0]
    masks = dict.fromkeys(regex.alphabet, 0)
    stack: list[tuple[bool, int, int]] = []  # has the empty word, first positions, last positions
    for op, symbols, _, _ in regex.nodes:
        if op is _SYMBOL:
            bit = 1 << len(follow)
            follow.append(0)
            for symbol in symbols:
                masks[symbol] |= bit
            stack.append((False, bit, bit))
            continue
        if op is _CONCAT:
            empty, first, last = stack.pop()
            left_empty, left_first, before = stack[-1]
            both_first = left_first | first if left_empty else left_first
            stack[-1] = left_empty and empty, both_first, before | last if empty else last
        elif op is _UNION:
            empty, first, last = stack.pop()
            left_empty, left_first, left_last = stack[-1]
            stack[-1] = left_empty or empty, left_first | first, left_last | last
            continue
        elif op in _POSTFIX:
            empty, first, last = stack[-1]
            optional, loops = _POSTFIX[op]
            before = last if loops else 0
            stack[-1] = empty or optional, first, last
        else:
            stack.append((op is Op.EMPTY_WORD, 0, 0))
            continue
        while before:
            position = before.bit_length() - 1
            follow[position] |= first
            before ^= 1 << position
    [(empty, follow[0], last)] = stack
    return _Bits(1, last | empty, follow, [(0, mask) for mask in masks.values()])


class Sparse(Subsets[frozenset[int]]):
    """For an NFA of any size whose moves read at most one symbol."""

    empty: frozenset[int] = frozenset()

    def __init__(self, nfa: NFA) -> None:
        self._cells = nfa.cells
        self._alphabet = nfa.alphabet
        self._empty_moves = [nfa.cells.get((state, ()), ()) for state in range(len(nfa.states))]
        self._cost = 1 + len(nfa.moves) // max(1, len(nfa.states))
        self.start = self.closure(nfa.starts)
        self.final = nfa.accepting
        self.name = nfa.states.__getitem__

    def closure(self, states: Iterable[int]) -> frozenset[int]:
        return frozenset(reach(states, self._empty_moves))

    def after(self, states: frozenset[int], symbol: str) -> frozenset[int]:
        cells, label = self._cells, (symbol,)
        return self.closure([t for state in states for t in cells.get((state, label), ())])

    def step(self, states: frozenset[int], budget: Budget) -> list[frozenset[int]]:
        successors = []
        for symbol in self._alphabet:
            successors.append(self.after(states, symbol))
            budget.spend(self._cost * (len(states) + len(successors[-1])))
        return successors

    def members(self, states: frozenset[int]) -> Iterable[int]:
        return states

    def of(self, states: Iterable[int]) -> frozenset[int]:
        return frozenset(states)


def subsets(machine: Regular) -> Subsets[Any]:
    if isinstance(machine, Regex) and len(machine.nodes) <= 2 * MOST_BITS:
        return _positions(machine)
    nfa = split_words(to_nfa(machine))
    return _pack(nfa) if len(nfa.states) <= MOST_BITS else Sparse(nfa)


def determinize(machine: Regular, budget: Budget) -> DFA:
    """The subset construction (Rabin and Scott, 1959), on reachable subsets only.

    Each state is named by its set. Exponential at worst.
    """
    view = subsets(machine)
    (sets, rows), final = view.reachable(budget), view.final
    accepting = tuple([bool(states & final) for states in sets])
    return DFA(machine.alphabet, 0, accepting, rows, partial(_name_in, view, sets))


def _name_in(view: Subsets[T], sets: list[T], state: int) -> str:
    return view.set_name(sets[state])


def to_dfa(machine: Regular, budget: Budget) -> DFA:
    """Return some DFA for the language, spending nothing if the machine already is one."""
    if isinstance(machine, DFA):
        return machine
    if isinstance(machine, NFA) and machine.deterministic:
        return complete(machine)
    return determinize(machine, budget)
