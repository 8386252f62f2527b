"""A short expression for a hole in a regex, and so the one part that is most worth replacing.

The largest language that fits a hole makes a poor expression, since it repeats what the rest of the
regex does already. For "no 11", what fits `(0|10)*□` is the whole language, but `ε|1` is enough.

So a filling grows from nothing. Take the shortest right word that is still unmatched, and widen the
filling by the least that matches it and still fits: a new loop, a new branch, or any symbol in
place of one. Repeat until no word is unmatched, which proves it right, or until it is too long.
Last, drop what later steps made needless. This is greedy, and may miss a short filling.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from itertools import product
from typing import NamedTuple

from grader.errors import BudgetError
from grader.theory.budget import Budget
from grader.theory.regular import dfa_equivalence
from grader.theory.regular.machines import DFA
from grader.theory.regular.regex_holes import Hole, HoleSearch
from grader.theory.regular.regex_tree import (
    ANY_TIMES,
    Part,
    Place,
    as_regex,
    walk_on_dfa,
    walk_on_word,
)
from grader.theory.regular.subset_construction import determinize
from grader.theory.words import Word

_STEPS_FOR_HOLES = 20_000
_STEPS_FOR_FILLINGS = 3_500
_LONGEST_FILLING = 6
"""In symbols and repeats that are new."""
_LONGEST_IN_ANY_BRANCH = 3
"""A longer filling would be a new answer, in a branch that happened to have room for one."""
_LONGEST_LOOP = 3
_SPARE = 2
"""How much longer a filling may grow, in the hope that one loop proves needless."""
_LARGEST_SHARE = 0.75
"""A part with more of the regex's symbols and repeats than this is as good as all of it."""
_NOTHING = Part("union")


class FaultyPart(NamedTuple):
    """A place in a regex at which some replacement makes it right."""

    place: Place
    filling: Part | None
    """A short replacement, if one was found. It is a union of branches."""


def faulty_part(whole: Part, goal: DFA, matches_wrong_words: bool) -> FaultyPart | None:
    """Return the place that takes the least rewriting, or else the one that is most to blame."""
    holes = _small_holes(whole, goal)
    innocent = set()
    if not matches_wrong_words:
        innocent = {hole for hole in holes if _takes_whole_answer(hole, goal)}
    return _least_rewriting(whole, goal, holes, innocent) or _most_to_blame(whole, holes, innocent)


def _small_holes(whole: Part, goal: DFA) -> list[Hole]:
    """Return those that the budget allows to find, smallest first."""
    holes, largest = [], _LARGEST_SHARE * _size(whole)
    with suppress(BudgetError):
        for hole in HoleSearch(goal, Budget(_STEPS_FOR_HOLES)).holes_in(whole):
            if _size_at(hole.place) <= largest:
                holes.append(hole)
    return sorted(holes, key=lambda hole: (_cost_of(hole.place), not hole.place.parts))


def _least_rewriting(
    whole: Part, goal: DFA, holes: list[Hole], innocent: set[Hole]
) -> FaultyPart | None:
    """What is taken out counts as much as what is put in."""
    filler = _Filler(goal, Budget(_STEPS_FOR_FILLINGS))
    best, least_cost = None, 2 * _size(whole) + _LONGEST_FILLING
    with suppress(BudgetError):
        for hole in holes:
            place, longest = hole.place, _LONGEST_FILLING
            if hole in innocent and _is_among_branches(place, whole):
                longest = _LONGEST_IN_ANY_BRANCH
            for filling in filler.fillings(hole, min(longest, least_cost - _cost_of(place) - 1)):
                cost = _cost_of(place) + _size(filling)
                if cost < least_cost:
                    best, least_cost = FaultyPart(place, filling), cost
    return best


