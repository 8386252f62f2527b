"""Layout by Graphviz, where its wheel is installed.

Graphviz is given sizes and never any text, so it needs no fonts and sees nothing a student wrote.
"""

from __future__ import annotations

from functools import lru_cache

from grader.report.diagram.shapes import LEFT, RADIUS, Curve, Layout, Link, Node, half_width
from grader.results.exhibits import Figure
from grader.theory.search import walk_order

_POINTS_PER_INCH = 72
_LABEL_PADDING = 6 + 2j

_Edge = tuple[int, int, complex]
"""All that Graphviz is told of a link: its source, its target and the size of its label."""


def automatic_layout(figure: Figure, links: list[Link]) -> Layout | None:
    """States are laid out in the order that words reach them, so renamed copies share the work."""
    starts = [number for number, circle in enumerate(figure.circles) if circle.start]
    order = _walk(starts, links, len(figure.circles))
    place = {state: number for number, state in enumerate(order)}
    edges = [(place[link.source], place[link.target], link.size) for link in links]
    sorted_edges = tuple(sorted(edges))  # no two have the same ends, so no sizes are compared
    half_widths = tuple([half_width(figure.circles[state].name) for state in order])
    layout = _layout(half_widths, len(starts), sorted_edges)
    if not layout:
        return None
    # Go back to the figure's own order of states and links.
    nodes = [layout.nodes[place[state]] for state in range(len(order))]
    curve_of = dict(zip(sorted_edges, layout.curves))
    return Layout(nodes, [curve_of[edge] for edge in edges], dict.fromkeys(starts, LEFT))


def _walk(starts: list[int], links: list[Link], size: int) -> list[int]:
    leaving: list[list[int]] = [[] for _ in range(size)]
    for link in sorted(links, key=lambda link: min(link.labels)):
        leaving[link.source].append(link.target)
    return walk_order(starts, leaving)


def _point(text: str) -> complex:
    """Read `27,18`, or an arrow's tip `e,27,18`. In Graphviz, y grows upwards."""
    x, y = text.split(",")[-2:]
    return complex(float(x), -float(y))


def _dot_source(half_widths: tuple[float, ...], start_count: int, edges: tuple[_Edge, ...]) -> str:
    """The states are numbered from 0, with the start states first."""
    lines = [
        "digraph { rankdir=LR; nodesep=0.3; ranksep=0.6; edge [arrowsize=0.9];",
        f'node [label="", fixedsize=true, height={2 * RADIUS / _POINTS_PER_INCH:.3f}];',
    ]
    for start in range(start_count):  # a tiny node and a heavy edge keep room for the start arrow
        lines.append(f"s{start} [width=0.05, height=0.05]; s{start} -> {start} [weight=50];")
    for state, half in enumerate(half_widths):
        lines.append(f"{state} [width={2 * half / _POINTS_PER_INCH:.3f}];")
    for source, target, label_size in edges:  # an empty table keeps room for the label
        room = label_size + _LABEL_PADDING
        box = f'border="0" fixedsize="true" width="{room.real:.0f}" height="{room.imag:.0f}"'
        lines.append(f"{source} -> {target} [label=<<table {box}><tr><td></td></tr></table>>];")
    return "\n".join([*lines, "}"])


@lru_cache(maxsize=1024)
def _layout(
    half_widths: tuple[float, ...], start_count: int, edges: tuple[_Edge, ...]
) -> Layout | None:
    try:
        from pygraphviz import AGraph
    except ImportError:
        return None
    graph = AGraph(string=_dot_source(half_widths, start_count, edges))
    try:
        graph.layout("dot")
        nodes = [
            Node(_point(graph.get_node(state).attr["pos"]), half)
            for state, half in enumerate(half_widths)
        ]
        curves = []
        for source, target, _ in edges:
            attributes = graph.get_edge(source, target).attr
            tip, *points = map(_point, attributes["pos"].split())
            curves.append(Curve(tuple(points), tip, label=_point(attributes["lp"])))
    except (ValueError, AttributeError):  # Graphviz now and then fails to route an edge
        return None
    finally:
        graph.close()
    return Layout(nodes, curves, {})
