"""From a share of a question's points to a score."""

from __future__ import annotations

import math
from collections.abc import Iterable
from fractions import Fraction

from grader.grading.settings import QuestionSpec


def maximum(questions: Iterable[QuestionSpec]) -> Fraction:
    """Return the points on offer. Bonus points come on top."""
    return sum((question.points for question in questions if not question.bonus), Fraction(0))


def to_multiple(score: Fraction, step: Fraction | None, full_marks: Fraction) -> Fraction:
    """Round to the nearest multiple of `step`, and a tie upwards, but never up to full marks.

    In steps of 0.5, 1.3 of 2 points becomes 1.5, and so does 1.8.
    """
    if not step or score >= full_marks:
        return score
    nearest = math.floor(score / step + Fraction(1, 2))
    last_below_full_marks = math.ceil(full_marks / step) - 1
    return min(nearest, last_below_full_marks) * step
