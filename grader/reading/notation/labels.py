"""The one rule for the label on a move, whichever format it came in."""

from __future__ import annotations

import re
from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from grader.errors import GraderError, fault
from grader.limits import STUDENT, Limits
from grader.reading.documents import Expression
from grader.reading.notation.regex import Plus, read_regex
from grader.reading.notation.signs import SIGNS, STRAY, SYMBOL, Lexicon, Signs, lexicon
from grader.theory.regular.machines import Regex
from grader.theory.words import Alphabet, Word
from grader.wording import quote, quote_word, series

_SEPARATORS = (",", "|", "+")
_OPERATORS = ",|+$"
_MINUS = ("-", "–", "−", "∖", "\\", "\\setminus", "\\smallsetminus", "\\backslash")
_BRACKETS = {"(": ")", "{": "}"}


class Label(NamedTuple):
    """What a label means."""

    words: tuple[Word, ...]
    """One for each move that the label stands for."""
    guessed: bool = False
    """Whether the reading is unusual enough to be told in every format."""

    def meaning(self, alphabet: Alphabet) -> str:
        """Say how the label was read, as in "one move each on `0` and `1`"."""
        if self.words == ((),):
            return "an empty move"
        inputs = series(quote_word(word, alphabet) if word else "no input" for word in self.words)
        return f"one move each on {inputs}" if len(self.words) > 1 else f"a move on {inputs}"


@lru_cache(maxsize=4096)
def read_label(text: str, alphabet: Alphabet | None, as_set: bool = False) -> Label:
    """Read `0`, `0,1`, `ab`, `[a-c]`, `Σ`, `Σ - {a}` or `ε`.

    With `as_set`, as in Automatarium, `ab` means a or b, and `!a` any symbol but a.
    """
    reader = lexicon(alphabet)
    if text in reader.symbols:
        return Label(((text,),))
    if "\n" in text.strip("\n"):  # each line is a label of its own
        lines = (read_label(line, alphabet, as_set) for line in text.split("\n") if line.strip())
        return Label(tuple(dict.fromkeys(word for label in lines for word in label.words)))
    signs = reader.for_text(text, _OPERATORS).signs(text)
    if reader.is_stand_in(signs):
        return Label(((),), guessed=True)
    try:
        if as_set and any(sign != "ε" for sign, _ in signs):
            return Label(tuple((symbol,) for symbol in _symbol_set(signs, reader)))
        if _is_difference(signs):
            return Label(tuple((symbol,) for symbol in _all_but(signs[2:], reader)))
        parts = _alternatives(signs)
        words = [word for part in parts for word in _words(part, reader)]
    except GraderError as error:
        [problem] = error.problems
        raise fault(problem.code, f"In the label {quote(text)}, {problem.text}") from None
    only_blanks = text != "" and not signs
    # `0 1` is read as the word 01, although it may have been meant as a list.
    has_spaced_word = reader.simple and any(
        len(word) > 1 and "".join(word) not in text for word in words
    )
    has_stand_in = any(map(reader.is_stand_in, parts))
    guessed = only_blanks or has_spaced_word or has_stand_in
    return Label(tuple(dict.fromkeys(words)), guessed)


def _is_difference(signs: Signs) -> bool:
    """Whether this begins as `Σ - {a}` does."""
    return len(signs) > 2 and signs[0][0] == "Σ" and signs[1][1] in _MINUS


def _all_but(excluded: Signs, reader: Lexicon) -> list[str]:
    """Return the symbols other than `a`, or other than those in `{a, b}`."""
    listed = _unbracketed(excluded)
    if len(excluded) > 1 and listed == excluded:  # `Σ - a, b` may or may not leave out `b`
        raise fault("bad-label", "put the symbols that are left out in braces: `Σ - {a, b}`.")
    return _other_symbols(reader.expand(listed), reader.alphabet)


def _other_symbols(excluded: list[str], alphabet: Alphabet | None) -> list[str]:
    if alphabet is None:  # the alphabet is being inferred, from the symbols that are named
        return excluded
    return [symbol for symbol in alphabet if symbol not in excluded]


def _unbracketed(signs: Signs) -> Signs:
    """Take the brackets off `(0, 1)` or `{0, 1}`."""
    if not signs:
        return signs
    (first, _), (last, _) = signs[0], signs[-1]
    return signs[1:-1] if _BRACKETS.get(first) == last else signs


