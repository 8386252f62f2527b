"""Conditions on counters: `p >= 0` and `p mod k = 0` for polynomials p, joined by "and" and "or".

The functions that build a constraint simplify it, and never change its meaning. Since no counter is
negative, `n + 1 >= 0` is true and `-n - 1 >= 0` is false:

    >>> n = Counter("n")
    >>> at_least_two = not_negative(Polynomial.of(n) - Polynomial.of(2))
    >>> shifted(at_least_two, n, 2, Budget(100)) == TRUE
    True

Shifting a test again and again gives only finitely many different ones, unless it weighs one
counter against another, as `n - m >= 0` does. Such a test is called a *comparison* here.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from grader.theory.budget import Budget
from grader.theory.regular.counters.polynomials import Counter, Polynomial


@dataclass(frozen=True)
class NotNegative:
    polynomial: Polynomial


@dataclass(frozen=True)
class Multiple:
    polynomial: Polynomial
    modulus: int


@dataclass(frozen=True)
class Joined:
    every: bool
    """Whether all of the parts must hold, or any."""
    parts: tuple[Constraint, ...]


Atom = NotNegative | Multiple
Constraint = Atom | Joined
TRUE, FALSE = Joined(every=True, parts=()), Joined(every=False, parts=())


def not_negative(polynomial: Polynomial) -> Constraint:
    """Return `polynomial >= 0`.

    In `5n + m >= 2`, any n above 0 is enough, so it is the same as `2n + m >= 2`. Cutting down the
    coefficients in this way keeps the derivatives of a product such as `nm >= 3` finite.
    """
    if polynomial.denominator > 1:
        polynomial = polynomial.scaled(polynomial.denominator)
    constant, terms = polynomial.constant, polynomial.terms
    if polynomial.never_falls and constant >= 0:
        return TRUE
    if polynomial.never_rises and constant < 0:
        return FALSE
    if polynomial.never_falls:
        terms = tuple((monomial, min(c, -constant)) for monomial, c in terms)
    elif polynomial.never_rises:
        terms = tuple((monomial, max(c, -constant - 1)) for monomial, c in terms)
    return NotNegative(Polynomial(constant, terms))


def is_zero(polynomial: Polynomial) -> Constraint:
    return all_of([not_negative(polynomial), not_negative(polynomial.scaled(-1))])


def multiple(polynomial: Polynomial, modulus: int) -> Constraint:
    """Return `polynomial mod modulus = 0`, for whole coefficients. Only their remainders matter."""
    reduced = Polynomial.summing((monomial, c % modulus) for monomial, c in polynomial.all_terms)
    if reduced.terms:
        return Multiple(reduced, modulus)
    return TRUE if reduced.constant == 0 else FALSE


def all_of(parts: Iterable[Constraint]) -> Constraint:
    return _joined(parts, every=True)


def any_of(parts: Iterable[Constraint]) -> Constraint:
    return _joined(parts, every=False)


def _joined(parts: Iterable[Constraint], every: bool) -> Constraint:
    kept: dict[Constraint, None] = {}  # a set that keeps its order
    for part in parts:
        if isinstance(part, Joined) and part.every == every:
            kept.update(dict.fromkeys(part.parts))
        elif isinstance(part, Joined) and not part.parts:
            return part  # FALSE settles "and", and TRUE settles "or"
        else:
            kept[part] = None
    return next(iter(kept)) if len(kept) == 1 else Joined(every, tuple(kept))


def atoms(constraint: Constraint) -> Iterator[Atom]:
    if isinstance(constraint, Joined):
        for part in constraint.parts:
            yield from atoms(part)
    else:
        yield constraint


def comparisons(constraint: Constraint) -> list[Polynomial]:
    """Return the polynomial of each test that weighs one counter against another."""
    tested = [atom.polynomial for atom in atoms(constraint) if isinstance(atom, NotNegative)]
    return [each for each in tested if not (each.never_falls or each.never_rises)]


def holds_at_zero(constraint: Constraint) -> bool:
    """Whether the constraint holds when every counter is 0."""
    if isinstance(constraint, NotNegative):
        return constraint.polynomial.constant >= 0
    if isinstance(constraint, Multiple):
        return constraint.polynomial.constant == 0
    verdicts = map(holds_at_zero, constraint.parts)
    return all(verdicts) if constraint.every else any(verdicts)


def _rewritten(
    constraint: Constraint, change: Callable[[Polynomial], Polynomial], budget: Budget
) -> Constraint:
    if isinstance(constraint, Joined):
        parts = (_rewritten(part, change, budget) for part in constraint.parts)
        return _joined(parts, constraint.every)
    budget.spend(1 + len(constraint.polynomial.terms))
    if isinstance(constraint, Multiple):
        return multiple(change(constraint.polynomial), constraint.modulus)
    return not_negative(change(constraint.polynomial))


def shifted(constraint: Constraint, counter: Counter, amount: int, budget: Budget) -> Constraint:
    """Return the derivative: what the rest must meet, once the counter has counted `amount`."""
    return _rewritten(constraint, lambda polynomial: polynomial.shifted(counter, amount), budget)


def finished(constraint: Constraint, counter: Counter, budget: Budget) -> Constraint:
    """Return what the other counters must meet, if this one counts no further."""
    return _rewritten(constraint, lambda polynomial: polynomial.at_zero(counter), budget)


def _horizon(constraint: Constraint) -> int:
    """Return a count past every threshold, such as 5 for `n <= 4`."""
    tests = [atom for atom in atoms(constraint) if isinstance(atom, NotNegative)]
    return 1 + max((abs(int(test.polynomial.constant)) for test in tests), default=0)


def is_bounded(constraint: Constraint, counter: Counter, budget: Budget) -> bool:
    """Whether the constraint plainly fails for all large values of the counter."""
    return shifted(constraint, counter, _horizon(constraint), budget) == FALSE


def _stops_mattering(constraint: Constraint, counter: Counter, budget: Budget) -> bool:
    """Whether all large values of the counter leave the same constraint on the others."""
    far_out = shifted(constraint, counter, _horizon(constraint), budget)
    return not _mentions(far_out, counter)


def _mentions(constraint: Constraint, counter: Counter) -> bool:
    return any(counter in atom.polynomial.counters for atom in atoms(constraint))


def separated(constraint: Constraint, budget: Budget) -> Constraint:
    """Return an equal constraint, without the comparisons that listing small values can remove.

    So `n = m and m <= 1` becomes `(m = 0 and n = 0) or (m = 1 and n = 1)`.
    """
    if not isinstance(constraint, Joined) or not comparisons(constraint):
        return constraint
    constraint = _joined((separated(part, budget) for part in constraint.parts), constraint.every)
    compared = {counter for each in comparisons(constraint) for counter in each.counters}
    for counter in sorted(compared):
        if _stops_mattering(constraint, counter, budget):
            return any_of(_by_value(constraint, counter, budget))
    return constraint


def _by_value(constraint: Constraint, counter: Counter, budget: Budget) -> Iterator[Constraint]:
    """Yield a case for each value of the counter that matters, and one for all those above."""
    excess = Polynomial.of(counter)  # of the counter over the value
    while _mentions(constraint, counter):
        others = separated(finished(constraint, counter, budget), budget)
        yield all_of([is_zero(excess), others])
        constraint = shifted(constraint, counter, 1, budget)
        excess -= Polynomial.of(1)
    yield all_of([not_negative(excess), separated(constraint, budget)])
