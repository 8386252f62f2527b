"""Cutting a regular expression into tokens, in any of the textbooks' notations."""

from __future__ import annotations

import re
from functools import lru_cache
from itertools import count, pairwise
from typing import Any

from grader.errors import GraderError, Problem, fault
from grader.reading.notation.signs import BLANK, FILLER, SIGNS, STRAY, SYMBOL, lexicon, unwrap
from grader.theory.regular.machines import Op
from grader.theory.words import Alphabet
from grader.wording import quote

ATOM, REPEAT, OPEN, CLOSE, UNION, PLUS, DOT = "atom", "repeat", "(", ")", "|", "+", "·"
Token = tuple[str, Any, int, int]
"""A kind, a value and a span. An ATOM's value is an operator with its symbols; a REPEAT's is the
least and the most times (None for no bound); a bracket's is its shape."""

EMPTY_WORD = (ATOM, (Op.EMPTY_WORD, ()))
STAR, ONE_OR_MORE, OPTION = (REPEAT, (0, None)), (REPEAT, (1, None)), (REPEAT, (0, 1))
_EMPTY_SET = (ATOM, (Op.EMPTY_SET, ()))
_FIXED: dict[str, tuple[str, Any]] = {
    "ε": EMPTY_WORD,
    "∅": _EMPTY_SET,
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
_BOUNDS = re.compile(rf"\{{{_GAP}([0-9]+){_GAP}(?:(,){_GAP}([0-9]*){_GAP})?\}}|\{{,([0-9]+)\}}")
_POWER = re.compile(rf"{_GAP}(\{{{_GAP})?([0-9]+|\\[a-z]+|.)(?(1){_GAP}\}})")
_RAISED = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
_HINTS = {
    ".": " Write `Σ` for any symbol; concatenation needs no sign.",
    ",": " Write `|` for union.",
    "&": " Regular expressions have no intersection.",
    "∩": " Regular expressions have no intersection.",
}


@lru_cache(maxsize=64)
def _plain_characters(alphabet: Alphabet) -> dict[str, tuple[str, Any]]:
    """The characters that are a whole token wherever they stand."""
    if not lexicon(alphabet).simple or any(char in alphabet for char in "\\.eElL"):
        return {}
    table = {
        char: _FIXED[sign] for char, sign in SIGNS.items() if sign in _FIXED and len(char) == 1
    }
    return table | {symbol: (ATOM, (Op.SYMBOL, (symbol,))) for symbol in alphabet}


def tokenize(
    text: str, alphabet: Alphabet | None, jflap: bool
) -> tuple[list[Token], list[Problem]]:
    """Return the tokens, and notes on any unusual reading. All stray characters are reported."""
    table = _plain_characters(alphabet) if alphabet else {}
    if table.keys() >= set(text) and "(?" not in text:
        return [table[char] + span for char, span in zip(text, pairwise(count()))], []
    return _Scanner(text, alphabet, jflap).scan()


def problem_at(text: str, at: int, code: str, reason: str) -> Problem:
    return Problem(code, reason, column=at + 1, excerpt=text)


def _count(digits: str) -> int:
    """Python refuses to convert very long numbers; any that long is past the size limit."""
    return int(digits.lstrip("0")[:12] or "0")


class _Scanner:
    def __init__(self, text: str, alphabet: Alphabet | None, jflap: bool) -> None:
        self.original, self.text = text, unwrap(text)
        self.reader = lexicon(alphabet)
        self.jflap = jflap
        self.tokens: list[Token] = []
        self.notes: dict[str, Problem] = {}
        self.braces = 0

    def scan(self) -> tuple[list[Token], list[Problem]]:
        problems: dict[str, Problem] = {}
        start = 0
        while start < len(self.text) and len(problems) < 10:
            sign, spelling, end = self.reader.at(self.text, start)
            try:
                token, end = self._token(sign, spelling, start, end)
            except GraderError as error:
                code, reason = error.problems[0].code, error.problems[0].text
                problems.setdefault(reason, problem_at(self.original, start, code, reason))
            else:
                if token:
                    self.tokens.append((*token, start, end))
            start = end
        if problems:
            raise GraderError(*problems.values())
        return self.tokens, list(self.notes.values())

    def _note(self, text: str) -> None:
        self.notes[text] = Problem("read-as", text)

    def _token(
        self, sign: str, spelling: str, start: int, end: int
    ) -> tuple[tuple[str, Any] | None, int]:
        if spelling not in self.reader.symbols:
            if spelling == "!" and self.jflap:
                return EMPTY_WORD, end
            if raised := _RAISED.match(self.text, start):
                times = _count(raised[0].translate(_LOWERED))
                return (REPEAT, (times, times)), raised.end()
        if sign == SYMBOL:
            return (ATOM, (Op.SYMBOL, (spelling,))), end
        if sign == "(" and self.text.startswith("?:", end):
            return _FIXED[sign], end + 2
        if sign in _FIXED:
            return _FIXED[sign], end
        if sign == BLANK or (sign == "^" and not self.tokens):
            return None, end
        if sign == "Σ":
            return (ATOM, (Op.SYMBOL, self.reader.alphabet or ())), end
        if sign == "^":
            return self._power(end)
        if sign == "[":
            return self._class(end)
        if sign == "{":
            return self._brace(start, end)
        if sign == "}":
            self.braces -= 1
            return (CLOSE, "{"), end
        if sign == "," and self.braces > 0:
            return _FIXED["|"], end
        return self._stray(sign, spelling), end

    def _stray(self, sign: str, spelling: str) -> tuple[str, Any]:
        if sign == STRAY and self.reader.stands_for_empty_word(spelling):
            self._note("`e` is not in the alphabet, so it was read as the empty word.")
            return EMPTY_WORD
        if spelling == "U":
            self._note("`U` is not in the alphabet, so it was read as union.")
            return _FIXED["|"]
        raise fault("unknown-symbol", self.reader.outside([spelling]) + _HINTS.get(spelling, ""))

    def _power(self, start: int) -> tuple[tuple[str, Any], int]:
        match = _POWER.match(self.text, start)
        exponent = match[2] if match else ""
        if match and SIGNS.get(exponent) in ("*", "+"):
            return STAR if SIGNS[exponent] == "*" else ONE_OR_MORE, match.end()
        if not (match and exponent.isascii() and exponent.isdigit()):
            raise fault("regex-syntax", "After `^` must come a number, `*` or `+`.")
        if not match[1] and len(exponent) > 1 and exponent[-1] in self.reader.symbols:
            whole, split = f"^{{{exponent}}}", f"^{{{exponent[0]}}}{exponent[1:]}"
            raise fault(
                "regex-syntax",
                f"{quote('^' + exponent)} could mean {quote(whole)} or {quote(split)}. "
                "Write the braces.",
            )
        return (REPEAT, (_count(exponent), _count(exponent))), match.end()

    def _class(self, start: int) -> tuple[tuple[str, Any], int]:
        close = self.text.find("]", start)
        signs = self.reader.signs(self.text[start:close]) if close >= 0 else []
        if not signs:
            raise fault("regex-syntax", "This `[` needs some symbols and then a `]`.")
        if any(sign in ("*", "+", "(", "⁺", "|") for sign, _ in signs):
            self._note("Square brackets with operators inside were read as round ones.")
            self.text = f"{self.text[:close]}){self.text[close + 1 :]}"
            return _FIXED["("], start
        return (ATOM, (Op.SYMBOL, tuple(self.reader.expand(signs)))), close + 1

    def _brace(self, start: int, end: int) -> tuple[tuple[str, Any], int]:
        """Braces hold a count after an operand, and are otherwise a set such as `{0,1}`."""
        follows_operand = self.tokens and self.tokens[-1][0] in (ATOM, REPEAT, CLOSE)
        match = _BOUNDS.match(self.text, start) if follows_operand else None
        # Nobody repeats a star, or writes a count as `{01}`: these are symbols in a set.
        spelt = match and self.reader.symbols.issuperset(re.sub(r"\D", "", match[0]))
        starred = follows_operand and self.tokens[-1][:2] == STAR
        if not match or (
            spelt and not match[0].endswith(",}") and (starred or re.search(r"\b0\d", match[0]))
        ):
            self.braces += 1
            return (OPEN, "{"), end
        least = _count(match[1] or "0")
        bound = match[4] or (match[3] if match[2] else match[1])
        most = _count(bound) if bound else None
        if most is not None and most < least:
            raise fault("regex-syntax", f"In {quote(match[0])}, the smaller count must come first.")
        if match[2] and self.reader.symbols.issuperset((match[1], match[3])):
            self._note(
                f"{quote(match[0])} was read as {least} to {most} repeats of what stands before "
                f"it. For a choice of symbols, write `({match[1]}|{match[3]})`."
            )
        return (REPEAT, (least, most)), match.end()
