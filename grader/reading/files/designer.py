"""Evan Wallace's finite state machine designer, and PrairieLearn's builder, which extends it."""

from __future__ import annotations

import math
import re

from grader.errors import fault
from grader.limits import Limits
from grader.reading.documents import Edge, Point, Sketch, State, point
from grader.reading.notation.signs import plain_name
from grader.reading.yaml.tree import Table, records, scalar
from grader.wording import quote

_HOW_TO_START = "Shift-drag an arrow to it from an empty spot."


def read_designer(table: Table, limits: Limits) -> Sketch:
    sketch = Sketch(limits, line=table.line, how_to_start=_HOW_TO_START)
    for number, node in enumerate(records(table, "nodes")):
        state = State(
            plain_name(scalar(node, "text")),
            node.line,
            accepting=scalar(node, "isAcceptState").lower() == "true",
            position=point(scalar(node, "x"), scalar(node, "y")),
        )
        sketch.add(str(number), state)
    for link in records(table, "links"):
        kind = scalar(link, "type")
        keys = [scalar(link, key) for key in (("nodeA", "nodeB") if kind == "Link" else ("node",))]
        unknown = [key for key in keys if key not in sketch.index]
        if unknown:
            text = f"This link uses node {quote(unknown[0])}, and there is none."
            sketch.complain("unknown-state", text, link.line)
        elif kind == "StartLink":
            sketch.states[sketch.index[keys[0]]].start = True
        else:
            ends = sketch.index[keys[0]], sketch.index[keys[-1]]
            sketch.connect(Edge(*ends, scalar(link, "text").strip() or None, link.line))
    return sketch


_NUMBER = r"(-?\d{1,6}(?:\.\d+)?)"
_AT = rf"\({_NUMBER},{_NUMBER}\)"
_SHAPES = re.compile(
    rf"\\(?P<command>draw|fill) ?(?:\[black\] )?{_AT} (?:circle \({_NUMBER}\)|-- {_AT}.*"
    rf"|arc \({_NUMBER}:{_NUMBER}:{_NUMBER}\)|node (?:\[[a-z ]+\] )?\{{(?P<text>.*)\}});"
)
_RADIUS = 3


def read_latex_export(text: str, limits: Limits) -> Sketch:
    """The export holds only circles, strokes, arrowheads and text, in the order of drawing."""
    sketch = Sketch(limits, line=1, how_to_start=_HOW_TO_START)
    centres: list[Point] = []
    strokes: list[tuple[list[Point], list[str], int]] = []  # both ends and then the tip; labels
    for line, row in enumerate(text.split("\n"), 1):
        match = _SHAPES.fullmatch(row.strip())
        if not match:
            if row.strip().startswith(("\\draw", "\\fill", "\\node", "\\path")):
                raise fault("unsupported", "The designer does not write a line like this.", line)
            continue
        x, y, circle, to_x, to_y, begin, end, radius = (float(n or 0) for n in match.groups()[1:9])
        if circle == _RADIUS:
            centres.append((x, y))
            sketch.add(line, State("", line, position=(10 * x, -10 * y)))
        elif not centres:
            raise fault("unsupported", "The designer draws its states first.", line)
        elif circle:
            sketch.states[-1].accepting = True
        elif match["text"] is not None and strokes:
            strokes[-1][1].append(match["text"])
        elif match["text"] is not None:
            sketch.states[-1].name = plain_name(match["text"])
        elif match["command"] == "fill" and strokes:
            strokes[-1][0].append((x, y))
        else:
            if radius:
                begin, end = math.radians(begin), math.radians(end)
                to_x = x + radius * (math.cos(end) - math.cos(begin))
                to_y = y + radius * (math.sin(end) - math.sin(begin))
            strokes.append(([(x, y), (to_x, to_y)], [], line))
            limits.check("values", len(strokes) * len(centres), line)
    for points, labels, line in strokes:
        _connect(sketch, centres, points, ",".join(labels) or None, line)
    return sketch


def _connect(
    sketch: Sketch, centres: list[Point], points: list[Point], label: str | None, line: int
) -> None:
    tip = points[-1]
    tail = max(points[:2], key=lambda end: math.dist(end, tip))
    sources, targets = (
        [n for n, centre in enumerate(centres) if abs(math.dist(centre, end) - _RADIUS) < 0.25]
        for end in (tail, tip)
    )
    if len(points) != 3 or len(targets) != 1 or len(sources) > 1:
        sketch.complain("bad-arrow", "It is not certain which states this arrow joins.", line)
    elif sources:
        sketch.connect(Edge(sources[0], targets[0], label, line))
    else:
        sketch.states[targets[0]].start = True
