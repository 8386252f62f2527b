"""What keeps a language from being evidently regular."""

from __future__ import annotations

from collections.abc import Iterable
from enum import Enum, auto

from grader.theory.regular.counters.polynomials import Counter


class Cause(Enum):
    REPEATED = auto()
    """A variable stands in two places, as in aⁿbⁿ."""
    EXPONENT = auto()
    """An exponent is not a sum of multiples of variables, as in `a^{n^2}`."""
    NESTED = auto()
    """What is repeated varies too, as in (aⁿb)ᵐ or wⁿ."""
    COMPARED = auto()
    """The condition weighs one counter against another, as in n ≤ m."""
    OPERATION = auto()
    """The condition does something that no rule here covers, as in 2ⁿ > 5."""


class Obstacle(Exception):
    """It may go away if one of its variables has only a few values, which can be listed."""

    def __init__(self, cause: Cause, counters: Iterable[Counter], sign: str = "") -> None:
        super().__init__(cause)
        self.cause = cause
        self.counters = sorted(set(counters))
        self.sign = sign
        """The operation, if that is the cause."""

    @property
    def variables(self) -> list[str]:
        return sorted({counter.variable for counter in self.counters})
