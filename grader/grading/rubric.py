"""The items that a person ticks when marking an answer, and the score that follows."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from fractions import Fraction
from typing import NamedTuple


class RubricItem(NamedTuple):
    text: str
    """As it is shown."""
    written: str
    """As the assignment has it, on one line. Overrides name the item by this."""
    points: Fraction
    """Negative for a deduction."""


def rubric_score(
    items: Sequence[RubricItem], ticked: Collection[int], points: Fraction
) -> Fraction:
    """`ticked` counts from 0. A rubric of deductions alone starts from full marks.

    The score stays between 0 and the question's `points`.
    """
    only_deducts = any(item.points < 0 for item in items) and all(
        item.points <= 0 for item in items
    )
    start = points if only_deducts else Fraction(0)
    score = start + sum(items[number].points for number in set(ticked))
    return min(max(score, Fraction(0)), points)
