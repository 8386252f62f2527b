"""Polynomials in counters, which stand for whole numbers that are never negative.

>>> n = Polynomial.of(Counter("n"))
>>> (n * n).shifted(Counter("n"), 1) == n * n + n + n + Polynomial.of(1)
True
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from math import comb, lcm
from typing import NamedTuple


class Counter(NamedTuple):
    """A number variable, or with a symbol, how often a word variable holds that symbol."""

    variable: str
    symbol: str = ""


Number = int | Fraction
Monomial = tuple[Counter, ...]
"""A product of counters, in order. So n²m is (m, n, n), and 1 is ()."""


@dataclass(frozen=True)
class Polynomial:
    """It has one form, so equal polynomials compare equal. Build it by `of` and `summing`."""

    constant: Number = 0
    terms: tuple[tuple[Monomial, Number], ...] = ()
    """The other monomials, in order, each with its coefficient. None of those is 0."""

    @staticmethod
    def of(value: Number | Counter) -> Polynomial:
        if isinstance(value, Counter):
            return Polynomial(0, (((value,), 1),))
        return Polynomial.summing([((), value)])

    @staticmethod
    def summing(terms: Iterable[tuple[Monomial, Number]]) -> Polynomial:
        totals: dict[Monomial, Number] = {}
        for monomial, coefficient in terms:
            total = totals.get(monomial, 0) + coefficient
            totals[monomial] = total.numerator if total.denominator == 1 else total
        constant = totals.pop((), 0)
        return Polynomial(constant, tuple(sorted(term for term in totals.items() if term[1] != 0)))

    @property
    def all_terms(self) -> tuple[tuple[Monomial, Number], ...]:
        return (((), self.constant), *self.terms)

    @property
    def counters(self) -> list[Counter]:
        return sorted({counter for monomial, _ in self.terms for counter in monomial})

    @property
    def denominator(self) -> int:
        """The least factor that makes every coefficient whole."""
        return lcm(*(coefficient.denominator for _, coefficient in self.all_terms))

    @property
    def never_falls(self) -> bool:
        """Whether no counter has a negative coefficient."""
        return all(coefficient > 0 for _, coefficient in self.terms)

    @property
    def never_rises(self) -> bool:
        return all(coefficient < 0 for _, coefficient in self.terms)

    def __add__(self, other: Polynomial) -> Polynomial:
        return Polynomial.summing(self.all_terms + other.all_terms)

    def __sub__(self, other: Polynomial) -> Polynomial:
        return self + other.scaled(-1)

    def __mul__(self, other: Polynomial) -> Polynomial:
        return Polynomial.summing(
            (tuple(sorted(one + another)), first * second)
            for one, first in self.all_terms
            for another, second in other.all_terms
        )

    def scaled(self, factor: Number) -> Polynomial:
        return Polynomial.summing((monomial, c * factor) for monomial, c in self.all_terms)

    def shifted(self, counter: Counter, amount: int) -> Polynomial:
        """Put `counter + amount` in the place of the counter, by the binomial theorem."""
        terms = []
        for monomial, coefficient in self.all_terms:
            power = monomial.count(counter)
            fewer = list(monomial)
            terms.append((monomial, coefficient))
            for lost in range(1, power + 1):
                fewer.remove(counter)
                terms.append((tuple(fewer), coefficient * comb(power, lost) * amount**lost))
        return Polynomial.summing(terms)

    def at_zero(self, counter: Counter) -> Polynomial:
        """Put 0 in the place of the counter."""
        kept = tuple((monomial, c) for monomial, c in self.terms if counter not in monomial)
        return Polynomial(self.constant, kept)
