"""Conditions on how long a word is, or how often something occurs in it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from grader.models.regular.conditions.condition import (
    MOST_OTHER_SYMBOLS,
    Condition,
    Neighbour,
    conjugate,
)
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.regular.machines import Regular
from grader.theory.search import build_dfa
from grader.theory.words import Word
from grader.wording import quote, series, spell


@dataclass(frozen=True)
class Bounds:
    """A set of counts."""

    least: int = 0
    most: int | None = None
    modulus: int = 1
    remainder: int = 0

    def __contains__(self, count: int) -> bool:
        within = self.least <= count and (self.most is None or count <= self.most)
        return within and count % self.modulus == self.remainder

    def below(self, limit: int) -> Iterable[int]:
        """Return the counts in the set that are less than `limit`."""
        first = self.least + (self.remainder - self.least) % self.modulus
        return range(first, limit if self.most is None else min(limit, self.most + 1), self.modulus)

    def reduce(self, count: int) -> int:
        """Return the least count that nothing added can tell from this one."""
        if self.most is not None:
            return min(count, self.most + 1)
        return count if count < self.least else self.least + (count - self.least) % self.modulus

    @property
    def is_parity(self) -> bool:
        """Whether these say "odd" or "even", and nothing more."""
        return self.modulus == 2 and self.least == 0 and self.most is None

    @property
    def last_number(self) -> int:
        """The one that a noun agrees with: 4 in "from 2 to 4", and 1 in "at least 1"."""
        return self.least if self.most is None else self.most

    @property
    def opposite(self) -> Bounds | None:
        """All the other counts, if bounds can say which they are."""
        if self.is_parity:
            return replace(self, remainder=1 - self.remainder)
        if self.modulus == 1 and self.most is None and self.least:
            return Bounds(most=self.least - 1)
        if self.modulus == 1 and self.most is not None and not self.least:
            return Bounds(least=self.most + 1)
        return None

    @property
    def range(self) -> str:
        """Such as "at least 2". Empty where the residue says it all."""
        if self.most is None:
            is_only_a_residue = self.least == 0 and self.modulus > 1
            return "" if is_only_a_residue else f"at least {self.least}"
        if self.least == self.most:
            return f"exactly {self.most}"
        return f"from {self.least} to {self.most}" if self.least else f"at most {self.most}"

    @property
    def residue(self) -> str:
        """Such as "odd", or "1 more than a multiple of 3"."""
        if self.modulus == 1:
            return ""
        if self.modulus == 2:
            return "odd" if self.remainder else "even"
        more = f"{self.remainder} more than " if self.remainder else ""
        return f"{more}a multiple of {self.modulus}"

    def __str__(self) -> str:
        return " and ".join(filter(None, (self.range, self.residue)))

    def remark(self, count: int) -> str:
        """Say how a count stands to the bounds."""
        if self.is_parity:
            return "odd" if count % 2 else "even"
        if count in self and self.least == self.most:
            return str(count)
        return f"{count}, which is {'' if count in self else 'not '}{self}"

    def neighbours(self) -> Iterator[Bounds]:
        """Yield these bounds with "at least", "exactly" and "at most" mixed up, or off by one."""
        least, most = self.least, self.most
        ranges: list[tuple[int, int | None]] = []
        for bound in dict.fromkeys(filter(None, (least, most))):
            ranges += [(bound, None), (bound, bound), (0, bound)]
        for change in (1, -1):
            if least == most:
                ranges.append((least + change, least + change))
            if least:
                ranges.append((least + change, most))
            if most is not None:
                ranges.append((least, most + change))
        for low, high in ranges:
            if low >= 0 and (high is None or low <= high):
                yield replace(self, least=low, most=high)
        if self.modulus > 1:
            for change in (1, -1):
                yield replace(self, remainder=(self.remainder + change) % self.modulus)
            yield Bounds(self.remainder or self.modulus, self.remainder or self.modulus)


def _has_amount(what: str, bounds: Bounds, negated: bool, singular: bool) -> str:
    """Write as in "have a length that is not a multiple of 3"."""
    if negated and not bounds.range:
        return conjugate("have", f"{what} that is not {bounds}", False, singular)
    return conjugate("have", f"{what} that is {bounds}", negated, singular)


@dataclass(frozen=True, eq=False)
class Length(Condition):
    bounds: Bounds

    def build(self) -> Regular:
        bounds, width = self.bounds, len(self.alphabet)
        return build_dfa(
            self.alphabet,
            0,
            lambda count: [bounds.reduce(count + 1)] * width,
            bounds.__contains__,
            Budget(SEARCH_STEPS),
        )

    def describe(self, negated: bool = False, singular: bool = False) -> str:
        bounds = self.bounds
        if bounds in (Bounds(0, 0), Bounds(least=1)):
            says_empty = (bounds.most == 0) != negated
            return conjugate("be", "empty", not says_empty, singular)
        if bounds.is_parity:
            rest = f"{bounds} length"
        elif bounds.residue:
            return _has_amount("a length", bounds, negated, singular)
        else:
            rest = f"length {bounds}"
        return conjugate("have", rest, negated, singular)

    def why(self, word: Word) -> str:
        return f"its length is {self.bounds.remark(len(word))}"

    def neighbours(self) -> Iterator[Neighbour]:
        return (Neighbour(replace(self, bounds=bounds)) for bounds in self.bounds.neighbours())


@dataclass(frozen=True, eq=False)
class Occurrences(Condition):
    """Occurrences may overlap: `000` holds `00` twice."""

    bounds: Bounds
    of: tuple[Word, ...]

    def build(self) -> Regular:
        prefixes = {word[:length] for word in self.of for length in range(len(word))}

        def after(state: tuple[Word, int], symbol: str) -> tuple[Word, int]:
            """A state is the longest ending that could begin an occurrence, and the count."""
            tail, count = state
            tail = (*tail, symbol)
            count += len([word for word in self.of if tail[-len(word) :] == word])
            while tail not in prefixes:
                tail = tail[1:]
            return tail, self.bounds.reduce(count)

        start: tuple[Word, int] = ((), 0)
        return build_dfa(
            self.alphabet,
            start,
            lambda state: [after(state, symbol) for symbol in self.alphabet],
            lambda state: state[1] in self.bounds,
            Budget(SEARCH_STEPS),
        )

    def _things(self, plural: bool = True) -> str:
        ending = "s" if plural else ""
        names = [quote(spell(word, self.alphabet)) for word in self.of]
        if len(self.of) == 1 and len(self.of[0]) == 1:
            return names[0] + ending
        return f"occurrence{ending} of {series(names, 'or')}"

    def describe(self, negated: bool = False, singular: bool = False) -> str:
        amount = str(self.bounds)
        if self.bounds.is_parity:
            rest = f"an {amount} number of {self._things()}"
        elif self.bounds.residue:
            return _has_amount(f"a number of {self._things()}", self.bounds, negated, singular)
        elif self.bounds.most == 0 and not negated:
            rest = f"no {self._things(plural=False)}"
        else:
            rest = f"{amount} {self._things(plural=self.bounds.last_number != 1)}"
        return conjugate("have", rest, negated, singular)

    def why(self, word: Word) -> str:
        places = range(len(word))
        count = sum(word[at : at + len(part)] == part for part in self.of for at in places)
        return f"its number of {self._things()} is {self.bounds.remark(count)}"

    def neighbours(self) -> Iterator[Neighbour]:
        for bounds in self.bounds.neighbours():
            yield Neighbour(replace(self, bounds=bounds))
        if all(len(word) == 1 for word in self.of):
            for symbol in self.alphabet[:MOST_OTHER_SYMBOLS]:
                yield Neighbour(replace(self, of=((symbol,),)))
            yield Neighbour(Length(self.alphabet, self.bounds))
