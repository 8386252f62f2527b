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
from grader.theory.pumping.run_lengths import EMPTY, Runs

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
    whole = EMPTY
    for part in parts:
        word = words[part.variable] if part.variable else Runs.of(part.symbols)
        whole += word.reversal() if part.mirrored else word
    return whole


class _Stage(NamedTuple):
    """The matching of one new variable, and of the parts between it and the one before."""

    known: tuple[Part, ...]
    """Those parts, whose words are known by then."""
    later: tuple[Part, ...]
    """The new variable and all that follows. Empty for the stage that ends the pattern."""
    beside_last: tuple[Part, ...] | None
    """If no other variable is new, the later parts bar its copies. They fix its length."""


class WordPattern:
    """A pattern in which each part is a word variable or a symbol, with no exponent."""

    def __init__(self, template: Template) -> None:
        self._stages, self._over = list(_stages(template.parts)), template.over
        self.condition = RunCondition(template.condition)

    def match(self, word: Runs, budget: Budget) -> Match | None:
        for words in self._matches(0, word, {WHOLE_WORD: word}, budget):
            if match := self.condition.match(words, {}):
                return match
        return None

    def _matches(self, turn: int, rest: Runs, words: _Words, budget: Budget) -> Iterator[_Words]:
        """Yield each way to add to `words` so that the stages from `turn` on spell `rest`."""
        stage = self._stages[turn]
        known = _spelt(stage.known, words)
        if not stage.later:
            if rest == known:
                yield words
            return
        if known.length > 0:
            if rest.length < known.length or rest.between(0, known.length) != known:
                return
            rest = rest.between(known.length, rest.length)
        new = stage.later[0]
        for length in _lengths(stage, rest, words):
            budget.spend(_STEPS_PER_TRY + len(rest.runs) // _RUNS_PER_STEP)
            taken = rest.between(0, length)
            if all(symbol in self._over for symbol, _ in taken.runs):
                chosen = words | {str(new.variable): taken.reversal() if new.mirrored else taken}
                yield from self._matches(
                    turn + 1, rest.between(length, rest.length), chosen, budget
                )


def _stages(parts: tuple[Part, ...]) -> Iterator[_Stage]:
    """Cut a pattern after the first use of each variable: w#uwv into w, #u, wv and nothing."""
    seen: set[str | None] = {None}  # which is the variable of a symbol
    begin = 0
    for place, part in enumerate(parts):
        if part.variable not in seen:
            seen.add(part.variable)
            others = tuple(later for later in parts[place:] if later.variable != part.variable)
            is_last = all(other.variable in seen for other in others)
            yield _Stage(parts[begin:place], parts[place:], others if is_last else None)
            begin = place + 1
    yield _Stage(parts[begin:], (), None)


def _lengths(stage: _Stage, rest: Runs, words: _Words) -> Iterator[int]:
    """Yield the lengths that are worth trying for the stage's new variable."""
    if stage.beside_last is not None:
        room = rest.length - _spelt(stage.beside_last, words).length
        copies = len(stage.later) - len(stage.beside_last)
        if room >= 0 and room % copies == 0:
            yield room // copies
    elif stage.later[1].symbols:
        for (symbol, count), end in zip(rest.runs, rest.ends):
            if symbol == stage.later[1].symbols:
                yield from range(end - count, end)
    else:
        yield from range(rest.length + 1)
