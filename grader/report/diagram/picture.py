"""A figure as the numbers that the SVG template needs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from grader.report.diagram.automatic import automatic_layout
from grader.report.diagram.placed import placed_layout
from grader.report.diagram.shapes import (
    CHARACTER,
    LINE,
    RADIUS,
    Curve,
    Node,
    clipped,
    cubic_middle,
    links,
    rim,
    unit,
)
from grader.results.exhibits import Circle, Figure

MOST_STATES, MOST_LINKS = 40, 160
_MARGIN = 12
_HEAD_LENGTH = 10
_HEAD_SPREAD = 0.42j
"""How far each barb of an arrowhead stands aside, as a share of the head's length."""
_START_ARROW_LENGTH = 28
_START_SHAFT_END = 8
"""The shaft ends this far from the tip, under the head."""


class StateShape(NamedTuple):
    x: int
    y: int
    half_width: int
    name: str
    accepting: bool
    rejecting: bool
    caption: str


class TextLine(NamedTuple):
    x: int
    y: int
    text: str


class ArrowShape(NamedTuple):
    """A start arrow has only a path and a head."""

    path: str
    head: str
    source: int | None = None
    target: int | None = None
    labels: str = ""
    lines: tuple[TextLine, ...] = ()


@dataclass(frozen=True)
class Picture:
    box: tuple[int, int, int, int]
    """Left, top, width and height."""
    states: list[StateShape]
    arrows: list[ArrowShape]
    radius: int = int(RADIUS)


class _Corners(NamedTuple):
    """Of the box that something takes up."""

    top_left: complex
    bottom_right: complex


def picture(figure: Figure) -> Picture | None:
    """Return None for a figure that is better shown as a table."""
    joined = links(figure)
    if not 0 < len(figure.circles) <= MOST_STATES or len(joined) > MOST_LINKS:
        return None
    layout = placed_layout(figure, joined) or automatic_layout(figure, joined)
    if not layout:
        return None

    states, arrows = [], []
    must_show: list[complex] = []
    for circle, node in zip(figure.circles, layout.nodes):
        state, corners = _state(circle, node)
        states.append(state)
        must_show += corners
    for number, direction in layout.entries.items():
        arrow, tail = _start_arrow(layout.nodes[number], direction)
        arrows.append(arrow)
        must_show.append(tail)
    for link, curve in zip(joined, layout.curves):
        arrow, corners = _arrow(curve, link.size, link.lines)
        labels = "\n".join(link.labels)
        arrows.append(
            ArrowShape(arrow.path, arrow.head, link.source, link.target, labels, arrow.lines)
        )
        must_show += corners
    return Picture(_box_around(must_show), states, arrows)


def _state(circle: Circle, node: Node) -> tuple[StateShape, _Corners]:
    """A caption stands under its state, and may be wider than it."""
    caption = clipped(circle.caption or "")
    sideways = max(node.half_width, CHARACTER * len(caption) / 2)
    downwards = RADIUS + LINE if caption else RADIUS
    corners = _Corners(
        node.centre - complex(sideways, RADIUS), node.centre + complex(sideways, downwards)
    )
    shape = StateShape(
        x=round(node.centre.real),
        y=round(node.centre.imag),
        half_width=round(node.half_width),
        name=clipped(circle.name),
        accepting=circle.accepting,
        rejecting=circle.rejecting,
        caption=caption,
    )
    return shape, corners


@lru_cache(maxsize=256)
def _start_arrow(node: Node, direction: complex) -> tuple[ArrowShape, complex]:
    """Return the arrow, and where its tail is."""
    tip = rim(node, direction)
    tail = tip + direction * _START_ARROW_LENGTH
    shaft = [tail, tip + direction * _START_SHAFT_END]
    return ArrowShape(f"M{_coordinates(shaft)}", _head(tip + direction, tip)), tail


@lru_cache(maxsize=2048)
def _arrow(curve: Curve, text_size: complex, texts: tuple[str, ...]) -> tuple[ArrowShape, _Corners]:
    """Draw a curve with its head and its text, whichever states it joins."""
    points, tip, label = curve
    path = f"M{_coordinates(points[:1])}C{_coordinates(points[1:])}"
    top = label.imag - LINE * (len(texts) - 1) / 2
    lines = tuple(
        TextLine(round(label.real), round(top + LINE * number), text)
        for number, text in enumerate(texts)
    )
    # Every third point is on the curve. Those and the middle of each segment outline it well.
    on_curve = list(points[::3])
    on_curve += [cubic_middle(*points[at : at + 4]) for at in range(0, len(points) - 3, 3)]
    corners = _corners([*on_curve, label - text_size / 2, label + text_size / 2])
    return ArrowShape(path, _head(points[-1], tip), lines=lines), corners


def _head(base: complex, tip: complex) -> str:
    """Return the triangle of an arrowhead that points from `base` to `tip`."""
    back = unit(base - tip) * _HEAD_LENGTH
    return _coordinates([tip, tip + back * (1 + _HEAD_SPREAD), tip + back * (1 - _HEAD_SPREAD)])


def _coordinates(points: Sequence[complex]) -> str:
    """Write points as SVG does: `10,20 30,40`."""
    return " ".join([f"{point.real:.0f},{point.imag:.0f}" for point in points])


def _corners(points: list[complex]) -> _Corners:
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return _Corners(complex(min(xs), min(ys)), complex(max(xs), max(ys)))


def _box_around(points: list[complex]) -> tuple[int, int, int, int]:
    top_left, bottom_right = _corners(points)
    left, top = round(top_left.real) - _MARGIN, round(top_left.imag) - _MARGIN
    right, bottom = round(bottom_right.real) + _MARGIN, round(bottom_right.imag) + _MARGIN
    return left, top, right - left, bottom - top
