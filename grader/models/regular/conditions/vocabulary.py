"""The conditions out of which descriptions are made, and what each costs a reader.

"Ends in `ab`" costs less than "has a number of `a`s that is 2 more than a multiple of 3". Of two
true descriptions, the cheaper is the one that a person would say.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import product
from operator import attrgetter
from random import Random
from typing import NamedTuple

from grader.models.regular.conditions import candidates
from grader.models.regular.conditions.candidates import Candidate, ends_of
from grader.models.regular.conditions.combinators import Junction, Not
from grader.models.regular.conditions.condition import Condition
from grader.models.regular.conditions.counts import Bounds, Length, Occurrences
from grader.models.regular.conditions.positions import At
from grader.models.regular.conditions.runs import Runs
from grader.models.regular.conditions.substrings import Affix, NamedWords, Words
from grader.theory.decision_lists import Formula, Separator, Step
from grader.theory.randomness import pick
from grader.theory.regular.word_sample import WordSample
from grader.theory.words import Alphabet, Word

LARGEST_ALPHABET = 40

_SHORT_WORDS, _LONG_WORDS, _LONGEST_WORD = 1_100, 200, 16
_MOST_PARTS, _MOST_COUNTED_PARTS, _MOST_SINGLE_WORDS = 40, 14, 15
_LONGEST_PART = 10
_FEWER_SHORT_WORDS, _SURROUNDINGS = 130, 30
_POSITIONS = (2, 3, 4)
_EVERY_OTHER_POSITION = ((1, 2), (2, 2))
_EVEN, _ODD = Bounds(modulus=2), Bounds(modulus=2, remainder=1)
_NONE = Bounds(0, 0)
_COUNTS_OF_A_PART = (Bounds(1, 1), Bounds(0, 1), Bounds(2), _EVEN, _ODD)
_RUN_LENGTHS = (_EVEN, _ODD, Bounds(modulus=3), Bounds(2), Bounds(2, 2), Bounds(0, 1), Bounds(0, 2))
_LARGEST_COUNT, _LARGEST_MODULUS = 6, 10

_CONDITION, _NEGATION = 4.0, 1.25
"""What any condition costs, and what "not" adds. A symbol in it adds 1."""


class _Entry(NamedTuple):
    cost: float
    met: int
    condition: Condition
    is_negated: bool


class Vocabulary:
    """Conditions with their verdicts on a sample of words, ready for a search."""

    def __init__(self, sample: WordSample, offered: Iterable[Candidate]) -> None:
        self.sample = sample
        entries = []
        for condition, met in offered:
            if 0 < met < sample.everything:
                price = cost(condition)
                entries.append(_Entry(price, met, condition, is_negated=False))
                entries.append(_Entry(price + _NEGATION, sample.everything ^ met, condition, True))
        cheapest: dict[int, _Entry] = {}  # of those that the sample cannot tell apart
        for entry in sorted(entries, key=attrgetter("cost")):
            cheapest.setdefault(entry.met, entry)
        self._entries = list(cheapest.values())
        costs = [entry.cost for entry in self._entries]
        self.separator = Separator(list(cheapest), costs, len(sample.words))
        self._joined = lru_cache(maxsize=2048)(self._join)

    def condition(self, formula: Formula) -> Condition:
        return self._joined(formula.steps)

    def _join(self, steps: tuple[Step, ...]) -> Condition:
        if len(steps) == 1:
            _, _, condition, is_negated = self._entries[steps[0].test]
            return Not(condition.alphabet, condition) if is_negated else condition
        first = self._joined((Step(steps[0].test, None),))
        every, rest = steps[0].joint == "and", self._joined(steps[1:])
        others = rest.parts if isinstance(rest, Junction) and rest.every == every else (rest,)
        return Junction(self.sample.alphabet, tuple(sorted((first, *others), key=_place)), every)


def _place(part: Condition) -> tuple[bool, bool, float, str | None]:
    """A sentence goes from the start of a word to its end, and from the simple to the nested."""
    plain = part.inner if isinstance(part, Not) else part
    is_about_the_start = isinstance(plain, Affix) and plain.place == "starts_with"
    return isinstance(part, Junction), not is_about_the_start, cost(part), part.describe()


@lru_cache(maxsize=16)
def usual_vocabulary(alphabet: Alphabet) -> Vocabulary:
    """Return the one that serves most answers over this alphabet."""
    sample = _sample_of(alphabet, _short_words(alphabet, _SHORT_WORDS) + _long_words(alphabet))
    return Vocabulary(sample, _candidates(sample, (), _LARGEST_COUNT))


@lru_cache(maxsize=4)  # each takes a megabyte
def vocabulary_around(alphabet: Alphabet, telling: tuple[Word, ...]) -> Vocabulary:
    """Return one for long words that the usual vocabulary cannot speak of.

    With `abbab` as a telling word it has "contains `abbab`", and with `aaaaaaa` "at least 7 `a`s".
    """
    words = _short_words(alphabet, _FEWER_SHORT_WORDS) + _long_words(alphabet)
    for word in telling:
        words += _variations(word, alphabet)
    sample = _sample_of(alphabet, words)
    largest_count = max([_LARGEST_COUNT, *map(len, telling)])
    return Vocabulary(sample, _candidates(sample, ends_of(telling, _LONGEST_PART), largest_count))


def _sample_of(alphabet: Alphabet, words: list[Word]) -> WordSample:
    return WordSample(alphabet, sorted(dict.fromkeys(words), key=len))


def longest_usual_part(alphabet: Alphabet) -> int:
    return len(_short_words(alphabet, _MOST_PARTS)[-1])


def _short_words(alphabet: Alphabet, most: int) -> list[Word]:
    """Return all the words up to the greatest length at which there are at most `most`."""
    words: list[Word] = []
    for length in range(_LONGEST_WORD + 1):
        if length > 1 and len(words) + len(alphabet) ** length > most:
            break
        words += product(alphabet, repeat=length)
    return words


@lru_cache(maxsize=16)
def _long_words(alphabet: Alphabet) -> list[Word]:
    """Each is made of just a few blocks, as the words of textbook languages are."""
    rng, words = Random(0), []
    for _ in range(_LONG_WORDS):
        sizes = [pick(rng, (1, 1, 2, 3)) for _ in range(pick(rng, (2, 3, 4)))]
        blocks = [tuple(pick(rng, alphabet) for _ in range(size)) for size in sizes]
        word: Word = ()
        length = pick(rng, range(6, _LONGEST_WORD - 2))
        while len(word) < length:
            word += pick(rng, blocks) * pick(rng, (1, 1, 2, 3))
        words.append(word[:_LONGEST_WORD])
    return words


def _variations(word: Word, alphabet: Alphabet) -> Iterator[Word]:
    """Yield the word and those one symbol away from it, both alone and amid other symbols."""
    rng, near = Random(0), [word] * _SURROUNDINGS + [word + word]
    for at in range(len(word)):
        before, after = word[:at], word[at + 1 :]
        near.append(before + after)
        for symbol in alphabet:
            near += ((*before, symbol, *after), (*before, symbol, *word[at:]))

    def some_symbols() -> Word:
        return tuple(pick(rng, alphabet) for _ in range(pick(rng, range(5))))

    for each in near:
        yield from (each, some_symbols() + each + some_symbols())


def _candidates(
    sample: WordSample, more_parts: Iterable[Word], largest_count: int
) -> Iterator[Candidate]:
    alphabet = sample.alphabet
    parts = _short_words(alphabet, _MOST_PARTS)[1:]
    yield from candidates.affixes(sample, dict.fromkeys([*parts, *more_parts]))
    counts = [_NONE, *candidates.usual_bounds(largest_count, min(largest_count, _LARGEST_MODULUS))]
    counts.append(Bounds(least=largest_count + 1))  # so that none is said as "not at most"
    yield from candidates.lengths(sample, counts)
    for part in parts[: max(_MOST_COUNTED_PARTS, len(alphabet))]:
        yield from candidates.occurrences(sample, part, _COUNTS_OF_A_PART if part[1:] else counts)
    yield from candidates.positions(sample, _POSITIONS, _EVERY_OTHER_POSITION)
    yield from candidates.runs(sample, _RUN_LENGTHS)
    for word in parts[:_MOST_SINGLE_WORDS]:
        met = sample.starting_with(word) & sample.by_length[len(word)]
        yield Candidate(NamedWords(alphabet, (word,)), met)


def cost(condition: Condition) -> float:
    match condition:
        case Junction(parts=parts):
            return sum(map(cost, parts))
        case Not(inner=inner):
            return cost(inner) + _NEGATION
        case Affix(word=word):
            return _CONDITION + len(word)
        case Words(words=words):
            return _CONDITION + sum(0.5 + len(word) for word in words)
        case Length(bounds=bounds):
            return _CONDITION + _cost_of_bounds(bounds)
        case Occurrences(bounds=bounds, of=(part,)):
            return _CONDITION + _cost_of_bounds(bounds) + (2 * len(part) if part[1:] else 0.75)
        case At(position=position, every=None):
            return _CONDITION + 1.75 + abs(position) / 2
        case At(position=position):
            return _CONDITION + (9 if position > 0 else 11)
        case Runs(bounds=bounds):
            return _CONDITION + 10 + _cost_of_bounds(bounds)
    raise AssertionError(f"{condition} is not in the vocabulary")


def _cost_of_bounds(bounds: Bounds) -> float:
    if bounds.is_parity:
        return 1
    if bounds.modulus > 1:
        return bounds.modulus + (2 if bounds.remainder else 0)
    return 0.5 + bounds.last_number / 2
