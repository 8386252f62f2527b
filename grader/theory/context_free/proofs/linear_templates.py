"""A template in the terms that the proofs need: linear exponents under a linear condition.

For `a^n b^{2n+1}`, the runs are n times a and 2n + 1 times b. This only rewrites the template, in
time linear in its size. Whatever is not linear, such as `a^{n^2}`, raises OutOfScope.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from grader.theory.context_free.proofs.linear_conditions import (
    Atom,
    Condition,
    Connective,
    OutOfScope,
    Sum,
    all_of,
    linear_condition,
    linear_sum,
)
from grader.theory.context_free.proofs.proper_grammars import Form
from grader.theory.context_free.set_builder import WHOLE_WORD, Measure, Part, Template

_LONGEST_CONSTANT = 200  # symbols


class Run(NamedTuple):
    """One symbol, repeated."""

    symbol: int
    length: Sum


def condition_of(template: Template) -> Condition:
    return linear_condition(template.condition.tree) if template.condition else all_of()


def exponent_of(part: Part, template: Template) -> Sum:
    """Return the part's exponent, if it is one for which the template's search is complete."""
    exponent = linear_sum(part.power.tree) if part.power else Sum(1)
    rising = {name for name, coefficient in exponent.coefficients if coefficient > 0}
    least_coefficient = min((coefficient for _, coefficient in exponent.coefficients), default=0)
    is_in_range = -template.slack * least_coefficient <= exponent.constant <= _LONGEST_CONSTANT
    if part.measured or rising != set(part.numbers) or not is_in_range:
        raise OutOfScope
    return exponent


def base_of(part: Part) -> Form:
    """Return the fixed word that the part repeats, such as ab for (ab)ⁿ."""
    word = tuple(map(ord, part.symbols))
    for inner in part.group:
        times = linear_sum(inner.power.tree) if inner.power else Sum(1)
        if times.coefficients or not 0 <= times.constant <= _LONGEST_CONSTANT:
            raise OutOfScope
        word += base_of(inner) * times.constant
    if part.variable or not 0 < len(word) <= _LONGEST_CONSTANT:
        raise OutOfScope
    return word[::-1] if part.mirrored else word


def as_runs(template: Template) -> tuple[list[Run], Condition]:
    """Return the runs that the template spells, and a condition on its number variables alone."""
    runs = []
    for part in template.parts:
        base, exponent = base_of(part), exponent_of(part, template)
        if len(set(base)) == 1:
            runs.append(Run(base[0], exponent.times(len(base))))
        elif exponent == Sum(1):
            runs += (Run(symbol, exponent) for symbol in base)
        else:
            raise OutOfScope

    def in_numbers(measure: Measure) -> Sum:
        if measure.word != WHOLE_WORD:
            raise OutOfScope
        total = Sum(0)
        for symbol, length in runs:
            if measure.symbol in (None, chr(symbol)):
                total = total.plus(length)
        return total

    return runs, _replaced(condition_of(template), in_numbers)


def _replaced(condition: Condition, value_of: Callable[[Measure], Sum]) -> Condition:
    """Return the condition with a sum in place of each count and length."""
    if isinstance(condition, Connective):
        return Connective(condition.sign, tuple(_replaced(p, value_of) for p in condition.parts))
    total = Sum(condition.sum.constant)
    for unknown, coefficient in condition.sum.coefficients:
        value = value_of(unknown) if isinstance(unknown, Measure) else Sum(0, ((unknown, 1),))
        total = total.plus(value, coefficient)
    return Atom(total, condition.modulus)


def weight_in(total: Sum, word: str, symbol: int) -> int:
    """Return how much the sum grows when the word variable gains this symbol."""
    return total.coefficient(Measure(word)) + total.coefficient(Measure(word, chr(symbol)))
