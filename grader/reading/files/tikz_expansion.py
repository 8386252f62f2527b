"""A bound on what the styles and loops of one file's pictures may stand for."""

from __future__ import annotations

from grader.errors import fault
from grader.limits import Limits

# Costs are counted in characters, with a charge for handling each item.
PER_OPTION = 10
PER_PIECE = 100
_TIMES_THE_LARGEST_FILE = 5


class Expansion:
    """Styles that use each other, and loops in loops, can stand for more than any file holds."""

    def __init__(self, limits: Limits) -> None:
        self.limits = limits
        self._left = _TIMES_THE_LARGEST_FILE * limits.file_bytes

    def spend(self, cost: int, line: int) -> None:
        self._left -= cost
        if self._left < 0:
            raise fault("limit", "The styles and loops here expand to far too much.", line)
