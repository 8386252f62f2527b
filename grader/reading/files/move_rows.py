"""Telling a row that holds a machine's move, such as `δ(q, a) = p`, from any other."""

from __future__ import annotations

import re

from grader.reading.markup.lines import numbered_rows
from grader.reading.notation.plain_maths import plain_maths

_PART = r"(?:[^\s,(){}\[\]]{1,20}|\{[^{}]{0,99}\}|\[[^\[\]]{0,99}\]|\([^()]{1,40}\)|[()])"
_PLACE = rf"\( ?{_PART} ?, ?{_PART}(?: ?, ?{_PART})? ?\)"  # `(q, a)` or `(p, a, X)`
_MOVE = re.compile(
    rf"{_PLACE} ?(?:=|-+>|[→↦⟶⟼∋]|\\(?:to|mapsto|(?:long)?rightarrow))"  # `(q, a) = p`
    rf"|\( ?{_PLACE} ?, ?\("  # `((p, a, X), (q, Y))`
    rf"|^\W{{0,9}}(?:[δΔ]\W{{1,9}})?\( ?{_PART} ?, ?{_PART} ?, ?{_PART} ?\)(?: ?[,;.}}]|$)"
    r"|\w ?--? ?[^\s>-]{1,20} ?--?> ?\w|\\xrightarrow"  # `q --a--> p`
)
_LONGEST_LOOKED_AT = 500


def is_move_row(row: str) -> bool:
    return bool(_MOVE.search(plain_maths(row[:_LONGEST_LOOKED_AT])))


def looks_like_moves(text: str) -> bool:
    return any(is_move_row(row) for _, row in numbered_rows(text))
