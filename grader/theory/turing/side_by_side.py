"""Comparing a Turing machine with another, or with a language, by trying words.

Equivalence is undecidable (Sipser, theorem 5.4), so agreement is only evidence. All short words are
tried, and then longer ones that are made from those accepted. A word on which a run is out of steps
is set aside: it is neither a difference nor an agreement.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice, product
from random import Random
from typing import NamedTuple

from grader.theory.comparison import Comparison
from grader.theory.context_free.free_language import FreeLanguage
from grader.theory.turing.machines import TuringMachine
from grader.theory.turing.outcomes import Ending
from grader.theory.turing.simulator import Simulator
from grader.theory.turing.trial_words import grown, near_misses, random_word, shaped_like
from grader.theory.words import Alphabet, Word

Side = TuringMachine | FreeLanguage

WORK_OF_A_WORD = 200_000
_WORK_OF_A_STAGE = 4_000_000
_MOST_WORDS_OF_A_LENGTH = 5_000
_LONGEST_SHORT_WORD = 64
"""Only an alphabet of one symbol gets so far."""
_MOST_SEEDS = 40
_GROWTH = 24
"""Grown words are up to this much longer than the short ones."""
_WORDS_OF_A_SEED, _MISSES_OF_A_WORD = 8, 4
_PROBE_LENGTH = 24
_MOST_PROBES = 300
_RANDOM_WORDS = 60


class Behaviour(NamedTuple):
    is_accepted: bool
    output: Word | None
    """None if the run never halts, and for a language."""


@dataclass
class Findings:
    """Each word is the first of its sort that was tried."""

    only_left: Word | None = None
    only_right: Word | None = None
    other_output: Word | None = None
    """A word for which two machines leave different tapes, or only one halts."""
    length: int = -1
    """Every word up to this length was tried."""
    samples: int = 0
    unsettled: list[Word] = field(default_factory=list)
    rejects_some: bool = False
    """Whether either side fails to accept some word."""

    @property
    def verdicts(self) -> Comparison:
        return Comparison(self.only_left, self.only_right, self.length, self.samples)


class SideBySide:
    def __init__(self, left: Side, right: Side, alphabet: Alphabet) -> None:
        self._sides = [
            Simulator(side) if isinstance(side, TuringMachine) else side for side in (left, right)
        ]
        self._alphabets = [set(left.alphabet), set(right.alphabet)]
        self._alphabet = alphabet
        self._findings = Findings()
        self._accepted: list[Word] = []
        self._work_left = 0

    def compare(self) -> Findings:
        self._try_short_words()
        found = self._findings
        if self._alphabet and not found.verdicts.differs:
            longer = {word: None for word in self._longer_words() if len(word) > found.length}
            self._work_left = _WORK_OF_A_STAGE
            found.samples = self._try(sorted(longer, key=len))
        return found

    def _try_short_words(self) -> None:
        self._work_left = _WORK_OF_A_STAGE
        found = self._findings
        for length in range(_LONGEST_SHORT_WORD + 1):
            count = len(self._alphabet) ** length
            is_known_both_ways = found.only_left is not None and found.only_right is not None
            if count > _MOST_WORDS_OF_A_LENGTH or is_known_both_ways:
                return
            if self._try(product(self._alphabet, repeat=length)) < count:
                return
            found.length = length

    def _try(self, words: Iterable[Word]) -> int:
        """Return how many were tried before the stage's work was used up."""
        tried = 0
        for word in words:
            if self._work_left <= 0:
                break
            self._record(word, self._behaviour(0, word), self._behaviour(1, word))
            tried += 1
        return tried

    def _behaviour(self, place: int, word: Word) -> Behaviour | None:
        side = self._sides[place]
        if not self._alphabets[place].issuperset(word):
            return Behaviour(False, None)
        if isinstance(side, FreeLanguage):
            return Behaviour(word in side, None)
        outcome = side.run(word, WORK_OF_A_WORD, WORK_OF_A_WORD)
        self._work_left -= outcome.work
        if outcome.ending is Ending.OUT_OF_STEPS:
            return None
        output = outcome.output if outcome.halts else None
        return Behaviour(outcome.ending is Ending.ACCEPTS, output)

    def _record(self, word: Word, left: Behaviour | None, right: Behaviour | None) -> None:
        found = self._findings
        if left is None or right is None:
            found.unsettled.append(word)
            return
        if left.is_accepted and right.is_accepted:
            self._accepted.append(word)
        else:
            found.rejects_some = True
        if left.is_accepted and not right.is_accepted and found.only_left is None:
            found.only_left = word
        if right.is_accepted and not left.is_accepted and found.only_right is None:
            found.only_right = word
        if left.output != right.output and found.other_output is None:
            found.other_output = word

    def _longer_words(self) -> Iterator[Word]:
        rng = Random(0)
        spacing = 1 + len(self._accepted) // _MOST_SEEDS
        seeds = [word for word in self._accepted[::spacing] if word]
        longest = self._findings.length + _GROWTH
        for seed in seeds:
            for word in islice(grown(seed, longest, rng), _WORDS_OF_A_SEED):
                yield word
                yield from islice(near_misses(word, self._alphabet, rng), _MISSES_OF_A_WORD)
        yield from islice(shaped_like(seeds), _MOST_PROBES)
        for side in self._sides:
            if isinstance(side, FreeLanguage):
                main, further = side.probes(_PROBE_LENGTH)
                yield from (
                    side.decode(probe.word) for probe in islice(main + further, _MOST_PROBES)
                )
        for more in range(1, _RANDOM_WORDS + 1):
            yield random_word(self._alphabet, self._findings.length + more, rng)
