"""Automata drawn in Graphviz's DOT.

    digraph {
      start [shape=point];
      b [shape=doublecircle];
      start -> a;
      a -> b [label="0,1"];
    }

DOT has no word for a start state, so an arrow from a node that is no state marks it.
`dot_syntax` finds the nodes and arrows. This module decides which are states and moves.
"""

from __future__ import annotations

import html
import re

from grader.limits import Limits
from grader.reading.documents import Edge, Sketch, State
from grader.reading.files.dot_syntax import Arrow, Attributes, Node, parse_dot
from grader.reading.notation.signs import plain_name

# The usual names of the node that a start arrow comes from: `start`, `__start0`, `init`, `qi`.
_START_NAME = re.compile(
    r"_*(?:start|init(?:ial)?|begin|entry|fake|dummy|hidden|qi)[\d_]*", re.IGNORECASE
)
# DOT's `\n`, `\l` and `\r`, but not LaTeX's `\lambda`, `\left`, `\right` or `\lor`.
_LINE_BREAK = re.compile(r"\\[nlr](?!ambda|eft|ight|or\b)")

_HIDDEN_SHAPES = {"point", "none", "plaintext", "plain"}
_HOW_TO_START = "Draw an arrow to it from a hidden node, as in `start [shape=point]; start -> q0`."


def read_dot(text: str, limits: Limits) -> Sketch:
    graph = parse_dot(text, limits)
    sketch = Sketch(limits, line=graph.line, how_to_start=_HOW_TO_START)
    arrows = [_as_drawn(arrow) for arrow in graph.arrows if not _is_invisible(arrow.attributes)]
    for name, (attributes, line) in _states_among(graph.nodes, arrows).items():
        shown = _plain_text(attributes.get("label", "").replace("\\N", name))
        sketch.add(name, State(plain_name(shown) or name, line, accepting=_accepts(attributes)))
    for source, target, attributes, line in arrows:
        if source not in sketch.index:
            sketch.state(target).start = True
        elif attributes.get("dir") in ("both", "none") and source != target:
            sketch.complain("bad-arrow", "Draw one arrow for each direction of a move.", line)
        else:
            label = _label(attributes)
            sketch.connect(Edge(sketch.index[source], sketch.index[target], label, line))
    return sketch


def _as_drawn(arrow: Arrow) -> Arrow:
    if arrow.attributes.get("dir") == "back":
        return arrow._replace(source=arrow.target, target=arrow.source)
    return arrow


def _states_among(nodes: dict[str, Node], arrows: list[Arrow]) -> dict[str, Node]:
    """Leave out the nodes that only hold the tail of a start arrow, or that cannot be seen.

    Whatever its looks, a node is a state if an arrow enters it or a labelled move leaves it.
    """
    surely_states = {arrow.target for arrow in arrows}
    for arrow in arrows:
        label = _label(arrow.attributes)
        if label and label.lower() != "start":
            surely_states.add(arrow.source)
    sources = {arrow.source for arrow in arrows}

    def is_state(name: str) -> bool:
        if name in surely_states:
            return True
        marks_start = name in sources and _START_NAME.fullmatch(name)
        return not marks_start and not _is_hidden(name, nodes[name].attributes)

    return {name: node for name, node in nodes.items() if is_state(name)}


def _plain_text(label: str) -> str:
    return html.unescape(_LINE_BREAK.sub("\n", label)).strip()


def _label(attributes: Attributes) -> str | None:
    for key in ("label", "xlabel", "taillabel", "headlabel"):
        if text := _plain_text(attributes.get(key, "")):
            return text
    return None


def _accepts(attributes: Attributes) -> bool:
    has_double_shape = attributes.get("shape", "").lower().startswith("double")
    return has_double_shape or attributes.get("peripheries") in ("2", "3")


def _is_invisible(attributes: Attributes) -> bool:
    return "invis" in attributes.get("style", "").lower()


def _is_hidden(name: str, attributes: Attributes) -> bool:
    has_no_outline = attributes.get("shape", "").lower() in _HIDDEN_SHAPES
    has_no_text = not attributes.get("label", name).strip()
    return has_no_outline or has_no_text or _is_invisible(attributes)
