"""What Mermaid's two kinds of diagram share: their head, their styles, and how text is written."""

from __future__ import annotations

import html
import re
from dataclasses import dataclass, field
from typing import NamedTuple

from grader.errors import GraderError, fault
from grader.limits import Limits
from grader.reading.markup.lines import ROW_BREAK
from grader.reading.markup.markdown_text import shown_text
from grader.reading.markup.unwrapping import unwrap_label
from grader.reading.notation.arrows import has_arrow
from grader.reading.notation.statements import is_statement
from grader.reading.prose import is_prose
from grader.theory.words import Alphabet
from grader.wording import quote

HEAD = re.compile(
    # `stateDiagram-v2`, `flowchart LR` or `graph;`, but not DOT's `graph LR {` or a title, `Graph`.
    r"^[ \t>]*(?:<(?:div|pre) class=.mermaid.> ?)?(?:(?P<states>(?i:stateDiagram(?:-v2)?))\b"
    r"|(?:(?i:(?:flowchart(?:-elk)?|graph)[ \t]+(?:TB|TD|BT|RL|LR))\b"
    r"|(?:flowchart|graph)(?=[ \t]*(?:;|%%|$)))(?!\s{0,80}(?:\{|\[(?!\*))))",
    re.MULTILINE,
)
COMMENT = r"%%\{[^%]{0,5000}\}%%|%%[^\n]*|accDescr ?\{[^{}]{0,5000}\}"
"""A regex for `%% a remark`, `%%{init: ...}%%` or `accDescr { ... }`."""
# `style q0 fill:#fff`, `classDef final stroke-width:4px` or `class q1, q2 final`.
_STYLING = re.compile(
    r"(?P<word>style|classDef|class)[ \t]+"
    r"(?P<names>[^\s,;]{1,200}(?:, ?[^\s,;]{1,200}){0,5000})[ \t]+(?P<value>[\w\"].*)"
)
# Statements that change nothing but the layout.
_LAYOUT = re.compile(
    r"direction[ \t]+\w\w$|(?:linkStyle|click|scale|title)[ \t]+\w|acc(?:Title|Descr) ?:|hide empty"
)
_LINE_BREAK = re.compile(rf"</?br ?/?>|\\n(?![a-z]{{2}})|[\n{ROW_BREAK}]", re.IGNORECASE)
_FORMULA = re.compile(r"\$\$(.{1,2000}?)\$\$")
# Mermaid's own `#949;` and `#epsilon;`, or HTML's `&epsilon;`.
_ENTITY = re.compile(r"&?#(?P<number>\d{1,6}|x[\dA-Fa-f]{1,5});|[&#](?P<name>[A-Za-z]{2,12});")
_QUOTED = re.compile(r"\"([^\"]{1,2000})\"|(?<!\w)'([^']{1,20})'")


@dataclass
class Node:
    line: int
    text: str | None = None
    """As written. With none, the node shows its id."""
    shape: str = ""
    """The bracket that opens it, such as `((`."""
    classes: list[str] = field(default_factory=list)
    styles: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    """Its descriptions and notes."""


class Arrow(NamedTuple):
    source: str
    target: str
    label: str
    """As written."""
    line: int
    group: str | None
    """The outermost subgraph or composite state that it is written in."""
    has_head: bool = True


@dataclass
class Diagram:
    """Nodes and arrows, before it is known which of them are states and moves."""

    limits: Limits
    line: int
    nodes: dict[str, Node] = field(default_factory=dict)
    arrows: list[Arrow] = field(default_factory=list)
    class_styles: dict[str, str] = field(default_factory=dict)
    groups: set[str] = field(default_factory=set)
    open_groups: list[str] = field(default_factory=list)
    _mentions: int = 0
    _styled: dict[str, Node] = field(default_factory=dict)
    """Nodes that have been given a style, and may never be drawn."""

    def node(self, name: str, line: int) -> Node:
        """Return the node with this id, which is added on its first mention."""
        self._mentions += 1
        self.limits.check("values", self._mentions, line)
        if name not in self.nodes:
            self.nodes[name] = self._styled.get(name) or Node(line)
            self.limits.check("states", len(self.nodes), line)
        return self.nodes[name]

    def connect(self, source: str, target: str, label: str, line: int, has_head: bool) -> None:
        group = self.open_groups[0] if self.open_groups else None
        self.arrows.append(Arrow(source, target, label, line, group, has_head))
        self.limits.check("moves", len(self.arrows), line)
        self.limits.check("regex_size", len(label), line)

    def open_group(self, name: str) -> None:
        self.groups.add(name)
        self.open_groups.append(name)

    def take_styling(self, statement: str, line: int) -> bool:
        """Read a statement about looks, and return whether it is one."""
        styling = _STYLING.fullmatch(statement)
        if not styling:
            return bool(_LAYOUT.match(statement))
        value = styling["value"].strip(" ;")
        for name in re.split(", ?", styling["names"]):
            if styling["word"] == "classDef":
                self.class_styles[name] = value
                continue
            node = self.nodes.get(name) or self._styled.setdefault(name, Node(line))
            if styling["word"] == "class":
                node.classes.append(value)
            else:
                node.styles.append(value)
        return True

    def style_of(self, node: Node) -> str:
        """Return all of a node's CSS, without spaces."""
        styles = [self.class_styles.get(name, "") for name in dict.fromkeys(node.classes)]
        return ",".join([*styles, *node.styles]).replace(" ", "").lower()


def is_sentence(row: str) -> bool:
    """Whether a line is prose or a heading, as may follow a diagram that has no fence."""
    return row.startswith("#") or ((is_prose(row) or is_statement(row)) and not has_arrow(row))


def unreadable(statement: str, line: int, example: str) -> GraderError:
    text = f"{quote(statement)} cannot be read as Mermaid. A move is written as in `{example}`."
    return fault("mermaid-syntax", text, line)


def shown_lines(written: str, line: int, alphabet: Alphabet | None) -> list[str]:
    """Return the lines that a label shows: `"$$\\epsilon$$<br>#35;"` shows `\\epsilon` and `#`."""
    symbols = set("".join(alphabet or ()))
    text = written.strip()
    if text == '""' or (text.startswith('"') and text.endswith('"') and text.count('"') == 2):
        text = text[1:-1]
    rows = []
    for row in _LINE_BREAK.split(text):
        row = _FORMULA.sub(lambda formula: unwrap_label(formula[1], line, alphabet).text, row)
        row = shown_text(row, symbols | set("*_>&"))
        if symbols.isdisjoint("\"'"):
            row = _QUOTED.sub(lambda quoted: quoted[1] or quoted[2], row)
        rows += _ENTITY.sub(_character, row).split("\n")
    return [row.strip() for row in rows if row.strip()]


def _character(entity: re.Match[str]) -> str:
    in_html = f"&#{entity['number']};" if entity["number"] else f"&{entity['name']};"
    character = html.unescape(in_html)
    return character if len(character) == 1 else entity[0]
