"""Matching a word that is kept as runs against a pattern of word variables, such as u#v or wwᴿ.

A variable takes a stretch of the word, which is kept as runs too. Mostly few stretches are worth
trying: in u#v the u must end at a #, and in wwᴿ the w must be half of the word.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from grader.theory.budget import Budget
from grader.theory.context_free.arithmetic import evaluator
from grader.theory.context_free.set_builder import (
    WHOLE_WORD,
    Formula,
    Measure,
    Part,
    Template,
    Term,
    TooLarge,
    Undefined,
    Values,
    WordEquality,
    with_leaves,
)
from grader.theory.pumping.run_lengths import Runs

_Words = dict[str, Runs]
"""A word for each word variable."""
_STEPS_PER_TRY = 4
_RUNS_PER_STEP = 2


class Match(NamedTuple):
    """One way in which a word fits a pattern and meets its condition."""

    words: _Words
    values: Values
    """Of the number variables, and of the condition's measures and equalities."""


class RunCondition:
    """A condition whose measures and equalities are worked out from runs."""

    def __init__(self, condition: Formula | None) -> None:
        self.names: dict[Measure | WordEquality, str] = {}
        """The number variable that stands for each of those."""
        self.tree: Term = with_leaves(condition.tree, self._named) if condition else True
        self._value = evaluator(self.tree)

    def _named(self, leaf: Term) -> Term:
        if isinstance(leaf, Measure | WordEquality):
            return self.names.setdefault(leaf, repr(leaf))
        return leaf

    def match(self, words: _Words, numbers: Values) -> Match | None:
        """Return None if the condition is not met. Raises TooLarge if it cannot be worked out."""
        worked_out: Values = {name: _value(leaf, words) for leaf, name in self.names.items()}
        values = numbers | worked_out
        return Match(words, values) if self.is_met(values) else None

    def is_met(self, values: Values) -> bool:
        try:
            return bool(self._value(values))
        except TooLarge:
            raise
        except Undefined:
            return False


def _value(leaf: Measure | WordEquality, words: _Words) -> int:
    if isinstance(leaf, WordEquality):
        return _spelt(leaf.left, words) == _spelt(leaf.right, words)
    word = words[leaf.word]
    return word.length if leaf.symbol is None else word.counts()[leaf.symbol]


def _spelt(parts: tuple[Part, ...], words: _Words) -> Runs:
    whole = Runs()
    for part in parts:
        word = words[part.variable] if part.variable else Runs.of(part.symbols)
        whole += word.reversal() if part.mirrored else word
    return whole


class WordPattern:
    """A pattern in which each part is a word variable or a symbol, with no exponent."""

    def __init__(self, template: Template) -> None:
        self._parts, self._over = template.parts, template.over
        self.condition = RunCondition(template.condition)

    def match(self, word: Runs, budget: Budget) -> Match | None:
        for words in self._matches(self._parts, word, {WHOLE_WORD: word}, budget):
            if match := self.condition.match(words, {}):
                return match
        return None

    def _matches(
        self, parts: tuple[Part, ...], rest: Runs, words: _Words, budget: Budget
    ) -> Iterator[_Words]:
        """Yield each way to add to `words` so that the parts spell `rest`."""
        new = [place for place, part in enumerate(parts) if _is_new(part, words)]
        known = _spelt(parts[: min(new, default=len(parts))], words)
        if not new:
            if rest == known:
                yield words
            return
        if rest.length < known.length or rest.between(0, known.length) != known:
            return
        parts, rest = parts[new[0] :], rest.between(known.length, rest.length)
        for length in _lengths(parts, rest, words):
            budget.spend(_STEPS_PER_TRY + len(rest.runs) // _RUNS_PER_STEP)
            taken = rest.between(0, length)
            if all(symbol in self._over for symbol, _ in taken.runs):
                value = taken.reversal() if parts[0].mirrored else taken
                chosen = words | {str(parts[0].variable): value}
                yield from self._matches(
                    parts[1:], rest.between(length, rest.length), chosen, budget
                )


def _is_new(part: Part, words: _Words) -> bool:
    return part.variable is not None and part.variable not in words


def _lengths(parts: tuple[Part, ...], rest: Runs, words: _Words) -> Iterator[int]:
    """Yield the lengths that are worth trying for the first part, which is a new variable."""
    others = tuple(part for part in parts if part.variable != parts[0].variable)
    if not any(_is_new(part, words) for part in others):
        room, copies = rest.length - _spelt(others, words).length, len(parts) - len(others)
        if room >= 0 and room % copies == 0:
            yield room // copies
    elif parts[1].symbols:
        for (symbol, count), end in zip(rest.runs, rest.ends):
            if symbol == parts[1].symbols:
                yield from range(end - count, end)
    else:
        yield from range(rest.length + 1)
