"""Languages in set-builder form, such as { aⁿbᵐ : n ≤ m } or { wwᴿ }.

Such a language need not be context-free. Its `Template` is a row of parts (here aⁿ and bᵐ) with a
condition. Words of one length are found by backtracking: go through the parts from left to right,
try every value of each new variable that still fits, and test the condition at the end. With v
number variables, length n takes about nᵛ tries.

Most conditions count a word's symbols and cannot see their order. So for a word variable the search
tries aab alone, and that answers for aba and baa too. The other orders are filled in afterwards.
A condition that compares words, as w = wᴿ does, is tested only then, on each order.

Words are strings, as in enumeration.py.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from itertools import combinations_with_replacement, product
from math import factorial, prod
from random import Random

from grader.theory.budget import Budget
from grader.theory.randomness import pick
from grader.theory.words import Alphabet

Values = dict[str, int | str]
"""A number for each number variable, and a word for each word variable."""
WHOLE_WORD = ""
"""The name under which a condition finds the whole word among the values."""
_STEPS_PER_PART = 3
_SYMBOLS_PER_STEP = 200


class Undefined(ArithmeticError):
    """A formula has no whole value here."""


class TooLarge(Undefined):
    """A value is too large to work out, or a word too long to build."""


@dataclass(frozen=True)
class Operation:
    """A sign with its operands. So `2n` is the sign `*` with the operands 2 and "n"."""

    sign: str
    operands: tuple[Term, ...]


@dataclass(frozen=True)
class Measure:
    """How often a symbol occurs in a word variable. With no symbol, it is the word's length."""

    word: str
    symbol: str | None = None


@dataclass(frozen=True)
class WordEquality:
    """Says that two words are equal, as in u = vᴿ. Each part is a symbol or a word variable."""

    left: tuple[Part, ...]
    right: tuple[Part, ...]


Term = int | str | Measure | WordEquality | Operation
"""A formula's syntax tree. Text is the name of a number variable."""


def leaves(term: Term) -> list[Term]:
    """Return the numbers, variables, measures and word equalities of a formula."""
    if isinstance(term, Operation):
        return [leaf for operand in term.operands for leaf in leaves(operand)]
    return [term]


def with_leaves(term: Term, replacement: Callable[[Term], Term]) -> Term:
    """Return the formula with each of its `leaves` replaced."""
    if isinstance(term, Operation):
        return Operation(term.sign, tuple(with_leaves(part, replacement) for part in term.operands))
    return replacement(term)


@dataclass(frozen=True)
class Formula:
    """An exponent or a condition, with the number variables and word variables that it uses."""

    text: str
    tree: Term
    value: Callable[[Values], int] = field(compare=False)
    numbers: tuple[str, ...] = ()
    words: tuple[str, ...] = ()


@dataclass(frozen=True)
class Part:
    """Some symbols, a word variable or a group of parts; perhaps reversed, and perhaps to a power.

    So (ab)ⁿ is a group of two parts with the power n, and wᴿ is the variable w, mirrored.
    """

    symbols: str = ""
    variable: str | None = None
    group: tuple[Part, ...] = ()
    power: Formula | None = None
    mirrored: bool = False

    @cached_property
    def numbers(self) -> tuple[str, ...]:
        """The number variables in its exponents, each once."""
        names = [name for part in self.group for name in part.numbers]
        if self.power:
            names += self.power.numbers
        return tuple(dict.fromkeys(names))

    @property
    def measured(self) -> bool:
        """Whether an exponent counts symbols, as in `a^{|w|}`."""
        if self.power and self.power.words:
            return True
        return any(part.measured for part in self.group)

    def spelt(self, values: Values, longest: int) -> str:
        """Return the word that the part stands for, given its variables' values.

        Raises Undefined for a negative power, and TooLarge for more than `longest` symbols.
        """
        base = str(values[self.variable]) if self.variable else self.symbols
        if not self.power and not self.group and len(base) <= longest:  # such as a, w or wᴿ
            return base[::-1] if self.mirrored else base
        times = self.power.value(values) if self.power else 1
        if times < 0:
            raise Undefined
        if times > 0 and self.group:
            base += "".join(part.spelt(values, longest) for part in self.group)
        if len(base) * times > longest:
            raise TooLarge
        if not base:
            return ""  # Python refuses to multiply even an empty string by a huge number
        return (base[::-1] if self.mirrored else base) * times


def all_parts(parts: tuple[Part, ...]) -> list[Part]:
    """Return the parts, with those inside brackets."""
    return [inner for part in parts for inner in (part, *all_parts(part.group))]


@lru_cache(maxsize=4096)
def _arrangements(letters: str) -> tuple[str, ...]:
    """Return each different order of some letters: for aab, those are aab, aba and baa."""
    if len(set(letters)) < 2:
        return (letters,)
    return tuple(
        first + rest
        for first in dict.fromkeys(letters)
        for rest in _arrangements(letters.replace(first, "", 1))
    )


