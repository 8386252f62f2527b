"""A figure as the numbers that the SVG template needs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from grader.report.diagram.automatic import automatic_layout
from grader.report.diagram.placed import placed_layout
from grader.report.diagram.shapes import CHARACTER, LINE, RADIUS, Curve, clipped, links, rim, unit
from grader.results.exhibits import Figure

MOST_STATES, MOST_LINKS = 40, 160
_MARGIN = 12


class StateShape(NamedTuple):
    x: int
    y: int
    half_width: int
    name: str
    accepting: bool
    caption: str


class ArrowShape(NamedTuple):
    path: str
    head: str
    source: int | None = None
    target: int | None = None
    labels: str = ""
    lines: tuple[tuple[int, int, str], ...] = ()


@dataclass(frozen=True)
class Picture:
    box: tuple[int, int, int, int]
    states: list[StateShape]
    arrows: list[ArrowShape]
    radius: int = int(RADIUS)


def _pairs(points: Sequence[complex]) -> str:
    return " ".join([f"{point.real:.0f},{point.imag:.0f}" for point in points])


def _head(base: complex, tip: complex) -> str:
    back = unit(base - tip) * 10
    return _pairs([tip, tip + back * (1 + 0.42j), tip + back * (1 - 0.42j)])


def _corners(points: list[complex]) -> tuple[complex, complex]:
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))


@lru_cache(maxsize=16_384)
def _arrow(
    curve: Curve, size: complex, texts: tuple[str, ...]
) -> tuple[str, str, tuple[tuple[int, int, str], ...], tuple[complex, complex]]:
    """Return an arrow's path, its head, its lines of text, and the corners of its box."""
    points, tip, label = curve
    middles = zip(points[::3], points[1::3], points[2::3], points[3::3])
    extent = [(a + 3 * b + 3 * c + d) / 8 for a, b, c, d in middles]
    extent += [*points[::3], label - size / 2, label + size / 2]
    top = label.imag - LINE * (len(texts) - 1) / 2
    lines = tuple((round(label.real), round(top + LINE * n), text) for n, text in enumerate(texts))
    path = f"M{_pairs(points[:1])}C{_pairs(points[1:])}"
    return path, _head(points[-1], tip), lines, _corners(extent)


def picture(figure: Figure) -> Picture | None:
    """Return None for a figure that is better shown as a table."""
    joined = links(figure)
    if not 0 < len(figure.circles) <= MOST_STATES or len(joined) > MOST_LINKS:
        return None
    layout = placed_layout(figure, joined) or automatic_layout(figure, joined)
    if not layout:
        return None
    extent: list[complex] = []
    states, arrows = [], []
    for circle, (centre, half) in zip(figure.circles, layout.nodes):
        caption = clipped(circle.caption or "")
        reach = max(half, CHARACTER * len(caption) / 2)
        extent += [
            centre - complex(reach, RADIUS),
            centre + complex(reach, RADIUS + LINE * bool(caption)),
        ]
        x, y = round(centre.real), round(centre.imag)
        states.append(
            StateShape(x, y, round(half), clipped(circle.name), circle.accepting, caption)
        )
    for number, way in layout.entries.items():
        tip = rim(layout.nodes[number], way)
        extent.append(tip + way * 28)
        arrows.append(
            ArrowShape(f"M{_pairs([tip + way * 28, tip + way * 8])}", _head(tip + way, tip))
        )
    for link, curve in zip(joined, layout.curves):
        path, head, lines, corners = _arrow(curve, link.size, link.lines)
        extent += corners
        labels = "\n".join(link.labels)
        arrows.append(ArrowShape(path, head, link.source, link.target, labels, lines))
    low, high = _corners(extent)
    left, top = round(low.real) - _MARGIN, round(low.imag) - _MARGIN
    box = (left, top, round(high.real) + _MARGIN - left, round(high.imag) + _MARGIN - top)
    return Picture(box, states, arrows)
