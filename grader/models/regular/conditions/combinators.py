"""Conditions made of other conditions."""

from __future__ import annotations

import operator
from collections.abc import Iterator
from dataclasses import dataclass, replace

from grader.models.regular.conditions.condition import Condition, conjugate
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.regular import closure_properties
from grader.theory.regular.conversions import to_nfa
from grader.theory.regular.machines import NFA, Regular
from grader.theory.regular.minimization import minimize
from grader.theory.regular.structure import trim
from grader.theory.words import Word
from grader.wording import series


def small_nfa(condition: Condition) -> NFA:
    """Return the smaller of the condition's own machine and its minimal DFA."""
    own, minimal = to_nfa(condition.language.machine), condition.language.minimal
    return trim(to_nfa(minimal) if minimal and len(minimal.rows) <= len(own.states) else own)


def _clause(part: Condition, negated: bool, singular: bool) -> str | None:
    """Brackets keep a list inside a list from being misread."""
    phrase = part.describe(negated, singular)
    while isinstance(part, Not):
        part = part.inner
    listing = isinstance(part, Junction) and len(part.parts) > 1
    return f"({phrase})" if phrase and listing else phrase


@dataclass(frozen=True, eq=False)
class _Many(Condition):
    parts: tuple[Condition, ...]

    def neighbours(self) -> Iterator[tuple[Condition, bool]]:
        for index, part in enumerate(self.parts):
            before, after = self.parts[:index], self.parts[index + 1 :]
            if before or after:
                yield replace(self, parts=before + after), True
            for other, dropped in part.neighbours():
                yield replace(self, parts=(*before, other, *after)), dropped


@dataclass(frozen=True, eq=False)
class Junction(_Many):
    every: bool
    """Whether all of the parts must hold, or any."""

    def build(self) -> Regular:
        if not self.every and not all(part.language.minimal for part in self.parts):
            return closure_properties.union([small_nfa(part) for part in self.parts])
        whole = self.parts[0].language.dfa
        for part in self.parts[1:]:
            accept = operator.and_ if self.every else operator.or_
            whole = minimize(
                closure_properties.product(whole, part.language.dfa, accept, Budget(SEARCH_STEPS))
            )
        return whole

    def describe(self, negated: bool = False, singular: bool = False) -> str | None:
        phrases = [_clause(part, negated, singular) for part in self.parts]
        joint = "and" if self.every != negated else "or"
        return series(filter(None, phrases), joint, len(phrases)) if all(phrases) else None

    def why(self, word: Word) -> str | None:
        verdicts = [word in part.language for part in self.parts]
        deciding = [part for part, verdict in zip(self.parts, verdicts) if verdict != self.every]
        if deciding:
            return next(filter(None, (part.why(word) for part in deciding)), None)
        reasons = [part.why(word) for part in self.parts]
        return ", and ".join(filter(None, reasons)) if all(reasons) else None

    def neighbours(self) -> Iterator[tuple[Condition, bool]]:
        yield replace(self, every=not self.every), False
        yield from super().neighbours()
        for index, part in enumerate(self.parts):
            parts = (*self.parts[:index], Not(self.alphabet, part), *self.parts[index + 1 :])
            yield replace(self, parts=parts), True


@dataclass(frozen=True, eq=False)
class Concat(_Many):
    def build(self) -> Regular:
        return closure_properties.concat([small_nfa(part) for part in self.parts])

    def describe(self, negated: bool = False, singular: bool = False) -> str | None:
        phrases = [_clause(part, False, True) for part in self.parts]
        pieces = ", then ".join(f"a part that {phrase}" for phrase in phrases)
        return conjugate("consist", f"of {pieces}", negated, singular) if all(phrases) else None

    def neighbours(self) -> Iterator[tuple[Condition, bool]]:
        yield replace(self, parts=self.parts[::-1]), False
        yield from super().neighbours()


@dataclass(frozen=True, eq=False)
class _One(Condition):
    inner: Condition

    def neighbours(self) -> Iterator[tuple[Condition, bool]]:
        yield self.inner, True
        for other, dropped in self.inner.neighbours():
            yield replace(self, inner=other), dropped


class Not(_One):
    def build(self) -> Regular:
        return closure_properties.complement(self.inner.language.dfa)

    def describe(self, negated: bool = False, singular: bool = False) -> str | None:
        return self.inner.describe(not negated, singular)

    def why(self, word: Word) -> str | None:
        return self.inner.why(word)


class Star(_One):
    def build(self) -> Regular:
        return closure_properties.star(small_nfa(self.inner))

    def describe(self, negated: bool = False, singular: bool = False) -> str | None:
        phrase = _clause(self.inner, False, True)
        rest = f"of zero or more parts, each of which {phrase}"
        return phrase and conjugate("consist", rest, negated, singular)


class Reverse(_One):
    def build(self) -> Regular:
        return closure_properties.reverse(small_nfa(self.inner))

    def describe(self, negated: bool = False, singular: bool = False) -> str | None:
        phrase = _clause(self.inner, negated, singular)
        return phrase and f"{phrase} when read backwards"
