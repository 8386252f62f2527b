"""Words, alphabets, and the order in which words are listed.

That order is shortlex: shorter words first, and words of one length as in a dictionary. Over `a`
and `b` it begins ε, a, b, aa, ab (Sipser, section 0.2).
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import product

Word = tuple[str, ...]
"""A symbol may be several characters long. The empty word is falsy, so test with `is None`."""
Alphabet = tuple[str, ...]
"""Symbols in their declared order, which breaks ties between words of one length."""


def words_up_to(alphabet: Alphabet, longest: int) -> Iterator[Word]:
    """Yield every word of at most `longest` symbols, in shortlex order."""
    for length in range(longest + 1):
        yield from product(alphabet, repeat=length)


def encode(word: Word, alphabet: Alphabet) -> str:
    """Return a character for each symbol, whose code is the symbol's place in the alphabet."""
    return "".join(chr(alphabet.index(symbol)) for symbol in word)


def shortlex_place(word: Word, alphabet: Alphabet) -> tuple[int, list[int]]:
    """Return a key that sorts words in shortlex order."""
    return len(word), [alphabet.index(symbol) for symbol in word]


def first_word(words: Iterable[Word], alphabet: Alphabet) -> Word | None:
    """Return the word that comes first in shortlex order, or None if there are no words."""
    return min(words, key=lambda word: shortlex_place(word, alphabet), default=None)


def joint_alphabet(first: Alphabet, second: Alphabet) -> Alphabet:
    """Return the symbols of the first alphabet, and then those that only the second has."""
    return tuple(dict.fromkeys(first + second))
