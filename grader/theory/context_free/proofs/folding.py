"""Folding, which decides equality for grammars that spell a word evenly from both ends.

Fold abcba in the middle, and it is the word (a,a) (b,b) (c) over pairs of symbols. Folded, the
palindromes are a regular language, and so is that of any even linear grammar (Amar and Putzolu,
1964).

A state of the NFA is a form. Its moves rewrite the form until a symbol stands at each end, and take
those two off: with S → aSa | c, the state S goes to S on (a,a). By induction on the word, a form
accepts exactly the folds of the words that it derives. No two words have the same fold, so equal
NFAs prove equal languages.

The forms stay short if the rules are even. If they grow, the method gives up. Comparing the NFAs is
exponential at worst.
"""

from __future__ import annotations

from collections.abc import Iterator

from grader.theory.budget import Budget
from grader.theory.context_free.proofs.explored_automata import Label, accept_the_same, explore
from grader.theory.context_free.proofs.linear_conditions import OutOfScope
from grader.theory.context_free.proofs.proper_grammars import (
    Bodies,
    Form,
    ProperGrammar,
    first_steps,
)
from grader.theory.context_free.proofs.regular_variables import with_even_regular_parts
from grader.theory.regular.machines import NFA

_SPARE_ITEMS = 4
"""How much longer than the longest body a form may be."""


def equal_by_folding(left: ProperGrammar, right: ProperGrammar, budget: Budget) -> bool:
    """Decide whether the non-empty words are the same. Raises OutOfScope."""
    return accept_the_same(_folded(left, budget), _folded(right, budget), budget)


def _folded(grammar: ProperGrammar, budget: Budget) -> NFA:
    try:
        return _folded_as_written(grammar, budget)
    except OutOfScope:
        return _folded_as_written(with_even_regular_parts(grammar, budget), budget)


def _folded_as_written(grammar: ProperGrammar, budget: Budget) -> NFA:
    forwards, backwards = grammar.bodies, grammar.mirrored().bodies
    budget.spend(sum(map(len, forwards.values())))
    longest = _SPARE_ITEMS + max((len(f) for forms in forwards.values() for f in forms), default=0)

    def beginnings(form: Form, bodies: Bodies) -> list[Form]:
        found = first_steps(form, bodies, longest, budget)
        if any(len(rewritten) > longest for rewritten in found):
            raise OutOfScope
        return found

    def moves_from(form: Form) -> Iterator[tuple[Label, Form]]:
        if not form:
            return
        for first, *rest in beginnings(form, forwards):
            if not rest:
                yield (first,), ()
                continue
            for last, *middle in beginnings(tuple(reversed(rest)), backwards):
                yield (first, last), tuple(reversed(middle))

    start: Form = (grammar.start,)
    return explore([start], moves_from, lambda form: not form, budget)
