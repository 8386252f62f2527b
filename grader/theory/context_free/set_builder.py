"""Languages in set-builder form, such as aⁿbᵐ with n ≤ m. Words are as in generating.py."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import combinations_with_replacement, product
from math import factorial, prod
from random import Random

from grader.theory.budget import Budget
from grader.theory.context_free.enumeration import pick
from grader.theory.words import Alphabet

Values = dict[str, int | str]
"""A number for each exponent's variable, and a word for each word's. The whole word is under ""."""


class Undefined(ArithmeticError):
    """A formula has no whole value here."""


class TooLarge(Undefined):
    pass


@dataclass(frozen=True)
class Formula:
    text: str
    value: Callable[[Values], int] = field(compare=False)
    numbers: tuple[str, ...] = ()
    words: tuple[str, ...] = ()


@dataclass(frozen=True)
class Part:
    """Symbols, a word's variable or a group, to some power."""

    symbols: str = ""
    variable: str | None = None
    group: tuple[Part, ...] = ()
    power: Formula | None = None
    mirrored: bool = False

    @property
    def numbers(self) -> tuple[str, ...]:
        inner = (name for part in self.group for name in part.numbers)
        return tuple(dict.fromkeys([*inner, *(self.power.numbers if self.power else ())]))

    @property
    def measured(self) -> bool:
        """Whether an exponent counts symbols, as in `a^{|w|}`."""
        return bool(self.power and self.power.words) or any(part.measured for part in self.group)

    def spelt(self, values: Values, longest: int) -> str:
        """Raises TooLarge rather than build more than `longest` symbols."""
        base = str(values[self.variable]) if self.variable else self.symbols
        times = self.power.value(values) if self.power else 1
        if times < 0:
            raise Undefined
        base += "".join(part.spelt(values, longest) for part in self.group if times)
        if len(base) * times > longest:
            raise TooLarge
        return (base[::-1] if self.mirrored else base) * (times if base else 0)


@lru_cache(maxsize=4096)
def _arrangements(letters: str) -> tuple[str, ...]:
    """Return every order of some sorted letters."""
    if len(set(letters)) < 2:
        return (letters,)
    return tuple(
        c + rest
        for c in dict.fromkeys(letters)
        for rest in _arrangements(letters.replace(c, "", 1))
    )


@dataclass(frozen=True)
class Template:
    """No exponent shrinks as a variable grows, and a condition sees only the counts of a word."""

    alphabet: Alphabet
    parts: tuple[Part, ...]
    condition: Formula | None
    over: str
    """The symbols that the words' variables range over."""
    slack: int = 0
    """How far a variable may exceed the length of the word, as in aⁿ⁻²."""

    def _numbers(
        self, part: Part, values: Values, room: int, most: int, budget: Budget
    ) -> Iterator[tuple[Values, str]]:
        """Yield each way to give the part's new variables numbers, with what it then spells."""
        name, *others = [name for name in part.numbers if name not in values] or [""]
        for number in range(most + 1 if name else 1):
            chosen = {**values, name: number} if name else values
            budget.spend(3 + room // 200)
            if others:
                yield from self._numbers(part, chosen, room, most, budget)
                continue
            try:
                yield chosen, part.spelt(chosen, room)
            except TooLarge:
                return
            except Undefined:
                continue

    def _solutions(self, length: int, word: str | None, budget: Budget) -> Iterator[Values]:
        """Yield the values that spell `word`; or any word of this length, with sorted words for the
        variables."""
        stack: list[tuple[int, str, Values]] = [(0, "", {})]
        while stack:
            place, text, values = stack.pop()
            if place == len(self.parts):
                if len(text) == length and self._holds({**values, "": text}):
                    yield values
                continue
            part, room = self.parts[place], length - len(text)
            options = [values]
            if part.variable and part.variable not in values:
                sizes = (
                    [room] if place == len(self.parts) - 1 and not part.power else range(room + 1)
                )
                if word is None:
                    words = [
                        "".join(c)
                        for n in sizes
                        for c in combinations_with_replacement(self.over, n)
                    ]
                else:
                    starts = (word[len(text) :][:size] for size in sizes)
                    words = [
                        w[::-1] if part.mirrored else w for w in starts if not w.strip(self.over)
                    ]
                options = [{**values, part.variable: choice} for choice in words]
            for option in options:
                for chosen, more in self._numbers(part, option, room, length + self.slack, budget):
                    if word is None or word.startswith(more, len(text)):
                        stack.append((place + 1, text + more, chosen))

    def _holds(self, values: Values) -> bool:
        try:
            return self.condition is None or bool(self.condition.value(values))
        except Undefined:
            return False

    def _spelt(self, values: Values, length: int) -> str:
        return "".join(part.spelt(values, length) for part in self.parts)

    def holds(self, word: str, budget: Budget) -> bool:
        return next(self._solutions(len(word), word, budget), None) is not None

    def words(self, length: int, budget: Budget) -> frozenset[str]:
        found = set()
        for values in self._solutions(length, None, budget):
            names = [name for name, value in values.items() if isinstance(value, str)]
            for name in names:
                budget.spend(_count_arrangements(str(values[name])))
            for choice in product(*(_arrangements(str(values[name])) for name in names)):
                budget.spend(3 * len(self.parts))
                found.add(self._spelt(values | dict(zip(names, choice)), length))
        return frozenset(found)

    def sample(self, length: int, rng: Random, budget: Budget) -> str | None:
        solutions = list(self._solutions(length, None, budget))
        if not solutions:
            return None
        shuffled: Values = {
            name: "".join(sorted(value, key=lambda _: rng.random()))
            if isinstance(value, str)
            else value
            for name, value in pick(rng, solutions).items()
        }
        return self._spelt(shuffled, length)


def _count_arrangements(letters: str) -> int:
    return factorial(len(letters)) // prod(factorial(letters.count(c)) for c in set(letters))
