"""Comparing languages that need not be regular: by proof if one is at hand, or else up to a length.

Whether two grammars have the same language is undecidable (Bar-Hillel, Perles and Shamir, 1961). So
`compare` tries these in turn, and its result says how far it got:

1. If both languages are plainly regular, the regular checker decides.
2. If they agree on the short words, and a method of proof applies, they are equal (proofs).
3. If one is regular, the other's words outside it are found at any length (regular_inclusion).
4. All the words of both are compared, length by length, as far as a budget allows (word_diagrams).
5. Longer words are aimed at where a mistake could hide (long_words).

A counterexample from any stage is a proof, but agreement in the last two stages is only evidence.
For an answer that short words say little about, a long search for a proof comes last.
"""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

from grader.errors import BudgetError
from grader.theory.budget import SEARCH_STEPS, Budget, exhausted
from grader.theory.comparison import Comparison
from grader.theory.context_free import combinations, regular_grammars
from grader.theory.context_free.combination_grammars import combination_grammar
from grader.theory.context_free.combination_words import CombinationWords
from grader.theory.context_free.combinations import Combination
from grader.theory.context_free.enumeration import Generator
from grader.theory.context_free.grammar_words import GrammarWords
from grader.theory.context_free.grammars import Grammar
from grader.theory.context_free.long_words import LongWordSearch
from grader.theory.context_free.parsing import Parser
from grader.theory.context_free.probes import Probes, WordSource, make_probes
from grader.theory.context_free.proofs.prover import PROOF_STEPS, prove_equal
from grader.theory.context_free.pushdown import PDA
from grader.theory.context_free.regular_inclusion import shortest_outside
from grader.theory.context_free.set_builder import Template
from grader.theory.context_free.template_words import TemplateWords
from grader.theory.context_free.triple_construction import Conversion, to_grammar
from grader.theory.context_free.word_diagrams import (
    Diagram,
    Nodes,
    Overlap,
    first_outside,
    listed,
    overlap,
)
from grader.theory.context_free.word_equalities import EqualityWords
from grader.theory.regular import language
from grader.theory.regular.language import Language
from grader.theory.regular.machines import Regular
from grader.theory.words import Word

LENGTH = 16
"""All words up to this length are compared, if the budget allows."""
FURTHEST = 32
"""And up to this length, as long as a language has taken no more than CHEAP_STEPS."""
LEAST_LENGTH = 4
"""Agreement that does not reach this length is too little for a verdict."""
CHEAP_STEPS = 20_000
GENERATING_STEPS = 6_000_000
"""For listing words."""
DIAGRAM_STEPS = 2_000_000
_FAIR_STEPS = 40_000
"""Past this, a diagram is made only for a length that has no more than MOST_WORDS words."""
_QUICK_STEPS = 4_000
"""For the words that are compared before a proof is looked for. A proof that fails costs more."""
_SHALLOW_SPAN = 16
"""An answer with a larger span has mostly written out a recursion, and is wrong on a long word."""
_SHORT_PROOF_STEPS = 20_000
_COUNTING_STEPS = 40_000
_REMEMBERED_PROBES = 16_384
MOST_WORDS = 2**16
"""Of one length. That is every word of 16 symbols out of two, and bounds the memory used."""
_UNKNOWN_SYMBOL = chr(sys.maxunicode)
"""The code of any symbol outside the alphabet."""

Free = Grammar | PDA | Template | Combination | Regular


class Level(NamedTuple):
    """A language's words of one length, as strings."""

    words: frozenset[str]
    steps: int
    """How many were spent on this length and all the shorter ones."""


class _CostedDiagram(NamedTuple):
    diagram: Diagram
    steps: int
    """How many were spent on this length and all the shorter ones."""


class _CostedAnswer(NamedTuple):
    is_member: bool
    steps: int


class _DiagramLister:
    """Lists a language's words from its diagrams, where no direct way is as quick."""

    def __init__(self, source: WordSource, budget: Budget) -> None:
        self._source, self._nodes = source, Nodes(source.leaders, budget)

    def words(self, length: int, budget: Budget) -> frozenset[str]:
        return frozenset(listed(Diagram(self._nodes, self._source.node(length, self._nodes))))


