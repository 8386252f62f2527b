"""One cell of a CYK table as it was written: `{A,B}`, `A, B`, `AB`, `∅`, `-` or nothing."""

from __future__ import annotations

import re
from typing import NamedTuple

from grader.reading.notation.arrows import ARROW
from grader.reading.notation.signs import SIGNS, plain_symbols
from grader.theory.context_free.cyk_table import Stretch, stretches
from grader.theory.context_free.grammars import Grammar
from grader.theory.search import grouped
from grader.theory.words import Word

_EMPTY_MARKS = frozenset(["", "empty", "none", "null", "nil", "na", "--", "---", *"-–—−./×~"])
_MARKS_THAT_MAY_BE_LABELS = frozenset(["0", "x"])
"""These say "empty" inside the triangle, but may also head a row or a column."""
# Why a variable is in its cell: the `(AB)` of `S (AB)`, or the `-> AB` of `S -> AB`.
_REASON = re.compile(rf"(?<=[\w'}}]) ?(?:\([^()]{{1,40}}\)|{ARROW}[^,;{{}}]{{1,40}})")
_PUNCTUATION = re.compile(r"[\s,;/{}\[\]()\"*]|\.$")
_CAPITAL_IN_BRACES = re.compile(r"\{\s*[A-Z]")
_LONGEST_CELL, _LONGEST_EMPTY_MARK = 2_000, 10


class Cell(NamedTuple):
    text: str
    line: int | None
    variables: frozenset[int] = frozenset()
    is_label: bool = False
    """Whether it is something other than a set of the grammar's variables, such as `length 2`."""

    @property
    def is_blank(self) -> bool:
        return not self.text

    @property
    def is_set(self) -> bool:
        return not (self.is_blank or self.is_label)

    @property
    def is_filled(self) -> bool:
        """Whether it must be a cell of the triangle: `A`, or `{Q}` though there is no such `Q`."""
        if self.is_label:
            return bool(_CAPITAL_IN_BRACES.match(self.text))
        return bool(self.variables)

    @property
    def is_garbled(self) -> bool:
        """Whether it is wrong in any cell of the triangle."""
        return self.is_label and self.text not in _MARKS_THAT_MAY_BE_LABELS


def _squeezed(name: str) -> str:
    """Return what `S_1`, `S_{1}` and `S₁` have in common."""
    return plain_symbols(name).replace("_", "").replace("′", "'")


class CellReader:
    def __init__(self, grammar: Grammar, word: Word) -> None:
        self._stretches = grouped(
            ("".join(word[one.start : one.end]), one) for one in stretches(len(word))
        )
        self._numbers = {_squeezed(name): place for place, name in enumerate(grammar.variables)}
        longest_first = sorted(self._numbers, key=len, reverse=True)
        self._variable = re.compile("|".join(map(re.escape, longest_first)))

    def stretches_spelt(self, text: str) -> list[Stretch]:
        """Return the places at which the text stands in the word."""
        return self._stretches.get(text.replace(" ", ""), [])

    def is_variable(self, text: str) -> bool:
        return _squeezed(text) in self._numbers

    def read(self, written: str, line: int | None) -> Cell:
        text = written.strip()[:_LONGEST_CELL]
        plain = _REASON.sub("", _squeezed(text))
        variables = frozenset(self._numbers[name] for name in self._variable.findall(plain))
        rest = _PUNCTUATION.sub("", self._variable.sub("", plain))
        if variables and not rest:
            return Cell(text, line, variables)
        inside = _PUNCTUATION.sub("", plain)
        says_empty = inside.lower() in _EMPTY_MARKS or SIGNS.get(inside) == "∅"
        if says_empty and len(plain) <= _LONGEST_EMPTY_MARK:
            return Cell(text, line)
        # The `S` of `{S, Q}` was meant as a variable, but not that of `Start`.
        is_in_a_word = re.search("[a-z]{2}", rest)
        return Cell(text, line, frozenset() if is_in_a_word else variables, is_label=True)
