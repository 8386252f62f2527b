"""Grading a whole class, in parallel."""

from __future__ import annotations

import hashlib
import os
import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from grader.assignment.loading import Assignment
from grader.classroom.marking import FINDING, Marked, Marker
from grader.classroom.pool import run_jobs
from grader.classroom.submission import Submission
from grader.results.records import StudentResult

Render = Callable[[Assignment, Marked, bool], str]
"""Writes a student's page, with diagrams or without."""
_DRAWING, _WRITING = -2, -3
_RESERVED = re.compile(r"con|prn|aux|nul|com\d|lpt\d", re.IGNORECASE)


@dataclass(frozen=True)
class Graded:
    result: StudentResult
    page: bytes | None = None


def page_names(students: Sequence[str]) -> list[str]:
    """Return a file name for each student that is safe and distinct on every system."""
    folded = Counter(student.casefold() for student in students)
    names = []
    for student in students:
        letters = unicodedata.normalize("NFKD", student).encode("ascii", "ignore").decode()
        name = re.sub(r"[^A-Za-z0-9_-]+", "_", letters).strip("_-")[:60]
        if name != student or _RESERVED.fullmatch(name) or folded[student.casefold()] > 1:
            name = f"{name or 'student'}~{hashlib.sha256(student.encode()).hexdigest()[:10]}"
        names.append(f"students/{name}.html")
    return names


@dataclass
class _Work:
    assignment: Assignment
    submissions: Sequence[Submission]
    pages: Sequence[str]
    render: Render | None

    @cached_property
    def marker(self) -> Marker:
        return Marker(self.assignment)

    def __call__(self, number: int, fatal: frozenset[int], enter: Callable[[int], None]) -> Graded:
        marked = self.marker.mark(self.submissions[number], fatal, enter)
        if not self.render or _WRITING in fatal:  # a page that fails must not cost the grades
            return Graded(marked.result)
        enter(_WRITING if _DRAWING in fatal else _DRAWING)
        page = self.render(self.assignment, marked, _DRAWING not in fatal)
        result = marked.result.model_copy(update={"report": self.pages[number]})
        return Graded(result, page.encode("utf-8", "replace"))


def usable_cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return min(60, len(affinity(0)) if affinity else os.cpu_count() or 1)  # Windows waits on 63


def grade_class(
    assignment: Assignment, submissions: Sequence[Submission], jobs: int, render: Render | None
) -> Iterator[Graded]:
    """Yield each student's outcome, in the order in which they are done."""
    pages = page_names([submission.student for submission in submissions])
    work = _Work(assignment, submissions, pages, render)
    for number, graded in run_jobs(work, len(submissions), jobs):
        yield graded or Graded(Marker(assignment).mark(submissions[number], [FINDING]).result)