class FreeLanguage:
    """A language with what has been worked out about it.

    Each job has a budget of its own, so no result depends on what was asked before.
    """

    def __init__(self, machine: Free, regular: Language | None = None) -> None:
        """`regular` is the same language as an automaton, if the caller has one for a template."""
        self.machine, self.alphabet = machine, machine.alphabet
        self._given_regular = regular
        self._code = {symbol: chr(index) for index, symbol in enumerate(self.alphabet)}
        self._levels: list[Level] = []
        self._budget = Budget(GENERATING_STEPS)
        self._diagrams: list[_CostedDiagram] = []
        self._probes: dict[int, Probes] = {}
        self._words_by_count: dict[tuple[int | None, int], dict[int, str]] = {}
        self._answers: dict[str, _CostedAnswer] = {}

    def encode(self, word: Word) -> str:
        """Return the word as a string, in the form that enumeration.py describes."""
        return "".join(self._code.get(symbol, _UNKNOWN_SYMBOL) for symbol in word)

    def decode(self, text: str) -> Word:
        return tuple(self.alphabet[ord(char)] for char in text)

    @cached_property
    def parts(self) -> list[FreeLanguage]:
        """The languages that a combination is made of."""
        assert isinstance(self.machine, Combination), "nothing else has parts"
        return [FreeLanguage(part) for part in self.machine.parts]

    @cached_property
    def conversion(self) -> Conversion:
        """The `grammar`, if there is one, and for a PDA the move that each rule makes."""
        machine = self.machine
        if isinstance(machine, PDA):
            return to_grammar(machine, Budget(SEARCH_STEPS))
        if isinstance(machine, Grammar):
            return Conversion(machine, [])
        if isinstance(machine, Combination):
            assert self.grammar, "this combination has no grammar"
            return Conversion(self.grammar, [])
        assert self.regular, "a template has no grammar"
        return Conversion(regular_grammars.from_dfa(self.regular.dfa), [])

    @cached_property
    def grammar(self) -> Grammar | None:
        """A template has none, and only some combinations have one."""
        if isinstance(self.machine, Combination):
            return combination_grammar(self.machine.operator, self.parts)
        return None if isinstance(self.machine, Template) else self.conversion.grammar

    @cached_property
    def regular(self) -> Language | None:
        """The same language, if its form shows it to be regular. None does not say it is not."""
        if self._given_regular:
            return self._given_regular
        if isinstance(self.machine, Regular):
            return Language(self.machine)
        nfa = regular_grammars.to_nfa(self.grammar) if self.grammar else None
        return Language(nfa) if nfa else None

    @cached_property
    def parser(self) -> Parser:
        return Parser(self.conversion.grammar)

    def holds(self, word: Word, budget: Budget) -> bool:
        """Whether the word is in the language."""
        if isinstance(self.machine, Regular):
            return self.regular is not None and word in self.regular
        if self.grammar:
            return self.parser.accepts(word, budget)
        text = self.encode(word)
        return _UNKNOWN_SYMBOL not in text and self.holds_text(text, budget)

    def holds_text(self, text: str, budget: Budget) -> bool:
        """Like `holds`, for a word over the alphabet that is given as a string."""
        if isinstance(self.machine, Template):
            return self.machine.holds(text, budget)
        if isinstance(self.machine, Combination) and not self.grammar:
            tests = [part.holds_probe for part in self.parts]  # many words share their pieces
            return combinations.is_member(self.machine.operator, tests, text, budget)
        return self.holds(self.decode(text), budget)

    def __contains__(self, word: Word) -> bool:
        text = self.encode(word)
        return _UNKNOWN_SYMBOL not in text and self.holds_probe(text, Budget(SEARCH_STEPS))

    # The words of one length, listed.

    @cached_property
    def _level_source(self) -> Generator | Template | _DiagramLister:
        if self.grammar:
            return Generator(self.parser)
        if isinstance(self.machine, Template) and not self.machine.equalities:
            return self.machine
        return _DiagramLister(self.new_source(), self._budget)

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

    # The words of one length, as a diagram.

    @cached_property
    def source(self) -> WordSource:
        return self.new_source()

    def new_source(self) -> WordSource:
        """A source serves one store of nodes, so each store needs a new one."""
        machine = self.machine
        if isinstance(machine, Template):
            return EqualityWords(machine) if machine.equalities else TemplateWords(machine)
        if isinstance(machine, Combination) and not self.grammar:
            return CombinationWords(machine.operator, self)
        return GrammarWords(self.conversion.grammar, self.parser)

    @cached_property
    def _nodes(self) -> Nodes:
        return Nodes(self.source.leaders, Budget(DIAGRAM_STEPS))

    def diagram(self, length: int) -> Diagram | None:
        """Return the words of one length, or None if they take too many steps."""
        try:
            nodes, budget = self._nodes, self._nodes.budget
            while len(self._diagrams) <= length:
                budget.spend(0)  # raises at once if an earlier call used it up
                diagram = Diagram(nodes, self.source.node(len(self._diagrams), nodes))
                self._diagrams.append(_CostedDiagram(diagram, budget.steps - budget.left))
        except BudgetError:
            return None
        return self._diagrams[length].diagram

    def diagrams(self, longest: int | None = None) -> Iterator[Diagram]:
        """Yield the diagram of each length from 0, up to `longest` or while they are worthwhile."""
        for length in range((longest or FURTHEST) + 1):
            diagram = self.diagram(length)
            if diagram is None:
                return
            yield diagram
            if longest is None and not self._is_worth_going_past(length):
                return

    def quick_diagrams(self) -> Iterator[Diagram]:
        """Yield the first diagrams, for as long as they cost next to nothing."""
        for length, diagram in enumerate(self.diagrams()):
            yield diagram
            if length >= LEAST_LENGTH and self._diagrams[length].steps > _QUICK_STEPS:
                return

    def _is_worth_going_past(self, length: int) -> bool:
        steps = self._diagrams[length].steps
        if length >= LENGTH:
            return steps <= CHEAP_STEPS
        classes = len(set(self.source.leaders))
        has_few_words = classes ** (length + 1) <= MOST_WORDS
        return length < LEAST_LENGTH or has_few_words or steps <= _FAIR_STEPS

    # Long words. A target is asked the same things for every answer, so they are remembered.

    def probes(self, length: int) -> Probes:
        """Return long words to try, in which what is repeated takes over `length` symbols."""
        if length not in self._probes:
            self._probes[length] = make_probes(self.source, length, LEAST_LENGTH + 1)
        return self._probes[length]

    def words_by_count(self, symbol: int | None, most: int) -> dict[int, str]:
        """Return a word for each count of a symbol, or each length, as far as that is cheap."""
        if (symbol, most) not in self._words_by_count:
            counted = range(len(self.alphabet)) if symbol is None else [symbol]
            budget = Budget(_COUNTING_STEPS)
            self._words_by_count[symbol, most] = self.source.words_by_count(counted, most, budget)
        return self._words_by_count[symbol, most]

    def holds_probe(self, word: str, budget: Budget) -> bool:
        """Like `holds`. A remembered answer costs its steps again, so it changes no result."""
        if known := self._answers.get(word):
            budget.spend(known.steps)
            return known.is_member
        before = budget.left
        is_member = self.holds_text(word, budget)
        if len(self._answers) == _REMEMBERED_PROBES:
            self._answers.clear()
        self._answers[word] = _CostedAnswer(is_member, before - budget.left)
        return is_member


