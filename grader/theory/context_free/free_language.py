"""Comparing languages that need not be regular: by proof if one is at hand, or up to a length."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from random import Random

from grader.errors import BudgetError
from grader.theory.budget import SEARCH_STEPS, Budget, exhausted
from grader.theory.comparison import Comparison
from grader.theory.context_free import grammars
from grader.theory.context_free.enumeration import Generator, pick
from grader.theory.context_free.grammars import Grammar
from grader.theory.context_free.parsing import Parser
from grader.theory.context_free.pushdown import PDA, to_grammar
from grader.theory.context_free.set_builder import Template
from grader.theory.regular import language
from grader.theory.regular.language import Language
from grader.theory.regular.machines import Regular
from grader.theory.words import Word

LENGTH, FURTHEST = 16, 32
"""Words are compared up to the first length, and up to the second while that stays cheap."""
CHEAP_STEPS, GENERATING_STEPS, SAMPLING_STEPS = 20_000, 6_000_000, 1_000_000
MOST_WORDS = 2**16
"""Of one length. That is every word of 16 symbols out of two, and bounds the memory used."""
LEAST_LENGTH = 4
_SAMPLE_LENGTHS = (*range(17, 37), 40, 41, 42, 43, 48, 49, 60, 61)
_MOST_TOURED = 100

Free = Grammar | PDA | Template | Regular


class FreeLanguage:
    """A language with what has been worked out about it. None of that depends on who asked."""

    def __init__(self, machine: Free) -> None:
        self.machine, self.alphabet = machine, machine.alphabet
        self._code = {symbol: chr(index) for index, symbol in enumerate(self.alphabet)}
        self._levels: list[tuple[frozenset[str], int]] = []
        self._budget = Budget(GENERATING_STEPS)

    def encode(self, word: Word) -> str:
        return "".join(self._code.get(symbol, "\U0010ffff") for symbol in word)

    def decode(self, text: str) -> Word:
        return tuple(self.alphabet[ord(char)] for char in text)

    @cached_property
    def conversion(self) -> tuple[Grammar, list[int | None]]:
        """A grammar, and for a PDA the move that each rule makes."""
        machine = self.machine
        if isinstance(machine, PDA):
            return to_grammar(machine, Budget(SEARCH_STEPS))
        if isinstance(machine, Grammar):
            return machine, []
        assert self.regular, "a template has no grammar"
        return grammars.from_dfa(self.regular.dfa), []

    @property
    def grammar(self) -> Grammar | None:
        return None if isinstance(self.machine, Template) else self.conversion[0]

    @cached_property
    def regular(self) -> Language | None:
        if not isinstance(self.machine, Grammar | PDA | Template):
            return Language(self.machine)
        nfa = grammars.to_nfa(self.grammar) if self.grammar else None
        return Language(nfa) if nfa else None

    @cached_property
    def parser(self) -> Parser:
        return Parser(self.conversion[0])

    def holds(self, word: Word, budget: Budget) -> bool:
        if isinstance(self.machine, Template):
            return self.machine.holds(self.encode(word), budget)
        if isinstance(self.machine, Grammar | PDA):
            return self.parser.accepts(word, budget)
        return self.regular is not None and word in self.regular

    def __contains__(self, word: Word) -> bool:
        return self.holds(word, Budget(SEARCH_STEPS))

    @cached_property
    def _source(self) -> Generator | Template:
        return self.machine if isinstance(self.machine, Template) else Generator(self.parser)

    def level(self, length: int) -> tuple[frozenset[str], int] | None:
        """Return the words of one length and the steps spent up to it, or None past the budget."""
        with suppress(BudgetError):
            while len(self._levels) <= length:
                self._budget.spend(0)
                if any(len(old) * len(self.alphabet) > MOST_WORDS for old, _ in self._levels[-2:]):
                    return None
                words = self._source.words(len(self._levels), self._budget)
                self._levels.append((words, self._budget.steps - self._budget.left))
            return self._levels[length]
        return None

    @cached_property
    def samples(self) -> list[Word]:
        """Long words of the language, each with two near misses. Seeded, so always the same."""
        rng, budget = Random(0), Budget(SAMPLING_STEPS)
        source = self.machine if isinstance(self.machine, Template) else Generator(self.parser)
        toured = (
            sorted(set(source.tour()), reverse=True, key=lambda w: (len(w), w))
            if isinstance(source, Generator)
            else []
        )
        found = [word for word in toured[:_MOST_TOURED] if len(word) > LEAST_LENGTH]
        with suppress(BudgetError):
            for length in _SAMPLE_LENGTHS:
                if word := source.sample(length, rng, budget):
                    found += [word, self._near_miss(word, rng), self._near_miss(word, rng)]
        return list(map(self.decode, found))

    def _near_miss(self, word: str, rng: Random) -> str:
        at, symbol = pick(rng, range(len(word))), pick(rng, list(self._code.values()))
        swapped = word[:at] + word[at : at + 2][::-1] + word[at + 2 :]
        edits = (
            word[:at] + new + word[at + old :] for new, old in (("", 1), (symbol, 0), (symbol, 1))
        )
        return pick(rng, [other for other in (swapped, *edits) if other != word])


def paired_levels(
    left: FreeLanguage, right: FreeLanguage, longest: int | None
) -> Iterator[tuple[frozenset[str], frozenset[str]]]:
    """Yield both languages' words of each length, as far as the budgets go."""
    for length in range((longest or FURTHEST) + 1):
        one, other = left.level(length), right.level(length)
        if one is None or other is None:
            return
        yield one[0], other[0]
        if longest is None and length >= LENGTH and max(one[1], other[1]) > CHEAP_STEPS:
            return


