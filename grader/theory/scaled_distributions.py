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
from math import ceil, lcm
from typing import NamedTuple

_Rows = Sequence[Sequence[Fraction]]


class Distributions(NamedTuple):
    masses: list[list[int]]
    """`masses[state][i]` over the denominator is the state's chance after word number `i`."""
    denominator: int

    def numerators(self) -> Iterator[tuple[int, ...]]:
        """Yield each word's distribution, without the denominator."""
        return zip(*self.masses)

    def fractions(self) -> Iterator[tuple[Fraction, ...]]:
        """Yield each word's distribution."""
        for numerators in self.numerators():
            yield tuple(Fraction(mass, self.denominator) for mass in numerators)

    def only(self, words: Sequence[int]) -> Distributions:
        """Keep the words with these numbers."""
        masses = [[of_state[word] for word in words] for of_state in self.masses]
        return Distributions(masses, self.denominator)

    def reach(self, states: Iterable[int], threshold: Fraction | None) -> list[bool]:
        """Say for each word whether the chance of these states is at least the threshold."""
        totals = [0] * len(self.masses[0])
        if threshold is None:
            return [False] * len(totals)
        for state in states:
            totals = [total + mass for total, mass in zip(totals, self.masses[state])]
        least = ceil(threshold * self.denominator)
        return [total >= least for total in totals]


def only_distribution(chances: Sequence[Fraction]) -> Distributions:
    """Return the distributions of one word."""
    denominator = lcm(*(chance.denominator for chance in chances))
    return Distributions([[int(chance * denominator)] for chance in chances], denominator)


class ScaledMatrices:
    """An automaton's matrices, one for each symbol, in whole numbers."""

    def __init__(self, matrices: Sequence[_Rows]) -> None:
        chances = (chance for matrix in matrices for row in matrix for chance in row)
        self._denominator = lcm(*(chance.denominator for chance in chances))
        self._arrows = [
            [
                (source, int(chance * self._denominator), target)
                for source, row in enumerate(matrix)
                for target, chance in enumerate(row)
                if chance
            ]
            for matrix in matrices
        ]

    def after(self, before: Distributions, symbols: Sequence[int]) -> Distributions:
        """Extend each word by each of the symbols. With a and b, the order is ua, ub, va, vb."""
        words = len(before.masses[0])
        masses = [[0] * (words * len(symbols)) for _ in before.masses]
        for place, symbol in enumerate(symbols):
            arrived = [[0] * words for _ in before.masses]
            for source, weight, target in self._arrows[symbol]:
                pairs = zip(arrived[target], before.masses[source])
                arrived[target] = [total + weight * mass for total, mass in pairs]
            for of_state, with_symbol in zip(masses, arrived):
                of_state[place :: len(symbols)] = with_symbol
        return Distributions(masses, before.denominator * self._denominator)
