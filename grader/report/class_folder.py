"""The folder that `grader grade` writes."""

from __future__ import annotations

import re
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from grader.assignment.loading import Assignment
from grader.classroom.batch import Graded, Render
from grader.classroom.discovery import Roll
from grader.classroom.overview import Overview, overview
from grader.errors import GraderError
from grader.report.folder import staged
from grader.report.records import grades_csv, read_results, results_json
from grader.results.records import StudentResult

_OUR_PAGE = b'<meta name="generator" content="automata-grader">'


def page_writer() -> Render:
    from grader.report.student_page import student_page

    return student_page


def _is_ours(path: Path) -> bool:
    with suppress(OSError), path.open("rb") as stream:
        return _OUR_PAGE in stream.read(200)
    return False


def previous_results(root: Path) -> tuple[StudentResult, ...]:
    with suppress(GraderError):
        return read_results(root / "results.json").students
    return ()


def write_class(
    root: Path, assignment: Assignment, roll: Roll, graded: Iterable[Graded], pages: bool
) -> Overview:
    """Replace the earlier results all at once, and remove their pages that are not renewed."""
    earlier = ["index.html", *(student.report or "" for student in previous_results(root))]
    students = []
    with staged(root, tidy=True) as files:
        for result, page in ((item.result, item.page) for item in graded):
            students.append(result)
            if page and result.report:
                files.write(result.report, page)
        students.sort(key=lambda student: student.student)
        summary = overview(students)
        if pages:
            from grader.report.class_page import class_page

            files.write(
                "index.html", class_page(assignment, roll, summary).encode("utf-8", "replace")
            )
        files.write("grades.csv", grades_csv(students))
        files.write("results.json", results_json(assignment.id, students))
        for name in earlier:
            renewed = name in files.names
            if (
                not renewed
                and re.fullmatch(r"(students/)?[\w~-]+\.html", name)
                and _is_ours(root / name)
            ):
                files.remove(name)
    return summary
