"""Whole-number arithmetic and comparisons, as in `n <= 2m`.

A formula is parsed here into a function of its variables. It is never run as Python.
"""

from __future__ import annotations

import math
import operator
import re
from collections import deque
from collections.abc import Callable

from grader.errors import GraderError, fault
from grader.theory.context_free.set_builder import Formula, TooLarge, Undefined, Values
from grader.theory.words import Alphabet
from grader.wording import quote

_Value = Callable[[Values], int]
"""A part of a formula, ready to be worked out. A condition gives True or False."""

_LONGEST = 300  # characters
_DEEPEST = 20  # levels of brackets, powers and `not`
_LARGEST_BITS = 256  # in the value of a power
_LARGEST_FACTORIAL = 50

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
    r"""\s*(?:
        (?P<count>
            # `#a`, `#_{a}(w)` or `n_a(w)`
            (?:\#_?|n_) (?P<hash_symbol>\{[^{}]+\}|[A-Za-z]+|\S) (?:\((?P<hash_word>[a-z])\))?
            # `count(a)` or `count(a, w)`
          | count\(\s* (?P<call_symbol>[^\s,]+?) \s* (?:,\s*(?P<call_word>[a-z])\s*)? \)
            # `|w|_a`
          | \|(?P<bars_word>[a-z])\|_ (?P<bars_symbol>\{[^{}]+\}|\S)
        )
        # `|w|` or `len(w)`
      | (?P<length> \|(?P<bars_length>[a-z])\| | len\((?P<call_length>[a-z])\) )
      | (?P<number> [0-9]{1,30} )
        # `and`, `\leq`, `<=`, or one character such as `+`
      | (?P<sign> and\b|or\b|not\b|mod\b | \\[a-z]+ | <=|>=|!=|==|=<|<>|&&|\|\| | [^\w\s] )
        # One letter, so that `nm` is a product.
      | (?P<name> [A-Za-z] )
    )""",
    re.VERBOSE,
)
WHOLE_WORD = ""
"""The name in `Values` of the word that `count(a)` counts in."""

_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "!=": operator.ne,
}


def _divide(left: int, right: int) -> int:
    if right == 0 or left % right != 0:
        raise Undefined
    return left // right


def _remainder(left: int, right: int) -> int:
    if right == 0:
        raise Undefined
    return left % right


def _power(base: int, exponent: int) -> int:
    if exponent < 0:
        raise Undefined
    if abs(base) > 1 and exponent * base.bit_length() > _LARGEST_BITS:
        raise TooLarge
    return int(base**exponent)


def _factorial(number: int) -> int:
    if number < 0:
        raise Undefined
    if number > _LARGEST_FACTORIAL:
        raise TooLarge
    return math.factorial(number)


_SUMS: dict[str, Callable[[int, int], int]] = {"+": operator.add, "-": operator.sub}
_PRODUCTS: dict[str, Callable[[int, int], int]] = {"*": operator.mul, "/": _divide, "%": _remainder}


def _apply(function: Callable[..., int], *operands: _Value) -> _Value:
    """Return the formula that applies `function` to the values of the operands."""
    return lambda values: function(*[operand(values) for operand in operands])


def _all_of(conditions: list[_Value]) -> _Value:
    return lambda values: all(condition(values) for condition in conditions)


def _any_of(conditions: list[_Value]) -> _Value:
    return lambda values: any(condition(values) for condition in conditions)


def read_formula(text: str, alphabet: Alphabet, condition: bool = False) -> Formula:
    """Read a number such as `2n + 1`, or with `condition` a test such as `n < m or m = 0`."""
    parser = _Parser(text, alphabet)
    value = parser.disjunction() if condition else parser.sum()
    if parser.unread:
        raise parser.error()
    return Formula(text, value, tuple(parser.numbers), tuple(parser.words))


