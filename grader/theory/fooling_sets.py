"""Testing a fooling set (Myhill and Nerode), such as the prefixes aⁱ for the language aⁿbⁿ.

The suffix bⁱ tells aⁱ from aʲ whenever i < j, since aⁱbⁱ is in the language and aʲbⁱ is not. So no
two prefixes can lead a DFA to the same state, and no DFA has that many states.

Dropping finitely many prefixes leaves infinitely many. So the claim need only hold from some i on:
for aⁿbⁿ with n ≥ 1 it fails at i = 0, and is still a proof. No test can tell "from some i on" for
certain. This one believes what it finds past the numbers in the problem, as pumping/eventually.py
does: there a single pair that is not told apart refutes the claim.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from math import prod
from typing import NamedTuple

from grader.errors import BudgetError
from grader.theory.budget import Budget
from grader.theory.context_free.set_builder import TooLarge, Undefined
from grader.theory.pumping.constants import Constants
from grader.theory.pumping.game import Membership
from grader.theory.pumping.run_lengths import Runs

SMALL = 8
"""Every i up to this one is tried."""
_NEAR = 6
"""An i is tested only once this many of the next j have been tried with it."""
_STRETCH = 6
"""How many i are tried past the constants, at the least."""
_LONGEST_STRETCH = 60
_MOST_MULTIPLES = 4
_ALL_J_UP_TO = 40
_HUGE = 10**6
_STEPS_PER_WORD = 20
_STEPS_PER_ROW = 12_000
_STEPS_FOR_A_DECIDING_ROW = 60_000
"""For the first i past the constants, without which there is no verdict."""


class Family(NamedTuple):
    """A student's words. Both functions raise Undefined where an exponent has no value."""

    prefix: Callable[[int], Runs]
    suffix: Callable[[int, int], Runs]
    """Takes i and j."""
    constants: Constants


class Pair(NamedTuple):
    """Two prefixes with the suffix behind them."""

    i: int
    j: int
    verdicts: tuple[bool, bool] | None
    """Whether each of the two words is in the language. None if an exponent has no value."""

    @property
    def is_told_apart(self) -> bool:
        return self.verdicts is not None and self.verdicts[0] != self.verdicts[1]


class Survey(NamedTuple):
    rows: dict[int, list[Pair]]
    """For each i that was tested, in order, the pairs that were tried."""
    settled: int
    """From this i on, the numbers in the problem make no more exceptions."""

    def failures(self, i: int) -> list[Pair]:
        return [pair for pair in self.rows[i] if not pair.is_told_apart]

    @property
    def deciding(self) -> list[int]:
        return [i for i in self.rows if i >= self.settled]

    @property
    def fails(self) -> bool:
        return any(map(self.failures, self.deciding))

    @property
    def holds(self) -> bool:
        return bool(self.deciding) and not self.fails

    @property
    def holds_from(self) -> int:
        """The least i from which on no tested pair fails."""
        last_failing = max(filter(self.failures, self.rows), default=-1)
        return min(i for i in self.rows if i > last_failing)

    def simplest_failure(self) -> Pair:
        """Go back from a failure that counts, for as long as each i has one too.

        The pairs with i = 0 are left out, as their empty words make poor examples.
        """
        failing = min(filter(self.failures, self.deciding))
        for i in sorted((i for i in self.rows if 0 < i < failing), reverse=True):
            if not self.failures(i):
                break
            failing = i
        return min(self.failures(failing), key=lambda pair: pair.j)


def try_pair(family: Family, inside: Membership, i: int, j: int, budget: Budget) -> Pair:
    """Raises TooLarge, or BudgetError."""
    try:
        suffix = family.suffix(i, j)
        first, second = family.prefix(i) + suffix, family.prefix(j) + suffix
    except TooLarge:
        raise
    except Undefined:
        return Pair(i, j, None)
    budget.spend(_STEPS_PER_WORD + len(first.runs) + len(second.runs))
    return Pair(i, j, (inside(first, budget), inside(second, budget)))


def survey(
    family: Family, inside: Membership, language: Constants, until_it_fails: bool = False
) -> Survey:
    """Try the small i, a stretch past the constants, and a huge one.

    With `until_it_fails`, the small i are skipped and the first failure ends the test.
    """
    own = family.constants
    period = prod(own.divisors | language.divisors)
    # An exponent such as ⌈i/2⌉ reaches a constant 50 only at i = 100.
    settled = max(own.size + language.size, language.size * prod(own.divisors) + own.size) + 1
    stretch = range(settled, settled + min(max(_STRETCH, period), _LONGEST_STRETCH))
    small = () if until_it_fails else range(SMALL + 1)
    gaps = {period, *language.divisors, *own.divisors}

    found = Survey({}, settled)
    for i in sorted({*small, *stretch, settled * _HUGE}):
        steps = _STEPS_FOR_A_DECIDING_ROW if i == settled else _STEPS_PER_ROW
        partners = _partners(i, gaps, max(own.size, language.size), found)
        row = _row(family, inside, i, partners, Budget(steps), until_it_fails)
        if len(row) >= _NEAR or not all(pair.is_told_apart for pair in row):
            found.rows[i] = row
        if until_it_fails and found.fails:
            break
    return found


def _row(
    family: Family,
    inside: Membership,
    i: int,
    partners: Iterator[int],
    budget: Budget,
    until_it_fails: bool,
) -> list[Pair]:
    row: list[Pair] = []
    tried: set[int] = set()
    with suppress(BudgetError):
        for j in partners:
            budget.spend(1)
            if j <= i or j in tried:
                continue
            tried.add(j)
            with suppress(TooLarge):
                row.append(try_pair(family, inside, i, j, budget))
                if until_it_fails and not row[-1].is_told_apart:
                    break
    return row


def _partners(i: int, gaps: set[int], size: int, so_far: Survey) -> Iterator[int]:
    """Yield the j to try with i, the likeliest to fail first."""
    yield from range(i + 1, i + _NEAR + 1)
    yield from _continuing_failures(i, so_far)
    for gap in sorted(gaps):  # for a language that counts modulo something
        yield from (i + gap, i + 2 * gap)
    for times in range(2, _MOST_MULTIPLES + 1):  # for n = m or n = 3m, say
        yield from (times * i - 1, times * i, times * i + 1)
    yield from (i * i, i + _HUGE)
    for constant in range(size, 1, -1):  # one of these is the offset or the factor itself
        yield from (i + constant, i * constant)
    yield from range(i, min(4 * i + 2 * _NEAR, i + _ALL_J_UP_TO))


def _continuing_failures(i: int, so_far: Survey) -> Iterator[int]:
    """If (2, 3) and (4, 6) failed, then (10, 15) may well: follow the line through the last two."""
    failing = [so_far.failures(row)[-1] for row in so_far.rows if row and so_far.failures(row)]
    if len(failing) >= 2:
        before, last = failing[-2:]
        yield last.j + (i - last.i) * (last.j - before.j) // (last.i - before.i)
