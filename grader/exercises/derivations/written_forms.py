"""One form of a derivation, without what stands around it: `2. aSb   (by S -> aSb)` is `aSb`."""

from __future__ import annotations

import re
import unicodedata
from typing import NamedTuple

from grader.errors import fault
from grader.exercises.derivations.derivation_markup import MARK
from grader.exercises.derivations.form_spelling import Spelling, Token
from grader.exercises.derivations.works import Form, check_size
from grader.reading.notation.arrows import ARROW
from grader.reading.notation.remarks import ITEM_LABEL
from grader.wording import quote

WIDE_GAP = "  "

# `rule`, `Leftmost` or `LM`, but not the `times` of `\times`.
_WORD = re.compile(r"(?<![^\W\d_])(?<!\\)[^\W\d_]{2,}")
# What may follow the last word of a lead-in, as in `Derivation 2: ` or `step 3) `.
_END_OF_LEAD_IN = re.compile(r"[^:]{0,40}:(?!:)|(?: ?\d{1,3})?\)?[.,]|(?: ?\d{1,3})?\)| \d{1,3} ")
_LABEL = re.compile(rf"{ITEM_LABEL}|\d{{1,3}}(?::|{WIDE_GAP}) *")
# A rule's number or name: `1`, `2, 3`, `R1`, `1a` or `ii`.
_RULE_NAME = re.compile(r" *(?:[RrPp#]?\d{1,2}[a-z]?[ ,.]*){1,6}| *[ivx]{1,4} *")
# `a^2`, `a^{10}` or `a²`.
_POWER = re.compile(
    r"(?P<base>\w)(?:\^(?P<digit>\d)|\^\{(?P<number>\d{1,2})\}|(?P<raised>[²³⁴-⁹]))"
)
_CLOSERS = {"(": ")", "[": "]"}
_PASSED_OVER = {*"\"'`“”‘’{}$~*·()[]", r"\cdot", r"\(", r"\)", r"\[", r"\]", r"\{", r"\}"}
"""Unless they are symbols, these only quote, group or stress."""
_OPENS_REMARK = {*"#%/=∈✓✔∎□←—–-.,;:!", r"\in", r"\leftarrow", r"\#", "\\"}
_LONGEST_REMARK = 200


class Piece(NamedTuple):
    """What stands between two arrows."""

    text: str
    form: Form | None
    remark: str
    spells_empty: bool
    """Whether an ε is written in the form."""


