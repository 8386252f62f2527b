"""Showing that a language is not regular, by a word and a number of repeats."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from typing import Any

from pydantic import Field

from grader.errors import BudgetError, Problem, fault
from grader.feedback.credit import Credit
from grader.questions.base import Question, QuestionSpec, Review, undecided
from grader.questions.context_free import first_words
from grader.questions.machine import MOST_WORDS
from grader.questions.pumping_argument import LONGEST_WORD, Argument, read_argument
from grader.reading.source import Source
from grader.reading.typed_answers import tree_or_text
from grader.reading.yaml.spec import Spec, Written, validate
from grader.results.exhibits import Exhibit, Grid, Listing
from grader.results.judgement import Judgement, fingerprint
from grader.targets.context import Context
from grader.targets.free import FreeTarget, Reference
from grader.theory.context_free.set_builder import TooLarge, Undefined
from grader.theory.pumping import escapes, splits
from grader.theory.words import Word
from grader.wording import quote_word, spell

LEAST_BOUND, SEALED_LENGTH = 3, 16
GOOD_WORD = Credit(Fraction(7, 10), "the word works, though not with that number of repeats")
WEAK_WORD = Credit(Fraction(1, 5), "the word is in the language and long enough, but can be pumped")
NO_WORD = Credit(
    Fraction(0), "the word must be in the language, and at least as long as the pumping length"
)
_LARGEST_CONSTANT = 60
_ADVICE = """Give the word in terms of the pumping length k, and how many times to repeat y.
The repeats may use k and |y|. For example:
  word: a^k b^{2k}
  repeats: 2"""


class PumpingSpec(QuestionSpec):
    target: FreeTarget | None = None
    up_to: int = Field(12, ge=LEAST_BOUND, le=40, description="The largest pumping length tried.")


class _Seal(Spec):
    length: int = -1
    words: list[Written] = []
    """Every word of the language up to that length."""


class PumpingQuestion(Question[PumpingSpec]):
    SPEC = PumpingSpec
    PUBLIC = ("up_to",)

    def __init__(self, spec: PumpingSpec, context: Context) -> None:
        super().__init__(spec, context)
        self.reference = spec.target and Reference(spec.target, context, None)
        self._inside: Callable[[Word], bool]
        if self.reference:
            self._inside = lru_cache(maxsize=4096)(self.reference.language.__contains__)
        elif spec.sealed is None:
            raise fault("bad-value", "`target` is missing.", spec.line)
        else:
            self._seal = validate(_Seal, spec.sealed)
            self._listed = {context.word(word) for word in self._seal.words}
            self._inside = self._is_listed

    def _is_listed(self, word: Word) -> bool:
        if len(word) > self._seal.length:
            raise TooLarge
        return word in self._listed

    def task(self) -> str:
        described = self.reference.description if self.reference else None
        return (
            "Use the pumping lemma to show that the language "
            f"{'of ' + described if described else 'set for this question'} is not regular."
        )

    def rules(self) -> list[str]:
        return ["Give a word in terms of the pumping length `k`, and the number of repeats of `y`."]

    def starter(self) -> tuple[str, str, str]:
        return "yaml", _ADVICE, "word:\nrepeats:\n"

    def worked_solution(self) -> Iterator[Exhibit]:
        if self.solution:
            yield Listing("solution", "An argument that works", self._read(self.solution)[0].text)

    def seal(self) -> dict[str, Any]:
        words: list[str] = []
        length = -1
        while self.reference and self.spec.feedback != "verdict" and length < SEALED_LENGTH:
            level = self.reference.language.level(length + 1)
            if level is None or len(words) + len(level[0]) > MOST_WORDS:
                break
            words += (
                spell(self.reference.language.decode(w), self.alphabet) for w in sorted(level[0])
            )
            length += 1
        return {"length": length, "words": words} if words else {}

    def _read(self, source: Source) -> tuple[Argument, Judgement]:
        tree = tree_or_text(source, self.alphabet)
        argument = read_argument(tree, self.alphabet)
        return argument, Judgement(
            "unchecked", answer=lambda: Listing("verdict", "Your argument", argument.text)
        )

    def check_form(self, source: Source) -> Judgement:
        return self._read(source)[1]

    def _bound(self) -> int:
        """A regular language can always be pumped from the size of its DFA on."""
        regular = self.reference.language.regular if self.reference else None
        return (
            max(self.spec.up_to, min(100, len(regular.minimal.rows)))
            if regular and regular.minimal
            else self.spec.up_to
        )

    def _past_constants(self, argument: Argument, reached: int) -> list[int]:
        """A word with a fixed number in it may hold only for the pumping lengths below that."""
        lengths = {int(n) + 1 for n in re.findall(r"\d{1,9}", argument.text)}
        lengths = {length for length in lengths if length <= _LARGEST_CONSTANT + 1}
        with suppress(Undefined):
            size, later = (len(self._word(argument, k)) for k in (reached + 1, reached + 2))
            lengths |= {size + 1} if size == later else set()
        return sorted(length for length in lengths if length > reached)

    def _word(self, argument: Argument, length: int) -> Word:
        text = "".join(
            part.spelt({argument.letter: length}, LONGEST_WORD) for part in argument.parts
        )
        if len(text) > LONGEST_WORD:
            raise TooLarge
        return tuple(self.alphabet[ord(char)] for char in text)

    def judge(self, source: Source) -> Judgement:
        argument, judgement = self._read(source)
        credit, reached = None, 0
        with suppress(TooLarge, BudgetError):
            while reached < self._bound() and not (
                credit := self._refute(argument, reached + 1, judgement)
            ):
                reached += 1
        for length in self._past_constants(argument, reached):
            with suppress(TooLarge, BudgetError):
                credit = credit or self._refute(argument, length, judgement)
        tested = f"The argument holds for every pumping length up to {reached}."
        if credit:
            self.settle(judgement, credit, ())
            judgement.identity = fingerprint(
                [m.text for m in judgement.messages if m.code == "wrong-step"]
            )
            if not self.reference:
                self.withhold_credit(judgement)
        elif not self.reference:
            judgement.share, judgement.exact = None, False
            judgement.say(
                "verdict",
                "unproved",
                f"{tested} " * bool(reached) + "The handout cannot check more.",
            )
        elif reached < LEAST_BOUND:
            return undecided(
                "work-limit", "The words of this argument grow too fast to be checked."
            )
        else:
            self.settle(judgement, None, ())
            judgement.exact = False
            judgement.say("verdict", "bounded", f"{tested} That is a test, not a proof.")
        return judgement

    def _refute(self, argument: Argument, length: int, judgement: Judgement) -> Credit | None:
        """Tell what goes wrong for one pumping length, if anything does."""
        at = f"For {argument.letter} = {length}"
        try:
            word = self._word(argument, length)
        except TooLarge:
            raise
        except Undefined:
            judgement.say(
                "counterexample",
                "wrong-step",
                f"{at}, an exponent is negative or not a whole number.",
            )
            return NO_WORD
        named = quote_word(word, self.alphabet)
        if len(word) < length or not self._inside(word):
            fault = f"is shorter than {length}" if len(word) < length else "is not in the language"
            judgement.say(
                "counterexample", "wrong-step", f"{at}, your word is {named}, which {fault}."
            )
            judgement.counterexample = word
            return NO_WORD
        for split in splits(word, length):
            try:
                times = argument.times(length, split)
            except TooLarge:
                raise
            except Undefined:
                text = (
                    f"{at} and |y| = {len(split.y)}, the number of repeats is negative or not a "
                    "whole number."
                )
                judgement.say("counterexample", "wrong-step", text)
                return self._word_credit(argument, judgement)
            if not escapes(split, [times], self._inside):
                x, y, z, whole = (
                    spell(part, self.alphabet) for part in (*split, split.pumped(times))
                )
                text = (
                    f"{at}, the split x = `{x}`, y = `{y}`, z = `{z}` survives: with i = {times} "
                    f"it gives `{whole}`, which is in the language."
                )
                judgement.say("counterexample", "wrong-step", text)
                judgement.counterexample = word
                grid = Grid(
                    "counterexample",
                    "The split that survives",
                    (argument.letter, "x", "y", "z", "Pumped"),
                    ((str(length), x, y, z, whole),),
                )
                judgement.exhibits.append([grid].copy)
                return self._word_credit(argument, judgement)
        return None

    def _word_credit(self, argument: Argument, judgement: Judgement) -> Credit:
        """Whether other repeats would have worked for the word."""
        if not self.reference or argument.repeats.text.strip() == "1":
            return WEAK_WORD
        with suppress(Undefined, BudgetError):
            for length in range(1, self._bound() + 1):
                word = self._word(argument, length)
                if len(word) < length or not self._inside(word):
                    return NO_WORD
                repeats = (0, 2, 3, len(word) + 1)
                if not all(escapes(split, repeats, self._inside) for split in splits(word, length)):
                    judgement.say(
                        "hint",
                        "step-hint",
                        "Other repeats do no better. Choose a word whose first k symbols leave "
                        "y no choice.",
                    )
                    return WEAK_WORD
        judgement.say(
            "hint", "step-hint", "Your word is a good one. Try another number of repeats."
        )
        return GOOD_WORD

    def review(self) -> Review:
        assert self.reference, "a sealed question is not reviewed"
        review = Review(preview=list(first_words(self.reference.language)))
        if self.reference.language.regular:
            review.warnings.append(
                Problem(
                    "regular-target",
                    "The target is regular, so no argument can be right.",
                    self.spec.line,
                )
            )
        return review
