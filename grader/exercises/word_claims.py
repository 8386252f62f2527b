"""Reading sentences that say where some words belong.

    M accepts a and aa, rejects b, and loops on ab.
    ab ∈ L(G), but abba ∉ L(G), because it ends in a.

Nothing is guessed. A text that says anything else, its reasons aside, is not read.
"""

from __future__ import annotations

import re
from typing import Literal

from grader.reading.typed_answers import lines_of
from grader.reading.yaml.tree import Text, text_at
from grader.theory.words import Alphabet

Side = Literal["in", "out", "loops"]
Claims = dict[Side, list[Text]]

LANGUAGE = r"(?:the (?:given )?language|[A-Z](?:\([A-Z]\))?)"
"""`the language`, `L` or `L(G)`."""
_MACHINE = r"(?:(?:the )?(?:(?:Turing )?machine|automaton|[DN]FA|PDA|TM|grammar|regex)|it|[A-Z])"
_TAKEN = rf"(?:(?:accepted|generated|matched)(?: by {_MACHINE})?|in {LANGUAGE})"
_BEFORE_WORDS: dict[Side, str] = {
    "in": "accepts|generates|matches",
    "out": "rejects|does(?: not|n['’]t) (?:accept|generate|match)",
    "loops": "(?:loops(?: for ?ever)?|runs for ?ever|never halts|does(?: not|n['’]t) halt) on",
}
AFTER_WORDS: dict[Side, str] = {
    "in": rf"(?:∈|\\in) ?{LANGUAGE}|(?:is |are )?{_TAKEN}",
    "out": rf"(?:∉|\\notin|\\not ?\\in) ?{LANGUAGE}"
    rf"|(?:is |are )?(?:not {_TAKEN}|rejected(?: by {_MACHINE})?)",
}
"""Such as `∈ L`, `is accepted by M` and `are not in the language`."""

_EMPTY_WORD = r"ε|λ|eps(?:ilon)?|\\(?:var)?epsilon|the empty (?:word|string)"
_COMMA_OR_AND = r"(?:,? and |, ?)"
_END_OF_CLAUSE = re.compile(r"[.;](?: |$)|,? \b(?:but|while|whereas) ", re.IGNORECASE)
_REASON = re.compile(r",? (?:because|since)\b[^.;]*", re.IGNORECASE)
_LONGEST_TEXT = 2_000


def claims_in(text: Text, alphabet: Alphabet) -> Claims:
    """Return the words that are said to be on each side, or nothing if more than that is said."""
    has_punctuation = not set("".join(alphabet)).isdisjoint(".,;{}")
    if has_punctuation or len(text) > _LONGEST_TEXT:
        return {}
    word = _word_pattern(alphabet)
    words = rf"(?:the (?:word|string)s? )?\{{?(?P<words>{word}(?:{_COMMA_OR_AND}{word})*)\}}?"
    verb_first = {
        side: rf"(?:{_MACHINE} )?(?:{verb}) {words}" for side, verb in _BEFORE_WORDS.items()
    }
    words_first = {side: rf"{words} ?(?:{verb})" for side, verb in AFTER_WORDS.items()}

    claims: Claims = {}
    for line in lines_of(text):
        for clause in _END_OF_CLAUSE.split(_REASON.sub("", " ".join(line.split()))):
            # A clause keeps to one order, or `accepts a, b, bb are rejected` would be unclear.
            found = _series(clause, verb_first) or _series(clause, words_first)
            if clause and not found:
                return {}
            for side, written in found:
                claims.setdefault(side, []).append(text_at(written, line.line))
    return claims


def _word_pattern(alphabet: Alphabet) -> str:
    """Match `ab`, `"ab"` or `the empty word`, and `push pop` where the symbols are long."""
    spelt = f"(?-i:[{re.escape(''.join(alphabet))}])+"
    if any(len(symbol) > 1 for symbol in alphabet):
        spelt = f"{spelt}(?: {spelt})*"
    return f'["“]?(?:{_EMPTY_WORD}|{spelt})["”]?'


def _series(clause: str, patterns: dict[Side, str]) -> list[tuple[Side, str]]:
    """Read claims that are joined by commas or `and`. Return nothing unless they are all of it."""
    found: list[tuple[Side, str]] = []
    while clause:
        for side, pattern in patterns.items():
            claim = re.match(rf"{pattern}(?:{_COMMA_OR_AND}|$)", clause, re.IGNORECASE)
            if claim:
                found += ((side, _bare(word)) for word in re.split(_COMMA_OR_AND, claim["words"]))
                clause = clause[claim.end() :]
                break
        else:
            return []
    return found


def _bare(word: str) -> str:
    return "" if word.lower().startswith("the empty ") else word.strip('"“”')
