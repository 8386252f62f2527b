"""Writing out the words of an argument, which may be too long to spell."""

from __future__ import annotations

from grader.theory.pumping.run_lengths import Runs
from grader.theory.words import Alphabet, Word
from grader.wording import quote_word, spell

_LONGEST_SPELT = 60
"""A longer word is written with exponents."""
_MOST_RUNS_WRITTEN = 60
LONGEST_COUNTEREXAMPLE = 2_000


def decoded(word: Runs, alphabet: Alphabet) -> Word:
    return tuple(alphabet[ord(char)] for char in word.spelt(LONGEST_COUNTEREXAMPLE))


def written_word(word: Runs, alphabet: Alphabet) -> str:
    """Write a word as `aab`, or if it is long as `a^{70} b`."""
    if word.length <= _LONGEST_SPELT:
        return spell(decoded(word, alphabet), alphabet)
    pieces = []
    for char, count in word.runs[:_MOST_RUNS_WRITTEN]:
        symbol = alphabet[ord(char)]
        pieces.append(symbol if count == 1 else f"{symbol}^{{{count}}}")
    if len(word.runs) > _MOST_RUNS_WRITTEN:
        pieces.append("…")
    return " ".join(pieces)


def quoted_word(word: Runs, alphabet: Alphabet) -> str:
    if word.length <= _LONGEST_SPELT:
        return quote_word(decoded(word, alphabet), alphabet)
    return f"`{written_word(word, alphabet)}`"
