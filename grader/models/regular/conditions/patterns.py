"""A regular language in set-builder form, such as `0^p 1^q` where `(p + q) mod 2 = 0`."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import combinations, islice

from grader.errors import BudgetError
from grader.models.regular.conditions.condition import Condition, Neighbour, conjugate
from grader.models.regular.conditions.formula_slips import (
    STEPS_FOR_A_NEIGHBOUR,
    regular_ones,
    slips,
)
from grader.models.regular.conditions.formula_wording import (
    deciding_part,
    formula_of,
    in_full,
    measured,
    spell_encoded,
    term_text,
)
from grader.models.regular.conditions.refusals import STEPS_FOR_A_TARGET, refusing
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.context_free.set_builder import (
    WHOLE_WORD,
    Formula,
    Measure,
    Operation,
    Part,
    Template,
    Term,
    Values,
    leaves,
    with_leaves,
)
from grader.theory.regular.counters.pattern_automata import pattern_nfa
from grader.theory.regular.machines import Regular
from grader.theory.words import Alphabet, Word, encode
from grader.wording import quote, quote_all, series

_STEPS_TO_EXPLAIN = 50_000


@dataclass(frozen=True, eq=False)
class Pattern(Condition):
    template: Template
    form: str | None
    """The pattern as it was written. None if the condition is about any word."""
    steps: int = STEPS_FOR_A_TARGET

    def build(self) -> Regular:
        """Raises the fault `not-regular`."""
        with refusing(self._written(), self.alphabet):
            return pattern_nfa(self.template, Budget(self.steps))

    def holds(self, word: Word) -> bool:
        if self.has_automaton:
            return word in self.language
        return self.template.holds(encode(word, self.alphabet), Budget(SEARCH_STEPS))

    def _written(self) -> str:
        """Such as "`a^n b^m` where `n >= 3`"."""
        condition = self.template.condition
        texts = [self.form, condition.text if condition else None]
        return " where ".join(in_full(text) for text in texts if text)

    @property
    def _variables(self) -> list[str]:
        """Those that the pattern names. A `*` stands for one that has no name."""
        names = [name for part in self.template.parts for name in (part.variable, *part.numbers)]
        return list(dict.fromkeys(name for name in names if name and name.isalpha()))

    @property
    def _word_variables(self) -> list[str]:
        return list(dict.fromkeys(part.variable for part in self.template.parts if part.variable))

    def _range(self) -> str:
        """Such as "`w` over `a` and `b`". Empty if a word variable may use every symbol."""
        over = self.template.over
        if len(over) == len(self.alphabet) or not self._word_variables:
            return ""
        symbols = series((quote(self.alphabet[ord(code)]) for code in over), most=len(over))
        return f"{quote_all(self._word_variables)} over {symbols}"

    def describe(self, negated: bool = False, singular: bool = False) -> str:
        if self.form:
            over = f", with {self._range()}" if self._range() else ""
            return conjugate("be", f"of the form {self._written()}{over}", negated, singular)
        rest = f"the condition {self._written()}"
        if self._names_the_word():
            rest += f" (where {quote(self._variables[0])} is the word)"
        return conjugate("meet", rest, negated, singular)

    def _names_the_word(self) -> bool:
        condition = self.template.condition
        found = leaves(condition.tree) if condition else []
        lengths_and_counts = [leaf for leaf in found if isinstance(leaf, Measure)]
        is_measured = any(measure.word != WHOLE_WORD for measure in lengths_and_counts)
        return is_measured or bool(self.template.equalities)

    def why(self, word: Word) -> str | None:
        """Give the values of the variables, and the part of the condition that they decide."""
        text, is_in = encode(word, self.alphabet), self.holds(word)
        searched = self.template if is_in else replace(self.template, condition=None)
        try:
            ways = list(islice(searched.solutions(len(text), text, Budget(_STEPS_TO_EXPLAIN)), 2))
        except BudgetError:
            return super().why(word)
        if not ways and not is_in:
            return f"it {self._without_condition().describe(negated=True, singular=True)}"
        if not ways:
            return super().why(word)
        if is_in or len(ways) == 1:
            return self._with_values({**ways[0], WHOLE_WORD: text}, is_in)
        assert self.form and self.template.condition
        condition = in_full(self.template.condition.text)
        return f"it fits {in_full(self.form)} in several ways, but none of them meets {condition}"

    def _with_values(self, values: Values, is_in: bool) -> str:
        facts = []
        if self.form:
            facts = [self._equation(name, values[name]) for name in self._variables]
        outcome = ""
        if self.template.condition:
            part = deciding_part(self.template.condition.tree, values)
            facts += measured(part, values, self.alphabet)
            verb = "holds" if is_in else "fails"
            outcome = f", so {in_full(term_text(part, self.alphabet))} {verb}"
        if not facts:
            return f"it {self.describe(negated=not is_in, singular=True)}"
        opening = f"it is {in_full(self.form)} with" if self.form else "it has"
        return f"{opening} {series(facts, most=len(facts))}{outcome}"

    def _equation(self, name: str, value: int | str) -> str:
        shown = spell_encoded(value, self.alphabet) if isinstance(value, str) else value
        return quote(f"{name} = {shown}")

    def neighbours(self) -> Iterator[Neighbour]:
        return regular_ones(self._variations())

    def _variations(self) -> Iterator[Neighbour]:
        if self.form:
            yield from map(Neighbour, self._with_nothing_empty())
        if self._range():
            everything = encode(self.alphabet, self.alphabet)
            yield Neighbour(
                self._with(replace(self.template, over=everything)), leaves_part_out=True
            )
        if self.template.condition is None:
            return
        tree = self.template.condition.tree
        if self.form:
            yield Neighbour(self._without_condition(), leaves_part_out=True)
            yield from self._in_any_order(tree)
        for changed, leaves_part_out in slips(tree):
            yield Neighbour(self._where(changed), leaves_part_out)
        numbers = [name for name in self._variables if name not in self._word_variables]
        for one, other in combinations(numbers, 2):
            yield Neighbour(self._where(_replaced(tree, {one: other, other: one})))

    def _with(self, template: Template) -> Pattern:
        return replace(self, template=template, steps=STEPS_FOR_A_NEIGHBOUR)

    def _where(self, tree: Term) -> Pattern:
        return self._with(replace(self.template, condition=formula_of(tree, self.alphabet)))

    def _without_condition(self) -> Pattern:
        return self._with(replace(self.template, condition=None))

    def _with_nothing_empty(self) -> Iterator[Pattern]:
        """An exponent may be 0 and a word may be empty, which is easily forgotten."""
        sizes = [
            Measure(name) if name in self._word_variables else name for name in self._variables
        ]
        tests = [Operation(">=", (size, 1)) for size in sizes]
        given = [self.template.condition.tree] if self.template.condition else []
        for test in tests:
            yield self._where(Operation("and", (*given, test)))
        if len(tests) > 1:
            yield self._where(Operation("and", (*given, *tests)))

    def _in_any_order(self, tree: Term) -> Iterator[Neighbour]:
        """`a^n b^m` is taken to say only that there are n `a`s and m `b`s."""
        counts: dict[Term, Term] = {}
        for part in self.template.parts:
            if not (part.symbols and part.power and isinstance(part.power.tree, str)):
                return
            counts[part.power.tree] = Measure(WHOLE_WORD, part.symbols)
        if len(set(counts.values())) == len(self.template.parts):
            condition = formula_of(_replaced(tree, counts), self.alphabet)
            yield Neighbour(any_word_where(condition, self.alphabet), leaves_part_out=True)


def any_word_where(condition: Formula, alphabet: Alphabet) -> Pattern:
    """Return, as a neighbour, the words that meet a condition on the whole word."""
    template = Template(alphabet, (Part(variable="w"),), condition, encode(alphabet, alphabet))
    return Pattern(alphabet, template, None, STEPS_FOR_A_NEIGHBOUR)


def _replaced(tree: Term, replacements: dict[Term, Term]) -> Term:
    return with_leaves(tree, lambda leaf: replacements.get(leaf, leaf))
