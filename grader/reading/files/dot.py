"""Graphviz DOT.

Parsed here, not by Graphviz, so that faults have lines and no verdict depends on whether a
platform has Graphviz.
"""

from __future__ import annotations

import html
import re
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from grader.errors import GraderError, fault
from grader.limits import Limits
from grader.reading.documents import Edge, Sketch, State
from grader.reading.notation.signs import plain_name
from grader.wording import quote

HEADER = re.compile(
    r"(?:^|(?<=\*/))[ \t]{0,80}(?:strict +)?(?:di)?graph\b[^{}\n]{0,200}\s{0,20}\{",
    re.IGNORECASE | re.MULTILINE,
)
_TOKEN = re.compile(
    r"""(?P<skip>\s+|//[^\n]*|/\*.*?\*/|(?<![^\n])\#[^\n]*)
    |"(?P<quoted>[^"\\]*(?:\\.[^"\\]*)*)"|[“”](?P<curly>[^“”\n]*)[“”]
    |(?P<sign>->|--|[{}\[\];,=:+])
    |(?P<name>-?(?:[\w.]|[^\x00-\x7f])+)""",
    re.VERBOSE | re.DOTALL,
)
_HIDDEN_SHAPES = {"point", "none", "plaintext", "plain"}
_START_NAME = re.compile(r"_*(?:start|init(?:ial)?|begin|entry|fake|dummy|hidden|qi)[\d_]*", re.I)
_Attributes = dict[str, str]


class _Token(NamedTuple):
    kind: str
    """`name`, `text` for a quoted name, `end`, or the sign itself."""
    text: str
    line: int


class _Arrow(NamedTuple):
    source: str
    target: str
    attributes: _Attributes
    line: int


@dataclass
class _Scope:
    node: _Attributes
    edge: _Attributes
    members: dict[str, None] = field(default_factory=dict)
    chain: list[list[str]] = field(default_factory=list)
    """The ends read so far of the statement in hand."""
    line: int = 0


def _tokenize(text: str, at: int, limits: Limits) -> list[_Token]:
    tokens: list[_Token] = []
    line = text.count("\n", 0, at) + 1
    while at < len(text):
        match = _TOKEN.match(text, at)
        end = match.end() if match else _end_of_html(text, at, line)
        if not match:
            markup = re.sub(r"<br[^<>]*>", "\n", text[at + 1 : end - 1], flags=re.IGNORECASE)
            tokens.append(_Token("text", re.sub(r"<[^<>]*>", "", markup), line))
        elif match.lastgroup in ("quoted", "curly"):
            value = match[match.lastgroup].replace('\\"', '"').replace("\\\n", "")
            tokens.append(_Token("text", value, line))
        elif match.lastgroup != "skip":
            tokens.append(_Token("name" if match["name"] else match[0], match[0], line))
        limits.check("values", len(tokens), line)
        line += text.count("\n", at, end)
        at = end
    return [*tokens, _Token("end", "the end of the file", line)]


def _end_of_html(text: str, at: int, line: int) -> int:
    depth = 0
    for bracket in re.compile("[<>]").finditer(text, at) if text[at] == "<" else ():
        depth += 1 if bracket[0] == "<" else -1
        if not depth:
            return bracket.end()
    raise fault(
        "syntax", f"DOT does not allow {quote(text[at])} here, or it is never closed.", line
    )


