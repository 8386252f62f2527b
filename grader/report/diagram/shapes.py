"""The geometry that both layouts share.

Lengths are in pixels. A point is the complex number x + yj, with y growing downwards, and a size
is width + height·j. Multiplying by a complex number of length 1 turns a direction.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from grader.results.exhibits import Figure

CHARACTER, LINE = 8.5, 17.0
"""The width and height of a character. Diagrams use a monospace font so that these hold."""
RADIUS = 21.0
LEFT, DOWN = -1, 1j
_LONGEST_NAME, _LONGEST_LINE, _MOST_LINES = 26, 60, 8
_LONGEST_SHORT_LABEL, _SHORT_LABELS_IN_A_LINE = 4, 8
_NAME_PADDING = 8
_FIRST_WIDE_CHARACTER = "\u2e80"
"""Chinese, Japanese and Korean start here. Their characters take two columns."""


class Node(NamedTuple):
    """A state: a circle, or an ellipse of the same height if its name is long."""

    centre: complex
    half_width: float


class Link(NamedTuple):
    """All the arrows from one state to another."""

    source: int
    target: int
    labels: tuple[str, ...]
    lines: tuple[str, ...]
    """The labels, as they are written beside the arrow."""
    size: complex
    """Of that text."""


class Curve(NamedTuple):
    points: tuple[complex, ...]
    """A start, then three points for each cubic segment."""
    tip: complex
    """Of the arrowhead, a little beyond the last point."""
    label: complex
    """The centre of the text."""


@dataclass(frozen=True)
class Layout:
    nodes: list[Node]
    curves: list[Curve]
    entries: dict[int, complex]
    """For each start state, the direction in which its arrow's tail lies."""


def clipped(text: str, longest: int = _LONGEST_NAME) -> str:
    return text if len(text) <= longest else text[: longest - 1] + "…"


@lru_cache(maxsize=1024)
def half_width(name: str) -> float:
    shown = clipped(name)
    columns = sum(2 if char >= _FIRST_WIDE_CHARACTER else 1 for char in shown)
    return max(RADIUS, CHARACTER * columns / 2 + _NAME_PADDING)


def links(figure: Figure) -> list[Link]:
    labels: dict[tuple[int, int], list[str]] = {}
    for source, target, label in figure.arrows:
        labels.setdefault((source, target), []).append(label)
    return [_link(source, target, tuple(listed)) for (source, target), listed in labels.items()]


@lru_cache(maxsize=4096)  # a class's machines are small, and have the same few labels
def _link(source: int, target: int, labels: tuple[str, ...]) -> Link:
    lines = _lines(labels)
    size = complex(CHARACTER * max(map(len, lines)), LINE * len(lines))
    return Link(source, target, labels, lines, size)


def _lines(labels: tuple[str, ...]) -> tuple[str, ...]:
    """Short labels share a line; those with parts of their own get one each."""
    if any(len(label) > _LONGEST_SHORT_LABEL or "," in label for label in labels):
        lines = list(labels)
    else:
        step = _SHORT_LABELS_IN_A_LINE
        lines = [",".join(labels[at : at + step]) for at in range(0, len(labels), step)]
    if len(lines) > _MOST_LINES:
        lines = [*lines[: _MOST_LINES - 1], "…"]
    return tuple(clipped(line, _LONGEST_LINE) for line in lines)


def unit(vector: complex) -> complex:
    """Scale a vector to length 1. The zero vector is taken to point right."""
    return vector / abs(vector) if vector else 1


def rim(node: Node, direction: complex) -> complex:
    """Return where a ray from a node's centre leaves its outline."""
    direction = unit(direction)
    # Measured in the ellipse's two radii, every point of the outline is at distance 1.
    in_radii = complex(direction.real / node.half_width, direction.imag / RADIUS)
    return node.centre + direction / abs(in_radii)


def cubic_middle(start: complex, first: complex, second: complex, end: complex) -> complex:
    """Return the point halfway along a cubic Bézier curve, given its two control points."""
    return (start + end + 3 * (first + second)) / 8
