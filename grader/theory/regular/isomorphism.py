"""Whether two automata are the same but for their states' names.

This uses colour refinement (Weisfeiler and Leman, 1968). Each node begins with its mark as its
colour, and in each round its new colour is a hash of its own and its neighbours' colours. A round
takes nearly linear time, where a search for an isomorphism can explode.

Isomorphic graphs always end with the same colours. Others can too, but only contrived ones.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping

from grader.theory.regular.machines import NFA
from grader.theory.words import Word

Graph = tuple[Mapping[Hashable, object], Iterable[tuple[Hashable, Hashable]]]
"""The mark of each node, and the directed edges."""
_ROUNDS = 20


def graph_hash(graph: Graph) -> str:
    """Return a hash of a directed graph with marked nodes, which no renaming of nodes changes."""
    import networkx  # late, because importing it is slow

    marks, edges = graph
    whole: networkx.Graph[Hashable] = networkx.Graph()
    whole.add_nodes_from((node, {"mark": ascii(mark)}) for node, mark in marks.items())
    for source, target in edges:  # each edge becomes a path that shows its direction
        tail, head = (source, target, "tail"), (source, target, "head")
        whole.add_nodes_from([(tail, {"mark": "tail"}), (head, {"mark": "head"})])
        networkx.add_path(whole, [source, tail, head, target])
    return str(networkx.weisfeiler_lehman_graph_hash(whole, node_attr="mark", iterations=_ROUNDS))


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
