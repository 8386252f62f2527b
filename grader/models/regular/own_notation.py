r"""Writing a change into a regex, in the notation of the student who wrote it.

To `(0 + 1)^*` belong ` + `, `^*` and `(1 + ε)`, and not `|`, `*` and `1?`. So a new token is spelt
as the student spelt its like, and an operator that they never use is written out. Each result is
read back before it is returned. Where a change would upset what stands around it, as when the
braces of `{a,b}` go, the whole regex is written afresh.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from grader.errors import GraderError
from grader.models.regular.regex_splices import OR, Item, Splice, spliced, symbol_token, written_out
from grader.models.regular.requirements import regex_length
from grader.models.regular.subexpressions import WrittenRegex, meanings_of, run_together
from grader.reading.documents import Expression
from grader.reading.notation.regex import RegexReading, read_regex
from grader.reading.notation.regex_tokens import (
    ATOM,
    CLOSE,
    DOT,
    EMPTY_WORD,
    ONE_OR_MORE,
    OPEN,
    OPERATORS,
    OPTION,
    STAR,
    UNION,
    Meaning,
)
from grader.reading.notation.signs import lexicon
from grader.results.records import EditRecord
from grader.theory.regular.machines import Op

_USUAL_SIGNS: dict[Meaning, Sequence[str]] = {
    OR: "|∪∨",
    STAR: "*∗⋆",
    ONE_OR_MORE: ("^+", "⁺"),
    OPTION: ("?", "{0,1}"),
    EMPTY_WORD: ("ε", "λ", "()"),
    (ATOM, (Op.EMPTY_SET, ())): "∅Ø",
    (DOT, None): "·∘",
    (OPEN, "("): ("(", r"\{"),
    (CLOSE, "("): (")", r"\}"),
    (OPEN, "{"): (r"\{",),
    (CLOSE, "{"): (r"\}",),
}
"""The first spelling that has no symbol of the alphabet in it is used."""
_LATEX_SIGNS: dict[Meaning, str] = {OR: r"\cup", STAR: "^*", EMPTY_WORD: r"\varepsilon"}
_LATEX = re.compile(r"\\[A-Za-z]|\^\{")  # `\cup` or `^{*}`
_ONLY_IN_PLACE = {",", ";", "，", "[", "]"}
"""Spellings that mean union or a bracket only inside a set, or beside their own partner."""


class Rewritten(NamedTuple):
    text: str
    meanings: tuple[Meaning, ...]
    """The tokens that the text is read as."""
    records: list[EditRecord]
    """What to replace in the old text, from right to left, so that each place still holds."""


_Edited = tuple[str, list[EditRecord]]
"""A new text, and the replacements that lead to it."""


def rewrite(
    answer: RegexReading, written: WrittenRegex, splices: Sequence[Splice], longest: int | None
) -> Rewritten | None:
    """Return None if the result cannot be written, or not in `longest` characters."""
    changed = spliced(written.meanings, splices)
    unused = {OPTION, ONE_OR_MORE}.difference(written.meanings)
    for items in (written_out(changed, unused), changed):
        for text, records in _spellings(answer, written, items):
            reading = _read_back(answer, text, [item.meaning for item in items])
            if reading and (longest is None or regex_length(reading) <= longest):
                return Rewritten(text, meanings_of(reading.tokens, reading.plus), records)
    return None


def _spellings(answer: RegexReading, written: WrittenRegex, items: list[Item]) -> Iterator[_Edited]:
    """Yield the ways to write the tokens, from the most familiar to the safest."""
    own = _Notation(written, _own_signs(answer, written))
    yield own.in_place(items)
    yield own.afresh(items)
    yield _Notation(written, {}).afresh(items)


def _read_back(answer: RegexReading, text: str, wanted: Sequence[Meaning]) -> RegexReading | None:
    """Read a text under the answer's settings, and return it if it has just these tokens."""

    def has_the_tokens(reading: RegexReading) -> bool:
        return _shapeless(meanings_of(reading.tokens, reading.plus)) == _shapeless(wanted)

    plus = answer.plus if answer.settled else None
    expression = Expression(text, jflap=plus == "union")  # which only lets `!` be ε
    with suppress(GraderError):
        reading = read_regex(expression, answer.machine.alphabet, plus, answer.limits)
        if has_the_tokens(reading):
            return reading
        if not answer.settled and reading.other and has_the_tokens(reading.other):
            return reading.other
    return None


def _shapeless(meanings: Sequence[Meaning]) -> list[Meaning]:
    """Where `(` is a symbol, braces stand in for round brackets."""
    return [(kind, None if kind in (OPEN, CLOSE) else value) for kind, value in meanings]


