"""The wrong answers that an instructor foresaw, under `mistakes`.

    target: {pattern: a^n b^n}
    mistakes: [{regex: a*b*, message: Nothing ties the two counts together.}]

Each mistake is compiled as the same question with the mistaken target. An answer makes the mistake
if it would be right for that question, so a match is tested just as a right answer is.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from typing import TYPE_CHECKING, NamedTuple

from grader.errors import BudgetError
from grader.grading.credit import CEILING
from grader.grading.diagnosis import Credit, Diagnosis
from grader.grading.review import Review

if TYPE_CHECKING:
    from grader.grading.question import AnyQuestion


class KnownMistake(NamedTuple):
    question: AnyQuestion
    """The question as it was misunderstood."""
    message: str
    share: Fraction | None
    """What it earns, in place of the usual rule."""
    line: int | None

    def is_made_by(self, answer: object) -> bool:
        """An answer that is too large to compare with the mistake does not make it."""
        with suppress(BudgetError):
            return self.question.meets_target(answer)
        return False


def tell_known_mistake(
    diagnosis: Diagnosis, answer: object, mistakes: Sequence[KnownMistake]
) -> None:
    """If a wrong answer makes one of the mistakes, give it the first one's message and credit."""
    if diagnosis.finding != "wrong":
        return
    mistake = next((mistake for mistake in mistakes if mistake.is_made_by(answer)), None)
    if mistake is None:
        return
    # The instructor's words replace the grader's own guess at what was misread.
    diagnosis.messages = [each for each in diagnosis.messages if each.code != "misreading"]
    diagnosis.say("hint", "known-mistake", mistake.message)
    if mistake.share is not None:
        reason = "the instructor gives that for this mistake"
        diagnosis.fixed_credit = Credit(mistake.share, reason)


def review_known_mistakes(review: Review, question: AnyQuestion) -> None:
    for mistake in question.known_mistakes:
        if question.has_target_of(mistake.question):
            text = (
                "This mistake has the target's own language or behaviour, so no wrong answer "
                "matches it."
            )
            review.error("bad-mistake", text, mistake.line)
        if mistake.share and mistake.share > CEILING:
            text = "A wrong answer gets at most 90%, whatever its `credit` says."
            review.warn("bad-mistake", text, mistake.line)
