r"""The nodes and arrows that the commands of a TikZ picture draw. Nothing here knows of states.

    \path (a) edge[bend left] node {0} (b)
              edge[loop above] node {1} ();

This one command draws two arrows from `a`, each with a node for its label.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from grader.errors import fault
from grader.reading.files.latex import Piece, split_options
from grader.reading.files.tikz_styles import Scopes
from grader.wording import quote

_COMMANDS = ("\\path", "\\draw", "\\node", "\\coordinate")
_UNREADABLE = ("\\foreach", "\\matrix", "\\graph", "\\input", "\\chainin", "\\pic")
_CONNECTORS = ("edge", "to", "--", "-|", "|-", "..")
# The option `name=a`, which does the same as `(a)`.
_NAME_OPTION = re.compile(r"name ?=(?P<name>.*)")


@dataclass
class Node:
    name: str
    options: list[str]
    """With the styles expanded."""
    text: str
    line: int


@dataclass
class Arrow:
    """Its ends are as written: a node's name, an anchor such as `a.north`, or a coordinate."""

    source: str
    line: int
    options: list[str]
    is_edge: bool
    """After an `edge` the path goes on from the source. After `to` or `--`, from the target."""
    target: str | None = None
    """None if the command ends before it names one."""
    labels: list[str] = field(default_factory=list)


def read_shapes(pieces: list[Piece], scopes: Scopes) -> Iterator[Node | Arrow]:
    """Yield the arrows, and the nodes that are no labels, in the order of the text."""
    for command in _commands(pieces, scopes):
        yield from _Path(command, scopes).read()


def _commands(pieces: list[Piece], scopes: Scopes) -> Iterator[list[Piece]]:
    """Yield each command up to its `;`. Between commands, enter and leave the scopes."""
    command: list[Piece] = []
    for at, piece in enumerate(pieces):
        word = piece.text if piece.kind == "word" else None
        if word in _UNREADABLE:
            text = f"{quote(piece.text)} cannot be read. Write out each node and edge."
            raise fault("unsupported", text, piece.line)
        if word in _COMMANDS:
            if command:
                raise fault("syntax", "This command lacks its closing `;`.", command[0].line)
            command = [piece]
        elif word == ";":
            yield command
            command = []
        elif command:
            command.append(piece)
        elif piece.kind == "(" or word == "edge":
            raise fault("syntax", "This stands outside any `\\path` or `\\node`.", piece.line)
        elif piece.kind == "{" and piece.text == "scope":
            if at > 0 and pieces[at - 1].text == "\\begin":
                scopes.enter(options_at(pieces, at + 1), piece.line)
            else:
                scopes.leave()
    yield command


def options_at(pieces: list[Piece], at: int) -> str:
    """Return what stands in square brackets at this place, or "" if something else does."""
    if at < len(pieces) and pieces[at].kind == "[":
        return pieces[at].text
    return ""


class _Path:
    """Follows the pen through one command."""

    def __init__(self, command: list[Piece], scopes: Scopes) -> None:
        self.unread = command[::-1]
        """The next piece is the last."""
        self.scopes = scopes
        self.options = list(scopes.inherited)
        self.pen = ""
        """The node or point at which the pen rests."""
        self.unfinished: Arrow | None = None
        """The arrow whose target is still to come."""
        self.just_drawn: Arrow | None = None
        """The arrow that brought the pen here. A node with `midway` may still label it."""

    def read(self) -> Iterator[Node | Arrow]:
        while self.unread:
            piece = self.unread.pop()
            word = piece.text.lstrip("\\") if piece.kind == "word" else None
            if word in ("node", "coordinate"):
                yield from self._place(self._read_node(piece.line, needs_text=word == "node"))
            elif word in _CONNECTORS and not self.unfinished:
                options = list(self.options)
                self.unfinished = Arrow(self.pen, piece.line, options, is_edge=word == "edge")
            elif word in ("controls", "and"):  # a curve: `.. controls (1,1) and (2,1) ..`
                if self.unread and self.unread[-1].kind == "(":
                    self.unread.pop()
            elif piece.kind == "[":
                options = self.unfinished.options if self.unfinished else self.options
                options += split_options(piece.text)
            elif piece.kind == "(" and self.unfinished:
                yield self._finish(self.unfinished, piece.text.strip())
            elif piece.kind == "(":
                self.pen = piece.text.strip()
                self.just_drawn = None
        if self.unfinished:
            yield self.unfinished

    def _finish(self, arrow: Arrow, target: str) -> Arrow:
        arrow.target = target or self.pen  # a loop may end in `()`
        self.unfinished = None
        if arrow.is_edge:
            self.just_drawn = None
        else:
            self.just_drawn = arrow
            self.pen = arrow.target
        return arrow

    def _read_node(self, line: int, needs_text: bool) -> Node:
        """Read what follows the word `node`: `[state] (a) at (0,0) {text}`."""
        name = ""
        options = ["every node", *self.scopes.inherited]
        while self.unread:
            piece = self.unread.pop()
            if piece.kind == "{":
                return Node(name, self.scopes.expand(options), piece.text, line)
            if piece.kind == "[":
                options += split_options(piece.text)
            elif piece.kind == "(":
                name = piece.text.strip()
            elif piece.text == "at" and self.unread:
                self.unread.pop()
        if needs_text:
            raise fault("syntax", "This node lacks its `{...}`.", line)
        return Node(name, [], "", line)

    def _place(self, node: Node) -> Iterator[Node]:
        """Make the node the label of an arrow, or else yield it as a shape of its own."""
        if self.unfinished:
            self.unfinished.labels.append(node.text)
        elif self.just_drawn and any(map(_places_along_line, node.options)):
            self.just_drawn.labels.append(node.text)
        else:
            self.pen = node.name or self.pen
            node.name = _name_in(node.options, otherwise=node.name)
            if any(option.startswith("state") for option in node.options):
                node.options = self.scopes.expand([*node.options, "every state"])
            yield node


def _places_along_line(option: str) -> bool:
    """Whether this is `midway`, or an option such as `pos=0.3` or `near end`."""
    return option == "midway" or option.startswith(("pos", "near"))


def _name_in(options: list[str], otherwise: str) -> str:
    for option in options:
        if match := _NAME_OPTION.match(option):
            return match["name"].strip("= ")
    return otherwise
