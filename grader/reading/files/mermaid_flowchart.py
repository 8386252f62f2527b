"""The statements of a Mermaid flowchart, such as `p((p)) -->|a| q & r -- b --> s(((s)))`."""

from __future__ import annotations

import re
from typing import NamedTuple

from grader.reading.files.mermaid_syntax import COMMENT, Diagram, Node, is_sentence, unreadable

_GAP = re.compile(rf"(?:[\s;]|{COMMENT}){{0,1000}}")
_END = re.compile(r"[ \t]*(?:[;\n]|(?=%%)|\Z)")
# A statement that opens with a keyword, such as `style q0 fill:#fff` or `end`.
_KEYWORD_STATEMENT = re.compile(
    r"(?:(?P<word>subgraph|style|classDef|class|linkStyle|click|direction|title|accTitle|accDescr)"
    r"(?:[ \t]+(?![-=& \t])| ?:(?!:))(?P<rest>(?:[^;\n]|;(?= ?[\w-]{1,30}:(?!:)))*)"
    r"|(?P<bare>end|subgraph)(?=[ \t]*(?:[;\n]|%%|\Z)))"
)
# `q0`, `q_1'`, `even-a` or `[*]`.
_ID = re.compile(r"[ \t]*(\[\*\]|(?:[\w'*∅]|[-.](?=\w)){1,200})")
_BRACKETS = {
    "(((": r"\)\)\)",
    "((": r"\)\)",
    "([": r"\]\)",
    "[[": r"\]\]",
    "[(": r"\)\]",
    "{{": r"\}\}",
    "(": r"\)",
    "[": r"\]",
    "{": r"\}",
    ">": r"\]",
}
_SHAPES = {
    opening: re.compile(
        rf" ?{re.escape(opening)}(?P<text> ?\"[^\"]{{0,2000}}\" ?|[^\n]{{0,200}}?){closing}(?!\))"
    )
    for opening, closing in _BRACKETS.items()
}
# `@{ shape: dbl-circ, label: "q1" }`, and one setting in it.
_SETTINGS = re.compile(r"@\{((?:[^\"}]|\"[^\"]{0,200}\"){0,500})\}")
_SETTING = re.compile(r"(\w+) *: *(\"[^\"]*\"|[^,\n]*)")
_NAMED_SHAPES = {
    **dict.fromkeys(("dbl-circ", "double-circle", "doublecircle"), "((("),
    **dict.fromkeys(("circ", "circle"), "(("),
    **dict.fromkeys(("sm-circ", "small-circle", "start", "f-circ", "filled-circle"), "point"),
    **dict.fromkeys(("junction", "fr-circ", "framed-circle", "stop"), "point"),
}
_CLASS = re.compile(r" ?::: ?(\w+(?:-\w+)*)")
_AND = re.compile(r"[ \t]*&")

_LABEL = r"(?P<label> ?\"[^\"]{0,2000}\" ?|[^\n]{1,2000}?)"
_TAIL = r"\s{0,200}(?:\w{1,40}@)?(?P<back><)?"
_LINKS = (
    # `-->`, `==>`, `-.->`, `---` or `~~~`, perhaps before `|a|`. A lone `->` is forgiven.
    re.compile(
        rf"{_TAIL}(?:(?:-+|=+|-?\.+-)(?P<head>>)|---+|===+|-\.+-|(?P<invisible>~~~+))"
        rf"(?:[ \t]*\|(?:{_LABEL}|)\|)?"
    ),
    # `-- a -->`, `== a ==>` or `-. a .->`.
    re.compile(rf"{_TAIL}--{_LABEL}(?:-{{2,9}}(?P<head>>)|-{{3,9}}(?![->]))"),
    re.compile(rf"{_TAIL}=={_LABEL}(?:={{2,9}}(?P<head>>)|={{3,9}}(?![=>]))"),
    re.compile(rf"{_TAIL}-\.{_LABEL}\.{{1,9}}-(?P<head>>)?"),
)
# The `: a` of `p --> q : a`, which belongs in a state diagram but leaves no doubt.
_LABEL_AFTER = re.compile(r"[ \t]*:(?!:)([^\n]*?);?(?=\n|\Z)")


