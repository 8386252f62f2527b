"""Why a DFA cannot be mended by changing which states accept: Myhill (1957) and Nerode (1958).

Take the words that end in 01, and a DFA in which ε and 0 lead to the same state. Then 1 and 01 lead
to the same state too, yet only 01 should be accepted. The DFA has forgotten something that matters.

Such words are found by one search of the product with the minimal DFA: O(knm) for n and m states
and k symbols.
"""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from grader.errors import BudgetError
from grader.theory.budget import Budget
from grader.theory.regular import dfa_equivalence
from grader.theory.regular.closure_properties import reachable_pairs
from grader.theory.regular.machines import DFA
from grader.theory.regular.simulation import accepts
from grader.theory.search import trail_of, word_at
from grader.theory.words import Word

_MOST_STEPS = 1_000_000


class MergedWords(NamedTuple):
    """Two words that lead to `state`, though `suffix` takes only the first into the language."""

    state: int
    inside: Word
    outside: Word
    suffix: Word


def merged_words(dfa: DFA, goal: DFA) -> MergedWords | None:
    """Return two words that `dfa` confuses and that the minimal DFA `goal` keeps apart.

    Returns None if there are none, or if the search is too long.
    """
    try:
        state_pairs, rows = reachable_pairs(dfa, goal, Budget(_MOST_STEPS))
    except BudgetError:
        return None
    first_pair_with: dict[int, int] = {}
    for index, (state, goal_state) in enumerate(state_pairs):
        earlier = first_pair_with.setdefault(state, index)
        if earlier == index:
            continue
        # `state` is paired with two states of the goal, and some suffix tells those apart.
        _, earlier_goal_state = state_pairs[earlier]
        suffix = _telling_suffix(goal, earlier_goal_state, goal_state)
        trail = trail_of(rows)
        one, other = word_at(trail, earlier, dfa.alphabet), word_at(trail, index, dfa.alphabet)
        if accepts(goal, one + suffix):
            return MergedWords(state, one, other, suffix)
        return MergedWords(state, other, one, suffix)
    return None


def _telling_suffix(minimal: DFA, one: int, other: int) -> Word:
    """Return the shortest word that is accepted from just one of two different states."""
    from_one, from_other = replace(minimal, start=one), replace(minimal, start=other)
    return dfa_equivalence.counterexample(from_one, from_other) or ()
