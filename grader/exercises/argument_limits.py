"""What is said where a pumping argument or a fooling set cannot be checked to the end."""

from __future__ import annotations

from grader.errors import BudgetError, Problem
from grader.grading.diagnosis import Caveat, Diagnosis


def out_of_reach() -> BudgetError:
    text = "The numbers or the words in this argument are too large to be checked."
    return BudgetError(Problem("work-limit", text))


def unchecked_by_handout(held: str = "") -> Diagnosis:
    """`held` is a sentence on how far the argument was seen to hold, if there is one."""
    text = f"{held} The handout cannot check more.".lstrip()
    return Diagnosis("unchecked", caveat=Caveat("unproved", text))
