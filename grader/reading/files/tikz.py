r"""TikZ pictures whose states are nodes, as with the automata library.

    \begin{tikzpicture}[->]
      \node[state, initial] (a) {$q_0$};
      \node[state, accepting, right=of a] (b) {$q_1$};
      \path (a) edge node {1} (b)
            (b) edge[loop above] node {0, 1} ();
    \end{tikzpicture}

`tikz_syntax` finds the nodes and arrows. This module decides which are states and moves.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

from grader.errors import fault
from grader.limits import Limits
from grader.reading.documents import Edge, Sketch, State
from grader.reading.files.tikz_labels import Lettering, says_start
from grader.reading.files.tikz_syntax import Arrow, Circle, Node, Shape
from grader.theory.words import Alphabet
from grader.wording import quote

_WHERE = r"(?: (?:above|below|left|right|by \w+))?"
# `initial`, `initial above` or `initial by arrow`.
_INITIAL = re.compile(f"initial{_WHERE}")
# `accepting`, `accepting below`, `double` or `double distance=2pt`, but not `double=none`.
_ACCEPTING = re.compile(f"accepting{_WHERE}|double(?: distance)?(?: ?=(?! ?none).*)?")
# `state`, `state with output`, `circle` or `shape=ellipse`.
_ROUND = re.compile(r"state(?: with(?:out)? output)?|(?:shape ?= ?)?(?:circle|ellipse)")
_LIKELY_STYLES = dict.fromkeys(["start", "init", "initial state"], "initial") | dict.fromkeys(
    ["final", "fin", "acc", "accept", "accepted", "final state", "accepting state"], "accepting"
)
"""What these mean if they are defined in a style file that was not handed in."""
# `right of=a`, `below left=2cm of a` or `xshift=1cm`.
_PLACEMENT = re.compile(r"(?:above|below|left|right|[xy]?shift)\b.*")
# What a coordinate has and a name has not: `0,1`, `30:2`, `$(a)+(b)$` or `a |- b`.
_COORDINATE_SIGN = re.compile("[,:$|]")
# The `[xshift=-1cm]` of `([xshift=-1cm]a.west)`.
_SHIFT = re.compile(r"\A\[[^\]]*\]\s*")


def read_tikz(shapes: list[Shape], line: int, limits: Limits, alphabet: Alphabet | None) -> Sketch:
    sketch = Sketch(limits, tool="tikz", how_to_start="Give a node the option `initial`.")
    sketch.line = line
    _Drawing(sketch, alphabet).read(shapes)
    return sketch


@dataclass
class _Line:
    """An arrow with its ends looked up. An end is a place among the nodes, or None for a point."""

    source: int | None
    target: int | None
    label: str | None
    arrow: Arrow

    @property
    def ends(self) -> tuple[int | None, int | None]:
        """The tail and then the head, which `<-` swaps."""
        is_reversed = self.arrow.tips == (True, False)
        return (self.target, self.source) if is_reversed else (self.source, self.target)


class _Drawing:
    """Fills a sketch with the states and moves among the nodes and arrows."""

    def __init__(self, sketch: Sketch, alphabet: Alphabet | None) -> None:
        self.sketch = sketch
        self.lettering = Lettering(sketch, alphabet)
        self.nodes: list[Node] = []
        self.named: dict[str, int] = {}
        """The place of the node that each name stands for, at this point of the picture."""
        self.centred: dict[str, int] = {}
        """The place of the round node at each coordinate, such as `2,0`."""

    def read(self, shapes: list[Shape]) -> None:
        lines = self._look_up(shapes)
        moves = [line for line in lines if line.label and not says_start(line.label)]
        labelled = {end for line in moves for end in line.ends}
        entered = {line.ends[1] for line in lines}
        left = {line.ends[0] for line in lines}
        for place, node in enumerate(self.nodes):
            only_points = place in left and place not in entered and place not in labelled
            if _is_state(node, place in labelled, only_points):
                self._add_state(place, node)
        is_marked = any(_is_marked(node) or "state" in node.options for node in self.nodes)
        if not is_marked and not (self.sketch.states and labelled):
            text = "This picture is not an automaton: none of its nodes is a `state`."
            raise fault("not-an-automaton", text, self.sketch.line)
        has_double_rings = bool(self.sketch.accepting)
        for line in self._joined(lines):
            self._add_line(line, has_double_rings)
        for place, node in enumerate(self.nodes):
            if place not in self.sketch.index and place not in entered and place not in left:
                self._check_caption(node)

    def _look_up(self, shapes: list[Shape]) -> list[_Line]:
        """A name means the last node that was given it, or else one that is still to come."""
        arrows: list[tuple[Arrow, int | None, int | None]] = []
        for shape in shapes:
            if isinstance(shape, Node):
                self._add_node(shape)
            elif isinstance(shape, Circle):
                self._add_ring(shape)
            else:
                arrows.append((shape, self._find(shape.source), self._find(shape.target or "")))
        return [self._line(arrow, source, target) for arrow, source, target in arrows]

    def _add_node(self, node: Node) -> None:
        for style in sorted(_LIKELY_STYLES.keys() & node.options):
            if not _is_marked_as(node, _LIKELY_STYLES[style]):
                node.options.append(_LIKELY_STYLES[style])
                self.sketch.note(
                    f"The style `{style}` was read as `{_LIKELY_STYLES[style]}`.", node.line
                )
        place = self._node_under(node)
        if place is not None:
            under = self.nodes[place]
            if _is_round(node) and not (node.text.strip() or node.name or _is_marked(node)):
                self._add_ring(Circle(node.at, "", node.line))
            marks = filter(_is_mark, node.options)
            under.options = list(dict.fromkeys([*under.options, *marks]))
            under.text = under.text or node.text
        else:
            if node.name in self.named and _is_round(node):
                text = f"Two nodes are called {quote(node.name)}. Later arrows join the second."
                self.sketch.note(text, node.line)
            place = len(self.nodes)
            self.nodes.append(node)
            if _is_round(node) and "," in node.at and not _placement(node):
                self.centred[node.at.replace(" ", "")] = place
        if node.name:
            self.named[node.name] = place

    def _node_under(self, node: Node) -> int | None:
        """Return the state that this node is drawn on top of, as when it only adds a ring."""
        is_put_on_node = self._centred_at(node.at) is not None and not _placement(node)
        place = self._centred_at(node.at) if is_put_on_node else self.named.get(node.name)
        if place is None:
            return None
        under = self.nodes[place]
        same_spot = is_put_on_node or (under.at, _placement(under)) == (node.at, _placement(node))
        same_text = node.text.strip() in ("", under.text.strip()) or not under.text.strip()
        is_other_state = node.name not in ("", under.name) and not _is_marked(node)
        return (
            place if same_spot and same_text and _is_round(under) and not is_other_state else None
        )

    def _centred_at(self, point: str) -> int | None:
        """Return the node whose centre is `a`, `a.center` or `2,0`."""
        at_coordinate = self.centred.get(point.replace(" ", ""))
        return self.named.get(point.removesuffix(".center"), at_coordinate)

    def _add_ring(self, circle: Circle) -> None:
        place = self._centred_at(circle.centre)
        if place is not None and _is_round(self.nodes[place]):
            if not _is_marked_as(self.nodes[place], "accepting"):
                self.nodes[place].options.append("accepting")
            self.sketch.note(
                f"This circle was read as making {quote(self.nodes[place].name)} accept.",
                circle.line,
            )

    def _find(self, end: str) -> int | None:
        """Return the node that `a`, `a.north` or `[yshift=2pt]a.east` belongs to."""
        end = _SHIFT.sub("", end)
        without_anchor, _, _ = end.rpartition(".")
        return self.named.get(end, self.named.get(without_anchor))

    def _end(self, end: str, found: int | None, line: int) -> int | None:
        place = self._find(end) if found is None else found
        if place is None and not _COORDINATE_SIGN.search(end):
            self.sketch.complain("unknown-state", f"No node is called {quote(end)}.", line)
        return place

    def _line(self, arrow: Arrow, source: int | None, target: int | None) -> _Line:
        label = self.lettering.label(arrow.labels, arrow.line)
        source = self._end(arrow.source, source, arrow.line)
        if arrow.is_loop or (arrow.says_loop and arrow.target is None):
            if target not in (source, None):
                text = f"TikZ draws this as a loop, not as an arrow to {quote(arrow.target or '')}."
                self.sketch.note(text, arrow.line)
            return _Line(source, source, label, arrow)
        if arrow.target is None:
            if label or arrow.connector != "--":  # else it is the `-- cycle` of an outline
                self.sketch.complain("syntax", "This edge has no target.", arrow.line)
            return _Line(None, None, None, arrow)
        target = self._end(arrow.target, target, arrow.line)
        if arrow.says_loop and target != source:
            text = f"An option after `loop` makes TikZ draw this arrow to {quote(arrow.target)}."
            self.sketch.note(text, arrow.line)
        if source == target and label is None:  # as in `([xshift=-1cm]a.west) -- (a)`
            if _SHIFT.match(arrow.source):
                source = None
            elif _SHIFT.match(arrow.target):
                target = None
        return _Line(source, target, label, arrow)

    def _add_state(self, place: int, node: Node) -> None:
        shown, _, output = node.text.partition("\\nodepart{lower}")
        state = State(self.lettering.name(shown, node.line) or node.name, node.line)
        state.start = _is_marked_as(node, "initial")
        state.accepting = _is_marked_as(node, "accepting")
        state.output = self.lettering.printed(output, node.line) or None
        self.sketch.add(place, state)

    def _joined(self, lines: list[_Line]) -> list[_Line]:
        """Make one line of `(a) -- (0,1) -- (b)`, which only bends at a point in the open."""
        joined: list[_Line] = []
        for line in lines:
            if line.arrow.continues and line.source not in self.sketch.index:
                before = joined.pop()
                label = "\n".join(filter(None, [before.label, line.label])) or None
                self.sketch.limits.check("regex_size", len(label or ""), line.arrow.line)
                joined.append(replace(before, target=line.target, label=label))
            else:
                joined.append(line)
        return joined

    def _add_line(self, line: _Line, has_double_rings: bool) -> None:
        sketch, label, number = self.sketch, line.label, line.arrow.line
        source, target = map(sketch.index.get, line.ends)
        if label is None and "draw=none" in line.arrow.options:
            return
        if source is not None and target is not None:
            if all(line.arrow.tips) and source != target:
                sketch.complain("bad-arrow", "Draw one arrow for each direction of a move.", number)
            else:
                sketch.connect(Edge(source, target, label, number))
        elif target is not None and (label is None or says_start(label)):
            sketch.states[target].start = True
        elif source is not None and not label and any(line.arrow.tips) and not has_double_rings:
            sketch.states[source].accepting = True
            name = quote(sketch.states[source].name)
            self.sketch.note(f"This arrow out of {name} was read as making it accept.", number)
        elif source is None and target is None and not self.lettering.could_be_move(label):
            return  # a line that only decorates
        elif not sketch.problems:  # else this may follow from a fault that is already reported
            text = "This arrow does not run from one state to another."
            sketch.complain("bad-arrow", text, number)

    def _check_caption(self, node: Node) -> None:
        """A label that is put beside its arrow by hand belongs to no arrow that can be told."""
        label = self.lettering.label([node.text], node.line)
        if label and self.lettering.could_be_move(label):
            text = f"{quote(label)} looks like a move, but is on no arrow. Put it in its `edge`."
            self.sketch.complain("bad-label", text, node.line)


def _is_state(node: Node, has_moves: bool, only_points: bool) -> bool:
    """`only_points` says that arrows leave the node, but none has a label and none enters it."""
    is_blank = not node.text.strip()
    is_frame = any(option.startswith("fit") for option in node.options)
    if "coordinate" in node.options or is_frame:
        return False
    if only_points and "state" not in node.options and (is_blank or says_start(node.text)):
        return False  # the dot from which a start arrow comes
    if "draw=none" in node.options:
        return ("state" in node.options and not is_blank) or (has_moves and _is_round(node))
    is_box = any(option.partition("=")[0] == "draw" for option in node.options)
    return _is_round(node) or _is_marked(node) or (is_box and has_moves)


def _is_round(node: Node) -> bool:
    return any(map(_ROUND.fullmatch, node.options))


def _is_mark(option: str) -> bool:
    return bool(_INITIAL.fullmatch(option) or _ACCEPTING.fullmatch(option))


def _is_marked(node: Node) -> bool:
    return any(map(_is_mark, node.options))


def _is_marked_as(node: Node, mark: str) -> bool:
    spellings = _INITIAL if mark == "initial" else _ACCEPTING
    return any(map(spellings.fullmatch, node.options))


def _placement(node: Node) -> list[str]:
    return [option.replace(" ", "") for option in node.options if _PLACEMENT.fullmatch(option)]
