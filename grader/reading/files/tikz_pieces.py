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
# A brace, a comma, a slash or a quote. Splitting at it keeps it.
_OPTION_PUNCTUATION = re.compile(r'([{},/"])')


class Piece(NamedTuple):
    kind: str
    """`word`, or the bracket that opens a group."""
    text: str
    """A group's text is given without its brackets."""
    line: int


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


def split_options(text: str, separator: str = ",", keep_empty: bool = False) -> list[str]:
    """Split at the commas that stand outside braces and quotes: `thick, "0,1"` is two options."""
    options: list[list[str]] = [[]]
    open_braces = 0
    in_quotes = False
    for part in _OPTION_PUNCTUATION.split(text):
        if part == "{":
            open_braces += 1
        elif part == "}":
            open_braces -= 1
        elif part == '"':
            in_quotes = not in_quotes
        if part == separator and open_braces == 0 and not in_quotes:
            options.append([])
        else:
            options[-1].append(part)
    tidied = (" ".join("".join(parts).split()) for parts in options)
    return [option for option in tidied if option or keep_empty]
