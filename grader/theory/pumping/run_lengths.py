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
from itertools import accumulate, groupby

from grader.theory.context_free.set_builder import Part, TooLarge, Undefined, Values

LONGEST = 2**127
"""Any value that is too large for a formula to work out is more than this many symbols."""
_MOST_RUNS = 20_000


class Runs:
    """A word. Building one that is too long, or has too many runs, raises TooLarge.

    It is never changed. A game builds so many that a frozen dataclass would be felt.
    """

    __slots__ = ("_ends", "length", "runs")

    def __init__(self, runs: tuple[tuple[str, int], ...] = (), length: int = 0) -> None:
        """`runs` has each symbol with its count, which is not 0. Neighbours differ in symbol."""
        if length > LONGEST or len(runs) > _MOST_RUNS:
            raise TooLarge
        self.runs, self.length = runs, length
        self._ends: list[int] | None = None

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Runs) and self.runs == other.runs

    def __hash__(self) -> int:
        return hash(self.runs)

    def __repr__(self) -> str:
        return f"Runs({self.runs}, {self.length})"

    @staticmethod
    def of(text: str) -> Runs:
        return Runs(tuple((symbol, len(list(run))) for symbol, run in groupby(text)), len(text))

    def __add__(self, other: Runs) -> Runs:
        if not self.runs or not other.runs:
            return self if self.runs else other
        (last, last_count), (first, first_count) = self.runs[-1], other.runs[0]
        if last == first:
            runs = (*self.runs[:-1], (last, last_count + first_count), *other.runs[1:])
        else:
            runs = self.runs + other.runs
        return Runs(runs, self.length + other.length)

    def __mul__(self, times: int) -> Runs:
        if times == 0 or not self.runs:
            return EMPTY
        if times == 1:
            return self
        if len(self.runs) == 1:
            [(symbol, count)] = self.runs
            return Runs(((symbol, count * times),), count * times)
        half = (self + self) * (times // 2)
        return half + self if times % 2 == 1 else half

    @property
    def ends(self) -> list[int]:
        """The place just after each run."""
        if self._ends is None:
            self._ends = list(accumulate([count for _, count in self.runs]))
        return self._ends

    def between(self, begin: int, end: int) -> Runs:
        """Return what `word[begin:end]` is for a string."""
        if begin >= end:
            return EMPTY
        runs, ends = self.runs, self.ends
        first, last = bisect_right(ends, begin), bisect_left(ends, end)
        if first == last:
            return Runs(((runs[first][0], end - begin),), end - begin)
        head = runs[first][0], ends[first] - begin
        tail = runs[last][0], end - ends[last - 1]
        return Runs((head, *runs[first + 1 : last], tail), end - begin)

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


EMPTY = Runs()


def runs_of(parts: Iterable[Part], values: Values) -> Runs:
    """Return the word that parts with no word variable stand for. Raises Undefined, or TooLarge."""
    word = EMPTY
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
