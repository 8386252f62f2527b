"""A condition that every prefix of a word must meet, such as `-1 <= count(a) - count(b) <= 1`."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from grader.models.regular.conditions.condition import Condition, Neighbour, conjugate
from grader.models.regular.conditions.formula_slips import (
    STEPS_FOR_A_NEIGHBOUR,
    regular_ones,
    slips,
)
from grader.models.regular.conditions.formula_wording import (
    deciding_part,
    formula_of,
    holds,
    in_full,
    measured,
    term_text,
)
from grader.models.regular.conditions.patterns import any_word_where
from grader.models.regular.conditions.refusals import STEPS_FOR_A_TARGET, refusing
from grader.theory.budget import Budget
from grader.theory.context_free.set_builder import WHOLE_WORD, Formula, Measure, Operation, Values
from grader.theory.regular import closure_properties
from grader.theory.regular.conversions import to_nfa
from grader.theory.regular.counters.prefix_automata import prefix_dfa
from grader.theory.regular.machines import Regular
from grader.theory.words import Alphabet, Word, encode, words_up_to
from grader.wording import quote, series, spell


@dataclass(frozen=True, eq=False)
class Prefixes(Condition):
    """The empty word and the word itself are among the prefixes."""

    condition: Formula
    """It measures the prefix under the name `WHOLE_WORD`."""
    only_proper: bool = False
    """Whether the word itself is let off."""
    steps: int = STEPS_FOR_A_TARGET

    def build(self) -> Regular:
        """Raises the fault `not-regular`."""
        with refusing(f"{in_full(self.condition.text)} for every prefix", self.alphabet):
            dfa = prefix_dfa(self.condition.tree, self.alphabet, Budget(self.steps))
        if not self.only_proper:
            return dfa
        last_symbol = closure_properties.finite(self.alphabet, words_up_to(self.alphabet, 1))
        return closure_properties.concat([to_nfa(dfa), last_symbol])

    def holds(self, word: Word) -> bool:
        if self.has_automaton:
            return word in self.language
        text = encode(word, self.alphabet)
        sizes = range(len(text) if self.only_proper else len(text) + 1)
        return all(holds(self.condition.tree, {WHOLE_WORD: text[:size]}) for size in sizes)

    def describe(self, negated: bool = False, singular: bool = False) -> str:
        condition = in_full(self.condition.text)
        prefix = "proper prefix" if self.only_proper else "prefix"
        if negated:
            verb, rest = "have", f"a {prefix} in which {condition} fails"
        else:
            verb, rest = "be", f"such that {condition} holds in every {prefix}"
        return conjugate(verb, rest, negated=False, singular=singular)

    def why(self, word: Word) -> str:
        """Name the shortest prefix that fails."""
        if self.holds(word):
            return f"{in_full(self.condition.text)} holds in each of its prefixes"
        text, tree = encode(word, self.alphabet), self.condition.tree
        size = next(n for n in range(len(text) + 1) if not holds(tree, {WHOLE_WORD: text[:n]}))
        values: Values = {WHOLE_WORD: text[:size]}
        part = deciding_part(tree, values)
        prefix = f"prefix {quote(spell(word[:size], self.alphabet))}" if size else "empty prefix"
        failure = f"{in_full(term_text(part, self.alphabet))} fails"
        if facts := measured(part, values, self.alphabet):
            return f"its {prefix} has {series(facts)}, so {failure}"
        return f"in its {prefix}, {failure}"

    def neighbours(self) -> Iterator[Neighbour]:
        return regular_ones(self._variations())

    def _variations(self) -> Iterator[Neighbour]:
        yield Neighbour(any_word_where(self.condition, self.alphabet))
        yield Neighbour(replace(self, only_proper=True, steps=STEPS_FOR_A_NEIGHBOUR))
        for changed, leaves_part_out in slips(self.condition.tree):
            condition = formula_of(changed, self.alphabet)
            other = replace(self, condition=condition, steps=STEPS_FOR_A_NEIGHBOUR)
            yield Neighbour(other, leaves_part_out)


def lead_within(alphabet: Alphabet, one: str, other: str, least: int, most: int) -> Prefixes:
    """Return the condition `least <= count(one) - count(other) <= most`."""
    counts = tuple(Measure(WHOLE_WORD, encode((symbol,), alphabet)) for symbol in (one, other))
    lead = Operation("-", counts)
    band = Operation("and", (Operation("<=", (least, lead)), Operation("<=", (lead, most))))
    return Prefixes(alphabet, formula_of(band, alphabet))
