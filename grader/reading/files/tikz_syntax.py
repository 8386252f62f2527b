r"""The shapes that the commands of a TikZ picture draw. Nothing here knows of states.

    \path (a) edge[bend left] node {0} (b)
              edge[loop above] node {1} ();

This one command draws two arrows from `a`, each with a node for its label.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from grader.errors import fault
from grader.reading.files.tikz_foreach import without_loops
from grader.reading.files.tikz_pieces import Piece, pieces, split_options
from grader.reading.files.tikz_styles import Scopes
from grader.wording import quote

# A command that draws: `\node`, `\draw` or `\fill`.
_COMMAND = re.compile(
    r"\\(?:path|draw|node|coordinate|matrix|fill|filldraw|shade|clip|useasboundingbox)(?![A-Za-z])"
)
_UNREADABLE = re.compile(r"\\(?:graph|input|chainin|pic|ifnum|ifx|ifodd|ifthenelse)")
_TREE_WORDS = ("child", "\\Tree")
_DEEPEST_GROUP = 10
_CONNECTORS = ("edge", "to", "--", "-|", "|-", "..", "arc")
# `midway`, `pos=0.3`, `very near end` or `at start`.
_ALONG_LINE = re.compile(r"midway|pos ?=.*|(?:very )?near \w+|at (?:start|end)")
# A label given as an option: `"0,1"` or `edge label=0`.
_LABEL_OPTION = re.compile(r"""(?:"|edge label'? ?= ?)(?P<label>[^"]*)""")
# The two ends of a line, once any `[length=2mm]` is off: `->`, `<->` or `-{Stealth}`.
_ENDS = re.compile(r"(?P<tail>[^-=\"]*)-(?P<head>[^-=\"]*)")
_TIP_SETTINGS = re.compile(r"\[[^\[\]]*\]")
# An end that points somewhere. The `|` of `|->` does not.
_TIP = re.compile(r"[<>]|\b(?:stealth|latex|to|triangle|angle|barb|rightarrow)\b", re.IGNORECASE)
_LOOP = re.compile(r"loop(?: (?:above|below|left|right))?")
# Each of these asks for a plain curve to the target, and so undoes a `loop` that stands before it.
_CURVE = re.compile(
    r"(?:bend (?:left|right)|in|out|(?:(?:in|out) )?(?:looseness|(?:m(?:in|ax) )?distance))"
    r" ?(?:=.*)?"
)


@dataclass
class Node:
    name: str
    options: list[str]
    """With the styles expanded."""
    text: str
    line: int
    at: str = ""
    """The point at which it is put, if the command names one."""


@dataclass
class Arrow:
    """Its ends are as written: a node's name, an anchor such as `a.north`, or a coordinate."""

    source: str
    line: int
    options: list[str]
    connector: str
    """After an `edge` the path goes on from the source. After `to` or `--`, from the target."""
    continues: bool
    """Whether it goes on from the arrow before it, without lifting the pen."""
    target: str | None = None
    """None if the command ends before it names one. For an `arc`, its angles and radius."""
    labels: list[str] = field(default_factory=list)

    @property
    def tips(self) -> tuple[bool, bool]:
        """Whether it has a tip at its source, and at its target. The last option counts."""
        for option in reversed(self.options):
            if ends := _ENDS.fullmatch(_TIP_SETTINGS.sub("", option)):
                tips = bool(_TIP.search(ends["tail"])), bool(_TIP.search(ends["head"]))
                if any(tips) or option == "-":  # else it is a name such as `my-edge`
                    return tips
        return False, False

    @property
    def says_loop(self) -> bool:
        return any(map(_LOOP.fullmatch, self.options))

    @property
    def is_loop(self) -> bool:
        """Whether TikZ draws it back to its source, whatever target is written."""
        for option in reversed(self.options):
            if _LOOP.fullmatch(option):
                return True
            if _CURVE.fullmatch(option):
                return False
        return False


@dataclass
class Circle:
    centre: str
    radius: str
    line: int


Shape = Node | Arrow | Circle


