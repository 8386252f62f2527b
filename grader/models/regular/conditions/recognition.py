"""Recognising the conditions of a textbook question in its target, however that was written.

`(0|1)*01` is recognised as "ends in 01". Each candidate is first tried on a sample of words, held
as a bitset, and the few that agree there are then proved on the automata.

Scores rest on what is recognised, so the candidates are few, and their order is fixed.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from heapq import nlargest, nsmallest
from itertools import combinations, islice, product
from random import Random

from grader.errors import BudgetError
from grader.models.regular.conditions import candidates
from grader.models.regular.conditions.candidates import Candidate, ends_of
from grader.models.regular.conditions.combinators import Junction, Not
from grader.models.regular.conditions.condition import Condition
from grader.models.regular.conditions.counts import Bounds
from grader.theory.bitsets import union
from grader.theory.randomness import pick
from grader.theory.regular.machines import DFA
from grader.theory.regular.word_counting import words
from grader.theory.regular.word_sample import WordSample
from grader.theory.words import Word, words_up_to

_LARGEST_DFA, _LARGEST_ALPHABET = 64, 10
_SHORT_WORDS, _LONG_WORDS = 127, 60
_SHORT_PARTS, _LONGEST_PART, _TELLING_WORDS = 15, 10, 2
_LARGEST_COUNT, _LARGEST_MODULUS = 8, 6
_BROADEST, _MOST_PROOFS, _MOST_FOUND = 2, 8, 3
_SINGLE_POSITIONS = (2, 3, 4, 5, 6)
_REPEATED_POSITIONS = ((1, 2), (2, 2), (1, 3), (2, 3), (3, 3))
_RUN_LENGTHS = (
    Bounds(modulus=2),
    Bounds(modulus=2, remainder=1),
    Bounds(modulus=3),
    *(Bounds(least=length) for length in (2, 3, 4)),
    *(Bounds(most=length) for length in (2, 3)),
    *(Bounds(length, length) for length in (2, 3)),
)
_LARGEST_LEAD = 3
_MOST_SYMBOLS_TO_PAIR = 3


def recognise(minimal: DFA) -> list[Condition]:
    """Return single conditions for the language, or failing that two joined by "and" or "or".

    Affixes and counts come first: "does not contain 11" is not taken for a condition on runs.
    Only they are joined. With prefixes, `(01)*` would be two conditions, one of them "has even
    length", and an answer for that alone would earn credit for a part of the question.
    """
    if len(minimal.rows) > _LARGEST_DFA or len(minimal.alphabet) > _LARGEST_ALPHABET:
        return []
    sample = _Sample(minimal)
    usual = sample.usual_candidates()
    if found := _proved(_single(usual, sample), minimal):
        return found
    rarer = sample.rarer_candidates()
    return _proved(_single(rarer, sample), minimal) + _proved(_joined(usual, sample), minimal)


def _single(tried: list[Candidate], sample: _Sample) -> Iterator[Condition]:
    return (condition for condition, met in tried if met == sample.inside)


def _joined(tried: list[Candidate], sample: _Sample) -> Iterator[Condition]:
    inside, alphabet = sample.inside, sample.alphabet
    necessary = [(condition, met) for condition, met in tried if met & inside == inside]
    for (one, first), (other, second) in combinations(necessary, 2):
        if first & second == inside:
            yield Junction(alphabet, (one, other), every=True)
    sufficient = [(condition, met) for condition, met in tried if met & inside == met]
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
        self._sample = WordSample(alphabet, sample)
        self.inside = self._sample.accepted_by(minimal)

    def usual_candidates(self) -> list[Candidate]:
        short = islice(words_up_to(self.alphabet, _LONGEST_PART), 1, _SHORT_PARTS)
        parts = dict.fromkeys([*short, *ends_of(self._telling, _LONGEST_PART)])
        sample = self._sample
        found = _with_negations(sample, [*candidates.affixes(sample, parts), *self._counts()])
        more = dict.fromkeys(ends_of(self._unexplained(found), _LONGEST_PART))
        new_parts = [part for part in more if part not in parts]
        return found + _with_negations(sample, candidates.affixes(sample, new_parts))

    def rarer_candidates(self) -> list[Candidate]:
        found = [
            *candidates.positions(self._sample, _SINGLE_POSITIONS, _REPEATED_POSITIONS),
            *candidates.runs(self._sample, _RUN_LENGTHS),
        ]
        if len(self.alphabet) <= _MOST_SYMBOLS_TO_PAIR:
            found += self._leads()
        return _with_negations(self._sample, found)

    def _unexplained(self, tried: list[Candidate]) -> Iterator[Word]:
        """Yield the first words that the broadest conditions leave to a second one.

        In "ends in 0001, or has odd length", the first word that the length leaves is 0001.
        """
        for side in (self.inside, self._sample.everything ^ self.inside):
            within = {met for _, met in tried if met & side == met}
            for met in nlargest(_BROADEST, sorted(within), key=int.bit_count):
                yield from nsmallest(_TELLING_WORDS, self._sample.members(side ^ met), key=len)

    def _counts(self) -> Iterator[Candidate]:
        choices = candidates.usual_bounds(_LARGEST_COUNT, _LARGEST_MODULUS)
        yield from candidates.lengths(self._sample, choices)
        for symbol in self.alphabet:
            yield from candidates.occurrences(self._sample, (symbol,), choices)

    def _leads(self) -> Iterator[Candidate]:
        """Yield the conditions that in no prefix is one symbol far ahead of another, or behind."""
        from grader.models.regular.conditions.prefixes import lead_within

        for one, other in combinations(self.alphabet, 2):
            by_lead = self._sample.by_lead(one, other)
            for least, most in product(range(-_LARGEST_LEAD, 1), range(_LARGEST_LEAD + 1)):
                if least < most:
                    failing = union(met for n, met in by_lead.items() if not least <= n <= most)
                    condition = lead_within(self.alphabet, one, other, least, most)
                    yield Candidate(condition, self._sample.everything ^ failing)


def _with_negations(sample: WordSample, found: Iterable[Candidate]) -> list[Candidate]:
    """Leave out those that hold for every word of the sample or for none."""
    plain = [candidate for candidate in found if 0 < candidate.met < sample.everything]
    negated = [Candidate(Not(sample.alphabet, one), sample.everything ^ met) for one, met in plain]
    return [*plain, *negated]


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
