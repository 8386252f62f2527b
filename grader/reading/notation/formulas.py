"""Whole-number arithmetic and comparisons, as in `n <= 2m` or `⌈p/2⌉`.

A condition may also ask `prime(n)`, and compare words, as in `u != v^R`.

A formula is parsed here into a syntax tree. It is never run as Python.
"""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Callable, Collection

from grader.errors import GraderError, fault
from grader.reading.notation.delimiters import without_delimiters
from grader.theory.context_free.arithmetic import COMPARISONS, evaluator
from grader.theory.context_free.set_builder import (
    WHOLE_WORD,
    Formula,
    Measure,
    Operation,
    Part,
    Term,
    WordEquality,
    with_leaves,
)
from grader.theory.words import Alphabet
from grader.wording import quote

_LONGEST = 300  # characters
_DEEPEST = 20  # levels of brackets, powers and `not`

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
    "⌈": r"\lceil",
    "⌉": r"\rceil",
    "⌊": r"\lfloor",
    "⌋": r"\rfloor",
    "ceil": "ceiling",
    r"\frac": r"\dfrac \tfrac",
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
        # `|w|` or `len(w)`, or `length` for that of the whole word
      | (?P<length> \|(?P<bars_length>[a-z])\| | len(?:gth)?\((?P<call_length>[a-z])\) | length\b )
      | (?P<number> [0-9]{1,30} )
      | (?P<empty_word> [εϵλΛ] | \\(?:var)?epsilon\b | \\lambda\b | epsilon\b | eps\b )
        # `and`, `\leq`, `<=`, or one character such as `+`
      | (?P<sign> and\b|or\b|not\b|mod\b|prime\b | abs\b|ceil\b|ceiling\b|floor\b | \\[a-z]+
          | <=|>=|!=|==|=<|<>|&&|\|\| | [^\w\s] )
        # One letter, so that `nm` is a product.
      | (?P<name> [A-Za-z] )
    )""",
    re.VERBOSE,
)

_ROUNDINGS = {"⌈": ("ceil", "⌉"), "⌊": ("floor", "⌋")}
"""For each opening bracket, how it rounds and what closes it."""
_ATOM_OPENERS = ("(", "abs", "ceil", "floor", r"\frac", *_ROUNDINGS)
# The `\left` in `\left\lceil`, which only sizes the bracket, or a space such as `\,`.
_LAYOUT = re.compile(r"\\(?:left|right)(?![a-z])|\\[,;! ]")
# The other ways to write the `^R` of `w^R`.
_REVERSAL = re.compile(r"ᴿ|\^\s*\{\s*(?:R|\\math(?:cal|rm)\s*\{R\})\s*\}")


def _apply(sign: str, *operands: Term) -> Operation:
    return Operation(sign, operands)


def _equal_words(left: tuple[Part, ...], right: tuple[Part, ...]) -> Term:
    """`w = ε` becomes `|w| = 0`, since a condition on lengths allows proofs."""
    if left and right:
        return WordEquality(left, right)
    length: Term = 0
    for part in left + right:
        length = _apply("+", length, Measure(part.variable) if part.variable else 1)
    return _apply("=", length, 0)


def read_formula(
    text: str, alphabet: Alphabet, condition: bool = False, word_variables: Collection[str] = ()
) -> Formula:
    """Read a number such as `2n + 1`, or with `condition` a test such as `n < m or m = 0`.

    `word_variables` are the letters that stand for words. They tell `u = v` from `n = m`.
    """
    parser = _Parser(text, alphabet, word_variables)
    tree = parser.disjunction() if condition else parser.sum()
    if parser.unread:
        raise parser.error()
    return Formula(text, tree, evaluator(tree), tuple(parser.numbers), tuple(parser.words))


def read_prefix_condition(text: str, alphabet: Alphabet) -> Formula:
    """Read a test of a prefix. In the result, every count and length is of `WHOLE_WORD`."""
    formula = read_formula(text, alphabet, condition=True)
    if formula.numbers or len(set(formula.words) - {WHOLE_WORD}) > 1:
        reason = (
            f"{quote(text)} cannot have variables. Count a symbol of the prefix as `count(a)`, "
            "and measure the prefix as `length` or `|w|`."
        )
        raise fault("formula", reason)

    def of_the_prefix(leaf: Term) -> Term:
        return Measure(WHOLE_WORD, leaf.symbol) if isinstance(leaf, Measure) else leaf

    tree = with_leaves(formula.tree, of_the_prefix)
    return Formula(text, tree, evaluator(tree), words=(WHOLE_WORD,))


class _Parser:
    """Recursive descent, which the limits on length and depth keep shallow.

    There is a method for each level of precedence, from `disjunction` down to `atom`.
    """

    def __init__(self, text: str, alphabet: Alphabet, word_variables: Collection[str]) -> None:
        self.text, self.alphabet, self.word_variables = text, alphabet, word_variables
        # The variables met so far. The dictionaries serve as sets that keep their order.
        self.numbers: dict[str, None] = {}
        self.words: dict[str, None] = {}
        self.depth = 0
        bare = _LAYOUT.sub(" ", without_delimiters(text, filler=" ")).strip()
        bare = _REVERSAL.sub("^R", bare)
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

    def disjunction(self) -> Term:
        options = [self.conjunction()]
        while self.take("or"):
            options.append(self.conjunction())
        return options[0] if len(options) == 1 else _apply("or", *options)

    def conjunction(self) -> Term:
        parts = [self.comparison()]
        while self.take("and", ","):
            parts.append(self.comparison())
        return parts[0] if len(parts) == 1 else _apply("and", *parts)

    def comparison(self) -> Term:
        """Read a chain such as `0 < n <= m`, or a list such as `n, m >= 1`."""
        if self.take("not"):
            return _apply("not", self._nested(self.comparison))
        if self.take("prime"):
            return _apply("prime", self._nested(self.atom))
        if self._at_word_comparison():
            return self.word_comparison()
        bracketed = self.peek() == "("
        lefts = [self.sum()]
        while not bracketed and self.take(","):  # in `(n > 0), m > 0` the comma means `and`
            lefts.append(self.sum())
        tests = []
        while sign := self.take(*COMPARISONS):
            right = self.sum()
            tests += [_apply(sign, left, right) for left in lefts]
            lefts = [right]
        if tests:
            return _apply("and", *tests)
        # Nothing was compared. That is right for `(n > 0)`, and for the sum inside `(n + 1) > m`.
        if len(lefts) == 1 and (bracketed or self.depth > 0):
            return lefts[0]
        raise self.error()

    def _at_word_comparison(self) -> bool:
        """Look past any symbols and `=` for a word variable, to find it in `ab = w` too."""
        for token in self.unread:
            if token["empty_word"] or token["name"] in self.word_variables:
                return True
            is_equality = _SIGNS.get(token["sign"], token["sign"]) in ("=", "!=")
            if not (token["name"] or token["number"] or is_equality):
                return False
        return False

    def word_comparison(self) -> Term:
        """Read `w = w^R`, a chain such as `u = v != ε`, or a list such as `u, v != ε`."""
        lefts = [self.word()]
        while self.take(","):
            lefts.append(self.word())
        tests = []
        while sign := self.take("=", "!="):
            right = self.word()
            for left in lefts:
                equality = _equal_words(left, right)
                tests.append(equality if sign == "=" else _apply("not", equality))
            lefts = [right]
        if not tests:
            raise self._misused_word()
        return _apply("and", *tests)

    def word(self) -> tuple[Part, ...]:
        """Read word variables and symbols side by side, such as `u a v^R`, or `ε`."""
        if not self._at_word():
            raise self._misused_word()
        parts = []
        while self._at_word():
            token = self.unread.popleft()
            if token["name"] in self.word_variables:
                self.words[token["name"]] = None
                parts.append(Part(variable=token["name"], mirrored=self._take_reversal()))
            elif not token["empty_word"]:
                symbols = token[0].strip()
                if not all(symbol in self.alphabet for symbol in symbols):
                    raise self._misused_word()
                parts += (Part(chr(self.alphabet.index(symbol))) for symbol in symbols)
        return tuple(parts)

    def _at_word(self) -> bool:
        return bool(self.unread) and self.unread[0].lastgroup in ("name", "number", "empty_word")

    def _take_reversal(self) -> bool:
        if not self.take("^"):
            return False
        if not self.unread or self.unread.popleft()["name"] != "R":
            raise self._misused_word()
        return True

    def _misused_word(self) -> GraderError:
        text = (
            f"In {quote(self.text)}, a word can only be compared with another word, as in "
            "`u != v^R` or `w = ε`. Measure it as `|w|`."
        )
        return fault("formula", text)

    def sum(self) -> Term:
        value = self.product()
        while sign := self.take("+", "-"):
            value = _apply(sign, value, self.product())
        return value

    def product(self) -> Term:
        value = self.power()
        while True:
            if sign := self.take("*", "/", "%"):
                value = _apply(sign, value, self.power())
            elif self._at_atom():  # a product with no sign, such as `2n`
                value = _apply("*", value, self.power())
            else:
                return value

    def power(self) -> Term:
        if self.take("-"):
            return _apply("-", 0, self._nested(self.power))
        value = self.atom()
        while self.take("!"):
            value = _apply("!", value)
        if self.take("^"):
            return _apply("^", value, self._nested(self.power))
        return value

    def atom(self) -> Term:
        """Read a formula in brackets, a fraction, a number, a variable, a length or a count."""
        if self.take("|"):  # a bar may also close, so it does not count in `_at_atom`
            return _apply("abs", self._closed_by("|", self.sum))
        if not self._at_atom():
            raise self.error()
        if self.take("abs"):
            return _apply("abs", self._nested(self.atom))
        if self.take("("):
            return self._closed_by(")", self.disjunction)
        if opening := self.take(*_ROUNDINGS):
            rounding, closing = _ROUNDINGS[opening]
            return _apply(rounding, self._closed_by(closing, self.sum))
        if rounding := self.take("ceil", "floor"):
            return _apply(rounding, self._nested(self.atom))
        if self.take(r"\frac"):
            return _apply("/", self._nested(self.atom), self._nested(self.atom))
        if self.unread[0]["empty_word"]:
            raise self.error()
        token = self.unread.popleft()
        if token["name"] in self.word_variables:
            raise self._misused_word()
        if token["number"]:
            return int(token["number"])
        if name := token["name"]:
            self.numbers[name] = None
            return name
        return self._length(token) if token["length"] else self._count(token)

    def _at_atom(self) -> bool:
        return bool(self.unread) and self.peek() in ("", *_ATOM_OPENERS)

    def _closed_by(self, closing: str, read: Callable[[], Term]) -> Term:
        """Read what stands inside a bracket, and then the closing bracket."""
        value = self._nested(read)
        if not self.take(closing):
            raise self.error()
        return value

    def _length(self, token: re.Match[str]) -> Term:
        word = token["bars_length"] or token["call_length"] or WHOLE_WORD
        self.words[word] = None
        return Measure(word)

    def _count(self, token: re.Match[str]) -> Term:
        word = token["hash_word"] or token["call_word"] or token["bars_word"] or WHOLE_WORD
        self.words[word] = None
        symbol = token["hash_symbol"] or token["call_symbol"] or token["bars_symbol"]
        if symbol not in self.alphabet:
            symbol = symbol.strip("{}")
        if symbol not in self.alphabet:
            text = f"{quote(symbol)} is counted, but is not in the alphabet."
            raise fault("unknown-symbol", text)
        code = chr(self.alphabet.index(symbol))  # how a word in `Values` holds this symbol
        return Measure(word, code)

    def _nested(self, read: Callable[[], Term]) -> Term:
        """Call `read` one level deeper."""
        self.depth += 1
        if self.depth > _DEEPEST:
            raise fault("limit", f"This is past the limit of {_DEEPEST} levels in a formula.")
        value = read()
        self.depth -= 1
        return value
