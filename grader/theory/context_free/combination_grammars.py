"""A grammar for a combination, where the closure properties give a small one.

Such a grammar opens the proofs to (aⁿbⁿ)*, or to the palindromes that begin with a.
"""

from __future__ import annotations

from contextlib import suppress
from typing import TYPE_CHECKING

from grader.errors import BudgetError
from grader.theory.budget import Budget
from grader.theory.context_free import grammar_closure
from grader.theory.context_free.combinations import Operator
from grader.theory.context_free.grammars import Grammar, mirrored, trim
from grader.theory.context_free.proofs.linear_conditions import OutOfScope
from grader.theory.context_free.proofs.template_grammars import template_grammar
from grader.theory.context_free.set_builder import Template

if TYPE_CHECKING:
    from grader.theory.context_free.free_language import FreeLanguage

_STEPS = 100_000
_MOST_RULES = 400
"""With more, it is quicker to ask the parts about a word than to parse it."""


def combination_grammar(operator: Operator, parts: list[FreeLanguage]) -> Grammar | None:
    with suppress(OutOfScope, BudgetError):
        grammar = _combined(operator, parts, Budget(_STEPS))
        if len(grammar.rules) <= _MOST_RULES:
            return grammar
    return None


def _combined(operator: Operator, parts: list[FreeLanguage], budget: Budget) -> Grammar:
    if operator in ("not", "prefixes"):
        raise OutOfScope
    if operator == "all_of":
        return _within_regular_parts(parts, budget)
    grammars = [_grammar_of(part, budget) for part in parts]
    if operator == "any_of":
        return grammar_closure.union(grammars)
    if operator == "concat":
        return grammar_closure.concat(grammars)
    if operator == "star":
        return grammar_closure.star(grammars[0])
    return mirrored(grammars[0])


def _within_regular_parts(parts: list[FreeLanguage], budget: Budget) -> Grammar:
    """Intersect the parts, if all but one are regular."""
    first, *others = sorted(parts, key=lambda part: part.regular is not None)
    grammar = _grammar_of(first, budget)
    for other in others:
        if not (other.regular and other.regular.minimal):
            raise OutOfScope
        grammar = grammar_closure.intersection(grammar, other.regular.minimal, budget)
    return grammar


def _grammar_of(part: FreeLanguage, budget: Budget) -> Grammar:
    if isinstance(part.machine, Template):
        return trim(template_grammar(part.machine, budget))
    if part.grammar is None:
        raise OutOfScope
    return trim(part.grammar)
