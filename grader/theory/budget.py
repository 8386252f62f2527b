"""Work is counted in steps, never seconds, so that a grade does not depend on the machine."""

from __future__ import annotations

from grader.errors import BudgetError, Problem

DETERMINISE_STEPS = 500_000
"""The first work limit. Past it, machines are compared without being determinised."""
SEARCH_STEPS = 5_000_000
"""For each search that follows. Past it, an answer is undecided."""
TRUSTED_STEPS = 250_000_000
"""For functions that a program calls on its own machines: some millions of states."""


class Budget:
    __slots__ = ("left", "steps")

    def __init__(self, steps: int) -> None:
        self.steps = self.left = steps

    def spend(self, steps: int) -> None:
        self.left -= steps
        if self.left < 0:
            raise exhausted(self.steps)


def exhausted(steps: int) -> BudgetError:
    return BudgetError(Problem("work-limit", f"This takes more than the limit of {steps:,} steps."))