def read_shapes(picture: list[Piece], scopes: Scopes) -> list[Shape]:
    """Return the circles, the arrows, and the nodes that are no labels, in the order drawn."""
    scopes.enter(_options_at(picture, 0), picture[0].line if picture else 1)
    commands = _commands(picture, scopes, depth=0)
    return [shape for command in commands for shape in _Path(command, scopes).read()]


def _commands(picture: list[Piece], scopes: Scopes, depth: int) -> Iterator[list[Piece]]:
    """Yield each command. Like TikZ, end one that lacks its `;` where the next begins."""
    picture = without_loops(picture, scopes.expansion)
    command: list[Piece] = []
    for at, piece in enumerate(picture):
        word = piece.text if piece.kind == "word" else ""
        _refuse_unreadable(word, piece.line)
        if _COMMAND.fullmatch(word):
            yield command
            command = [piece]
        elif word in (";", "\\begin", "\\end"):
            yield command
            command = []
        elif command and command[0].text == "\\matrix" and piece.kind == "{":
            if any("nodes" in part.text for part in command):  # its cells are nodes without a word
                text = "This `\\matrix` cannot be read. Write out each `\\node` with its options."
                raise fault("unsupported", text, piece.line)
            command = []
            yield from _between_commands(picture, at, scopes, depth)
        elif command:
            command.append(piece)
        elif piece.kind == "(" or word == "edge":
            raise fault("syntax", "This stands outside any `\\path` or `\\node`.", piece.line)
        elif piece.kind == "{":
            yield from _between_commands(picture, at, scopes, depth)
    yield command


def _refuse_unreadable(word: str, line: int) -> None:
    if word in _TREE_WORDS:
        raise fault("not-an-automaton", "This picture is a tree, not an automaton.", line)
    if _UNREADABLE.fullmatch(word):
        text = f"{quote(word)} cannot be read. Write out each node and edge."
        raise fault("unsupported", text, line)


def _between_commands(
    picture: list[Piece], at: int, scopes: Scopes, depth: int
) -> Iterator[list[Piece]]:
    """Follow a group in braces: it may open or close a scope, set styles, or hold commands."""
    group = picture[at]
    before = picture[at - 1].text if at > 0 else ""
    if group.text == "scope" and before == "\\begin":
        scopes.enter(_options_at(picture, at + 1), group.line)
    elif group.text == "scope":
        scopes.leave()
    elif before == "\\tikzset":
        scopes.set(group.text)
    elif before == "\\tikzstyle":  # its `=` or `+=` is no piece, so the style is added to
        scopes.define(f"\\tikzstyle{{{group.text}}}+=[{_options_at(picture, at + 1)}]")
    elif _COMMAND.search(group.text):
        if depth >= _DEEPEST_GROUP:
            raise fault("limit", "These groups lie too deep inside one another.", group.line)
        inside = pieces(group.text, group.line, scopes.limits)
        scopes.enter(_options_at(inside, 0), group.line)
        yield from _commands(inside, scopes, depth + 1)
        scopes.leave()


def _options_at(picture: list[Piece], at: int) -> str:
    """Return what stands in square brackets at this place, or "" if something else does."""
    if at < len(picture) and picture[at].kind == "[":
        return picture[at].text
    return ""


