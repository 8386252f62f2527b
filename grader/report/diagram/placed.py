"""Routing arrows between states that stand where the student put them."""

from __future__ import annotations

import cmath
import math
from itertools import combinations

from grader.report.diagram.shapes import (
    DOWN,
    LEFT,
    RADIUS,
    Curve,
    Layout,
    Link,
    Node,
    cubic_middle,
    half_width,
    rim,
    unit,
)
from grader.results.exhibits import Figure

# States.
_LEAST_GAP = 34.0  # between two outlines; a drawing is stretched until it has this
_MOST_STRETCH = 3.0
_LARGEST_SPAN = 5_000.0

# Arrows between two states. A bend is how far left of the straight line the control point lies.
_BENDS = (0, 50, -50, 100, -100, 160, -160, 240, -240)
_TWO_WAY_BENDS = (34, 80, 130, 190, 260)  # each of two opposite arrows keeps to its left
_ENOUGH_CLEARANCE = 16  # from a state that the arrow passes
_OBSTACLE_REACH = 150  # states that are this much further from its middle than its ends are ignored
_SAMPLES = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9)  # where along it clearance is measured
_HEAD_ROOM = 9.0  # a curve stops this far short of its tip
_LABEL_GAP = 4

# Loops and start arrows. The directions, best first: up, down, right, left, then the diagonals.
_COMPASS = [cmath.rect(1, math.radians(angle)) for angle in (270, 90, 0, 180, 315, 225, 45, 135)]
_ROOM_FOR_START_ARROW = 0.6  # as a distance between unit vectors: about 35°
_ROOM_FOR_LOOP = 0.9  # about 53°
_NEIGHBOUR_REACH = 100  # a loop avoids pointing at a state this near
_LOOP_SPREAD = cmath.rect(1, 0.42)  # the turn from a loop's axis to each of its ends: about 24°
_LOOP_REACH = 46  # from each end to its control point


def placed_layout(figure: Figure, links: list[Link]) -> Layout | None:
    """Return None if some state has no position, or if states lie on top of one another.

    Arrows between states are routed first. Start arrows and loops then take the sides left free.
    """
    nodes = _spread_out(figure)
    if nodes is None:
        return None
    # For each state, the directions in which something is drawn already. A caption is below it.
    taken: list[list[complex]] = [[DOWN] if circle.caption else [] for circle in figure.circles]

    curves: dict[Link, Curve] = {}
    ends = {(link.source, link.target) for link in links}
    for link in links:
        if link.source != link.target:
            curve = _between(nodes, link, two_way=(link.target, link.source) in ends)
            curves[link] = curve
            taken[link.source].append(unit(curve.points[0] - nodes[link.source].centre))
            taken[link.target].append(unit(curve.tip - nodes[link.target].centre))

    entries = {}
    for number, circle in enumerate(figure.circles):
        if circle.start:
            entries[number] = _freest([LEFT, *_COMPASS], taken[number], _ROOM_FOR_START_ARROW)
            taken[number].append(entries[number])

    for link in links:
        if link.source == link.target:
            node = nodes[link.source]
            blocked = taken[link.source] + _towards_neighbours(node, nodes)
            curves[link] = _loop(node, _freest(_COMPASS, blocked, _ROOM_FOR_LOOP), link)
    return Layout(nodes, [curves[link] for link in links], entries)


def _spread_out(figure: Figure) -> list[Node] | None:
    """Enlarge the student's drawing just enough that no two states are too close."""
    nodes = []
    for circle in figure.circles:
        if not circle.position:
            return None
        nodes.append(Node(complex(*circle.position), half_width(circle.name)))
    stretch = 1.0
    for one, other in combinations(nodes, 2):
        apart = other.centre - one.centre
        radii = abs(rim(one, apart) - one.centre) + abs(rim(other, -apart) - other.centre)
        needed, distance = radii + _LEAST_GAP, abs(apart)
        if needed > _MOST_STRETCH * distance or distance > _LARGEST_SPAN:
            return None
        stretch = max(stretch, needed / distance)
    return [Node(node.centre * stretch, node.half_width) for node in nodes]


def _towards_neighbours(node: Node, nodes: list[Node]) -> list[complex]:
    offsets = [other.centre - node.centre for other in nodes]
    return [unit(offset) for offset in offsets if 0 < abs(offset) < _NEIGHBOUR_REACH]


def _freest(options: list[complex], taken: list[complex], enough: float) -> complex:
    """Return the first direction that is clear enough of those taken, or else the clearest."""

    def room(direction: complex) -> float:
        return min([enough, *(abs(direction - other) for other in taken)])

    return max(options, key=room)


def _label_beside(point: complex, direction: complex, link: Link) -> complex:
    """Return the centre for a link's text, so that it stands just clear of a point."""
    thickness = abs(direction.real) * link.size.real + abs(direction.imag) * link.size.imag
    return point + direction * (thickness / 2 + _LABEL_GAP)


def _between(nodes: list[Node], link: Link, two_way: bool) -> Curve:
    """Join two states by a quadratic Bézier curve that bends as little as clears the others."""
    source, target = nodes[link.source], nodes[link.target]
    middle = (source.centre + target.centre) / 2
    left = unit(target.centre - source.centre) * -1j  # a quarter turn from the arrow's direction
    reach = abs(target.centre - middle) + _OBSTACLE_REACH
    obstacles = [
        node
        for node in nodes
        if node is not source and node is not target and abs(node.centre - middle) < reach
    ]

    clearances: dict[int, float] = {}
    bends = _TWO_WAY_BENDS if two_way else _BENDS
    for bend in bends:
        clearances[bend] = _clearance(source.centre, middle + left * bend, target.centre, obstacles)
        if clearances[bend] > _ENOUGH_CLEARANCE:
            break
    bend = max(clearances, key=lambda tried: clearances[tried])

    control = middle + left * bend
    start, tip = rim(source, control - source.centre), rim(target, control - target.centre)
    if bend == 0:
        control = (start + tip) / 2
    end = tip + unit(control - tip) * _HEAD_ROOM
    as_cubic = start, (start + 2 * control) / 3, (end + 2 * control) / 3, end

    # The label stands on the outside of a bend, or above a straight arrow.
    label_on_left = left.imag <= 0 if bend == 0 else bend > 0
    halfway = (start + 2 * control + tip) / 4
    return Curve(as_cubic, tip, _label_beside(halfway, left if label_on_left else -left, link))


def _clearance(start: complex, control: complex, end: complex, obstacles: list[Node]) -> float:
    """Return about how near a quadratic Bézier curve comes to the outline of any obstacle."""
    points = [(1 - t) ** 2 * start + 2 * t * (1 - t) * control + t * t * end for t in _SAMPLES]
    gaps = (
        abs(point - node.centre) - (node.half_width + RADIUS) / 2
        for node in obstacles
        for point in points
    )
    return min(gaps, default=math.inf)


def _loop(node: Node, direction: complex, link: Link) -> Curve:
    """Leave the state a little to one side of `direction`, and come back a little to the other."""
    out, back = direction / _LOOP_SPREAD, direction * _LOOP_SPREAD
    start, tip = rim(node, out), rim(node, back)
    first, second = start + out * _LOOP_REACH, tip + back * _LOOP_REACH
    label = _label_beside(cubic_middle(start, first, second, tip), direction, link)
    return Curve((start, first, second, tip + back * _HEAD_ROOM), tip, label)
