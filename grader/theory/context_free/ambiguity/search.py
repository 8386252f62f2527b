"""Finding a shortest word with two parse trees, or proving that there is none, or testing."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from random import Random
from typing import NamedTuple

from grader.errors import BudgetError
from grader.theory.budget import SEARCH_STEPS, Budget, exhausted
from grader.theory.context_free.ambiguity.by_length import shortest_by_length
from grader.theory.context_free.ambiguity.rival_rules import (
    Surroundings,
    rules_split_one_way,
    word_of_two_rules,
)
from grader.theory.context_free.ambiguity.shift_reduce import is_lr1
from grader.theory.context_free.grammars import (
    Grammar,
    is_left_linear,
    is_right_linear,
    mirrored,
    trim,
)
from grader.theory.context_free.parse_trees import ParseTree
from grader.theory.context_free.parsing import Parser
from grader.theory.context_free.probes import in_turn
from grader.theory.context_free.rule_coverage import Coverage
from grader.theory.words import Word

_PROOF_STEPS = 30_000
"""For each method that may lead nowhere."""
_AUTOMATON_STEPS = 1_000_000
"""For a right-linear or a left-linear grammar, where following the rules is sure to end."""
_TEST_STEPS = 120_000
_LONG_WORD_STEPS = 40_000
_PUMPED_LENGTH = 12


class Ambiguity(NamedTuple):
    word: Word | None = None
    """A word with two parse trees, if one was found."""
    is_proved: bool = True
    """That the word is a shortest one, or else that the grammar is unambiguous."""
    length: int | None = None
    """Where nothing is proved, no word of up to this length has two trees."""


@lru_cache(maxsize=64)
def ambiguity_of(written: Grammar) -> Ambiguity:
    """A rule that is written twice counts once. Raises BudgetError if nothing could be tested."""
    grammar = trim(replace(written, rules=tuple(dict.fromkeys(written.rules))))
    if not grammar.rules or _is_lr1_either_way(grammar):
        return Ambiguity()
    checker = _Checker(grammar)
    return checker.by_rival_rules() or checker.by_testing()


def trees_of(grammar: Grammar, word: Word) -> list[ParseTree]:
    """Return two parse trees of the word, or as many as it has. Raises BudgetError."""
    rules = tuple(dict.fromkeys(grammar.rules))
    found = Parser(replace(grammar, rules=rules)).two_derivations(word, Budget(SEARCH_STEPS))
    return [tuple(rules[number] for number in numbers) for numbers in found]


def _is_lr1_either_way(grammar: Grammar) -> bool:
    for turned in (grammar, mirrored(grammar)):
        with suppress(BudgetError):
            if is_lr1(turned, Budget(_PROOF_STEPS)):
                return True
    return False


class _Checker:
    def __init__(self, grammar: Grammar) -> None:
        self._grammar, self._parser = grammar, Parser(grammar)
        self._frames = Coverage(self._parser, Budget(SEARCH_STEPS)).surroundings()

    def _word(self, text: str) -> Word:
        return tuple(self._grammar.alphabet[ord(char)] for char in text)

    def by_rival_rules(self) -> Ambiguity | None:
        """Returns None where that method does not decide."""
        around = {}
        for head, _ in self._grammar.rules:
            frame = self._frames.get(self._parser.symbol_count + head)
            if frame is None:  # it stands only in words that are too long to write out
                return None
            around[head] = Surroundings(self._word(frame.before), self._word(frame.after))
        grammar = self._grammar
        grows_leftwards = all(map(is_left_linear, grammar.rules))
        is_automaton = grows_leftwards or all(map(is_right_linear, grammar.rules))
        budget = Budget(_AUTOMATON_STEPS if is_automaton else _PROOF_STEPS)
        with suppress(BudgetError):
            if grows_leftwards:
                turned = {
                    head: Surroundings(after[::-1], before[::-1])
                    for head, (before, after) in around.items()
                }
                word = word_of_two_rules(mirrored(grammar), turned, budget)
                return Ambiguity(None if word is None else word[::-1])
            if rules_split_one_way(grammar, budget):
                return Ambiguity(word_of_two_rules(grammar, around, budget))
        return None

    def by_testing(self) -> Ambiguity:
        text, length = shortest_by_length(self._parser, self._frames, Budget(_TEST_STEPS))
        if text is None:
            text = self._long_ambiguous_word()
        if text is None and length < 0:
            raise exhausted(_TEST_STEPS)
        if text is None:
            return Ambiguity(None, is_proved=False, length=length)
        is_shortest = len(text) <= length + 1
        return Ambiguity(self._word(text), is_shortest, None if is_shortest else length)

    def _long_ambiguous_word(self) -> str | None:
        """Parse words that are aimed at the rules, at pairs of them and at the loops."""
        budget, rng = Budget(_LONG_WORD_STEPS), Random(0)
        shortest: str | None = None
        with suppress(BudgetError):
            coverage = Coverage(self._parser, budget)
            families = [
                coverage.through_rules(),
                coverage.through_pairs_of_rules(rng),
                coverage.at_every_depth(_PUMPED_LENGTH, rng),
                coverage.loops_side_by_side(_PUMPED_LENGTH, rng),
            ]
            tried = set()
            for text in in_turn(families):
                if text in tried or (shortest is not None and len(text) >= len(shortest)):
                    continue
                tried.add(text)
                if len(self._parser.two_derivations(self._word(text), budget)) > 1:
                    shortest = text
        return shortest
