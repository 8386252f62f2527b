"""Comparing languages that need not be regular: by proof if one is at hand, or else up to a length.

Whether two grammars have the same language is undecidable (Bar-Hillel, Perles and Shamir, 1961). So
`compare` tries these in turn, and its result says how far it got:

1. If both languages are plainly regular, the regular checker decides.
2. If a method of proof applies, they are equal (proofs).
3. If one is regular, the other's words outside it are found at any length (regular_inclusion).
4. All the words of both are listed, length by length, as far as a budget allows (enumeration).
5. Some longer words are tried: one through each rule (rule_coverage), and random ones.

Listing takes exponential time, and sets the cost. A counterexample from any stage is a proof, but
agreement in the last two stages is only evidence.
"""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from random import Random
from typing import NamedTuple

from grader.errors import BudgetError
from grader.theory.budget import SEARCH_STEPS, Budget, exhausted
from grader.theory.comparison import Comparison
from grader.theory.context_free import regular_grammars
from grader.theory.context_free.enumeration import Generator
from grader.theory.context_free.grammars import Grammar
from grader.theory.context_free.parsing import Parser
from grader.theory.context_free.proofs.prover import PROOF_STEPS, prove_equal
from grader.theory.context_free.pushdown import PDA
from grader.theory.context_free.regular_inclusion import shortest_outside
from grader.theory.context_free.rule_coverage import covering_words
from grader.theory.context_free.set_builder import Template
from grader.theory.context_free.triple_construction import Conversion, to_grammar
from grader.theory.randomness import pick
from grader.theory.regular import language
from grader.theory.regular.language import Language
from grader.theory.regular.machines import Regular
from grader.theory.words import Word

LENGTH = 16
"""All words up to this length are compared, if the budget allows."""
FURTHEST = 32
"""And up to this length, as long as listing a language has taken no more than CHEAP_STEPS."""
LEAST_LENGTH = 4
"""Agreement that does not reach this length is too little for a verdict."""
CHEAP_STEPS = 20_000
GENERATING_STEPS = 6_000_000
SAMPLING_STEPS = 1_000_000
MOST_WORDS = 2**16
"""Of one length. That is every word of 16 symbols out of two, and bounds the memory used."""
_SAMPLE_LENGTHS = (*range(17, 37), 40, 41, 42, 43, 48, 49, 60, 61)
"""The lengths of the random words: every one just past LENGTH, and then a few longer ones."""
_MOST_COVERING_WORDS = 100
_UNKNOWN_SYMBOL = chr(sys.maxunicode)
"""The code of any symbol outside the alphabet."""

Free = Grammar | PDA | Template | Regular


class Level(NamedTuple):
    """A language's words of one length, as strings."""

    words: frozenset[str]
    steps: int
    """How many were spent on this length and all the shorter ones."""


class FreeLanguage:
    """A language with what has been worked out about it.

    Each job has a budget of its own, so no result depends on what was asked before.
    """

    def __init__(self, machine: Free) -> None:
        self.machine, self.alphabet = machine, machine.alphabet
        self._code = {symbol: chr(index) for index, symbol in enumerate(self.alphabet)}
        self._levels: list[Level] = []
        self._budget = Budget(GENERATING_STEPS)

    def encode(self, word: Word) -> str:
        """Return the word as a string, in the form that enumeration.py describes."""
        return "".join(self._code.get(symbol, _UNKNOWN_SYMBOL) for symbol in word)

    def decode(self, text: str) -> Word:
        return tuple(self.alphabet[ord(char)] for char in text)

    @cached_property
    def conversion(self) -> Conversion:
        """A grammar, and for a PDA the move that each rule makes. A template has none."""
        machine = self.machine
        if isinstance(machine, PDA):
            return to_grammar(machine, Budget(SEARCH_STEPS))
        if isinstance(machine, Grammar):
            return Conversion(machine, [])
        assert self.regular, "a template has no grammar"
        return Conversion(regular_grammars.from_dfa(self.regular.dfa), [])

    @property
    def grammar(self) -> Grammar | None:
        return None if isinstance(self.machine, Template) else self.conversion.grammar

    @cached_property
    def regular(self) -> Language | None:
        """The same language, if its form shows it to be regular. None does not say it is not."""
        if not isinstance(self.machine, Grammar | PDA | Template):
            return Language(self.machine)
        nfa = regular_grammars.to_nfa(self.grammar) if self.grammar else None
        return Language(nfa) if nfa else None

    @cached_property
    def parser(self) -> Parser:
        return Parser(self.conversion.grammar)

    def holds(self, word: Word, budget: Budget) -> bool:
        """Whether the word is in the language."""
        if isinstance(self.machine, Template):
            return self.machine.holds(self.encode(word), budget)
        if isinstance(self.machine, Grammar | PDA):
            return self.parser.accepts(word, budget)
        return self.regular is not None and word in self.regular

    def __contains__(self, word: Word) -> bool:
        return self.holds(word, Budget(SEARCH_STEPS))

    def _new_source(self) -> Generator | Template:
        """Return a maker of words that remembers nothing yet, so that its costs are fixed."""
        return self.machine if isinstance(self.machine, Template) else Generator(self.parser)

    @cached_property
    def _level_source(self) -> Generator | Template:
        return self._new_source()

    def level(self, length: int) -> Level | None:
        """Return the words of one length, or None if they take too many steps or too much room."""
        budget = self._budget
        try:
            while len(self._levels) <= length:
                budget.spend(0)  # raises at once if an earlier call used it up
                if self._next_level_is_too_large():
                    return None
                words = self._level_source.words(len(self._levels), budget)
                self._levels.append(Level(words, budget.steps - budget.left))
        except BudgetError:
            return None
        return self._levels[length]

    def _next_level_is_too_large(self) -> bool:
        """Guess from the last two levels, since many languages have words of even length only."""
        growth = len(self.alphabet)
        return any(len(level.words) * growth > MOST_WORDS for level in self._levels[-2:])

    @cached_property
    def samples(self) -> list[Word]:
        """Long words to try: one through each rule, and random ones with two near misses each.

        The seed is fixed, so they are always the same.
        """
        rng, budget = Random(0), Budget(SAMPLING_STEPS)
        source = self._new_source()
        found = []
        if isinstance(source, Generator):
            longest_first = sorted(set(covering_words(self.parser)), key=_by_length, reverse=True)
            covering = longest_first[:_MOST_COVERING_WORDS]
            found = [word for word in covering if len(word) > LEAST_LENGTH]
        with suppress(BudgetError):
            for length in _SAMPLE_LENGTHS:
                if word := source.sample(length, rng, budget):
                    found += [word, self._near_miss(word, rng), self._near_miss(word, rng)]
        return list(map(self.decode, found))

    def _near_miss(self, word: str, rng: Random) -> str:
        """Return the word after one random edit. It may still be in the language."""
        place = pick(rng, range(len(word)))
        symbol = pick(rng, list(self._code.values()))
        before, rest = word[:place], word[place:]
        swapped = before + rest[:2][::-1] + rest[2:]
        deleted = before + rest[1:]
        inserted = before + symbol + rest
        replaced = before + symbol + rest[1:]
        edited = [other for other in (swapped, deleted, inserted, replaced) if other != word]
        return pick(rng, edited)


