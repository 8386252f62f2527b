"""Conditions on maximal runs. The word `aabaaa` has two runs of `a`, of lengths 2 and 3."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby
from typing import NamedTuple

from grader.models.regular.conditions.combinators import Junction
from grader.models.regular.conditions.condition import (
    MOST_OTHER_SYMBOLS,
    Condition,
    Neighbour,
    conjugate,
)
from grader.models.regular.conditions.counts import Bounds, Occurrences
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.regular.machines import Regular
from grader.theory.search import build_dfa
from grader.theory.words import Word
from grader.wording import quote, series


class _Run(NamedTuple):
    symbol: str
    length: int


_BETWEEN_RUNS: _Run | None = _Run("", 0)


@dataclass(frozen=True, eq=False)
class Runs(Condition):
    """Every run of each of the symbols has a length within the bounds."""

    bounds: Bounds
    of: tuple[str, ...]
    one_is_enough: bool = False
    """Whether this says "some run" in the place of "every run"."""

    def _settles(self, run: _Run) -> bool:
        """One run that fails settles "every run", and one that fits settles "some run"."""
        if run.symbol not in self.of:
            return False
        fits = run.length in self.bounds
        return fits if self.one_is_enough else not fits

    def build(self) -> Regular:
        """A state is the run that is being read, or None once a run has settled the matter."""

        def after(run: _Run | None, symbol: str) -> _Run | None:
            if run is None:
                return None
            if symbol == run.symbol:
                return _Run(symbol, self.bounds.reduce(run.length + 1))
            if self._settles(run):
                return None
            return _Run(symbol, self.bounds.reduce(1)) if symbol in self.of else _BETWEEN_RUNS

        def accepts(run: _Run | None) -> bool:
            is_settled = run is None or self._settles(run)
            return is_settled if self.one_is_enough else not is_settled

        def step(run: _Run | None) -> list[_Run | None]:
            return [after(run, symbol) for symbol in self.alphabet]

        return build_dfa(self.alphabet, _BETWEEN_RUNS, step, accepts, Budget(SEARCH_STEPS))

    def _things(self, joint: str) -> str:
        """Such as "`a`", or "`a` or of `b`". In print, a plural would read "a run of as"."""
        first, *others = map(quote, self.of)
        return series([first, *(f"of {name}" for name in others)], joint, most=len(self.of))

    def describe(self, negated: bool = False, singular: bool = False) -> str:
        run = f"maximal run of {self._things('or')}"
        if self.one_is_enough:
            rest = f"{'no' if negated else 'a'} {run} whose length is {self.bounds}"
            return conjugate("have", rest, negated=False, singular=singular)
        if negated:
            rest = f"a {run} whose length is {self.bounds.opposite or f'not {self._amount()}'}"
            return conjugate("have", rest, negated=False, singular=singular)
        rest = f"such that the length of every {run} is {self.bounds}"
        return conjugate("be", rest, negated=False, singular=singular)

    def _amount(self) -> str:
        """The bounds, as they can stand after "not"."""
        has_two_parts = self.bounds.range and self.bounds.residue
        return f"both {self.bounds}" if has_two_parts else str(self.bounds)

    def why(self, word: Word) -> str:
        lengths, position = [], 1
        for symbol, symbols in groupby(word):
            run = _Run(symbol, len(list(symbols)))
            if self._settles(run):
                verdict = str(self.bounds) if self.one_is_enough else f"not {self._amount()}"
                return (
                    f"the run of {quote(symbol)} that starts at position {position} "
                    f"has length {run.length}, which is {verdict}"
                )
            if symbol in self.of:
                lengths.append(str(run.length))
            position += run.length
        if not lengths:
            return f"it has no run of {self._things('or')}, so there is no length to check"
        verdict = f"not {self._amount()}" if self.one_is_enough else str(self.bounds)
        if len(lengths) == 1:
            things = self._things("or")
            return f"its only run of {things} has length {lengths[0]}, which is {verdict}"
        things = self._things("and")
        return f"its runs of {things} have the lengths {series(lengths)}, and each is {verdict}"

    def neighbours(self) -> Iterator[Neighbour]:
        alphabet, counted = self.alphabet, tuple((symbol,) for symbol in self.of)
        yield Neighbour(replace(self, one_is_enough=not self.one_is_enough))
        for bounds in self.bounds.neighbours():
            yield Neighbour(replace(self, bounds=bounds))
        totals = tuple(Occurrences(alphabet, self.bounds, (symbol,)) for symbol in counted)
        yield Neighbour(Junction(alphabet, totals, every=True))
        # A word with no run meets the condition, which is easily missed.
        has_a_run = Occurrences(alphabet, Bounds(least=1), counted)
        yield Neighbour(Junction(alphabet, (self, has_a_run), every=True))
        for symbol in alphabet[:MOST_OTHER_SYMBOLS]:
            yield Neighbour(replace(self, of=(symbol,)), leaves_part_out=len(self.of) > 1)
        yield Neighbour(replace(self, of=alphabet))
