"""The folder that `grader grade` writes."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from grader.assignment.loading import Assignment
from grader.classroom.batch import Graded
from grader.classroom.discovery import Roll
from grader.classroom.overrides.precedence import Overrides
from grader.classroom.overrides.staleness import stale_answers
from grader.classroom.overview import Overview, overview
from grader.classroom.similarity import Traits, find_likenesses
from grader.report.earlier_run import Scores, earlier_run
from grader.report.feedback_zip import recipients, write_feedback_zip
from grader.report.folder import Staged, staged
from grader.report.gradebook.feedback_text import COMMENTS_OPENING, comments_csv, has_remarks
from grader.report.gradebook.filling import Filled, fill
from grader.report.gradebook.row_matching import Matching
from grader.report.records import grades_csv, results_json
from grader.report.review import attachments
from grader.results.records import StudentResult
from grader.results.sharing import Sharer
from grader.results.traits import Trait

if TYPE_CHECKING:
    from grader.report.review.review_page import ReviewPage

GRADEBOOK, FEEDBACK_ZIP = "gradebook.csv", "moodle-feedback.zip"
COMMENTS, REVIEW = "comments.csv", "review.html"
LARGE_CLASS = 2_000
"""Above this many students, saving memory is worth a little time."""
_OUR_MARK = b'<meta name="generator" content="automata-grader">'


@dataclass(frozen=True)
class Wanted:
    """What is to be written besides the results."""

    pages: bool
    gradebook: Matching | None = None
    starter_traits: Collection[tuple[str, Trait]] | None = None
    """None unless similarity is asked for."""
    overrides: Overrides = field(default_factory=Overrides)
    """Those with which the class was graded."""


@dataclass(frozen=True)
class Written:
    overview: Overview
    earlier: dict[str, Scores]
    """The results of this assignment that were replaced."""
    gradebook: Filled | None
    names: Collection[str]
    feedback_note: str | None
    """What to know about the zip for Moodle, or why there is none."""


def _is_ours(path: Path) -> bool:
    """The mark opens a page, and closes a zip. The comments are known by their header."""
    with suppress(OSError):
        content = path.read_bytes()
        is_marked = _OUR_MARK in content[:200] or content.endswith(_OUR_MARK)
        return is_marked or content.startswith(COMMENTS_OPENING)
    return False


def _remove_unrenewed(files: Staged, old_names: Iterable[str]) -> None:
    for name in old_names:
        inside = re.fullmatch(r"(students/)?[\w~-]+\.\w+", name)
        if name not in files.names and inside and _is_ours(files.root / name):
            files.remove(name)
    attachments.remove_unneeded(files)


def _gather(
    graded: Iterable[Graded], files: Staged, review: ReviewPage | None, is_large: bool
) -> tuple[list[StudentResult], dict[str, Traits]]:
    """Put each student's files away as they arrive. Return the sorted results, and the traits.

    A large class's results stay pickled until the workers have ended and given their memory back.
    """
    students, waiting, traits = [], [], {}
    for item in graded:
        if is_large:
            waiting.append(item.result)
        else:
            students.append(item.result.load())
        if item.traits:
            traits[item.student] = item.traits
        if item.page:
            files.write(item.page.name, item.page.content)
        if review:
            review.take(item)
    sharer = Sharer()
    while waiting:
        students.append(waiting.pop().load())
        sharer.share(students[-1])
    students.sort(key=lambda student: student.student)
    return students, {name: pickled.load() for name, pickled in traits.items()}


def write_class(
    root: Path, assignment: Assignment, roll: Roll, graded: Iterable[Graded], wanted: Wanted
) -> Written:
    """Replace the earlier results all at once, and remove their pages that are not renewed."""
    with staged(root, exclusive=True) as files:
        review = None
        if wanted.pages:
            from grader.report.review.review_page import ReviewPage

            review = ReviewPage(assignment, files)
        is_large = len(roll.submissions) > LARGE_CLASS
        students, traits = _gather(graded, files, review, is_large)
        earlier, old_pages = earlier_run(root / "results.json", assignment.id)
        last_run = {student: scores.fingerprints for student, scores in earlier.items()}
        stale = stale_answers(wanted.overrides, students, last_run)
        summary = overview(assignment, students, stale)
        if review:
            from grader.report.class_page import class_page

            common = wanted.starter_traits
            alike = None if common is None else find_likenesses(roll.submissions, traits, common)
            page = class_page(assignment, roll, summary, alike, review.drawing_of)
            files.write("index.html", page.encode("utf-8", "replace"))
            parts = review.html(roll, summary, wanted.overrides)
            files.write(REVIEW, (part.encode("utf-8", "replace") for part in parts))
        on_moodle = recipients(students, roll, wanted.gradebook)
        if on_moodle.students:
            with files.open(FEEDBACK_ZIP) as stream:
                write_feedback_zip(stream, on_moodle.students, files.names, _OUR_MARK)
        filled = fill(wanted.gradebook, students) if wanted.gradebook else None
        if filled:
            files.write(GRADEBOOK, filled.content)
        if any(map(has_remarks, students)):
            files.write(COMMENTS, comments_csv(students))
        files.write("grades.csv", grades_csv(students))
        files.write("results.json", results_json(assignment.id, students))
        _remove_unrenewed(files, ["index.html", REVIEW, FEEDBACK_ZIP, COMMENTS, *old_pages])
    attachments.remove_folder_if_empty(root)
    return Written(summary, earlier, filled, files.names.keys(), on_moodle.note)