def _by_length(word: str | Word) -> tuple[int, str | Word]:
    """A key that sorts by length, and then by the symbols' text."""
    return len(word), word


def paired_levels(
    left: FreeLanguage, right: FreeLanguage, longest: int | None
) -> Iterator[tuple[frozenset[str], frozenset[str]]]:
    """Yield both languages' words of each length from 0, as far as the budgets go.

    With no `longest`, go up to LENGTH, and on towards FURTHEST while that stays cheap.
    """
    for length in range((longest or FURTHEST) + 1):
        one, other = left.level(length), right.level(length)
        if one is None or other is None:
            return
        yield one.words, other.words
        is_cheap = max(one.steps, other.steps) <= CHEAP_STEPS
        if longest is None and length >= LENGTH and not is_cheap:
            return


def _outside(left: FreeLanguage, right: FreeLanguage) -> Word | None:
    """Where `right` is regular, return the shortest word of `left` outside it, if one is found."""
    with suppress(BudgetError):
        if left.grammar and right.regular:
            return shortest_outside(left.grammar, right.regular.dfa, Budget(SEARCH_STEPS))
    return None


def compare(left: FreeLanguage, right: FreeLanguage, longest: int | None = None) -> Comparison:
    """Return a word that tells the languages apart, or else how far they are known to agree.

    Each word is replayed by the parser. Raises BudgetError if too little could be compared.
    """
    found = _compare(left, right, longest)
    language.replay(found, left, right)
    return found


def _proved_equal(left: FreeLanguage, right: FreeLanguage) -> bool:
    with suppress(BudgetError):
        one, other = (
            side.machine if isinstance(side.machine, Template) else side.conversion.grammar
            for side in (left, right)
        )
        return prove_equal(one, other, Budget(PROOF_STEPS))
    return False


def _compare(left: FreeLanguage, right: FreeLanguage, longest: int | None) -> Comparison:
    if left.regular and right.regular:
        return language.compare(left.regular, right.regular)
    if not _differ_on_short_words(left, right) and _proved_equal(left, right):
        return Comparison()
    return _search(left, right, longest)


def _differ_on_short_words(left: FreeLanguage, right: FreeLanguage) -> bool:
    """Most wrong answers fail here, and are spared the search for a proof."""
    return any(one != other for one, other in paired_levels(left, right, LEAST_LENGTH))


def _search(left: FreeLanguage, right: FreeLanguage, longest: int | None) -> Comparison:
    """Look for a word in each direction: first among all the short ones, then among long ones."""
    extra, missing = _outside(left, right), _outside(right, left)
    length = -1  # up to which every word has been compared
    for one, other in paired_levels(left, right, longest):
        length += 1
        if extra is None and (words := one - other):
            extra = left.decode(min(words))
        if missing is None and (words := other - one):
            missing = left.decode(min(words))
        if extra is not None and missing is not None:
            break
    if extra is not None or missing is not None:
        return Comparison(extra, missing, length)
    enough = min(LEAST_LENGTH, longest) if longest else LEAST_LENGTH
    if length < enough:
        raise exhausted(GENERATING_STEPS)
    return _compare_samples(left, right, length)


def _compare_samples(left: FreeLanguage, right: FreeLanguage, length: int) -> Comparison:
    """Try both languages' samples, shortest first, given that they agree up to `length`."""
    longer = {word for word in left.samples + right.samples if len(word) > length}
    budget = Budget(SEARCH_STEPS)
    tried = 0
    with suppress(BudgetError):
        for word in sorted(longer, key=_by_length):
            inside = left.holds(word, budget)
            if inside != right.holds(word, budget):
                extra, missing = (word, None) if inside else (None, word)
                return Comparison(extra, missing, length, tried + 1, sampled=True)
            tried += 1
    return Comparison(None, None, length, tried)
