r"""The LaTeX that Evan Wallace's finite state machine designer exports.

    \draw [black] (20,-20) circle (3);                          a state
    \draw (20,-20) node {$a$};                                  its name
    \draw [black] (20,-20) circle (2.4);                        its second ring
    \draw [black] (10,-20) -- (17,-20);                         an arrow's stroke
    \fill [black] (17,-20) -- (16.2,-19.5) -- (16.2,-20.5);     its head, tip first

The export names nothing. All states are drawn first, and each shape belongs to the state or arrow
drawn just before it. An arrow joins the circles that its ends touch.
"""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, field

from grader.errors import fault
from grader.limits import Limits
from grader.reading.documents import Edge, Point, Sketch, State
from grader.reading.files.designer import HOW_TO_START
from grader.reading.notation.signs import plain_name

_NUMBER = r"-?\d{1,6}(?:\.\d+)?"
_SHAPE = re.compile(
    # `\draw [black] (20,-20) `, and then one of
    rf"\\(?P<command>draw|fill) ?(?:\[black\] )?\((?P<x>{_NUMBER}),(?P<y>{_NUMBER})\) (?:"
    # `circle (3)`
    rf"circle \((?P<radius>{_NUMBER})\)"
    # `-- (17,-20)`
    rf"|-- \((?P<to_x>{_NUMBER}),(?P<to_y>{_NUMBER})\).*"
    # `arc (234:-54:2.25)`
    rf"|arc \((?P<from_angle>{_NUMBER}):(?P<to_angle>{_NUMBER}):(?P<arc_radius>{_NUMBER})\)"
    # `node [above] {$0$}`
    r"|node (?:\[[a-z ]+\] )?\{(?P<text>.*)\});"
)
_STATE_RADIUS = 3
_TOUCHING = 0.25
"""How far from a circle an arrow may end. The export rounds its numbers."""
_PIXELS_PER_UNIT = 10


@dataclass
class _Arrow:
    ends: tuple[Point, Point]
    line: int
    tips: list[Point] = field(default_factory=list)
    """Of its heads. A sound arrow has one."""
    labels: list[str] = field(default_factory=list)


def read_latex_export(text: str, limits: Limits) -> Sketch:
    sketch = Sketch(limits, line=1, how_to_start=HOW_TO_START)
    centres: list[Point] = []
    arrows: list[_Arrow] = []
    for line, row in enumerate(text.split("\n"), 1):
        shape = _SHAPE.fullmatch(row.strip())
        if not shape:
            if row.strip().startswith(("\\draw", "\\fill", "\\node", "\\path")):
                raise fault("unsupported", "The designer does not write a line like this.", line)
            continue
        x, y, radius = _numbers(shape, "x", "y", "radius")
        if radius == _STATE_RADIUS:
            centres.append((x, y))
            position = (_PIXELS_PER_UNIT * x, -_PIXELS_PER_UNIT * y)
            sketch.add(line, State("", line, position=position))
        elif not centres:
            raise fault("unsupported", "The designer draws its states first.", line)
        elif radius:
            sketch.states[-1].accepting = True
        elif shape["text"] is not None and arrows:
            arrows[-1].labels.append(shape["text"])
        elif shape["text"] is not None:
            sketch.states[-1].name = plain_name(shape["text"])
        elif shape["command"] == "fill" and arrows:
            arrows[-1].tips.append((x, y))
        else:
            arrows.append(_Arrow(((x, y), _end_of_stroke(shape)), line))
            # Each arrow will be measured against each state.
            limits.check("values", len(arrows) * len(centres), line)
    for arrow in arrows:
        _connect(sketch, centres, arrow)
    return sketch


def _numbers(shape: re.Match[str], *names: str) -> list[float]:
    """Return the numbers in these groups, with 0 for any that the shape does not have."""
    return [float(shape[name] or 0) for name in names]


def _end_of_stroke(shape: re.Match[str]) -> Point:
    x, y, to_x, to_y, radius = _numbers(shape, "x", "y", "to_x", "to_y", "arc_radius")
    if not radius:
        return to_x, to_y
    begin, end = map(math.radians, _numbers(shape, "from_angle", "to_angle"))
    return (
        x + radius * (math.cos(end) - math.cos(begin)),
        y + radius * (math.sin(end) - math.sin(begin)),
    )


def _connect(sketch: Sketch, centres: list[Point], arrow: _Arrow) -> None:
    """Add a move, or mark the start if the arrow comes from no state."""
    sources: list[int] = []
    targets: list[int] = []
    if len(arrow.tips) == 1:
        [tip] = arrow.tips
        tail = max(arrow.ends, key=lambda end: math.dist(end, tip))
        sources, targets = _states_touching(tail, centres), _states_touching(tip, centres)
    if len(targets) != 1 or len(sources) > 1:
        sketch.complain("bad-arrow", "It is not certain which states this arrow joins.", arrow.line)
    elif sources:
        label = ",".join(arrow.labels) or None
        sketch.connect(Edge(sources[0], targets[0], label, arrow.line))
    else:
        sketch.states[targets[0]].start = True


def _states_touching(end: Point, centres: list[Point]) -> list[int]:
    return [
        number
        for number, centre in enumerate(centres)
        if abs(math.dist(centre, end) - _STATE_RADIUS) < _TOUCHING
    ]