class _Parser:
    """Recursive descent, which the limits on length and depth keep shallow.

    There is a method for each level of precedence, from `disjunction` down to `atom`.
    """

    def __init__(self, text: str, alphabet: Alphabet) -> None:
        self.text, self.alphabet = text, alphabet
        # The variables met so far. The dictionaries serve as sets that keep their order.
        self.numbers: dict[str, None] = {}
        self.words: dict[str, None] = {}
        self.depth = 0
        bare = text.replace("$", "").strip()
        if len(bare) > _LONGEST:
            raise fault("limit", f"This is past the limit of {_LONGEST} characters in a formula.")
        self.unread = deque(_TOKEN.finditer(bare))
        if "".join(token[0] for token in self.unread) != bare:
            raise fault("formula", f"The formula {quote(text)} holds a sign that is not known.")

    def error(self) -> GraderError:
        """Return the error for a formula that cannot go on with the next token."""
        where = f"at {quote(self.unread[0][0].strip())}" if self.unread else "at its end"
        return fault("formula", f"The formula {quote(self.text)} cannot be read {where}.")

    def peek(self) -> str:
        """Return the next token in its usual spelling if it is a sign, and otherwise ""."""
        spelling = self.unread[0]["sign"] if self.unread else None
        return _SIGNS.get(spelling, spelling) if spelling else ""

    def take(self, *signs: str) -> str:
        """Read and return the next token if it is one of these signs, and otherwise return ""."""
        sign = self.peek()
        if sign not in signs:
            return ""
        self.unread.popleft()
        return sign

    def disjunction(self) -> _Value:
        options = [self.conjunction()]
        while self.take("or"):
            options.append(self.conjunction())
        return options[0] if len(options) == 1 else _any_of(options)

    def conjunction(self) -> _Value:
        parts = [self.comparison()]
        while self.take("and", ","):
            parts.append(self.comparison())
        return parts[0] if len(parts) == 1 else _all_of(parts)

    def comparison(self) -> _Value:
        """Read a chain such as `0 < n <= m`, or a list such as `n, m >= 1`."""
        if self.take("not"):
            return _apply(operator.not_, self._nested(self.comparison))
        bracketed = self.peek() == "("
        lefts = [self.sum()]
        while not bracketed and self.take(","):  # in `(n > 0), m > 0` the comma means `and`
            lefts.append(self.sum())
        tests = []
        while sign := self.take(*_COMPARISONS):
            right = self.sum()
            tests += [_apply(_COMPARISONS[sign], left, right) for left in lefts]
            lefts = [right]
        if tests:
            return _all_of(tests)
        # Nothing was compared. That is right for `(n > 0)`, and for the sum inside `(n + 1) > m`.
        if len(lefts) == 1 and (bracketed or self.depth > 0):
            return lefts[0]
        raise self.error()

    def sum(self) -> _Value:
        value = self.product()
        while sign := self.take(*_SUMS):
            value = _apply(_SUMS[sign], value, self.product())
        return value

    def product(self) -> _Value:
        value = self.power()
        while True:
            if sign := self.take(*_PRODUCTS):
                value = _apply(_PRODUCTS[sign], value, self.power())
            elif self._at_atom():  # a product with no sign, such as `2n`
                value = _apply(operator.mul, value, self.power())
            else:
                return value

    def power(self) -> _Value:
        value = self.atom()
        while self.take("!"):
            value = _apply(_factorial, value)
        if self.take("^"):
            return _apply(_power, value, self._nested(self.power))
        return value

    def atom(self) -> _Value:
        """Read a formula in brackets, a number, a variable, a length or a count."""
        if not self._at_atom():
            raise self.error()
        if self.take("("):
            value = self._nested(self.disjunction)
            if not self.take(")"):
                raise self.error()
            return value
        token = self.unread.popleft()
        if token["number"]:
            number = int(token["number"])
            return lambda _: number
        if name := token["name"]:
            self.numbers[name] = None
            return lambda values: int(values[name])
        return self._length(token) if token["length"] else self._count(token)

    def _at_atom(self) -> bool:
        return bool(self.unread) and self.peek() in ("", "(")

    def _length(self, token: re.Match[str]) -> _Value:
        word = token["bars_length"] or token["call_length"]
        self.words[word] = None
        return lambda values: len(str(values[word]))

    def _count(self, token: re.Match[str]) -> _Value:
        word = token["hash_word"] or token["call_word"] or token["bars_word"] or WHOLE_WORD
        self.words[word] = None
        symbol = token["hash_symbol"] or token["call_symbol"] or token["bars_symbol"]
        if symbol not in self.alphabet:
            symbol = symbol.strip("{}")
        if symbol not in self.alphabet:
            text = f"{quote(symbol)} is counted, but is not in the alphabet."
            raise fault("unknown-symbol", text)
        code = chr(self.alphabet.index(symbol))  # how a word in `Values` holds this symbol
        return lambda values: str(values[word]).count(code)

    def _nested(self, read: Callable[[], _Value]) -> _Value:
        """Call `read` one level deeper."""
        self.depth += 1
        if self.depth > _DEEPEST:
            raise fault("limit", f"This is past the limit of {_DEEPEST} levels in a formula.")
        value = read()
        self.depth -= 1
        return value
