r"""As much of LaTeX's syntax as a picture needs. Nothing is run.

`\node[state] (a) {$q_0$};` is cut into five pieces: the word `\node`, a group in each kind of
bracket, and the word `;`.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from grader.errors import fault
from grader.limits import Limits

_CLOSING = {"{": "}", "[": "]", "(": ")"}
# A bracket that opens a group, or a word: `\node`, `\,`, `edge`, `--`, `-|`, `..` or `;`.
_PIECE_START = re.compile(r"[{\[(]|\\[A-Za-z]+|\\.|[A-Za-z]+|--|-\||\|-|\.\.|;", re.DOTALL)
# A bracket. An escape such as `\{` is matched too, so that it is passed over whole.
_BRACKET = re.compile(r"\\.|[{}\[\]()]", re.DOTALL)
# `% a remark`. An escape is matched too, so that `\%` opens no comment.
_COMMENT = re.compile(r"(?P<escape>\\.)|%[^\n]*")
# `\iffalse ... \fi` or `\begin{comment} ... \end{comment}`.
_SWITCHED_OFF = re.compile(
    r"\\iffalse\b.*?(?:\\else\b|\\fi\b|\Z)|\\begin\{comment\}.*?(?:\\end\{comment\}|\Z)", re.DOTALL
)
# `\newcommand{\eps}{\varepsilon}` or `\def\eps{\varepsilon}`. The groups are name and value.
_DEFINITION = re.compile(
    r"\\(?:(?:re)?newcommand\*?\s*\{?|def\s*)(\\[A-Za-z]+)\}?\s*\{((?:[^{}\n]|\{[^{}\n]*\})*)\}"
)
# `\eps` or `\\`.
_COMMAND = re.compile(r"\\[A-Za-z]+|\\.")
# A brace, a comma or a quote. Splitting at it keeps it.
_OPTION_PUNCTUATION = re.compile(r'([{},"])')


class Piece(NamedTuple):
    kind: str
    """`word`, or the bracket that opens a group."""
    text: str
    """A group's text is given without its brackets."""
    line: int


def strip_comments(text: str) -> str:
    """Take out `%` comments and what is switched off, keeping the line breaks."""
    text = _COMMENT.sub(lambda match: match["escape"] or "", text)
    return _SWITCHED_OFF.sub(lambda match: "\n" * match[0].count("\n"), text)


def expand_macros(body: str, document: str, limits: Limits) -> str:
    """Replace, once, the document's own commands that take no argument."""
    macros = dict(_DEFINITION.findall(document))
    size = len(body)

    def expand(match: re.Match[str]) -> str:
        nonlocal size
        value = macros.get(match[0])
        if value is None:
            return match[0]
        size += len(value)
        limits.check("file_bytes", size)
        return f"{value} "

    return _COMMAND.sub(expand, body) if macros else body


def pieces(text: str, line: int, limits: Limits) -> list[Piece]:
    """Cut text, which begins on `line`, into words and outermost groups."""
    found = []
    start = end = 0  # of the last piece
    while match := _PIECE_START.search(text, end):
        line += text.count("\n", start, match.start())
        start, end = match.span()
        if match[0] in _CLOSING:
            end = _end_of_group(text, start, line, limits)
            found.append(Piece(match[0], text[start + 1 : end - 1], line))
        else:
            found.append(Piece("word", match[0], line))
        limits.check("values", len(found), line)
    return found


def _end_of_group(text: str, start: int, line: int, limits: Limits) -> int:
    """Return where the group that opens at `start` ends.

    Inside a group, only braces and its own kind of bracket nest: a label may hold a lone `(`.
    """
    unclosed: list[str] = []
    for match in _BRACKET.finditer(text, start):
        sign = match[0]
        if unclosed and sign == _CLOSING[unclosed[-1]]:
            unclosed.pop()
            if not unclosed:
                return match.end()
        elif not unclosed or sign in ("{", unclosed[-1]):
            unclosed.append(sign)
            limits.check("nesting", len(unclosed), line)
    raise fault("syntax", f"A `{text[start]}` that opens here is never closed.", line)


def split_options(text: str) -> list[str]:
    """Split at the commas that stand outside braces and quotes: `thick, "0,1"` is two options."""
    options = [""]
    open_braces = 0
    in_quotes = False
    for part in _OPTION_PUNCTUATION.split(text):
        if part == "{":
            open_braces += 1
        elif part == "}":
            open_braces -= 1
        elif part == '"':
            in_quotes = not in_quotes
        if part == "," and open_braces == 0 and not in_quotes:
            options.append("")
        else:
            options[-1] += part
    return [" ".join(option.split()) for option in options if option.strip()]
