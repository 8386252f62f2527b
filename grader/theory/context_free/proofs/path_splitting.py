"""Splitting paths, which proves that a grammar gives every word of an outline.

This is the textbook's proof that S → aSb | bSa | SS | ab | ba gives all words with equal counts.
The path of such a word either comes back to 0 on the way, and splits as SS, or it does not, and is
aSb or bSa. The pieces are shorter, so S derives them by induction on length.

Here the claims are that each variable derives every word of its outlines (height_invariants.py). A
claim is checked by showing that each such word splits along some rule, into pieces that are claimed
in turn. A proper grammar has no empty or unit rule, so the pieces are shorter than the word. Claims
that fail are withdrawn, and the others are checked again. Those that remain hold by induction.

There are infinitely many paths, but only heights near a path's start or end need be told apart.
That leaves a finite automaton which allows every real path, and a piece counts only if it fits its
outline at all the heights that are possible. The splittings are followed by the subset construction
with antichains (De Wulf, Doyen, Henzinger and Raskin, 2006), which is exponential at worst.
"""

from __future__ import annotations

from collections.abc import Iterator
from math import inf
from typing import NamedTuple

from grader.theory.budget import Budget
from grader.theory.context_free.proofs.height_invariants import (
    Interval,
    Outline,
    Weights,
    outlines_of,
)
from grader.theory.context_free.proofs.proper_grammars import Form, ProperGrammar

_LONGEST_FORM = 7
"""No variable is written out in a form that has this many items."""
_STEPS_PER_SPLITTING = 3
_STEPS_PER_HEIGHT = 12


class _Height(NamedTuple):
    """A point of a path, measured from both its ends. A far distance is cut to just past `near`."""

    above_start: int
    above_end: int


class _Piece(NamedTuple):
    """A splitting that is in the middle of a variable's word."""

    claim: int
    """The number of the outline that the word must fit."""
    began_at: _Height
    rest: Form


class _Splittings(NamedTuple):
    """The ways to split what has been read."""

    between: frozenset[Form]
    """What is left of the body, for those that have just finished a symbol or a piece."""
    inside: frozenset[_Piece]


def gives_every_word(
    grammar: ProperGrammar, goals: list[Outline], weights: Weights, budget: Budget
) -> bool:
    """True proves that the grammar derives every word that fits one of the goals."""
    splitter = _Splitter(grammar, weights, budget)
    while all(splitter.always_splits(goal, grammar.start) for goal in goals):
        failed = [
            (variable, claim)
            for variable, claims in splitter.standing.items()
            for claim in claims
            if not splitter.always_splits(splitter.outlines[claim], variable)
        ]
        if not failed:
            return True
        splitter.withdraw(failed)
    return False


