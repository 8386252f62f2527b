"""Finding a short, true description of a language, or of the words that an answer misjudges.

For "ends in `aa` or has no `b`", the answer `(a|b)*aa` has two descriptions. It accepts the words
that end in `aa`, and it rejects every word of the language that has at most one symbol.

Formulas are searched for on a sample of words. None is returned until it is proved on the automata.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import islice
from math import inf
from operator import itemgetter
from typing import NamedTuple

from grader.errors import BudgetError
from grader.models.regular.conditions.combinators import Not
from grader.models.regular.conditions.condition import Condition
from grader.models.regular.conditions.counts import Bounds, Length
from grader.models.regular.conditions.substrings import NamedWords, Words
from grader.models.regular.conditions.vocabulary import (
    LARGEST_ALPHABET,
    Vocabulary,
    cost,
    longest_usual_part,
    usual_vocabulary,
    vocabulary_around,
)
from grader.models.regular.description_proofs import SIDES, Claims
from grader.results.records import Described
from grader.theory.decision_lists import HALF
from grader.theory.regular.machines import DFA
from grader.theory.regular.word_counting import words
from grader.theory.words import Alphabet, Word

_MOST_CONDITIONS = 3
_FEW_WORDS, _MOST_LISTED_WORDS = 3, 8
_LARGEST_ALPHABET_TO_RETRY = 10
_LONGEST_TELLING_WORD = 24
_SMALLEST_SHARE = 0.05
_BONUS_FOR_OWN_LANGUAGE = 2


class Description(NamedTuple):
    of: Described
    condition: Condition
    length: int
    """How many conditions it joins. 0 if it holds for every word."""
    example: Word | None = None
    """If it is only of a part of those misjudged words, a short one in the part."""

    @property
    def is_exact(self) -> bool:
        return self.example is None


def describe_language(minimal: DFA) -> Description | None:
    """Return a condition that just the DFA's words meet."""
    with suppress(BudgetError):
        for search in _searches(minimal, minimal):
            if found := search.exact("answer"):
                return found
    return None


def describe_mistake(answer: DFA, target: DFA) -> list[Description]:
    """Return the answer's own language, or else a description for each direction of mistake.

    The best comes first: exact before partial, and short before long.
    """
    best: list[Description] = []
    with suppress(BudgetError):
        for search in _searches(answer, target):
            found = search.descriptions()
            if _merit(found) > _merit(best):
                best = found
            if _is_all_told(best, search.claims.directions):
                break
    return best


def _is_all_told(found: list[Description], directions: list[Described]) -> bool:
    exact = {each.of for each in found if each.is_exact}
    return "answer" in exact or exact.issuperset(directions)


def _merit(found: list[Description]) -> tuple[bool, int, int]:
    is_of_the_answer = any(each.of == "answer" for each in found)
    return is_of_the_answer, sum(each.is_exact for each in found), len(found)


def _searches(answer: DFA, target: DFA) -> Iterator[_Search]:
    """Yield a search with the usual conditions, and then one for any long words that matter."""
    alphabet = answer.alphabet
    if not 0 < len(alphabet) <= LARGEST_ALPHABET:
        return
    claims = Claims(answer, target)
    usual = _Search(claims, usual_vocabulary(alphabet))
    yield usual
    if len(alphabet) > _LARGEST_ALPHABET_TO_RETRY:
        return
    first_words = [*_first_long_words(answer), *_first_long_words(target)]
    if first_words or usual.surprises:
        telling = dict.fromkeys([*first_words, *usual.surprises, *claims.first_mistakes()])
        short_enough = tuple(word for word in telling if len(word) <= _LONGEST_TELLING_WORD)
        yield _Search(claims, vocabulary_around(alphabet, short_enough))


@lru_cache(maxsize=64)
def _first_long_words(dfa: DFA) -> list[Word]:
    """Return the first word that is accepted and the first that is not, apart from the empty word,
    if the usual conditions cannot spell them out."""
    first = (word for side in (True, False) for word in islice(filter(None, words(dfa, side)), 1))
    longest = longest_usual_part(dfa.alphabet)
    return [word for word in first if len(word) > longest]


@lru_cache(maxsize=64)
def _accepted(vocabulary: Vocabulary, dfa: DFA) -> int:
    return vocabulary.sample.accepted_by(dfa)


