"""Finding a short formula that holds for some examples, and for none of the others.

Examples are numbered, and a *test* is the bitset of those that pass it. A formula is a decision
list (Rivest, 1987): each test is joined by "and" or "or" to all that follows it. Here the examples
are the numbers 0 to 5, and the tests are "even", "small" and "five":

    >>> even, small, five = 0b010101, 0b000111, 0b100000
    >>> separator = Separator([even, small, five], costs=[1, 1, 1], size=6)
    >>> found = separator.separating(inside=0b100101, outside=0b011010, most=3)
    >>> [(step.test, step.joint) for step in found.steps]
    [(2, 'or'), (1, 'and'), (0, None)]

That is "five, or small and even". A test can stand before "or" only if no outside example passes
it, and before "and" only if every inside example does. The search follows just the most promising
of those, so it can miss a long formula. It never returns one that misjudges an example.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from heapq import nlargest
from math import ceil, inf, sqrt
from typing import Literal, NamedTuple

from grader.theory.bitsets import union

Joint = Literal["and", "or"]

_FIRST_OF_A_PAIR = 4
"""How many tests are tried as the first of two, for each joint."""
_NARROWINGS = 4
"""How many first tests are followed in the search for a part."""
_POLLED = 9
"""How many examples are asked which tests are worth counting on all of them."""
_SHARE_WORTH_A_UNIT_OF_COST = 0.03
_MOST_PARTS = 3
HALF = 0.5
_ALL = -1


class Step(NamedTuple):
    test: int
    joint: Joint | None
    """How it is joined to the steps after it. None for the last."""


class Formula(NamedTuple):
    steps: tuple[Step, ...]
    met: int
    """The examples for which it holds."""
    cost: float

    def share_of(self, examples: int) -> float:
        return (self.met & examples).bit_count() / examples.bit_count()


class _Columns(dict[int, int]):
    """For each example, the tests that it passes, as a bitset whose highest bit is the first test.

    The tests are written as the rows of a table, and a column is read when it is first needed.
    """

    def __init__(self, tests: Sequence[int], size: int) -> None:
        self._size = size
        self._table = "".join([f"{passing:0{size}b}" for passing in tests])

    def __missing__(self, example: int) -> int:
        column = self[example] = int(self._table[self._size - 1 - example :: self._size], 2)
        return column


class Separator:
    """The tests come cheapest first, and `size` is the number of examples."""

    def __init__(self, tests: Sequence[int], costs: Sequence[float], size: int) -> None:
        self._passing, self._costs = tests, costs
        self._cheap = costs[len(costs) // 10]
        """A tenth of the tests cost no more than this."""
        self._failing = [((1 << size) - 1) ^ passing for passing in tests]
        self._passed_by = _Columns(tests, size)

    def _fitting(self, inside: int, outside: int, among: int = _ALL) -> Iterator[int]:
        """Yield the tests that every inside example passes and no outside one, cheapest first.

        An example that refutes one test rules out all the others that it refutes. So only a few of
        the tests that do not fit are ever tried.
        """
        passing, failing, passed_by = self._passing, self._failing, self._passed_by
        count = len(passing)
        left = among & ((1 << count) - 1)
        while left:
            test = count - left.bit_length()
            if missed := inside & failing[test]:
                left &= passed_by[missed.bit_length() - 1]
            elif let_in := outside & passing[test]:
                left ^= left & passed_by[let_in.bit_length() - 1]
            else:
                yield test
                left ^= 1 << (count - 1 - test)

    def separating(self, inside: int, outside: int, most: int) -> Formula | None:
        """Return a formula of at most `most` tests that holds inside, and never outside.

        One with more tests is only looked for while it could well be cheaper.
        """
        best = None
        for length in range(1, most + 1):
            if best and best.cost <= length * self._cheap:
                break
            found = self._of_length(inside, outside, length)
            if found and (best is None or found.cost < best.cost):
                best = found
        return best

    def _of_length(self, inside: int, outside: int, length: int) -> Formula | None:
        if length == 1:
            test = next(self._fitting(inside, outside), None)
            return None if test is None else self._alone(test)
        found = []
        for example in _to_settle_first(inside, length):
            sufficient = self._fitting(example, outside)
            for test in _settling_most(sufficient, self._passing, inside, length):
                if rest := self._of_length(inside & self._failing[test], outside, length - 1):
                    found.append(self._join(test, "or", rest))
        for example in _to_settle_first(outside, length):
            necessary = self._fitting(inside, example)
            for test in _settling_most(necessary, self._failing, outside, length):
                if rest := self._of_length(inside, outside & self._passing[test], length - 1):
                    found.append(self._join(test, "and", rest))
        return min(found, key=lambda formula: formula.cost, default=None)

    def best_parts(
        self, inside: int, outside: int, smallest_share: float, highest_cost: float = inf
    ) -> list[Formula]:
        """Return a few formulas that hold for much of the inside and never outside, best first.

        Any that holds for most of the inside is better than all that do not.
        """

        def merit(formula: Formula) -> tuple[bool, float]:
            share = formula.share_of(inside)
            return share >= HALF, share - _SHARE_WORTH_A_UNIT_OF_COST * formula.cost

        cheap = (one for one in self._parts(inside, outside) if one.cost <= highest_cost)
        broad = [one for one in cheap if one.share_of(inside) >= smallest_share]
        return nlargest(_MOST_PARTS, broad, key=merit)

    def _parts(self, inside: int, outside: int) -> Iterator[Formula]:
        if first := self._broadest(inside, outside):
            yield first
            if second := self._broadest(inside & ~first.met, outside):
                yield self._join(first.steps[0].test, "or", second)
        for test in self._most_telling(inside, outside):
            passing = self._passing[test]
            if second := self._broadest(inside & passing, outside & passing):
                yield self._join(test, "and", second)

    def _broadest(self, inside: int, outside: int) -> Formula | None:
        """Return the test that most inside examples pass, of those that no outside one does."""
        best, most_passing = None, 0
        promising = union(map(self._passed_by.__getitem__, _spread(inside, _POLLED)))
        for test in self._fitting(0, outside, promising):
            if (passing := (inside & self._passing[test]).bit_count()) > most_passing:
                best, most_passing = test, passing
        return None if best is None else self._alone(best)

    def _most_telling(self, inside: int, outside: int) -> list[int]:
        """Return the tests that keep much of the inside, and little of the outside."""
        all_inside, all_outside = inside.bit_count(), outside.bit_count() or 1

        def merit(test: int) -> float:
            kept = (inside & self._passing[test]).bit_count() / all_inside
            let_in = (outside & self._passing[test]).bit_count() / all_outside
            return kept * sqrt(1 - let_in)

        keeping = [self._passed_by[example] for example in _spread(inside, _POLLED)]
        dropping = [~self._passed_by[example] for example in _spread(outside, _POLLED)]
        promising = _in_a_third_of(keeping) & _in_a_third_of(dropping)
        return nlargest(_NARROWINGS, self._fitting(0, 0, promising), key=merit)

    def _alone(self, test: int) -> Formula:
        return Formula((Step(test, None),), self._passing[test], self._costs[test])

    def _join(self, test: int, joint: Joint, rest: Formula) -> Formula:
        passing = self._passing[test]
        met = passing & rest.met if joint == "and" else passing | rest.met
        return Formula((Step(test, joint), *rest.steps), met, self._costs[test] + rest.cost)


def _spread(examples: int, most: int) -> list[int]:
    """Return some of the examples, from the last down, about evenly spaced."""
    end = examples.bit_length()
    below = (examples & ((1 << (end * part // most)) - 1) for part in range(most, 0, -1))
    return list(dict.fromkeys([some.bit_length() - 1 for some in below if some]))


def _in_a_third_of(sets: Sequence[int]) -> int:
    """Return the members of at least a third of the bitsets."""
    in_at_least = [_ALL] + [0] * ceil(len(sets) / 3)
    for members in sets:
        for times in reversed(range(1, len(in_at_least))):
            in_at_least[times] |= in_at_least[times - 1] & members
    return in_at_least[-1]


def _to_settle_first(examples: int, length: int) -> list[int]:
    """Return examples, each as a bitset, of which a formula's first test is to settle one.

    Two tests can stand in either order, so any one example will do. In "x, or y and z" the first
    test may settle only a few, so the last, a middle one and the first are tried.
    """
    if not examples:
        return []
    if length == 2:
        return [1 << (examples.bit_length() - 1)]
    first = examples & -examples
    return list(dict.fromkeys([*(1 << example for example in _spread(examples, 2)), first]))


def _settling_most(
    tests: Iterable[int], settled_by: Sequence[int], examples: int, length: int
) -> list[int]:
    most, ranked = _FIRST_OF_A_PAIR if length == 2 else 1, list(tests)
    if len(ranked) > most:
        ranked.sort(key=lambda test: -(settled_by[test] & examples).bit_count())
    return ranked[:most]
