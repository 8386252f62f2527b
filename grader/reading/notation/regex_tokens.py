"""Cutting a regular expression into tokens, in any of the textbooks' notations."""

from __future__ import annotations

import re
from functools import lru_cache
from itertools import count, pairwise
from typing import Any

from grader.errors import GraderError, Problem, fault
from grader.reading.notation.delimiters import FILLER
from grader.reading.notation.signs import (
    BLANK,
    SIGNS,
    STRAY,
    SYMBOL,
    lexicon,
    stand_in_note,
)
from grader.theory.regular.machines import Op
from grader.theory.words import Alphabet
from grader.wording import quote

ATOM, REPEAT, OPEN, CLOSE, UNION, PLUS, DOT = "atom", "repeat", "(", ")", "|", "+", "·"
"""The kinds of token. A PLUS is a `+`, which the parser takes for a union or for one or more."""

Token = tuple[str, Any, int, int]
"""A kind, a value, and where the token starts and ends in the text.

    `a`      (ATOM, (Op.SYMBOL, ("a",)), 0, 1)   an operator, with the symbols that it allows
    `{2,}`   (REPEAT, (2, None), 0, 4)           the least and the most times
    `)`      (CLOSE, "(", 0, 1)                  the opening bracket of the same shape

It is a plain tuple because one is made for nearly every character, and a named one is slower.
"""
Meaning = tuple[str, Any]
"""A token's kind and value, without its place."""

EMPTY_WORD = (ATOM, (Op.EMPTY_WORD, ()))
STAR = (REPEAT, (0, None))
ONE_OR_MORE = (REPEAT, (1, None))
OPTION = (REPEAT, (0, 1))
_FIXED: dict[str, Meaning] = {
    "ε": EMPTY_WORD,
    "∅": (ATOM, (Op.EMPTY_SET, ())),
    "*": STAR,
    "⁺": ONE_OR_MORE,
    "?": OPTION,
    "|": (UNION, None),
    "+": (PLUS, None),
    "·": (DOT, None),
    "(": (OPEN, "("),
    ")": (CLOSE, "("),
}

_GAP = rf"[\s{FILLER}]*"
_BOUNDS = re.compile(
    # `{2}`, `{2,}` or `{2, 5}`
    rf"\{{{_GAP}(?P<least>[0-9]+){_GAP}(?:(?P<comma>,){_GAP}(?P<most>[0-9]*){_GAP})?\}}"
    r"|\{,(?P<only_most>[0-9]+)\}"  # `{,5}`
)
# What follows `^`: `3`, `{12}`, `*` or `{\ast}`. A brace that is opened must be closed.
_EXPONENT = re.compile(
    rf"{_GAP}(?P<brace>\{{{_GAP})?(?P<exponent>[0-9]+|\\[a-z]+|\\\*|.)(?(brace){_GAP}\}})"
)
# The `01` in `{01}` or `{1,01}`.
_LEADING_ZERO = re.compile(r"\b0\d")
# `*`, `^*` or `^+`.
_STAR_AHEAD = re.compile(r"[*∗^]")
# The `¹²` in `a¹²`.
_SUPERSCRIPT = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_TO_DIGITS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")

_LONG_SIGN_STARTS = "\\.eElL"  # as in `\cup`, `...`, `eps` and `lambda`
OPERATORS = "|+*?()[]{}^,$·∪"
"""What may be a symbol where it is escaped, and an operator where it is bare."""

_LIKE_EPSILON = ("∈", "\\in", "Ɛ")
_MOST_PROBLEMS = 10
_MOST_DIGITS = 12
_HINTS = {
    ".": " Write `Σ` for any symbol; concatenation needs no sign.",
    ",": " Write `|` for union.",
    "~": " Regular expressions have no complement.",
    "&": " Regular expressions have no intersection.",
    "∩": " Regular expressions have no intersection.",
}


def tokenize(
    text: str, alphabet: Alphabet | None, jflap: bool
) -> tuple[list[Token], list[Problem]]:
    """Return the tokens, and notes on any unusual reading. Faults are raised together."""
    table = _plain_characters(alphabet) if alphabet else {}
    # Most regexes have one token for each character but spaces, and looking them up is far quicker
    # than scanning. The exception is the `(?:` with which programmers open a group.
    if table.keys() >= set(text) - {" "} and "(?" not in text:
        spans = pairwise(count())  # (0, 1), (1, 2), and so on
        return [table[char] + span for char, span in zip(text, spans) if char in table], []
    return _Scanner(text, alphabet, jflap).scan()


