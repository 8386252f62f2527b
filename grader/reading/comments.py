"""Telling comments, and starter files that hold nothing else, from an answer."""

from __future__ import annotations

import re
from collections.abc import Iterator, Set

from grader.errors import Problem
from grader.reading.markup.lines import numbered_rows
from grader.theory.words import Alphabet
from grader.wording import quote

_COMMENT = re.compile(r"\s*(?P<sign>#|//|%|```(?![^`]+```))")  # the opening of `# note` or `% note`
_WORD = re.compile(r"(?<= )[A-Za-z]{3,}\b")  # the `even` of `# even zeros`
_REMARK = re.compile(r" (?P<sign>#|//|%)")  # the opening of the remark in `(00)* # even`
_BLANK_KEY = re.compile(r"\s*(?:\w+|'[^']*'):\s*(?:\[\])?\s*(?:#.*)?")  # `start:` or `accept: []`


def content_lines(text: str, alphabet: Alphabet | None) -> list[tuple[int, str]]:
    """Return the numbered lines that are neither empty nor comments."""
    return list(_content(text, alphabet))


def _content(text: str, alphabet: Alphabet | None) -> Iterator[tuple[int, str]]:
    symbols = set("".join(alphabet or ()))
    for number, line in numbered_rows(text):
        if line.strip() and not _is_comment(line, symbols):
            yield number, line


def differ_only_in_comments(one: str, other: str, alphabet: Alphabet | None) -> bool:
    """Empty lines, and the blanks that end a line, do not count either."""

    def content(text: str) -> list[str]:
        return [line.rstrip() for _, line in content_lines(text, alphabet)]

    return content(one) == content(other)


def is_untouched(text: str, alphabet: Alphabet | None) -> bool:
    """Whether this is a starter file: comments, and keys that are still to be filled in."""
    lines = _content(text, alphabet)
    return bool(text.strip()) and all(_BLANK_KEY.fullmatch(line) for _, line in lines)


def cut_remark(line: str, number: int, symbols: Set[str], notes: list[Problem]) -> str:
    """Return a line without the remark at its end. No remark opens with one of the `symbols`.

    One that holds no prose, as in `a* # b`, may have been meant as part of the answer. A note
    on it is added to `notes`.
    """
    for opening in _REMARK.finditer(line):
        if opening["sign"][0] not in symbols:
            remark = line[opening.start() :]
            if not _has_prose(remark, symbols):
                text = f"{quote(remark.strip())} was read as a comment, and left out."
                notes.append(Problem("read-as", text, number))
            return line[: opening.start()]
    return line


def _is_comment(line: str, symbols: set[str]) -> bool:
    """Where `#` is a symbol, `#0*#` is a regex, but `## 0` and `# even zeros` are comments."""
    opening = _COMMENT.match(line)
    if not opening:
        return False
    return opening["sign"][0] not in symbols or line.startswith("## ") or _has_prose(line, symbols)


def _has_prose(text: str, symbols: Set[str]) -> bool:
    words = _WORD.findall(text)
    return any(not set(word) <= symbols and not word.startswith("eps") for word in words)
