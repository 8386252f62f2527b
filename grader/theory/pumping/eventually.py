"""Testing whether a pumping argument works for every pumping length from some one on.

If k is a pumping length of a language, so is every larger number. An argument may therefore fail
for finitely many k: pumping a^{k²} down fails for k = 1 alone, and is a proof. It must not fail for
infinitely many. No test can tell those apart for certain, so this one takes stretches of larger and
larger k, and believes the last that it can afford:

1. The small lengths, from 1. These decide only if they get past the constants (constants.py).
2. The next lengths, or those just past the sum of the argument's and the language's constants.
3. Those past twice their product, since ⌈k/2⌉ reaches a constant 50 only at k = 100.
4. One huge length, with few splits. It can refute an argument, and never clears one.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from math import prod
from typing import NamedTuple

from grader.errors import BudgetError
from grader.theory.budget import Budget
from grader.theory.context_free.set_builder import TooLarge
from grader.theory.pumping.constants import Constants
from grader.theory.pumping.game import Fault, Flaw, Opponent, Splitter

LEAST_REACH = 3
"""A test that does not get to this pumping length is too little for a verdict."""
_STRETCH = 12
_LENGTHS_TO_OUTWEIGH_A_SPLIT = 6
"""A split may survive only for every third k, say, so one good length does not clear it."""
_HUGE_LENGTH = 10**12
_STEPS_FOR_A_VERDICT = 250_000
"""For a stretch without which the argument would stay undecided, or wrong."""
_STEPS_FOR_A_CHECK = 80_000
"""For any other part of the test."""

Play = Callable[[int, Splitter, Budget], Flaw | None]
"""Plays the game for one pumping length, as `Game.flaw` does."""
Tried = dict[int, Flaw | None]
"""The pumping lengths that were tried, each with its flaw if it has one."""


class Finding(NamedTuple):
    tried: Tried
    flaw: Flaw | None = None
    """A flaw at a pumping length that is large enough to count."""
    holds: bool = False
    """With neither this nor a flaw, the test could not get far enough."""

    @property
    def holds_from(self) -> int:
        """The least length from which on no flaw was found."""
        last_flawed = max((length for length, flaw in self.tried.items() if flaw), default=0)
        return min(length for length in self.tried if length > last_flawed)


class _Stretch(NamedTuple):
    flaw: Flaw | None
    is_surveyed: bool
    """Whether every remainder of k was tried with few splits."""
    cleared: int
    """How many lengths held against many splits."""


def _steps_for_a_check(opponent: Opponent) -> int:
    return _STEPS_FOR_A_CHECK * opponent.stamina


def small_lengths(play: Play, opponent: Opponent, up_to: int) -> Tried:
    """Try each pumping length from 1, as far as the budget goes."""
    tried: Tried = {}
    budget = Budget(_steps_for_a_check(opponent) * max(1, up_to // _STRETCH) ** 2)
    with suppress(TooLarge, BudgetError):
        for length in range(1, up_to + 1):
            tried[length] = play(length, opponent.many_splits, budget)
    return tried


def _try_stretch(
    play: Play, opponent: Opponent, first: int, period: int, needed: int, steps: int, tried: Tried
) -> _Stretch:
    """Try the lengths from `first` until one has a flaw, and add them to `tried`.

    Once `needed` lengths have held, only a small budget goes on the rest.
    """
    budget = Budget(steps)
    is_surveyed, cleared = False, 0
    with suppress(TooLarge, BudgetError):
        for length in range(first, first + period):
            if flaw := play(length, opponent.few_splits, budget):
                tried[length] = flaw
                return _Stretch(flaw, is_surveyed, cleared)
        is_surveyed = True
        for length in range(first, first + _STRETCH):
            tried[length] = play(length, opponent.many_splits, budget)
            if tried[length]:
                return _Stretch(tried[length], is_surveyed, cleared)
            cleared += 1
            if cleared == needed:
                budget = Budget(min(budget.left, _STEPS_FOR_A_CHECK))
    return _Stretch(None, is_surveyed, cleared)


def examine(
    play: Play, opponent: Opponent, argument: Constants, language: Constants, up_to: int
) -> Finding:
    """Go through the stretches. `up_to` is the last of the small lengths."""
    period = max(2, prod(argument.divisors | language.divisors))
    tried = small_lengths(play, opponent, up_to)
    reached = len(tried)
    words_grow_fast = reached < up_to // 2
    last_flaws = [flaw for length, flaw in tried.items() if flaw and length > reached - period]
    suspect = last_flaws[-1] if last_flaws else None
    finding = Finding(tried)
    if reached >= max(LEAST_REACH, argument.size, language.size, period):
        finding = Finding(tried, suspect, holds=suspect is None)

    past_sum = max(reached, argument.size + language.size) + 1
    past_product = 2 * argument.size * language.size + 1
    for first in sorted({past_sum, max(past_sum, past_product)}):
        needed = _lengths_needed(finding, suspect)
        is_settled = finding.holds or (finding.flaw is not None and words_grow_fast)
        steps = _STEPS_FOR_A_CHECK if is_settled else _STEPS_FOR_A_VERDICT * opponent.stamina
        stretch = _try_stretch(play, opponent, first, period, needed, steps, tried)
        if not stretch.flaw and not stretch.is_surveyed:
            break  # larger lengths would be further out of reach
        if stretch.flaw:
            suspect, finding = stretch.flaw, Finding(tried, stretch.flaw)
        elif stretch.cleared >= needed:
            suspect, finding = None, Finding(tried, holds=True)
        elif suspect and (stretch.cleared or (stretch.is_surveyed and suspect.is_in_word)):
            finding = Finding(tried)  # the flaw may have ended, but too little was tried to tell

    if not finding.flaw and past_product < _HUGE_LENGTH:
        with suppress(TooLarge, BudgetError):
            if flaw := play(_HUGE_LENGTH, opponent.few_splits, Budget(_STEPS_FOR_A_CHECK)):
                tried[_HUGE_LENGTH] = flaw
                return Finding(tried, flaw)
    return finding


def _lengths_needed(finding: Finding, suspect: Flaw | None) -> int:
    """Return how many more lengths must hold before the argument does."""
    if finding.holds:
        return 0
    if suspect and not suspect.is_in_word:
        return _LENGTHS_TO_OUTWEIGH_A_SPLIT
    return 1


def find_turning_point(play: Play, opponent: Opponent, finding: Finding) -> Finding:
    """Look for the length at which the argument begins to hold, or to fail, by binary search.

    It may lie in a gap between two stretches. This changes what is shown, and never the verdict.
    """
    tried = dict(finding.tried)
    high = simplest_example(finding.flaw, tried).length if finding.flaw else finding.holds_from
    low = max((length for length in tried if length < high), default=high)
    flaws = [flaw for flaw in (tried[low], tried[high]) if flaw]
    are_in_word = all(flaw.is_in_word for flaw in flaws)
    splits = opponent.few_splits if are_in_word else opponent.many_splits
    budget = Budget(_steps_for_a_check(opponent))
    with suppress(TooLarge, BudgetError):
        while high - low > 1:
            middle = (low + high) // 2
            tried[middle] = play(middle, splits, budget)
            if _fault(tried[middle]) == _fault(finding.flaw):
                high = middle
            else:
                low = middle
    return finding._replace(tried=tried)


def _fault(flaw: Flaw | None) -> Fault | None:
    return flaw.fault if flaw else None


def simplest_example(flaw: Flaw, tried: Tried) -> Flaw:
    """Go back from a flaw for as long as every length that was tried has the same fault."""
    for length in sorted((length for length in tried if length < flaw.length), reverse=True):
        earlier = tried[length]
        if earlier is None or earlier.fault != flaw.fault:
            break
        flaw = earlier
    return flaw
