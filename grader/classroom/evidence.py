"""What a person needs in order to judge an answer, and a student's result does not hold."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from grader.classroom.handed_in import Work
from grader.classroom.marking import Marked
from grader.classroom.overrides.precedence import Overrides
from grader.classroom.pickled import Pickled
from grader.results.exhibits import Figure, Listing


class Evidence(NamedTuple):
    score: float | None
    """The grader's, before any override."""
    mistake: str | None
    drawing: Pickled[Figure | Listing] | None
    work: tuple[Work, ...]
    has_own_override: bool


def evidence_of(marked: Marked, overrides: Overrides, with_drawings: bool) -> dict[str, Evidence]:
    """Return it by question. A right or missing answer has none, unless an override names it."""
    own = overrides.by_student.get(marked.result.student, ())
    overridden = {override.subject.question for override in own}
    found = {}
    for answer in marked.result.questions:
        has_own_override = answer.id in overridden
        if has_own_override or answer.status not in ("correct", "missing"):
            drawing = marked.verdicts[answer.id].drawing if with_drawings else None
            found[answer.id] = Evidence(
                answer.score,
                answer.mistake,
                Pickled(replace(drawing, runner=None)) if drawing else None,
                marked.work.get(answer.id, ()),
                has_own_override,
            )
    return found
