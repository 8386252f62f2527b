"""Guessing which symbols are a Turing machine's own markers, as `X` is in `a → X, R`.

Few files say what the input alphabet is. Two machines for one language are likely to differ on
words that hold their markers, which is of no interest.
"""

from __future__ import annotations

import re

from grader.theory.turing.machines import TuringMachine
from grader.theory.words import Alphabet

# `0` or `b`, but not `x`, `Y` or `$`.
_LOOKS_LIKE_INPUT = re.compile("[0-9a-w]")


def without_markers(machine: TuringMachine) -> Alphabet:
    """A marker is written in the place of another symbol, and does not look like input."""
    written = {move.writes[0] for move in machine.moves if move.writes[0] != move.reads[0]}
    inputs = tuple(
        symbol
        for symbol in machine.alphabet
        if symbol not in written or _LOOKS_LIKE_INPUT.fullmatch(symbol)
    )
    return inputs or machine.alphabet