def _alternatives(signs: Signs) -> list[Signs]:
    """Cut `0, ab | [x,y]` into `0`, `ab` and `[x,y]`. An empty label is one empty alternative."""
    signs = _unbracketed(signs)
    if not signs:
        return [[]]
    parts: list[Signs] = [[]]
    separators: Signs = []
    in_class = False
    for item in signs:
        sign, _ = item
        if sign == "[":
            in_class = True
        elif sign == "]":
            in_class = False
        if sign in _SEPARATORS and not in_class:
            separators.append(item)
            parts.append([])
        else:
            parts[-1].append(item)
    # `0,` is forgiven. `0+` may mean one or more, and `0|` may mean 0 or ε, so they are not.
    for (sign, spelling), (before, after) in zip(separators, pairwise(parts)):
        is_forgiven = sign == "," and any(parts)
        if not (before and after) and not is_forgiven:
            raise fault("bad-label", f"{quote(spelling)} needs a symbol on each side.")
    return [part for part in parts if part]


def _words(signs: Signs, reader: Lexicon) -> list[Word]:
    """Return the words that one alternative stands for: one for `ab`, but three for `a-c`."""
    kinds = [sign for sign, _ in signs]
    if kinds == ["Σ"]:
        return [(symbol,) for symbol in reader.alphabet or ()]
    if kinds == ["∅"]:
        return []
    if len(kinds) > 2 and kinds[0] == "[" and kinds[-1] == "]":  # `[abc]`
        return [(symbol,) for symbol in reader.expand(signs[1:-1])]
    if len(kinds) == 3 and kinds[1] == "-":  # `a-c`
        return [(symbol,) for symbol in reader.expand(signs)]
    strays = reader.strays_in_word(signs)
    if not strays:
        return [tuple(spelling for sign, spelling in signs if sign == SYMBOL)]
    if reader.is_stand_in(signs):
        return [()]
    if not reader.simple:  # where symbols are names, blame the name and not each of its letters
        strays = ["".join(spelling for _, spelling in signs)]
    raise fault("unknown-symbol", reader.outside(strays))


def _symbol_set(signs: Signs, reader: Lexicon) -> list[str]:
    """Read a label as Automatarium does: `ab` is a or b, and `!a` is any symbol but a."""
    _, first = signs[0]
    negated = first == "!" and len(signs) > 1 and "!" not in reader.symbols
    punctuation = ("[", "]", "(", ")", "&") if negated else ("[", "]")  # as in `!(a&b)`, `[a-c]`
    listed = [
        (sign, spelling)
        for sign, spelling in signs
        if spelling in reader.symbols or spelling not in punctuation
    ]
    if not negated:
        return reader.expand(listed)
    # It does no harm to exclude what is not in the alphabet, so a stray counts as a symbol.
    after_negation = [(SYMBOL if sign == STRAY else sign, text) for sign, text in listed[1:]]
    return _other_symbols(lexicon(None).expand(after_negation), reader.alphabet)


def read_free_word(text: str, long: Alphabet) -> Word:
    """Read a word over no set alphabet: each character is a symbol, but for the `long` ones.

    With `Z0` among the long symbols, `AZ0` is `A` and then `Z0`.
    """
    if SIGNS.get(text.strip()) == "ε" and text.strip() not in long:
        return ()
    longest_first = sorted(long, key=len, reverse=True)
    one_symbol = "|".join([*map(re.escape, longest_first), r"\S"])
    return tuple(symbol for symbol in re.findall(one_symbol, text) if SIGNS.get(symbol) != "ε")


def label_as_regex(
    text: str, alphabet: Alphabet | None, plus: Plus | None, limits: Limits
) -> Regex:
    """Read the label of an automaton that has regexes on its edges. A comma is a union there."""
    text = text.strip().replace("\n", "|")
    if "," in text and {",", "{", "}"}.isdisjoint(alphabet or ()):
        text = "{" + text + "}"  # a regex has commas only in a set, such as `{a*, b}`
    return read_regex(Expression(text), alphabet, plus, limits).machine


def _regex_symbols(text: str) -> Alphabet:
    """Return the symbols in a label that is a regex, and none if it is not."""
    with suppress(GraderError):
        return label_as_regex(text, None, None, STUDENT).alphabet
    return ()


def symbols_in(labels: Iterable[str], as_set: bool) -> set[str]:
    """Infer an alphabet. A label that is no list and no regex gives all of its characters."""
    symbols: set[str] = set()
    for text in set(labels):
        try:
            symbols.update(*read_label(text, None, as_set).words)
        except GraderError:
            symbols.update(_regex_symbols(text) or "".join(text.split()))
    return symbols
