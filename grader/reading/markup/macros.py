r"""Expanding the commands that a document defines for itself. Nothing else of TeX is run.

After `\newcommand{\sym}[1]{\texttt{#1}}`, the text `\sym a` becomes `\texttt{a}`.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from grader.errors import fault
from grader.limits import TRUSTED, Limits
from grader.reading.markup.tex_syntax import COMMAND, Groups, joined

_DEFINERS = "newcommand renewcommand providecommand DeclareRobustCommand DeclareMathOperator"
_COMMAND_DEFINERS = {f"\\{name}" for name in _DEFINERS.split()}
_ENVIRONMENT_DEFINERS = {r"\newenvironment", r"\renewenvironment"}
_PLAIN_DEFINERS = {r"\def", r"\gdef", r"\edef"}
_ANY_DEFINER = re.compile(r"\\(?:(?:re)?new(?:command|environment)|provide|Declare|[ge]?def|let)")
# A document may restyle these, but they still mean what they did.
_STRUCTURAL = re.compile(r"\\(?:(?:sub)*section|paragraph|item|begin|end|node|path|draw|\W)")
_PARAMETERS = re.compile(r"[ \t]*((?:#\d)*)")  # the `#1#2` of `\def\pair#1#2{...}`
_PARAMETER = re.compile(r"\\#|#(\d)")
_LET = re.compile(r"\s*(\\[A-Za-z]+)\s*=?\s*(\\[A-Za-z]+)")  # what follows `\let`

_DEEPEST = 40
_MOST_EXPANSIONS = 200_000


class _Macro(NamedTuple):
    body: str
    arguments: int = 0
    default: str | None = None
    """For the first argument, if that is optional."""
    is_final: bool = False
    r"""`\let\old\cup` means LaTeX's `\cup`, even if the document goes on to define its own."""


def expand_macros(text: str, limits: Limits) -> str:
    """Take the definitions out of a text that has no comments, and apply each from there on."""
    return _Expansion(limits).of(text) if _ANY_DEFINER.search(text) else text


def definition_spans(text: str) -> Iterator[tuple[int, int]]:
    """Return where each definition of a macro begins and ends."""
    expansion, groups = _Expansion(TRUSTED), Groups(text)
    place = 0
    while command := COMMAND.search(text, place):
        end = expansion.define(command[0], groups, command.end())
        if end is not None:
            yield command.start(), end
        place = end or command.end()


class _Expansion:
    def __init__(self, limits: Limits) -> None:
        self._limits = limits
        self._macros: dict[str, _Macro] = {}
        self._expansions = self._characters = 0
        self._line = 1

    def of(self, text: str, depth: int = 0) -> str:
        groups = Groups(text)
        pieces: list[str] = []
        copied = searched = 0
        while command := COMMAND.search(text, searched):
            start, searched = command.span()
            replacement, end = "", self.define(command[0], groups, searched)
            if end is None and command[0] not in self._macros:
                continue
            if depth == 0:
                self._line += text.count("\n", copied, start)
            if end is None:
                replacement, end = self._apply(command[0], groups, searched, depth)
            line_breaks = text.count("\n", start, end)
            if replacement.count("\n") != line_breaks:
                replacement = replacement.replace("\n", " ") + "\n" * line_breaks
            if depth == 0:
                self._line += line_breaks
            pieces += (text[copied:start], replacement)
            copied = searched = end
        return joined([*pieces, text[copied:]])

    def _apply(self, name: str, groups: Groups, end: int, depth: int) -> tuple[str, int]:
        macro = self._macros[name]
        arguments = []
        if macro.default is not None:
            first, end = groups.optional(end) or (macro.default, end)
            arguments.append(first)
        while len(arguments) < macro.arguments:
            argument, end = groups.argument(end)
            arguments.append(argument)
        if not arguments and groups.text.startswith("{}", end):  # as in `\eps{}`
            end += len("{}")
        body = self._filled(macro.body, arguments)
        self._expansions += 1
        if depth >= _DEEPEST or self._expansions > _MOST_EXPANSIONS:
            text = f"The macro `{name}` refers to itself, or expands to far too much."
            raise fault("limit", text, self._line)
        return (body if macro.is_final else self.of(body, depth + 1)), end

    def _filled(self, body: str, arguments: list[str]) -> str:
        pieces: list[str] = []
        copied = 0
        for parameter in _PARAMETER.finditer(body):
            number = int(parameter[1] or 0)
            if 1 <= number <= len(arguments):
                pieces += (body[copied : parameter.start()], arguments[number - 1])
                copied = parameter.end()
        pieces.append(body[copied:])
        self._characters += sum(map(len, pieces))
        self._limits.check("file_bytes", self._characters, self._line)
        return joined(pieces)

    def define(self, definer: str, groups: Groups, end: int) -> int | None:
        """If a definition begins here, learn it and return where it ends."""
        if definer in _COMMAND_DEFINERS or definer in _ENVIRONMENT_DEFINERS:
            return self._define_in_latex(definer, groups, end)
        if definer in _PLAIN_DEFINERS:
            name, end = groups.argument(end)
            parameters = _PARAMETERS.match(groups.text, end)
            body = groups.group(parameters.end()) if parameters else None
            if parameters and body:
                self._learn(name, _Macro(body[0], parameters[1].count("#")))
                return body[1]
        if definer == r"\let" and (names := _LET.match(groups.text, end)):
            self._learn(names[1], self._macros.get(names[2], _Macro(names[2], is_final=True)))
            return names.end()
        return None

    def _define_in_latex(self, definer: str, groups: Groups, end: int) -> int | None:
        r"""Read `\newcommand*{\name}[2][default]{body}`. An environment has a second body."""
        if groups.text.startswith("*", end):
            end += 1
        name, end = groups.argument(end)
        count, end = groups.optional(end) or ("0", end)
        default, end = groups.optional(end) or (None, end)
        body = groups.group(end)
        if body is None or not re.fullmatch(r"\s*\d\s*", count):
            return None
        if definer in _ENVIRONMENT_DEFINERS:
            return (groups.group(body[1]) or body)[1]
        self._learn(name.strip(), _Macro(body[0], int(count), default))
        return body[1]

    def _learn(self, name: str, macro: _Macro) -> None:
        if not _STRUCTURAL.fullmatch(name):
            self._macros[name] = macro._replace(body=macro.body.replace("\n", " "))
