"""Proving that a split stays in the language for every i, or finding the i at which it may leave.

Take aⁿbᵐ where n ≠ m, and the word a⁵b¹¹ with v = aa. The words for i = 2 and i = 3 fit the pattern
with n = 7 and n = 9, and m = 11. Runs grow evenly with i, so the word for i = 2 + t fits it with
n = 7 + 2t. The condition then compares 7 + 2t with 11, and can only change at the turning points of
their difference. If it holds at all of those, it holds for every t. Here it fails at t = 2.

A remainder such as `n mod 3` is dealt with by taking every third i, from each of three starts.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import reduce
from math import lcm
from operator import add, mul, sub
from typing import NamedTuple

from grader.theory.budget import Budget
from grader.theory.context_free.arithmetic import COMPARISONS, evaluator, operations
from grader.theory.context_free.combinations import Combination
from grader.theory.context_free.free_language import FreeLanguage
from grader.theory.context_free.proofs.linear_conditions import OutOfScope
from grader.theory.context_free.set_builder import Operation, Template, Term, Undefined, Values
from grader.theory.pumping.constants import exponents_of
from grader.theory.pumping.game import Split
from grader.theory.pumping.polynomials import Polynomial
from grader.theory.pumping.run_lengths import Runs
from grader.theory.pumping.run_membership import run_pattern
from grader.theory.pumping.run_patterns import Match, RunCondition

_FIRST = 2
"""The least i that a forecast is about. With fewer repeats, a run may be missing."""
_HIGHEST_DEGREE = 6
_LONGEST_PERIOD = 200
_STEPS_PER_POINT = 10
_ARITHMETIC = {"+": add, "-": sub, "*": mul}

_Lines = dict[str, Polynomial]
"""The value of each variable, in terms of t."""


class Forecast(NamedTuple):
    stays_inside: bool = False
    """True proves that the pumped word is in the language for every i from 2 on."""
    suspects: frozenset[int] = frozenset()
    """Some i at which it may not be."""


def forecast(language: FreeLanguage, split: Split, budget: Budget) -> Forecast:
    machine = language.machine
    if isinstance(machine, Template):
        try:
            return _forecast_for_template(machine, split, budget)
        except (OutOfScope, Undefined):
            return Forecast()
    if isinstance(machine, Combination) and machine.operator in ("all_of", "any_of"):
        of_parts = [forecast(part, split, budget) for part in language.parts]
        joined = all if machine.operator == "all_of" else any
        suspects = frozenset().union(*(part.suspects for part in of_parts))
        return Forecast(joined(part.stays_inside for part in of_parts), suspects)
    return Forecast()


def only_counts(template: Template) -> bool:
    """Whether the order of a word's symbols does not matter to the template."""
    return template.is_one_word and not template.equalities


def _forecast_for_template(template: Template, split: Split, budget: Budget) -> Forecast:
    pattern = run_pattern(template)
    if pattern is None:
        raise OutOfScope
    first, second = (pattern.match(split.pumped(times), budget) for times in (_FIRST, _FIRST + 1))
    if first is None or second is None or not _grows_evenly(template, first, second):
        raise OutOfScope
    lines = _lines_through(first, second)
    for exponent in exponents_of(template.parts):
        if _polynomial(exponent.tree, lines).degree > 1:  # a run does not grow that fast
            raise OutOfScope
    condition = pattern.condition
    suspects = frozenset(_FIRST + t for t in _failures(condition, lines, budget))
    # Words that are equal twice stay equal. Words that differ twice may yet become equal.
    equalities = (condition.names[equality] for equality in template.equalities)
    stay_equal = all(first.values[name] and second.values[name] for name in equalities)
    return Forecast(stay_equal and not suspects, suspects)


def _grows_evenly(template: Template, first: Match, second: Match) -> bool:
    """Whether the step from one match to the next can be taken again and again."""
    if any(int(second.values[name]) < int(value) for name, value in first.values.items()):
        return False
    if only_counts(template):
        return True
    return all(_has_longer_runs(second.words[name], word) for name, word in first.words.items())


def _has_longer_runs(word: Runs, earlier: Runs) -> bool:
    """Whether it has the runs of the earlier word, each at least as long."""
    return len(word.runs) == len(earlier.runs) and all(
        symbol == earlier_symbol and count >= earlier_count
        for (symbol, count), (earlier_symbol, earlier_count) in zip(word.runs, earlier.runs)
    )


def _lines_through(first: Match, second: Match) -> _Lines:
    return {
        name: Polynomial((int(value), int(second.values[name]) - int(value)))
        for name, value in first.values.items()
    }


def _failures(condition: RunCondition, lines: _Lines, budget: Budget) -> Iterator[int]:
    """Yield the turning points at which the condition is not met."""
    period = _period(condition.tree)
    for start in range(period):
        strides = {
            name: Polynomial((line.at(start), line.at(start + period) - line.at(start)))
            for name, line in lines.items()
        }
        points = {0}
        for difference in _differences(condition.tree):
            points |= _polynomial(difference, strides).turning_points()
        for point in points:
            budget.spend(_STEPS_PER_POINT)
            values: Values = {name: stride.at(point) for name, stride in strides.items()}
            if not condition.is_met(values):
                yield start + period * point


def _period(condition: Term) -> int:
    moduli = [step.operands[1] for step in operations(condition) if step.sign == "%"]
    period = lcm(*(modulus for modulus in moduli if isinstance(modulus, int)))
    if not 0 < period <= _LONGEST_PERIOD:
        raise OutOfScope
    return period


def _differences(condition: Term) -> list[Term]:
    """Return terms whose signs settle the condition: `n - m` for `n < m`."""
    if isinstance(condition, Operation) and condition.sign in ("and", "or", "not"):
        return [term for part in condition.operands for term in _differences(part)]
    if isinstance(condition, Operation) and condition.sign in COMPARISONS:
        return [Operation("-", condition.operands)]
    return [condition]


def _polynomial(term: Term, lines: _Lines) -> Polynomial:
    """Raises OutOfScope if the term is none, as 2ⁿ is where n grows. Raises Undefined."""
    if isinstance(term, int):
        return Polynomial((term,))
    if isinstance(term, str):
        return lines[term]
    assert isinstance(term, Operation), "a RunCondition has names for measures and equalities"
    operands = [_polynomial(operand, lines) for operand in term.operands]
    if all(operand.degree == 0 for operand in operands):
        constant = Operation(term.sign, tuple(operand.at(0) for operand in operands))
        return Polynomial((int(evaluator(constant)({})),))
    left, right = operands[0], operands[-1]
    if term.sign in _ARITHMETIC:
        result: Polynomial = _ARITHMETIC[term.sign](left, right)
    elif term.sign == "^" and right.degree == 0 and 0 <= right.at(0) <= _HIGHEST_DEGREE:
        result = reduce(mul, [left] * right.at(0), Polynomial((1,)))
    elif term.sign == "%" and right.degree == 0 and _has_fixed_remainder(left, right.at(0)):
        result = Polynomial((left.at(0) % right.at(0),))
    else:
        raise OutOfScope
    if result.degree > _HIGHEST_DEGREE:
        raise OutOfScope
    return result


def _has_fixed_remainder(polynomial: Polynomial, modulus: int) -> bool:
    return modulus > 0 and all(factor % modulus == 0 for factor in polynomial.coefficients[1:])
