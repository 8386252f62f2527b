r"""The options in force at each point of a TikZ picture.

    \tikzset{final/.style={state, accepting}}
    \begin{scope}[->]  \node[final] (a) {};  \end{scope}

Here the node inherits `->` from its scope, and `final` brings `state` and `accepting` with it.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from grader.reading.files.tikz_expansion import PER_OPTION, Expansion
from grader.reading.files.tikz_pieces import split_options
from grader.reading.markup.tex_syntax import Groups

_DEFINITION = re.compile(
    # `final/.style=` or `final/.append style=`, in a list of options
    r"(?<=[{\[,])\s{0,200}(?P<name>\w[\w -]{0,40})/\.(?P<adds>append )?style\s*="
    # The older `\tikzstyle{final}=` or `\tikzstyle{final}+=`
    r"|\\tikzstyle\s*\{(?P<old_name>[\w -]{1,40})\}\s*(?P<old_adds>\+)?=?\s*(?=\[)"
)
# The `thick` of `final/.style=thick`.
_BARE_BODY = re.compile(r"[^,\]}]{0,200}")
# These only hold other options, as in `style={state, accepting}`.
_HOLDERS = ("style", "arrows")


class Definition(NamedTuple):
    name: str
    options: list[str]
    adds: bool
    """Whether the style keeps the options that it had."""
    line: int


def _definitions_in(text: str, line: int = 1) -> Iterator[Definition]:
    """Yield the styles that a text defines, but not those inside other styles."""
    groups = Groups(text)
    start = end = 0
    while match := _DEFINITION.search(text, end):
        line += text.count("\n", start, match.start())
        start, end = match.span()
        if match["old_name"]:
            body, end = groups.optional(end) or ("", end)
        elif group := groups.group(end):
            body, end = group
        elif bare := _BARE_BODY.match(text, end):
            body = bare[0]
        name = (match["name"] or match["old_name"]).strip()
        yield Definition(name, split_options(body), bool(match["adds"] or match["old_adds"]), line)


class DocumentStyles:
    """The styles that a document sets outside its pictures."""

    def __init__(self, text: str) -> None:
        self._by_name: dict[str, list[Definition]] = defaultdict(list)
        for definition in _definitions_in(text):
            self._by_name[definition.name].append(definition)

    def count(self, name: str) -> int:
        return len(self._by_name.get(name, []))

    def at(self, name: str, line: int) -> list[Definition]:
        """Return the definitions up to a line. A style used too early gets its first one."""
        definitions = self._by_name.get(name, [])
        earlier = [definition for definition in definitions if definition.line <= line]
        if earlier or name.startswith("every "):
            return earlier
        return definitions[:1]


class _Scope(NamedTuple):
    inherited: list[str]
    styles: dict[str, list[str] | None]
    """The options that each style stands for. None for a name that the document leaves alone."""


class Scopes:
    """The whole picture, and each `scope` environment that is open inside it."""

    def __init__(self, document: DocumentStyles, line: int, expansion: Expansion) -> None:
        self.expansion = expansion
        self.limits = expansion.limits
        self._document, self._line = document, line
        self._open = [_Scope([], {})]

    @property
    def inherited(self) -> list[str]:
        """The options that every node and path has here."""
        return self._open[-1].inherited

    def enter(self, options: str, line: int) -> None:
        self._spend(len(self.inherited))
        self._open.append(_Scope(list(self.inherited), {}))
        self.limits.check("nesting", len(self._open), line)
        self.set(options)

    def leave(self) -> None:
        if len(self._open) > 1:
            self._open.pop()

    def set(self, options: str) -> None:
        r"""Do what `\tikzset{options}` does, until the innermost scope ends."""
        self.inherited.extend(option for option in split_options(options) if "/." not in option)
        self.define(f"[{options}]")

    def define(self, text: str) -> None:
        for definition in _definitions_in(text):
            before = self.style(definition.name)
            self._open[-1].styles[definition.name] = self._redefined(before, definition)

    def style(self, name: str) -> list[str] | None:
        """Return the options that a style of the document's own stands for."""
        for scope in reversed(self._open):
            if name in scope.styles:
                return scope.styles[name]
        options = None
        self._spend(self._document.count(name))
        for definition in self._document.at(name, self._line):
            options = self._redefined(options, definition)
        self._open[0].styles[name] = options
        return options

    def expand(self, written: list[str]) -> list[str]:
        """Return the options in the order in which TikZ applies them, each style before its own."""
        options = []
        unread = written[::-1]
        opened: set[str] = set()  # a style may use itself
        while unread:
            option = unread.pop()
            options.append(option)
            if option not in opened:
                opened.add(option)
                unread += reversed(self._meaning(option))
            self._spend(PER_OPTION + len(option))
        return options

    def _meaning(self, option: str) -> list[str]:
        key, _, value = (part.strip() for part in option.partition("="))
        if value.startswith("{") and value.endswith("}"):
            value = value[1:-1]
        if key in _HOLDERS:
            return split_options(value)
        meaning = self.style(key) or []
        self._spend(sum(inner.count("#1") for inner in meaning) * len(value))
        return [inner.replace("#1", value) for inner in meaning]

    def _redefined(self, before: list[str] | None, definition: Definition) -> list[str]:
        kept = before if before and definition.adds else []
        self._spend(PER_OPTION + len(kept) + len(definition.options))
        return kept + definition.options

    def _spend(self, cost: int) -> None:
        self.expansion.spend(cost, self._line)
