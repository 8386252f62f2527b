"""Simple conditions of each sort, with the words of a sample that meet them.

A search for a description tries these on the sample, and proves only the few that agree there.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, product
from operator import or_
from typing import NamedTuple

from grader.models.regular.conditions.condition import Condition
from grader.models.regular.conditions.counts import Bounds, Length, Occurrences
from grader.models.regular.conditions.positions import At
from grader.models.regular.conditions.runs import Runs
from grader.models.regular.conditions.substrings import Affix
from grader.theory.bitsets import union
from grader.theory.regular.word_sample import WordSample
from grader.theory.words import Word


class Candidate(NamedTuple):
    condition: Condition
    met: int
    """The words of the sample that meet it, as a bitset."""


def affixes(sample: WordSample, parts: Iterable[Word]) -> Iterator[Candidate]:
    for part in parts:
        yield Candidate(Affix(sample.alphabet, "starts_with", part), sample.starting_with(part))
        yield Candidate(Affix(sample.alphabet, "ends_with", part), sample.ending_in(part))
        yield Candidate(Affix(sample.alphabet, "contains", part), sample.containing(part))


def ends_of(words: Iterable[Word], longest: int) -> Iterator[Word]:
    """Yield the prefixes and suffixes of the words, up to a length."""
    for word in words:
        for size in range(1, min(len(word), longest) + 1):
            yield from (word[:size], word[-size:])


def usual_bounds(largest_count: int, largest_modulus: int) -> list[Bounds]:
    """Return each remainder, and then "exactly", "at least" and "at most" each count."""
    moduli = range(2, largest_modulus + 1)
    usual = [Bounds(0, None, modulus, rest) for modulus in moduli for rest in range(modulus)]
    for count in range(1, largest_count + 1):
        usual += (Bounds(count, count), Bounds(count), Bounds(0, count))
    return usual


def lengths(sample: WordSample, choices: Iterable[Bounds]) -> Iterator[Candidate]:
    for bounds in choices:
        yield Candidate(Length(sample.alphabet, bounds), _within(bounds, sample.by_length))


def occurrences(sample: WordSample, part: Word, choices: Iterable[Bounds]) -> Iterator[Candidate]:
    by_count = sample.by_count(part)
    for bounds in choices:
        yield Candidate(Occurrences(sample.alphabet, bounds, (part,)), _within(bounds, by_count))


def _within(bounds: Bounds, by_count: Sequence[int]) -> int:
    return union([by_count[count] for count in bounds.below(len(by_count))])


def positions(
    sample: WordSample, single: Sequence[int], repeated: Sequence[tuple[int, int]]
) -> Iterator[Candidate]:
    """From either end. A repeated position is given by its first, and its step."""
    alphabet, too_short = sample.alphabet, list(accumulate(sample.by_length, or_))
    for direction, symbol in product((1, -1), alphabet):
        having = [sample.having(symbol, at, direction < 0) for at in range(sample.longest)]
        for place in single:
            met = union(having[place - 1 : place])
            yield Candidate(At(alphabet, direction * place, (symbol,)), met)
        for first, step in repeated:
            met = sample.everything
            for at in range(first - 1, sample.longest, step):
                met &= having[at] | too_short[at]
            yield Candidate(At(alphabet, direction * first, (symbol,), step), met)


def runs(sample: WordSample, choices: Sequence[Bounds]) -> Iterator[Candidate]:
    """Of each symbol, and of all of them."""
    alphabet = sample.alphabet
    for of in [*((symbol,) for symbol in alphabet), alphabet]:
        occurring = [entry for symbol in of for entry in sample.by_run[symbol].items()]
        for bounds in choices:
            failing = union(words for length, words in occurring if length not in bounds)
            yield Candidate(Runs(alphabet, bounds, of), sample.everything ^ failing)