def paired_counts(left: FreeLanguage, right: FreeLanguage, longest: int) -> Iterator[Overlap]:
    """Count both languages' words of each length from 0, up to `longest` or until they are many."""
    most_words = MOST_WORDS // max(1, len(left.alphabet))
    for length in range(longest + 1):
        one, other = left.diagram(length), right.diagram(length)
        if one is None or other is None:
            return
        counts = overlap(one, other)
        yield counts
        if max(counts.in_one, counts.in_other) > most_words:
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


def compare_briefly(
    left: FreeLanguage, right: FreeLanguage, longest: int | None = None
) -> Comparison:
    """Like `compare`, for a caller who needs neither a proof nor the best words."""
    if left.regular and right.regular:
        return language.compare(left.regular, right.regular)
    return _short_difference(left, right) or _search_unless_plainly_equal(left, right, longest)


def _proved_equal(left: FreeLanguage, right: FreeLanguage, steps: int) -> bool:
    with suppress(BudgetError):
        one, other = (
            side.machine if isinstance(side.machine, Template) else side.grammar
            for side in (left, right)
        )
        if one and other:
            return prove_equal(one, other, Budget(steps))
    return False


def _compare(left: FreeLanguage, right: FreeLanguage, longest: int | None) -> Comparison:
    if left.regular and right.regular:
        return language.compare(left.regular, right.regular)
    if _short_difference(left, right):  # most wrong answers are spared the search for a proof
        return _search(left, right, longest)
    if left.source.span > _SHALLOW_SPAN:
        found = _search_unless_plainly_equal(left, right, longest)
        is_proved = not found.exact and _proved_equal(left, right, PROOF_STEPS)
        return Comparison() if is_proved else found
    if _proved_equal(left, right, PROOF_STEPS):
        return Comparison()
    return _search(left, right, longest)