def _outside(left: FreeLanguage, right: FreeLanguage) -> Word | None:
    """Where `right` is regular, the shortest word of `left` outside it is found at any length."""
    with suppress(BudgetError):
        if left.grammar and right.regular:
            return grammars.shortest_outside(left.grammar, right.regular.dfa, Budget(SEARCH_STEPS))
    return None


def compare(left: FreeLanguage, right: FreeLanguage, longest: int | None = None) -> Comparison:
    """Each word is replayed by the parser. Raises BudgetError if too little could be compared."""
    result = _compare(left, right, longest)
    for word, inside in ((result.extra, True), (result.missing, False)):
        if word is not None and ((word in left) != inside or (word in right) == inside):
            raise AssertionError(f"the counterexample {word} did not replay")
    return result


def _compare(left: FreeLanguage, right: FreeLanguage, longest: int | None) -> Comparison:
    if left.regular and right.regular:
        found = language.compare(left.regular, right.regular)
        return Comparison(found.extra, found.missing)
    with suppress(BudgetError):
        if (
            left.grammar
            and right.grammar
            and grammars.alike(left.grammar, right.grammar, Budget(SEARCH_STEPS))
        ):
            return Comparison()
    extra, missing = _outside(left, right), _outside(right, left)
    length = -1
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
    if length < min(LEAST_LENGTH, longest or LEAST_LENGTH):
        raise exhausted(GENERATING_STEPS)
    return _sample(left, right, length)


def _sample(left: FreeLanguage, right: FreeLanguage, length: int) -> Comparison:
    words = sorted(
        {word for word in left.samples + right.samples if len(word) > length},
        key=lambda w: (len(w), w),
    )
    budget = Budget(SEARCH_STEPS)
    tried = 0
    with suppress(BudgetError):
        for word in words:
            inside = left.holds(word, budget)
            if inside != right.holds(word, budget):
                extra, missing = (word, None) if inside else (None, word)
                return Comparison(extra, missing, length, tried + 1, sampled=True)
            tried += 1
    return Comparison(None, None, length, tried)