def _own_signs(answer: RegexReading, written: WrittenRegex) -> dict[Meaning, str]:
    """Return how the student spells each token, or most likely would."""
    text, alphabet = written.regex.text, written.regex.alphabet
    signs = dict(_LATEX_SIGNS) if _LATEX.search(text) else {}
    if "^" in text:
        signs[STAR] = "^*"
    if answer.settled and answer.plus == "union" and "+" not in alphabet:
        signs[OR] = "+"
    elif (OPEN, "{") in written.meanings:
        signs.setdefault(OR, "∪")
    for symbol in lexicon(alphabet).for_text(text, OPERATORS).operators:
        signs[symbol_token(symbol)] = f"\\{symbol}"
    for token, meaning in reversed(list(enumerate(written.meanings))):
        kind, _ = meaning
        if kind == ATOM or written.spelling(token) not in _ONLY_IN_PLACE:
            signs[meaning] = written.spelling(token)
    if f" {signs.get(OR)} " in text:
        signs[OR] = f" {signs[OR]} "
    return signs


class _Notation:
    def __init__(self, written: WrittenRegex, signs: dict[Meaning, str]) -> None:
        self.written, self.signs = written, signs
        self.alphabet = written.regex.alphabet
        self.has_long_symbols = any(len(symbol) > 1 for symbol in self.alphabet)

    def _spell(self, meaning: Meaning) -> str:
        if meaning in self.signs:
            return self.signs[meaning]
        if meaning in _USUAL_SIGNS:
            usual = _USUAL_SIGNS[meaning]
            return next((sign for sign in usual if set(sign).isdisjoint(self.alphabet)), usual[-1])
        kind, value = meaning
        if kind == ATOM and len(value[1]) == 1:
            _, [symbol] = value
            return str(symbol)
        return self.written.spelling(self.written.meanings.index(meaning))  # a class or a count

    def _joined(self, spellings: list[str], before: str = "", after: str = "") -> str:
        """`before` and `after` are tokens that touch these. They are not part of the result."""
        text, previous = "", before
        for spelling in (*spellings, after):
            are_two_names = self.has_long_symbols and {previous, spelling} <= set(self.alphabet)
            if are_two_names or run_together(previous, spelling):
                text += " "
            text, previous = text + spelling, spelling
        return text.removesuffix(after)

    def afresh(self, items: list[Item]) -> _Edited:
        old = self.written.regex.text
        new = self._joined([self._spell(item.meaning) for item in items])
        return new, [_record(0, old, new)]

    def in_place(self, items: list[Item]) -> _Edited:
        """Leave the text of each token that is kept, and what stands between such tokens."""
        text, records = self.written.regex.text, []
        for removed, spellings in reversed(list(self._changes(items))):
            start, end = self._characters(removed)
            before = self._token_touching(removed.start - 1, start)
            after = self._token_touching(removed.stop, end)
            new = self._joined(spellings, before, after)
            if text[end : end + 1] == " ":
                new = new.rstrip()
            records.append(_record(start, text[start:end], new))
            text = text[:start] + new + text[end:]
        return text, records

    def _changes(self, items: list[Item]) -> Iterator[tuple[range, list[str]]]:
        """Yield each row of old tokens that gives way, with the spellings of the new ones."""
        next_old, new = 0, []
        brackets: list[str] = []  # the shapes of those that are open
        for meaning, origin in items:
            kind, shape = meaning
            if kind == OPEN:
                brackets.append(shape)
            elif kind == CLOSE:
                brackets.pop()
            if origin is None:
                is_in_a_set = kind == UNION and brackets[-1:] == ["{"]
                new.append("," if is_in_a_set else self._spell(meaning))
                continue
            if new or origin > next_old:
                yield range(next_old, origin), new
            next_old, new = origin + 1, []
        if new or next_old < len(self.written.meanings):
            yield range(next_old, len(self.written.meanings)), new

    def _characters(self, removed: range) -> tuple[int, int]:
        """Where no token is removed, the new ones go straight after the one before."""
        if removed:
            return self.written.span(removed)
        if removed.start == 0:
            at, _ = self.written.spans[0]
        else:
            _, at = self.written.spans[removed.start - 1]
        return at, at

    def _token_touching(self, token: int, character: int) -> str:
        spans = self.written.spans
        touches = 0 <= token < len(spans) and character in spans[token]
        return self.written.spelling(token) if touches else ""


def _record(start: int, old: str, new: str) -> EditRecord:
    return {"op": "replace", "at": str(start + 1), "old": old, "new": new}
