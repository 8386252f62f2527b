"""Reading an answer such as `yes`, `Not empty: it holds ab`, or `{answer: no, witness: ab}`."""

from __future__ import annotations

import re
from contextlib import suppress
from typing import NamedTuple

from grader.errors import GraderError, fault
from grader.exercises.word_claims import AFTER_WORDS, LANGUAGE, Claims, claims_in
from grader.grading.context import Context
from grader.reading.notation.signs import read_word
from grader.reading.typed_answers import fields
from grader.reading.yaml.tree import Items, Table, Text, Tree, text_at
from grader.theory.words import Alphabet, Word

_VERDICT = re.compile(
    r"(?:(?P<yes>yes|true|y)|no|false|n)\b(?P<rest>.*)", re.IGNORECASE | re.DOTALL
)
_BARE_VERDICT = re.compile("yes|no|true|false", re.IGNORECASE)
_REMARK_OPENING = re.compile(r" *(?:$|[\n,.:;!(—–-]|because\b|since\b)", re.IGNORECASE)
_QUOTED = re.compile(r"[\"'`“‘]([^\"'`”’\s]*)[\"'`”’]")  # "ab"
_TOKEN = re.compile(r"[^\s,.:;!()=]+")
_LONGEST_REMARK = 2_000
_KEYS = {"answer": "answer", "verdict": "answer"} | dict.fromkeys(
    ["witness", "word", "counterexample"], "witness"
)


_ANNOUNCEMENT = re.compile(r"(?:the |my )?answer is:? ", re.IGNORECASE)
_IT_IS = rf"(?:(?:{LANGUAGE}|it) is )?"
_THEY_ARE = rf"(?:(?:they|the (?:two )?languages|{LANGUAGE} and {LANGUAGE}) are )?"
_SAME = "(?:equal|equivalent|the same)"
_A, _B = r"(?:A|L\(A\))", r"(?:B|L\(B\))"
_THE_WORD = "(?:(?:it|w|the word|the string) )?"
_STATEMENTS = {
    "membership": {
        "yes": f"{_THE_WORD}(?:{AFTER_WORDS['in']})",
        "no": f"{_THE_WORD}(?:{AFTER_WORDS['out']})",
    },
    "emptiness": {
        "yes": f"{_IT_IS}empty|{LANGUAGE} ?= ?∅",
        "no": f"{_IT_IS}(?:not |non-?)empty|{LANGUAGE} ?≠ ?∅",
    },
    "universality": {
        "yes": rf"{_IT_IS}universal|{LANGUAGE} ?= ?Σ\*",
        "no": rf"{_IT_IS}not universal|{LANGUAGE} ?≠ ?Σ\*",
    },
    "inclusion": {
        "yes": f"{_A}(?: ?⊆ ?| is a subset of ){_B}",
        "no": f"{_A}(?: ?[⊈⊄] ?| is not a subset of ){_B}",
    },
    "equality": {
        "yes": f"{_THEY_ARE}{_SAME}|{_A} ?= ?{_B}",
        "no": f"{_THEY_ARE}(?:not {_SAME}|different)|{_A} ?≠ ?{_B}",
    },
}
"""For each problem, how yes and no are put in its own words: `L is not empty`, or `A ⊆ B`."""
# The `: no, ab` of `Empty: no, ab`, in which `Empty` only names the question.
_VERDICT_FOLLOWS = re.compile(r"\W*(?:yes|no|true|false) *(?:$|[^\w ])", re.IGNORECASE)


class Decision(NamedTuple):
    yes: bool
    witness: Word | None = None