class _Link(NamedTuple):
    label: str
    has_head: bool
    is_two_way: bool
    is_invisible: bool


def parse_flowchart(text: str, diagram: Diagram) -> None:
    """`text` is all that follows the diagram's head."""
    _Parser(text, diagram).parse()


class _Parser:
    def __init__(self, text: str, diagram: Diagram) -> None:
        self.text = text
        self.diagram = diagram
        self.at = 0
        self.line = diagram.line

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        """Move past the pattern, if it stands next."""
        match = pattern.match(self.text, self.at)
        if match:
            self.at = match.end()
            self.line += match[0].count("\n")
        return match

    def parse(self) -> None:
        while self.at < len(self.text):
            if (gap := self._take(_GAP)) and gap[0]:
                continue
            if keyword := self._take(_KEYWORD_STATEMENT):
                self._keyword_statement(keyword)
            else:
                self._chain_or_prose()

    def _keyword_statement(self, statement: re.Match[str]) -> None:
        if statement["bare"] == "end":
            del self.diagram.open_groups[-1:]
        elif statement[0].startswith("subgraph"):
            name = (statement["rest"] or "").partition("[")[0].strip()
            self.diagram.open_group(name or f"line {self.line}")
        else:
            self.diagram.take_styling(statement[0].partition("%%")[0].strip(), self.line)

    def _chain_or_prose(self) -> None:
        start, line = self.at, self.line
        nodes_before, arrows_before = len(self.diagram.nodes), len(self.diagram.arrows)
        if self._chain():
            return
        statement = self.text[start : self._line_end(start)].strip()
        has_drawn = len(self.diagram.arrows) > arrows_before
        if has_drawn or not is_sentence(statement):
            raise unreadable(statement, line, "p -->|a| q")
        while len(self.diagram.nodes) > nodes_before:  # the sentence's first word is no node
            self.diagram.nodes.popitem()
        self.at, self.line = self._line_end(start), line

    def _line_end(self, start: int) -> int:
        end = self.text.find("\n", start)
        return len(self.text) if end < 0 else end

    def _chain(self) -> bool:
        """Read nodes with links between them. Return whether a whole statement was read."""
        sources = self._nodes()
        while sources and (link := self._link()):
            line = self.line
            targets = self._nodes()
            if not link.label and (after := self._take(_LABEL_AFTER)):
                link = link._replace(label=after[1])
            if not link.is_invisible:
                self._connect(sources, targets, link, line)
            sources = targets
        return bool(sources and self._take(_END))

    def _connect(self, sources: list[str], targets: list[str], link: _Link, line: int) -> None:
        for source in sources:
            for target in targets:
                self.diagram.connect(source, target, link.label, line, link.has_head)
                if link.is_two_way:
                    self.diagram.connect(target, source, link.label, line, link.has_head)

    def _link(self) -> _Link | None:
        for pattern in _LINKS:
            if link := self._take(pattern):
                is_invisible = bool(link.groupdict().get("invisible"))
                return _Link(
                    link["label"] or "", bool(link["head"]), bool(link["back"]), is_invisible
                )
        return None

    def _nodes(self) -> list[str]:
        """Read `p`, or `p & q`. Return no ids if something else stands here."""
        names = []
        while name := self._take(_ID):
            names.append(name[1])
            self._looks(self.diagram.node(name[1], self.line))
            if not self._take(_AND):
                return names
        return []

    def _looks(self, node: Node) -> None:
        """Read what may follow an id. As in Mermaid, a later shape replaces an earlier one."""
        for opening, pattern in _SHAPES.items():
            if shape := self._take(pattern):
                node.shape, node.text = opening, shape["text"]
                break
        if written := self._take(_SETTINGS):
            settings = dict(_SETTING.findall(written[1]))
            if "shape" in settings:
                node.shape = _NAMED_SHAPES.get(settings["shape"].strip(' "'), "[")
            node.text = settings.get("label", node.text)
        while styled := self._take(_CLASS):
            node.classes.append(styled[1])
