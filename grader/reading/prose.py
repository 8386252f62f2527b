"""Telling a sentence of prose from a line of an answer."""

from __future__ import annotations

import re
from functools import lru_cache

from grader.reading.notation.arrows import ARROW

# `Each` or `symbol`, but not the `to` of `\to`, the `acc` of `q_acc` or the `expr` of `<expr>`.
_WORD = re.compile(r"(?<![\w\\<{/])[^\W\d_]{2,}(?![\w>}/])")
_VOWEL = re.compile("[aeiouy]", re.IGNORECASE)
_SIGN_NAMES = {"eps", "epsilon", "lambda", "delta", "sigma", "null"}
_IDEOGRAPHS = re.compile("[\u3040-\u30ff\u4e00-\u9fff\uac00-\ud7af]{2}")
# How a rule, a move or a table's row begins: `S ->`, `2. Expr ::=`, `| a`, `δ(` or `(p, a`.
_FORMAL_OPENING = re.compile(
    r"[ \t]{0,80}(?:(?:[-*•]|\(?\d{1,3}[.)]) {1,8})?"
    rf"(?:(?:<[\w -]{{1,40}}>|[^\s:]{{1,40}}?) {{0,40}}{ARROW}|"
    rf"[|│]|\\mid|(?:δ|\\delta) ?\(|\(+\S{{1,20}},)"
)
_FEWEST_WORDS = 2
_LONGEST_LOOKED_AT = 2_000


def is_prose(row: str) -> bool:
    """`Each step adds an a, as in S -> aSb.` is prose. `S -> if E then S` and `ab ba` are not."""
    row = row[:_LONGEST_LOOKED_AT]
    if _FORMAL_OPENING.match(row):
        return False
    if _IDEOGRAPHS.search(row):
        return True
    words = words_of(row)
    is_title = len(words) == 1 and words[0].istitle() and row.strip(" \t#:.-*") == words[0]
    letters = sum(map(len, words))
    has_long_word = any(len(word) > 2 for word in words)
    is_mostly_words = 3 * letters >= len("".join(row.split()))
    is_sentence = len(words) >= _FEWEST_WORDS and has_long_word
    return is_title or (is_sentence and (is_mostly_words or len(words) > 2 * _FEWEST_WORDS))


def words_of(row: str) -> list[str]:
    return [word[0] for word in natural_words(row)]


def natural_words(row: str) -> list[re.Match[str]]:
    """Return what looks like words of a natural language, and not like `abba`, `aSb` or `eps`."""
    return [word for word in _WORD.finditer(row) if _is_natural(word[0])]


@lru_cache(maxsize=4096)
def _is_natural(word: str) -> bool:
    if word.lower() in _SIGN_NAMES or not word[1:].islower():
        return word in ("DFA", "NFA", "PDA", "CFG")
    is_over_first_letters = set(word.lower()) <= set("abcd") or set(word.lower()) <= set("uvwxyz")
    return not is_over_first_letters and (not word.isascii() or bool(_VOWEL.search(word)))
