"""The outcome of comparing two machines, whether by a proof or by trying words."""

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
    mismatch: Word | None = None
    """For machines that write or weigh: a word for which their results differ."""

    @property
    def words(self) -> list[Word]:
        """The words that tell the two apart: none, one or two."""
        return [word for word in (self.extra, self.missing, self.mismatch) if word is not None]

    @property
    def misjudged(self) -> list[tuple[Word, bool]]:
        """`extra` and `missing`, where there are any, each with the second language's verdict."""
        both = ((self.extra, False), (self.missing, True))
        return [(word, is_in_second) for word, is_in_second in both if word is not None]

    @property
    def differs(self) -> bool:
        return self.extra is not None or self.missing is not None or self.mismatch is not None

    @property
    def exact(self) -> bool:
        """Whether the outcome is proved. A word that tells the two apart is a proof too."""
        return self.differs or self.length is None
