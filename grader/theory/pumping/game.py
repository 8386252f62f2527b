"""The pumping lemma as a game, for one pumping length k.

To show that a language is not regular, a student names a word in it of at least k symbols. The
opponent splits the word as xyz, with |xy| ≤ k and y not empty. The student wins if, for every such
split, some xyⁱz lies outside the language. There are k(k + 1) / 2 splits, so for a large k the
opponent tries only some: see `few_splits` and `many_splits`.

    >>> [split.pumped(2).spelt(10) for split in many_splits(Runs.of("aabb"), 2)]
    ['aaabb', 'aaaabb', 'aaabb']
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import combinations, pairwise
from typing import Literal, NamedTuple

from grader.theory.budget import Budget
from grader.theory.context_free.set_builder import TooLarge, Undefined
from grader.theory.pumping.run_lengths import Runs

_ALL_SPLITS_UP_TO = 24
_NEAR = 5
"""How many symbols on each side of a border are near it."""
_STEPS_PER_SPLIT = 20
_RUNS_PER_STEP = 4
_RAISES_PER_BIT = 12
"""Near a number of b bits, about one in 0.7 b is a prime."""


class Split(NamedTuple):
    """The split of a word in which y is `word[begin:end]`."""

    word: Runs
    begin: int
    end: int

    @property
    def x(self) -> Runs:
        return self.word.between(0, self.begin)

    @property
    def y(self) -> Runs:
        return self.word.between(self.begin, self.end)

    @property
    def z(self) -> Runs:
        return self.word.between(self.end, self.word.length)

    def pumped(self, times: int) -> Runs:
        """Return xyⁱz, where i is `times`."""
        return self.x + self.y * times + self.z


Splitter = Callable[[Runs, int], Iterable[Split]]
"""Chooses the splits of a word to try, given the pumping length."""
Membership = Callable[[Runs, Budget], bool]
"""Says whether a word is in the language. Raises TooLarge if it cannot tell."""


def _borders(word: Runs, length: int) -> list[int]:
    """Return the first two and the last two places in reach of y at which the symbol changes."""
    borders = [end for end in word.ends if end < length]
    return sorted({*borders[:2], *borders[-2:]})


def few_splits(word: Runs, length: int) -> Iterator[Split]:
    """Yield the likeliest splits: a short y at either end or at a border, and the longest y."""
    places = [(0, 1), (0, 2), (length - 1, length), (length - 2, length), (0, length)]
    for border in _borders(word, length):
        places += [(border - 1, border + 1), (border, border + 1), (border, border + 2)]
    for begin, end in dict.fromkeys(places):
        if begin >= 0 and end <= length:
            yield Split(word, begin, end)


def many_splits(word: Runs, length: int) -> Iterator[Split]:
    """Yield every split if the pumping length is small, and otherwise a y of every length.

    Moving y within a run does not change the pumped word. So y is taken from the start of the word,
    from each border, and across each border.
    """
    if length <= _ALL_SPLITS_UP_TO:
        for begin, end in combinations(range(length + 1), 2):
            yield Split(word, begin, end)
        return
    for end in range(1, length + 1):
        yield Split(word, 0, end)
    for border in _borders(word, length):
        for begin in range(max(0, border - _NEAR), border):
            for end in range(border + 1, min(length, border + _NEAR) + 1):
                yield Split(word, begin, end)
        for end in range(border + 1, length + 1):
            yield Split(word, border, end)
            yield Split(word, border - 1, end)
        for begin in range(border):
            yield Split(word, begin, border + 1)


Fault = Literal["no word", "too short", "outside", "no repeats", "survives"]


class Flaw(NamedTuple):
    """Why the student loses for one pumping length."""

    fault: Fault
    length: int
    word: Runs | None = None
    split: Split | None = None

    @property
    def is_in_word(self) -> bool:
        """Whether the word itself is unfit, whatever the repeats are."""
        return self.split is None


class Game:
    """A student's moves, and the language.

    `word` and `repeats` take the pumping length, and raise Undefined where they have no value.
    `repeats` may offer several numbers, of which one must pump the split out.
    """

    def __init__(
        self,
        word: Callable[[int], Runs],
        repeats: Callable[[int, Split], Iterable[int]],
        inside: Membership,
    ) -> None:
        self._word, self._repeats, self._inside = word, repeats, inside
        self._known: dict[Runs, bool] = {}

    def flaw(self, length: int, splits: Splitter, budget: Budget) -> Flaw | None:
        """Play with one pumping length. Raises TooLarge if the words are out of reach."""
        try:
            word = self._word(length)
        except TooLarge:
            raise
        except Undefined:
            return Flaw("no word", length)
        if word.length < length:
            return Flaw("too short", length, word)
        if not self._is_inside(word, budget):
            return Flaw("outside", length, word)
        for split in splits(word, length):
            try:
                repeats = self._repeats(length, split)
            except TooLarge:
                raise
            except Undefined:
                return Flaw("no repeats", length, word, split)
            if all(self._is_inside(split.pumped(times), budget) for times in repeats):
                return Flaw("survives", length, word, split)
        return None

    def flaw_once_raised(self, length: int, splits: Splitter, budget: Budget) -> Flaw | None:
        """Play with the next pumping length for which the word is in the language, if one is near.

        No formula gives primes, so the textbook says "take a prime k past the pumping length". That
        is a proof, since a pumping length may always be raised.
        """
        for raised in range(length, length + _RAISES_PER_BIT * length.bit_length()):
            flaw = self.flaw(raised, splits, budget)
            if flaw is None or flaw.fault != "outside":
                return flaw
        return self.flaw(length, splits, budget)

    def _is_inside(self, word: Runs, budget: Budget) -> bool:
        budget.spend(_STEPS_PER_SPLIT + len(word.runs) // _RUNS_PER_STEP)
        if word not in self._known:
            self._known[word] = self._inside(word, budget)
        return self._known[word]


def usual_repeats(length: int, split: Split) -> Iterator[int]:
    """Yield the numbers of repeats that textbook proofs use, the cheapest to try first."""
    yield from (2, 0, 3)
    # To leave { aⁿbᵐ : n ≠ m }, y must make up the difference of two counts, or of two runs.
    size = split.end - split.begin
    counts = split.word.counts().values()
    first_runs = [count for _, count in split.word.runs[:4]]
    pairs = [*combinations(counts, 2), *pairwise(first_runs), *pairwise(first_runs[::2])]
    for gap in sorted({abs(one - other) for one, other in pairs}):
        if gap > 0 and gap % size == 0:
            yield 1 + gap // size
    yield split.word.length + 1  # as for the primes
