"""Rewriting one description as another of the same language, in linear time."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache

from grader.theory.regular.machines import DFA, NFA, Move
from grader.theory.search import reach, walk_order


def reachable(nfa: NFA) -> set[int]:
    successors: list[list[int]] = [[] for _ in nfa.states]
    for source, _, target in nfa.moves:
        successors[source].append(target)
    return reach(nfa.starts, successors)


def live(nfa: NFA) -> set[int]:
    """Return the states from which an accepting one can be reached."""
    predecessors: list[list[int]] = [[] for _ in nfa.states]
    for source, _, target in nfa.moves:
        predecessors[target].append(source)
    return reach(nfa.accepting, predecessors)


def restrict(nfa: NFA, kept: Iterable[int]) -> NFA:
    """Keep only the given states, numbered in the given order."""
    new = {old: index for index, old in enumerate(kept)}
    moves = (Move(new[s], label, new[t]) for s, label, t in nfa.moves if s in new and t in new)
    return NFA(
        nfa.alphabet,
        tuple(nfa.states[old] for old in new),
        tuple(new[old] for old in nfa.starts if old in new),
        frozenset(new[old] for old in nfa.accepting if old in new),
        tuple(moves),
    )


@lru_cache(maxsize=2)
def anonymous(nfa: NFA) -> tuple[NFA, list[int]]:
    """Return a copy that is the same whatever the states are called, and their old numbers.

    Reordered copies of a DFA come out equal too; those of an NFA often do.
    """
    leaving: list[list[int]] = [[] for _ in nfa.states]
    for source, _, target in sorted(nfa.moves):
        leaving[source].append(target)
    order = walk_order(nfa.starts, leaving)
    new = dict(zip(order, range(len(order))))
    moves = sorted([Move(new[source], label, new[target]) for source, label, target in nfa.moves])
    starts, accepting = (map(new.__getitem__, states) for states in (nfa.starts, nfa.accepting))
    return NFA(nfa.alphabet, ("",) * len(order), (*starts,), frozenset(accepting), (*moves,)), order


def trim(nfa: NFA) -> NFA:
    """Drop every state that lies on no accepting run."""
    useful = reachable(nfa) & live(nfa)
    return nfa if len(useful) == len(nfa.states) else restrict(nfa, sorted(useful))


def dead_states(dfa: DFA) -> set[int]:
    """Return the rejecting states that no move leaves. A minimal DFA has at most one."""
    return {
        state
        for state, row in enumerate(dfa.rows)
        if not dfa.accepting[state] and row.count(state) == len(row)
    }
