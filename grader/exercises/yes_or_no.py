"""Reading an answer such as `yes`, `no, because ab is accepted`, or `{answer: no, witness: ab}`."""

from __future__ import annotations

import re
from contextlib import suppress
from typing import NamedTuple

from grader.errors import GraderError, fault
from grader.grading.context import Context
from grader.reading.notation.signs import read_word
from grader.reading.typed_answers import fields
from grader.reading.yaml.tree import Items, Table, Text, Tree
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


class Decision(NamedTuple):
    yes: bool
    witness: Word | None = None


def read_decision(answer: Tree, context: Context, needs_witness: bool) -> Decision:
    unclear = fault("bad-value", "Answer `yes` or `no`.", answer.line)
    verdict, witness = _parts(answer)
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

    if yes or not needs_witness:
        return Decision(yes)
    if witness is not None:
        return Decision(False, context.word(witness))
    if len(named) > 1:
        raise fault("bad-value", "Give one word, as in `witness: 01`.", answer.line)
    return Decision(False, named[0] if named else None)


def _parts(answer: Tree) -> tuple[Tree | None, Tree | None]:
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
