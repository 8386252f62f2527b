"""The DFA for the words of which every prefix meets a condition, the empty prefix included.

A state is the derivative of the condition, and a prefix that fails leads to the dead state. For
`-1 <= count(a) - count(b) <= 1` that leaves three live states, one for each difference.
"""

from __future__ import annotations

from grader.theory.budget import Budget
from grader.theory.context_free.set_builder import WHOLE_WORD, Term
from grader.theory.regular.counters.constraints import (
    FALSE,
    Constraint,
    atoms,
    comparisons,
    holds_at_zero,
    separated,
    shifted,
)
from grader.theory.regular.counters.obstacles import Cause, Obstacle
from grader.theory.regular.counters.polynomials import Counter
from grader.theory.regular.counters.translation import Meanings, Translator, free_word
from grader.theory.regular.machines import DFA
from grader.theory.search import build_dfa
from grader.theory.words import Alphabet

_LEEWAY = 4
"""A difference has run away once it is this many times all the condition's numbers together."""


def prefix_dfa(condition: Term, alphabet: Alphabet, budget: Budget) -> DFA:
    """The condition measures a prefix as `WHOLE_WORD`. Raises Obstacle or BudgetError."""
    symbols = "".join(map(chr, range(len(alphabet))))
    meanings = Meanings(words={WHOLE_WORD: free_word(WHOLE_WORD, symbols)})
    translator = Translator(meanings, budget)
    constraint = translator.constraint(condition)
    if translator.obstacles:
        raise translator.obstacles[0]
    constraint = separated(constraint, budget)
    numbers = [number for atom in atoms(constraint) for _, number in atom.polynomial.all_terms]
    farthest = _LEEWAY * sum(abs(int(number)) for number in numbers)

    def if_met(left: Constraint) -> Constraint:
        return left if holds_at_zero(left) else FALSE

    def step(left: Constraint) -> list[Constraint]:
        for difference in comparisons(left):
            if abs(int(difference.constant)) > farthest:
                raise Obstacle(Cause.COMPARED, difference.counters)
        return [if_met(shifted(left, Counter(WHOLE_WORD, symbol), 1, budget)) for symbol in symbols]

    return build_dfa(alphabet, if_met(constraint), step, holds_at_zero, budget)
