"""Grading a whole class, in parallel."""

from __future__ import annotations

import hashlib
import os
import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from grader.assignment.loading import Assignment
from grader.classroom.device_names import is_device
from grader.classroom.evidence import Evidence, evidence_of
from grader.classroom.marking import FINDING, Marked, Marker
from grader.classroom.overrides.applying import apply_overrides
from grader.classroom.overrides.precedence import Overrides
from grader.classroom.pickled import Pickled
from grader.classroom.pool import run_jobs
from grader.classroom.similarity import Traits
from grader.classroom.submission import Submission
from grader.grading.verdict import Extras
from grader.results.records import StudentResult

Render = Callable[[Assignment, Marked, bool], str]
"""Writes a student's page, with diagrams or without."""
_DRAWING, _WRITING = -2, -3
"""The stages after the questions: the page with its diagrams, or failing that without them."""


class Page(NamedTuple):
    name: str
    content: bytes


@dataclass(frozen=True)
class Graded:
    """What a worker sends back. What is not needed until all are graded stays pickled."""

    student: str
    result: Pickled[StudentResult]
    page: Page | None
    traits: Pickled[Traits] | None
    """None unless they were asked for."""
    evidence: Mapping[str, Evidence]
    """By question, for the page on which a person marks. Empty if no pages are written."""


@dataclass(frozen=True)
class Options:
    render: Render | None = None
    overrides: Overrides = field(default_factory=Overrides)
    traits: bool = False


def page_names(students: Sequence[str]) -> list[str]:
    """Return a file name for each student that is safe and distinct on every system."""
    folded = Counter(student.casefold() for student in students)
    names = []
    for student in students:
        letters = unicodedata.normalize("NFKD", student).encode("ascii", "ignore").decode()
        name = re.sub(r"[^A-Za-z0-9_-]+", "_", letters).strip("_-")[:60]
        if name != student or is_device(name) or folded[student.casefold()] > 1:
            name = f"{name or 'student'}~{hashlib.sha256(student.encode()).hexdigest()[:10]}"
        names.append(f"students/{name}.html")
    return names


@dataclass
class _Work:
    assignment: Assignment
    submissions: Sequence[Submission]
    pages: Sequence[str]
    options: Options

    @cached_property
    def marker(self) -> Marker:
        extras = Extras.DRAWING if self.options.render else Extras.NONE
        return Marker(self.assignment, extras=Extras.ALL if self.options.traits else extras)

    def __call__(self, number: int, fatal: frozenset[int], enter: Callable[[int], None]) -> Graded:
        marked = self.marker.mark(self.submissions[number], fatal, enter)
        evidence = {}
        if self.options.render:
            can_be_drawn = _DRAWING not in fatal
            evidence = evidence_of(marked, self.options.overrides, can_be_drawn)
        marked = replace(marked, result=apply_overrides(marked.result, self.options.overrides))
        result, page = marked.result, None
        if content := self._page(marked, fatal, enter):
            page = Page(self.pages[number], content)
            result = result.model_copy(update={"report": page.name})
        traits = Pickled(marked.traits()) if self.options.traits else None
        return Graded(result.student, Pickled(result), page, traits, evidence)

    def _page(
        self, marked: Marked, fatal: frozenset[int], enter: Callable[[int], None]
    ) -> bytes | None:
        """A page that fails must not cost the grades. `grade` names the students who have none."""
        render = self.options.render
        if not render:
            return None
        for stage in (_DRAWING, _WRITING):
            if stage not in fatal:
                enter(stage)
                with suppress(Exception):
                    page = render(self.assignment, marked, stage == _DRAWING)
                    return page.encode("utf-8", "replace")
        return None


def usable_cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return min(60, len(affinity(0)) if affinity else os.cpu_count() or 1)  # Windows waits on 63


def grade_class(
    assignment: Assignment, submissions: Sequence[Submission], jobs: int, options: Options
) -> Iterator[Graded]:
    """Yield each student's outcome, in the order in which they are done."""
    pages = page_names([submission.student for submission in submissions])
    work = _Work(assignment, submissions, pages, options)
    for number, graded in run_jobs(work, len(submissions), jobs):
        if graded is None:  # every try killed a worker, so skip each stage that could do so here
            skipped = frozenset([FINDING, _DRAWING, _WRITING])
            graded = replace(work)(number, skipped, lambda stage: None)
        yield graded
