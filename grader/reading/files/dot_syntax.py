"""The nodes and arrows of a graph in Graphviz's DOT. Nothing here knows of states.

    digraph { node [shape=circle]; a -> {b c} [label=0] }

This has three nodes, each with the attribute `shape`, and two arrows, each with a `label`.
It is parsed here, not by Graphviz, so that faults have lines and no verdict depends on whether a
platform has Graphviz.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from itertools import pairwise, product
from typing import NamedTuple

from grader.errors import GraderError, fault
from grader.limits import Limits
from grader.wording import quote

# `digraph {` or `strict digraph M {`, at the start of a line or after a comment.
HEADER = re.compile(
    r"(?:^|(?<=\*/))[ \t]{0,80}(?:strict +)?(?:di)?graph\b[^{}\n]{0,200}\s{0,20}\{",
    re.IGNORECASE | re.MULTILINE,
)
_TOKEN = re.compile(
    r"""
      (?P<skip>\s+|//[^\n]*|/\*.*?\*/|(?<![^\n])\#[^\n]*)   # blanks, or a comment: // so
    | "(?P<quoted>[^"\\]*(?:\\.[^"\\]*)*)"                  # "0,1"
    | [“”](?P<curly>[^“”\n]*)[“”]                           # “0,1”
    | (?P<sign>->|--|[{}\[\];,=:+])                         # -> or {
    | (?P<name>-?(?:[\w.]|[^\x00-\x7f])+)                   # q0, -1.5 or ε
    """,
    re.VERBOSE | re.DOTALL,
)
# In a label of HTML such as `<q<sub>0</sub><br/>even>`: a bracket, `<br/>`, and any tag.
_ANGLE_BRACKET = re.compile("[<>]")
_HTML_LINE_BREAK = re.compile(r"<br[^<>]*>", re.IGNORECASE)
_HTML_TAG = re.compile(r"<[^<>]*>")

Attributes = dict[str, str]


class Node(NamedTuple):
    attributes: Attributes
    line: int


class Arrow(NamedTuple):
    source: str
    target: str
    attributes: Attributes
    line: int


class Graph(NamedTuple):
    nodes: dict[str, Node]
    arrows: list[Arrow]
    line: int


def parse_dot(text: str, limits: Limits) -> Graph:
    """Read the graph in `text`. Whatever stands before its header is skipped."""
    header = HEADER.search(text)
    tokens = _tokenize(text, header.start() if header else 0, limits)
    parser = _Parser(tokens, limits)
    parser.parse()
    return Graph(parser.nodes, list(parser.arrows.values()), tokens[0].line)


class _Token(NamedTuple):
    kind: str
    """`name`, `text` for a quoted name, `end`, or the sign itself."""
    text: str
    line: int

    @property
    def is_name(self) -> bool:
        return self.kind in ("name", "text")


def _tokenize(text: str, at: int, limits: Limits) -> list[_Token]:
    tokens: list[_Token] = []
    line = text.count("\n", 0, at) + 1
    while at < len(text):
        match = _TOKEN.match(text, at)
        end = match.end() if match else _end_of_html(text, at, line)
        if not match:
            markup = _HTML_LINE_BREAK.sub("\n", text[at + 1 : end - 1])
            tokens.append(_Token("text", _HTML_TAG.sub("", markup), line))
        elif match.lastgroup in ("quoted", "curly"):
            unescaped = match[match.lastgroup].replace('\\"', '"').replace("\\\n", "")
            tokens.append(_Token("text", unescaped, line))
        elif match.lastgroup == "name":
            tokens.append(_Token("name", match[0], line))
        elif match.lastgroup == "sign":
            tokens.append(_Token(match[0], match[0], line))
        limits.check("values", len(tokens), line)
        line += text.count("\n", at, end)
        at = end
    return [*tokens, _Token("end", "the end of the file", line)]


def _end_of_html(text: str, at: int, line: int) -> int:
    """Return where a label in angle brackets ends. What is no other token can only be that."""
    if text[at] == "<":
        depth = 0
        for bracket in _ANGLE_BRACKET.finditer(text, at):
            depth += 1 if bracket[0] == "<" else -1
            if depth == 0:
                return bracket.end()
    reason = f"DOT does not allow {quote(text[at])} here, or it is never closed."
    raise fault("syntax", reason, line)


@dataclass
class _Scope:
    """The graph, or a subgraph, whose closing brace is still to come."""

    node_defaults: Attributes
    edge_defaults: Attributes
    members: dict[str, None] = field(default_factory=dict)
    """The nodes named inside it, in order."""
    chain: list[list[str]] = field(default_factory=list)
    """The statement so far: after `a -> {b c} ->` it is `[[a], [b, c]]`."""
    line: int = 0
    """Where that statement began."""


class _Parser:
    """Keeps a stack of scopes, so that deep nesting needs no recursion."""

    def __init__(self, tokens: list[_Token], limits: Limits) -> None:
        self.unread = tokens[::-1]
        """The next token is the last."""
        self.limits = limits
        self.nodes: dict[str, Node] = {}
        self.arrows: dict[object, Arrow] = {}
        self.strict = self._take_keyword("strict")
        """In a strict graph, all arrows with the same two ends are one arrow."""

    def parse(self) -> None:
        if not self._take_keyword("digraph"):
            raise self._unexpected("`digraph`, since moves have a direction,")
        self._opening_brace()
        scopes = [_Scope({}, {})]
        while scopes:
            scope, token = scopes[-1], self.unread[-1]
            if not scope.chain:  # between two statements
                scope.line = token.line
                if self._take_separator() or self._take_setting(scope):
                    continue
                if self._take("}"):
                    scopes.pop()
                    if scopes:
                        self._extend_chain(scopes[-1], list(scope.members), is_subgraph=True)
                    continue
            if self._take_keyword("subgraph") or token.kind == "{":
                self._opening_brace()
                scopes.append(_Scope(dict(scope.node_defaults), dict(scope.edge_defaults)))
                self.limits.check("nesting", len(scopes), token.line)
            else:
                self._extend_chain(scope, self._node_list(scope), is_subgraph=False)
        self._take(";")
        if self.unread[-1].kind != "end":
            raise self._unexpected("nothing more")

    def _extend_chain(self, scope: _Scope, names: list[str], is_subgraph: bool) -> None:
        """Add nodes to the statement in hand. Unless `->` follows, that statement is complete."""
        scope.members.update(dict.fromkeys(names))
        scope.chain.append(names)
        if self._take("->"):
            return
        chain, scope.chain = scope.chain, []
        attributes = self._attributes()
        if len(chain) == 1 and not is_subgraph:
            for name in names:
                self.nodes[name].attributes.update(attributes)
        for sources, targets in pairwise(chain):
            self.limits.check("moves", len(self.arrows) + len(sources) * len(targets), scope.line)
            for source, target in product(sources, targets):
                key = (source, target) if self.strict else len(self.arrows)
                if key not in self.arrows:
                    self.arrows[key] = Arrow(source, target, dict(scope.edge_defaults), scope.line)
                self.arrows[key].attributes.update(attributes)

    def _take_setting(self, scope: _Scope) -> bool:
        """Read a statement such as `node [shape=circle]` or `rankdir=LR`, if one comes next."""
        if self._take_keyword("node"):
            scope.node_defaults.update(self._attributes())
        elif self._take_keyword("edge"):
            scope.edge_defaults.update(self._attributes())
        elif self._take_keyword("graph"):
            self._attributes()
        elif len(self.unread) > 1 and self.unread[-2].kind == "=":
            self._name()
            self._take("=")
            self._name()
        else:
            return False
        return True

    def _node_list(self, scope: _Scope) -> list[str]:
        """Read `a` or `a, b, c`."""
        names = [self._node(scope)]
        while self.unread[-1].kind == "," and self.unread[-2].is_name:
            self._take(",")
            names.append(self._node(scope))
        return names

    def _node(self, scope: _Scope) -> str:
        line = self.unread[-1].line
        name = self._name()
        if name not in self.nodes:
            self.nodes[name] = Node(dict(scope.node_defaults), line)
        while self._take(":"):  # a port, as in `a:ne`, changes only the looks
            self._name()
        return name

    def _attributes(self) -> Attributes:
        """Read any number of lists such as `[label=0, color=red]`."""
        found = {}
        while self._take("["):
            while not self._take("]"):
                key = self._name().lower()
                if not self._take("="):
                    raise self._unexpected('`=` (a label with a comma needs quotes, as in "0,1")')
                found[key] = self._name()
                self._take_separator()
        return found

    def _opening_brace(self) -> None:
        """Read `{`, or a graph's name and then `{`."""
        if not self._take("{"):
            self._name()
            if not self._take("{"):
                raise self._unexpected("`{`")

    def _name(self) -> str:
        """Read `q0`, `"q 0"` or `"q" + "0"`."""
        if not self.unread[-1].is_name:
            raise self._unexpected("a name")
        text = self.unread.pop().text
        while self.unread[-1].kind == "+" and self.unread[-2].kind == "text":
            self._take("+")
            text += self.unread.pop().text
        return text

    def _take(self, kind: str) -> bool:
        """Pass over the next token if it is of this kind, and say whether it was."""
        found = self.unread[-1].kind == kind
        if found:
            self.unread.pop()
        return found

    def _take_keyword(self, word: str) -> bool:
        return self.unread[-1].text.lower() == word and self._take("name")

    def _take_separator(self) -> bool:
        return self._take(";") or self._take(",")

    def _unexpected(self, wanted: str) -> GraderError:
        token = self.unread[-1]
        found = token.text if token.kind == "end" else quote(token.text)
        return fault("syntax", f"DOT needs {wanted} here, not {found}.", token.line)
