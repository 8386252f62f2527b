"""Invariants on counts: an outline that every word of a variable fits.

Give each symbol a weight, such as +1 for a and -1 for b. A word is then a path, whose height is the
weight read so far. Equal counts are the paths that end at 0, and balanced brackets are those that
also never go below 0. An outline bounds where a path ends, how high and low it goes on the way, and
which symbols it uses. A variable has up to three: for its words that end below, at and above 0.

The outlines begin empty, and are widened until each rule's right side fits those of its left side.
Then every word fits, by induction on derivations. A bound that keeps moving is given up, which
makes this interval analysis with widening (Cousot and Cousot, 1977). Its cost is polynomial.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from math import inf
from typing import NamedTuple

from grader.theory.budget import Budget
from grader.theory.context_free.proofs.proper_grammars import ProperGrammar

Weights = Mapping[int, int]
_STEPS_PER_OUTLINE = 16
_WIDEST_IN_STEPS = 3
"""A bound is given up once it is this many of the largest weight away from 0, and still moving."""


class Interval(NamedTuple):
    """The whole numbers from `low` to `high`. A bound may be infinite."""

    low: float
    high: float

    def is_empty(self) -> bool:
        return self.low > self.high

    def is_within(self, other: Interval) -> bool:
        return other.low <= self.low and self.high <= other.high

    def meet(self, other: Interval) -> Interval:
        return Interval(max(self.low, other.low), min(self.high, other.high))

    def join(self, other: Interval) -> Interval:
        return Interval(min(self.low, other.low), max(self.high, other.high))

    def plus(self, other: Interval) -> Interval:
        if self.is_empty() or other.is_empty():
            return NOTHING
        return Interval(self.low + other.low, self.high + other.high)

    def minus(self, other: Interval) -> Interval:
        return self.plus(Interval(-other.high, -other.low))


NOTHING, EVERYTHING = Interval(inf, -inf), Interval(-inf, inf)
SIGNS = (Interval(-inf, -1), Interval(0, 0), Interval(1, inf))
"""Below, at and above 0."""


class Outline(NamedTuple):
    """A set of non-empty words: all those that keep within these bounds."""

    end: Interval
    on_the_way: Interval
    """The heights after each symbol but the last."""
    first: frozenset[int]
    last: frozenset[int]
    symbols: frozenset[int]

    def then(self, other: Outline) -> Outline:
        """Return an outline for a word of this one followed by a word of the other."""
        on_the_way = self.on_the_way.join(self.end).join(self.end.plus(other.on_the_way))
        symbols = self.symbols | other.symbols
        return Outline(self.end.plus(other.end), on_the_way, self.first, other.last, symbols)

    def join(self, other: Outline) -> Outline:
        return Outline(
            self.end.join(other.end),
            self.on_the_way.join(other.on_the_way),
            self.first | other.first,
            self.last | other.last,
            self.symbols | other.symbols,
        )


_BySign = dict[Interval, Outline]


def _by_sign(outlines: Iterable[Outline]) -> _BySign:
    """Cut the outlines at 0, and join the pieces that end on the same side of it."""
    joined: _BySign = {}
    for outline in outlines:
        for sign in SIGNS:
            end = outline.end.meet(sign)
            if not end.is_empty():
                piece = Outline(end, *outline[1:])
                joined[sign] = joined[sign].join(piece) if sign in joined else piece
    return joined


def _widened(old: Interval, new: Interval, limit: int) -> Interval:
    """Return `new`, without any bound that has moved and is beyond the limit."""
    low = -inf if new.low < min(old.low, -limit) else new.low
    high = inf if new.high > max(old.high, limit) else new.high
    return Interval(low, high)


def outlines_of(
    grammar: ProperGrammar, weights: Weights, budget: Budget
) -> dict[int, list[Outline]]:
    """Return some outlines for each variable and symbol, such that each of its words fits one."""
    limit = _WIDEST_IN_STEPS * max(map(abs, weights.values()))
    known: dict[int, _BySign] = {head: {} for head in grammar.bodies}
    for symbol in grammar.symbols:
        only, weight = frozenset([symbol]), weights[symbol]
        known[symbol] = _by_sign([Outline(Interval(weight, weight), NOTHING, only, only, only)])
    while True:
        before = dict(known)
        for head, forms in reversed(grammar.bodies.items()):
            old = known[head]
            found = list(old.values())
            for first, *rest in forms:
                so_far = list(known[first].values())
                for item in rest:
                    budget.spend(1 + _STEPS_PER_OUTLINE * len(so_far) * len(known[item]))
                    longer = (one.then(other) for one in so_far for other in known[item].values())
                    so_far = list(_by_sign(longer).values())
                found += so_far
            known[head] = _by_sign(found)
            for sign, was in old.items():
                now = known[head][sign]
                known[head][sign] = now._replace(
                    end=_widened(was.end, now.end, limit),
                    on_the_way=_widened(was.on_the_way, now.on_the_way, limit),
                )
        if known == before:
            return {item: list(by_sign.values()) for item, by_sign in known.items()}
