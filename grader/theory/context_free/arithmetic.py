"""Working out a formula such as `2n + 1`, `n <= m` or `⌈p/2⌉`, given its variables' values.

The syntax tree is turned once into a function, in linear time, since a search works out the same
formula many times. Values are whole numbers, except that fractions are exact inside ⌈ ⌉ and ⌊ ⌋.
So for p = 3, `⌈p/2⌉` is 2, and `p/2` has no value.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from grader.theory.context_free.set_builder import (
    Measure,
    Operation,
    Term,
    TooLarge,
    Undefined,
    Values,
)

_Number = int | Fraction
_LARGEST_BITS = 256  # in the value of a power
_LARGEST_FACTORIAL = 50

COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "!=": operator.ne,
}


def _whole(number: _Number) -> int:
    if number.denominator != 1:
        raise Undefined
    return number.numerator


def _fraction(left: _Number, right: _Number) -> Fraction:
    if right == 0:
        raise Undefined
    return Fraction(left, right)


def _divide(left: int, right: int) -> int:
    return _whole(_fraction(left, right))


def _remainder(left: _Number, right: _Number) -> _Number:
    if right == 0:
        raise Undefined
    return left % right


def _power(base: _Number, exponent: _Number) -> Any:
    if exponent < 0:
        raise Undefined
    size = max(abs(base.numerator), base.denominator)
    if size > 1 and exponent * size.bit_length() > _LARGEST_BITS:
        raise TooLarge
    return base ** _whole(exponent)


def _factorial(number: _Number) -> int:
    if number < 0:
        raise Undefined
    if number > _LARGEST_FACTORIAL:
        raise TooLarge
    return math.factorial(_whole(number))


_ROUNDINGS: dict[str, Callable[..., Any]] = {"ceil": math.ceil, "floor": math.floor}
_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": _divide,
    "%": _remainder,
    "^": _power,
    "!": _factorial,
    "not": operator.not_,
    **COMPARISONS,
    **_ROUNDINGS,
}


def evaluator(term: Term, is_rounded: bool = False) -> Callable[[Values], Any]:
    """Return the function that works out the term. A condition gives True or False.

    `is_rounded` says that the term stands inside ⌈ ⌉ or ⌊ ⌋.
    """
    if isinstance(term, Operation):
        return _operation_evaluator(term, is_rounded)
    if isinstance(term, Measure):
        word, symbol = term.word, term.symbol
        if symbol is None:
            return lambda values: len(str(values[word]))
        return lambda values: str(values[word]).count(symbol)
    if isinstance(term, str):
        return lambda values: values[term]
    return lambda _: term


def _operation_evaluator(term: Operation, is_rounded: bool) -> Callable[[Values], Any]:
    operands = [evaluator(part, is_rounded or term.sign in _ROUNDINGS) for part in term.operands]
    if term.sign == "and":
        return lambda values: all(operand(values) for operand in operands)
    if term.sign == "or":
        return lambda values: any(operand(values) for operand in operands)
    function = _fraction if term.sign == "/" and is_rounded else _FUNCTIONS[term.sign]
    return lambda values: function(*[operand(values) for operand in operands])


def operations(term: Term) -> list[Operation]:
    """Return every operation in the term, the outermost first."""
    if not isinstance(term, Operation):
        return []
    return [term, *(inner for operand in term.operands for inner in operations(operand))]
