"""A regular expression in a text file.

    # Words that end in 01
    R = (0|1)*01

Comments, a name before the regex, quotes around it and a frame of LaTeX are all taken off.
"""

from __future__ import annotations

import re
from itertools import pairwise

from grader.errors import Problem, fault
from grader.reading.documents import Expression
from grader.theory.words import Alphabet

# The opening of a comment line: `#`, `//` or `%`. Markdown's code fence counts as one.
_COMMENT = re.compile(r"\s*(?P<sign>#|//|%|```)")
# A comment after the regex: the ` # even` of `(00)* # even`.
_REMARK = re.compile(r" (?:#|//|%).*")
# Three letters or more after a space: the `even` of `# even`.
_WORD = re.compile(r"(?<= )[A-Za-z]{3,}\b")
# A name before the regex: `R =`, `Answer:`, `$R_{1} =` or `L(M) =`.
_NAME = re.compile(r"\s*\$?(?:[A-Za-z][\w {}]{0,20}|L\(\w+\))\s*(?P<sign>[=:])")
# A key that is still to be filled in: `start:`, or `accept: []  # a list`.
_BLANK_KEY = re.compile(r"\s*(?:\w+|'[^']*'):\s*(?:\[\])?\s*(?:#.*)?")
# All up to `\begin{document}`, and commands such as `\begin{align*}` and `\end{document}`.
_LATEX_FRAME = re.compile(r"\A.*?\\begin\{document\}|\\(?:begin|end)\{\w+\*?\}", re.DOTALL)

_QUOTE_PAIRS = ('""', "''", "“”", "‘’", "//")
_BINARY_OPERATORS = tuple("+|∪∨·∘")


def content_lines(text: str, alphabet: Alphabet | None) -> list[tuple[int, str]]:
    """Return the numbered lines that are neither empty nor comments."""
    symbols = set("".join(alphabet or ()))
    return [
        (number, line)
        for number, line in enumerate(text.split("\n"), 1)
        if line.strip() and not _is_comment(line, symbols)
    ]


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


def is_untouched(text: str, alphabet: Alphabet | None) -> bool:
    """Whether this is a starter file: comments, and keys that are still to be filled in."""
    lines = content_lines(text, alphabet)
    return bool(text.strip()) and all(_BLANK_KEY.fullmatch(line) for _, line in lines)


def read_plain(text: str, alphabet: Alphabet | None) -> Expression:
    if "\\begin{" in text:
        text = _LATEX_FRAME.sub(lambda frame: "\n" * frame[0].count("\n"), text)
    lines = content_lines(text, alphabet)
    if not lines:
        raise fault("empty", "There is no answer in this file.", 1)
    # A remark is known as one only if the alphabet is known, and has none of its signs.
    if alphabet and {"#", "%", "/"}.isdisjoint(alphabet):
        lines = [(number, _REMARK.sub("", line)) for number, line in lines]
    first_line, _ = lines[0]
    regex = _without_name_and_quotes("".join(line.strip() for _, line in lines), alphabet or ())
    return Expression(regex, first_line, notes=_note_on_joining(lines))


def _without_name_and_quotes(text: str, alphabet: Alphabet) -> str:
    name = _NAME.match(text)
    if name and name["sign"] not in alphabet:
        text = text[name.end() :].strip()
    if len(text) > 1 and text[0] + text[-1] in _QUOTE_PAIRS and text[0] not in alphabet:
        text = text[1:-1]
    return text


def _note_on_joining(lines: list[tuple[int, str]]) -> tuple[Problem, ...]:
    """Say that the lines were joined, unless an operator at each break shows that to be meant."""
    unexplained_breaks = []
    for (_, before), (number, after) in pairwise(lines):
        left_open = before.rstrip().endswith((*_BINARY_OPERATORS, "("))
        if not left_open and not after.lstrip().startswith(_BINARY_OPERATORS):
            unexplained_breaks.append(number)
    if not unexplained_breaks:
        return ()
    return (Problem("read-as", "The lines were read as one expression.", unexplained_breaks[-1]),)
