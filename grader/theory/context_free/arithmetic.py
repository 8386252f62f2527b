"""Working out a formula such as `2n + 1`, `n <= m` or `⌈p/2⌉`, given its variables' values.

The syntax tree is turned once into a function, in linear time, since a search works out the same
formula many times. Values are whole numbers, except that fractions are exact inside ⌈ ⌉ and ⌊ ⌋.
So for p = 3, `⌈p/2⌉` is 2, and `p/2` has no value.
"""

from __future__ import annotations

import math
import operator
import sys
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from grader.theory.context_free.set_builder import (
    Measure,
    Operation,
    Part,
    Term,
    TooLarge,
    Undefined,
    Values,
    WordEquality,
)

_Number = int | Fraction
_LARGEST_BITS = 256  # in the value of a power
_LARGEST_FACTORIAL = 50
_WITNESSES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41)
_FIRST_TO_FOOL_THE_WITNESSES = 3_317_044_064_679_887_385_961_981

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


def is_prime(number: int) -> bool:
    """The test of Miller and Rabin, with enough witnesses to be exact. Raises TooLarge.

    >>> [number for number in range(-3, 20) if is_prime(number)], is_prime(10**12 + 39)
    ([2, 3, 5, 7, 11, 13, 17, 19], True)
    """
    if number <= _WITNESSES[-1]:
        return number in _WITNESSES
    if any(_shows_composite(witness, number) for witness in _WITNESSES):
        return False
    if number >= _FIRST_TO_FOOL_THE_WITNESSES:
        raise TooLarge
    return True


def _shows_composite(witness: int, number: int) -> bool:
    """Modulo a prime p, the power p - 1 of a witness is 1, and the square roots of 1 are ±1."""
    exponent = number - 1
    if pow(witness, exponent, number) != 1:
        return True
    while exponent % 2 == 0:
        exponent //= 2
        root = pow(witness, exponent, number)
        if root != 1:
            return root != number - 1
    return False


_ROUNDINGS: dict[str, Callable[..., Any]] = {"ceil": math.ceil, "floor": math.floor}
_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": _divide,
    "%": _remainder,
    "^": _power,
    "!": _factorial,
    "abs": abs,
    "not": operator.not_,
    "prime": lambda number: is_prime(_whole(number)),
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
    if isinstance(term, WordEquality):
        return lambda values: spelt_side(term.left, values) == spelt_side(term.right, values)
    if isinstance(term, str):
        return lambda values: values[term]
    return lambda _: term


def spelt_side(side: tuple[Part, ...], values: Values) -> str:
    """Return the word that one side of a `WordEquality` stands for."""
    return "".join([part.spelt(values, sys.maxsize) for part in side])


def _operation_evaluator(term: Operation, is_rounded: bool) -> Callable[[Values], Any]:
    operands = [evaluator(part, is_rounded or term.sign in _ROUNDINGS) for part in term.operands]
    if term.sign == "and":
        return lambda values: all(operand(values) for operand in operands)
    if term.sign == "or":
        return lambda values: any(operand(values) for operand in operands)
    function = _fraction if term.sign == "/" and is_rounded else _FUNCTIONS[term.sign]
    if len(operands) == 2:  # most signs, which are quicker without the list
        left, right = operands
        return lambda values: function(left(values), right(values))
    return lambda values: function(*[operand(values) for operand in operands])


def operations(term: Term) -> list[Operation]:
    """Return every operation in the term, the outermost first."""
    if not isinstance(term, Operation):
        return []
    return [term, *(inner for operand in term.operands for inner in operations(operand))]
