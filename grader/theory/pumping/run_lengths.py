"""Run-length encoded words. The word aaab is two runs: three of a, and one of b.

A pumping argument may use a word of 20! symbols, but that word has few runs. Everything here takes
time in the number of runs, and not in the length.

    >>> word = Runs.of("a") * 1000 + Runs.of("ab")
    >>> word.runs, word.between(999, 1002).spelt(longest=10)
    ((('a', 1001), ('b', 1)), 'aab')

A symbol is one character, as in context_free/enumeration.py.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, groupby

from grader.theory.context_free.set_builder import Part, TooLarge, Undefined, Values

LONGEST = 2**127
"""Any value that is too large for a formula to work out is more than this many symbols."""
_MOST_RUNS = 20_000


@dataclass(frozen=True)
class Runs:
    """A word. Building one that is too long, or has too many runs, raises TooLarge."""

    runs: tuple[tuple[str, int], ...] = ()
    """Each symbol with its count. No count is 0, and neighbours have different symbols."""
    length: int = 0

    def __post_init__(self) -> None:
        if self.length > LONGEST or len(self.runs) > _MOST_RUNS:
            raise TooLarge

    @staticmethod
    def of(text: str) -> Runs:
        return Runs(tuple((symbol, len(list(run))) for symbol, run in groupby(text)), len(text))

    def __add__(self, other: Runs) -> Runs:
        runs = self.runs + other.runs
        if self.runs and other.runs:
            (last, last_count), (first, first_count) = self.runs[-1], other.runs[0]
            if last == first:
                runs = (*self.runs[:-1], (last, last_count + first_count), *other.runs[1:])
        return Runs(runs, self.length + other.length)

    def __mul__(self, times: int) -> Runs:
        if times == 0 or not self.runs:
            return Runs()
        if times == 1:
            return self
        if len(self.runs) == 1:
            [(symbol, count)] = self.runs
            return Runs(((symbol, count * times),), count * times)
        half = (self + self) * (times // 2)
        return half + self if times % 2 == 1 else half

    @cached_property
    def ends(self) -> list[int]:
        """The place just after each run."""
        return list(accumulate(count for _, count in self.runs))

    def between(self, begin: int, end: int) -> Runs:
        """Return what `word[begin:end]` is for a string."""
        if begin >= end:
            return Runs()
        first, last = bisect_right(self.ends, begin), bisect_left(self.ends, end)
        if first == last:
            return Runs(((self.runs[first][0], end - begin),), end - begin)
        head = self.runs[first][0], self.ends[first] - begin
        tail = self.runs[last][0], end - self.ends[last - 1]
        return Runs((head, *self.runs[first + 1 : last], tail), end - begin)

    def with_repeats(self, begin: int, end: int, times: int) -> Runs:
        """Return the word in which `word[begin:end]` stands this many times."""
        if begin == end:
            return self
        number = bisect_right(self.ends, begin)
        symbol, count = self.runs[number]
        gain = (end - begin) * (times - 1)
        if end <= self.ends[number] and count + gain > 0:  # only one run's count changes
            runs = (*self.runs[:number], (symbol, count + gain), *self.runs[number + 1 :])
            return Runs(runs, self.length + gain)
        repeated = self.between(begin, end) * times
        return self.between(0, begin) + repeated + self.between(end, self.length)

    def reversal(self) -> Runs:
        return Runs(self.runs[::-1], self.length)

    def counts(self) -> Counter[str]:
        """Return how often each symbol occurs."""
        counts: Counter[str] = Counter()
        for symbol, count in self.runs:
            counts[symbol] += count
        return counts

    def spelt(self, longest: int) -> str:
        """Raises TooLarge for more than `longest` symbols."""
        if self.length > longest:
            raise TooLarge
        return "".join([symbol * count for symbol, count in self.runs])


def runs_of(parts: Iterable[Part], values: Values) -> Runs:
    """Return the word that parts with no word variable stand for. Raises Undefined, or TooLarge."""
    word = Runs()
    for part in parts:
        times = part.power.value(values) if part.power else 1
        if times < 0:
            raise Undefined
        if times > 0:
            base = Runs.of(part.symbols) + runs_of(part.group, values)
            if part.mirrored:
                base = base.reversal()
            word += base * times
    return word
