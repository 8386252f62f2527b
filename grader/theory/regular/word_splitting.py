"""How a word that a regex matches splits over the regex's parts.

`(ab)*a?b|ba` matches ababb by its first branch: ab and ab by `(ab)*`, ε by `a?`, and b by `b`.

The split is made at the outermost level that has something to show, so a union gives way to the
branch that is taken, and a repeat that goes round once to what it repeats. To cut a word over some
parts, a pass forwards finds where each part can end, and a pass backwards picks among those ends.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from grader.theory.bitsets import bits
from grader.theory.budget import Budget
from grader.theory.regular.regex_tree import Part, walk_on_word
from grader.theory.words import Word


class Piece(NamedTuple):
    parts: tuple[Part, ...]
    """One part, or several symbols that stand in a row."""
    rounds: tuple[Word, ...]
    """What they match: nothing for ε, one word, or a word for each round of a repeat."""


class Split(NamedTuple):
    within: Part
    """The part that matches the whole word. If it is a repeat, each piece is one of its rounds."""
    pieces: list[Piece]


def split_word(whole: Part, word: Word, budget: Budget) -> Split:
    """The expression must match the word."""
    return _Splitter(word, budget).split(whole)


class _Splitter:
    """A stretch is a range of the word's symbols."""

    def __init__(self, word: Word, budget: Budget) -> None:
        self.word = word
        self.walk = walk_on_word(word, budget)
        self.budget = budget

    def split(self, part: Part) -> Split:
        everything = range(len(self.word))
        part = self._taken(part, everything)
        if part.kind == "concat":
            return Split(part, self._by_factors(part, everything))
        if part.kind == "symbol":
            return Split(part, [Piece((part,), (self.word,))])
        [body], rounds = part.parts, self._rounds(part, everything)
        if len(rounds) == 1:
            return self.split(body)
        pieces = [Piece((self._taken(body, each),), self._words([each])) for each in rounds]
        return Split(part, pieces)

    def _matches(self, part: Part, start: int, end: int) -> bool:
        return bool(self.walk.after(part, 1 << start) & 1 << end)

    def _taken(self, part: Part, stretch: range) -> Part:
        """Go into a group, and into the branch that matches the stretch, for as long as one can."""
        while part.kind == "union" or (part.kind == "concat" and len(part.parts) == 1):
            matching = (p for p in part.parts if self._matches(p, stretch.start, stretch.stop))
            part = next(matching)
        return part

    def _cut(self, parts: Sequence[Part], stretch: range) -> list[range]:
        """Return a stretch for each part. The earlier ones take as much as they can."""
        possible_starts = [1 << stretch.start]
        for part in parts[:-1]:
            possible_starts.append(self.walk.after(part, possible_starts[-1]))
        cuts = [stretch.stop]
        for part, starts in zip(reversed(parts), reversed(possible_starts)):
            cuts.append(max(at for at in bits(starts) if self._matches(part, at, cuts[-1])))
        return [range(start, end) for start, end in pairwise(reversed(cuts))]

    def _rounds(self, repeat: Part, stretch: range) -> list[range]:
        """Return the fewest rounds that match the stretch, without those that match ε."""
        [body], (least, _) = repeat.parts, repeat.times
        count, ends = 0, 1 << stretch.start
        while count < least or not ends & 1 << stretch.stop:
            self.budget.spend(1)
            count, ends = count + 1, self.walk.after(body, ends)
        return [each for each in self._cut([body] * count, stretch) if each]

    def _by_factors(self, concat: Part, stretch: range) -> list[Piece]:
        pieces = []
        matched = zip(concat.parts, self._cut(concat.parts, stretch))
        for are_symbols, run in groupby(matched, key=lambda pair: _is_one_symbol(pair[0])):
            factors, stretches = zip(*run)
            if are_symbols:
                together = range(stretches[0].start, stretches[-1].stop)
                pieces.append(Piece(factors, self._words([together])))
            else:
                pieces += map(self._piece, factors, stretches)
        return pieces

    def _piece(self, factor: Part, stretch: range) -> Piece:
        """Rounds are not told apart where each is one symbol, as in `a*` or `(a|b)*`."""
        if factor.kind == "repeat":
            rounds = self._rounds(factor, stretch)
            if len(rounds) < len(stretch):
                return Piece((factor,), self._words(rounds))
        return Piece((factor,), self._words([stretch]))

    def _words(self, stretches: list[range]) -> tuple[Word, ...]:
        return tuple(self.word[each.start : each.stop] for each in stretches if each)


def _is_one_symbol(part: Part) -> bool:
    return len(part.symbols) == 1
