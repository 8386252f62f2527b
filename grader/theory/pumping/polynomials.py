"""Polynomials in one unknown t, with whole coefficients, and where their signs can change.

>>> square = Polynomial((0, 1)) * Polynomial((0, 1))
>>> sorted((square - Polynomial((1000,))).turning_points())
[0, 1, 31, 32]
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise, zip_longest


@dataclass(frozen=True)
class Polynomial:
    coefficients: tuple[int, ...]
    """Of 1, t, t² and so on."""

    @property
    def degree(self) -> int:
        powers = (power for power, coefficient in enumerate(self.coefficients) if coefficient != 0)
        return max(powers, default=0)

    def at(self, t: int) -> int:
        value = 0
        for coefficient in reversed(self.coefficients):
            value = value * t + coefficient
        return value

    def __add__(self, other: Polynomial) -> Polynomial:
        pairs = zip_longest(self.coefficients, other.coefficients, fillvalue=0)
        return Polynomial(tuple(own + others for own, others in pairs))

    def __sub__(self, other: Polynomial) -> Polynomial:
        return self + other * Polynomial((-1,))

    def __mul__(self, other: Polynomial) -> Polynomial:
        coefficients = [0] * (len(self.coefficients) + len(other.coefficients) - 1)
        for own_power, own in enumerate(self.coefficients):
            for others_power, others in enumerate(other.coefficients):
                coefficients[own_power + others_power] += own * others
        return Polynomial(tuple(coefficients))

    def turning_points(self) -> set[int]:
        """Return some t ≥ 0, such that at any other the sign is as at the last of them before it.

        They are 0, and the whole numbers on both sides of each root. Between the turning points of
        its derivative a polynomial only rises or only falls, so a binary search finds the roots.
        """
        if self.degree == 0:
            return {0}
        if self.degree == 1:
            root = -self.coefficients[0] // self.coefficients[1]
            return {0, root, root + 1} if root >= 0 else {0}
        derivative = [power * coefficient for power, coefficient in enumerate(self.coefficients)]
        bends = Polynomial(tuple(derivative[1:])).turning_points()
        past_every_root = 2 + max(map(abs, self.coefficients))  # Cauchy's bound
        points = set(bends)
        for low, high in pairwise(sorted({*bends, past_every_root})):
            while self._sign(low) != self._sign(high):  # twice, if it passes through 0 exactly
                low = self._first_with_another_sign(low, high)
                points |= {low - 1, low}
        return points

    def _sign(self, t: int) -> int:
        return max(-1, min(1, self.at(t)))

    def _first_with_another_sign(self, low: int, high: int) -> int:
        sign = self._sign(low)
        while high - low > 1:
            middle = (low + high) // 2
            if self._sign(middle) == sign:
                low = middle
            else:
                high = middle
        return high
