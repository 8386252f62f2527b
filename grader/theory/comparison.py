"""The outcome of a comparison that may have to stop at some length."""

from __future__ import annotations

from dataclasses import dataclass

from grader.theory.words import Word


@dataclass(frozen=True)
class Bounded:
    extra: Word | None = None
    """In the first language only."""
    missing: Word | None = None
    """In the second language only."""
    length: int | None = None
    """Every word up to this length was compared. None if the comparison is a proof."""
    samples: int = 0
    """How many longer words were tried."""
    sampled: bool = False
    """Whether a word was found by sampling, so that a shorter one may exist."""

    @property
    def differs(self) -> bool:
        return self.extra is not None or self.missing is not None

    @property
    def exact(self) -> bool:
        """A word that tells the two apart is a proof too."""
        return self.differs or self.length is None
