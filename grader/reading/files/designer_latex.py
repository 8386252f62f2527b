r"""The LaTeX that Evan Wallace's finite state machine designer exports, perhaps edited by hand.

    \draw [black] (20,-20) circle (3);                          a state
    \draw (20,-20) node {$a$};                                  its name
    \draw [black] (20,-20) circle (2.4);                        its second ring
    \draw [black] (10,-20) -- (17,-20);                         an arrow's stroke
    \fill [black] (17,-20) -- (16.2,-19.5) -- (16.2,-20.5);     its head, tip first

The export names nothing, so shapes belong together by where they lie. An arrow joins the circles
that its ends touch. Distances are measured in radii of a state, which holds at any scale.
"""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, field

from grader.errors import fault
from grader.limits import Limits
from grader.reading.documents import Edge, Point, Sketch, State
from grader.reading.files.designer import HOW_TO_START
from grader.reading.files.tikz_labels import Lettering, says_start
from grader.reading.files.tikz_syntax import Arrow, Circle, Node, Shape
from grader.reading.markup.lines import gaps_between
from grader.reading.notation.arrows import ARROW
from grader.reading.notation.delimiters import bare_dollars
from grader.theory.words import Alphabet
from grader.wording import quote

_NUMBER = r"\s*(-?(?:\d{1,6}(?:\.\d*)?|\.\d+))\s*"
_POINT = re.compile(f"{_NUMBER},{_NUMBER}")  # `20,-20`
_RADIUS = re.compile(f"(?:radius ?=)?{_NUMBER}(?:cm)?")  # `3` or `radius=3`
_ARC = re.compile(f"{_NUMBER}:{_NUMBER}:{_NUMBER}")  # `234:-54:2.25`
# A sign that is typed beside a state in place of a start arrow.
_POINTER = re.compile(rf"{ARROW}|>|\\(?:triangleright|rhd)")
# The designer puts dollars around a text, and does not escape those inside it. These are the
# signs of such a `$`: it stands at an end, as in `$a,X->$$`, or is popped, as in `$a,$->X$`.
_TYPED_DOLLAR = re.compile(
    rf"\A\$\$|(?<!\\)\$\$\Z|[,;](?:\\mbox\{{ \}})?\$(?:\\mbox\{{ \}})?(?:[-/]|{ARROW}[^$])"
)

_PIXELS_PER_RADIUS = 30
# Distances, in radii.
_TOUCHING = 1 / 12
"""How far from a circle an arrow may end. The export rounds its numbers."""
_NEARLY_TOUCHING = 1
"""The same, for a start arrow that is added by hand."""
_BESIDE = 4
"""How far from a state or an arrow a text that is added by hand may stand."""
_LETTER_WIDTH = 1 / 3


@dataclass
class _Stroke:
    ends: tuple[Point, Point]
    line: int
    marks: list[Point]
    """Its middle, and where its labels stand."""
    tips: list[Point] = field(default_factory=list)
    """Of its heads. A sound arrow has one."""
    labels: list[str] = field(default_factory=list)


def is_export(shapes: list[Shape]) -> bool:
    """Whether the states are circles at coordinates, and not nodes that arrows name."""
    circles = [shape for shape in shapes if isinstance(shape, Circle)]
    arrows = [shape for shape in shapes if isinstance(shape, Arrow)]
    has_heads = any("\\fill" in arrow.options or any(arrow.tips) for arrow in arrows)
    has_usual_size = any(circle.radius == "3" for circle in circles)
    has_state_nodes = any(
        isinstance(shape, Node) and shape.name and not {"state", "circle"}.isdisjoint(shape.options)
        for shape in shapes
    )
    has_circles = any(_POINT.fullmatch(circle.centre) for circle in circles)
    return has_circles and (has_heads or has_usual_size) and not has_state_nodes


def read_latex_export(
    shapes: list[Shape], line: int, limits: Limits, alphabet: Alphabet | None
) -> Sketch:
    sketch = Sketch(limits, line=line, how_to_start=HOW_TO_START)
    _Export(sketch, alphabet).read(shapes)
    return sketch