class _Parser:
    def __init__(self, tokens: list[_Token], limits: Limits) -> None:
        self.tokens, self.limits = tokens[::-1], limits
        self.nodes: dict[str, tuple[_Attributes, int]] = {}
        self.arrows: dict[object, _Arrow] = {}
        self.strict = self.keyword("strict")

    def take(self, kind: str) -> bool:
        found = self.tokens[-1].kind == kind
        if found:
            self.tokens.pop()
        return found

    def keyword(self, word: str) -> bool:
        return self.tokens[-1].text.lower() == word and self.take("name")

    def unexpected(self, wanted: str) -> GraderError:
        token = self.tokens[-1]
        found = token.text if token.kind == "end" else quote(token.text)
        return fault("syntax", f"DOT needs {wanted} here, not {found}.", token.line)

    def name(self) -> str:
        if self.tokens[-1].kind not in ("name", "text"):
            raise self.unexpected("a name")
        text = self.tokens.pop().text
        while self.tokens[-1].kind == "+" and self.tokens[-2].kind == "text":
            self.tokens.pop()
            text += self.tokens.pop().text
        return text

    def attributes(self) -> _Attributes:
        found = {}
        while self.take("["):
            while not self.take("]"):
                key = self.name().lower()
                if not self.take("="):
                    raise self.unexpected('`=` (a label with a comma needs quotes, as in "0,1")')
                found[key] = self.name()
                _ = self.take(",") or self.take(";")
        return found

    def open(self) -> None:
        if not self.take("{"):
            self.name()
            if not self.take("{"):
                raise self.unexpected("`{`")

    def parse(self) -> None:
        if not self.keyword("digraph"):
            raise self.unexpected("`digraph`, since moves have a direction,")
        self.open()
        scopes = [_Scope({}, {})]
        while scopes:
            scope, token = scopes[-1], self.tokens[-1]
            if not scope.chain:
                scope.line = token.line
                if self.take(";") or self.take(",") or self._setting(scope):
                    continue
                if self.take("}"):
                    scopes.pop()
                    if scopes:
                        self._after_end(scopes[-1], list(scope.members), group=True)
                    continue
            if self.keyword("subgraph") or token.kind == "{":
                self.open()
                scopes.append(_Scope(dict(scope.node), dict(scope.edge)))
                self.limits.check("nesting", len(scopes), token.line)
            else:
                self._after_end(scope, self._node_list(scope), group=False)
        self.take(";")
        if self.tokens[-1].kind != "end":
            raise self.unexpected("nothing more")

    def _setting(self, scope: _Scope) -> bool:
        for word, defaults in (("node", scope.node), ("edge", scope.edge), ("graph", {})):
            if self.keyword(word):
                defaults.update(self.attributes())
                return True
        if len(self.tokens) > 1 and self.tokens[-2].kind == "=":
            _ = self.name(), self.take("="), self.name()
            return True
        return False

    def _node_list(self, scope: _Scope) -> list[str]:
        names: list[str] = []
        while not names or (
            self.tokens[-1].kind == "," and self.tokens[-2].kind in ("name", "text")
        ):
            if names:
                self.take(",")
            line = self.tokens[-1].line
            names.append(self.name())
            self.nodes.setdefault(names[-1], (dict(scope.node), line))
            while self.take(":"):
                self.name()
        return names

    def _after_end(self, scope: _Scope, names: list[str], group: bool) -> None:
        scope.members.update(dict.fromkeys(names))
        scope.chain.append(names)
        if self.take("->"):
            return
        chain, scope.chain = scope.chain, []
        attributes = self.attributes()
        if len(chain) == 1 and not group:
            for name in names:
                self.nodes[name][0].update(attributes)
        for sources, targets in pairwise(chain):
            self.limits.check("moves", len(self.arrows) + len(sources) * len(targets), scope.line)
            for ends in ((source, target) for source in sources for target in targets):
                key = ends if self.strict else len(self.arrows)
                arrow = self.arrows.setdefault(key, _Arrow(*ends, dict(scope.edge), scope.line))
                arrow.attributes.update(attributes)


def _text(label: str) -> str:
    return html.unescape(re.sub(r"\\[nlr](?!ambda|eft|ight|or\b)", "\n", label)).strip()


def _label(attributes: _Attributes) -> str | None:
    texts = (attributes.get(key, "") for key in ("label", "xlabel", "taillabel", "headlabel"))
    return next(filter(None, map(_text, texts)), None)


def _accepting(attributes: _Attributes) -> bool:
    rings = attributes.get("peripheries", "")
    return attributes.get("shape", "").lower().startswith("double") or rings in ("2", "3")


def _hidden(name: str, attributes: _Attributes) -> bool:
    return (
        attributes.get("shape", "").lower() in _HIDDEN_SHAPES
        or "invis" in attributes.get("style", "").lower()
        or not attributes.get("label", name).strip()
    )


def read_dot(text: str, limits: Limits) -> Sketch:
    header = HEADER.search(text)
    tokens = _tokenize(text, header.start() if header else 0, limits)
    parser = _Parser(tokens, limits)
    parser.parse()
    how = "Draw an arrow to it from a hidden node, as in `start [shape=point]; start -> q0`."
    sketch = Sketch(limits, line=tokens[0].line, how_to_start=how)
    arrows = [
        arrow._replace(source=arrow.target, target=arrow.source)
        if arrow.attributes.get("dir") == "back"
        else arrow
        for arrow in parser.arrows.values()
        if "invis" not in arrow.attributes.get("style", "").lower()
    ]
    real = {arrow.target for arrow in arrows}
    real |= {a.source for a in arrows if (_label(a.attributes) or "start").lower() != "start"}
    sources = {arrow.source for arrow in arrows}
    for name, (attributes, line) in parser.nodes.items():
        points = name in sources and _START_NAME.fullmatch(name)
        if name in real or not (points or _hidden(name, attributes)):
            shown = _text(attributes.get("label", "").replace("\\N", name))
            state = State(plain_name(shown) or name, line, accepting=_accepting(attributes))
            sketch.add(name, state)
    for source, target, attributes, line in arrows:
        if source not in sketch.index:
            sketch.states[sketch.index[target]].start = True
        elif attributes.get("dir") in ("both", "none") and source != target:
            sketch.complain("bad-arrow", "Draw one arrow for each direction of a move.", line)
        else:
            ends = sketch.index[source], sketch.index[target]
            sketch.connect(Edge(*ends, _label(attributes), line))
    return sketch
