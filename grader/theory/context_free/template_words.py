"""What a comparison needs of a language in set-builder form: its short words, and long ones.

A grammar's long words are aimed at its rules. A template's are aimed at the edges of its condition.
For aⁿbᵐ where n ≤ m, fix n at 41 and raise m from 0. The condition changes between a⁴¹b⁴⁰ and
a⁴¹b⁴¹, so both are tried.

The condition must see only how often the symbols that it counts occur. Then one *filler* stands in
for all the others while the template is solved, and a large alphabet costs no more than a small
one. For a condition that compares words, see word_equalities.py.
"""

from __future__ import annotations

from collections.abc import Container, Hashable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from itertools import product
from math import comb
from random import Random

from grader.errors import BudgetError
from grader.theory.budget import Budget
from grader.theory.context_free.alike_symbols import leaders_by
from grader.theory.context_free.probes import RANDOM_LENGTHS, Probe
from grader.theory.context_free.recursion import LONGEST_WORD
from grader.theory.context_free.set_builder import (
    Measure,
    Part,
    Template,
    Undefined,
    Values,
    all_parts,
    leaves,
)
from grader.theory.context_free.word_diagrams import EMPTY_WORD, NO_WORD, Nodes
from grader.theory.randomness import pick, shuffled
from grader.theory.search import grouped

_Unknown = tuple[str, str]
"""A number variable and "", or else a word variable and a symbol whose count in it is unknown."""
Amounts = dict[_Unknown, int]
_MOST_SETTINGS = 64
_MOST_EDGES = 4
"""Along one unknown. A condition such as `n mod 2 = 0` changes at every step."""
_STEPS_PER_TRY = 4
_FURTHEST_FACTOR = 4
"""An unknown is raised to this many times the largest other, which finds the edge of `m = 3n`."""


