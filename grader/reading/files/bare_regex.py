"""A regex with nothing around it, as most are. It is read without loading other notations."""

from __future__ import annotations

import re

from grader.reading.documents import Expression
from grader.theory.words import Alphabet

_OPERATORS = frozenset("()|∪+*?ε ")
_MOST_SYMBOLS = 4
"""With more, the words of a remark could be spelt in symbols."""
# A label such as `a) ` or `(a) `, or a star that may be emphasis or a bullet.
_MAY_BE_MARKUP = re.compile(r"^\(?\w{1,4}\) |(?:^|[ (|*])\*|^[+|]")


def bare_regex(text: str, line: int | None, alphabet: Alphabet | None) -> Expression | None:
    """Return the regex if the text is one line of symbols and the usual operators."""
    regex = text.strip()
    symbols = [symbol for symbol in alphabet or () if symbol.isalnum()]
    has_few_symbols = len(symbols) <= _MOST_SYMBOLS
    if regex and has_few_symbols and _OPERATORS.union(symbols).issuperset(regex):
        is_on_its_first_line = "\n" not in text.rstrip()
        if is_on_its_first_line and not _MAY_BE_MARKUP.search(regex):
            return Expression(regex, line)
    return None
