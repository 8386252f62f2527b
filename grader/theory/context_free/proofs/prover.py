"""Proving two languages equal, by trying each method in turn.

Equality of context-free languages is undecidable (Bar-Hillel, Perles and Shamir, 1961), so every
method may give up. Counting and folding decide equality where they apply. The other methods prove
one inclusion, and the two inclusions may be proved by different methods.

Each attempt has an allowance of its own, so that a hopeless one leaves steps for the next. Nothing
is kept from one call to another.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TypeVar

from grader.errors import BudgetError
from grader.theory.budget import Budget
from grader.theory.context_free.grammar_equivalence import alike
from grader.theory.context_free.grammars import Grammar
from grader.theory.context_free.proofs.block_counting import equal_by_counting
from grader.theory.context_free.proofs.count_languages import equal_by_weights, within_by_weights
from grader.theory.context_free.proofs.flattening import flattened
from grader.theory.context_free.proofs.folding import equal_by_folding
from grader.theory.context_free.proofs.linear_conditions import OutOfScope
from grader.theory.context_free.proofs.proper_grammars import ProperGrammar, simplify
from grader.theory.context_free.proofs.stack_summaries import within_by_imitation
from grader.theory.context_free.proofs.template_grammars import template_grammar
from grader.theory.context_free.set_builder import Template

PROOF_STEPS = 300_000
"""Enough for all the attempts that usually succeed."""
_LONG_ATTEMPT = 150_000  # steps
_SHORT_ATTEMPT = 40_000
_FIRST_GLANCE = 5_000
_SHOWN_ITEMS = (1, 2, 3, 4)
"""How much of the stack is shown in each attempt at imitation."""

Result = TypeVar("Result")


def prove_equal(left: Grammar | Template, right: Grammar | Template, budget: Budget) -> bool:
    """True proves that the languages are equal. False proves nothing.

    A budget that runs out gives False, and no error.
    """
    if isinstance(left, Template):
        left, right = right, left
    if isinstance(left, Template):
        return False
    if isinstance(right, Grammar) and _attempt(partial(alike, left, right), budget, budget.left):
        return True
    if left.alphabet != right.alphabet:
        return False
    grammar = _attempt(partial(simplify, left), budget)
    if grammar is None:
        return False
    if isinstance(right, Template):
        return _equals_template(grammar, right, budget)
    return _equals_grammar(grammar, right, budget)


def _attempt(
    method: Callable[[Budget], Result], budget: Budget, steps: int = _LONG_ATTEMPT
) -> Result | None:
    """Return the method's result, or None if it does not apply or takes more than these steps."""
    allowance = Budget(min(steps, budget.left))
    try:
        return method(allowance)
    except (BudgetError, OutOfScope):
        return None
    finally:
        budget.spend(allowance.steps - max(allowance.left, 0))


def _equals_template(grammar: ProperGrammar, template: Template, budget: Budget) -> bool:
    if _attempt(partial(template.holds, ""), budget) != grammar.has_empty_word:
        return False
    decision = _attempt(partial(equal_by_counting, grammar, template), budget)
    if decision is not None:
        return decision
    if _attempt(partial(equal_by_weights, grammar, template), budget):
        return True
    derived = _attempt(partial(template_grammar, template), budget, _SHORT_ATTEMPT)
    return derived is not None and _equals_grammar(grammar, derived, budget)


def _equals_grammar(left: ProperGrammar, other: Grammar, budget: Budget) -> bool:
    right = _attempt(partial(simplify, other), budget)
    if right is None or left.has_empty_word != right.has_empty_word:
        return False
    for decide, steps in ((equal_by_counting, _LONG_ATTEMPT), (equal_by_folding, _SHORT_ATTEMPT)):
        decision = _attempt(partial(decide, left, right), budget, steps)
        if decision is not None:
            return decision
    return _is_within(left, right, budget) and _is_within(right, left, budget)


def _within_flattened(inner: ProperGrammar, outer: ProperGrammar, budget: Budget) -> bool:
    return within_by_imitation(inner, flattened(outer, budget), 1, budget)


def _is_within(inner: ProperGrammar, outer: ProperGrammar, budget: Budget) -> bool:
    """True proves that `outer` has every non-empty word of `inner`."""
    imitations = [
        partial(within_by_imitation, one, other, shown)
        for shown in _SHOWN_ITEMS
        for one, other in ((inner, outer), (inner.mirrored(), outer.mirrored()))
    ]
    weighing = partial(within_by_weights, inner, outer)
    attempts = [
        (imitations[0], _FIRST_GLANCE),
        (weighing, _LONG_ATTEMPT),
        (partial(_within_flattened, inner, outer), _SHORT_ATTEMPT),
        *((imitation, _SHORT_ATTEMPT) for imitation in imitations),
    ]
    return any(_attempt(method, budget, steps) for method, steps in attempts)
