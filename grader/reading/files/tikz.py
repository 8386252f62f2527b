r"""TikZ pictures drawn with the automata library.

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

from grader.errors import fault
from grader.limits import Limits
from grader.reading.documents import Edge, Sketch, State
from grader.reading.files.latex import pieces
from grader.reading.files.tikz_styles import Scopes
from grader.reading.files.tikz_syntax import Arrow, Node, options_at, read_shapes
from grader.reading.markup.macros import expand_macros
from grader.reading.markup.tex_syntax import strip_comments
from grader.reading.notation.signs import plain_name
from grader.wording import quote

# From `\begin{tikzpicture}` to `\end{tikzpicture}`, or to the end of the file if that is missing.
_PICTURE = re.compile(
    r"\\begin\s*\{tikzpicture\}(?P<body>.*?)(?:\\end\s*\{tikzpicture\}|\Z)", re.DOTALL
)
_WHERE = r"(?: (?:above|below|left|right|by \w+))?"
# `initial`, `initial above` or `initial by arrow`.
_INITIAL = re.compile(f"initial{_WHERE}")
# `accepting`, `accepting below`, `double` or `double distance=2pt`, but not `double=none`.
_ACCEPTING = re.compile(f"accepting{_WHERE}|double(?: distance)?(?: ?=(?! ?none).*)?")
# A label given as an option: `"0,1"` or `edge label=0`.
_LABEL_OPTION = re.compile(r"""(?:"|edge label'? ?= ?)(?P<label>[^"]*)""")
# The tips at the two ends of a line: `->`, `<->` or `-Stealth`.
_TIPS = re.compile(r"(?P<tail>[^-=]*)-(?P<head>[^-=]*)")
# A `$` that is not escaped. The one in `\\$` is not: that backslash ends a line.
_BARE_DOLLAR = re.compile(r"(?:(?<!\\)|(?<=\\\\))\$")
# The `\to` of `$\to$X`, which must not run into the `X`.
_COMMAND_BEFORE_DOLLAR = re.compile(r"\\[A-Za-z]+(?=\$+[A-Za-z])")
# The `~` of `0,~1`. In `0,~` it can only be a symbol.
_TIE = re.compile(r"~(?=[^,/$])")
# What stacks the lines of a label: `\begin{array}{c}` or `\end{array}`.
_STACKING = re.compile(r"\\(?:begin|end)\{(?:tabular|array|matrix)\}(?:\{[lcr]+\})?")
# `\\` or `\\[2pt]`.
_LINE_BREAK = re.compile(r"\\\\(?:\[[^\[\]]*\])?")
# What a coordinate has and a name has not: `0,1`, `30:2` or `$(a)+(b)$`.
_COORDINATE_SIGN = re.compile("[,:$]")

_STATE_SHAPES = ("state", "state with output", "circle", "ellipse")


def read_tikz(text: str, limits: Limits) -> Sketch:
    document = expand_macros(strip_comments(text), limits)
    start, end = _find_automaton(document)
    picture = pieces(document[start:end], _line_at(document, start), limits)
    scopes = Scopes(document, options_at(picture, 0), limits)

    sketch = Sketch(limits, tool="tikz", how_to_start="Give a node the option `initial`.")
    sketch.line = picture[0].line if picture else None
    drawing = _Drawing(sketch)
    arrows = []
    for shape in read_shapes(picture, scopes):
        if isinstance(shape, Node):
            drawing.add_node(shape)
        elif shape.target is None:
            sketch.complain("syntax", "This edge has no target.", shape.line)
        else:
            arrows.append(shape)
    for arrow in arrows:  # last, since an arrow may name a node that is drawn after it
        drawing.add_arrow(arrow, scopes.expand(["every edge", *arrow.options]))
    return sketch


def _find_automaton(document: str) -> tuple[int, int]:
    """Return where the picture with states begins and ends. Commands may also stand alone."""
    spans = [match.span("body") for match in _PICTURE.finditer(document)]
    if not spans:
        return 0, len(document)
    automata = [
        (start, end)
        for start, end in spans
        if "state" in document[start:end] or "initial" in document[start:end]
    ]
    if len(automata) > 1:
        second_start, _ = automata[1]
        text = "A second automaton begins here. Hand in one to a file."
        raise fault("two-answers", text, _line_at(document, second_start))
    return automata[0] if automata else spans[0]


def _line_at(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1


class _Drawing:
    """Fills a sketch with the states and moves among the nodes and arrows."""

    def __init__(self, sketch: Sketch) -> None:
        self.sketch = sketch
        self.other_nodes: set[str] = set()
        """The names of captions, and of the hidden nodes from which start arrows come."""

    def add_node(self, node: Node) -> None:
        start = any(map(_INITIAL.fullmatch, node.options))
        accepting = any(map(_ACCEPTING.fullmatch, node.options))
        is_round = any(option in _STATE_SHAPES for option in node.options)
        if not (is_round or start or accepting) or _is_hidden(node):
            self.other_nodes.add(node.name)
        elif node.name in self.sketch.index:
            text = f"Two nodes are called {quote(node.name)}."
            self.sketch.complain("repeated-state", text, node.line)
        else:
            shown, _, output = node.text.partition("\\nodepart{lower}")
            name = plain_name(shown) or node.name
            key = node.name or object()  # no arrow can refer to a node that has no name
            self.sketch.add(key, State(name, node.line, start, accepting, output=output or None))

    def add_arrow(self, arrow: Arrow, options: list[str]) -> None:
        sketch = self.sketch
        label = _label(arrow, options)
        source = self._state_at(arrow.source, arrow.line)
        target = self._state_at(arrow.target or "", arrow.line)
        tip_at_source, tip_at_target = _tips(options)
        if tip_at_source and not tip_at_target:
            source, target = target, source

        if source is not None and target is not None:
            if tip_at_source and tip_at_target and source != target:
                text = "Draw one arrow for each direction of a move."
                sketch.complain("bad-arrow", text, arrow.line)
            else:
                sketch.connect(Edge(source, target, label, arrow.line))
        elif target is not None and (label is None or plain_name(label).lower() == "start"):
            sketch.states[target].start = True
        elif source is None and target is None:
            return  # a line that only decorates
        elif not sketch.problems:  # else this may follow from a fault that is already reported
            text = "This arrow does not run from one state to another."
            sketch.complain("bad-arrow", text, arrow.line)

    def _state_at(self, end: str, line: int) -> int | None:
        """Return the state at one end of an arrow, or None for a point in the open."""
        without_anchor, _, _ = end.rpartition(".")  # the `a` of `a.north`
        for name in (end, without_anchor):
            if name in self.sketch.index:
                return self.sketch.index[name]
            if name and name in self.other_nodes:
                return None
        if not _COORDINATE_SIGN.search(end):
            self.sketch.complain("unknown-state", f"No node is called {quote(end)}.", line)
        return None


def _is_hidden(node: Node) -> bool:
    """A node with no outline is no state, unless it says `state` and shows a name."""
    is_named_state = "state" in node.options and bool(node.text.strip())
    return "draw=none" in node.options and not is_named_state


def _tips(options: list[str]) -> tuple[bool, bool]:
    """Return whether a line has a tip at its source, and at its target. The last option counts."""
    for option in reversed(options):
        if tips := _TIPS.fullmatch(option):
            return bool(tips["tail"]), bool(tips["head"])
    return False, True


def _without_maths(label: str, line: int) -> str:
    r"""In LaTeX a bare `$` is always a delimiter, and `~` a space. The symbol is written `\$`."""
    if len(_BARE_DOLLAR.findall(label)) % 2 == 1:
        reason = f"A `$` in {quote(label)} is never closed. Write the symbol as `\\$`."
        raise fault("syntax", reason, line)
    spaced = _COMMAND_BEFORE_DOLLAR.sub(r"\g<0> ", _TIE.sub(" ", label))
    return _BARE_DOLLAR.sub("", spaced)


def _label(arrow: Arrow, options: list[str]) -> str | None:
    """Return all that is written on an arrow. Each line of it is a move of its own."""
    texts = list(arrow.labels)
    for option in options:
        if match := _LABEL_OPTION.match(option):
            texts.append(match["label"])
    lines = []
    for text in texts:
        for written in _LINE_BREAK.split(_STACKING.sub("", _without_maths(text, arrow.line))):
            line = " ".join(written.split())
            if line:
                lines.append(line)
    return "\n".join(lines) or None
