"""A regular expression in a text file.

    # Words that end in 01
    R = (0|1)*01

Comments, a name before the regex, quotes around it and a frame of LaTeX are all taken off.
"""

from __future__ import annotations

import re
from itertools import pairwise

from grader.errors import Problem, fault
from grader.reading.comments import content_lines, cut_remark
from grader.reading.documents import Expression
from grader.theory.words import Alphabet

# A name before the regex: `R =`, `Answer:`, `$R_{1} =` or `L(M) =`.
_NAME = re.compile(
    r"\s*(?P<maths>\$*|\\[(\[]) ?(?P<name>[A-Za-z][\w {}]{0,20}|L\(\w+\))\s*(?P<sign>[=:])"
)
# All up to `\begin{document}`, and commands such as `\begin{align*}` and `\end{document}`.
_LATEX_FRAME = re.compile(r"\A.*?\\begin\{document\}|\\(?:begin|end)\{\w+\*?\}", re.DOTALL)

_QUOTE_PAIRS = ('""', "''", "“”", "‘’", "//")
_BINARY_OPERATORS = tuple("+|∪∨·∘")


def read_plain(text: str, alphabet: Alphabet | None) -> Expression:
    if "\\begin{" in text:
        text = _LATEX_FRAME.sub(lambda frame: "\n" * frame[0].count("\n"), text)
    lines = content_lines(text, alphabet)
    if not lines:
        raise fault("empty", "There is no answer in this file.", 1)
    notes: list[Problem] = []
    if alphabet:  # without one, any sign may be a symbol
        symbols = set("".join(alphabet))
        lines = [(number, cut_remark(line, number, symbols, notes)) for number, line in lines]
    first_line, _ = lines[0]
    regex = _without_name_and_quotes("".join(line.strip() for _, line in lines), alphabet or ())
    return Expression(regex, first_line, notes=(*notes, *_note_on_joining(lines)))


def _without_name_and_quotes(text: str, alphabet: Alphabet) -> str:
    name = _NAME.match(text)
    if name and name["sign"] not in alphabet:
        # In `ab=a` over a and b, the `=` is a stray sign in the regex, and `ab` is no name.
        is_spaced = text.startswith(" ", name.end())
        if is_spaced or not set(name["name"]) <= set(alphabet):
            text = name["maths"] + text[name.end() :].strip()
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
