"""Grammars, PDAs and combinations that need not be regular, as conditions.

As such they stand in the same combinators as the regular conditions, which lend their wording.
"""

from __future__ import annotations

from dataclasses import dataclass

from grader.errors import fault
from grader.models.regular.conditions.condition import Condition
from grader.models.regular.conditions.patterns import Pattern, any_word_where
from grader.models.regular.conditions.prefixes import Prefixes
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.context_free.combinations import Operator, combine, pieces
from grader.theory.context_free.free_language import FreeLanguage
from grader.theory.regular.machines import Regular
from grader.theory.words import Word
from grader.wording import quote_word, series


@dataclass(frozen=True, eq=False)
class FreeCondition(Condition):
    """On its own it is a grammar or a PDA, of which only a solution could say more."""

    free: FreeLanguage

    def build(self) -> Regular:
        if self.free.regular is None:
            raise fault("not-regular", "This target is not evidently regular.")
        return self.free.regular.machine

    def holds(self, word: Word) -> bool:
        return word in self.free


@dataclass(frozen=True, eq=False)
class Combined(FreeCondition):
    """A combination of which some part is not regular."""

    operator: Operator
    parts: tuple[Condition, ...]
    wording: Condition
    """The regular combinator of the same parts. Its automaton is never built."""

    @property
    def is_list(self) -> bool:
        return self.wording.is_list

    def describe(self, negated: bool = False, singular: bool = False) -> str | None:
        return self.wording.describe(negated, singular)

    def why(self, word: Word) -> str | None:
        if self.operator in ("concat", "star"):
            return self._where_to_cut(word) or super().why(word)
        if self.operator == "reverse":
            reason = self.parts[0].why(word[::-1])
            backwards = quote_word(word[::-1], self.alphabet)
            return f"backwards it reads {backwards}, and {reason}" if reason else None
        return self.wording.why(word)

    def _where_to_cut(self, word: Word) -> str | None:
        tests = [language_of_condition(part).holds_text for part in self.parts]
        cut = pieces(self.operator, tests, self.free.encode(word), Budget(SEARCH_STEPS))
        if cut is None:
            return None
        if not cut:
            return "it consists of no parts at all"
        if len(cut) == 1:
            return self.parts[0].why(word)
        quoted = (quote_word(self.free.decode(piece), self.alphabet) for piece in cut)
        return f"it can be cut into {series(quoted)}"


def has_small_dfa(pattern: Pattern) -> bool:
    """`u a v` where `|v| = 25` is regular, but is better searched as a pattern than as a DFA."""
    return pattern.has_automaton and pattern.language.minimal is not None


def language_of_condition(condition: Condition) -> FreeLanguage:
    """Return the condition's language, as an automaton if it has one."""
    if isinstance(condition, Pattern) and not has_small_dfa(condition):
        return FreeLanguage(condition.template)
    if condition.has_automaton:
        return FreeLanguage(condition.language.machine)
    if isinstance(condition, Prefixes):
        of_each = any_word_where(condition.condition, condition.alphabet)
        return FreeLanguage(combine("prefixes", [of_each.template]))
    assert isinstance(condition, FreeCondition), "every other condition is regular"
    return condition.free