class _Path:
    """Follows the pen through one command."""

    def __init__(self, command: list[Piece], scopes: Scopes) -> None:
        self.unread = command[::-1]
        """The next piece is the last."""
        self.scopes = scopes
        self.options: list[str] = []
        """Those of the whole command."""
        self.pen = ""
        """The node or point at which the pen rests."""
        self.unfinished: Arrow | None = None
        """The arrow whose target is still to come."""
        self.just_drawn: Arrow | None = None
        """The arrow whose target came last. A node with `midway` may still label it."""
        self.shapes: list[Shape] = []

    def read(self) -> list[Shape]:
        if not self.unread:
            return []
        self.scopes.enter("", self.unread[-1].line)  # a command may define styles for itself
        while self.unread:
            self._follow(self.unread.pop())
        for shape in self.shapes:
            if isinstance(shape, Arrow):
                self._apply_styles(shape)
        self.scopes.leave()
        return self.shapes

    def _follow(self, piece: Piece) -> None:
        word = piece.text.lstrip("\\") if piece.kind == "word" else None
        if word in ("node", "coordinate"):
            self._place(self._read_node(piece.line, needs_text=word == "node"))
        elif word in _CONNECTORS:
            self._begin_arrow(piece)
        elif word in ("fill", "filldraw"):
            self.options.append("\\fill")
        elif word == "circle" and self.unread:
            self.shapes.append(Circle(self.pen, self.unread.pop().text, piece.line))
        elif word in ("controls", "and"):  # a curve: `.. controls (1,1) and (2,1) ..`
            if self.unread and self.unread[-1].kind == "(":
                self.unread.pop()
        elif piece.kind == "[" and self.unfinished:
            self.unfinished.options += split_options(piece.text)
        elif piece.kind == "[":
            self.options += split_options(piece.text)
            self.scopes.define(f"[{piece.text}]")
        elif piece.kind == "(" and self.unfinished:
            self._finish(self.unfinished, piece.text.strip())
        elif piece.kind == "(":
            self.pen = piece.text.strip()
            self.just_drawn = None
        elif piece.kind == "{" and self.unfinished:  # the word `node` was forgotten
            self.unfinished.labels.append(piece.text)

    def _begin_arrow(self, connector: Piece) -> None:
        if self.unfinished and connector.text == "..":  # the second `..` of a curve
            return
        continues = self.just_drawn is not None and self.just_drawn.connector != "edge"
        self.unfinished = Arrow(self.pen, connector.line, [], connector.text, continues)
        self.shapes.append(self.unfinished)

    def _finish(self, arrow: Arrow, target: str) -> None:
        arrow.target = target or self.pen  # a loop may end in `()`
        self.unfinished = None
        self.just_drawn = arrow
        if arrow.connector != "edge":
            self.pen = arrow.target

    def _apply_styles(self, arrow: Arrow) -> None:
        of_connector = f"every {arrow.connector}"
        written = [*self.scopes.inherited, "every path", *self.options, of_connector]
        arrow.options = self.scopes.expand(written + arrow.options)
        labels = map(_LABEL_OPTION.match, arrow.options)
        arrow.labels += (match["label"] for match in labels if match)

    def _read_node(self, line: int, needs_text: bool) -> Node:
        """Read what follows the word `node`: `[state] (a) at (0,0) {text}`."""
        node = Node("", [], "", line, at=self.pen)
        while self.unread:
            piece = self.unread.pop()
            if piece.kind == "{":
                node.text = piece.text
                return node
            if piece.kind == "[":
                node.options += split_options(piece.text)
            elif piece.kind == "(":
                node.name = piece.text.strip()
            elif piece.text == "at" and self.unread:
                node.at = self.unread.pop().text.strip()
            elif not needs_text:
                self.unread.append(piece)
                break
        if needs_text:
            raise fault("syntax", "This node lacks its `{...}`.", line)
        node.options.append("coordinate")
        return node

    def _place(self, node: Node) -> None:
        """Make the node the label of an arrow, or else a shape of its own."""
        written = [*self.scopes.inherited, *self.options, "every node", *node.options]
        node.options = self.scopes.expand(written)
        if self.unfinished:
            self.unfinished.labels.append(node.text)
        elif self.just_drawn and self._belongs_to(self.just_drawn, node):
            self.just_drawn.labels.append(node.text)
        else:
            node.name = _value_of("name", node.options) or node.name
            node.at = _value_of("at", node.options).strip("()") or node.at
            self.pen = node.name or self.pen
            if any(option.startswith("state") for option in node.options):
                node.options = self.scopes.expand(["every state"]) + node.options
            self.shapes.append(node)

    def _belongs_to(self, arrow: Arrow, node: Node) -> bool:
        """In `(a) -- (b) node {0}` the node follows the target, but can only be the label."""
        if any(map(_ALONG_LINE.fullmatch, node.options)):
            return True
        joins_names = "," not in f"{arrow.source}{arrow.target}"
        return joins_names and not arrow.labels and not node.name and node.at == self.pen


def _value_of(key: str, options: list[str]) -> str:
    """Return the `a` of `name=a`, or "" if no option has this key."""
    for option in reversed(options):
        found, _, value = option.partition("=")
        if found.strip() == key:
            return value.strip("{} ")
    return ""
