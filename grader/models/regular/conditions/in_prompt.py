"""Whether a prompt already states a condition, so that a hint may repeat it.

"Accept the words that end in 01" states "ends in `01`". "Convert (0|1)*01 to a DFA" does not: there
the student is to find that out. Only English is recognised, and any doubt counts as no.
"""

from __future__ import annotations

import re

from grader.models.regular.conditions.combinators import Junction, Not
from grader.models.regular.conditions.condition import Condition
from grader.models.regular.conditions.counts import Bounds, Length, Occurrences
from grader.models.regular.conditions.positions import At, ordinal
from grader.models.regular.conditions.runs import Runs
from grader.models.regular.conditions.substrings import Affix, Words
from grader.theory.words import Alphabet, Word
from grader.wording import number, spell

_REGEX = re.compile(r"\S*[*|+∪]\S*")
_PLURAL = re.compile(r"[`$]?['’]s\b|(?<=[`$])s\b")  # the ending of 1's or of `a`s
_DECORATION = re.compile(r"\\(?:text|math)\w+|[`$'\"‘’“”{}(),]")
_SOME_WORDS = r"(?: \S+){0,4}? "
_VERBS = {
    "starts_with": r"(?:start|begin)\w*(?: \w+){0,2} (?:with|in|by)|prefix",
    "ends_with": r"(?:end|finish|terminat)\w* (?:with|in|by|on)|suffix",
    "contains": r"contain\w*|includ\w*|sub(?:string|word)s?|occurrences? of|without",
}
_SYMBOLS = "symbols?|letters?|characters?|bits?|digits?"


def is_stated(condition: Condition, prompt: str) -> bool:
    plain = _DECORATION.sub(" ", _PLURAL.sub(" ", _REGEX.sub(" ", prompt)))
    sentences = [" ".join(sentence.split()) for sentence in re.split(r"[.;:?!](?:\s|$)", plain)]
    return all(
        any(re.search(rf"(?<!\w)(?:{pattern})(?!\w)", each, re.IGNORECASE) for each in sentences)
        for pattern in _statements(condition)
    )


def _statements(condition: Condition) -> list[str]:
    """Return a pattern for each simple condition, which matches the usual ways to say it."""
    alphabet = condition.alphabet
    match condition:
        case Junction(parts=parts):
            return [pattern for part in parts for pattern in _statements(part)]
        case Not(inner=inner):
            return _statements(inner)
        case Words(words=words):
            return [_named(word, alphabet) for word in words]
        case Length(bounds=Bounds(most=0) | Bounds(least=1, most=None)):
            return [r"(?:non-?)?empty|ε|λ"]
        case Length(bounds=bounds):
            return [_near(_amount(bounds), f"lengths?|long|{_SYMBOLS}")]
        case Affix(place=place, word=word):
            return [f"(?:{_VERBS[place]}){_SOME_WORDS}{_named(word, alphabet)}"]
        case Occurrences(bounds=bounds, of=(part,)):
            return [_near(_amount(bounds), _named(part, alphabet) + "s?")]
        case At(position=position, symbols=symbols, every=None):
            nth = f"{ordinal(abs(position))}|{abs(position)}(?:nd|rd|th)"
            return [nth, _SYMBOLS + "|positions?", _named(symbols, alphabet)]
        case At(symbols=symbols):
            return [_near("odd|even", "positions?"), _named(symbols, alphabet)]
        case Runs(bounds=bounds):
            return [_near("runs?|blocks?", _amount(bounds))]
    raise AssertionError(f"{condition} is not in the vocabulary")


def _named(word: Word, alphabet: Alphabet) -> str:
    return f"(?-i:{re.escape(spell(word, alphabet))})"


def _near(one: str, other: str) -> str:
    return f"(?:{one}){_SOME_WORDS}(?:{other})|(?:{other}){_SOME_WORDS}(?:{one})"


def _amount(bounds: Bounds) -> str:
    """Match "even", "divisible by 3", or for "at least 3" also "more than two"."""

    def either_way(count: int) -> str:
        return f"(?:{count}|{number(count)})"

    if bounds.is_parity:
        return "even|odd"
    if bounds.modulus > 1:
        return rf"(?:multiple of|divisible by|divided by|mod\w*) {either_way(bounds.modulus)}"
    least, most = bounds.least, bounds.most
    if most == 0:
        return "no|not contain|without"
    if most is None:
        count = either_way(least)
        return f"at least {count}|{count} or more|more than {either_way(least - 1)}"
    count = either_way(most)
    if least == most:
        return f"(?:exactly|just|precisely|length) {count}"
    return f"(?:at most|no more than|up to) {count}|(?:fewer|less) than {either_way(most + 1)}"