@lru_cache(maxsize=64)
def _plain_characters(alphabet: Alphabet) -> dict[str, Meaning]:
    """Return the characters that are a whole token wherever they stand."""
    if not lexicon(alphabet).simple or any(char in alphabet for char in _LONG_SIGN_STARTS):
        return {}
    operators = {
        char: _FIXED[sign] for char, sign in SIGNS.items() if sign in _FIXED and len(char) == 1
    }
    return operators | {symbol: _one_of((symbol,)) for symbol in alphabet}


def problem_at(text: str, at: int, code: str, reason: str) -> Problem:
    """Return a problem that points at `text[at]`."""
    return Problem(code, reason, column=at + 1, excerpt=text)


def _one_of(symbols: tuple[str, ...]) -> Meaning:
    return ATOM, (Op.SYMBOL, symbols)


def _exactly(digits: str) -> Meaning:
    times = _count(digits)
    return REPEAT, (times, times)


def _count(digits: str) -> int:
    """Python refuses to convert very long numbers; any that long is past the size limit."""
    return int(digits.lstrip("0")[:_MOST_DIGITS] or "0")


def _least_and_most(bounds: re.Match[str]) -> tuple[int, int | None]:
    """Read a match of `_BOUNDS`. `{2,}` has no most."""
    if bounds["only_most"]:
        return 0, _count(bounds["only_most"])
    least = _count(bounds["least"])
    if not bounds["comma"]:
        return least, least
    if not bounds["most"]:
        return least, None
    return least, _count(bounds["most"])


