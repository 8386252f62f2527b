"""The geometry that both layouts share. Points are complex numbers, with y growing downwards."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from grader.results.exhibits import Figure

CHARACTER, LINE = 8.5, 17.0
"""The width and height of a character. Diagrams use a monospace font so that these hold."""
RADIUS = 21.0
_LONGEST_NAME, _LONGEST_LINE, _MOST_LINES = 26, 60, 8


class Node(NamedTuple):
    centre: complex
    half_width: float


class Link(NamedTuple):
    """All the arrows from one state to another."""

    source: int
    target: int
    labels: tuple[str, ...]
    lines: tuple[str, ...]

    @property
    def size(self) -> complex:
        return complex(CHARACTER * max(map(len, self.lines)), LINE * len(self.lines))


class Curve(NamedTuple):
    points: tuple[complex, ...]
    """A start, then three points for each cubic segment."""
    tip: complex
    label: complex


@dataclass(frozen=True)
class Layout:
    nodes: list[Node]
    curves: list[Curve]
    entries: dict[int, complex]
    """For each start state, the direction in which its arrow's tail lies."""


def clipped(text: str, longest: int = _LONGEST_NAME) -> str:
    return text if len(text) <= longest else text[: longest - 1] + "…"


def half_width(name: str) -> float:
    wide = sum(ord(char) > 0x2E7F for char in clipped(name))
    return max(RADIUS, CHARACTER * (len(clipped(name)) + wide) / 2 + 8)


def links(figure: Figure) -> list[Link]:
    labels: dict[tuple[int, int], list[str]] = {}
    for source, target, label in figure.arrows:
        labels.setdefault((source, target), []).append(label)
    return [Link(*ends, tuple(listed), _lines(listed)) for ends, listed in labels.items()]


def _lines(labels: list[str]) -> tuple[str, ...]:
    """Short labels share a line; those with parts of their own get one each."""
    if any(len(label) > 4 or "," in label for label in labels):
        lines = labels
    else:
        lines = [",".join(labels[at : at + 8]) for at in range(0, len(labels), 8)]
    if len(lines) > _MOST_LINES:
        lines = [*lines[: _MOST_LINES - 1], "…"]
    return tuple(clipped(line, _LONGEST_LINE) for line in lines)


def unit(vector: complex) -> complex:
    return vector / abs(vector) if vector else 1


def rim(node: Node, direction: complex) -> complex:
    """Return where a ray from a node's centre leaves its outline."""
    direction = unit(direction)
    return node.centre + direction / abs(
        complex(direction.real / node.half_width, direction.imag / RADIUS)
    )
