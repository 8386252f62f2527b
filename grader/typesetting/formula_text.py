"""A formula as text."""

from __future__ import annotations

from grader.reading.notation.plain_maths import plain_maths


def formula_text(latex: str, macros: str) -> str:
    return plain_maths(latex)
