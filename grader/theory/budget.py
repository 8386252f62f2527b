"""Limits on work, counted in steps and not seconds, so that a grade is the same on any computer.

An algorithm that can explode takes a `Budget`, and spends from it as it goes. A step is roughly one
move followed. Any function that takes a budget may raise BudgetError.

What an algorithm spends decides which answers it can settle, so changing an amount changes grades.
"""

from __future__ import annotations

from grader.errors import BudgetError, Problem

DETERMINISE_STEPS = 500_000
"""The first work limit. Past it, machines are compared without being determinised."""
SEARCH_STEPS = 5_000_000
"""For each search that follows. Past it, an answer is undecided."""
TRUSTED_STEPS = 250_000_000
"""For functions that a program calls on its own machines: some millions of states."""


class Budget:
    """An allowance of `steps`, of which `left` are not yet spent."""

    __slots__ = ("left", "steps")

    def __init__(self, steps: int) -> None:
        self.steps = self.left = steps

    def spend(self, steps: int) -> None:
        """Raise BudgetError if this, or any earlier spending, overdraws the allowance."""
        self.left -= steps
        if self.left < 0:
            raise exhausted(self.steps)


def exhausted(steps: int) -> BudgetError:
    """Return the error for work that needs more than this many steps."""
    return BudgetError(Problem("work-limit", f"This takes more than the limit of {steps:,} steps."))
