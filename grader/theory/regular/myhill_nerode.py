"""Myhill and Nerode's argument."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

from grader.errors import BudgetError
from grader.theory.budget import Budget
from grader.theory.regular import dfa_equivalence
from grader.theory.regular.closure_properties import pairs
from grader.theory.regular.machines import DFA
from grader.theory.regular.simulation import accepts
from grader.theory.search import trail_of, word_at
from grader.theory.words import Word

_MOST_STEPS = 1_000_000


def merged_words(dfa: DFA, goal: DFA) -> tuple[int, Word, Word, Word] | None:
    """Return a state, two words that end in it, and a suffix that takes just the first into the
    language: Myhill and Nerode's reason why no choice of accepting states can be right."""
    with suppress(BudgetError):
        states, rows = pairs(dfa, goal, Budget(_MOST_STEPS))
        first: dict[int, int] = {}
        for index, (state, role) in enumerate(states):
            earlier = first.setdefault(state, index)
            if earlier != index:
                trail = trail_of(rows)
                one, other = (word_at(trail, at, dfa.alphabet) for at in (earlier, index))
                starts = replace(goal, start=states[earlier][1]), replace(goal, start=role)
                suffix = dfa_equivalence.counterexample(*starts) or ()
                inside = accepts(goal, one + suffix)
                return (state, one, other, suffix) if inside else (state, other, one, suffix)
    return None
