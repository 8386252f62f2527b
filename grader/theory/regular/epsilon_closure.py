"""The textbook's constructions, in the form in which a student would carry them out."""

from __future__ import annotations

from dataclasses import replace

from grader.theory.regular.machines import NFA, Move
from grader.theory.search import reach


def closures(nfa: NFA) -> list[frozenset[int]]:
    """Return the ε-closure of each drawn state."""
    empty = [nfa.cells.get((state, ()), []) for state in range(len(nfa.states))]
    return [frozenset(reach([state], empty)) for state in range(len(nfa.states))]


def without_empty_moves(nfa: NFA) -> NFA:
    """Give each state the moves of its closure, and let it accept if one of that does."""
    leaving: list[list[Move]] = [[] for _ in nfa.states]
    for move in nfa.moves:
        leaving[move.source] += [move] * bool(move.label)
    closed = closures(nfa)
    moves = (
        move._replace(source=state)
        for state, closure in enumerate(closed)
        for other in sorted(closure)
        for move in leaving[other]
    )
    accepting = frozenset(state for state, closure in enumerate(closed) if closure & nfa.accepting)
    return replace(nfa, accepting=accepting, moves=tuple(dict.fromkeys(moves)))
