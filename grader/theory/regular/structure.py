"""What an automaton's graph shows, whatever its labels: which states are of any use.

A state is reachable if a path leads to it from a start, and live if a path leads from it to an
accepting state. Trimming keeps the states that are both (Sakarovitch, Elements of Automata Theory,
chapter I). Each is one graph search, linear in the size of the automaton.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache

from grader.theory.regular.machines import DFA, NFA, Move
from grader.theory.search import reach, successor_lists, walk_order


def reachable(nfa: NFA) -> set[int]:
    """Return the states that can be reached from a start."""
    forwards = [(source, target) for source, _, target in nfa.moves]
    return reach(nfa.starts, successor_lists(len(nfa.states), forwards))


def live(nfa: NFA) -> set[int]:
    """Return the states from which an accepting one can be reached."""
    backwards = [(target, source) for source, _, target in nfa.moves]
    return reach(nfa.accepting, successor_lists(len(nfa.states), backwards))


def restrict(nfa: NFA, kept: Iterable[int]) -> NFA:
    """Keep only the given states, numbered in the given order, and the moves between them."""
    new = {old: index for index, old in enumerate(kept)}
    moves = (
        Move(new[source], label, new[target])
        for source, label, target in nfa.moves
        if source in new and target in new
    )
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

    The states lose their names, and are numbered by a breadth-first search that takes labels in
    order. Reordered copies of a DFA therefore come out equal too; those of an NFA often do.
    """
    # Every answer passes through here, so this is `successor_lists` without its list of edges.
    successors: list[list[int]] = [[] for _ in nfa.states]
    for source, _, target in sorted(nfa.moves):
        successors[source].append(target)
    order = walk_order(nfa.starts, successors)
    new = dict(zip(order, range(len(order))))
    moves = sorted([Move(new[source], label, new[target]) for source, label, target in nfa.moves])
    starts = tuple(map(new.__getitem__, nfa.starts))
    accepting = frozenset(map(new.__getitem__, nfa.accepting))
    no_names = ("",) * len(order)
    return NFA(nfa.alphabet, no_names, starts, accepting, tuple(moves)), order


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
