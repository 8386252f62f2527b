r"""Mathematics in one spelling: `\delta(q_{0}, a) = \{q_1\}` is `δ(q0, a) = {q1}`."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterable
from functools import cached_property
from itertools import accumulate

from grader.reading.notation.brackets import group_ends
from grader.reading.notation.signs import plain_symbols
from grader.reading.notation.symbol_commands import SYMBOL_OF_COMMAND, commands_as_characters

_CHARACTERS = SYMBOL_OF_COMMAND | {
    r"\delta": "δ",
    r"\lambda": "λ",
    r"\in": "∈",
    r"\ni": "∋",
    r"\forall": "∀",
    r"\langle": "⟨",
    r"\rangle": "⟩",
    r"\cup": "∪",
    r"\colon": ":",
    r"\coloneqq": "=",
    r"\prime": "'",
    **dict.fromkeys([r"\dots", r"\ldots", r"\cdots", r"\vdots"], "…"),
}
_LOOKALIKES = str.maketrans("∑∆𝛿ẟ∂𝛴𝛤Г（）｛｝，；：＝′∊", "ΣΔδδδΣΓΓ(){},;:='∈")
# The `_{1,2}` of `q_{1,2}`, whose braces must stay to keep the name in one piece.
_LISTED_SUBSCRIPT = re.compile(r"_\{(?:\\\{)?([^{}\\,]{1,20},[^{}\\]{1,60})(?:\\\})?\}")
_RAISED_PRIME = re.compile(r"\^(?:('+)|\{('+)\})")  # `^'` or `^{''}`


def plain_maths(row: str) -> str:
    row = commands_as_characters(row, _CHARACTERS)
    row = _RAISED_PRIME.sub(r"\1\2", _LISTED_SUBSCRIPT.sub(r"{\1}", row))
    return plain_symbols(row.translate(_LOOKALIKES)).replace(":=", "=")


class MathsText:
    """Rows in plain spelling, joined into one text, since a set may run over several rows."""

    def __init__(self, rows: Iterable[tuple[int, str]]) -> None:
        plain = [(line, plain_maths(row)) for line, row in rows if row.strip()]
        self.text = "\n".join(row for _, row in plain)
        self._lines = [line for line, _ in plain]
        self._row_starts = list(accumulate(len(row) + 1 for _, row in plain))

    @cached_property
    def group_ends(self) -> dict[int, int]:
        return group_ends(self.text)

    def line_at(self, place: int) -> int:
        return self._lines[bisect_right(self._row_starts, place)]

    def end_of_row(self, place: int) -> int:
        return self._row_starts[bisect_right(self._row_starts, place)] - 1


def blanked(text: str, spans: Iterable[tuple[int, int]]) -> str:
    """Put spaces from each start to its end. The text keeps its length and its rows."""
    chars = list(text)
    for start, end in set(spans):
        chars[start:end] = re.sub(".", " ", text[start:end])
    return "".join(chars)
