"""Whole-number arithmetic and comparisons, as in `n <= 2m`. They are parsed here, never run as
Python.
"""

from __future__ import annotations

import math
import operator
import re
from collections.abc import Callable

from grader.errors import GraderError, fault
from grader.theory.context_free.set_builder import Formula, TooLarge, Undefined, Values
from grader.theory.words import Alphabet
from grader.wording import quote

_Value = Callable[[Values], int]
_LONGEST, _DEEPEST, _LARGEST_BITS = 300, 20, 256
_SPELLINGS = {
    "<=": r"≤ =< \leq \le",
    ">=": r"≥ \geq \ge",
    "!=": r"≠ <> \neq \ne",
    "=": "== ≡",
    "*": r"· × ∗ \cdot \times",
    "-": "− –",
    "%": r"mod \bmod",
    "and": r"&& & ∧ \land \wedge",
    "or": r"|| ∨ \lor \vee",
    "not": r"¬ \neg",
    "(": "{",
    ")": "}",
}
_SIGNS = {spelling: sign for sign, row in _SPELLINGS.items() for spelling in row.split()}
_TOKEN = re.compile(
    r"""\s*(?:(?P<count>(?:\#_?|n_)(?P<of>\{[^{}]+\}|[A-Za-z]+|\S)(?:\((?P<word>[a-z])\))?
        |count\(\s*(?P<of2>[^\s,]+?)\s*(?:,\s*(?P<word2>[a-z])\s*)?\)
        |\|(?P<word3>[a-z])\|_(?P<of3>\{[^{}]+\}|\S))
    |(?P<length>\|(?P<of_word>[a-z])\||len\((?P<of_word2>[a-z])\))
    |(?P<number>[0-9]{1,30})
    |(?P<sign>and\b|or\b|not\b|mod\b|\\[a-z]+|<=|>=|!=|==|=<|<>|&&|\|\||[^\w\s])
    |(?P<name>[A-Za-z]))""",
    re.VERBOSE,
)
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "!=": operator.ne,
}


def _divide(left: int, right: int) -> int:
    if not right or left % right:
        raise Undefined
    return left // right


def _remainder(left: int, right: int) -> int:
    if not right:
        raise Undefined
    return left % right


def _power(base: int, exponent: int) -> int:
    if exponent < 0:
        raise Undefined
    if abs(base) > 1 and exponent * base.bit_length() > _LARGEST_BITS:
        raise TooLarge
    return int(base**exponent)


def _factorial(number: int) -> int:
    if not 0 <= number <= 50:
        raise Undefined if number < 0 else TooLarge
    return math.factorial(number)


_SUMS: dict[str, Callable[[int, int], int]] = {"+": operator.add, "-": operator.sub}
_PRODUCTS: dict[str, Callable[[int, int], int]] = {"*": operator.mul, "/": _divide, "%": _remainder}


def _apply(function: Callable[..., int], *parts: _Value) -> _Value:
    return lambda values: function(*[part(values) for part in parts])


def read_formula(text: str, alphabet: Alphabet, condition: bool = False) -> Formula:
    parser = _Parser(text, alphabet)
    value = parser.either() if condition else parser.sum()
    if parser.tokens:
        raise parser.error()
    return Formula(text, value, tuple(parser.numbers), tuple(parser.words))


class _Parser:
    """Recursive descent, which the limits on length and depth keep shallow."""

    def __init__(self, text: str, alphabet: Alphabet) -> None:
        self.text, self.alphabet = text, alphabet
        self.numbers: dict[str, None] = {}
        self.words: dict[str, None] = {}
        self.depth = 0
        bare = text.replace("$", "").strip()
        if len(bare) > _LONGEST:
            raise fault("limit", f"This is past the limit of {_LONGEST} characters in a formula.")
        self.tokens = list(_TOKEN.finditer(bare))[::-1]
        if sum(len(token[0]) for token in self.tokens) != len(bare):
            raise fault("formula", f"The formula {quote(text)} holds a sign that is not known.")

    def error(self) -> GraderError:
        where = f"at {quote(self.tokens[-1][0].strip())}" if self.tokens else "at its end"
        return fault("formula", f"The formula {quote(self.text)} cannot be read {where}.")

    def peek(self) -> str:
        sign = self.tokens[-1]["sign"] if self.tokens else None
        return _SIGNS.get(sign, sign) if sign else ""

    def take(self, *signs: str) -> str:
        sign = self.peek()
        if sign not in signs:
            return ""
        self.tokens.pop()
        return sign

    def either(self) -> _Value:
        options = [self.both()]
        while self.take("or"):
            options.append(self.both())
        return options[0] if len(options) == 1 else lambda values: any(o(values) for o in options)

    def both(self) -> _Value:
        parts = [self.comparison()]
        while self.take("and", ","):
            parts.append(self.comparison())
        return parts[0] if len(parts) == 1 else lambda values: all(p(values) for p in parts)

    def comparison(self) -> _Value:
        """Reads chains such as `0 < n <= m`, and lists such as `n, m >= 1`."""
        if self.take("not"):
            return _apply(operator.not_, self._nested(self.comparison))
        bracketed = self.peek() == "("
        lefts = [self.sum()]
        while self.peek() == "," and not bracketed and self.take(","):
            lefts.append(self.sum())
        tests = []
        while sign := self.take(*_COMPARISONS):
            right = self.sum()
            tests += [_apply(_COMPARISONS[sign], left, right) for left in lefts]
            lefts = [right]
        if tests:
            return lambda values: all(test(values) for test in tests)
        if len(lefts) > 1 or not (bracketed or self.depth):
            raise self.error()
        return lefts[0]

    def sum(self) -> _Value:
        value = self.product()
        while sign := self.take(*_SUMS):
            value = _apply(_SUMS[sign], value, self.product())
        return value

    def product(self) -> _Value:
        """`2n` is a product too."""
        value = self.power()
        while (sign := self.take(*_PRODUCTS)) or (self.tokens and self.peek() in ("", "(")):
            value = _apply(_PRODUCTS[sign or "*"], value, self.power())
        return value

    def power(self) -> _Value:
        value = self.atom()
        while self.take("!"):
            value = _apply(_factorial, value)
        return _apply(_power, value, self._nested(self.power)) if self.take("^") else value

    def _nested(self, read: Callable[[], _Value]) -> _Value:
        self.depth += 1
        if self.depth > _DEEPEST:
            raise fault("limit", f"This is past the limit of {_DEEPEST} levels in a formula.")
        value = read()
        self.depth -= 1
        return value

    def atom(self) -> _Value:
        if self.take("("):
            value = self._nested(self.either)
            if not self.take(")"):
                raise self.error()
            return value
        if not self.tokens or self.peek():
            raise self.error()
        token = self.tokens.pop()
        if token["number"]:
            return lambda _: int(token["number"])
        if name := token["name"]:
            self.numbers[name] = None
            return lambda values: int(values[name])
        word = (
            token["word"]
            or token["word2"]
            or token["word3"]
            or token["of_word"]
            or token["of_word2"]
            or ""
        )
        self.words[word] = None
        if token["length"]:
            return lambda values: len(str(values[word]))
        symbol = token["of"] or token["of2"] or token["of3"]
        symbol = symbol if symbol in self.alphabet else symbol.strip("{}")
        if symbol not in self.alphabet:
            raise fault(
                "unknown-symbol", f"{quote(symbol)} is counted, but is not in the alphabet."
            )
        code = chr(self.alphabet.index(symbol))
        return lambda values: str(values[word]).count(code)