class _Export:
    def __init__(self, sketch: Sketch, alphabet: Alphabet | None) -> None:
        self.sketch = sketch
        self.lettering = Lettering(sketch, alphabet)
        self.centres: list[Point] = []
        self.radii: list[float] = []
        self.strokes: list[_Stroke] = []
        self.added_texts: list[Node] = []
        """Those that do not stand where the designer puts a name or a label."""
        self.measured = 0

    def read(self, shapes: list[Shape]) -> None:
        for shape in shapes:
            if isinstance(shape, Circle):
                self._add_circle(shape)
        for shape in shapes:
            if isinstance(shape, Node):
                self._add_text(shape)
            elif isinstance(shape, Arrow):
                self._add_stroke(shape)
        start_marks = []
        for node in self.added_texts:
            if self._marks_start(node):
                start_marks.append(node)
            else:
                self._place_added_text(node)
        for stroke in self.strokes:
            self._connect(stroke)
        has_start_arrow = bool(self.sketch.starts)
        for node in start_marks:
            if _has_option(node, "initial") or not has_start_arrow:
                state = self._state_beside(node)
                state.start = True
                self.sketch.note(
                    f"This was read as marking {quote(state.name)} as the start.", node.line
                )

    def _distances(self, point: Point, others: list[Point], line: int) -> list[float]:
        """Return how many radii lie between a point and each of the others."""
        self.measured += len(others)
        self.sketch.limits.check("file_bytes", self.measured, line)
        return [math.dist(point, other) / self.radii[0] for other in others]

    def _add_circle(self, circle: Circle) -> None:
        centre = _point(circle.centre, circle.line)
        [radius] = _numbers(_RADIUS, circle.radius, circle.line)
        if radius <= 0:
            raise fault("unsupported", "This circle has no size.", circle.line)
        for number, distance in enumerate(self._distances(centre, self.centres, circle.line)):
            if distance < _TOUCHING:
                self.sketch.states[number].accepting |= radius != self.radii[number]
                return
        self.centres.append(centre)
        self.radii.append(radius)
        x, y = (_PIXELS_PER_RADIUS / self.radii[0] * part for part in centre)
        self.sketch.add(len(self.centres), State("", circle.line, position=(x, -y)))

    def _add_stroke(self, arrow: Arrow) -> None:
        start = _point(arrow.source, arrow.line)
        if "\\fill" in arrow.options:
            if self.strokes and not arrow.continues:
                self.strokes[-1].tips.append(start)
            return
        if arrow.connector == "arc":
            middle, end = _along_arc(start, *_numbers(_ARC, arrow.target or "", arrow.line))
        else:
            end = start if arrow.is_loop else _point(arrow.target or "", arrow.line)
            middle = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        tips = [point for point, has_tip in zip((start, end), arrow.tips) if has_tip]
        self.strokes.append(_Stroke((start, end), arrow.line, [middle], tips, arrow.labels))

    def _add_text(self, node: Node) -> None:
        """The designer writes a name at its state's centre, and a label right after its arrow."""
        node.text = _with_dollars_escaped(node.text.strip())
        point = _point(node.at, node.line)
        distances = self._distances(point, self.centres, node.line)
        state = self.sketch.states[distances.index(min(distances))]
        if _has_option(node, "accepting"):
            self._state_beside(node).accepting = True
        is_name = min(distances) < 1 and not state.name and not self._awaits_label(node)
        if is_name:
            state.name = self.lettering.name(node.text, node.line)
        if self._marks_start(node) and (_has_option(node, "initial") or not is_name):
            self.added_texts.append(node)
        elif self._awaits_label(node):
            self.strokes[-1].labels.append(node.text)
            self.strokes[-1].marks.append(point)
        elif not is_name:
            self.added_texts.append(node)

    def _awaits_label(self, node: Node) -> bool:
        """Whether the last arrow has no label yet, and this text is near enough to be it."""
        if not self.strokes or self.strokes[-1].labels or not node.text:
            return False
        [distance] = self._distances(_point(node.at, node.line), self.strokes[-1].marks, node.line)
        return distance < _BESIDE / 2 + _LETTER_WIDTH * len(node.text)

    def _marks_start(self, node: Node) -> bool:
        label = self.lettering.label([node.text], node.line) or ""
        if _has_option(node, "initial"):
            return True
        points_or_says = _POINTER.fullmatch(label) or says_start(_POINTER.sub("", label).strip())
        return bool(points_or_says) and not self.lettering.could_be_move(label)

    def _state_beside(self, node: Node) -> State:
        number = _clearly_nearest(
            self._distances(_point(node.at, node.line), self.centres, node.line)
        )
        if number is None:
            raise fault("bad-arrow", "It is not certain which state this marks.", node.line)
        return self.sketch.states[number]

    def _place_added_text(self, node: Node) -> None:
        """Give a further label to the arrow that it stands by. Any other text is a caption."""
        label = self.lettering.label([node.text], node.line)
        if label is None:
            return
        if not self.lettering.could_be_move(label):
            self.sketch.note(f"{quote(label)} was read as a caption, not as a move.", node.line)
            return
        point = _point(node.at, node.line)
        distances = [min(self._distances(point, arrow.marks, node.line)) for arrow in self.strokes]
        number = _clearly_nearest(distances)
        if number is None:
            text = f"It is not certain which arrow {quote(label)} belongs to."
            raise fault("bad-label", text, node.line)
        stroke = self.strokes[number]
        stroke.labels.append(node.text)
        stroke.marks.append(point)
        text = f"{quote(label)} was read as a label of the arrow on line {stroke.line}."
        self.sketch.note(text, node.line)

    def _connect(self, stroke: _Stroke) -> None:
        """Add a move, or mark the start if the arrow comes from no state."""
        label = self.lettering.label(stroke.labels, stroke.line)
        sources: list[int] = []
        targets: list[int] = []
        if stroke.tips and len({_nearer_end(stroke, tip) for tip in stroke.tips}) == 1:
            tip = stroke.tips[0]
            tail = max(stroke.ends, key=lambda end: math.dist(end, tip))
            sources = self._touching(tail, _TOUCHING, stroke.line)
            targets = self._touching(tip, _TOUCHING, stroke.line)
            if not sources and not targets and not self.lettering.could_be_move(label):
                targets = self._touching(tip, _NEARLY_TOUCHING, stroke.line)
            if not sources and self.lettering.could_be_move(label):
                is_near_state = self._touching(tail, _NEARLY_TOUCHING, stroke.line)
                targets = [] if is_near_state else targets
        if len(targets) != 1 or len(sources) > 1:
            text = "It is not certain which states this arrow joins."
            self.sketch.complain("bad-arrow", text, stroke.line)
        elif sources:
            self.sketch.connect(Edge(sources[0], targets[0], label, stroke.line))
        else:
            self.sketch.states[targets[0]].start = True
            if label and not says_start(label):
                self.sketch.note(
                    f"{quote(label)} is on the start arrow, so it is no move.", stroke.line
                )

    def _touching(self, end: Point, slack: float, line: int) -> list[int]:
        distances = self._distances(end, self.centres, line)
        return [
            number
            for number, distance in enumerate(distances)
            if abs(distance - self.radii[number] / self.radii[0]) <= slack
        ]