class _Scanner:
    """Reads any notation, sign by sign. A method that reads a token also returns where it ends."""

    def __init__(self, text: str, alphabet: Alphabet | None, jflap: bool) -> None:
        self.original = text
        self.reader = lexicon(alphabet).for_text(text, OPERATORS)
        self.text = self.reader.without_markup(text)
        self.is_anchored = False  # whether it opens with a programmer's `^`, as `^ab$` does
        self.jflap = jflap
        self.tokens: list[Token] = []
        self.notes: dict[str, Problem] = {}  # by their text, so that each is given once
        self.has_sets = False
        self.open_sets = 0  # inside a set such as `{0,1}`, a comma is a union

    def scan(self) -> tuple[list[Token], list[Problem]]:
        problems: dict[str, Problem] = {}
        start = 0
        while start < len(self.text) and len(problems) < _MOST_PROBLEMS:
            sign, spelling, end = self.reader.at(self.text, start)
            try:
                meaning, end = self._token(sign, spelling, start, end)
            except GraderError as error:
                code, reason = error.problems[0].code, error.problems[0].text
                problems.setdefault(reason, problem_at(self.original, start, code, reason))
            else:
                if meaning:
                    self.tokens.append((*meaning, start, end))
            start = end
        if problems:
            raise GraderError(*problems.values())
        return self.tokens, list(self.notes.values())

    def _note(self, text: str, routine: bool = False) -> None:
        self.notes[text] = Problem("read-as", text, routine=routine)

    def _token(self, sign: str, spelling: str, start: int, end: int) -> tuple[Meaning | None, int]:
        """Read the token that begins with this sign. None stands for one that means nothing."""
        if spelling not in (self.reader.alphabet or ()):
            if spelling == "!" and self.jflap:  # JFLAP's way to write ε
                return EMPTY_WORD, end
            if superscript := _SUPERSCRIPT.match(self.text, start):
                return _exactly(superscript[0].translate(_TO_DIGITS)), superscript.end()
        if sign == SYMBOL:
            return (ATOM, (Op.SYMBOL, (spelling,))), end
        if sign == "(" and self.text.startswith("?:", end):
            return _FIXED["("], end + len("?:")
        if sign in _FIXED:
            return _FIXED[sign], end
        if sign == BLANK:
            return None, end
        if self._is_anchor(sign, spelling, end):
            self.is_anchored = True
            self._note(
                f"{quote(spelling)} was read as an anchor. A regex matches whole words anyway."
            )
            return None, end
        if sign == "^":
            return self._power(end)
        if sign == "Σ":
            return _one_of(self.reader.alphabet or ()), end
        if sign == "[":
            return self._class(end)
        if sign == "{":
            return self._brace(start, end)
        if sign == "}":
            self.open_sets -= 1
            return (CLOSE, "{"), end
        if sign == "," and self.open_sets > 0:
            return _FIXED["|"], end
        return self._stray(sign, spelling), end

    def _is_anchor(self, sign: str, spelling: str, end: int) -> bool:
        """Whether this is the `^` or the `$` of `^ab$`."""
        if not self.is_anchored:
            return sign == "^" and not self.tokens
        return spelling == "$" and end == len(self.text.rstrip())

    def _stray(self, sign: str, spelling: str) -> Meaning:
        """Read `e`, `$` or `U` as the sign that it looks like, and refuse anything else."""
        if sign == STRAY and (
            spelling in _LIKE_EPSILON or self.reader.stands_for_empty_word(spelling)
        ):
            self._note(stand_in_note(spelling))
            return EMPTY_WORD
        if spelling == "U" or (spelling == "u" and " u " in self.text):
            self._note(f"{quote(spelling)} is not in the alphabet, so it was read as union.")
            return _FIXED["|"]
        raise fault("unknown-symbol", self.reader.outside([spelling]) + _HINTS.get(spelling, ""))

    def _power(self, start: int) -> tuple[Meaning, int]:
        """Read what follows a `^`."""
        match = _EXPONENT.match(self.text, start)
        exponent = match["exponent"] if match else ""
        if match and SIGNS.get(exponent) == "*":
            return STAR, match.end()
        if match and SIGNS.get(exponent) == "+":
            return ONE_OR_MORE, match.end()
        if not (match and exponent.isascii() and exponent.isdigit()):
            raise fault("regex-syntax", "After `^` must come a number, `*` or `+`.")
        # Over 0 and 1, `0^21` is twenty-one zeros, or else two zeros and a one.
        if not match["brace"] and len(exponent) > 1 and exponent[-1] in self.reader.symbols:
            whole = "^{" + exponent + "}"
            split = "^{" + exponent[0] + "}" + exponent[1:]
            raise fault(
                "regex-syntax",
                f"{quote('^' + exponent)} could mean {quote(whole)} or {quote(split)}. "
                "Write the braces.",
            )
        return _exactly(exponent), match.end()

    def _class(self, start: int) -> tuple[Meaning, int]:
        """Read what follows a `[`: a class such as `[a-c]`, or a group such as `[a|b*]`."""
        close = self.text.find("]", start)
        signs = self.reader.signs(self.text[start:close]) if close >= 0 else []
        if not signs:
            raise fault("regex-syntax", "This `[` needs some symbols and then a `]`.")
        if any(sign in ("*", "+", "(", "⁺", "|") for sign, _ in signs):
            self._note("Square brackets with operators inside were read as round ones.")
            self.text = self.text[:close] + ")" + self.text[close + 1 :]
            return _FIXED["("], start
        return _one_of(tuple(self.reader.expand(signs))), close + 1

    def _brace(self, start: int, end: int) -> tuple[Meaning, int]:
        """Braces hold a count after an operand, as in `a{2,5}`, and are otherwise a set."""
        bounds = _BOUNDS.match(self.text, start)
        if not bounds or not self._is_count(bounds):
            self.open_sets += 1
            self.has_sets = True
            return (OPEN, "{"), end
        least, most = _least_and_most(bounds)
        if most is not None and most < least:
            text = f"In {quote(bounds[0])}, the smaller count must come first."
            raise fault("regex-syntax", text)
        if bounds["least"] in self.reader.symbols and bounds["most"] in self.reader.symbols:
            self._note(
                f"{quote(bounds[0])} was read as {least} to {most} repeats of what stands before "
                f"it. For a choice of symbols, write `({bounds['least']}|{bounds['most']})`.",
                routine=True,
            )
        return (REPEAT, (least, most)), bounds.end()

    def _is_count(self, bounds: re.Match[str]) -> bool:
        """Whether digits in braces, such as `{0,1}`, count repeats here and are not symbols."""
        if not self.tokens:
            return False
        kind, value, _, _ = self.tokens[-1]
        if kind not in (ATOM, REPEAT, CLOSE):  # there is nothing to repeat
            return False
        braces = bounds[0]
        digits = filter(str.isdigit, braces)
        if not self.reader.symbols.issuperset(digits) or braces.endswith(",}"):  # it is no set
            return True
        if self.has_sets or _STAR_AHEAD.match(self.text, bounds.end()):  # `{0}{0,1}` or `1{0,1}*`
            return False
        # Nobody repeats a star, or writes a count as `{01}`.
        return (kind, value) != STAR and not _LEADING_ZERO.search(braces)
