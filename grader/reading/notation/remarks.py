"""The words around a rule or a regex: its label, as in `b)`, and a remark, as in `(base case)`."""

from __future__ import annotations

import re
from collections.abc import Iterable

from grader.reading.prose import words_of
from grader.theory.words import Alphabet

_NUMBERING = r"(?:\d{1,3}(?:\.\d{1,3}){0,2}\.?[a-z]?|[A-Za-z]|[ivx]{2,4})"
ITEM_LABEL = (
    rf"(?:[-–*•] +|\({_NUMBERING}\)[.:]? *|{_NUMBERING}(?:\.?\)\.? *|\. +)|\[\d{{1,3}}\] +)"
)
"""A regex for what marks an item of a list: `- `, `1. `, `b) `, `b.) `, `(ii) ` or `[3] `."""

# `(base case)`, `[adds one a]` or `/* even */`.
_BRACKETED = re.compile(r"\((?:[^()]|\([^()]{0,80}\)){1,300}\)|\[[^\[\]]{1,300}\]|/\*.{1,300}?\*/")
# The `n ≥ 0` or `a^n` that shows a bracket to hold a remark, though it has no words.
_ARITHMETIC = re.compile(r"[=≠≤≥<]|(?<!-)>|\\(?:[gln]eq?)\b|\^\{?[i-n]\b")
# The dash of `S -> a -- the base case`, or the comma of `S -> a, which ends it`.
_OPENS_REMARK = re.compile(r" (?:--?|[–—←:]|<-|\\leftarrow) |[,;.:] (?=[^\W\d_]{2})")
# `for each x ∈ Σ` makes many rules of one, and `or b*` adds to a regex. Neither is a mere remark.
_CHANGES_MEANING = re.compile(
    r"\b(?:for(?: each| all| every| any)?|where) +[a-zσ\\]\S{0,6} *(?:∈|\\in\b|in\b)|∀|\\forall"
    r"|^\W*(?:or|and|plus|union|except|minus|then|followed|repeated|times|star|optional(?:ly)?)\b"
    r"|\b(?:same for|similarly|likewise|vice versa)\b"
)
ADDS_IN_WORDS = re.compile(r"(?:or|plus|union|except|minus|followed by) ")
"""How a row goes on with the answer above it in words, as `or the empty word` does."""
_LONGEST_SLIP = 3
"""A word up to this length, such as `Ta`, may be a row of symbols with a slip in it."""
_SHORT_WORDS = {"let", "and", "is", "are", "be", "so", "ans", "cfg", "dfa", "nfa", "pda"}
_LONGEST_LOOKED_AT = 2_000
_FEWEST_LETTERS_FOR_WORDS = 13
"""With so many letters for symbols, ordinary words can be spelt with them too."""


class Vocabulary:
    """Tells a student's words from the answer's own symbols and variables, such as `if`."""

    def __init__(self, alphabet: Alphabet | None, variables: Iterable[str] = ()) -> None:
        self._has_alphabet = alphabet is not None
        self._own = {*(alphabet or ()), *variables}
        self._characters = set("".join(alphabet or ()))
        self._spells_words = sum(map(str.isalpha, alphabet or ())) >= _FEWEST_LETTERS_FOR_WORDS

    def words(self, text: str) -> list[str]:
        """Return the words that belong to a sentence, and cannot be part of the answer."""
        return [
            word
            for word in words_of(text[:_LONGEST_LOOKED_AT])
            if word not in self._own and (self._spells_words or not self._own.issuperset(word))
        ]

    def is_sentence(self, text: str) -> bool:
        """One word will do if it is a title or a link, as `Solution` is. `Ta | b` is garbled."""
        words = self.words(text)
        if len(words) != 1:
            return bool(words)
        is_plain_word = len(words[0]) > _LONGEST_SLIP or words[0].lower() in _SHORT_WORDS
        return is_plain_word and not re.search(r"[|*+∪]|\\mid|\\cup", text)

    def _foreign_words(self, text: str) -> list[str]:
        """With no alphabet, or with every letter in it, any word may be a row of symbols."""
        if not self._has_alphabet:
            return []
        return [word for word in self.words(text) if not self._own.issuperset(word)]

    def is_remark(self, text: str) -> bool:
        return bool(self._foreign_words(text)) and not _CHANGES_MEANING.search(text)

    def without_bracketed_remarks(self, text: str) -> str:
        """`aSb (step) | ε (base)` becomes `aSb | ε`. In `a | (any word)` the bracket stays."""

        def unless_needed(bracket: re.Match[str]) -> str:
            before = text[max(0, bracket.start() - 10) : bracket.start()]
            follows_operand = before.endswith(" ") and not before.rstrip().endswith(
                ("|", "+", "∪", "\\mid", "\\cup", "(", "=", ":")
            )
            is_repeated = text.startswith(("*", "^", "+", "?"), bracket.end())
            if not follows_operand or not before.strip() or is_repeated:
                return bracket[0]
            return (
                "" if self.is_remark(bracket[0]) or self._is_condition(bracket[0]) else bracket[0]
            )

        return _BRACKETED.sub(unless_needed, text)

    def _is_condition(self, bracket: str) -> bool:
        arithmetic = _ARITHMETIC.search(bracket)
        if not arithmetic or not self._has_alphabet or _CHANGES_MEANING.search(bracket):
            return False
        return self._characters.isdisjoint({bracket[0], arithmetic[0]})

    def closing_remark(self, text: str) -> int | None:
        """Return where a remark begins that runs to the end of the row, if that is certain.

        It is in `aSb -- one each` and in `aSb adds one each`. It is not in `a S b adds one each`,
        where the `b` may be the first word of the sentence.
        """
        words = self._foreign_words(text)
        first_word = re.search(rf"(?<![\w\\]){words[0]}\b", text) if words else None
        if first_word is None:
            return None
        start = first_word.start()
        for opening in _OPENS_REMARK.finditer(text[: first_word.end()]):
            if self._characters.isdisjoint(opening[0].strip()):
                return opening.start() if self.is_remark(text[opening.start() :]) else None
        if not self.is_remark(text[start:]):
            return None
        last_operand = re.split(r"[|∪]|\\mid|\\cup", text[:start])[-1].lstrip()
        pieces = last_operand.rstrip().split("   ")
        if last_operand.endswith("  "):
            return start
        if len(words) == 1 or not last_operand.endswith(" "):
            return None
        if len(pieces) == 2:  # `AB   A makes the first half`
            return text.rindex("   ", 0, start)
        return start if len(last_operand.split()) == 1 else None


def with_short_gaps(row: str) -> str:
    """Cut each gap to three spaces at most. A wide one still shows where a column begins."""
    return re.sub(r"\s{3,}|\t", "   ", row).strip()