def _has_option(node: Node, name: str) -> bool:
    """`initial above` counts as `initial`, but `initial text=` does not."""
    return any(option.startswith(name) and "=" not in option for option in node.options)


def _nearer_end(stroke: _Stroke, tip: Point) -> Point:
    return min(stroke.ends, key=lambda end: math.dist(end, tip))


def _clearly_nearest(distances: list[float]) -> int | None:
    """Return the place of the least distance, if it is short and all others are twice as long."""
    least = min(distances, default=math.inf)
    rivals = [number for number, distance in enumerate(distances) if distance <= 2 * least]
    return rivals[0] if least <= _BESIDE and len(rivals) == 1 else None


def _with_dollars_escaped(text: str) -> str:
    inside = text[1:-1]
    is_framed = len(text) > len("$$") and text[0] == text[-1] == "$"
    dollars = bare_dollars(inside)
    has_odd_dollar = len(dollars) % 2 == 1
    if is_framed and (has_odd_dollar or _TYPED_DOLLAR.search(text)):
        pieces = (inside[start:end] for start, end in gaps_between(dollars, inside))
        return "$" + r"\$".join(pieces) + "$"
    return text


def _numbers(pattern: re.Pattern[str], text: str, line: int) -> list[float]:
    match = pattern.fullmatch(text)
    if match is None:
        reason = f"Among the designer's circles, {quote(text)} cannot be placed. Use plain numbers."
        raise fault("unsupported", reason, line)
    return [float(number) for number in match.groups()]


def _point(text: str, line: int) -> Point:
    x, y = _numbers(_POINT, text, line)
    return x, y


def _along_arc(start: Point, begin: float, end: float, radius: float) -> tuple[Point, Point]:
    """Return the middle and the end of an arc. Its angles are in degrees."""

    def at(angle: float) -> Point:
        x = start[0] + radius * (math.cos(math.radians(angle)) - math.cos(math.radians(begin)))
        y = start[1] + radius * (math.sin(math.radians(angle)) - math.sin(math.radians(begin)))
        return x, y

    return at((begin + end) / 2), at(end)
