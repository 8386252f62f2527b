"""Conditions on which symbol stands where, as in "the third symbol from the end is 1"."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from grader.models.regular.conditions.condition import (
    MOST_OTHER_SYMBOLS,
    Condition,
    Neighbour,
    conjugate,
)
from grader.theory.regular import closure_properties
from grader.theory.regular.conversions import to_nfa
from grader.theory.regular.machines import DFA, Regular
from grader.theory.regular.structure import trim
from grader.theory.search import build_dfa
from grader.theory.words import Word
from grader.wording import counted, quote, series

_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth")
_SATISFIED, _FAILED = 0, -1
"""The states that are never left. Any other state says how far ahead the next test is."""


@dataclass(frozen=True, eq=False)
class At(Condition):
    """The word has one of the symbols at a position. 1 is the first, and -1 the last."""

    position: int
    symbols: tuple[str, ...]
    every: int | None = None
    """With 2, position 1 stands for 1, 3, 5, … and -1 for -1, -3, -5, … None of them need exist."""

    @property
    def from_the_end(self) -> bool:
        return self.position < 0

    def build(self) -> Regular:
        """For position -n a DFA needs 2ⁿ states, but the reverse of the one for n has about n."""
        forwards = self._counting_from_the_start()
        if self.from_the_end:
            return trim(closure_properties.reverse(to_nfa(forwards)))
        return forwards

    def _counting_from_the_start(self) -> DFA:
        def after(state: int, symbol: str) -> int:
            if state in (_SATISFIED, _FAILED):
                return state
            if state > 1:
                return state - 1
            if symbol not in self.symbols:
                return _FAILED
            return self.every or _SATISFIED

        return build_dfa(
            self.alphabet,
            abs(self.position),
            lambda state: [after(state, symbol) for symbol in self.alphabet],
            lambda state: state != _FAILED if self.every else state == _SATISFIED,
        )

    def describe(self, negated: bool = False, singular: bool = False) -> str:
        wanted = series(map(quote, self.symbols), "or", most=len(self.symbols))
        if not self.every:
            owner = "its" if singular else "their"
            rest = f"{wanted} as {owner} {self._place(abs(self.position))}"
            return conjugate("have", rest, negated, singular)
        if negated:
            rest = f"a symbol other than {wanted} at {self._places('some')}"
        else:
            rest = f"{wanted} at {self._places('every')}"
        return conjugate("have", rest, negated=False, singular=singular)

    def _place(self, distance: int) -> str:
        """Such as "third symbol", "third symbol from the end" or "last symbol"."""
        if not self.from_the_end:
            return f"{ordinal(distance)} symbol"
        return "last symbol" if distance == 1 else f"{ordinal(distance)} symbol from the end"

    def _places(self, quantifier: str) -> str:
        """Such as "every odd position (the first symbol is position 1)"."""
        assert self.every
        first, end = abs(self.position), "last" if self.from_the_end else "first"
        numbering = f"(the {end} symbol is position 1)"
        if (first, self.every) == (1, 1):
            return f"{quantifier} position"
        if self.every == 2 and first <= 2:
            parity = "odd" if first == 1 else "even"
            return f"{quantifier} {parity} position {numbering}"
        listed = ", ".join(str(first + steps * self.every) for steps in range(3))
        return f"{quantifier} position among {listed}, … {numbering}"

    def why(self, word: Word) -> str:
        first = abs(self.position)
        if len(word) < first:
            size = f"has only {counted(len(word), 'symbol')}" if word else "has no symbols"
            if self.every:
                return f"it {size}, so there is no position to check"
            return f"it {size}, so it has no {self._place(first)}"
        in_order = word[::-1] if self.from_the_end else word
        if not self.every:
            return f"its {self._place(first)} is {quote(in_order[first - 1])}"
        for distance in range(first, len(word) + 1, self.every):
            if (symbol := in_order[distance - 1]) not in self.symbols:
                return f"its {self._place(distance)} is {quote(symbol)}"
        return f"it {self.describe(singular=True)}"

    def neighbours(self) -> Iterator[Neighbour]:
        yield Neighbour(replace(self, position=-self.position))
        for position in (self.position + 1, self.position - 1):
            if position != 0:
                yield Neighbour(replace(self, position=position))
        if self.every:
            yield from self._other_steps(self.every)
        if len(self.symbols) == 1:
            for symbol in self.alphabet[:MOST_OTHER_SYMBOLS]:
                yield Neighbour(replace(self, symbols=(symbol,)))
        else:
            for left_out in self.symbols:
                others = tuple(symbol for symbol in self.symbols if symbol != left_out)
                yield Neighbour(replace(self, symbols=others), leaves_part_out=True)
        if not self.every:
            # "The third symbol" is taken for "every third symbol".
            yield Neighbour(replace(self, every=abs(self.position)))

    def _other_steps(self, every: int) -> Iterator[Neighbour]:
        # "Every third position" may begin at 1 or at 3, as one counts from 0 or from 1.
        direction = -1 if self.from_the_end else 1
        for first in (1, every):
            yield Neighbour(replace(self, position=direction * first))
        for step in (every + 1, every - 1):
            if step > 0:
                yield Neighbour(replace(self, every=step))
        yield Neighbour(replace(self, every=None), leaves_part_out=True)


def ordinal(number: int) -> str:
    """Write as in "third", "12th" and "21st"."""
    if number <= len(_ORDINALS):
        return _ORDINALS[number - 1]
    if number % 100 in (11, 12, 13):
        return f"{number}th"
    ending = {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
    return f"{number}{ending}"
