"""A question's `starter`: a machine to mend, or a form to fill in, that students begin from.

Only what an answer adds to it counts. If the starter would earn 60% as it stands, an answer that
would earn 80% has come half of the remaining way, and gets 50%.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from pathlib import PurePath
from typing import TYPE_CHECKING, Any

from grader.errors import GraderError
from grader.grading.diagnosis import Diagnosis
from grader.grading.drawing import as_sketched
from grader.grading.no_work import STARTER_HANDED_BACK
from grader.grading.review import Review
from grader.grading.verdict import Verdict, percent, settle
from grader.reading.comments import differ_only_in_comments
from grader.reading.documents import Sketch
from grader.reading.source import Source
from grader.results.exhibits import Figure, Listing
from grader.results.traits import Trait

if TYPE_CHECKING:
    from grader.grading.question import AnyQuestion

_TITLE = "Starter"
_SAME_MISTAKES = "it makes the same mistakes as the starter"
_ONLY_BROKEN = "the starter had the right language, and this is no nearer to the form asked"


@dataclass(frozen=True, eq=False)
class OwnStarter:
    question: AnyQuestion
    source: Source
    """As a file, even if it was written in place."""
    is_a_file: bool
    """Whether it is handed out byte for byte."""
    is_copy: Callable[[Any, Any], bool]
    """Whether an answer is another but for names, order and format."""

    @property
    def ending(self) -> str:
        """Of its file, such as "jff"."""
        ending = PurePath(self.source.name).suffix.removeprefix(".")
        return ending if ending.isalnum() else "txt"

    @property
    def _is_xml(self) -> bool:
        return self.source.text.lstrip().startswith(("<?xml", "<structure"))

    @cached_property
    def _answer(self) -> Any:
        """None for a skeleton that cannot be read as it stands."""
        with suppress(GraderError):
            return self.question.read(self.source)
        return None

    @cached_property
    def _diagnosis(self) -> Diagnosis | None:
        """What it would be found to be, if it were a student's own work."""
        if self._answer is None or self.question.form_only:
            return None
        with suppress(GraderError):
            diagnosis = self.question.diagnose(self._answer)
            diagnosis.no_work = None  # even a list of words may be just one slip from right
            return diagnosis
        return None

    @cached_property
    def _verdict(self) -> Verdict | None:
        return settle(self._diagnosis, self.question.spec) if self._diagnosis else None

    @cached_property
    def drawing(self) -> Figure | Listing:
        drawn = None if self._answer is None else self.question.draw(self._answer)
        if drawn:
            # A title may go on, as in "Your PDA, accepting by final state".
            _, comma, conventions = drawn.title.partition(",")
            return replace(drawn, title=_TITLE + comma + conventions)
        from grader.reading.detect import read_document

        if self._is_xml:  # nobody wants to read a JFLAP file as text
            with suppress(GraderError):
                sketch = read_document(self.source, self.question.alphabet)
                if isinstance(sketch, Sketch):
                    return as_sketched(_TITLE, sketch)
        return Listing("verdict", _TITLE, self.source.text.strip())

    def is_unchanged_in(self, text: str) -> bool:
        """Whether a file says just what the starter does, its comments aside."""
        return differ_only_in_comments(text, self.source.text, self.question.alphabet)

    def is_unread_in(self, text: str) -> bool:
        """Whether a file is a skeleton that was never filled in."""
        return self._answer is None and self.is_unchanged_in(text)

    def may_follow_comments(self) -> bool:
        """Whether its format lets comments stand above it. XML does not, for one."""
        if self._answer is None:
            return not self._is_xml
        commented = replace(self.source, data=b"## A comment\n\n" + self.source.data)
        with suppress(GraderError):
            self.question.read(commented)
            return True
        return False

    def measure(self, diagnosis: Diagnosis, answer: Any) -> None:
        """Record how much of an answer is the starter's doing."""
        is_right = diagnosis.status == "correct" and not diagnosis.caveat
        if is_right or self._answer is None:
            return
        if self.is_copy(answer, self._answer):
            diagnosis.no_work, diagnosis.caveat = STARTER_HANDED_BACK, None
            if diagnosis.status != "wrong_form":
                diagnosis.finding = "wrong"
            diagnosis.say("verdict", "starter", "This is the starter, with nothing changed.")
            return
        if not (self._diagnosis and self._verdict):
            return
        diagnosis.starter_share = self._verdict.share
        if diagnosis.status == "wrong" and not diagnosis.no_work:
            diagnosis.no_work = self._lack_of_progress(diagnosis, answer, self._diagnosis)

    def _lack_of_progress(self, wrong: Diagnosis, answer: Any, start: Diagnosis) -> str | None:
        """An idle state may bring a repair nearer, and a broken move may meet a requirement."""
        if start.status == "wrong_form":
            is_rebuilt = _size(self.question.draw(answer)) != _size(self.drawing)
            return None if is_rebuilt else _ONLY_BROKEN
        behaves_alike = wrong.identity is not None and wrong.identity == start.identity
        mends_the_form = bool(start.breaches) and not wrong.breaches
        return _SAME_MISTAKES if behaves_alike and not mends_the_form and not wrong.steps else None

    def without_its_traits(self, traits: Iterable[Trait], verdict: Verdict) -> Iterator[Trait]:
        """Students share what they were all given, even once they have deleted some of it."""
        if verdict.is_the_starter:
            return
        kept = self._kept_in(verdict.drawing)
        yield from (one for one in traits if one.about not in kept and one not in self._traits)

    def _kept_in(self, drawing: Figure | Listing | None) -> set[str]:
        """Return what an answer has from the starter, as a trait's `about` names it."""
        if not (isinstance(drawing, Figure) and isinstance(self.drawing, Figure)):
            return set()
        own, given = drawing.circles, self.drawing.circles
        kept = set()
        if {circle.name for circle in own} <= {circle.name for circle in given}:
            kept.add("names")
        if len(own) <= len(given):
            kept.add("states")
        if {circle.position for circle in own} <= {circle.position for circle in given}:
            kept.add("layout")
        return kept

    @cached_property
    def _traits(self) -> list[Trait]:
        if self._verdict is None:
            return []
        return list(self.question.traits(self._answer, self._verdict))

    def review(self, review: Review, line: int | None) -> None:
        if self.question.is_marked_by_hand:
            return
        if self._verdict is None:
            try:
                self.question.read(self.source)
            except GraderError as error:
                cause = error.problems[0].text
                review.preview.append(f"starter: cannot be read as it stands. {cause}")
        elif self._verdict.status == "correct":
            review.error("bad-starter", "The starter already earns full marks.", line)
        else:
            worth = percent(self._verdict.share or Fraction(0))
            review.preview.append(f"starter: {self._verdict.status}; credit counts from {worth}")


def _size(drawing: Figure | Listing | None) -> int:
    """Count an automaton's states, or the lines of a grammar."""
    if isinstance(drawing, Figure):
        return len(drawing.circles)
    return len(drawing.text.split("\n")) if drawing else 0
