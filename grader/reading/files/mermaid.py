"""Automata drawn in Mermaid, as a flowchart or as a state diagram.

    flowchart LR                        stateDiagram-v2
      start[ ] --> p((p))                 [*] --> p
      p -->|a, b| r(((r)))                p --> r : a, b
                                          r --> [*]

`mermaid_flowchart` and `mermaid_state_diagram` find the nodes and arrows, and `mermaid_marks`
the start and the accepting states. This module cuts the diagram out of its text and joins these.
"""

from __future__ import annotations

import re

from grader.errors import fault
from grader.limits import Limits
from grader.reading.documents import Edge, Sketch, State
from grader.reading.files.mermaid_flowchart import parse_flowchart
from grader.reading.files.mermaid_marks import Shown, mark_states, take_markers
from grader.reading.files.mermaid_state_diagram import parse_state_diagram
from grader.reading.files.mermaid_syntax import HEAD, Diagram
from grader.reading.markup.unwrapping import unwrap
from grader.reading.notation.output_labels import name_and_output
from grader.reading.notation.signs import plain_name
from grader.reading.notation.statement_syntax import Statement
from grader.reading.notation.statements import read_statements
from grader.reading.source import Source
from grader.theory.words import Alphabet
from grader.wording import quote

_LINK = re.compile(r"->|==>|\(\(")
# What closes a diagram in Markdown, HTML or LaTeX.
_CLOSING = re.compile(
    r"^[ \t>]*(?:```|~~~+[ \t]*$|:::[ \t]*$|</(?:div|pre)>|\\end\{)|```+[ \t]*$", re.MULTILINE
)
_QUOTE_MARKS = re.compile(r"^[ \t]*>[ \t>]*", re.MULTILINE)
_HOW_TO_START = "Draw an arrow to it, as in `start[ ] --> q0` or `[*] --> q0`."


def is_mermaid(text: str) -> bool:
    head = HEAD.search(text)
    return head is not None and bool(head["states"] or _LINK.search(text, head.end()))


def read_mermaid(source: Source, alphabet: Alphabet | None) -> Sketch:
    text, limits = source.written, source.limits  # with its fences, which show where it ends
    diagram = _parse(text, limits)
    for arrow in diagram.arrows:
        for end in diagram.groups.intersection((arrow.source, arrow.target)):
            reason = f"{quote(end)} holds other states. Draw each arrow from state to state."
            raise fault("bad-arrow", reason, arrow.line)
    shown = Shown(diagram, alphabet)
    markers = take_markers(shown)
    sketch = Sketch(limits, line=diagram.line, how_to_start=_HOW_TO_START)
    for name, node in diagram.nodes.items():
        if name not in markers.nodes:
            sketch.add(name, _state(shown.texts[name], shown.remarks[name], name, node.line))
    for arrow in shown.arrows:
        if markers.nodes.isdisjoint((arrow.source, arrow.target)):
            if not arrow.has_head:
                sketch.complain("bad-arrow", "This line needs a head, as in `-->`.", arrow.line)
            tail, head = sketch.index[arrow.source], sketch.index[arrow.target]
            sketch.connect(Edge(tail, head, arrow.label or None, arrow.line))
    mark_states(sketch, shown, markers, _statements(_with_text_below(source), limits, alphabet))
    return sketch


def _parse(text: str, limits: Limits) -> Diagram:
    head = HEAD.search(text)
    assert head, "only a text with a head is taken for Mermaid"
    if second := HEAD.search(text, head.end()):
        reason = "A second diagram begins here. Keep only the answer."
        raise fault("several-machines", reason, text.count("\n", 0, second.start()) + 1)
    closing = _CLOSING.search(text, head.end())
    body = text[head.end() : closing.start() if closing else len(text)]
    if head[0].lstrip().startswith(">"):
        body = _QUOTE_MARKS.sub("", body)
    diagram = Diagram(limits, text.count("\n", 0, head.start()) + 1)
    parse = parse_state_diagram if head["states"] else parse_flowchart
    parse(body, diagram)
    return diagram


def _with_text_below(source: Source) -> str:
    """In a homework, add the rest of the problem, unless that has another diagram to speak of."""
    text, section = source.written.rstrip(), source.section
    if section is None:
        return text
    below = "\n".join(section.document.split("\n")[text.count("\n") + 1 : section.last_line])
    return text if HEAD.search(below) else f"{text}\n{below}"


def _statements(text: str, limits: Limits, alphabet: Alphabet | None) -> list[Statement]:
    """Return what is said beside the drawing or in its comments, such as `F = {q1}`."""
    rows = ("" if _LINK.search(row) else row.replace("%%", "") for row in text.split("\n"))
    return read_statements(unwrap("\n".join(rows), limits, alphabet, "md").text)


def _state(rows: list[str], remarks: list[str], node_id: str, line: int) -> State:
    """A state's name is the first line that it shows, or a description such as `q0/1`."""
    name, *others = [*(rows or [node_id]), *remarks]
    for remark in remarks:
        parts = name_and_output(remark)
        if parts and parts[0] == name:
            return State(plain_name(remark), line)
    return State(plain_name(name) or node_id, line, caption=" ".join(others) or None)