@dataclass(frozen=True)
class Template:
    """The words that the parts spell, for all values of the variables that meet the condition.

    The search relies on two things. No exponent shrinks as a variable grows, and the condition
    sees the order of a word's symbols only through its `equalities`.
    """

    alphabet: Alphabet
    parts: tuple[Part, ...]
    condition: Formula | None
    over: str
    """The symbols that word variables range over."""
    slack: int = 0
    """How far a variable may exceed the length of the word, as in aⁿ⁻²."""

    @property
    def is_one_word(self) -> bool:
        """Whether the pattern is just a word variable, so that the condition says it all."""
        return len(self.parts) == 1 and bool(self.parts[0].variable) and not self.parts[0].power

    @cached_property
    def equalities(self) -> list[WordEquality]:
        """The comparisons of words in the condition, each once."""
        found = leaves(self.condition.tree) if self.condition else []
        return list(dict.fromkeys(leaf for leaf in found if isinstance(leaf, WordEquality)))

    def _spellings(
        self, part: Part, options: list[Values], room: int, largest: int, budget: Budget
    ) -> Iterator[tuple[Values, str]]:
        """Yield each way to give the part's new number variables values, with what it then spells.

        The `options` all set the same variables. No value is above `largest`, and no spelling is
        longer than `room`.
        """
        steps = _STEPS_PER_PART + room // _SYMBOLS_PER_STEP
        unset = [name for name in part.numbers if options and name not in options[0]]
        for values in options:
            choices: Iterable[Values] = [values]
            if unset:
                choices = ({**values, unset[0]: number} for number in range(largest + 1))
            for chosen in choices:
                budget.spend(steps)
                if len(unset) > 1:
                    yield from self._spellings(part, [chosen], room, largest, budget)
                    continue
                try:
                    yield chosen, part.spelt(chosen, room)
                except TooLarge:
                    break  # a larger number would only spell more
                except Undefined:
                    continue

    def _word_choices(self, place: int, room: int, unread: str | None) -> list[str]:
        """Return the values to try for the new word variable of the part at `place`.

        When a word is being matched, they are the prefixes of what is `unread` of it. Otherwise
        there is one for each count of the symbols.
        """
        part = self.parts[place]
        must_fill_the_room = place == len(self.parts) - 1 and not part.power
        sizes = [room] if must_fill_the_room else range(room + 1)
        if unread is None:
            return [
                "".join(letters)
                for size in sizes
                for letters in combinations_with_replacement(self.over, size)
            ]
        usable = len(unread) - len(unread.lstrip(self.over))  # up to a symbol that is out of range
        prefixes = [unread[:size] for size in sizes if size <= usable]
        return [prefix[::-1] for prefix in prefixes] if part.mirrored else prefixes

    def solutions(self, length: int, word: str | None, budget: Budget) -> Iterator[Values]:
        """Yield the values that meet the condition and spell `word`, which has this length.

        If `word` is None, any word of the length will do, and each word variable comes with its
        symbols in order. A condition with `equalities` cannot be tested on those, so it is left
        for the caller to test on each order.
        """
        largest = length + self.slack
        is_left_to_caller = word is None and bool(self.equalities)
        # An entry is the place of the next part, what the earlier ones spell, and their values.
        stack: list[tuple[int, str, Values]] = [(0, "", {})]
        while stack:
            place, text, values = stack.pop()
            if place == len(self.parts):
                if len(text) == length and (
                    is_left_to_caller or self.meets_condition(values, text)
                ):
                    yield values
                continue
            part, room = self.parts[place], length - len(text)
            options = [values]
            if part.variable and part.variable not in values:
                unread = None if word is None else word[len(text) :]
                choices = self._word_choices(place, room, unread)
                options = [{**values, part.variable: choice} for choice in choices]
            if word is not None and part.symbols:  # a repeated symbol cannot go past its run
                room -= len(word[len(text) :].lstrip(part.symbols))
            # What the last part spells must end the word.
            shortest = length - len(text) if place == len(self.parts) - 1 else 0
            for chosen, spelling in self._spellings(part, options, room, largest, budget):
                if len(spelling) >= shortest and (
                    word is None or word.startswith(spelling, len(text))
                ):
                    stack.append((place + 1, text + spelling, chosen))

    def meets_condition(self, values: Values, word: str) -> bool:
        """Whether the condition holds of these values, which spell `word`."""
        values = {**values, WHOLE_WORD: word}
        try:
            return self.condition is None or bool(self.condition.value(values))
        except Undefined:
            return False

    def spelt(self, values: Values, length: int) -> str:
        """Return the word for these values. Raises Undefined, as a part does."""
        return "".join([part.spelt(values, length) for part in self.parts])

    def holds(self, word: str, budget: Budget) -> bool:
        """Whether the word is in the language."""
        if self.is_one_word and not self.parts[0].mirrored:  # there is nothing to search for
            budget.spend(_STEPS_PER_PART + len(word) // _SYMBOLS_PER_STEP)
            values: Values = {str(self.parts[0].variable): word}
            return not word.strip(self.over) and self.meets_condition(values, word)
        return next(self.solutions(len(word), word, budget), None) is not None

    def words(self, length: int, budget: Budget) -> frozenset[str]:
        """Return all the words of this length."""
        found = set()
        for values in self.solutions(length, None, budget):
            word_values = {name: value for name, value in values.items() if isinstance(value, str)}
            for letters in word_values.values():
                budget.spend(_count_arrangements(letters))  # before the memory is taken
            for arranged in product(*map(_arrangements, word_values.values())):
                budget.spend(_STEPS_PER_PART * len(self.parts))
                chosen = values | dict(zip(word_values, arranged))
                word = self.spelt(chosen, length)
                if not self.equalities or self.meets_condition(chosen, word):
                    found.add(word)
        return frozenset(found)

    def sample(self, length: int, rng: Random, budget: Budget) -> str | None:
        """Return a random word of this length, or None if there is none or the one tried fails."""
        solutions = list(self.solutions(length, None, budget))
        if not solutions:
            return None
        values = dict(pick(rng, solutions))
        for name, value in values.items():
            if isinstance(value, str):
                shuffled = sorted(value, key=lambda _: rng.random())
                values[name] = "".join(shuffled)
        word = self.spelt(values, length)
        return word if self.meets_condition(values, word) else None


def _count_arrangements(letters: str) -> int:
    """Return how many `_arrangements` there are, which is a multinomial coefficient."""
    repeats = prod(factorial(letters.count(letter)) for letter in set(letters))
    return factorial(len(letters)) // repeats
