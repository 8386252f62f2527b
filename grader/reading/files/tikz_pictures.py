"""Finding the one automaton among the TikZ pictures of a text, and the reader that it needs."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from grader.errors import GraderError, fault
from grader.limits import Limits
from grader.reading.documents import Sketch
from grader.reading.files.designer_latex import is_export, read_latex_export
from grader.reading.files.tikz import read_tikz
from grader.reading.files.tikz_expansion import Expansion
from grader.reading.files.tikz_pieces import pieces
from grader.reading.files.tikz_styles import DocumentStyles, Scopes
from grader.reading.files.tikz_syntax import read_shapes
from grader.reading.markup.latex_text import body_of
from grader.reading.markup.lines import line_breaks_of
from grader.reading.markup.macros import expand_macros
from grader.reading.markup.tex_syntax import Groups, strip_comments
from grader.reading.source import Source
from grader.theory.words import Alphabet

# From `\begin{tikzpicture}` to `\end{tikzpicture}`, or to the end of the file if that is missing.
_PICTURE = re.compile(
    r"\\begin\s*\{tikzpicture\}(?P<body>.*?)(?:\\end\s*\{tikzpicture\}|\Z)", re.DOTALL
)
# The `\tikz[->]` of `\tikz[->]{...}`.
_SHORT_PICTURE = re.compile(r"\\tikz ?(?P<options>(?:\[[^\[\]]{0,500}\])?) ?(?=\{)")
# `\newenvironment{automaton}{\begin{tikzpicture}`
_OWN_ENVIRONMENT = re.compile(
    r"\\newenvironment\{(\w{1,40})\}(?:(?!\\newenv).){0,100}?\\begin\{tikzpicture\}", re.DOTALL
)
_ENVIRONMENT_EDGE = re.compile(r"(?P<command>\\begin|\\end)\{(?P<name>\w{1,40})\}")
# A picture that cannot be read is still taken for an automaton if it has one of these.
_SIGN_OF_STATES = re.compile(r"state|initial|accepting|loop|circle \(")


class _Picture(NamedTuple):
    body: str
    line: int


def read_picture(source: Source, alphabet: Alphabet | None) -> Sketch:
    """Pictures of other things are passed over, but a second automaton is refused."""
    limits = source.limits
    text = body_of(_compiled(source.text, limits))
    styles = _styles_of(source.section.document if source.section else source.text, limits)
    expansion = Expansion(limits)
    automata: list[Sketch | GraderError] = []
    refusals: list[GraderError] = []
    for picture in _pictures(text):
        try:
            automata.append(_read(picture, Scopes(styles, picture.line, expansion), alphabet))
        except GraderError as error:
            code = error.problems[0].code
            if code == "limit":
                raise
            is_automaton = code != "not-an-automaton" and _SIGN_OF_STATES.search(picture.body)
            if is_automaton:
                automata.append(error)
            else:
                refusals.append(error)
        if len(automata) > 1:
            reason = "A second automaton begins here. Hand in one to a file."
            raise fault("two-answers", reason, picture.line)
    outcome = automata[0] if automata else refusals[0]
    if isinstance(outcome, GraderError):
        raise outcome
    return outcome


def _compiled(text: str, limits: Limits) -> str:
    """Take out comments, expand macros, and call each kind of picture a `tikzpicture`."""
    text = strip_comments(text)
    own_names = set(_OWN_ENVIRONMENT.findall(text))

    def renamed(edge: re.Match[str]) -> str:
        return f"{edge['command']}{{tikzpicture}}" if edge["name"] in own_names else edge[0]

    return _ENVIRONMENT_EDGE.sub(renamed, expand_macros(text, limits))


@lru_cache(maxsize=1)  # each picture of a whole homework asks for the same document
def _styles_of(document: str, limits: Limits) -> DocumentStyles:
    return DocumentStyles(_PICTURE.sub(line_breaks_of, _compiled(document, limits)))


def _pictures(text: str) -> Iterator[_Picture]:
    """Commands that stand in no `tikzpicture` at all are one picture."""
    spans = [match.span("body") for match in _PICTURE.finditer(text)]
    closing = Groups(text).closing if _SHORT_PICTURE.search(text) else {}
    for match in _SHORT_PICTURE.finditer(text):
        spans.append((match.start("options"), closing.get(match.end(), match.end()) + 1))
    line, counted, covered = 1, 0, 0
    for start, end in sorted(spans) or [(0, len(text))]:
        if start >= covered:  # else it lies inside the picture before it
            line += text.count("\n", counted, start)
            counted, covered = start, end
            yield _Picture(text[start:end], line)


def _read(picture: _Picture, scopes: Scopes, alphabet: Alphabet | None) -> Sketch:
    limits = scopes.limits
    parts = pieces(picture.body, picture.line, limits)
    shapes = read_shapes(parts, scopes)
    line = parts[0].line if parts else picture.line
    reader = read_latex_export if is_export(shapes) else read_tikz
    return reader(shapes, line, limits, alphabet)
