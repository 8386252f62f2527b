"""The one rule for the label on a move, whichever format it came in."""

from __future__ import annotations

import re
from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from grader.errors import GraderError, fault
from grader.limits import STUDENT, Limits
from grader.reading.documents import Expression
from grader.reading.notation.regex import Plus, read_regex
from grader.reading.notation.signs import SIGNS, STRAY, SYMBOL, Lexicon, lexicon
from grader.theory.regular.machines import Regex
from grader.theory.words import Alphabet, Word
from grader.wording import quote, quote_word, series

_Signs = list[tuple[str, str]]
_SEPARATORS = (",", "|", "+")
_BRACKETS = {"(": ")", "{": "}"}


class Label(NamedTuple):
    words: tuple[Word, ...]
    """One for each move that the label stands for."""
    guessed: bool = False
    """Whether the reading is unusual enough to be told in every format."""

    def meaning(self, alphabet: Alphabet) -> str:
        moves = (quote_word(word, alphabet) if word else "no input" for word in self.words)
        if self.words == ((),):
            return "an empty move"
        return ("one move each on " if len(self.words) > 1 else "a move on ") + series(moves)


@lru_cache(maxsize=4096)
def read_label(text: str, alphabet: Alphabet | None, as_set: bool = False) -> Label:
    """Read `0`, `0,1`, `ab`, `[a-c]`, `Σ` or `ε`.

    With `as_set`, as in Automatarium, `ab` means a or b, and `!a` any symbol but a.
    """
    reader = lexicon(alphabet)
    if text in reader.symbols:
        return Label(((text,),))
    if "\n" in text.strip("\n"):  # each line is a label of its own
        lines = (read_label(line, alphabet, as_set) for line in text.split("\n") if line.strip())
        return Label(tuple(dict.fromkeys(word for label in lines for word in label.words)))
    signs = reader.signs(text)
    if len(signs) == 1 and signs[0][0] == STRAY and reader.stands_for_empty_word(signs[0][1]):
        return Label(((),), guessed=True)
    try:
        if as_set and any(sign != "ε" for sign, _ in signs):
            return Label(tuple((symbol,) for symbol in _symbol_set(signs, reader)))
        words = [word for part in _alternatives(signs) for word in _words(part, reader)]
    except GraderError as error:
        [problem] = error.problems
        raise fault(problem.code, f"In the label {quote(text)}, {problem.text}") from None
    spaced = reader.simple and any(len(word) > 1 and "".join(word) not in text for word in words)
    return Label(tuple(dict.fromkeys(words)), guessed=bool(text) and (not signs or spaced))


def _alternatives(signs: _Signs) -> list[_Signs]:
    if signs and _BRACKETS.get(signs[0][0]) == signs[-1][0]:
        signs = signs[1:-1]
    parts: list[_Signs] = [[]]
    in_class = False
    for item in signs:
        in_class = item[0] == "[" or (in_class and item[0] != "]")
        if item[0] in _SEPARATORS and not in_class:
            parts.append([])
        else:
            parts[-1].append(item)
    if signs and (signs[-1][0] == "+" or not any(parts)):
        raise fault("bad-label", f"{quote(signs[-1][1])} needs a symbol on each side.")
    return [part for part in parts if part] or [[]]


def _words(signs: _Signs, reader: Lexicon) -> list[Word]:
    kinds = [sign for sign, _ in signs]
    if kinds == ["Σ"]:
        return [(symbol,) for symbol in reader.alphabet or ()]
    if kinds == ["∅"]:
        return []
    if len(kinds) > 2 and (kinds[0], kinds[-1]) == ("[", "]"):
        return [(symbol,) for symbol in reader.expand(signs[1:-1])]
    if len(kinds) == 3 and kinds[1] == "-":
        return [(symbol,) for symbol in reader.expand(signs)]
    if kinds == [STRAY] and reader.stands_for_empty_word(signs[0][1]):
        return [()]
    strays = [spelling for sign, spelling in signs if sign not in (SYMBOL, "ε", "·")]
    if strays:
        whole = "".join(spelling for _, spelling in signs)
        raise fault("unknown-symbol", reader.outside(strays if reader.simple else [whole]))
    return [tuple(spelling for sign, spelling in signs if sign == SYMBOL)]


def _symbol_set(signs: _Signs, reader: Lexicon) -> list[str]:
    negated = len(signs) > 1 and signs[0][1] == "!" and "!" not in reader.symbols
    inner = [
        (SYMBOL if negated and sign == STRAY else sign, spelling)
        for sign, spelling in signs[negated:]
        if spelling in reader.symbols or spelling not in ("[", "]", "(", ")", "&")
    ]
    if not negated:
        return reader.expand(inner)
    excluded = lexicon(None).expand(inner)
    return (
        excluded if reader.alphabet is None else [s for s in reader.alphabet if s not in excluded]
    )


def read_letters(text: str, long: Alphabet) -> Word:
    """Read a word over no set alphabet: each character is a symbol, but for the `long` ones."""
    pattern = "|".join([*map(re.escape, sorted(long, key=len, reverse=True)), r"\S"])
    if SIGNS.get(text.strip()) == "ε" and text.strip() not in long:
        return ()
    return tuple(symbol for symbol in re.findall(pattern, text) if SIGNS.get(symbol) != "ε")


def label_as_regex(
    text: str, alphabet: Alphabet | None, plus: Plus | None, limits: Limits
) -> Regex:
    """Read the label of an automaton that has regexes on its edges. A comma is a union there."""
    listed = "," in text and not {",", "{", "}"} & set(alphabet or ())
    text = text.strip().replace("\n", "|")
    return read_regex(Expression(f"{{{text}}}" if listed else text), alphabet, plus, limits).machine


def _regex_symbols(text: str) -> Alphabet:
    with suppress(GraderError):
        return label_as_regex(text, None, None, STUDENT).alphabet
    return ()


def symbols_in(labels: Iterable[str], as_set: bool) -> set[str]:
    """Infer an alphabet: a label that is no list and no regex is a word of its characters."""
    symbols: set[str] = set()
    for text in set(labels):
        try:
            symbols.update(*read_label(text, None, as_set).words)
        except GraderError:
            symbols.update(_regex_symbols(text) or "".join(text.split()))
    return symbols
