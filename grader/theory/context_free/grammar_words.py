"""What a comparison needs of a grammar: all its short words, and long ones to try."""

from __future__ import annotations

from collections.abc import Container, Iterator
from functools import cached_property
from random import Random

from grader.theory.budget import Budget
from grader.theory.context_free import letter_counts, recursion
from grader.theory.context_free.alike_symbols import grammar_leaders, with_leaders_only
from grader.theory.context_free.enumeration import Generator
from grader.theory.context_free.grammars import Grammar
from grader.theory.context_free.parsing import Parser
from grader.theory.context_free.probes import RANDOM_LENGTHS, Probe
from grader.theory.context_free.rule_coverage import Coverage
from grader.theory.context_free.word_diagrams import Nodes


class GrammarWords:
    """The `WordSource` of a grammar."""

    def __init__(self, grammar: Grammar, parser: Parser) -> None:
        self.leaders = grammar_leaders(grammar)
        self._parser = parser
        reduced = with_leaders_only(grammar, self.leaders)
        self._reduced = parser if reduced == grammar else Parser(reduced)
        self._generator = Generator(self._reduced)

    @cached_property
    def span(self) -> int:
        return recursion.span(self._reduced)

    @cached_property
    def is_finite(self) -> bool | None:
        return recursion.is_finite(self._reduced)

    def node(self, length: int, nodes: Nodes) -> int:
        return self._generator.node(length, nodes)

    def words_by_count(self, counted: Container[int], most: int, budget: Budget) -> dict[int, str]:
        return letter_counts.words_by_count(self._parser, counted, most, budget)

    def main_probes(self, length: int, budget: Budget) -> Iterator[Probe]:
        coverage = Coverage(self._reduced, budget)
        yield from _members(coverage.through_loops(length))
        yield from _members(coverage.through_rules())

    def further_probes(self, length: int, rng: Random, budget: Budget) -> list[Iterator[Probe]]:
        coverage = Coverage(self._reduced, budget)
        families = [
            coverage.through_pairs_of_rules(rng),
            coverage.rules_within_loops(length, rng),
            coverage.loops_within_rules(length, rng),
            coverage.loops_side_by_side(length, rng),
            coverage.loops_in_turn(length, rng),
            coverage.at_every_depth(length, rng),
            self._random_words(rng, budget),
        ]
        return list(map(_members, families))

    def _random_words(self, rng: Random, budget: Budget) -> Iterator[str]:
        generator = Generator(self._reduced)  # one that remembers nothing, so its costs are fixed
        for length in RANDOM_LENGTHS:
            if word := generator.sample(length, rng, budget):
                yield word


def _members(words: Iterator[str]) -> Iterator[Probe]:
    return (Probe(word, is_member=True) for word in words)
