"""Conditions made of other conditions."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from grader.models.regular.conditions.condition import Condition, Neighbour, conjugate
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.regular import closure_properties
from grader.theory.regular.conversions import to_nfa
from grader.theory.regular.machines import DFA, NFA, Regular
from grader.theory.regular.minimization import minimize
from grader.theory.regular.structure import trim
from grader.theory.words import Word
from grader.wording import series


def small_nfa(condition: Condition) -> NFA:
    """Return the smaller of the condition's own machine and its minimal DFA."""
    own, minimal = to_nfa(condition.language.machine), condition.language.minimal
    if minimal and len(minimal.rows) <= len(own.states):
        return trim(to_nfa(minimal))
    return trim(own)


def _from_dfas(parts: Sequence[Condition], combine: Callable[[list[DFA]], DFA]) -> Regular:
    """Apply a Boolean operation, which needs DFAs, to the parts.

    "The 20th symbol from the end is 1" has no small DFA, but its reverse has. Reversal commutes
    with these operations, so they can be done backwards.
    """
    if not all(part.language.minimal for part in parts):
        backwards = [Reverse(part.alphabet, part).language.minimal for part in parts]
        if all(backwards):
            combined = combine([dfa for dfa in backwards if dfa])
            return trim(closure_properties.reverse(to_nfa(combined)))
    return combine([part.language.dfa for part in parts])


def _clause(part: Condition, negated: bool, singular: bool) -> str | None:
    """Brackets keep a list inside a list from being misread."""
    phrase = part.describe(negated, singular)
    return f"({phrase})" if phrase and part.is_list else phrase


@dataclass(frozen=True, eq=False)
class _Many(Condition):
    parts: tuple[Condition, ...]

    def neighbours(self) -> Iterator[Neighbour]:
        for index, part in enumerate(self.parts):
            before, after = self.parts[:index], self.parts[index + 1 :]
            if before or after:
                yield Neighbour(replace(self, parts=before + after), leaves_part_out=True)
            for other, leaves_part_out in part.neighbours():
                yield Neighbour(replace(self, parts=(*before, other, *after)), leaves_part_out)


@dataclass(frozen=True, eq=False)
class Junction(_Many):
    every: bool
    """Whether all of the parts must hold, or any."""

    def build(self) -> Regular:
        if not self.every and not all(part.language.minimal for part in self.parts):
            return closure_properties.union([small_nfa(part) for part in self.parts])
        return _from_dfas(self.parts, self._product)

    def _product(self, dfas: list[DFA]) -> DFA:
        accept = operator.and_ if self.every else operator.or_
        whole = dfas[0]
        for dfa in dfas[1:]:
            whole = minimize(closure_properties.product(whole, dfa, accept, Budget(SEARCH_STEPS)))
        return whole

    @property
    def is_list(self) -> bool:
        return len(self.parts) > 1

    def describe(self, negated: bool = False, singular: bool = False) -> str | None:
        phrases = [_clause(part, negated, singular) for part in self.parts]
        if not all(phrases):
            return None
        needs_all = not self.every if negated else self.every  # De Morgan's laws
        return series(map(str, phrases), "and" if needs_all else "or", most=len(phrases))

    def why(self, word: Word) -> str | None:
        """One part that fails settles `all_of`, and one that holds settles `any_of`."""
        settling = [part for part in self.parts if part.holds(word) != self.every]
        reasons = [reason for part in settling or self.parts if (reason := part.why(word))]
        if settling:
            return reasons[0] if reasons else None
        return ", and ".join(reasons) if len(reasons) == len(self.parts) else None

    def neighbours(self) -> Iterator[Neighbour]:
        yield Neighbour(replace(self, every=not self.every))
        yield from super().neighbours()
        for index, part in enumerate(self.parts):
            parts = (*self.parts[:index], Not(self.alphabet, part), *self.parts[index + 1 :])
            yield Neighbour(replace(self, parts=parts), leaves_part_out=True)


@dataclass(frozen=True, eq=False)
class Concat(_Many):
    def build(self) -> Regular:
        return closure_properties.concat([small_nfa(part) for part in self.parts])

    def describe(self, negated: bool = False, singular: bool = False) -> str | None:
        phrases = [_clause(part, negated=False, singular=True) for part in self.parts]
        pieces = ", then ".join(f"a part that {phrase}" for phrase in phrases)
        return conjugate("consist", f"of {pieces}", negated, singular) if all(phrases) else None

    def neighbours(self) -> Iterator[Neighbour]:
        yield Neighbour(replace(self, parts=self.parts[::-1]))
        yield from super().neighbours()


@dataclass(frozen=True, eq=False)
class _One(Condition):
    inner: Condition

    def neighbours(self) -> Iterator[Neighbour]:
        yield Neighbour(self.inner, leaves_part_out=True)
        for other, leaves_part_out in self.inner.neighbours():
            yield Neighbour(replace(self, inner=other), leaves_part_out)


class Not(_One):
    def build(self) -> Regular:
        return _from_dfas([self.inner], lambda dfas: closure_properties.complement(dfas[0]))

    @property
    def is_list(self) -> bool:
        return self.inner.is_list

    def describe(self, negated: bool = False, singular: bool = False) -> str | None:
        return self.inner.describe(not negated, singular)

    def why(self, word: Word) -> str | None:
        return self.inner.why(word)


class Star(_One):
    def build(self) -> Regular:
        return closure_properties.star(small_nfa(self.inner))

    def describe(self, negated: bool = False, singular: bool = False) -> str | None:
        phrase = _clause(self.inner, negated=False, singular=True)
        rest = f"of zero or more parts, each of which {phrase}"
        return conjugate("consist", rest, negated, singular) if phrase else None


class Reverse(_One):
    def build(self) -> Regular:
        return closure_properties.reverse(small_nfa(self.inner))

    def describe(self, negated: bool = False, singular: bool = False) -> str | None:
        phrase = _clause(self.inner, negated, singular)
        return f"{phrase} when read backwards" if phrase else None
