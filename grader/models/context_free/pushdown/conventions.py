"""Books differ in what a PDA's stack starts with, and in how it accepts."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from grader.models.context_free.pushdown.show import MODES
from grader.theory.context_free.pushdown import PDA
from grader.wording import quote

_MOST_BOTTOMS = 4


def other_conventions(pda: PDA) -> Iterator[tuple[PDA, str]]:
    """Yield the PDA as another book would run it, and what to say if that makes it right."""
    popped = list(dict.fromkeys(move.pop[-1] for move in pda.moves if move.pop))
    here = "its stack starts empty"
    if pda.bottom:  # as in JFLAP, where it is `Z` whichever symbol the student had in mind
        here = f"its stack starts as {quote(' '.join(pda.bottom))}"
        if pda.bottom[-1] in popped:
            popped = []
    for symbol in popped[:_MOST_BOTTOMS]:
        text = _would_be_right(f"started with {quote(symbol)} on its stack", here)
        yield replace(pda, bottom=(symbol,)), text
    for mode, name in MODES.items():
        if mode != pda.accept_by:
            text = _would_be_right(f"accepted by {name}", f"it accepts by {MODES[pda.accept_by]}")
            yield replace(pda, accept_by=mode), text


def _would_be_right(elsewhere: str, here: str) -> str:
    return f"Your PDA would be right if it {elsewhere}. Here {here}."