class TemplateWords:
    """The `WordSource` of a template."""

    is_finite: bool | None = None

    def __init__(self, template: Template) -> None:
        parts = all_parts(template.parts)
        formulas = [part.power for part in parts] + [template.condition]
        terms = [leaf for formula in formulas if formula for leaf in leaves(formula.tree)]
        counted = {leaf.symbol for leaf in terms if isinstance(leaf, Measure)}
        uncounted = [symbol for symbol in template.over if symbol not in counted]
        self._stand_in = {symbol: symbol for symbol in template.over}
        if uncounted:
            self._stand_in |= dict.fromkeys(uncounted, uncounted[0])
        self._template = replace(template, over="".join(sorted(set(self._stand_in.values()))))

        variables = [part.variable for part in parts if part.variable]
        is_repeated = any(part.variable and part.power for part in parts)
        self._copies_a_word = is_repeated or len(set(variables)) < len(variables)
        numbers = dict.fromkeys(name for part in parts for name in part.numbers)
        self._unknowns = [(name, "") for name in numbers]
        self._unknowns += product(dict.fromkeys(variables), self._template.over)

        special = counted.union(*(part.symbols for part in parts))
        if self._copies_a_word:
            special.update(template.over)
        self.leaders = leaders_by(
            symbol if symbol in special else symbol in template.over
            for symbol in map(chr, range(len(template.alphabet)))
        )
        self._orders: dict[str, int] = {}
        self._one_of_each_length: dict[int, list[str]] = {}

    @cached_property
    def span(self) -> int:
        """The length of the word in which every unknown is the condition's largest number."""
        condition = self._template.condition
        terms = leaves(condition.tree) if condition else []
        largest = max([1, *(leaf for leaf in terms if isinstance(leaf, int))])
        largest = min(largest + self._template.slack, LONGEST_WORD)
        probe = self._probe(self._values(dict.fromkeys(self._unknowns, largest)))
        return len(probe.word) if probe else LONGEST_WORD

    # All the words of one length.

    def node(self, length: int, nodes: Nodes) -> int:
        found = NO_WORD
        for values in self._template.solutions(length, None, nodes.budget):
            found = nodes.union(found, self._solution_node(values, length, nodes))
        return found

    def _solution_node(self, values: Values, length: int, nodes: Nodes) -> int:
        """Return the node of one solution's words, with each variable's symbols in every order."""
        if self._copies_a_word:
            return nodes.of_words(self._spelt_in_every_order(values, length, nodes))
        node = EMPTY_WORD
        for part in reversed(self._template.parts):
            node = nodes.concatenation(self._part_node(part, values, length, nodes), node)
        return node

    def _part_node(self, part: Part, values: Values, length: int, nodes: Nodes) -> int:
        if part.variable:
            return self._every_order(str(values[part.variable]), nodes)
        return nodes.of_words([part.spelt(values, length)])

    def _spelt_in_every_order(self, values: Values, length: int, nodes: Nodes) -> list[str]:
        """In w#wᴿv, what stands before v is spelt once, and then joined to each order of v."""
        last = self._template.parts[-1]
        uses = [part.variable for part in all_parts(self._template.parts)]
        if last.variable is None or last.power or uses.count(last.variable) > 1:
            return [self._template.spelt(chosen, length) for chosen in self._listed(values, nodes)]
        beginnings = [
            self._template.spelt(chosen, length)
            for chosen in self._listed(values | {last.variable: ""}, nodes, but=last.variable)
        ]
        words = []
        for ending in nodes.words(self._every_order(str(values[last.variable]), nodes)):
            nodes.budget.spend(len(beginnings))
            words += [beginning + ending for beginning in beginnings]
        return words

    def _listed(self, values: Values, nodes: Nodes, but: str | None = None) -> list[Values]:
        """Return one solution in every order. In wwᴿ the halves cannot be chosen one by one."""
        choices = [values]
        for name, letters in values.items():
            if isinstance(letters, str) and name != but:
                choices, earlier = [], choices
                for word in nodes.words(self._every_order(letters, nodes)):
                    nodes.budget.spend(len(earlier))
                    choices += [{**chosen, name: word} for chosen in earlier]
        return choices

    def _every_order(self, letters: str, nodes: Nodes) -> int:
        """Return the node of these letters in any order, with any symbol for a filler."""

        def rest(symbol: str) -> int:
            letter = self._stand_in.get(symbol)
            if letter is None or letter not in letters:
                return NO_WORD
            return self._every_order(letters.replace(letter, "", 1), nodes)

        if letters not in self._orders:
            self._orders[letters] = nodes.branch(rest) if letters else EMPTY_WORD
        return self._orders[letters]

    # Long words.

    def words_by_count(self, counted: Container[int], most: int, budget: Budget) -> dict[int, str]:
        """Solve for each length in turn while the budget lasts, and count in one word of each."""
        if most not in self._one_of_each_length:
            self._one_of_each_length[most] = list(self._solved_up_to(most, budget))
        return {
            sum(1 for symbol in word if ord(symbol) in counted): word
            for word in reversed(self._one_of_each_length[most])
        }

    def _solved_up_to(self, most: int, budget: Budget) -> Iterator[str]:
        with suppress(BudgetError):
            for length in range(most + 1):
                values = next(self._template.solutions(length, None, budget), None)
                if values is not None:
                    yield self._template.spelt(values, length)

    def main_probes(self, length: int, budget: Budget) -> Iterator[Probe]:
        """Make each unknown small or large, and from there raise each one across the condition."""
        rng = Random(0)
        for amounts in self._settings(length, rng):
            yield from self._probes(amounts)
            for unknown in self._unknowns:
                yield from self._edges(amounts, unknown, budget)

    def further_probes(self, length: int, rng: Random, budget: Budget) -> list[Iterator[Probe]]:
        def at_every_size() -> Iterator[Probe]:
            for size in shuffled(rng, range(length)):
                amounts = {unknown: pick(rng, [0, 1, 2, size, size]) for unknown in self._unknowns}
                if self._unknowns:
                    yield from self._edges(amounts, pick(rng, self._unknowns), budget)
                yield from self._probes(amounts)

        def at_random() -> Iterator[Probe]:
            for size in RANDOM_LENGTHS:
                # Solving lists every count of the symbols, so pay before the memory is taken.
                if any(symbol for _, symbol in self._unknowns):
                    budget.spend(comb(size + len(self._template.over) - 1, size))
                if word := self._template.sample(size, rng, budget):
                    yield Probe(word, is_member=True)

        return [self._mixed(length, rng, budget), at_every_size(), at_random()]

    def _mixed(self, length: int, rng: Random, budget: Budget) -> Iterator[Probe]:
        """Yield words like the main ones, but with each word variable's symbols in other orders."""
        for amounts in self._settings(length, rng):
            for unknown in self._unknowns:
                yield from self._edges(amounts, unknown, budget, rng)
            yield from self._probes(amounts, rng)

    def _settings(self, length: int, rng: Random) -> Iterator[Amounts]:
        """Yield amounts of which some are 0 or 1, and the rest add more than `length` symbols."""
        seen = set()
        for _ in range(_MOST_SETTINGS):
            sizes = tuple(pick(rng, ["none", "one", "large", "large"]) for _ in self._unknowns)
            if sizes in seen or "large" not in sizes:
                continue
            seen.add(sizes)
            least = 0
            for large in range(length + self._template.slack + 2):
                amount_of = {"none": 0, "one": 1, "large": large}
                amounts = {unknown: amount_of[size] for unknown, size in zip(self._unknowns, sizes)}
                probe = self._probe(self._values(amounts))
                if probe and large == 0:
                    least = len(probe.word)
                if probe and len(probe.word) > least + length:
                    break
            yield amounts

    def _edges(
        self, amounts: Amounts, unknown: _Unknown, budget: Budget, rng: Random | None = None
    ) -> Iterator[Probe]:
        """Raise one unknown from 0, and yield the words on both sides of each change of verdict."""
        if self._template.condition is None:
            return
        previous, edges = None, 0
        for amount in range(_FURTHEST_FACTOR * max(amounts.values()) + self.span + 2):
            budget.spend(_STEPS_PER_TRY)
            verdict = self._verdict(amounts | {unknown: amount})
            if None not in (verdict, previous) and verdict != previous:
                for side in (amount - 1, amount):
                    yield from self._probes(amounts | {unknown: side}, rng)
                edges += 1
                if edges == _MOST_EDGES:
                    return
            previous = verdict

    def _verdict(self, amounts: Amounts) -> Hashable:
        """Return what changes at an edge, or None if the amounts spell no word."""
        probe = self._probe(self._values(amounts))
        return probe.is_member if probe else None

    def _probes(self, amounts: Amounts, rng: Random | None = None) -> Iterator[Probe]:
        """Yield the word for these amounts, if there is one."""
        if probe := self._probe(self._values(amounts, rng)):
            yield probe

    def _values(self, amounts: Amounts, rng: Random | None = None) -> Values:
        """Each word variable has its symbols in order, or with `rng` has them mixed."""
        values: Values = {}
        for (name, symbol), amount in amounts.items():
            if symbol:
                values[name] = str(values.get(name, "")) + symbol * amount
            else:
                values[name] = amount
        for name, value in values.items():
            if rng and isinstance(value, str):
                values[name] = self._mixed_word(value, rng)
        return values

    def _probe(self, values: Values) -> Probe | None:
        try:
            word = self._template.spelt(values, LONGEST_WORD)
        except Undefined:
            return None
        return Probe(word, self._template.meets_condition(values, word))

    def _mixed_word(self, letters: str, rng: Random) -> str:
        """Reverse or shuffle the letters, and put any symbol that a filler stands for."""
        ordered = pick(rng, [letters[::-1], "".join(shuffled(rng, letters))])
        meant = grouped((letter, symbol) for symbol, letter in self._stand_in.items())
        return "".join(pick(rng, meant[letter]) for letter in ordered)
