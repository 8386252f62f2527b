"""What `grader validate` finds in a question."""

from __future__ import annotations

from dataclasses import dataclass, field

from grader.errors import Problem

PREVIEWED_WORDS = 8
"""How many words of a language a preview lists, and how many outside it."""
PREVIEWED_INPUTS = 11
"""How many inputs it lists for a machine that writes or weighs."""


@dataclass
class Review:
    errors: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    preview: list[str] = field(default_factory=list)
    """Lines from which an instructor can see a slip in the target."""

    def error(self, code: str, text: str, line: int | None) -> None:
        self.errors.append(Problem(code, text, line))

    def warn(self, code: str, text: str, line: int | None) -> None:
        self.warnings.append(Problem(code, text, line))
