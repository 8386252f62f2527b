"""Whether two automata are the same but for their states' names.

This uses colour refinement (Weisfeiler and Leman, 1968). Each node begins with its mark as its
colour, and in each round its new colour is a hash of its own and its neighbours' colours. A round
takes nearly linear time, where a search for an isomorphism can explode.

Isomorphic graphs always end with the same colours. Others can too, but only contrived ones.
"""

from __future__ import annotations

import hashlib
from collections.abc import Hashable, Iterable, Mapping

from grader.theory.regular.machines import NFA
from grader.theory.words import Word

Graph = tuple[Mapping[Hashable, object], Iterable[tuple[Hashable, Hashable]]]
"""The mark of each node, and the directed edges."""
_ROUNDS = 20


def graph_hash(graph: Graph) -> str:
    """Return a hash of a directed graph with marked nodes, which no renaming of nodes changes."""
    marks, edges = graph
    colours = {node: _digest(mark) for node, mark in marks.items()}
    edges = set(edges)
    for _ in range(_ROUNDS):
        around: dict[Hashable, list[tuple[str, str]]] = {node: [] for node in colours}
        for source, target in edges:
            around[source].append(("to", colours[target]))
            around[target].append(("from", colours[source]))
        refined = {node: _digest((own, sorted(around[node]))) for node, own in colours.items()}
        is_stable = len(set(refined.values())) == len(set(colours.values()))
        colours = refined
        if is_stable:
            break
    return _digest(sorted(colours.values()))


def _digest(value: object) -> str:
    return hashlib.blake2b(ascii(value).encode(), digest_size=16).hexdigest()


def shape(nfa: NFA) -> str:
    """Return the automaton's hash. Each move is a node too, so that its label can be a mark."""
    marks: dict[Hashable, object] = {}
    edges: list[tuple[Hashable, Hashable]] = []
    for state in range(len(nfa.states)):
        marks[state] = state in nfa.starts, state in nfa.accepting
    for move in nfa.moves:
        marks[move] = move.label
        edges += [(move.source, move), (move, move.target)]
    return graph_hash((marks, edges))


def same_shape(one: NFA, other: NFA) -> bool:
    """Whether the automata have the same `shape`. Cheap tests settle most cases first."""
    if _census(one) != _census(other):
        return False
    return one == other or shape(one) == shape(other)


def _census(nfa: NFA) -> tuple[int, int, list[Word]]:
    return len(nfa.states), len(nfa.accepting), sorted(move.label for move in nfa.moves)
