"""Finding simple conditions that describe a language, whatever form it was written in.

`(0|1)*01` is recognised as "ends in 01". Each candidate is first tried on a sample of words, held
as a bitset, and the few that agree there are then proved on the automata.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from heapq import nlargest, nsmallest
from itertools import combinations, islice
from random import Random

from grader.errors import BudgetError
from grader.models.regular.conditions.combinators import Junction, Not
from grader.models.regular.conditions.condition import Condition
from grader.models.regular.conditions.counts import Bounds, Length, Occurrences
from grader.models.regular.conditions.rarer_candidates import Candidate, rarer_candidates
from grader.models.regular.conditions.substrings import Affix
from grader.theory.bitsets import bits, mask_of
from grader.theory.randomness import pick
from grader.theory.regular.machines import DFA
from grader.theory.regular.simulation import judge
from grader.theory.regular.word_counting import words
from grader.theory.words import Word, words_up_to

_LARGEST_DFA, _LARGEST_ALPHABET = 64, 10
_SHORT_WORDS, _LONG_WORDS = 127, 60
_SHORT_PARTS, _LONGEST_PART, _TELLING_WORDS = 15, 10, 2
_LARGEST_COUNT, _LARGEST_MODULUS = 8, 6
_BROADEST, _MOST_PROOFS, _MOST_FOUND = 2, 8, 3


def recognise(minimal: DFA) -> list[Condition]:
    """Return single conditions for the language, or failing that two joined by "and" or "or".

    Affixes and counts come first: "does not contain 11" is not taken for a condition on runs.
    Only they are joined. With prefixes, `(01)*` would be two conditions, one of them "has even
    length", and an answer for that alone would earn credit for a part of the question.
    """
    if len(minimal.rows) > _LARGEST_DFA or len(minimal.alphabet) > _LARGEST_ALPHABET:
        return []
    sample = _Sample(minimal)
    usual = sample.candidates()
    if found := _proved(_single(usual, sample), minimal):
        return found
    rarer = sample.rarer_candidates()
    return _proved(_single(rarer, sample), minimal) + _proved(_joined(usual, sample), minimal)


def _single(candidates: list[Candidate], sample: _Sample) -> Iterator[Condition]:
    return (condition for condition, met in candidates if met == sample.inside)


def _joined(candidates: list[Candidate], sample: _Sample) -> Iterator[Condition]:
    inside, alphabet = sample.inside, sample.alphabet
    necessary = [(condition, met) for condition, met in candidates if met & inside == inside]
    for (one, first), (other, second) in combinations(necessary, 2):
        if first & second == inside:
            yield Junction(alphabet, (one, other), every=True)
    sufficient = [(condition, met) for condition, met in candidates if met & inside == met]
    for (one, first), (other, second) in combinations(sufficient, 2):
        if first | second == inside:
            yield Junction(alphabet, (one, other), every=False)


def _proved(conditions: Iterable[Condition], minimal: DFA) -> list[Condition]:
    found: list[Condition] = []
    for condition in islice(conditions, _MOST_PROOFS):
        with suppress(BudgetError):
            if len(found) < _MOST_FOUND and condition.language.minimal == minimal:
                found.append(condition)
    return found


class _Sample:
    def __init__(self, minimal: DFA) -> None:
        self.alphabet = alphabet = minimal.alphabet
        # The shortest words on either side show what a long `contains` or `ends_with` asks for.
        self._telling = [
            word for side in (True, False) for word in islice(words(minimal, side), _TELLING_WORDS)
        ]
        rng, longest = Random(0), 2 * min(len(minimal.rows), _LONGEST_PART) + 4

        def random_word(length: int) -> Word:
            return tuple(pick(rng, alphabet) for _ in range(length))

        sample = list(islice(words_up_to(alphabet, longest), _SHORT_WORDS))
        sample += (random_word(pick(rng, range(longest))) for _ in range(_LONG_WORDS))
        for word in self._telling:
            sample += (random_word(n) + word + random_word(m) for n in range(3) for m in range(3))
        sample += _through_each_move(minimal)
        accepts = judge(minimal)
        self.inside = mask_of(number for number, word in enumerate(sample) if accepts(word))
        self._words, self._everything = sample, (1 << len(sample)) - 1
        self._texts = [self._text(word) for word in sample]

    def _text(self, word: Word) -> str:
        return "".join([chr(self.alphabet.index(symbol)) for symbol in word])

    def _meeting(self, test: Callable[[str, str], bool], part: str) -> int:
        return mask_of([number for number, text in enumerate(self._texts) if test(text, part)])

    def candidates(self) -> list[Candidate]:
        short = islice(words_up_to(self.alphabet, _LONGEST_PART), 1, _SHORT_PARTS)
        parts = dict.fromkeys([*short, *_ends_of(self._telling)])
        found = self._with_negations([*self._affixes(parts), *self._counts()])
        more = [part for part in _ends_of(self._unexplained(found)) if part not in parts]
        return found + self._with_negations(self._affixes(dict.fromkeys(more)))

    def rarer_candidates(self) -> list[Candidate]:
        return self._with_negations(rarer_candidates(self.alphabet, self._texts))

    def _with_negations(self, candidates: Iterable[Candidate]) -> list[Candidate]:
        """Leave out those that hold for every word of the sample or for none."""
        plain = [(condition, met) for condition, met in candidates if 0 < met < self._everything]
        negated = [(Not(self.alphabet, one), self._everything ^ met) for one, met in plain]
        return [*plain, *negated]

    def _unexplained(self, candidates: list[Candidate]) -> Iterator[Word]:
        """Yield the first words that the broadest conditions leave to a second one.

        In "ends in 0001, or has odd length", the first word that the length leaves is 0001.
        """
        for side in (self.inside, self._everything ^ self.inside):
            within = {met for _, met in candidates if met & side == met}
            for met in nlargest(_BROADEST, sorted(within), key=int.bit_count):
                left = (self._words[number] for number in bits(side ^ met))
                yield from nsmallest(_TELLING_WORDS, left, key=len)

    def _affixes(self, parts: Iterable[Word]) -> Iterator[Candidate]:
        for part in parts:
            text = self._text(part)
            yield Affix(self.alphabet, "starts_with", part), self._meeting(str.startswith, text)
            yield Affix(self.alphabet, "ends_with", part), self._meeting(str.endswith, text)
            yield Affix(self.alphabet, "contains", part), self._meeting(str.__contains__, text)

    def _counts(self) -> Iterator[Candidate]:
        for bounds, met in _within_bounds([len(text) for text in self._texts]):
            yield Length(self.alphabet, bounds), met
        for number, symbol in enumerate(self.alphabet):
            for bounds, met in _within_bounds([text.count(chr(number)) for text in self._texts]):
                yield Occurrences(self.alphabet, bounds, ((symbol,),)), met


def _through_each_move(minimal: DFA) -> Iterator[Word]:
    """Yield, for each move, a shortest word through it that is accepted, and one that is not."""
    states = range(len(minimal.rows))
    endings = [
        [
            word
            for side in (True, False)
            for word in islice(words(replace(minimal, start=s), side), 1)
        ]
        for s in states
    ]
    ways_in: dict[int, Word] = {minimal.start: ()}
    queue = [minimal.start]
    for state in queue:
        for symbol, target in zip(minimal.alphabet, minimal.rows[state]):
            way = (*ways_in[state], symbol)
            yield from (way + ending for ending in endings[target])
            if target not in ways_in:
                ways_in[target] = way
                queue.append(target)


def _ends_of(words: Iterable[Word]) -> Iterator[Word]:
    for word in words:
        for size in range(1, min(len(word), _LONGEST_PART) + 1):
            yield from (word[:size], word[-size:])


def _within_bounds(counts: list[int]) -> Iterator[tuple[Bounds, int]]:
    """Given each sample word's count, yield the usual bounds with the words within them."""
    having: dict[int, int] = {}
    for number, count in enumerate(counts):
        having[count] = having.get(count, 0) | 1 << number
    usual = [Bounds(0, None, m, rest) for m in range(2, _LARGEST_MODULUS + 1) for rest in range(m)]
    for count in range(1, _LARGEST_COUNT + 1):
        usual += (Bounds(count, count), Bounds(count), Bounds(0, count))
    for bounds in usual:
        yield bounds, sum(met for count, met in having.items() if count in bounds)
