"""Showing that a language is not regular, by a word and a number of repeats."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

from pydantic import Field

from grader.errors import BudgetError, Problem, fault
from grader.exercises.pumping_argument import Argument, read_argument
from grader.grading.context import Context
from grader.grading.diagnosis import Caveat, Credit, Diagnosis
from grader.grading.question import Kind, Question, Starter
from grader.grading.review import Review
from grader.grading.seals import MOST_WORDS
from grader.grading.settings import QuestionSpec
from grader.models.context_free.target import FreeTarget, compile_target
from grader.reading.source import Source
from grader.reading.typed_answers import tree_or_text
from grader.reading.yaml.spec import Spec, Written, validate
from grader.results.exhibits import Exhibit, Grid, Listing
from grader.results.traits import fingerprint
from grader.theory.context_free.set_builder import TooLarge, Undefined
from grader.theory.pumping import escapes, splits
from grader.theory.words import Word
from grader.wording import quote_word, spell

_LEAST_BOUND, _SEALED_LENGTH = 3, 16
_LARGEST_CONSTANT, _LARGEST_DFA = 60, 100
_GOOD_WORD = Credit(Fraction(7, 10), "the word works, though not with that number of repeats")
_WEAK_WORD = Credit(
    Fraction(1, 5), "the word is in the language and long enough, but can be pumped"
)
_NO_WORD = Credit(
    Fraction(0), "the word must be in the language, and at least as long as the pumping length"
)
_ADVICE = """Give the word in terms of the pumping length k, and how many times to repeat y.
The repeats may use k and |y|. For example:
  word: a^k b^{2k}
  repeats: 2"""


class PumpingSpec(QuestionSpec):
    target: FreeTarget | None = None
    up_to: int = Field(12, ge=_LEAST_BOUND, le=40, description="The largest pumping length tried.")


class _Seal(Spec):
    length: int = -1
    words: list[Written] = []
    """Every word of the language up to that length."""


class _Flaw(NamedTuple):
    """What goes wrong for one pumping length."""

    text: str
    is_in_word: bool
    """Whether the word itself is unfit, whatever the repeats are."""
    word: Word | None = None
    split: Grid | None = None


class PumpingQuestion(Question[PumpingSpec, Argument]):
    def __init__(self, spec: PumpingSpec, context: Context) -> None:
        super().__init__(spec, context)
        self.reference = compile_target(spec.target, context, None) if spec.target else None
        self._is_inside: Callable[[Word], bool]
        if self.reference:
            self._is_inside = lru_cache(maxsize=4096)(self.reference.language.__contains__)
        elif spec.sealed is None:
            raise fault("bad-value", "`target` is missing.", spec.line)
        else:
            self._seal = validate(_Seal, spec.sealed)
            self._listed = {context.word(word) for word in self._seal.words}
            self._is_inside = self._is_listed

    def _is_listed(self, word: Word) -> bool:
        if len(word) > self._seal.length:
            raise TooLarge
        return word in self._listed

    def task(self) -> str:
        described = self.reference.description if self.reference else None
        which = f"of {described}" if described else "set for this question"
        return f"Use the pumping lemma to show that the language {which} is not regular."

    def rules(self) -> list[str]:
        return ["Give a word in terms of the pumping length `k`, and the number of repeats of `y`."]

    def starter(self) -> Starter:
        return Starter("yaml", _ADVICE, "word:\nrepeats:\n")

    def worked_solution(self) -> Iterator[Exhibit]:
        if self.solution:
            yield Listing("solution", "An argument that works", self.read(self.solution).text)

    def review(self) -> Review:
        assert self.reference, "a sealed question is not reviewed"
        review = Review(preview=self.reference.preview())
        if self.reference.language.regular:
            text = "The target is regular, so no argument can be right."
            review.warn("regular-target", text, self.spec.line)
        return review

    def seal(self) -> dict[str, Any]:
        """List the language's words, a whole length at a time, while they are few."""
        if not self.reference or self.spec.feedback == "verdict":
            return {}
        language = self.reference.language
        words: list[str] = []
        listed_length = -1
        for length in range(_SEALED_LENGTH + 1):
            level = language.level(length)
            if level is None or len(words) + len(level.words) > MOST_WORDS:
                break
            words += (spell(language.decode(word), self.alphabet) for word in sorted(level.words))
            listed_length = length
        return {"length": listed_length, "words": words} if words else {}

    def read(self, source: Source) -> Argument:
        return read_argument(tree_or_text(source, self.alphabet), self.alphabet)

    def draw(self, answer: Argument) -> Listing:
        return Listing("verdict", "Your argument", answer.text)

    def diagnose(self, answer: Argument) -> Diagnosis:
        flaw, held_up_to = self._first_flaw(answer)
        if flaw:
            return self._explain(answer, flaw)
        tested = f"The argument holds for every pumping length up to {held_up_to}."
        if not self.reference:
            limit = "The handout cannot check more."
            text = f"{tested} {limit}" if held_up_to else limit
            return Diagnosis("unchecked", caveat=Caveat("unproved", text))
        if held_up_to < _LEAST_BOUND:
            text = "The words of this argument grow too fast to be checked."
            raise BudgetError(Problem("work-limit", text))
        diagnosis = Diagnosis(exact=False)
        diagnosis.say("verdict", "bounded", f"{tested} That is a test, not a proof.")
        return diagnosis

    def _lengths(self) -> range:
        """A regular language can always be pumped from the size of its DFA on."""
        bound = self.spec.up_to
        regular = self.reference.language.regular if self.reference else None
        if regular and regular.minimal:
            bound = max(bound, min(_LARGEST_DFA, len(regular.minimal.rows)))
        return range(1, bound + 1)

    def _first_flaw(self, argument: Argument) -> tuple[_Flaw | None, int]:
        """Return it, with the pumping length up to which the argument was seen to hold."""
        held_up_to = 0
        with suppress(TooLarge, BudgetError):
            for length in self._lengths():
                if flaw := self._flaw(argument, length):
                    return flaw, held_up_to
                held_up_to = length
        for length in _lengths_past_constants(argument, held_up_to):
            with suppress(TooLarge, BudgetError):
                if flaw := self._flaw(argument, length):
                    return flaw, held_up_to
        return None, held_up_to

    def _flaw(self, argument: Argument, length: int) -> _Flaw | None:
        at = f"For {argument.letter} = {length}"
        try:
            word = argument.word(length)
        except TooLarge:
            raise
        except Undefined:
            return _Flaw(f"{at}, an exponent is negative or not a whole number.", True)
        yours = f"{at}, your word is {quote_word(word, self.alphabet)}"
        if len(word) < length:
            return _Flaw(f"{yours}, which is shorter than {length}.", True, word)
        if not self._is_inside(word):
            return _Flaw(f"{yours}, which is not in the language.", True, word)

        for split in splits(word, length):
            try:
                times = argument.times(length, split)
            except TooLarge:
                raise
            except Undefined:
                fault = "the number of repeats is negative or not a whole number"
                return _Flaw(f"{at} and |y| = {len(split.y)}, {fault}.", False)
            if not escapes(split, [times], self._is_inside):
                x, y, z, whole = (spell(w, self.alphabet) for w in (*split, split.pumped(times)))
                text = (
                    f"{at}, the split x = `{x}`, y = `{y}`, z = `{z}` survives: with i = {times} "
                    f"it gives `{whole}`, which is in the language."
                )
                header, row = (
                    (argument.letter, "x", "y", "z", "Pumped"),
                    (str(length), x, y, z, whole),
                )
                grid = Grid("counterexample", "The split that survives", header, (row,))
                return _Flaw(text, False, word, grid)
        return None

    def _explain(self, argument: Argument, flaw: _Flaw) -> Diagnosis:
        diagnosis = Diagnosis("wrong", counterexample=flaw.word, identity=fingerprint([flaw.text]))
        diagnosis.say("counterexample", "wrong-step", flaw.text)
        if flaw.split:
            diagnosis.show(flaw.split)
        if not self.reference:
            diagnosis.target_is_sealed = True
        elif flaw.is_in_word:
            diagnosis.fixed_credit = _NO_WORD
        elif argument.repeats.text.strip() == "1":  # that pumps nothing
            diagnosis.fixed_credit = _WEAK_WORD
        else:
            self._weigh_word(diagnosis, argument)
        return diagnosis

    def _weigh_word(self, diagnosis: Diagnosis, argument: Argument) -> None:
        """Find out whether other repeats would have worked for the word."""
        with suppress(Undefined, BudgetError):
            for length in self._lengths():
                word = argument.word(length)
                if len(word) < length or not self._is_inside(word):
                    diagnosis.fixed_credit = _NO_WORD
                    return
                usual_repeats = (0, 2, 3, len(word) + 1)
                if not all(
                    escapes(s, usual_repeats, self._is_inside) for s in splits(word, length)
                ):
                    hint = "Choose a word whose first k symbols leave y no choice."
                    diagnosis.say("hint", "step-hint", f"Other repeats do no better. {hint}")
                    diagnosis.fixed_credit = _WEAK_WORD
                    return
        diagnosis.say(
            "hint", "step-hint", "Your word is a good one. Try another number of repeats."
        )
        diagnosis.fixed_credit = _GOOD_WORD


def _lengths_past_constants(argument: Argument, tried_up_to: int) -> list[int]:
    """A word with a fixed number in it may hold only for the pumping lengths below that."""
    constants = [int(digits) for digits in re.findall(r"\d{1,9}", argument.text)]
    lengths = {constant + 1 for constant in constants if constant <= _LARGEST_CONSTANT}
    with suppress(Undefined):
        size = len(argument.word(tried_up_to + 1))
        if size == len(argument.word(tried_up_to + 2)):
            lengths.add(size + 1)
    return sorted(length for length in lengths if length > tried_up_to)


KIND = Kind(PumpingSpec, ("up_to",), PumpingQuestion)