def _most_to_blame(whole: Part, holes: list[Hole], innocent: set[Hole]) -> FaultyPart | None:
    """With no filling to go by, a part that is at fault comes before one that merely has room.

    One branch of several is never blamed for having room, since the others have just as much.
    """
    with_parts = [hole for hole in holes if hole.place.parts]
    at_fault = [hole for hole in with_parts if hole not in innocent]
    with_room = [hole for hole in with_parts if not _is_among_branches(hole.place, whole)]
    lacking_a_branch = [
        hole
        for hole in holes
        if not hole.place.parts
        and len(hole.place.parent.parts) > 1
        and hole.place.parent.kind == "union"
    ]
    ranked = [*at_fault, *lacking_a_branch, *with_room]
    return FaultyPart(ranked[0].place, None) if ranked else None


def _is_among_branches(place: Place, whole: Part) -> bool:
    """Whether the regex has several branches, or would have with this place filled."""
    return len(whole.parts) > 1 or place.above is None


def _cost_of(place: Place) -> int:
    """Adding a part costs as much as replacing a symbol, lest `a*` become `(a|b)*a*`."""
    return max(1, _size_at(place))


def _new_size(part: Part) -> int:
    """Count the symbols and the repeats that the student did not write."""
    if part.tokens is not None:
        return 0
    own = 1 if part.kind in ("symbol", "repeat") else 0
    return own + sum(map(_new_size, part.parts))


def _size(part: Part) -> int:
    """Count the symbols and the repeats."""
    own = 1 if part.kind in ("symbol", "repeat") else 0
    return own + sum(map(_size, part.parts))


def _size_at(place: Place) -> int:
    return sum(map(_size, place.parts))


def _takes_whole_answer(hole: Hole, goal: DFA) -> bool:
    """Whether a right regex fits, as in any branch of one that only lacks words.

    Such a place can mend the regex without being at fault.
    """
    accepting = [state for state, flag in enumerate(goal.accepting) if flag]
    starts_afresh = bool(hole.entries & 1 << goal.start)
    may_end_there = all(hole.exits & 1 << state for state in accepting)
    return starts_afresh and may_end_there


def _reads_well(place: Place, filling: Part) -> bool:
    """Nobody writes `a∅`, `ε*` or `(a*)?`: the branch or the repeat should change instead."""
    if not filling.parts:
        return place.parent.kind == "union"
    if place.parent.kind != "repeat" or len(filling.parts) > 1:
        return True
    kinds = [factor.kind for factor in filling.parts[0].parts]
    return kinds not in ([], ["repeat"])


