"""Routing arrows between states that stand where the student put them."""

from __future__ import annotations

import cmath
import math
from itertools import combinations

from grader.report.diagram.shapes import RADIUS, Curve, Layout, Link, Node, half_width, rim, unit
from grader.results.exhibits import Figure

_GAP = 34.0
_MOST_STRETCH = 3.0
_LARGEST_SPAN = 5_000.0
_COMPASS = [cmath.rect(1, math.radians(angle)) for angle in (270, 90, 0, 180, 315, 225, 45, 135)]
_HEAD = 9.0


def placed_layout(figure: Figure, links: list[Link]) -> Layout | None:
    """Return None if some state has no position, or if states lie on top of one another."""
    places = [complex(*circle.position) for circle in figure.circles if circle.position]
    if len(places) < len(figure.circles):
        return None
    nodes = [Node(place, half_width(circle.name)) for place, circle in zip(places, figure.circles)]
    stretch = 1.0
    for one, other in combinations(nodes, 2):
        apart = other.centre - one.centre
        needed = abs(rim(one, apart) - one.centre) + abs(rim(other, -apart) - other.centre) + _GAP
        if needed > _MOST_STRETCH * abs(apart) or abs(apart) > _LARGEST_SPAN:
            return None
        stretch = max(stretch, needed / abs(apart))
    nodes = [Node(node.centre * stretch, node.half_width) for node in nodes]

    ends = {(link.source, link.target) for link in links}
    taken: list[list[complex]] = [[1j] if circle.caption else [] for circle in figure.circles]
    curves: dict[Link, Curve] = {}
    for link in links:
        if link.source != link.target:
            curve = curves[link] = _between(nodes, link, (link.target, link.source) in ends)
            taken[link.source].append(unit(curve.points[0] - nodes[link.source].centre))
            taken[link.target].append(unit(curve.tip - nodes[link.target].centre))
    entries = {}
    for number, circle in enumerate(figure.circles):
        if circle.start:
            entries[number] = _freest([-1, *_COMPASS], taken[number], 0.6)
            taken[number].append(entries[number])
    for link in links:
        if link.source == link.target:
            node = nodes[link.source]
            near = [
                other.centre - node.centre
                for other in nodes
                if 0 < abs(other.centre - node.centre) < 100
            ]
            curves[link] = _loop(
                node, _freest(_COMPASS, [*taken[link.source], *map(unit, near)], 0.9), link
            )
    return Layout(nodes, [curves[link] for link in links], entries)


def _freest(options: list[complex], taken: list[complex], enough: float) -> complex:
    """Return the first direction that is clear enough of those taken, or else the clearest."""
    return max(options, key=lambda way: min([enough, *(abs(way - other) for other in taken)]))


def _beside(point: complex, direction: complex, link: Link) -> complex:
    reach = abs(direction.real) * link.size.real + abs(direction.imag) * link.size.imag
    return point + direction * (reach / 2 + 4)


def _between(nodes: list[Node], link: Link, two_way: bool) -> Curve:
    """Bend as little as clears the other states. Each of two opposite arrows keeps to its left."""
    source, target = nodes[link.source], nodes[link.target]
    middle = (source.centre + target.centre) / 2
    left = unit(target.centre - source.centre) * -1j
    reach = abs(target.centre - middle) + 150
    others = [
        n for n in nodes if n is not source and n is not target and abs(n.centre - middle) < reach
    ]

    def clearance(bend: float) -> float:
        control = middle + left * bend
        samples = [
            (1 - t) ** 2 * source.centre + 2 * t * (1 - t) * control + t * t * target.centre
            for t in (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9)
        ]
        gaps = (
            abs(p - node.centre) - (node.half_width + RADIUS) / 2
            for node in others
            for p in samples
        )
        return min(gaps, default=math.inf)

    bends = (34, 80, 130, 190, 260) if two_way else (0, 50, -50, 100, -100, 160, -160, 240, -240)
    bend = next((bend for bend in bends if clearance(bend) > 16), None)
    bend = max(bends, key=clearance) if bend is None else bend
    control = middle + left * bend
    start, tip = rim(source, control - source.centre), rim(target, control - target.centre)
    if not bend:
        control = (start + tip) / 2
    end = tip + unit(control - tip) * _HEAD
    side = left if bend > 0 or (not bend and left.imag <= 0) else -left
    points = start, (start + 2 * control) / 3, (end + 2 * control) / 3, end
    return Curve(points, tip, _beside((start + 2 * control + tip) / 4, side, link))


def _loop(node: Node, way: complex, link: Link) -> Curve:
    turn = cmath.rect(1, 0.42)
    start, tip = rim(node, way / turn), rim(node, way * turn)
    controls = start + way / turn * 46, tip + way * turn * 46
    top = (start + tip + 3 * sum(controls)) / 8
    return Curve((start, *controls, tip + way * turn * _HEAD), tip, _beside(top, way, link))
