"""Conditions that are linear in their unknowns, such as `n <= 2m and n mod 2 = 0`.

These are the quantifier-free formulas of Presburger arithmetic (Presburger, 1929). Each is made
with `and`, `or` and `not` from atoms of two kinds: a sum is at least 0, or it is a multiple of a
number. So `n <= 2m` is the atom 2m - n ≥ 0.

A remainder is read by cases: `n mod 2` is 0 if n is a multiple of 2, and 1 if n - 1 is. Hence the
size is the product of the moduli in one comparison, and is otherwise linear in the formula's.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from grader.theory.context_free.arithmetic import COMPARISONS
from grader.theory.context_free.set_builder import Measure, Operation, Term, WordEquality

Unknown = str | Measure
_MOST_CASES = 40


class OutOfScope(Exception):
    """A method does not apply to this language. That says nothing about equality."""


@dataclass(frozen=True)
class Sum:
    """A constant plus multiples of unknowns. No coefficient is 0."""

    constant: int
    coefficients: tuple[tuple[Unknown, int], ...] = ()

    def plus(self, other: Sum, times: int = 1) -> Sum:
        """Return this sum plus a multiple of another."""
        total = dict(self.coefficients)
        for unknown, coefficient in other.coefficients:
            total[unknown] = total.get(unknown, 0) + times * coefficient
        kept = tuple((unknown, value) for unknown, value in total.items() if value != 0)
        return Sum(self.constant + times * other.constant, kept)

    def times(self, factor: int) -> Sum:
        return Sum(0).plus(self, factor)

    def coefficient(self, unknown: Unknown) -> int:
        return dict(self.coefficients).get(unknown, 0)


@dataclass(frozen=True)
class Atom:
    """Says that the sum is a multiple of the modulus. With no modulus, that it is at least 0."""

    sum: Sum
    modulus: int = 0

    def is_true_of(self, value: int) -> bool:
        """Whether the atom holds if its sum has this value."""
        return value % self.modulus == 0 if self.modulus else value >= 0


@dataclass(frozen=True)
class Connective:
    sign: str
    """One of `and`, `or` and `not`."""
    parts: tuple[Condition, ...]


Condition = Atom | Connective
_Case = tuple[tuple[Atom, ...], Sum]
"""The atoms that hold in one case, and what a term is worth there."""


def all_of(*parts: Condition) -> Connective:
    return Connective("and", parts)


def atoms_of(condition: Condition) -> list[Atom]:
    """Return the condition's atoms, each once."""
    if isinstance(condition, Atom):
        return [condition]
    return list(dict.fromkeys(atom for part in condition.parts for atom in atoms_of(part)))


def holds(condition: Condition, is_true: Callable[[Atom], bool]) -> bool:
    """Whether the condition holds, given which atoms do."""
    if isinstance(condition, Atom):
        return is_true(condition)
    results = (holds(part, is_true) for part in condition.parts)
    if condition.sign == "not":
        return not all(results)
    return all(results) if condition.sign == "and" else any(results)


def compared_with_zero(sign: str, value: Sum) -> Condition:
    """Return the condition `value < 0`, `value = 0` or the like."""
    at_least, at_most = Atom(value), Atom(value.times(-1))
    above, below = Connective("not", (at_most,)), Connective("not", (at_least,))
    conditions: dict[str, Condition] = {
        ">=": at_least,
        "<=": at_most,
        ">": above,
        "<": below,
        "=": all_of(at_least, at_most),
        "!=": Connective("or", (above, below)),
    }
    return conditions[sign]


def linear_condition(term: Term) -> Condition:
    """Return the condition that the term states. Raises OutOfScope if it is not linear."""
    if isinstance(term, Operation) and term.sign in ("and", "or", "not"):
        return Connective(term.sign, tuple(map(linear_condition, term.operands)))
    if not isinstance(term, Operation) or term.sign not in COMPARISONS:
        raise OutOfScope
    options = []
    for atoms, difference in _cases(Operation("-", term.operands)):
        if difference.coefficients:
            options.append(all_of(*atoms, compared_with_zero(term.sign, difference)))
        elif COMPARISONS[term.sign](difference.constant, 0):
            options.append(all_of(*atoms))
    return Connective("or", tuple(options))


def linear_sum(term: Term) -> Sum:
    """Return the sum that the term stands for. Raises OutOfScope if there is no single one."""
    cases = _cases(term)
    if len(cases) > 1:
        raise OutOfScope
    _, value = cases[0]
    return value


def _cases(term: Term) -> list[_Case]:
    """Return the term's value in each case. Exactly one case holds for any values."""
    if isinstance(term, int):
        return [((), Sum(term))]
    if isinstance(term, WordEquality):
        raise OutOfScope
    if not isinstance(term, Operation):
        return [((), Sum(0, ((term, 1),)))]
    if term.sign not in ("+", "-", "*", "%"):
        raise OutOfScope
    lefts, rights = map(_cases, term.operands)
    cases = [
        (left_atoms + right_atoms + atoms, value)
        for left_atoms, left in lefts
        for right_atoms, right in rights
        for atoms, value in _combined(term.sign, left, right)
    ]
    if len(cases) > _MOST_CASES:
        raise OutOfScope
    return cases


def _combined(sign: str, left: Sum, right: Sum) -> Iterable[_Case]:
    if sign == "+":
        return [((), left.plus(right))]
    if sign == "-":
        return [((), left.plus(right, -1))]
    if sign == "*" and not left.coefficients:
        return [((), right.times(left.constant))]
    if sign == "*" and not right.coefficients:
        return [((), left.times(right.constant))]
    if sign == "%" and not right.coefficients and 0 < right.constant <= _MOST_CASES:
        modulus = right.constant
        return [((Atom(left.plus(Sum(-rest)), modulus),), Sum(rest)) for rest in range(modulus)]
    raise OutOfScope
