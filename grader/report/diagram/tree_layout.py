"""Where the nodes of a tree go, after Reingold and Tilford (1981).

Each subtree is laid out by itself. Siblings are then pushed as near to each other as their outlines
allow, and their parent goes midway above them. So equal subtrees look equal, and no lines cross.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import zip_longest
from typing import NamedTuple

from grader.report.diagram.shapes import CHARACTER, clipped
from grader.results.exhibits import TreeNode

MOST_NODES = 400
"""A larger tree is only written out, and only this far."""
_ROW_HEIGHT = 44
_HALF_HEIGHT = 12
_PADDING = 7
"""Between a label and the sides of its box."""
_GAP = 8
_MARGIN = 6


class PlacedNode(NamedTuple):
    node: TreeNode
    label: str
    x: int
    y: int
    half_width: int


class TreePicture(NamedTuple):
    width: int
    height: int
    nodes: list[PlacedNode]
    branches: str
    """All the lines, as one SVG path."""
    half_height: int = _HALF_HEIGHT


class _Extent(NamedTuple):
    """How far one row of a subtree reaches, measured from the subtree's root."""

    left: float
    right: float

    def moved(self, by: float) -> _Extent:
        return _Extent(self.left + by, self.right + by)


def tree_picture(nodes: Sequence[TreeNode]) -> TreePicture | None:
    """Returns None for a tree that is too large to draw."""
    if len(nodes) > MOST_NODES:
        return None
    labels = [clipped(node.label) for node in nodes]
    half_widths = [max(_HALF_HEIGHT, CHARACTER * len(label) / 2 + _PADDING) for label in labels]
    children = _children(nodes)
    offsets, outline = _arrange(children, half_widths)

    xs = [_MARGIN - min(row.left for row in outline)] * len(nodes)
    for parent, own in enumerate(children):
        for child in own:
            xs[child] = xs[parent] + offsets[child]
    placed = [
        PlacedNode(node, label, round(x), _y_of(node.depth), round(half_width))
        for node, label, x, half_width in zip(nodes, labels, xs, half_widths)
    ]
    branches = "".join(
        _branch(placed[parent], placed[child])
        for parent, own in enumerate(children)
        for child in own
    )
    width = max(one.x + one.half_width for one in placed) + _MARGIN
    height = _y_of(len(outline) - 1) + _HALF_HEIGHT + _MARGIN
    return TreePicture(width, height, placed, branches)


def tree_outline(nodes: Sequence[TreeNode]) -> str:
    """Write a tree as a file browser does, a node on each line."""
    last_children = {own[-1] for own in _children(nodes) if own}
    lines = []
    passing: list[str] = []  # for each level above a node, the line that passes by it there
    for index, node in enumerate(nodes[:MOST_NODES]):
        lead = ""
        if node.depth:
            del passing[node.depth - 1 :]
            is_last = index in last_children
            lead = "".join(passing) + ("└─ " if is_last else "├─ ")
            passing.append("   " if is_last else "│  ")
        unexpanded = " (not expanded)" if node.role == "unexpanded" else ""
        mark = " ← look here" if node.is_marked else ""
        lines.append(lead + node.label + unexpanded + mark)
    if len(nodes) > MOST_NODES:
        lines.append("…")
    return "\n".join(lines)


def _children(nodes: Sequence[TreeNode]) -> list[list[int]]:
    children: list[list[int]] = [[] for _ in nodes]
    ancestors: list[int] = []
    for index, node in enumerate(nodes):
        del ancestors[node.depth :]
        if ancestors:
            children[ancestors[-1]].append(index)
        ancestors.append(index)
    return children


def _arrange(
    children: list[list[int]], half_widths: list[float]
) -> tuple[dict[int, float], list[_Extent]]:
    """Return how far each node stands to the right of its parent, and the whole tree's outline."""
    offsets: dict[int, float] = {}
    outlines: dict[int, list[_Extent]] = {}
    for parent in reversed(range(len(children))):  # so that its children are done
        below: list[_Extent] = []
        shifts = []
        for child in children[parent]:
            own = outlines.pop(child)
            overlaps = (so_far.right + _GAP - row.left for so_far, row in zip(below, own))
            shifts.append(max(overlaps, default=0))
            below = _side_by_side(below, [row.moved(shifts[-1]) for row in own])
        middle = shifts[-1] / 2 if shifts else 0
        offsets |= {child: shift - middle for child, shift in zip(children[parent], shifts)}
        top = _Extent(-half_widths[parent], half_widths[parent])
        outlines[parent] = [top, *(row.moved(-middle) for row in below)]
    return offsets, outlines[0]


def _side_by_side(left: list[_Extent], right: list[_Extent]) -> list[_Extent]:
    outline = []
    for rows in zip_longest(left, right):
        present = [row for row in rows if row is not None]
        outline.append(_Extent(present[0].left, present[-1].right))
    return outline


def _y_of(depth: int) -> int:
    return _MARGIN + _HALF_HEIGHT + depth * _ROW_HEIGHT


def _branch(parent: PlacedNode, child: PlacedNode) -> str:
    return f"M{parent.x} {parent.y + _HALF_HEIGHT}L{child.x} {child.y - _HALF_HEIGHT}"
