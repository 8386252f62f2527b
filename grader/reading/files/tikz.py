"""TikZ pictures drawn with the automata library."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from grader.errors import fault
from grader.limits import Limits
from grader.reading.documents import Edge, Sketch, State
from grader.reading.files.latex import Piece, expand_macros, pieces, split_options, strip_comments
from grader.reading.notation.signs import plain_name
from grader.wording import quote

_PICTURE = re.compile(r"\\begin\s*\{tikzpicture\}(.*?)(?:\\end\s*\{tikzpicture\}|\Z)", re.DOTALL)
_STYLE = re.compile(
    r"(?<=[{\[,])\s*([\w -]{1,40})/\.(?:append )?style\s*=\s*(\{(?:[^{}]|\{[^{}]*\})*\}|[\w ]+)"
    r"|\\tikzstyle\s*\{([\w -]+)\}\s*\+?=\s*(\[[^\[\]]*\])"
)
_SCOPE = re.compile(r"\\begin\s*\{scope\}\s*\[(?:[^\[\]]|\[[^\[\]]*\])*\]")
_PLACED = r"(?: (?:above|below|left|right|by \w+))?"
_INITIAL, _ACCEPTING = (
    re.compile(f"initial{_PLACED}"),
    re.compile(f"accepting{_PLACED}|double(?: distance)?(?: ?=(?! ?none).*)?"),
)
_PATHS = ("\\path", "\\draw", "\\node", "\\coordinate")
_UNREADABLE = ("\\foreach", "\\matrix", "\\graph", "\\input", "\\chainin", "\\pic")
_LINES = ("to", "--", "-|", "|-", "..")


@dataclass
class _Arrow:
    source: str
    line: int
    options: list[str]
    target: str = ""
    labels: list[str] = field(default_factory=list)


def read_tikz(text: str, limits: Limits) -> Sketch:
    text = strip_comments(text)
    reader = _Reader(text, limits)
    spans = [match.span(1) for match in _PICTURE.finditer(text)] or [(0, len(text))]
    drawn = [span for span in spans if re.search("state|initial", text[span[0] : span[1]])]
    if len(drawn) > 1:
        line = text.count("\n", 0, drawn[1][0]) + 1
        raise fault("two-answers", "A second automaton begins here. Hand in one to a file.", line)
    start, end = (drawn or spans)[0]
    body = expand_macros(text[start:end], text, limits)
    return reader.read(pieces(body, text.count("\n", 0, start) + 1, limits))


def _styles(text: str, outer: dict[str, list[str]]) -> dict[str, list[str]]:
    styles = dict(outer)
    for match in _STYLE.finditer(text):
        name, body = (match[1] or match[3]).strip(), match[2] or match[4]
        styles[name] = [
            *styles.get(name, ()),
            *split_options(body[1:-1] if body[0] in "{[" else body),
        ]
    return styles


class _Reader:
    def __init__(self, text: str, limits: Limits) -> None:
        self.scopes: list[tuple[dict[str, list[str]], list[str]]] = [
            (_styles(_SCOPE.sub("", text), {}), [])
        ]
        """The styles in force, and the options that every node and path inherits."""
        self.sketch = Sketch(limits, tool="tikz", how_to_start="Give a node the option `initial`.")
        self.others: set[str] = set()
        self.arrows: list[_Arrow] = []

    def options(self, written: list[str]) -> list[str]:
        """Return the options with the document's own styles spelt out."""
        found = list(written)
        seen = set(found)
        for option in found:
            key, _, value = (part.strip() for part in option.partition("="))
            meant = (
                split_options(value.strip("{}"))
                if key == "style"
                else self.scopes[-1][0].get(option, ())
            )
            fresh = [other for other in meant if other not in seen]
            seen.update(fresh)
            found += fresh
        return found

    def read(self, parts: list[Piece]) -> Sketch:
        self.sketch.line = parts[0].line if parts else None
        self.scopes[0][1].extend(
            split_options(parts[0].text) if parts and parts[0].kind == "[" else []
        )
        statement: list[Piece] = []
        for before, part, after in zip(
            [parts[0], *parts] if parts else [], parts, [*parts[1:], None]
        ):
            if (part.kind, part.text) == ("{", "scope") and not statement:
                self._scope(
                    before.text, after.text if after and after.kind == "[" else "", part.line
                )
            if part.kind == "word" and part.text in _UNREADABLE:
                text = f"{quote(part.text)} cannot be read. Write out each node and edge."
                raise fault("unsupported", text, part.line)
            if part.kind == "word" and part.text in _PATHS:
                if statement:
                    raise fault("syntax", "This command lacks its closing `;`.", statement[0].line)
                statement = [part]
            elif part.kind == "word" and part.text == ";":
                self._path(statement)
                statement = []
            elif statement:
                statement.append(part)
            elif part.kind == "(" or (part.kind == "word" and part.text == "edge"):
                raise fault("syntax", "This stands outside any `\\path` or `\\node`.", part.line)
        self._path(statement)
        for arrow in self.arrows:
            self._connect(arrow)
        return self.sketch

    def _scope(self, command: str, options: str, line: int) -> None:
        styles, inherited = self.scopes[-1]
        if command == "\\begin":
            self.scopes.append(
                (_styles(f"[{options}]", styles), inherited + split_options(options))
            )
            self.sketch.limits.check("nesting", len(self.scopes), line)
        elif len(self.scopes) > 1:
            self.scopes.pop()

    def _path(self, parts: list[Piece]) -> None:
        """An `edge` leaves the current point where it is; `to` and `--` move it along."""
        options, current = list(self.scopes[-1][1]), ""
        arrow: _Arrow | None = None
        finished: _Arrow | None = None
        moves_on = False
        waiting = parts[::-1]
        while waiting:
            part = waiting.pop()
            word = part.text.lstrip("\\") if part.kind == "word" else None
            if word in ("node", "coordinate"):
                name, keys, content = self._node(waiting, part.line, word == "node")
                on_line = any(key == "midway" or key.startswith(("pos", "near")) for key in keys)
                if arrow or (finished and on_line):
                    (arrow or self.arrows[-1]).labels.append(content)
                else:
                    self._declare(name, keys, content, part.line)
                    current = name or current
            elif (word == "edge" or word in _LINES) and not arrow:
                arrow, moves_on = _Arrow(current, part.line, list(options)), word != "edge"
            elif word == "controls" or word == "and":
                if waiting and waiting[-1].kind == "(":
                    waiting.pop()
            elif part.kind == "[":
                (arrow.options if arrow else options).extend(split_options(part.text))
            elif part.kind == "(" and arrow:
                arrow.target = part.text.strip() or current
                self.arrows.append(arrow)
                current = arrow.target if moves_on else current
                arrow, finished = None, arrow if moves_on else None
            elif part.kind == "(":
                current, finished = part.text.strip(), None
        if arrow:
            self.sketch.complain("syntax", "This edge has no target.", arrow.line)

    def _node(self, waiting: list[Piece], line: int, has_text: bool) -> tuple[str, list[str], str]:
        name, keys = "", ["every node", *self.scopes[-1][1]]
        while waiting:
            part = waiting.pop()
            if part.kind == "{":
                return name, self.options(keys), part.text
            if part.kind == "[":
                keys += split_options(part.text)
            elif part.kind == "(":
                name = part.text.strip()
            elif part.text == "at" and waiting:
                waiting.pop()
        if has_text:
            raise fault("syntax", "This node lacks its `{...}`.", line)
        return name, [], ""

    def _declare(self, name: str, keys: list[str], content: str, line: int) -> None:
        name = next((key[5:].strip("= ") for key in keys if re.match(r"name ?=", key)), name)
        if any(key.startswith("state") for key in keys):
            keys = self.options([*keys, "every state"])
        start = any(map(_INITIAL.fullmatch, keys))
        accepting = any(map(_ACCEPTING.fullmatch, keys))
        shaped = any(key in ("state", "state with output", "circle", "ellipse") for key in keys)
        if not (shaped or start or accepting) or (
            "draw=none" in keys and ("state" not in keys or not content.strip())
        ):
            self.others.add(name)
        elif name in self.sketch.index:
            self.sketch.complain("repeated-state", f"Two nodes are called {quote(name)}.", line)
        else:
            shown, _, output = content.partition("\\nodepart{lower}")
            state = State(plain_name(shown) or name, line, start, accepting, output=output or None)
            self.sketch.add(name or object(), state)

    def _state(self, reference: str, line: int) -> int | None:
        """Return the state at one end of an arrow, or None for a point in the open."""
        for name in (reference, reference.rpartition(".")[0]):
            if name in self.sketch.index:
                return self.sketch.index[name]
            if name and name in self.others:
                return None
        if not re.search("[,:$]", reference):
            self.sketch.complain("unknown-state", f"No node is called {quote(reference)}.", line)
        return None

    def _connect(self, arrow: _Arrow) -> None:
        options = self.options(["every edge", *arrow.options])
        quoted = (re.match(r"""(?:"|edge label'? ?= ?)([^"]*)""", option) for option in options)
        labels = [*arrow.labels, *(match[1] for match in quoted if match)]
        label = "\n".join(filter(None, map(_label_text, labels))) or None
        tips = (re.fullmatch(r"([^-=]*)-([^-=]*)", option) for option in reversed(options))
        tail, head = next((tip.groups() for tip in tips if tip), ("", ">"))
        source, target = (self._state(end, arrow.line) for end in (arrow.source, arrow.target))
        if tail and not head:
            source, target = target, source
        if source is not None and target is not None:
            if tail and head and source != target:
                text = "Draw one arrow for each direction of a move."
                self.sketch.complain("bad-arrow", text, arrow.line)
            else:
                self.sketch.connect(Edge(source, target, label, arrow.line))
        elif target is not None and plain_name(label or "start").lower() == "start":
            self.sketch.states[target].start = True
        elif (source, target) != (None, None) and not self.sketch.problems:
            text = "This arrow does not run from one state to another."
            self.sketch.complain("bad-arrow", text, arrow.line)


def _label_text(content: str) -> str:
    """Each line of a label is a move of its own."""
    content = re.sub(r"\\(?:begin|end)\{(?:tabular|array|matrix)\}(?:\{[lcr]+\})?", "", content)
    lines = (" ".join(line.split()) for line in re.split(r"\\\\(?:\[[^\[\]]*\])?", content))
    return "\n".join(line for line in lines if line.strip("$ "))
