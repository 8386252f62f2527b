"""The symbol counts of a grammar's words, which form a semilinear set (Parikh, 1966).

For S → aSb | aS | a, the counts (of a, of b) are (1, 0) plus any multiples of (1, 1) and (1, 0).
That is a linear set, with a base and two periods. A semilinear set is a finite union of linear
ones.

Once order is ignored the rules are equations, here S = abS + aS + a, and X = AX + B has the least
solution A*B. Variables that use one another are solved together, by Gaussian elimination. Where a
body holds several of them, all but one are replaced by the last solution, and the system is solved
again. This is Newton's method. For n variables it is exact after n + 1 rounds (Hopkins and Kozen,
1999; Esparza, Kiefer and Luttenberger, 2010). The sets can grow exponentially.
"""

from __future__ import annotations

from collections.abc import Iterable
from operator import add, sub
from typing import NamedTuple

from grader.theory.budget import Budget
from grader.theory.context_free.proofs.proper_grammars import Bodies
from grader.theory.search import reach

Vector = tuple[int, ...]
_STEPS_PER_VECTOR = 2


class LinearSet(NamedTuple):
    """The base plus any multiples of the periods. No entry is negative, and no period is zero."""

    base: Vector
    periods: tuple[Vector, ...] = ()


Semilinear = list[LinearSet]
_Equation = dict[int, Semilinear]
"""The coefficient of each variable. The part without a variable is under _CONSTANT."""
_CONSTANT = -1


class _Algebra:
    """Union, sum and star of semilinear sets. Each leaves out whatever is plainly redundant."""

    def __init__(self, dimension: int, budget: Budget) -> None:
        self.only_zero = [LinearSet((0,) * dimension)]
        self._budget = budget
        self._known_sums: dict[tuple[Vector, tuple[Vector, ...]], bool] = {}

    def _is_sum_of(self, vector: Vector, periods: tuple[Vector, ...]) -> bool:
        """Whether the vector is a sum of multiples of the periods."""
        self._budget.spend(_STEPS_PER_VECTOR)
        if not any(vector) or vector in periods:
            return True
        if not periods:
            return False
        if (vector, periods) not in self._known_sums:
            rest, found = vector, False
            while min(rest) >= 0 and not found:
                found = self._is_sum_of(rest, periods[1:])
                rest = tuple(map(sub, rest, periods[0]))
            self._known_sums[vector, periods] = found
        return self._known_sums[vector, periods]

    def _linear(self, base: Vector, periods: Iterable[Vector]) -> LinearSet:
        kept: tuple[Vector, ...] = ()
        for period in sorted(set(periods)):  # the parts of a sum come before it
            if not self._is_sum_of(period, kept):
                kept += (period,)
        return LinearSet(base, kept)

    def _as_one(self, low: LinearSet, high: LinearSet) -> LinearSet | None:
        """Return the union, if it is plainly a linear set with the base of `low`."""
        self._budget.spend(_STEPS_PER_VECTOR)
        gap = tuple(map(sub, high.base, low.base))
        if min(gap) < 0:
            return None
        if all(self._is_sum_of(vector, low.periods) for vector in (gap, *high.periods)):
            return low
        # Either the period `gap` is not used, which is `low`, or it is, which is `high`.
        if gap in high.periods:
            joined = self._linear(low.base, (*low.periods, gap))
            if joined.periods == high.periods:
                return joined
        return None

    def union(self, parts: Iterable[LinearSet]) -> Semilinear:
        kept: Semilinear = []
        waiting = sorted(set(parts), reverse=True)
        while waiting:
            part = waiting.pop()
            for other in kept:
                if joined := self._as_one(other, part) or self._as_one(part, other):
                    if joined != other:
                        kept.remove(other)
                        waiting.append(joined)
                    break
            else:
                kept.append(part)
        return sorted(kept)

    def sum(self, *terms: Semilinear) -> Semilinear:
        """Return all the sums of one vector from each term."""
        total = self.only_zero
        for term in terms:
            self._budget.spend(_STEPS_PER_VECTOR * len(total) * len(term))
            total = self.union(
                self._linear(tuple(map(add, one.base, other.base)), one.periods + other.periods)
                for one in total
                for other in term
            )
        return total

    def star(self, parts: Semilinear) -> Semilinear:
        """Return all the sums of any number of the vectors. Each part is used or is not."""
        used = [self._linear(base, (base, *periods)) for base, periods in parts]
        return self.sum(*(self.union([*self.only_zero, part]) for part in used))


def symbol_counts(bodies: Bodies, start: int, dimension: int, budget: Budget) -> Semilinear:
    """Return the counts of the start's words. The symbols are the numbers below `dimension`."""
    algebra = _Algebra(dimension, budget)
    solved: dict[int, Semilinear] = {
        symbol: [LinearSet(tuple(1 if place == symbol else 0 for place in range(dimension)))]
        for symbol in range(dimension)
    }
    for group in _groups(bodies, budget):
        is_linear = all(
            len([item for item in form if item in group]) <= 1
            for head in group
            for form in bodies[head]
        )
        solved |= {head: [] for head in group}
        for _ in range(1 if is_linear else len(group) + 1):
            equations = {head: _equation(head, bodies, group, solved, algebra) for head in group}
            solved |= _least_solution(equations, algebra)
    return solved[start]


def _groups(bodies: Bodies, budget: Budget) -> list[list[int]]:
    """Return the groups of variables that use one another, each after those that it needs."""
    uses = [
        {item for form in bodies.get(head, []) for item in form} for head in range(max(bodies) + 1)
    ]
    budget.spend(len(bodies) * len(uses))
    needs = {head: frozenset(reach([head], uses)) for head in bodies}
    in_order = sorted(dict.fromkeys(needs.values()), key=len)
    return [[head for head in bodies if needs[head] == needed] for needed in in_order]


def _equation(
    head: int, bodies: Bodies, group: list[int], solved: dict[int, Semilinear], algebra: _Algebra
) -> _Equation:
    """Return a linear equation. Of the group's variables in a body, each in turn stays unknown."""
    equation: _Equation = {_CONSTANT: []}
    for form in bodies[head]:
        unknowns = [item for item in dict.fromkeys(form) if item in group]
        for unknown in unknowns or [_CONSTANT]:
            others = list(form)
            if unknown != _CONSTANT:
                others.remove(unknown)
            coefficient = algebra.sum(*(solved[item] for item in others))
            equation[unknown] = algebra.union(equation.get(unknown, []) + coefficient)
    return equation


def _least_solution(equations: dict[int, _Equation], algebra: _Algebra) -> dict[int, Semilinear]:
    """Solve for each variable in turn, and put the result into all the other equations."""
    for variable in reversed(equations):
        own = equations[variable]
        loops = algebra.star(own.pop(variable, []))
        for unknown, coefficient in own.items():
            own[unknown] = algebra.sum(loops, coefficient)
        for other in equations.values():
            if factor := other.pop(variable, []):
                for unknown, coefficient in own.items():
                    gained = algebra.sum(factor, coefficient)
                    other[unknown] = algebra.union(other.get(unknown, []) + gained)
    return {variable: equation[_CONSTANT] for variable, equation in equations.items()}