class _Filler:
    def __init__(self, goal: DFA, budget: Budget) -> None:
        self.goal, self.budget = goal, budget
        self.walk = walk_on_dfa(goal, budget)
        self.symbols = {symbol: Part("symbol", symbols=(symbol,)) for symbol in goal.alphabet}
        self.any_symbol = Part("symbol", symbols=goal.alphabet)

    def fillings(self, hole: Hole, longest: int) -> Iterator[Part]:
        """Yield ever shorter fillings: around what stood there, from nothing, and without loops."""
        place = hole.place
        attempts = [(_NOTHING, _LONGEST_LOOP), (_NOTHING, 0)]
        kept = Part("union", (Part("concat", place.parts),))
        is_branch = place.parent.kind == "union"  # which is widened by adding another
        if place.parts and not is_branch and self._fits(kept, hole):
            attempts.insert(0, (kept, _LONGEST_LOOP))
        for seed, longest_loop in attempts:
            if longest < 0:
                return
            grown = self._grown(hole, seed, longest, longest_loop)
            filling = self._pruned(place, grown) if grown else None
            if filling and _new_size(filling) <= longest and _reads_well(place, filling):
                is_whole_answer = self._misjudged_word(filling) is None
                if not is_whole_answer:
                    yield filling
                    longest = _size(filling) - 1

    def _fits(self, part: Part, hole: Hole) -> bool:
        return not self.walk.after(part, hole.entries) & ~hole.exits

    def _grown(self, hole: Hole, seed: Part, longest: int, longest_loop: int) -> Part | None:
        if longest_loop:
            longest += _SPARE
        filling: Part | None = seed
        while filling and _new_size(filling) <= longest:
            word = self._misjudged_word(hole.place.filled(filling))
            if word is None:
                return filling
            additions = self._additions(filling, word, longest - _new_size(filling), longest_loop)
            filling = self._first_to_match(word, hole, additions)
        return None

    def _pruned(self, place: Place, filling: Part) -> Part:
        """Drop each new loop or branch without which the regex is still right."""
        for shorter in _with_one_dropped(filling):
            if self._misjudged_word(place.filled(shorter)) is None:
                return self._pruned(place, shorter)
        return filling

    def _misjudged_word(self, whole: Part) -> Word | None:
        regex = as_regex(whole, self.goal.alphabet)
        self.budget.spend(len(regex.nodes))
        return dfa_equivalence.counterexample(determinize(regex, self.budget), self.goal)

    def _first_to_match(
        self, word: Word, hole: Hole, additions: Iterator[tuple[Place, Part]]
    ) -> Part | None:
        on_word, start, end = walk_on_word(word, self.budget), 1 << 0, 1 << len(word)
        for place, new in additions:
            wider = place.filled(new)
            if self._fits(wider, hole) and on_word.after(hole.place.filled(wider), start) & end:
                return wider
        return None

    def _additions(
        self, filling: Part, word: Word, longest: int, longest_loop: int
    ) -> Iterator[tuple[Place, Part]]:
        """Yield what could be put where: short before long, and a loop before a branch."""
        places = list(_new_places(filling))
        unions = [place for place in places if place.parent.kind == "union"]
        in_concats = [place for place in places if place.parent.kind == "concat"]
        gaps = [place for place in in_concats if not place.parts]
        for place in in_concats:
            for factor in place.parts:
                if factor.kind == "symbol" and factor.symbols != self.any_symbol.symbols:
                    yield place, self.any_symbol
                if factor.kind != "repeat" and factor.tokens is not None:
                    yield place, Part("repeat", (factor,), times=ANY_TIMES)
        for length in range(longest + 1):
            if 0 < length <= longest_loop:
                yield from product(gaps, self._loops(word, length))
            yield from product(unions, self._pieces(word, length))

    def _pieces(self, word: Word, length: int) -> list[Part]:
        """Return a branch for each different piece of the word that has this length."""
        pieces = dict.fromkeys(word[at : at + length] for at in range(len(word) - length + 1))
        return [Part("concat", tuple(map(self.symbols.__getitem__, piece))) for piece in pieces]

    def _loops(self, word: Word, length: int) -> list[Part]:
        bodies = [Part("concat", (self.any_symbol,) * length), *self._pieces(word, length)]
        return [Part("repeat", (Part("union", (body,)),), times=ANY_TIMES) for body in bodies]


def _new_places(part: Part, above: Place | None = None) -> Iterator[Place]:
    """Yield each factor, each gap between factors, and the gap after a union's last branch.

    What the student wrote is kept whole.
    """
    if part.tokens is not None:
        return
    count = len(part.parts)
    if part.kind == "union":
        yield Place(part, count, count, above)
    if part.kind == "concat":
        yield from (Place(part, gap, gap, above) for gap in reversed(range(count + 1)))
    for index, inner in enumerate(part.parts):
        place = Place(part, index, index + 1, above)
        if part.kind == "concat":
            yield place
        yield from _new_places(inner, place)


def _with_one_dropped(part: Part) -> Iterator[Part]:
    """Yield the part without one of its new loops, or without one branch of several."""
    if part.tokens is not None:
        return
    for index, inner in enumerate(part.parts):
        before, after = part.parts[:index], part.parts[index + 1 :]
        is_new_loop = inner.kind == "repeat" and inner.tokens is None
        if is_new_loop or (part.kind == "union" and len(part.parts) > 1):
            yield Part(part.kind, (*before, *after))
        for shorter in _with_one_dropped(inner):
            yield Part(part.kind, (*before, shorter, *after), times=part.times)
