"""Telling comments, and starter files that hold nothing else, from an answer."""

from __future__ import annotations

import re

from grader.theory.words import Alphabet

_COMMENT = re.compile(r"\s*(?P<sign>#|//|%|```)")  # the opening of `# note` or `% note`
_WORD = re.compile(r"(?<= )[A-Za-z]{3,}\b")  # the `even` of `# even zeros`
_BLANK_KEY = re.compile(r"\s*(?:\w+|'[^']*'):\s*(?:\[\])?\s*(?:#.*)?")  # `start:` or `accept: []`


def content_lines(text: str, alphabet: Alphabet | None) -> list[tuple[int, str]]:
    """Return the numbered lines that are neither empty nor comments."""
    symbols = set("".join(alphabet or ()))
    return [
        (number, line)
        for number, line in enumerate(text.split("\n"), 1)
        if line.strip() and not _is_comment(line, symbols)
    ]


def is_untouched(text: str, alphabet: Alphabet | None) -> bool:
    """Whether this is a starter file: comments, and keys that are still to be filled in."""
    lines = content_lines(text, alphabet)
    return bool(text.strip()) and all(_BLANK_KEY.fullmatch(line) for _, line in lines)


def _is_comment(line: str, symbols: set[str]) -> bool:
    """Where `#` is a symbol, `#0*#` is a regex, but `## 0` and `# even zeros` are comments."""
    opening = _COMMENT.match(line)
    if not opening:
        return False
    if opening["sign"][0] not in symbols or line.startswith("## "):
        return True
    return any(
        not symbols.issuperset(word) and not word.startswith("eps") for word in _WORD.findall(line)
    )