class FormReader:
    def __init__(self, spelling: Spelling) -> None:
        self._spelling = spelling
        self._opens_with_rule = re.compile(rf" *{MARK}?{spelling.variable} *{ARROW}")

    def foreign_words(self, text: str) -> list[re.Match[str]]:
        """Return the words of prose. `aSc` is rather a form with a slip in it."""
        return [word for word in _WORD.finditer(text) if self._is_foreign(word)]

    def _is_foreign(self, word: re.Match[str]) -> bool:
        if self._is_inside_a_name(word):
            return False
        tokens = self._spelling.tokens(word[0])
        strays = [token for token in tokens if token.sort == "stray"]
        is_cased_as_prose = word[0][1:].islower() or word[0].isupper()
        if len(strays) == 1 and word[0].lower() not in ("by", "as", "at", "so", "is", "or", "to"):
            return False
        return len(strays) > 1 or (bool(strays) and is_cased_as_prose)

    def _is_inside_a_name(self, word: re.Match[str]) -> bool:
        """As `phrase` is in `<noun phrase>`."""
        text, earliest = word.string, max(0, word.start() - 40)
        starts = {word.start(), *(text.rfind(sign, earliest, word.start()) for sign in "<⟨〈\\")}
        found = (self._spelling.variable_at(text, start) for start in starts if start >= 0)
        return any(token and token.end >= word.end() for token in found)

    def without_lead_in(self, text: str) -> str:
        """Take off what stands before a row's first form, as in `b) Leftmost: S`."""
        if words := self.foreign_words(text):
            text = text[words[-1].end() :]
            closing = _END_OF_LEAD_IN.match(text)
            if closing and not self._spelling.is_own(closing[0]):
                text = text[closing.end() :]
        for sign in {",", ";"} - self._spelling.symbols:  # as in `For aabb, S`
            text = text.rstrip(sign + " ").rpartition(sign)[2]
        return self.without_label(text)

    def with_powers_written_out(self, text: str) -> str:
        def repeated(power: re.Match[str]) -> str:
            if "^" in self._spelling.symbols or not self._spelling.is_own(power["base"]):
                return power[0]
            exponent = power["digit"] or power["number"] or unicodedata.digit(power["raised"])
            return power["base"] * int(exponent)

        return _POWER.sub(repeated, text)

    def without_label(self, text: str) -> str:
        """Take off a number or a bullet, or all that stands before a colon."""
        text = text.strip()
        if label := _LABEL.match(text):
            rest = text[label.end() :].strip()
            is_start = self._spelling.variable_named(rest) == self._spelling.grammar.start
            names_an_item = is_start and label[0].endswith(" ") and not label[0].isupper()
            if names_an_item or not self._spelling.is_own(label[0]):
                return rest
        _, colon, after = text.rpartition(":")
        return after.strip() if colon and ":" not in self._spelling.symbols else text

    def without_bracketed_remarks(self, row: str) -> str:
        """Take out `(rule 2)`, `[1]` and `(S → (S))`, but not the brackets of a form."""
        kept: list[str] = []
        copied = 0
        for opening in re.finditer(r"(?:(?<=[ >⇒→])|^)[(\[]", row):
            start = opening.start()
            end = _end_of_bracket(row, start) if start >= copied else None
            if end is not None and self._is_remark(row, start, end):
                kept += (row[copied:start], " ")
                copied = end
        return "".join([*kept, row[copied:]])

    def _is_remark(self, row: str, start: int, end: int) -> bool:
        inside = row[start + 1 : end - 1]
        if len(re.findall("=>|⇒|Rightarrow", inside)) > 1:  # a whole derivation
            return False
        if self._opens_with_rule.match(inside) or self.foreign_words(inside):
            return True
        if not _RULE_NAME.fullmatch(inside) or row[end : end + 1].strip():
            return False
        stands_apart = row.endswith(WIDE_GAP, 0, start) and not row[end:].strip()
        follows_a_form = not re.search(rf"{ARROW} *$", row[max(0, start - 20) : start])
        return (stands_apart and follows_a_form) or not self._spelling.is_own(row[start:end])

    def piece(self, text: str, line: int | None) -> Piece:
        """Raises GraderError at a sign that has no place in a form."""
        end = self._start_of_prose(text)
        items: list[int | str] = []
        marks, spells_empty, at = [], False, 0
        while at < end:
            token = self._spelling.token_at(text, at)
            if token.item == MARK:
                marks.append(len(items))
            elif token.sort == "empty" or self._is_e_for_empty(token):
                spells_empty = True
            elif token.sort == "item" or _is_slip(token):
                items.append(token.item)
            elif token.sort == "stray" and self._opens_remark(text, at, end):
                break
            elif token.sort == "stray" and token.item not in _PASSED_OVER:
                raise fault("unknown-symbol", _neither(str(token.item)), line)
            check_size(len(items), "symbols in a form")
            at = token.end
        if not items and not spells_empty and text.strip() not in ('""', "''"):
            return Piece(text, None, text[at:], spells_empty)
        marked = marks[0] if len(marks) == 1 else None
        return Piece(text, Form(tuple(items), line, marked), text[at:], spells_empty)

    def _is_e_for_empty(self, token: Token) -> bool:
        """Inside a form, as in `aeb`. Elsewhere such an `e` is part of a word of prose."""
        return token.sort == "stray" and token.item == "e" and self._spelling.is_own("e")

    def _opens_remark(self, text: str, at: int, start_of_prose: int) -> bool:
        """In `a, S, b` and `aa#bb` the rest is no remark. To drop it would change the form."""
        sign = self._spelling.token_at(text, at)
        if sign.item not in _OPENS_REMARK and not text.startswith("<-", at):
            return False
        rest = text[sign.end :]
        is_set_off = text[:at].endswith(" ") or sign.item == "=" or start_of_prose < len(text)
        if is_set_off or self._spelling.variable_named(rest.strip()) is not None:
            return True
        return not any(token.sort == "item" for token in self._spelling.tokens(rest))

    def _start_of_prose(self, text: str) -> int:
        """In `aSb   S is replaced`, the gap shows that the second `S` is part of the remark."""
        words = self.foreign_words(text)
        if not words:
            return len(text)
        before = text[: words[0].start()]
        columns = before.strip().split(WIDE_GAP)
        if len(columns) == 2 and not before.endswith(WIDE_GAP):
            return before.rindex(WIDE_GAP)
        return len(before)


def _is_slip(token: Token) -> bool:
    """A letter or a digit that the grammar lacks stays in the form, and makes its step wrong."""
    return token.sort == "stray" and str(token.item).isalnum()


def _neither(sign: str) -> str:
    return f"{quote(sign)} is neither a symbol nor a variable of the grammar."


def _end_of_bracket(text: str, start: int) -> int | None:
    opener, unclosed = text[start], 0
    for at, char in enumerate(text[start : start + _LONGEST_REMARK], start):
        if char == opener:
            unclosed += 1
        elif char == _CLOSERS[opener]:
            unclosed -= 1
            if unclosed == 0:
                return at + 1
    return None
