"""The outcome of comparing two languages, whether by a proof or by trying words."""

from __future__ import annotations

from dataclasses import dataclass

from grader.theory.words import Word


@dataclass(frozen=True)
class Comparison:
    """`Comparison()` says that the languages are proved equal."""

    extra: Word | None = None
    """A word in the first language only."""
    missing: Word | None = None
    """A word in the second language only."""
    length: int | None = None
    """Every word up to this length was tried. None if the comparison covers all lengths."""
    samples: int = 0
    """How many longer words were tried."""
    sampled: bool = False
    """Whether the word was among those longer ones, so that a shorter one may exist."""
    complete: bool = True
    """False if the search in the direction that has no word ran out of steps."""

    @property
    def words(self) -> list[Word]:
        """The words that tell the languages apart: none, one or two."""
        return [word for word in (self.extra, self.missing) if word is not None]

    @property
    def differs(self) -> bool:
        return self.extra is not None or self.missing is not None

    @property
    def exact(self) -> bool:
        """Whether the outcome is proved. A word that tells the two apart is a proof too."""
        return self.differs or self.length is None
