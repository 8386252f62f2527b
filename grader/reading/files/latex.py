"""As much of LaTeX's syntax as a picture needs. Nothing is run."""

from __future__ import annotations

import re
from typing import NamedTuple

from grader.errors import fault
from grader.limits import Limits

_CLOSING = {"{": "}", "[": "]", "(": ")"}
_START = re.compile(r"[{\[(]|\\[A-Za-z]+|\\.|[A-Za-z]+|--|-\||\|-|\.\.|;", re.DOTALL)
_BRACKET = re.compile(r"\\.|[{}\[\]()]", re.DOTALL)
_SWITCHED_OFF = re.compile(
    r"\\iffalse\b.*?(?:\\else\b|\\fi\b|\Z)|\\begin\{comment\}.*?(?:\\end\{comment\}|\Z)", re.DOTALL
)
_MACRO = re.compile(
    r"\\(?:(?:re)?newcommand\*?\s*\{?|def\s*)(\\[A-Za-z]+)\}?\s*\{((?:[^{}\n]|\{[^{}\n]*\})*)\}"
)


class Piece(NamedTuple):
    kind: str
    """`word`, or the bracket that opens a group."""
    text: str
    """A group's text is given without its brackets."""
    line: int


def strip_comments(text: str) -> str:
    """Take out `%` comments and what is switched off, keeping the line breaks."""
    text = re.sub(r"(\\.)|%[^\n]*", lambda match: match[1] or "", text)
    return _SWITCHED_OFF.sub(lambda match: "\n" * match[0].count("\n"), text)


def expand_macros(body: str, document: str, limits: Limits) -> str:
    """Replace, once, the document's own commands that take no argument."""
    macros = dict(_MACRO.findall(document))
    size = len(body)

    def expand(match: re.Match[str]) -> str:
        nonlocal size
        value = macros.get(match[0])
        if value is None:
            return match[0]
        size += len(value)
        limits.check("file_bytes", size)
        return f"{value} "

    return re.sub(r"\\[A-Za-z]+|\\.", expand, body) if macros else body


def pieces(text: str, line: int, limits: Limits) -> list[Piece]:
    """Cut text, which begins on `line`, into words and outermost groups."""
    found = []
    at = counted = 0
    while match := _START.search(text, at):
        line += text.count("\n", counted, match.start())
        counted, at = match.span()
        if match[0] in _CLOSING:
            at = _end_of_group(text, counted, line, limits)
            found.append(Piece(match[0], text[counted + 1 : at - 1], line))
        else:
            found.append(Piece("word", match[0], line))
        limits.check("values", len(found), line)
    return found


def _end_of_group(text: str, start: int, line: int, limits: Limits) -> int:
    """Only braces nest in every group: a label may hold a lone `(`."""
    stack: list[str] = []
    for match in _BRACKET.finditer(text, start):
        sign = match[0]
        if stack and sign == _CLOSING[stack[-1]]:
            stack.pop()
            if not stack:
                return match.end()
        elif sign == "{" or not stack or sign == stack[-1]:
            stack.append(sign)
            limits.check("nesting", len(stack), line)
    raise fault("syntax", f"A `{text[start]}` that opens here is never closed.", line)


def split_options(text: str) -> list[str]:
    """Split at the commas that stand outside braces and quotes."""
    options = [""]
    depth, quoted = 0, False
    for part in re.split(r'([{},"])', text):
        depth += (part == "{") - (part == "}")
        quoted ^= part == '"'
        if part == "," and not depth and not quoted:
            options.append("")
        else:
            options[-1] += part
    return [" ".join(option.split()) for option in options if option.strip()]