def _search_unless_plainly_equal(
    left: FreeLanguage, right: FreeLanguage, longest: int | None
) -> Comparison:
    """Only a short proof comes before the search. A long one may still stand in for it."""
    if _proved_equal(left, right, _SHORT_PROOF_STEPS):
        return Comparison()
    try:
        return _search(left, right, longest)
    except BudgetError:
        if _proved_equal(left, right, PROOF_STEPS):
            return Comparison()
        raise


def _short_difference(left: FreeLanguage, right: FreeLanguage) -> Comparison | None:
    """Return how the languages differ on the words that cost next to nothing, if they do."""
    found = _compare_diagrams(left, zip(left.quick_diagrams(), right.quick_diagrams()), None, None)
    return found if found.differs else None


def _compare_diagrams(
    left: FreeLanguage,
    pairs: Iterable[tuple[Diagram, Diagram]],
    extra: Word | None,
    missing: Word | None,
) -> Comparison:
    """Go through the lengths until a word is known in each direction."""
    length = -1  # up to which every word has been compared
    without_extra: set[tuple[int, int]] = set()
    without_missing: set[tuple[int, int]] = set()
    for one, other in pairs:
        length += 1
        if extra is None and (text := first_outside(one, other, without_extra)) is not None:
            extra = left.decode(text)
        if missing is None and (text := first_outside(other, one, without_missing)) is not None:
            missing = left.decode(text)
        if extra is not None and missing is not None:
            break
    return Comparison(extra, missing, length)


def _search(left: FreeLanguage, right: FreeLanguage, longest: int | None) -> Comparison:
    """Look for a word in each direction: first among all the short ones, then among long ones."""
    pairs = zip(left.diagrams(longest), right.diagrams(longest))
    found = _compare_diagrams(left, pairs, _outside(left, right), _outside(right, left))
    if found.differs:
        return found
    enough = min(LEAST_LENGTH, longest) if longest else LEAST_LENGTH
    if found.length is None or found.length < enough:
        raise exhausted(DIAGRAM_STEPS)
    return _compare_long_words(left, right, found.length)


def _compare_long_words(left: FreeLanguage, right: FreeLanguage, length: int) -> Comparison:
    """Try longer words, given that the languages agree up to `length`."""
    text, tried = LongWordSearch(left, right, length).run()
    if text is None:
        return Comparison(None, None, length, tried)
    word = left.decode(text)
    extra, missing = (word, None) if word in left else (None, word)
    return Comparison(extra, missing, length, tried, sampled=True)