class _Search:
    def __init__(self, claims: Claims, vocabulary: Vocabulary) -> None:
        self.claims, self.vocabulary, self.sample = claims, vocabulary, vocabulary.sample
        self.surprises: list[Word] = []
        """Words that the sample should have had."""
        own, wanted = _accepted(vocabulary, claims.answer), _accepted(vocabulary, claims.target)
        self._words = {
            (True, True): own & wanted,
            (True, False): own & ~wanted,
            (False, True): wanted & ~own,
            (False, False): self.sample.everything & ~(own | wanted),
        }

    def _sides(self, of: Described) -> tuple[int, int]:
        inside, outside = (sum(map(self._words.__getitem__, side)) for side in SIDES[of])
        return inside, outside

    def descriptions(self) -> list[Description]:
        directions = self.claims.directions
        families = [found for of in directions if (found := self.exact(of))]
        if not families:
            return self._best_part(directions)
        # A description of the answer would serve for each direction, so it is only likely now.
        undescribed = [of for of in directions if all(of != each.of for each in families)]
        worth = inf if undescribed else _worth_of_own_language(families)
        own = self.exact("answer") if worth else None
        if own and (own.length == 0 or cost(own.condition) <= worth):
            return [own]
        if all(isinstance(each.condition, Words) for each in families):
            return families + self._best_part(undescribed)
        return sorted(families, key=lambda each: cost(each.condition) if each.length else inf)

    def _best_part(self, directions: list[Described]) -> list[Description]:
        """Return at most one. It is of the larger direction, unless that covers less than half."""
        parts: list[tuple[float, Description]] = []
        for of in sorted(directions, key=lambda of: -self._sides(of)[0].bit_count()):
            parts += islice(self._parts(of), 1)
            if parts and parts[-1][0] >= HALF:
                break
        return [max(parts, key=itemgetter(0))[1]] if parts else []

    def exact(self, of: Described) -> Description | None:
        alphabet = self.sample.alphabet
        about, kept_out = SIDES[of]
        if not self.claims.has(kept_out):
            return Description(of, _any_word(alphabet), 0)
        if not self.claims.has(about):
            return Description(of, Not(alphabet, _any_word(alphabet)), 0)
        inside, outside = self._sides(of)
        if not inside:
            self.surprises += self.claims.first_mistakes()
            return None
        for condition, length in self._guesses(inside, outside):
            word = self.claims.refutation(of, condition, exactly=True)
            if word is None:
                return Description(of, condition, length)
            self.surprises.append(word)
        return None

    def _guesses(self, inside: int, outside: int) -> Iterator[tuple[Condition, int]]:
        """A few words are best listed. Some more are listed only if no formula is found."""
        if inside.bit_count() <= _FEW_WORDS:
            yield self._listed(inside), 1
        if formula := self.vocabulary.separator.separating(inside, outside, _MOST_CONDITIONS):
            yield self.vocabulary.condition(formula), len(formula.steps)
        if _FEW_WORDS < inside.bit_count() <= _MOST_LISTED_WORDS:
            yield self._listed(inside), 1

    def _listed(self, some: int) -> Condition:
        return NamedWords(self.sample.alphabet, tuple(self.sample.members(some)))

    def _parts(self, of: Described) -> Iterator[tuple[float, Description]]:
        """Yield descriptions of some of the misjudged words, each with the share that it covers."""
        inside, outside = self._sides(of)
        if not inside:
            return
        for formula in self.vocabulary.separator.best_parts(inside, outside, _SMALLEST_SHARE):
            condition, part = self.vocabulary.condition(formula), formula.met & inside
            if self.claims.refutation(of, condition, exactly=False) is not None:
                continue
            is_exact = (
                part == inside and self.claims.refutation(of, condition, exactly=True) is None
            )
            example = None if is_exact else self.sample.first(part)
            yield formula.share_of(inside), Description(of, condition, len(formula.steps), example)


def _any_word(alphabet: Alphabet) -> Condition:
    return Length(alphabet, Bounds())


def _worth_of_own_language(families: list[Description]) -> float:
    """Return what the answer's own language may cost to read, and still be said in their place."""
    if any(family.length == 0 for family in families):  # "it rejects every word of the language"
        return inf
    if all(isinstance(family.condition, Words) for family in families):
        return 0  # nothing is clearer than the few words on which it errs
    return sum(cost(family.condition) for family in families) + _BONUS_FOR_OWN_LANGUAGE
