"""Probabilistic automata, in exact fractions."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import cycle, islice, product
from typing import NamedTuple

from grader.errors import BudgetError
from grader.theory.budget import Budget
from grader.theory.comparison import Comparison
from grader.theory.words import Alphabet, Word

Vector = tuple[Fraction, ...]
LONGEST, FURTHEST = 12, 64
"""Words are compared up to the first length, and up to the second while that stays cheap."""
_CHEAP_LEVEL, _LONGEST_REPEAT = 200, 100
"""Languages at a threshold are compared up to this length."""
ZERO, ONE = Fraction(0), Fraction(1)


@dataclass(frozen=True)
class PFA:
    alphabet: Alphabet
    states: tuple[str, ...]
    start: Vector
    matrices: tuple[tuple[Vector, ...], ...]
    """For each symbol, a row for each state."""
    accepting: frozenset[int]
    threshold: Fraction | None = None
    """A word is accepted at or above it."""

    def after(self, vector: Vector, symbol: int, budget: Budget) -> Vector:
        result = [ZERO] * len(vector)
        for mass, row in zip(vector, self.matrices[symbol]):
            if mass:
                budget.spend(len(row) * (5 + mass.denominator.bit_length() // 64))
                for target, chance in enumerate(row):
                    if chance:
                        result[target] += mass * chance
        return tuple(result)

    def weight(self, vector: Vector) -> Fraction:
        return sum((vector[state] for state in self.accepting), ZERO)

    def accepts(self, vector: Vector) -> bool:
        return self.threshold is not None and self.weight(vector) >= self.threshold


def vectors(pfa: PFA, word: Sequence[str], budget: Budget) -> list[Vector]:
    """Return the distribution at the start and after each symbol."""
    found = [pfa.start]
    for symbol in word:
        found.append(pfa.after(found[-1], pfa.alphabet.index(symbol), budget))
    return found


def probability(pfa: PFA, word: Sequence[str], budget: Budget) -> Fraction:
    return pfa.weight(vectors(pfa, word, budget)[-1])


class _Basis:
    """Vectors in echelon form."""

    def __init__(self) -> None:
        self._rows: list[tuple[int, list[Fraction]]] = []

    def add(self, vector: Sequence[Fraction], budget: Budget) -> bool:
        """Return whether the vector lay outside the span."""
        rest = list(vector)
        for pivot, row in self._rows:
            if factor := rest[pivot]:
                budget.spend(len(row) * (5 + factor.denominator.bit_length() // 64))
                rest = [value - factor * other for value, other in zip(rest, row)]
        first = next((place for place, value in enumerate(rest) if value), None)
        if first is not None:
            self._rows.append((first, [value / rest[first] for value in rest]))
        return first is not None


def counterexample(left: PFA, right: PFA, budget: Budget) -> Word | None:
    """Return the shortest and least word whose probabilities differ.

    Tzeng (1992): only words whose pair of vectors is new to the span are extended, and there are
    at most as many of those as states.
    """
    basis = _Basis()
    queue: list[tuple[Word, Vector, Vector]] = [((), left.start, right.start)]
    for word, one, other in queue:
        if left.weight(one) != right.weight(other):
            return word
        if basis.add(one + other, budget):
            for index, symbol in enumerate(left.alphabet):
                queue.append(
                    (
                        (*word, symbol),
                        left.after(one, index, budget),
                        right.after(other, index, budget),
                    )
                )
    return None


def canonical(pfa: PFA, budget: Budget) -> list[tuple[Word, str]]:
    """Return some words with their probabilities, which determine all others and depend on nothing
    else: the rows of a least basis of the Hankel matrix, with their extensions."""
    columns = _Basis()
    suffixes: list[tuple[Word, Vector]] = []
    pending: list[tuple[Word, Vector]] = [
        ((), tuple(ONE if s in pfa.accepting else ZERO for s in range(len(pfa.states))))
    ]
    while pending:
        level: list[tuple[Word, Vector]] = [
            item for item in pending if columns.add(item[1], budget)
        ]
        suffixes += level
        pending = [
            ((symbol, *word), tuple(_dot(row, vector, budget) for row in matrix))
            for symbol, matrix in zip(pfa.alphabet, pfa.matrices)
            for word, vector in level
        ]
    rows = _Basis()
    table: list[tuple[Word, list[Fraction]]] = []
    queue: list[tuple[Word, Vector]] = [((), pfa.start)]
    for word, vector in queue:
        table.append((word, [_dot(vector, column, budget) for _, column in suffixes]))
        if rows.add(table[-1][1], budget):
            queue += (
                ((*word, s), pfa.after(vector, n, budget)) for n, s in enumerate(pfa.alphabet)
            )
    needed = _Basis()
    kept = [n for n in range(len(suffixes)) if needed.add([row[n] for _, row in table], budget)]
    return [((*word, "", *suffixes[n][0]), str(row[n])) for word, row in table for n in kept]


def _dot(one: Vector, other: Vector, budget: Budget) -> Fraction:
    budget.spend(5 * len(one))
    return sum((a * b for a, b in zip(one, other) if a and b), ZERO)


class Outcome(NamedTuple):
    word: Word
    words: int
    """How many words of this length lead to the same pair of vectors. `word` is the least."""
    left: Vector
    right: Vector


def levels(left: PFA, right: PFA, budget: Budget) -> Iterator[list[Outcome]]:
    """Yield where the words of each length lead, until the budget is spent."""
    level = [Outcome((), 1, left.start, right.start)]
    while True:
        yield level
        merged: dict[tuple[Vector, Vector], Outcome] = {}
        try:
            for word, count, one, other in level:
                for index, symbol in enumerate(left.alphabet):
                    pair = left.after(one, index, budget), right.after(other, index, budget)
                    old = merged.get(pair) or Outcome((*word, symbol), 0, *pair)
                    merged[pair] = old._replace(words=old.words + count)
        except BudgetError:
            return
        level = list(merged.values())


def compare_languages(left: PFA, right: PFA, longest: int, budget: Budget) -> Comparison:
    """Compare the words at or above each threshold. In general that is undecidable, but it is
    settled if the probabilities are equal, or if no new pair of vectors appears."""
    if left.threshold == right.threshold and counterexample(left, right, budget) is None:
        return Comparison()
    found: dict[bool, Word] = {}
    seen: set[tuple[Vector, Vector]] = set()
    length = -1
    for level in islice(levels(left, right, budget), FURTHEST + 1):
        if length >= longest and (found or len(level) > _CHEAP_LEVEL):
            break
        length += 1
        for word, _, one, other in level:
            if left.accepts(one) != right.accepts(other):
                found.setdefault(left.accepts(one), word)
        pairs = {(outcome.left, outcome.right) for outcome in level}
        if pairs <= seen or len(found) == 2:
            return Comparison(found.get(True), found.get(False))
        seen |= pairs
    if found:
        return Comparison(found.get(True), found.get(False), length)
    return _repeats(left, right, length, Budget(budget.steps // 10))


def _repeats(left: PFA, right: PFA, length: int, budget: Budget) -> Comparison:
    """Try long repeats of each short word, along which probabilities drift furthest."""
    columns = range(len(left.alphabet))
    tried = 0
    with suppress(BudgetError):
        for period in (p for size in (1, 2, 3) for p in product(columns, repeat=size)):
            one, other, word = left.start, right.start, []
            for column in islice(cycle(period), _LONGEST_REPEAT):
                one, other = left.after(one, column, budget), right.after(other, column, budget)
                word.append(left.alphabet[column])
                if left.accepts(one) != right.accepts(other):
                    ways = ((*word,), None) if left.accepts(one) else (None, (*word,))
                    return Comparison(ways[0], ways[1], length, tried + 1, sampled=True)
            tried += 1
    return Comparison(None, None, length, tried)
