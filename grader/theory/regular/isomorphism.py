"""Whether two automata are the same but for their states' names."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping

from grader.theory.regular.machines import NFA

Graph = tuple[Mapping[Hashable, object], Iterable[tuple[Hashable, Hashable]]]
"""The mark of each node, and the directed edges."""


def graph_hash(graph: Graph) -> str:
    """Return a hash that renaming leaves alone (Weisfeiler and Leman).

    Unlike a search for an isomorphism it cannot explode. It tells apart all but contrived machines.
    """
    import networkx

    marks, edges = graph
    whole: networkx.Graph[Hashable] = networkx.Graph()
    whole.add_nodes_from((node, {"mark": repr(mark)}) for node, mark in marks.items())
    for source, target in edges:  # each edge becomes a path that shows its direction
        tail, head = (source, target, "tail"), (source, target, "head")
        whole.add_nodes_from([(tail, {"mark": "tail"}), (head, {"mark": "head"})])
        networkx.add_path(whole, [source, tail, head, target])
    return str(networkx.weisfeiler_lehman_graph_hash(whole, node_attr="mark", iterations=20))


def shape(nfa: NFA) -> str:
    marks: dict[Hashable, object] = {
        s: (s in nfa.starts, s in nfa.accepting) for s in range(len(nfa.states))
    }
    marks.update((move, move.label) for move in nfa.moves)
    edges = [edge for move in nfa.moves for edge in ((move.source, move), (move, move.target))]
    return graph_hash((marks, edges))


def same_shape(one: NFA, other: NFA) -> bool:
    sizes = [
        (len(nfa.states), len(nfa.accepting), sorted(m.label for m in nfa.moves))
        for nfa in (one, other)
    ]
    return sizes[0] == sizes[1] and (one == other or shape(one) == shape(other))
