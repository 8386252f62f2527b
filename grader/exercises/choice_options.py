"""The options of a `choice` question: their labels, and the ways to name each."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from difflib import get_close_matches
from string import ascii_lowercase
from typing import NamedTuple

from grader.errors import fault
from grader.limits import TRUSTED
from grader.reading.markup.unwrapping import unwrap
from grader.reading.notation.plain_maths import plain_maths
from grader.reading.prose import words_of
from grader.reading.yaml.tree import Text
from grader.wording import quote

MOST_OPTIONS = len(ascii_lowercase)
YES, NO = ("yes", "true", "y", "t"), ("no", "false", "n", "f")

_NUMBERS = [str(number) for number in range(1, MOST_OPTIONS + 1)]
_UNITS = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
_ROMAN_NUMERALS = ["x" * (n // 10) + _UNITS[n % 10] for n in range(1, MOST_OPTIONS + 1)]
# `(b)`, `b)`, `[b]` or `"no"`.
_FRAMED = re.compile(r"[(\[\"'“‘]?(?P<inside>.+?)\.?[)\]\"'”’]")
# What opens or closes a formula, or code: `$`, `\(` or a backtick.
_DELIMITER = re.compile(r"[$`]|\\[()\[\]]")
# The braces of `a^{n}`, but not those of `a^{2n}`.
_NEEDLESS_BRACES = re.compile(r"(?<=[\^_])\{(.)\}")
_SIGNS = {
    r"\\geq?(?![A-Za-z])|>=": "≥",
    r"\\leq?(?![A-Za-z])|<=": "≤",
    r"\\neq?(?![A-Za-z])|!=": "≠",
    r"\\mid(?![A-Za-z])|∣": "|",
    r"\^?(?:\*|∗|\\ast(?![A-Za-z]))": "*",
    r"(?<=[^\W\d]{2})[-‐–](?=[^\W\d]{2})": " ",  # the hyphen of `context-free`
    "−": "-",
}
_LIKENESS_OF_A_TYPO = 0.8


def as_typed(text: str) -> str:
    return " ".join(text.split())


def plain_spelling(text: str) -> str:
    r"""Spell `$a^{n} \cup b^*$.` and `a^n ∪ b*` alike."""
    plain = _NEEDLESS_BRACES.sub(r"\1", plain_maths(_DELIMITER.sub("", text)))
    for spellings, sign in _SIGNS.items():
        plain = re.sub(spellings, sign, plain)
    return "".join(plain.split()).removesuffix(".") or text.strip()


def caseless_spelling(text: str) -> str:
    return plain_spelling(text).casefold()


class Option(NamedTuple):
    label: str
    """Such as `b`. It is empty if every sort of label could be taken for an option."""
    written: Text
    shown: str

    @property
    def name(self) -> str:
        """On one line, as in `(b) no`."""
        text = as_typed(self.shown)
        return f"({self.label}) {text}" if self.label else text


class Options:
    """An option is known by its place in the list, from 0."""

    def __init__(self, written: Sequence[Text], prose: Callable[[str], str]) -> None:
        _refuse_repeats(written)
        shown = [prose(text) for text in written]
        self.symbols = tuple(sign for sign in ">~&" if any(sign in text for text in written))
        """The signs that belong to an option, and so are no markup in an answer."""
        self._texts = [
            {str(text), str(tidy), self.unwrapped(text), self.unwrapped(tidy)}
            for text, tidy in zip(written, shown)
        ]
        self._exact = self._index(as_typed)
        self._plain = self._index(plain_spelling)
        self._caseless = self._index(caseless_spelling)
        self.all = tuple(map(Option, self._labels(), written, shown))
        self.longest = max(len(text) for texts in self._texts for text in texts)

    def unwrapped(self, text: str) -> str:
        return unwrap(text, TRUSTED, self.symbols, "md").text

    def _index(self, spelling: Callable[[str], str]) -> dict[str, set[int]]:
        places: dict[str, set[int]] = {}
        for place, texts in enumerate(self._texts):
            for text in texts:
                places.setdefault(spelling(text), set()).add(place)
        return places

    def _labels(self) -> Sequence[str]:
        """Options are lettered. But if one is the word `a`, they are numbered instead."""
        count = len(self._texts)
        taken = {_unframed(text) for text in self._caseless}
        for labels in (list(ascii_lowercase), _NUMBERS, _ROMAN_NUMERALS):
            if taken.isdisjoint(labels[:count]):
                return labels[:count]
        return [""] * count

    def typed_exactly(self, text: str) -> int | None:
        return _only(self._exact.get(as_typed(text), ()))

    def with_text(self, text: str) -> int | None:
        """Spacing and letter case count only where they tell two options apart."""
        for spelt in (text.strip(), _unframed(text)):
            places = (
                self._exact.get(as_typed(spelt))
                or self._plain.get(plain_spelling(spelt))
                or self._caseless.get(caseless_spelling(spelt))
            )
            if places:
                return _only(places)
        return None

    def with_label(self, text: str) -> int | None:
        label = _unframed(caseless_spelling(text))
        return _only(n for n, option in enumerate(self.all) if label and option.label == label)

    def with_meaning(self, text: str) -> int | None:
        """`true` names the option `yes`, and `no` the option `False`."""
        for synonyms in (YES, NO):
            if _unframed(caseless_spelling(text)) in synonyms:
                words = [word for word in synonyms if len(word) > 1]
                return _only(place for word in words for place in self._caseless.get(word, ()))
        return None

    def named(self, text: str) -> int | None:
        for find in (self.with_text, self.with_label, self.with_meaning):
            place = find(text)
            if place is not None:
                return place
        return None

    def resembling(self, text: str) -> set[int]:
        """Return the option that this may be with a slip of the pen, if there is one."""
        if len(text) > 2 * self.longest:
            return set()
        near = get_close_matches(caseless_spelling(text), self._caseless, 1, _LIKENESS_OF_A_TYPO)
        return self._caseless[near[0]] if near else set()


def _only(places: Iterable[int]) -> int | None:
    distinct = set(places)
    return distinct.pop() if len(distinct) == 1 else None


def _unframed(text: str) -> str:
    framed = _FRAMED.fullmatch(text.strip())
    return framed["inside"] if framed else text.strip()


def _refuse_repeats(written: Sequence[Text]) -> None:
    """`Yes` repeats `yes`, but `aS` and `as` may both be options."""
    seen = set()
    for text in written:
        if not text.strip():
            raise fault("bad-value", "An option is empty. Write the empty word as `ε`.", text.line)
        is_english = any(len(word) > 2 or word.lower() == "no" for word in words_of(text.lower()))
        is_formula = "$" in text or "\\" in text
        spelt = caseless_spelling(text) if is_english and not is_formula else plain_spelling(text)
        if spelt in seen:
            raise fault("bad-value", f"The option {quote(text)} is given twice.", text.line)
        seen.add(spelt)
