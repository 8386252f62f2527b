"""The search for a long word that tells two languages apart, once all short words agree.

It tries these in turn, each with a budget of its own:

1. Words whose length, or whose count of some symbol, only one language has (letter_counts).
2. Both languages' main probes, and then their further ones (probes).

Loops are pumped past the larger span of the two (recursion), so a grammar cannot pass by writing
out more rounds: that only makes the probes longer. A word that is found is then made shorter.

Words are strings, as in enumeration.py.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import NamedTuple, Protocol

from grader.errors import BudgetError
from grader.theory.budget import SEARCH_STEPS, Budget, exhausted
from grader.theory.context_free.alike_symbols import joint_leaders
from grader.theory.context_free.probes import Probe, Probes, WordSource, in_turn
from grader.theory.context_free.recursion import LONGEST_WORD

_PUMPED_LENGTHS = (36, 72, 144, 288, 576, 900)
"""Loops are pumped past each of these in turn, until that is past the span."""
_MAIN_STEPS = 300_000
_FURTHER_STEPS = 100_000
_SHRINKING_STEPS = 100_000
_MOST_GROWTH = 16
"""Of these budgets. It keeps each within SEARCH_STEPS, so a word that is found can be replayed."""
_MOST_SHRINKING_GROWTH = 4
"""Shrinking changes only which word is shown, so it gets less."""
_MOST_COUNTED_SYMBOLS = 6
_WORDS_PER_COUNT = 4


class Probed(Protocol):
    """What this search needs of a `FreeLanguage`."""

    @property
    def source(self) -> WordSource: ...

    def probes(self, length: int) -> Probes: ...

    def words_by_count(self, symbol: int | None, most: int) -> dict[int, str]: ...

    def holds_probe(self, word: str, budget: Budget) -> bool: ...


class Outcome(NamedTuple):
    word: str | None
    """One that is in just one of the languages."""
    tried: int


class _Trial(NamedTuple):
    word: str
    known_in: Probed | None
    """A language that need not be asked, as it is known to hold the word."""


def pumped_lengths(span: int) -> list[int]:
    """Return the lengths past which to pump, up to one that is well past the span.

    >>> pumped_lengths(2), pumped_lengths(100)
    ([36], [36, 72, 144])
    """
    lengths = []
    for length in _PUMPED_LENGTHS:
        lengths.append(length)
        if length > span:
            break
    return lengths


def _budget(steps: int, length: int, most_growth: int = _MOST_GROWTH) -> Budget:
    """Parsing takes quadratic time or more, so a budget grows as the square of the length."""
    factor = max(1, length // _PUMPED_LENGTHS[0])
    return Budget(steps * min(factor**2, most_growth))


class LongWordSearch:
    def __init__(self, left: Probed, right: Probed, agreed: int) -> None:
        """The languages are known to agree on every word of up to `agreed` symbols."""
        self._left, self._right, self._agreed = left, right, agreed
        self._span = max(left.source.span, right.source.span)
        self._symbols = joint_leaders(left.source.leaders, right.source.leaders)
        self._agreeing: set[str] = set()

    def run(self) -> Outcome:
        """Raises BudgetError if a language is too large for the test to mean anything."""
        for length in pumped_lengths(self._span):
            word = self._first_at(length)
            if word is not None:
                word = self._shrunk(self._shortest_at(length, word))
                return Outcome(word, len(self._agreeing) + 1)
        left, right = self._left, self._right
        if self._is_finite_alone(left, right) or self._is_finite_alone(right, left):
            raise exhausted(SEARCH_STEPS)
        return Outcome(None, len(self._agreeing))

    def _is_finite_alone(self, one: Probed, other: Probed) -> bool:
        """Whether `one` is finite, and `other` is not, or might not be for all the probes show."""
        if not one.source.is_finite:
            return False
        if other.source.is_finite is None:
            return one.source.span >= _PUMPED_LENGTHS[-1]
        return not other.source.is_finite

    def _first_at(self, length: int) -> str | None:
        counted = self._with_unshared_counts(2 * length)
        word = self._first_difference(counted, _budget(_MAIN_STEPS, length))
        if word is not None:
            return word
        left, right = self._left.probes(length), self._right.probes(length)
        main = self._trials(left.main, right.main)
        word = self._first_difference(main, _budget(_MAIN_STEPS, length))
        if word is not None:
            return word
        further = self._trials(left.further, right.further)
        return self._first_difference(further, _budget(_FURTHER_STEPS, length))

    def _with_unshared_counts(self, most: int) -> Iterator[_Trial]:
        """Yield words whose length, or whose count of a symbol, is not known of the other side."""
        for symbol in [None, *self._symbols[:_MOST_COUNTED_SYMBOLS]]:
            for one, other in ((self._left, self._right), (self._right, self._left)):
                own, theirs = one.words_by_count(symbol, most), other.words_by_count(symbol, most)
                unshared = [own[count] for count in sorted(own.keys() - theirs.keys())]
                untried = [word for word in unshared if len(word) > self._agreed]
                yield from (_Trial(word, one) for word in untried[:_WORDS_PER_COUNT])

    def _trials(self, left: list[Probe], right: list[Probe]) -> Iterator[_Trial]:
        """Let the two sides take turns, each with its probes as they are and respelt."""
        return in_turn(
            [
                (_trial(probe, self._left) for probe in left),
                (_trial(probe, self._right) for probe in right),
                self._respelt(left, self._left),
                self._respelt(right, self._right),
            ]
        )

    def _respelt(self, probes: list[Probe], maker: Probed) -> Iterator[_Trial]:
        """Where the maker takes 0 and 7 as alike and the other side does not, put 7 for each 0."""
        leaders = maker.source.leaders
        followers = [symbol for symbol in self._symbols if leaders[symbol] != symbol]
        for word, is_member in probes:
            for symbol in followers:
                respelt = word.replace(chr(leaders[symbol]), chr(symbol))
                yield _trial(Probe(respelt, is_member), maker)

    def _first_difference(self, trials: Iterable[_Trial], budget: Budget) -> str | None:
        with suppress(BudgetError):
            for trial in trials:
                if self._differ_on(trial, budget):
                    return trial.word
        return None

    def _differ_on(self, trial: _Trial, budget: Budget) -> bool:
        word, known_in = trial
        if len(word) <= self._agreed or len(word) > LONGEST_WORD or word in self._agreeing:
            return False
        in_left = known_in is self._left or self._left.holds_probe(word, budget)
        in_right = known_in is self._right or self._right.holds_probe(word, budget)
        if in_left == in_right:
            self._agreeing.add(word)
        return in_left != in_right

    def _shortest_at(self, length: int, found: str) -> str:
        """Probes are tried by promise and not by length, so a shorter one may do as well."""
        left, right = self._left.probes(length), self._right.probes(length)
        trials = [
            *self._with_unshared_counts(2 * length),
            *self._trials(left.main + left.further, right.main + right.further),
        ]
        shorter = [trial for trial in trials if len(trial.word) < len(found)]
        shorter.sort(key=lambda trial: (len(trial.word), trial.word))
        budget = _budget(_SHRINKING_STEPS, length, _MOST_SHRINKING_GROWTH)
        return self._first_difference(shorter, budget) or found

    def _shrunk(self, word: str) -> str:
        """Cut stretches out of the word for as long as it still tells the languages apart."""
        budget = _budget(_SHRINKING_STEPS, len(word) // 2, _MOST_SHRINKING_GROWTH)
        while True:
            trials = (_Trial(shorter, None) for shorter in _cuts(word))
            shorter = self._first_difference(trials, budget)
            if shorter is None:
                return word
            word = shorter


def _trial(probe: Probe, maker: Probed) -> _Trial:
    return _Trial(probe.word, maker if probe.is_member else None)


def _cuts(word: str) -> Iterator[str]:
    """Yield the word with a stretch cut out, or two as in the pumping lemma. Large ones first."""
    size = len(word) // 2
    while size:
        places = range(0, len(word) - size + 1, size)
        for place in places:
            yield word[:place] + word[place + size :]
        for place in places:
            mirrored = len(word) - place - size
            if place + size <= mirrored:
                yield word[:place] + word[place + size : mirrored] + word[mirrored + size :]
        size //= 2
