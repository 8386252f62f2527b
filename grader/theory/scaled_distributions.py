"""The distributions of a probabilistic automaton after many words at once, in whole numbers.

Adding fractions is slow, as each sum is put in lowest terms. So every chance is multiplied by a
common denominator, and the distributions after words of one length share theirs. With the chances
1/4 and 3/4, the matrices hold 1 and 3, and after two symbols 7/16 is kept as 7.

The numbers are stored state by state, so that one pass over a list moves all the words along one
arrow of the automaton.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from math import ceil, gcd, lcm
from operator import add
from typing import NamedTuple

_Rows = Sequence[Sequence[Fraction]]


class Distributions(NamedTuple):
    masses: list[list[int]]
    """`masses[state][i]` over the denominator is the state's chance after word number `i`."""
    denominator: int

    def in_lowest_terms(self) -> Iterator[tuple[int, ...]]:
        """Yield each word's distribution as a ratio: 1/4 and 3/4 give (1, 3) at any length."""
        for masses in zip(*self.masses):
            divisor = gcd(*masses)
            yield tuple(mass // divisor for mass in masses)

    def only(self, words: Sequence[int]) -> Distributions:
        """Keep the words with these numbers."""
        masses = [[of_state[word] for word in words] for of_state in self.masses]
        return Distributions(masses, self.denominator)

    def totals(self, states: Iterable[int]) -> list[int]:
        """Return for each word the chance of these states, without the denominator."""
        totals = [0] * len(self.masses[0])
        for state in states:
            totals = list(map(add, totals, self.masses[state]))
        return totals

    def reach(self, states: Iterable[int], threshold: Fraction | None) -> list[bool]:
        """Say for each word whether the chance of these states is at least the threshold."""
        if threshold is None:
            return [False] * len(self.masses[0])
        least = ceil(threshold * self.denominator)
        return [total >= least for total in self.totals(states)]


def only_distribution(chances: Sequence[Fraction]) -> Distributions:
    """Return the distributions of one word."""
    denominator = lcm(*(chance.denominator for chance in chances))
    return Distributions([[int(chance * denominator)] for chance in chances], denominator)


class ScaledMatrices:
    """An automaton's matrices, one for each symbol, in whole numbers."""

    def __init__(self, matrices: Sequence[_Rows]) -> None:
        chances = (chance for matrix in matrices for row in matrix for chance in row)
        self._denominator = lcm(*(chance.denominator for chance in chances))
        self._arrows = [[self._arrows_of(row) for row in matrix] for matrix in matrices]
        """For each symbol and state, the states that it may lead to, each with its weight."""

    def _arrows_of(self, row: Sequence[Fraction]) -> list[tuple[int, int]]:
        weights = (int(chance * self._denominator) for chance in row)
        return [(target, weight) for target, weight in enumerate(weights) if weight]

    def after(self, before: Distributions, symbols: Sequence[int]) -> Distributions:
        """Extend each word by each of the symbols. With a and b, the order is ua, ub, va, vb."""
        words = len(before.masses[0])
        masses = [[0] * (words * len(symbols)) for _ in before.masses]
        for place, symbol in enumerate(symbols):
            for target, arrived in self._arrivals(before, symbol).items():
                masses[target][place :: len(symbols)] = arrived
        return Distributions(masses, before.denominator * self._denominator)

    def _arrivals(self, before: Distributions, symbol: int) -> dict[int, list[int]]:
        """Return the masses after one more symbol, for the states that get any."""
        arrived: dict[int, list[int]] = {}
        for leaving, arrows in zip(before.masses, self._arrows[symbol]):
            if not any(leaving):
                continue
            for target, weight in arrows:
                if target in arrived:
                    pairs = zip(arrived[target], leaving)
                    arrived[target] = [total + weight * mass for total, mass in pairs]
                else:
                    arrived[target] = [weight * mass for mass in leaving]
        return arrived
