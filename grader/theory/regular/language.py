"""The checker: whether two regular languages are equal, and the words on which they differ.

This module has no algorithm of its own. It chooses among the others, cheapest first:

1. Determinise and minimise both machines, and compare the DFAs (dfa_equivalence). This settles
   nearly every answer.
2. If a subset construction explodes, compare the machines without it (nfa_equivalence).
3. If that explodes too, determinise again with a larger budget.

Each route is exact. If all three run out of steps the result is a BudgetError, and never a guess.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from functools import cached_property, partial
from typing import Protocol

from grader.errors import BudgetError
from grader.theory.budget import DETERMINISE_STEPS, SEARCH_STEPS, TRUSTED_STEPS, Budget
from grader.theory.comparison import Comparison
from grader.theory.regular import dfa_equivalence, nfa_equivalence
from grader.theory.regular.machines import DFA, NFA, Regular
from grader.theory.regular.minimization import minimize
from grader.theory.regular.simulation import judge
from grader.theory.regular.structure import trim
from grader.theory.regular.subset_construction import to_dfa
from grader.theory.words import Word

_REMEMBERED_WORDS = 4096
"""How many verdicts a language keeps, since feedback asks about the same words again and again."""
_QUICK_TRY_DIVISOR = 5
"""A quick first try at determinising gets this many times fewer steps than a full one."""

_Search = Callable[[Budget], Word | None]


class _SetOfWords(Protocol):
    def __contains__(self, word: Word) -> bool: ...


class Language:
    """A machine, with what has been worked out about it. `word in language` runs the machine."""

    def __init__(self, machine: Regular) -> None:
        self.machine = machine
        self.alphabet = machine.alphabet
        self._verdicts: dict[Word, bool] = {}

    @cached_property
    def minimal(self) -> DFA | None:
        """The canonical minimal DFA, or None if determinising passes the first work limit."""
        try:
            return minimize(to_dfa(self.trimmed, Budget(DETERMINISE_STEPS)))
        except BudgetError:
            return None

    @cached_property
    def trimmed(self) -> Regular:
        """The machine, without any useless states that would swell its subset construction."""
        if isinstance(self.machine, NFA) and not self.machine.deterministic:
            return trim(self.machine)
        return self.machine

    @cached_property
    def dfa(self) -> DFA:
        """The canonical minimal DFA, at a higher work limit than `minimal`. Raises BudgetError."""
        return self.minimal or minimize(to_dfa(self.trimmed, Budget(SEARCH_STEPS)))

    @cached_property
    def _judge(self) -> Callable[[Word], bool]:
        return judge(self.machine)

    def __contains__(self, word: Word) -> bool:
        if (verdict := self._verdicts.get(word)) is None:
            verdict = self._judge(word)
            if len(self._verdicts) < _REMEMBERED_WORDS:
                self._verdicts[word] = verdict
        return verdict


def equal(one: Language, other: Language) -> bool:
    """Whether the languages hold the same words. Raises BudgetError."""
    return not compare(one, other).differs


def compare(answer: Language, target: Language) -> Comparison:
    """Return the shortest word that only the answer holds, and the shortest that it lacks.

    Each word is replayed on both original machines. Raises BudgetError.
    """
    # Equivalence is the cheaper question, so it comes before the search in each direction.
    left, right = answer.minimal, target.minimal
    if left and right:
        known = dfa_equivalence.counterexample(left, right)
        if known is None:
            return Comparison()
        find_extra = partial(dfa_equivalence.only_in, left, right)
        find_missing = partial(dfa_equivalence.only_in, right, left)
    else:
        one, other = left or answer.trimmed, right or target.trimmed
        try:
            known = nfa_equivalence.counterexample(one, other, Budget(SEARCH_STEPS))
            if known is None:
                return Comparison()
        except BudgetError:
            known = None
        find_extra = partial(nfa_equivalence.only_in, one, other)
        find_missing = partial(nfa_equivalence.only_in, other, one)
    try:
        difference = _both_ways(find_extra, find_missing, known, answer)
    except BudgetError:
        # The last resort, for machines only a little past the first work limit.
        return compare(Language(answer.dfa), Language(target.dfa))
    replay(difference, answer, target)
    return difference


def _both_ways(
    find_extra: _Search, find_missing: _Search, known: Word | None, answer: Language
) -> Comparison:
    """Search each direction. Raises BudgetError if steps run out and there is no word to show.

    `known` is a shortest counterexample, if one has been found. It can stand in for the search in
    its own direction.
    """
    words: list[Word | None] = []
    unfinished: BudgetError | None = None
    for search, answer_accepts in ((find_extra, True), (find_missing, False)):
        try:
            words.append(search(Budget(SEARCH_STEPS)))
        except BudgetError as error:
            if known is not None and (known in answer) == answer_accepts:
                words.append(known)
            else:
                words.append(None)
                unfinished = error
    extra, missing = words
    if extra is None and missing is None and unfinished is not None:
        raise unfinished
    return Comparison(extra, missing, complete=unfinished is None)


def replay(found: Comparison, first: _SetOfWords, second: _SetOfWords) -> None:
    """Check each counterexample by running it, so that a bug in a search cannot cost marks."""
    for word, expected in ((found.extra, (True, False)), (found.missing, (False, True))):
        if word is not None and (word in first, word in second) != expected:
            raise AssertionError(f"the counterexample {word} did not replay")


def shortest_difference(left: Regular, right: Regular) -> Word | None:
    """Return a shortest word in just one language, by the quickest route that settles it.

    This is for a program's own machines. It does not minimise, and its last budget is very large.
    """

    def by_determinising(budget: Budget) -> Word | None:
        return dfa_equivalence.counterexample(to_dfa(left, budget), to_dfa(right, budget))

    with suppress(BudgetError):
        return by_determinising(Budget(DETERMINISE_STEPS // _QUICK_TRY_DIVISOR))
    with suppress(BudgetError):
        return nfa_equivalence.counterexample(left, right, Budget(SEARCH_STEPS))
    with suppress(BudgetError):
        extra = nfa_equivalence.only_in(left, right, Budget(SEARCH_STEPS))
        missing = nfa_equivalence.only_in(right, left, Budget(SEARCH_STEPS))
        return min(Comparison(extra, missing).words, key=len, default=None)
    return by_determinising(Budget(TRUSTED_STEPS))


def surely_equal(one: Language, other: Language) -> bool:
    """Languages that are too large to compare count as different."""
    if one.minimal and other.minimal:
        return one.minimal == other.minimal
    with suppress(BudgetError):
        return equal(one, other)
    return False
