"""ε-closures and the removal of empty moves, as a student would work them out by hand.

The ε-closure of a state is every state that it reaches by empty moves alone, itself included. With
p -ε-> q -a-> r, the closure of p is {p, q}, so p gains the move p -a-> r when the empty move goes.

See Hopcroft, Motwani and Ullman, section 2.5. One search from each of n states, over m moves,
takes O(nm).
"""

from __future__ import annotations

from dataclasses import replace

from grader.theory.regular.machines import NFA
from grader.theory.search import reach, successor_lists


def closures(nfa: NFA) -> list[frozenset[int]]:
    """Return the ε-closure of each state."""
    return [frozenset(reach([state], nfa.empty_targets)) for state in range(len(nfa.states))]


def without_empty_moves(nfa: NFA) -> NFA:
    """Return an NFA with the same states and language, and no empty move.

    Each state takes over the moves of its closure, and accepts if any state of its closure does.
    """
    reading_moves = [(move.source, move) for move in nfa.moves if move.label]
    leaving = successor_lists(len(nfa.states), reading_moves)
    closed = closures(nfa)
    moves = (
        move._replace(source=state)
        for state, closure in enumerate(closed)
        for other in sorted(closure)
        for move in leaving[other]
    )
    accepting = frozenset(state for state, closure in enumerate(closed) if closure & nfa.accepting)
    return replace(nfa, accepting=accepting, moves=tuple(dict.fromkeys(moves)))
