"""Layout by Graphviz, where its wheel is installed.

Graphviz is given sizes and never any text, so it needs no fonts and sees nothing a student wrote.
"""

from __future__ import annotations

from functools import lru_cache

from grader.report.diagram.shapes import RADIUS, Curve, Layout, Link, Node, half_width
from grader.results.exhibits import Figure
from grader.theory.search import walk_order

_POINTS_PER_INCH = 72


def automatic_layout(figure: Figure, links: list[Link]) -> Layout | None:
    """States are laid out in the order that words reach them, so renamed copies share the work."""
    starts = [number for number, circle in enumerate(figure.circles) if circle.start]
    order = _walk(starts, links, len(figure.circles))
    place = {state: number for number, state in enumerate(order)}
    ranked = sorted(links, key=lambda link: (place[link.source], place[link.target]))
    layout = _layout(
        tuple(half_width(figure.circles[state].name) for state in order),
        len(starts),
        tuple((place[link.source], place[link.target], link.size) for link in ranked),
    )
    if not layout:
        return None
    curves = dict(zip(ranked, layout.curves))
    nodes = [layout.nodes[place[state]] for state in range(len(order))]
    return Layout(nodes, [curves[link] for link in links], dict.fromkeys(starts, -1))


def _walk(starts: list[int], links: list[Link], size: int) -> list[int]:
    leaving: list[list[int]] = [[] for _ in range(size)]
    for link in sorted(links, key=lambda link: min(link.labels)):
        leaving[link.source].append(link.target)
    return walk_order(starts, leaving)


def _point(text: str) -> complex:
    x, y = text.split(",")[-2:]
    return complex(float(x), -float(y))


@lru_cache(maxsize=4096)
def _layout(
    widths: tuple[float, ...], starts: int, links: tuple[tuple[int, int, complex], ...]
) -> Layout | None:
    try:
        from pygraphviz import AGraph
    except ImportError:
        return None
    lines = [
        "digraph { rankdir=LR; nodesep=0.3; ranksep=0.6; edge [arrowsize=0.9];",
        f'node [label="", fixedsize=true, height={2 * RADIUS / _POINTS_PER_INCH:.3f}];',
    ]
    for start in range(starts):
        lines.append(f"s{start} [width=0.05, height=0.05]; s{start} -> {start} [weight=50];")
    lines += (f"{n} [width={2 * half / _POINTS_PER_INCH:.3f}];" for n, half in enumerate(widths))
    for source, target, size in links:
        box = (
            f'border="0" fixedsize="true" width="{size.real + 6:.0f}" height="{size.imag + 2:.0f}"'
        )
        lines.append(f"{source} -> {target} [label=<<table {box}><tr><td></td></tr></table>>];")
    graph = AGraph(string="\n".join([*lines, "}"]))
    try:
        graph.layout("dot")
        nodes = [Node(_point(graph.get_node(n).attr["pos"]), half) for n, half in enumerate(widths)]
        curves = []
        for source, target, _ in links:
            attributes = graph.get_edge(source, target).attr
            tip, *points = map(_point, attributes["pos"].split())
            curves.append(Curve(tuple(points), tip, _point(attributes["lp"])))
    except (ValueError, AttributeError):  # Graphviz now and then fails to route an edge
        return None
    finally:
        graph.close()
    return Layout(nodes, curves, {})
