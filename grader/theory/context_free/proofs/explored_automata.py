"""NFAs that are given by a rule for their moves, as counting and folding both build them.

The states are found by breadth-first search, in linear time. Inclusion is then decided by the
antichain method of nfa_equivalence.py, which is exponential at worst.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable
from dataclasses import replace
from typing import TypeVar

from grader.theory.budget import Budget
from grader.theory.regular.machines import NFA, Move
from grader.theory.regular.nfa_equivalence import only_in
from grader.theory.regular.state_names import numbered

State = TypeVar("State", bound=Hashable)
Label = tuple[int, ...]
_STEPS_PER_MOVE = 8


def explore(
    starts: Iterable[State],
    moves_from: Callable[[State], Iterable[tuple[Label, State]]],
    accepts: Callable[[State], bool],
    budget: Budget,
) -> NFA:
    """Return the NFA of the states that `starts` reach. Its symbols are the labels, as text."""
    states = list(dict.fromkeys(starts))
    numbers = {state: number for number, state in enumerate(states)}
    start_numbers = tuple(numbers.values())
    moves: dict[Move, None] = {}  # a set that keeps its order
    for source, state in enumerate(states):
        for label, successor in moves_from(state):
            budget.spend(_STEPS_PER_MOVE)
            target = numbers.setdefault(successor, len(states))
            if target == len(states):
                states.append(successor)
            moves[Move(source, (str(label),), target)] = None
    alphabet = tuple(sorted({move.label[0] for move in moves}))
    accepting = frozenset(number for number, state in enumerate(states) if accepts(state))
    return NFA(alphabet, numbered(len(states)), start_numbers, accepting, tuple(moves))


def accept_the_same(left: NFA, right: NFA, budget: Budget) -> bool:
    """Whether two NFAs have the same language, though their alphabets may differ."""
    alphabet = tuple(sorted({*left.alphabet, *right.alphabet}))
    left, right = replace(left, alphabet=alphabet), replace(right, alphabet=alphabet)
    return only_in(left, right, budget) is None and only_in(right, left, budget) is None
