"""Diagnosing a machine against a target. The steps are the same for every model."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Protocol, TypeVar

from grader.grading.contrast import how_far
from grader.grading.diagnosis import Breach, Diagnosis
from grader.grading.model import Misjudgement, Outcome
from grader.results.levels import Level
from grader.theory.comparison import Comparison
from grader.theory.words import Alphabet, Word
from grader.wording import quote_word, sentence

R = TypeVar("R")

COUNTING_STEPS = 200_000
"""For counting the words that an answer misjudges."""
REMEMBERED_ANSWERS = 128
"""The size of a question's caches. It holds a class's common mistakes, and bounds its memory."""


class Tutor(Protocol[R]):
    """A model's target, compiled for one question. `R` is the model's reading of an answer."""

    def choose_reading(self, diagnosis: Diagnosis, answer: R) -> R:
        """Of the ways to take an answer, return one that is right, or else the usual one."""
        return answer

    def compare(self, answer: R) -> Comparison:
        """Compare the answer with the target. Raises BudgetError."""

    def explain(self, diagnosis: Diagnosis, answer: R, found: Comparison) -> None:
        """For a wrong answer: tell its words, add hints, and measure how near it is."""

    def remark(self, diagnosis: Diagnosis, answer: R) -> None:
        """Add what is worth saying of any answer, right or wrong."""
        return


def diagnose_machine(
    answer: R, tutor: Tutor[R], breaches: Callable[[R], Iterable[Breach]]
) -> Diagnosis:
    diagnosis = Diagnosis()
    answer = tutor.choose_reading(diagnosis, answer)
    found = tutor.compare(answer)
    diagnosis.breaches = list(breaches(answer))
    diagnosis.exact = found.exact
    if found.differs:
        diagnosis.finding = "wrong"
        tutor.explain(diagnosis, answer, found)
    elif not found.exact:
        diagnosis.say("verdict", "bounded", f"It is right {how_far(found)}.")
    tutor.remark(diagnosis, answer)
    return diagnosis


def kindest_reading(diagnosis: Diagnosis, readings: Sequence[R], tutor: Tutor[R]) -> R:
    """Return the first reading that is right, or else the first of all."""
    usual, *others = readings
    if others and tutor.compare(usual).differs:
        for other in others:
            if not tutor.compare(other).differs:
                text = (
                    "This can be read in more than one way. The way that makes it right was taken."
                )
                diagnosis.say("verdict", "read-as", text)
                return other
    return usual


def tell_misjudged(diagnosis: Diagnosis, word: Word, wanted: Outcome, told: Misjudgement) -> None:
    """Record a word on which the answer lacks the wanted outcome, and show its run."""
    if wanted is False:
        diagnosis.wrongly_accepted, code = word, "wrongly-accepted"
    elif wanted is True:
        diagnosis.wrongly_rejected, code = word, "wrongly-rejected"
    else:
        code = "wrong-output"
    diagnosis.say("counterexample", code, told.complaint)
    if told.account is None or told.account.text != told.run.line:
        diagnosis.say("counterexample", "run", told.run.line)
    if told.account:
        diagnosis.say("counterexample", *told.account)
    diagnosis.show(*told.run.exhibits)


def tell_reason(
    diagnosis: Diagnosis,
    word: Word,
    alphabet: Alphabet,
    is_wanted: bool,
    reason: str | None,
    level: Level = "hint",
) -> None:
    """Hint at why the target judges a word as it does, if the target can say."""
    if reason:
        verdict = "accepted" if is_wanted else "rejected"
        text = f"{quote_word(word, alphabet)} should be {verdict}: {reason}"
        diagnosis.say(level, "reason", sentence(text))


def counted_length(target_states: int) -> int:
    """Return the length up to which misjudged words are counted: twice the states, 12 to 64."""
    return max(12, min(2 * target_states, 64))
