r"""A tape as students write it in a configuration: `X a _ b`, `Xa[b]⊔` or `▷a\underline{b}`."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

from grader.reading.notation.symbol_commands import SYMBOL_OF_COMMAND
from grader.reading.turing.tape_symbols import BLANK_SIGNS, BOOKS_BLANKS
from grader.theory.turing.machines import BLANK
from grader.theory.words import Word

_INCREMENT = "∆"
"""A Mac's keyboard gives this in place of the Greek letter."""
_BLANK_SIGNS = (*BLANK_SIGNS, *BOOKS_BLANKS, _INCREMENT)
_NO_CELLS = (
    r"ε λ Λ ∅ \epsilon \varepsilon \lambda"  # an empty side
    r" ⊢ ▷ ▹ ⊳"  # the left end, in Kozen and in Lewis and Papadimitriou
    r" … ... \dots \ldots \cdots ^ω ^\omega ^{\omega} ^∞ ^\infty"  # blanks for ever
    r' , "'
)
_HEAD_BRACKETS = {"\\underline{": "}", "\\hat{": "}", "[": "]", "(": ")", "<": ">", "⟨": "⟩"}
_LOW_LINE = "\u0332"
"""Unicode's way to underline the character before it."""


class WrittenTape(NamedTuple):
    cells: Word
    head: int | None
    """The place of the cell that is marked, if one is."""


class TapeReader:
    """A symbol of the machine's is that symbol, even if it is `B`, `#` or a bracket."""

    def __init__(self, symbols: Iterable[str]) -> None:
        self._meanings: dict[str, str | None] = dict.fromkeys(_BLANK_SIGNS, BLANK)
        # In a configuration, ε is an empty side and a space only parts the cells.
        self._meanings |= dict.fromkeys([*_NO_CELLS.split(), " "])
        self._meanings |= {symbol: symbol for symbol in symbols}
        for command, symbol in SYMBOL_OF_COMMAND.items():
            if symbol in self._meanings:
                self._meanings.setdefault(command, self._meanings[symbol])
        cell = "|".join(map(re.escape, sorted(self._meanings, key=len, reverse=True)))
        marked = [
            rf"{re.escape(opening)} *({cell}|) *{re.escape(closing)}"
            for opening, closing in _HEAD_BRACKETS.items()
            if opening not in self._meanings
        ]
        marked += [rf"\\underline *({cell})", f"({cell}){_LOW_LINE}"]
        self._token = re.compile("|".join([*marked, f"(?P<plain>{cell})"]))

    def read(self, text: str) -> WrittenTape | None:
        """Return None if the text is no tape of this machine."""
        cells: list[str] = []
        heads = []
        place = 0
        while place < len(text):
            token = self._token.match(text, place)
            if token is None:
                return None
            place = token.end()
            if token["plain"] is None:
                heads.append(len(cells))
                spelling = "".join(group for group in token.groups() if group)
                cells.append(self._meanings.get(spelling) or BLANK)
            elif (symbol := self._meanings[token["plain"]]) is not None:
                cells.append(symbol)
        if len(heads) > 1:
            return None
        return WrittenTape(tuple(cells), heads[0] if heads else None)
