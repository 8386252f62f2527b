"""The checker: whether two regular languages are equal, and the words on which they differ."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from functools import cached_property, partial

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


class Language:
    """A machine, with what has been worked out about it."""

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
        machine = self.machine
        return trim(machine) if isinstance(machine, NFA) and not machine.deterministic else machine

    @cached_property
    def dfa(self) -> DFA:
        """The canonical minimal DFA where nothing else will do. Raises BudgetError."""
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
    """Return the shortest word that only one language holds, for each. Raises BudgetError.

    Each word is replayed on both original machines.
    """
    left, right = answer.minimal, target.minimal
    if left and right:
        word = dfa_equivalence.counterexample(left, right)
        if word is None:
            return Comparison()
        forward = partial(dfa_equivalence.only_in, left, right)
        backward = partial(dfa_equivalence.only_in, right, left)
    else:
        one, other = left or answer.trimmed, right or target.trimmed
        word = None
        with suppress(BudgetError):
            word = nfa_equivalence.counterexample(one, other, Budget(SEARCH_STEPS))
            if word is None:
                return Comparison()
        forward = partial(nfa_equivalence.only_in, one, other)
        backward = partial(nfa_equivalence.only_in, other, one)
    try:
        difference = _both_ways(forward, backward, word, answer)
    except BudgetError:
        # The last resort, for machines only a little past the first work limit.
        return compare(Language(answer.dfa), Language(target.dfa))
    _replay(difference.extra, answer, target)
    _replay(difference.missing, target, answer)
    return difference


_Search = Callable[[Budget], Word | None]


def _both_ways(
    forward: _Search, backward: _Search, known: Word | None, answer: Language
) -> Comparison:
    """Search each direction, falling back on a `known` shortest word where steps run out."""
    words: list[Word | None] = []
    stopped = None
    for search, accepted in ((forward, True), (backward, False)):
        try:
            words.append(search(Budget(SEARCH_STEPS)))
        except BudgetError as error:
            usable = known is not None and (known in answer) == accepted
            words.append(known if usable else None)
            stopped = stopped if usable else error
    extra, missing = words
    if extra is not None or missing is not None:
        return Comparison(extra, missing, complete=stopped is None)
    if stopped:
        raise stopped
    return Comparison()


def _replay(word: Word | None, accepting: Language, rejecting: Language) -> None:
    if word is not None and (word not in accepting or word in rejecting):
        raise AssertionError(f"the counterexample {word} did not replay")


def shortest_difference(left: Regular, right: Regular) -> Word | None:
    """Return a shortest word in just one language, by the quickest route that settles it."""
    with suppress(BudgetError):
        budget = Budget(DETERMINISE_STEPS // 5)
        return dfa_equivalence.counterexample(to_dfa(left, budget), to_dfa(right, budget))
    with suppress(BudgetError):
        return nfa_equivalence.counterexample(left, right, Budget(SEARCH_STEPS))
    with suppress(BudgetError):
        both = (
            nfa_equivalence.only_in(a, b, Budget(SEARCH_STEPS))
            for a, b in ((left, right), (right, left))
        )
        return min((word for word in both if word is not None), key=len, default=None)
    budget = Budget(TRUSTED_STEPS)
    return dfa_equivalence.counterexample(to_dfa(left, budget), to_dfa(right, budget))
