"""From a formula to a constraint that holds for just the same values.

A number becomes some *options*, each a polynomial with the constraint under which it is the value.
So `n mod 2` is 0 where n is a multiple of 2, and 1 where n - 1 is. Where no option applies the
formula has no value, as `n/2` for an odd n. A condition that needs such a value is neither true nor
false, and lets no word in.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import product
from typing import NamedTuple

from grader.theory.budget import Budget
from grader.theory.context_free.arithmetic import COMPARISONS, evaluator, operations
from grader.theory.context_free.set_builder import (
    WHOLE_WORD,
    Measure,
    Operation,
    Term,
    TooLarge,
    Undefined,
    Values,
    WordEquality,
)
from grader.theory.regular.counters.constraints import (
    FALSE,
    TRUE,
    Constraint,
    all_of,
    any_of,
    is_zero,
    multiple,
    not_negative,
)
from grader.theory.regular.counters.obstacles import Cause, Obstacle
from grader.theory.regular.counters.polynomials import Counter, Number, Polynomial

Counts = Mapping[str, Polynomial]
"""How often a word holds each symbol. A symbol that is left out does not occur."""

_ZERO, _ONE = Polynomial.of(0), Polynomial.of(1)
_HIGHEST_POWER = 6
_STEPS_PER_OPTION = 15
_LOGIC = ("and", "or", "not")
_ARITHMETIC = ("+", "-", "*", "/", "%", "^", "abs", "floor", "ceil")
_ALWAYS_DEFINED = ("+", "-", "*", "abs", *_LOGIC, *COMPARISONS)
_OPPOSITES = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "=": "!=", "!=": "="}


@dataclass(frozen=True)
class Meanings:
    """What the variables of a formula stand for."""

    numbers: Mapping[str, Polynomial] = field(default_factory=dict)
    words: Mapping[str, Counts] = field(default_factory=dict)
    fixed: Values = field(default_factory=dict)
    """The values of those that have just one."""

    def with_number(self, name: str, value: Polynomial) -> Meanings:
        fixed = self.fixed if value.terms else {**self.fixed, name: int(value.constant)}
        return replace(self, numbers={**self.numbers, name: value}, fixed=fixed)

    def with_word(self, name: str, word: str) -> Meanings:
        counts = {symbol: Polynomial.of(word.count(symbol)) for symbol in dict.fromkeys(word)}
        return replace(self, words={**self.words, name: counts}, fixed={**self.fixed, name: word})


def free_word(name: str, symbols: str) -> Counts:
    """Return the counts of a word that may be any over these symbols."""
    return {symbol: Polynomial.of(Counter(name, symbol)) for symbol in symbols}


class Option(NamedTuple):
    where: Constraint
    value: Polynomial


class _Truth(NamedTuple):
    holds: Constraint
    fails: Constraint


class Translator:
    """A test that it cannot translate is added to `obstacles`, and may then both hold and fail.

    So a constraint is exact if there are no obstacles, and otherwise allows too much.
    """

    def __init__(self, meanings: Meanings, budget: Budget) -> None:
        self._meanings, self._budget = meanings, budget
        self.obstacles: list[Obstacle] = []

    def constraint(self, condition: Term) -> Constraint:
        return self._truth(condition, is_rounded=False).holds

    def _truth(self, term: Term, is_rounded: bool) -> _Truth:
        if isinstance(term, Operation) and term.sign == "not":
            [operand] = term.operands
            inner = self._truth(operand, is_rounded)
            return _Truth(holds=inner.fails, fails=inner.holds)
        if isinstance(term, Operation) and term.sign in _LOGIC:
            return self._junction(term, is_rounded)
        if not (isinstance(term, Operation) and term.sign in COMPARISONS):
            term = Operation("!=", (term, 0))  # any number but 0 counts as true
        try:
            differences = self.options(Operation("-", term.operands), is_rounded)
        except Obstacle as obstacle:
            self.obstacles.append(obstacle)
            return _Truth(TRUE, TRUE)
        return _Truth(_test(differences, term.sign), _test(differences, _OPPOSITES[term.sign]))

    def _junction(self, term: Operation, is_rounded: bool) -> _Truth:
        """The operands are tried in order until one settles it, or turns out to have no value."""
        is_and = term.sign == "and"
        settled: list[Constraint] = []
        passed: list[Constraint] = []
        needed_to_go_on: list[Constraint] = []
        for operand in term.operands:
            holds, fails = self._truth(operand, is_rounded)
            passes, settles = (holds, fails) if is_and else (fails, holds)
            settled.append(all_of([*needed_to_go_on, settles]))
            passed.append(passes)
            if _may_have_no_value(operand):
                needed_to_go_on.append(any_of([holds, fails]))
        if is_and:
            return _Truth(holds=all_of(passed), fails=any_of(settled))
        return _Truth(holds=any_of(settled), fails=all_of(passed))

    def options(self, term: Term, is_rounded: bool = False) -> list[Option]:
        """Return the values of a number. Raises Obstacle.

        `is_rounded` says that it stands inside ⌈ ⌉ or ⌊ ⌋, where fractions are allowed.
        """
        if isinstance(term, int):
            return [Option(TRUE, Polynomial.of(term))]
        if isinstance(term, str) and term in self._meanings.numbers:
            return [Option(TRUE, self._meanings.numbers[term])]
        if isinstance(term, Measure) and term.word in self._meanings.words:
            counts = self._meanings.words[term.word]
            counted = [count for symbol, count in counts.items() if term.symbol in (None, symbol)]
            return [Option(TRUE, sum(counted, _ZERO))]
        if not isinstance(term, Operation):
            return self._evaluated(term, is_rounded)
        if term.sign in _LOGIC or term.sign in COMPARISONS:
            truth = self._truth(term, is_rounded)
            return [Option(truth.holds, _ONE), Option(truth.fails, _ZERO)]
        try:
            return self._calculated(term, is_rounded)
        except _NoRule:
            return self._evaluated(term, is_rounded)

    def _calculated(self, term: Operation, is_rounded: bool) -> list[Option]:
        if term.sign not in _ARITHMETIC:
            raise _NoRule
        rounds = term.sign in ("floor", "ceil")
        operands = [self.options(operand, is_rounded or rounds) for operand in term.operands]
        found = []
        for chosen in product(*operands):
            values = [option.value for option in chosen]
            for where, value in _applied(term.sign, values, is_rounded, self._budget):
                self._budget.spend(_STEPS_PER_OPTION + len(value.terms))
                where = all_of([*(option.where for option in chosen), where])
                if where != FALSE:
                    found.append(Option(where, value))
        return found

    def _evaluated(self, term: Term, is_rounded: bool) -> list[Option]:
        """With no rule for an operation, it can only be worked out for single values."""
        fixed = self._meanings.fixed
        sign = _sign(term)
        unfixed = [name for name in variables(term) if name not in fixed]
        if WHOLE_WORD in unfixed:
            names = [*self._meanings.numbers, *self._meanings.words]
            unfixed += [name for name in names if name not in fixed]
        if unfixed:
            raise Obstacle(Cause.OPERATION, map(Counter, unfixed), sign)
        try:
            return [Option(TRUE, Polynomial.of(evaluator(term, is_rounded)(fixed)))]
        except TooLarge:
            raise Obstacle(Cause.OPERATION, [], sign) from None
        except Undefined:
            return []


class _NoRule(Exception):
    """An operation does not give polynomials, as 2ⁿ and `n mod m` do not."""


def variables(term: Term) -> list[str]:
    """Return the names of the numbers and words in the term. Raises Obstacle for a strange one."""
    if isinstance(term, Operation):
        return [name for operand in term.operands for name in variables(operand)]
    if isinstance(term, Measure):
        return [term.word]
    if isinstance(term, WordEquality):
        return [part.variable for part in term.left + term.right if part.variable]
    if isinstance(term, str):
        return [term]
    if isinstance(term, int):
        return []
    raise Obstacle(Cause.OPERATION, [])


def _sign(term: Term) -> str:
    """Return what a refusal should blame. A count is at fault only if the pattern is."""
    if isinstance(term, Operation):
        return term.sign
    return "=" if isinstance(term, WordEquality) else ""


def _may_have_no_value(term: Term) -> bool:
    def is_safe(step: Operation) -> bool:
        if step.sign == "%":
            modulus = step.operands[1]
            return isinstance(modulus, int) and modulus > 0
        return step.sign in _ALWAYS_DEFINED

    return not all(map(is_safe, operations(term)))


def _test(differences: list[Option], sign: str) -> Constraint:
    """Return `left sign right`, given the values of `left - right`."""
    return any_of(all_of([where, _against_zero(value, sign)]) for where, value in differences)


def _against_zero(value: Polynomial, sign: str) -> Constraint:
    whole = value.scaled(value.denominator)
    if sign == "=":
        return is_zero(whole)
    if sign == "!=":
        return any_of([_against_zero(whole, "<"), _against_zero(whole, ">")])
    if sign in ("<", "<="):
        whole = whole.scaled(-1)
    is_strict = sign in ("<", ">")
    return not_negative(whole - _ONE if is_strict else whole)


def _applied(sign: str, values: list[Polynomial], is_rounded: bool, budget: Budget) -> list[Option]:
    """Return the options for an operation on polynomials. Raises _NoRule."""
    if sign == "abs":
        [value] = values
        negative = Option(_against_zero(value, "<"), value.scaled(-1))
        return [Option(_against_zero(value, ">="), value), negative]
    if sign == "floor":
        [value] = values
        return [Option(where, value - rest) for where, rest in _remainders(value, 1, budget)]
    if sign == "ceil":
        [value] = values
        lacking = _remainders(value.scaled(-1), 1, budget)
        return [Option(where, value + lack) for where, lack in lacking]
    left, right = values
    if sign in ("+", "-"):
        return [Option(TRUE, left + right if sign == "+" else left - right)]
    if sign == "*":
        return [Option(TRUE, _product([left, right], budget))]
    if right.terms:
        raise _NoRule
    return _by_constant(sign, left, right.constant, is_rounded, budget)


def _by_constant(
    sign: str, left: Polynomial, right: Number, is_rounded: bool, budget: Budget
) -> list[Option]:
    """Divide, take a remainder, or raise to a power."""
    if sign in ("/", "%") and right == 0:
        return []
    if sign == "/":
        quotient = left.scaled(1 / Fraction(right))
        is_whole = multiple(quotient.scaled(quotient.denominator), quotient.denominator)
        return [Option(TRUE if is_rounded else is_whole, quotient)]
    if not isinstance(right, int) or right < 0:
        raise _NoRule
    if sign == "%":
        return list(_remainders(left, right, budget))
    if right > _HIGHEST_POWER:
        raise _NoRule
    return [Option(TRUE, _product([left] * right, budget))]


def _product(factors: list[Polynomial], budget: Budget) -> Polynomial:
    """A high degree is costly too, since a shift turns nᵏ into k + 1 terms."""
    result = _ONE
    for factor in factors:
        size = sum(1 + len(monomial) ** 2 for monomial, _ in result.all_terms)
        budget.spend(size * len(factor.all_terms))
        result *= factor
    return result


def _remainders(value: Polynomial, modulus: int, budget: Budget) -> Iterator[Option]:
    """Yield the options for `value mod modulus`. For n/2 mod 1, the remainders are 0 and 1/2."""
    if not value.terms:
        yield Option(TRUE, Polynomial.of(value.constant % modulus))
        return
    parts = value.denominator
    whole = value.scaled(parts)
    budget.spend(modulus * parts * len(whole.all_terms))
    for rest in range(modulus * parts):
        where = multiple(whole - Polynomial.of(rest), modulus * parts)
        yield Option(where, Polynomial.of(Fraction(rest, parts)))
