"""Languages whose form shows them to be context-free, so that no pumping argument can be right."""

from __future__ import annotations

from collections import Counter

from grader.errors import BudgetError
from grader.theory.budget import Budget
from grader.theory.context_free.arithmetic import COMPARISONS
from grader.theory.context_free.combinations import Combination
from grader.theory.context_free.free_language import FreeLanguage
from grader.theory.context_free.proofs.linear_conditions import (
    OutOfScope,
    atoms_of,
    linear_condition,
)
from grader.theory.context_free.proofs.linear_templates import exponent_of
from grader.theory.context_free.proofs.template_grammars import template_grammar
from grader.theory.context_free.set_builder import Operation, Template, Term

_STEPS = 100_000


def is_evidently_context_free(language: FreeLanguage) -> bool:
    """False does not say that it is not."""
    machine = language.machine
    if isinstance(machine, Template):
        return bool(language.regular) or _needs_one_counter(machine) or _is_nested(machine)
    if not isinstance(machine, Combination):
        return True  # a grammar, a PDA or a finite automaton
    if machine.operator in ("not", "prefixes"):
        return False
    irregular = [part for part in language.parts if not part.regular]
    if machine.operator == "all_of" and len(irregular) > 1:
        return False
    return all(map(is_evidently_context_free, irregular))


def _is_nested(template: Template) -> bool:
    try:
        template_grammar(template, Budget(_STEPS))
    except (OutOfScope, BudgetError):
        return False
    return True


def _needs_one_counter(template: Template) -> bool:
    """Whether a PDA can read the parts one by one, and check the condition by counting.

    For aⁱbʲcᵏ where i = j or j = k, it guesses which of the two to check.
    """
    uses = Counter(name for part in template.parts for name in part.numbers)
    uses.update(part.variable for part in template.parts if part.variable)
    are_simple = not any(part.power and part.variable for part in template.parts) and not any(
        inner.numbers for part in template.parts for inner in part.group
    )
    if not are_simple or any(count > 1 for count in uses.values()):
        return False
    try:
        for part in template.parts:
            exponent_of(part, template)  # only to see that it is linear
        return template.condition is None or _counters(template.condition.tree) <= 1
    except OutOfScope:
        return False


def _counters(condition: Term, is_negated: bool = False) -> int:
    """Return how many counters are needed at once. Raises OutOfScope if it is not linear."""
    if not isinstance(condition, Operation):
        raise OutOfScope
    if condition.sign in COMPARISONS:
        return 1 if _weighs_one_against_another(condition) else 0
    if condition.sign == "not":
        return _counters(condition.operands[0], not is_negated)
    if condition.sign not in ("and", "or"):
        raise OutOfScope
    of_parts = [_counters(part, is_negated) for part in condition.operands]
    one_will_do = condition.sign == ("and" if is_negated else "or")
    return max(of_parts) if one_will_do else sum(of_parts)


def _weighs_one_against_another(comparison: Operation) -> bool:
    """`n < m` does. States are enough for `n + m > 3`, and for a remainder."""
    for atom in atoms_of(linear_condition(comparison)):
        factors = [factor for _, factor in atom.sum.coefficients]
        if not atom.modulus and min(factors) < 0 < max(factors):
            return True
    return False
