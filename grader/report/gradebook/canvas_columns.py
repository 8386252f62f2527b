"""Which column of a Canvas gradebook holds what.

    Student,ID,SIS Login ID,Section,Homework 1 (77)
        Points Possible,,,,10
    s01,501,s01,A,

Columns with these titles may stand in any order. With other titles, they must stand in this one.
"""

from __future__ import annotations

import re

from grader.assignment.loading import Assignment
from grader.classroom.naming import holds, tokens
from grader.report.gradebook.roster import ID_TITLE, Columns
from grader.report.gradebook.sheet import Sheet

_ASSIGNMENT_ID = re.compile(r" *\(\d+\)$")  # the end of `Homework 1 (77)`
_NAME_TITLE = re.compile(r"student(?: name)?|name|last ?name|first ?name")


def without_assignment_id(title: str) -> str:
    return _ASSIGNMENT_ID.sub("", title)


def _assignment_columns(sheet: Sheet) -> list[int]:
    return [column for column, title in enumerate(sheet.header) if _ASSIGNMENT_ID.search(title)]


def id_column(sheet: Sheet) -> int | None:
    """Return the column of Canvas's own ids, or None if this is no Canvas gradebook."""
    assignments = _assignment_columns(sheet)
    titled = sheet.titled("id")
    if titled and (assignments or sheet.titled("section")):
        candidates = titled
    elif assignments:
        after_the_name = (1, 2)  # a name takes one column or two
        candidates = [column for column in after_the_name if column not in assignments]
    else:
        return None
    for column in candidates:
        ids = [cell for cell in sheet.column(column) if cell]
        numbers = [cell for cell in ids if cell.isdecimal()]
        if 2 * len(numbers) >= len(ids):  # most, since a teacher may have added a row of their own
            return column
    return None


def grade_columns(sheet: Sheet, ids: int, assignment: Assignment) -> tuple[list[int], bool]:
    """Return the columns that could be this assignment's, and whether a sole one is safe to take.

    A column with another name than the assignment's is safe only if it holds no grades.
    """
    names = [tokens(assignment.title), tokens(assignment.id)]
    titles = {
        column: tokens(without_assignment_id(sheet.header[column]))
        for column in _assignment_columns(sheet)
    }
    if equal := [column for column, title in titles.items() if title in names]:
        return equal, True
    alike = [
        column for column, title in titles.items() if any(holds(title, name) for name in names)
    ]
    candidates = alike or list(titles)
    students = [row for row in sheet.body if sheet.get(row, ids)]
    has_grades = any(sheet.get(row, column) for row in students for column in candidates)
    return candidates, not has_grades


def columns(sheet: Sheet, ids: int, grade: int) -> Columns:
    names = sheet.titled(_NAME_TITLE) or list(range(ids))
    other_ids = sheet.titled(ID_TITLE)
    if not sheet.titled("section"):  # not English, so they are known by standing before the section
        section = min(_assignment_columns(sheet)) - 1
        other_ids = sorted({*other_ids, *range(ids + 1, section)} - {*names})
    # The last name goes first, as it does in the names of the files.
    names.sort(key=lambda column: sheet.header[column].casefold().startswith("first"))
    return Columns(ids, tuple(names), tuple(other_ids), grade)
