"""Conditions on the symbols that a word holds."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from grader.models.regular.conditions.condition import Condition, Neighbour, conjugate
from grader.models.regular.conditions.counts import Bounds, Occurrences
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.regular import closure_properties
from grader.theory.regular.conversions import to_nfa
from grader.theory.regular.machines import Regular
from grader.theory.search import build_dfa
from grader.theory.words import Word
from grader.wording import quote, series, spell

Place = Literal["starts_with", "ends_with", "contains"]
_VERBS: dict[Place, tuple[str, str]] = {
    "contains": ("contain", ""),
    "ends_with": ("end", "in"),
    "starts_with": ("start", "with"),
}


@dataclass(frozen=True, eq=False)
class Words(Condition):
    words: tuple[Word, ...]

    def build(self) -> Regular:
        return closure_properties.finite(self.alphabet, self.words)

    def describe(self, negated: bool = False, singular: bool = False) -> str:
        listed = [quote(spell(word, self.alphabet)) for word in self.words]
        rest = series(listed, "or", most=len(listed)) or "in the empty set"
        return conjugate("be", rest, negated, singular)

    def why(self, word: Word) -> str:
        return f"it is {'' if word in self.words else 'not '}one of the listed words"


class NamedWords(Words):
    """Words that a description lists, and so are no secret."""

    def why(self, word: Word) -> str:
        return f"it {self.describe(negated=word not in self.words, singular=True)}"


@dataclass(frozen=True, eq=False)
class Affix(Condition):
    place: Place
    word: Word

    def build(self) -> Regular:
        anything = to_nfa(closure_properties.constant(self.alphabet, True))
        before = [] if self.place == "starts_with" else [anything]
        after = [] if self.place == "ends_with" else [anything]
        return closure_properties.concat(
            [*before, closure_properties.finite(self.alphabet, [self.word]), *after]
        )

    @property
    def quoted(self) -> str:
        return quote(spell(self.word, self.alphabet))

    def verb(self, singular: bool, negated: bool = False) -> str:
        """Such as "ends in", or "do not contain"."""
        return conjugate(*_VERBS[self.place], negated, singular).strip()

    def describe(self, negated: bool = False, singular: bool = False) -> str:
        return f"{self.verb(singular, negated)} {self.quoted}"

    def neighbours(self) -> Iterator[Neighbour]:
        for place in _VERBS:
            yield Neighbour(replace(self, place=place))
        yield Neighbour(replace(self, word=self.word[::-1]))
        if self.place == "contains" and self.word:
            yield Neighbour(Occurrences(self.alphabet, Bounds(1, 1), (self.word,)))
        yield Neighbour(Words(self.alphabet, (self.word,)), leaves_part_out=True)


@dataclass(frozen=True, eq=False)
class Divisible(Condition):
    """Words as numbers, the most significant digit first. The empty word is 0."""

    divisor: int

    @property
    def digits(self) -> list[int]:
        """Digits have their own values in any order; other symbols count by their places."""
        names = "0123456789abcdefghijklmnopqrstuvwxyz"[: len(self.alphabet)]
        symbols = [symbol.lower() for symbol in self.alphabet]
        if sorted(symbols) == list(names):
            return [names.index(symbol) for symbol in symbols]
        return list(range(len(symbols)))

    def build(self) -> Regular:
        base, digits = len(self.alphabet), self.digits
        return build_dfa(
            self.alphabet,
            0,
            lambda rest: [(rest * base + digit) % self.divisor for digit in digits],
            lambda rest: rest == 0,
            Budget(SEARCH_STEPS),
        )

    def _base(self) -> str:
        return {2: "binary", 10: "decimal"}.get(len(self.alphabet), f"base {len(self.alphabet)}")

    def describe(self, negated: bool = False, singular: bool = False) -> str:
        rest = f"a multiple of {self.divisor} in {self._base()} (the empty word counts as 0)"
        return conjugate("write", rest, negated, singular)

    def why(self, word: Word) -> str | None:
        if len(word) > 100:
            return super().why(word)
        value, digits = 0, dict(zip(self.alphabet, self.digits))
        for symbol in word:
            value = value * len(digits) + digits[symbol]
        verdict = "not a multiple" if value % self.divisor else "a multiple"
        return f"in {self._base()} it is {value}, which is {verdict} of {self.divisor}"
