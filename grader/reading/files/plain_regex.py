"""A regular expression in a text file."""

from __future__ import annotations

import re
from itertools import pairwise

from grader.errors import Problem, fault
from grader.reading.documents import Expression
from grader.theory.words import Alphabet

_COMMENT = re.compile(r"\s*(?:#|//|%|```)")
_NAMED = re.compile(r"\s*\$?(?:[A-Za-z][\w {}]{0,20}|L\(\w+\))\s*([=:])")
_BLANK_KEY = re.compile(r"\s*(?:\w+|'[^']*'):\s*(?:\[\])?\s*(?:#.*)?")
_REMARK = re.compile(r" (?:#|//|%).*")
_LATEX_FRAME = re.compile(r"\A.*?\\begin\{document\}|\\(?:begin|end)\{\w+\*?\}", re.DOTALL)
_QUOTES = ('""', "''", "“”", "‘’", "//")
_CONTINUES = tuple("+|∪∨·∘(")


def content_lines(text: str, alphabet: Alphabet | None) -> list[tuple[int, str]]:
    """Return the numbered lines that are neither empty nor comments.

    Where a comment's sign is a symbol, a comment opens with `## ` or holds an English word.
    """
    symbols = set("".join(alphabet or ()))

    def is_comment(line: str) -> bool:
        match = _COMMENT.match(line)
        if not match or match[0].strip()[0] not in symbols or line.startswith("## "):
            return bool(match)
        words = re.findall(r"(?<= )[A-Za-z]{3,}\b", line)
        return any(not symbols.issuperset(word) and not word.startswith("eps") for word in words)

    lines = enumerate(text.split("\n"), 1)
    return [(number, line) for number, line in lines if line.strip() and not is_comment(line)]


def is_untouched(text: str, alphabet: Alphabet | None) -> bool:
    """Whether this is a starter file: comments, and keys that are still to be filled in."""
    lines = content_lines(text, alphabet)
    return bool(text.strip()) and all(_BLANK_KEY.fullmatch(line) for _, line in lines)


def read_plain(text: str, alphabet: Alphabet | None) -> Expression:
    if "\\begin{" in text:  # a LaTeX document, or a displayed formula
        text = _LATEX_FRAME.sub(lambda match: "\n" * match[0].count("\n"), text)
    lines = content_lines(text, alphabet)
    if not {"#", "%", "/"} & set(alphabet or "#"):
        lines = [(number, _REMARK.sub("", line)) for number, line in lines]
    if not lines:
        raise fault("empty", "There is no answer in this file.", 1)
    first, joined = lines[0][0], "".join(line.strip() for _, line in lines)
    symbols = alphabet or ()
    if (named := _NAMED.match(joined)) and named[1] not in symbols:
        joined = joined[named.end() :].strip()
    if len(joined) > 1 and joined[0] + joined[-1] in _QUOTES and joined[0] not in symbols:
        joined = joined[1:-1]
    notes = []
    for (_, before), (number, after) in pairwise(lines):
        if not (before.rstrip().endswith(_CONTINUES) or after.lstrip().startswith(_CONTINUES[:-1])):
            notes = [Problem("read-as", "The lines were read as one expression.", number)]
    return Expression(joined, first, notes=tuple(notes))
