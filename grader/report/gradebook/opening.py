"""Opening a gradebook. It is done before grading starts, so that a wrong file costs no time."""

from __future__ import annotations

from pathlib import Path

from grader.assignment.loading import Assignment
from grader.errors import fault, located
from grader.limits import TRUSTED
from grader.reading.decoding import read_bytes
from grader.report.gradebook import canvas_columns, moodle_columns
from grader.report.gradebook.roster import Gradebook
from grader.report.gradebook.sheet import Sheet
from grader.wording import quote, quote_all


def open_gradebook(path: Path, assignment: Assignment, title: str | None) -> Gradebook:
    """`title` is that of the column for the grade, if the instructor chose one."""
    with located(str(path), 1):
        sheet = Sheet(read_bytes(path, TRUSTED))
        ids = canvas_columns.id_column(sheet)
        if ids is not None:
            candidates, is_safe = canvas_columns.grade_columns(sheet, ids, assignment)
            grade = _grade_column(sheet, title, candidates, is_safe)
            return Gradebook("canvas", sheet, canvas_columns.columns(sheet, ids, grade))
        ids = moodle_columns.id_column(sheet)
        if ids is not None:
            candidates = moodle_columns.grade_columns(sheet, ids)
            grade = _grade_column(sheet, title, candidates, is_safe=True)
            return Gradebook("moodle", sheet, moodle_columns.columns(sheet, ids, grade))
        text = "This is neither a Canvas gradebook nor a Moodle grading worksheet."
        raise fault("bad-gradebook", text)


def _grade_column(sheet: Sheet, title: str | None, candidates: list[int], is_safe: bool) -> int:
    """Return the column that was chosen, or else the only candidate if it is safe to take."""
    if title is not None:
        candidates, is_safe = _columns_headed(sheet, title), True
    if len(candidates) == 1 and is_safe:
        return candidates[0]
    titles = [sheet.header[column] for column in candidates] or sheet.header
    text = f"Choose the column for the grade with --column: {quote_all(titles, 'or')}."
    raise fault("bad-gradebook", text)


def _columns_headed(sheet: Sheet, wanted: str) -> list[int]:
    """`Homework 1` names `Homework 1 (77)`. So does `homework 1`, if no title is spelt so."""
    exact, in_another_case = [], []
    for column, title in enumerate(sheet.header):
        spellings = (title, canvas_columns.without_assignment_id(title))
        if wanted in spellings:
            exact.append(column)
        elif wanted.casefold() in map(str.casefold, spellings):
            in_another_case.append(column)
    if not exact and not in_another_case:
        raise fault("bad-gradebook", f"No column is headed {quote(wanted)}.")
    return exact or in_another_case