class _Splitter:
    def __init__(self, grammar: ProperGrammar, weights: Weights, budget: Budget) -> None:
        self._bodies, self._weights, self._budget = grammar.bodies, weights, budget
        self._near = 1 + max(map(abs, weights.values()))
        self.outlines: list[Outline] = []
        self.standing: dict[int, list[int]] = {}
        """The claims of each variable that have not been withdrawn."""
        guessed = outlines_of(grammar, weights, budget)
        used = {item for forms in grammar.bodies.values() for form in forms for item in form}
        for variable in filter(used.__contains__, grammar.bodies):
            self.standing[variable] = []
            for outline in guessed[variable]:
                self.standing[variable].append(len(self.outlines))
                self.outlines.append(outline)
        self._written_out: set[int] = set()
        self._verdicts: dict[tuple[Outline, int], bool] = {}
        self._rises: dict[tuple[_Height, _Height], Interval] = {}

    def withdraw(self, claims: list[tuple[int, int]]) -> None:
        """A variable that loses a claim can still be used, by writing out its rules."""
        for variable, claim in claims:
            self.standing[variable].remove(claim)
            self._written_out.add(variable)
        self._verdicts.clear()

    def always_splits(self, outline: Outline, variable: int) -> bool:
        """Whether each word of the outline splits along a rule of the variable."""
        if (outline, variable) not in self._verdicts:
            self._verdicts[outline, variable] = all(
                self._splits_from(_Height(0, -end), outline, variable)
                for end in self._cut(outline.end)
            )
        return self._verdicts[outline, variable]

    def _meaning(self, distance: int) -> Interval:
        """Return the real distances that a cut one stands for."""
        low = -inf if distance < -self._near else distance
        high = inf if distance > self._near else distance
        return Interval(low, high)

    def _cut(self, distances: Interval) -> range:
        """Return the cut distances that stand for these real ones."""
        far = self._near + 1
        low, high = (int(max(-far, min(far, bound))) for bound in distances)
        return range(low, high + 1)

    def _rise(self, source: _Height, target: _Height) -> Interval:
        """Return bounds on how far the second point of a path is above the first."""
        if (source, target) not in self._rises:
            self._budget.spend(_STEPS_PER_HEIGHT)
            by_start = self._meaning(target.above_start).minus(self._meaning(source.above_start))
            by_end = self._meaning(target.above_end).minus(self._meaning(source.above_end))
            self._rises[source, target] = by_start.meet(by_end)
        return self._rises[source, target]

    def _next_heights(self, height: _Height, symbol: int, end: Interval) -> Iterator[_Height]:
        """Yield each height that the symbol may lead to, on a path that ends within `end`."""
        step = Interval(self._weights[symbol], self._weights[symbol])
        for above_start in self._cut(self._meaning(height.above_start).plus(step)):
            for above_end in self._cut(self._meaning(height.above_end).plus(step)):
                self._budget.spend(_STEPS_PER_HEIGHT)
                implied_end = self._meaning(above_start).minus(self._meaning(above_end))
                if not implied_end.meet(end).is_empty():
                    yield _Height(above_start, above_end)

    def _splits_from(self, start: _Height, outline: Outline, variable: int) -> bool:
        """Search the paths from this start for one that ends with no splitting finished."""
        end = self._meaning(-start.above_end).meet(outline.end)
        unread = _Splittings(frozenset(self._bodies[variable]), frozenset())
        queue = [(start, unread, outline.first)]
        searched: dict[_Height, list[_Splittings]] = {}
        for height, splittings, symbols in queue:
            for symbol in symbols:
                for reached in self._next_heights(height, symbol, end):
                    after = self._read(splittings, symbol, height, reached)
                    may_end = reached.above_end == 0 and symbol in outline.last
                    if may_end and () not in after.between:
                        return False
                    may_go_on = not self._rise(start, reached).meet(outline.on_the_way).is_empty()
                    if may_go_on and self._is_new(after, searched.setdefault(reached, [])):
                        queue.append((reached, after, outline.symbols))
        return True

    def _is_new(self, splittings: _Splittings, searched: list[_Splittings]) -> bool:
        """Note the splittings, unless the search has already gone on from here with fewer."""
        self._budget.spend(len(searched) // 2)
        between, inside = splittings
        if any(old.between <= between and old.inside <= inside for old in searched):
            return False
        searched.append(splittings)
        return True

    def _read(self, old: _Splittings, symbol: int, source: _Height, target: _Height) -> _Splittings:
        """Return the splittings after a symbol that takes the path from `source` to `target`."""
        between: set[Form] = set()
        inside: set[_Piece] = set()
        step = Interval(self._weights[symbol], self._weights[symbol])
        pieces = [(piece, self._rise(piece.began_at, target)) for piece in old.inside]
        for form in self._unfolded(old.between):
            if form[0] == symbol:
                between.add(form[1:])
            for claim in self.standing.get(form[0], []):
                if symbol in self.outlines[claim].first:
                    pieces.append((_Piece(claim, source, form[1:]), step))
        self._budget.spend(_STEPS_PER_SPLITTING * (len(pieces) + len(old.between)))
        for piece, rise in pieces:
            outline = self.outlines[piece.claim]
            if symbol in outline.last and rise.is_within(outline.end):
                between.add(piece.rest)
            if symbol in outline.symbols and rise.is_within(outline.on_the_way):
                inside.add(piece)
        return _Splittings(frozenset(between), frozenset(inside))

    def _unfolded(self, forms: frozenset[Form]) -> list[Form]:
        """Return the non-empty forms, and those got by writing out a first variable."""
        queue, seen = [form for form in forms if form], set(forms)
        for form in queue:
            if form[0] in self._written_out and len(form) < _LONGEST_FORM:
                self._budget.spend(_STEPS_PER_SPLITTING * len(self._bodies[form[0]]))
                rewritten = {body + form[1:] for body in self._bodies[form[0]]} - seen
                seen |= rewritten
                queue += rewritten
        return queue
