"""The JSON of Evan Wallace's finite state machine designer, and of PrairieLearn's builder.

    {"nodes": [{"text": "a", "x": 90, "y": 80, "isAcceptState": true}],
     "links": [{"type": "StartLink", "node": 0},
               {"type": "SelfLink", "node": 0, "text": "0,1"}]}

A link names a node by its place in the list. A `Link` joins two, `nodeA` and `nodeB`.
"""

from __future__ import annotations

from grader.limits import Limits
from grader.reading.documents import Edge, Sketch, State, point
from grader.reading.notation.signs import plain_name
from grader.reading.yaml.tree import Table, records, scalar
from grader.wording import quote

HOW_TO_START = "Shift-drag an arrow to it from an empty spot."


def read_designer(table: Table, limits: Limits) -> Sketch:
    sketch = Sketch(limits, line=table.line, how_to_start=HOW_TO_START)
    for number, node in enumerate(records(table, "nodes")):
        state = State(
            plain_name(scalar(node, "text")),
            node.line,
            accepting=scalar(node, "isAcceptState").lower() == "true",
            position=point(scalar(node, "x"), scalar(node, "y")),
        )
        sketch.add(str(number), state)
    for link in records(table, "links"):
        _add_link(sketch, link)
    return sketch


def _add_link(sketch: Sketch, link: Table) -> None:
    kind = scalar(link, "type")
    if kind == "Link":
        source, target = scalar(link, "nodeA"), scalar(link, "nodeB")
    else:
        source = target = scalar(link, "node")
    unknown = [node for node in (source, target) if node not in sketch.index]
    if unknown:
        text = f"This link uses node {quote(unknown[0])}, and there is none."
        sketch.complain("unknown-state", text, link.line)
    elif kind == "StartLink":
        sketch.state(target).start = True
    else:
        label = scalar(link, "text").strip() or None
        sketch.connect(Edge(sketch.index[source], sketch.index[target], label, link.line))
