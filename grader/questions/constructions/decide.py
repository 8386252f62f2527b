"""A question with the answer yes or no, and a word as the witness of a no."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Annotated, Any, Literal

from pydantic import Field

from grader.errors import GraderError, fault
from grader.feedback.steps import RIGHT, Step
from grader.questions.constructions.given import GivenSpec, TypedOnGiven
from grader.questions.typed import fields
from grader.reading.notation.signs import read_word
from grader.reading.yaml.spec import Lowered, Raw
from grader.reading.yaml.tree import Items, Table, Text, Tree
from grader.targets.context import Context
from grader.theory.regular.closure_properties import constant
from grader.theory.regular.language import Language, compare
from grader.theory.words import Word
from grader.wording import quote_word, spell

_PROBLEMS = {
    "membership": ("Is {} in the given language?", ""),
    "emptiness": ("Is the given language empty?", "a word in it"),
    "universality": ("Does the given language hold every word?", "a word that is not in it"),
    "inclusion": ("Is every word of A also in B?", "a word that A has and B lacks"),
    "equality": ("Do A and B have the same language?", "a word in just one of them"),
}
_VERDICT = re.compile(r"(?:(yes|true|y)|no|false|n)\b(.*)", re.IGNORECASE | re.DOTALL)
_REMARK = re.compile(r" *(?:$|[\n,.:;!(—–-]|because\b|since\b)", re.IGNORECASE)
_BARE_VERDICT = re.compile("yes|no|true|false", re.IGNORECASE)
_QUOTED = re.compile(r"[\"'`“‘]([^\"'`”’\s]*)[\"'`”’]")
_KEYS = {"answer": "answer", "verdict": "answer"} | dict.fromkeys(
    ["witness", "word", "counterexample"], "witness"
)


class DecideSpec(GivenSpec):
    problem: Annotated[
        Literal["membership", "emptiness", "universality", "inclusion", "equality"], Lowered
    ]
    word: Raw | None = Field(None, description="For membership.")


class DecideQuestion(TypedOnGiven[DecideSpec]):
    SPEC = DecideSpec
    PUBLIC = ("given", "problem", "word")
    COUNTS = (1, 2)

    def __init__(self, spec: DecideSpec, context: Context) -> None:
        super().__init__(spec, context)
        problem = spec.problem
        if len(self.all_given) != 1 + (problem in ("inclusion", "equality")):
            raise fault(
                "bad-value",
                "Inclusion and equality take two givens, and the others one.",
                spec.line,
            )
        if (spec.word is None) == (problem == "membership"):
            raise fault(
                "bad-value", "Membership needs a `word`, and the others take none.", spec.line
            )
        self._word = () if spec.word is None else context.word(spec.word)
        self._sides = [given.language for given in self.all_given]
        if len(self._sides) == 1:
            self._sides.append(Language(constant(self.alphabet, problem == "universality")))
        self._witness: Word | None = None
        if problem != "membership" and (found := compare(*self._sides)).differs:
            if problem == "inclusion" and found.extra is None and not found.complete:
                raise fault("work-limit", "These are too large to compare.", spec.line)
            options = (found.extra,) if problem == "inclusion" else (found.extra, found.missing)
            self._witness = min((w for w in options if w is not None), key=len, default=None)
        self._yes = (
            self._word in self._sides[0] if problem == "membership" else self._witness is None
        )

    def task(self) -> str:
        question, witness = _PROBLEMS[self.spec.problem]
        return question.format(
            quote_word(self._word, self.alphabet)
        ) + f" If not, give {witness}." * bool(witness)

    def starter(self) -> tuple[str, str, str]:
        if self.spec.problem == "membership":
            return "yaml", "Answer yes or no.", "answer:\n"
        return (
            "yaml",
            "Answer yes or no. For no, give the word too, with eps for the empty word.",
            "answer:\nwitness:\n",
        )

    def model_answer(self) -> dict[str, Any]:
        witness = {} if self._witness is None else {"witness": spell(self._witness, self.alphabet)}
        return {"answer": "yes" if self._yes else "no", **witness}

    def _read(self, answer: Tree) -> tuple[bool, Word | None]:
        parts = (
            dict(zip(("answer", "witness"), answer))
            if isinstance(answer, Items)
            else {"answer": answer}
        )
        if isinstance(answer, Table):
            lone = len(answer) == 1 and _VERDICT.fullmatch(next(iter(answer)))
            parts = (
                dict(zip(("answer", "witness"), next(iter(answer.items()))))
                if lone
                else fields(answer, _KEYS, "answer: no")
            )
        verdict = parts.get("answer")
        match = _VERDICT.fullmatch(verdict.strip()) if isinstance(verdict, Text) else None
        if not match:
            raise fault("bad-value", "Answer `yes` or `no`.", answer.line)
        rest = match[2].strip(" \n,.:;!")
        witness = parts.get("witness")
        if witness is None or (isinstance(witness, Text) and witness.lower() in ("none", "n/a")):
            witness = None
        named = [] if match[1] else self._words_in(rest)
        hedged = any(
            isinstance(text, str) and _BARE_VERDICT.fullmatch(text) and not self._words_in(text)
            for text in (rest, witness)
        )
        if hedged or not (_REMARK.match(match[2]) or named):
            raise fault("bad-value", "Answer `yes` or `no`.", answer.line)
        if match[1] or self.spec.problem == "membership":
            return bool(match[1]), None
        if witness is not None:
            return False, self.context.word(witness)
        if len(named) > 1:
            raise fault("bad-value", "Give one word, as in `witness: 01`.", answer.line)
        return False, named[0] if named else None

    def _words_in(self, text: str) -> list[Word]:
        """Return the words that a remark names. Beside another, `a` is taken for English."""
        tokens = re.findall(r"[^\s,.:;!()=]+", text[:2000])
        for options in ([text] * bool(text), _QUOTED.findall(text[:2000]), tokens):
            found = {}
            for option in options:
                with suppress(GraderError):
                    found[option] = read_word(option, self.alphabet)
            if found:
                return list({found[key] for key in found if key != "a" or len(found) == 1})
        return []

    def steps(self, answer: Tree) -> Iterator[Step]:
        yes, witness = self._read(answer)
        wanted = _PROBLEMS[self.spec.problem][1]
        yield Step(
            yes == self._yes, f"the answer is not {'yes' if yes else 'no'}", line=answer.line
        )
        if yes or self._witness is None:
            return
        if witness is None:
            yield Step(False, f"the witness is missing: give {wanted}")
            return
        first, second = (witness in side for side in self._sides)
        if first > second or (first != second and self.spec.problem != "inclusion"):
            yield RIGHT
        else:
            yield Step(
                False, f"{quote_word(witness, self.alphabet)} is not {wanted}", line=answer.line
            )
