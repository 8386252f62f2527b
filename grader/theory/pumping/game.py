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
    """A word that is cut into pieces, of which every second one is pumped.

    Two cuts give xyz, and four give uvxyz.
    """

    word: Runs
    cuts: tuple[int, ...]

    @property
    def names(self) -> str:
        """The textbook's letter for each piece."""
        return "xyz" if len(self.cuts) == 2 else "uvxyz"

    @property
    def pieces(self) -> list[Runs]:
        places = (0, *self.cuts, self.word.length)
        return [self.word.between(begin, end) for begin, end in pairwise(places)]

    @property
    def pumped_pieces(self) -> list[Runs]:
        return self.pieces[1::2]

    @property
    def sizes(self) -> list[int]:
        """The lengths of the pumped pieces."""
        return [end - begin for begin, end in zip(self.cuts[::2], self.cuts[1::2])]

    def pumped(self, times: int) -> Runs:
        """Return xyⁱz or uvⁱxyⁱz, where i is `times`."""
        word, cuts = self
        for place in reversed(range(0, len(cuts), 2)):  # from the right, so that no cut moves
            word = word.with_repeats(cuts[place], cuts[place + 1], times)
        return word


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
            yield Split(word, (begin, end))


def many_splits(word: Runs, length: int) -> Iterator[Split]:
    """Yield every split if the pumping length is small, and otherwise a y of every length.

    Moving y within a run does not change the pumped word. So y is taken from the start of the word,
    from each border, and across each border.
    """
    if length <= _ALL_SPLITS_UP_TO:
        for begin, end in combinations(range(length + 1), 2):
            yield Split(word, (begin, end))
        return
    for end in range(1, length + 1):
        yield Split(word, (0, end))
    for border in _borders(word, length):
        for begin in range(max(0, border - _NEAR), border):
            for end in range(border + 1, min(length, border + _NEAR) + 1):
                yield Split(word, (begin, end))
        for end in range(border + 1, length + 1):
            yield Split(word, (border, end))
            yield Split(word, (border - 1, end))
        for begin in range(border):
            yield Split(word, (begin, border + 1))


class Opponent(NamedTuple):
    """How the word is split, in a quick game and in a thorough one."""

    few_splits: Splitter
    many_splits: Splitter
    stamina: int = 1
    """How many times the usual number of steps the games may take."""


REGULAR_OPPONENT = Opponent(few_splits, many_splits)

Fault = Literal["no word", "too short", "outside", "no repeats", "survives", "may survive"]
"""A split "may survive" if no i was found to pump it out, but too few were tried to tell."""


class Flaw(NamedTuple):
    """Why the student loses for one pumping length."""

    fault: Fault
    length: int
    word: Runs | None = None
    split: Split | None = None
    repeats: tuple[int, ...] = ()
    """The i with which the split was seen to stay in the language."""
    is_for_every_i: bool = False
    """Whether it is proved to stay there with all others too."""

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
            if flaw := self._flaw_of_split(length, split, budget):
                return flaw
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

    def _flaw_of_split(self, length: int, split: Split, budget: Budget) -> Flaw | None:
        try:
            repeats = self._repeats(length, split)
        except TooLarge:
            raise
        except Undefined:
            return Flaw("no repeats", length, split.word, split)
        tried = []
        for times in repeats:
            if not self._stays_inside(split, times, budget):
                return None
            tried.append(times)
        return Flaw("survives", length, split.word, split, tuple(tried))

    def _stays_inside(self, split: Split, times: int, budget: Budget) -> bool:
        return self._is_inside(split.pumped(times), budget)

    def _is_inside(self, word: Runs, budget: Budget) -> bool:
        budget.spend(_STEPS_PER_SPLIT + len(word.runs) // _RUNS_PER_STEP)
        is_inside = self._known.get(word)
        if is_inside is None:
            is_inside = self._known[word] = self._inside(word, budget)
        return is_inside


def usual_repeats(length: int, split: Split) -> Iterator[int]:
    """Yield the numbers of repeats that textbook proofs use, the cheapest to try first."""
    yield from (2, 0, 3)
    # To leave { aⁿbᵐ : n ≠ m }, y must make up the difference of two counts, or of two runs.
    [size] = split.sizes
    counts = split.word.counts().values()
    first_runs = [count for _, count in split.word.runs[:4]]
    pairs = [*combinations(counts, 2), *pairwise(first_runs), *pairwise(first_runs[::2])]
    for gap in sorted({abs(one - other) for one, other in pairs}):
        if gap > 0 and gap % size == 0:
            yield 1 + gap // size
    yield split.word.length + 1  # as for the primes