def read_decision(answer: Tree, context: Context, problem: str, word: Word) -> Decision:
    """`word` is the one whose membership is asked."""
    unclear = fault("bad-value", "Answer `yes` or `no`.", answer.line)
    verdict, witness = _parts(answer, problem)
    if isinstance(verdict, Text):
        shown = _shown_by(claims_in(verdict, context.alphabet), context, problem, word)
        if shown and witness is None:
            return shown
        verdict = _with_yes_or_no(verdict, problem)
    match = _VERDICT.fullmatch(verdict.strip()) if isinstance(verdict, Text) else None
    if not match:
        raise unclear
    if isinstance(witness, Text) and witness.lower() in ("none", "n/a"):
        witness = None
    yes, remark = bool(match["yes"]), match["rest"].strip(" \n,.:;!")
    named = [] if yes else _words_in(remark, context.alphabet)
    says_both = _is_verdict(remark, context.alphabet) or _is_verdict(witness, context.alphabet)
    goes_on_as_a_sentence = not (_REMARK_OPENING.match(match["rest"]) or named)  # as in "no idea"
    if says_both or goes_on_as_a_sentence:
        raise unclear

    if yes or problem == "membership":
        return Decision(yes)
    if witness is not None:
        return Decision(False, context.word(witness))
    if len(named) > 1:
        raise fault("bad-value", "Give one word, as in `witness: 01`.", answer.line)
    return Decision(False, named[0] if named else None)


def _with_yes_or_no(text: Text, problem: str) -> Text:
    """`L is not empty: it holds ab` becomes `no: it holds ab`."""
    said = text.strip()
    if announcement := _ANNOUNCEMENT.match(said):
        said = said[announcement.end() :]
    for verdict, statement in _STATEMENTS[problem].items():
        stated = re.match(rf"(?:{statement})(?!\w)", said, re.IGNORECASE)
        if stated and not _VERDICT_FOLLOWS.match(said, stated.end()):
            return text_at(verdict + said[stated.end() :], text.line)
    return text_at(said, text.line)


def _shown_by(claims: Claims, context: Context, problem: str, word: Word) -> Decision | None:
    """`ab ∈ L` says that the language is not empty, and gives the witness too."""
    inside = [context.word(written) for written in claims.get("in", [])]
    outside = [context.word(written) for written in claims.get("out", []) + claims.get("loops", [])]
    if problem == "membership" and (word in inside) != (word in outside):
        return Decision(word in inside)
    if problem == "emptiness" and len(inside) == 1:
        return Decision(False, inside[0])
    if problem == "universality" and len(outside) == 1:
        return Decision(False, outside[0])
    return None


def _parts(answer: Tree, problem: str) -> tuple[Tree | None, Tree | None]:
    """Return what stands for the verdict, and for the witness."""
    if isinstance(answer, Items):
        if len(answer) > 2:
            raise fault("bad-value", "Give the answer and one word, as in `[no, 01]`.", answer.line)
        verdict, witness, *_ = [*answer, None, None]
        return verdict, witness
    if not isinstance(answer, Table):
        return answer, None
    if len(answer) == 1:
        [(key, value)] = answer.items()
        if _VERDICT.fullmatch(key):  # YAML takes `no: ab` for a mapping
            return key, value
        if isinstance(value, Text) and _with_yes_or_no(key, problem) != key:  # and `Not empty: ab`
            return text_at(f"{key}: {value}", key.line), None
    found = fields(answer, _KEYS, "answer: no")
    return found.get("answer"), found.get("witness")


def _is_verdict(text: object, alphabet: Alphabet) -> bool:
    """Over the symbols n and o, `no` is a word."""
    if not isinstance(text, str) or not _BARE_VERDICT.fullmatch(text):
        return False
    return not _words_in(text, alphabet)


def _words_in(remark: str, alphabet: Alphabet) -> list[Word]:
    """Return the words that a remark names: the whole of it, or those in quotes, or any."""
    if not remark:
        return []
    with suppress(GraderError):
        return [read_word(remark, alphabet)]
    if len(remark) > _LONGEST_REMARK:
        raise fault(
            "limit", f"This is past the limit of {_LONGEST_REMARK:,} characters in a remark."
        )
    for candidates in (_QUOTED.findall(remark), _TOKEN.findall(remark)):
        words = {}
        for text in candidates:
            with suppress(GraderError):
                words[text] = read_word(text, alphabet)
        if len(words) > 1:
            words.pop("a", None)  # beside another word, it is taken for English
        if words:
            return list(set(words.values()))
    return []
