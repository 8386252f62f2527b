"""Writing the grades into a gradebook."""

from __future__ import annotations

import html
import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from grader.report.gradebook.feedback_text import feedback_text
from grader.report.gradebook.roster import Gradebook, Person
from grader.report.gradebook.row_matching import Matching
from grader.report.gradebook.sheet import number_in
from grader.report.records import text_cell
from grader.results.records import StudentResult
from grader.wording import points

_OUR_COMMENT = "Autograder: "
# Moodle takes a comment for HTML, so it would hide the `<M>` of `<M> is in L`, or change `&lt;`.
_OPENS_HTML = re.compile(r"<(?=[A-Za-z/!?])|&(?=#?\w+;)")
_EXCUSED = "EX"
_ROWS_ABOVE_STUDENTS = 3
"""Canvas's `Points Possible` is among the first rows, with others such as `Manual Posting`."""


@dataclass
class Filled:
    column: str
    content: bytes = b""
    count: int = 0
    notes: list[str] = field(default_factory=list)
    unmatched: list[str] = field(default_factory=list)
    """Students who handed in and have no row, each with the reason."""
    absent: list[str] = field(default_factory=list)
    """Rows for which nothing was handed in."""
    left: list[str] = field(default_factory=list)
    """Rows whose grade is undecided or excused."""
    above_maximum: list[str] = field(default_factory=list)
    """Rows whose grade Moodle may refuse."""
    has_comments: bool = False
    """Whether the gradebook has a column for them."""


def fill(matching: Matching, students: Sequence[StudentResult]) -> Filled:
    book = matching.book
    results = {student.student: student for student in students}
    filled = Filled(book.sheet.header[book.columns.grade])
    filled.has_comments = book.columns.comment is not None
    maximum = _written_maximum(book)
    for person in book.people:
        if person not in matching.owners:
            if person not in matching.contested:
                filled.absent.append(person.shown)
            continue
        result = results[matching.owners[person]]
        if result.score is None or book.cell(person, book.columns.grade).upper() == _EXCUSED:
            filled.left.append(person.shown)
            continue
        grade = _grade_text(result.score, result.max_score, maximum)
        book.sheet.set(person.row, book.columns.grade, grade)
        _write_comment(book, person, result)
        filled.count += 1
        if book.system == "moodle" and result.score > result.max_score:
            filled.above_maximum.append(f"{person.shown}: {grade}")
    if filled.count:
        filled.notes = _notes(book, students[0].max_score, number_in(maximum))
    filled.unmatched = [f"{student}: {why}" for student, why in sorted(matching.reasons.items())]
    filled.content = bytes(book.sheet)
    return filled


def _written_maximum(book: Gradebook) -> str:
    """Return the most that the column can hold, as in `10,00`, or nothing if it is not given."""
    sheet, columns = book.sheet, book.columns
    if book.system == "moodle":
        cells = [book.cell(person, columns.maximum) for person in book.people]
    else:
        nobodys = [row for row in sheet.body if not sheet.get(row, columns.id)]
        cells = [sheet.get(row, columns.grade) for row in nobodys[:_ROWS_ABOVE_STUDENTS]]
    return next((cell for cell in cells if number_in(cell)), "")


def _grade_text(score: float, out_of: float, maximum: str) -> str:
    """Scale a score to the column's maximum, and write it with the same decimal mark."""
    most = number_in(maximum)
    if most and out_of and most != out_of:
        score = round(score * most / out_of, 2)
    has_decimal_comma = re.search(r",\d*$", maximum)
    return points(score).replace(".", ",") if has_decimal_comma else points(score)


def _write_comment(book: Gradebook, person: Person, result: StudentResult) -> None:
    """Keep what the instructor wrote, and replace what an earlier run added to it."""
    if book.columns.comment is None:
        return
    theirs = book.cell(person, book.columns.comment).partition(_OUR_COMMENT)[0].strip()
    ours = _OPENS_HTML.sub(lambda sign: html.escape(sign[0]), text_cell(feedback_text(result)))
    comment = f"{theirs} {_OUR_COMMENT}{ours}"
    book.sheet.set(person.row, book.columns.comment, comment.strip())


def _notes(book: Gradebook, out_of: float, most: float | None) -> list[str]:
    notes = []
    if most and out_of and most != out_of:
        notes.append(
            f"Scores were scaled from {points(out_of)} to the column's {points(most)} points."
        )
    if book.system == "moodle" and not most:
        notes.append("The worksheet gives no maximum grade, so the scores were not scaled.")
    if book.system == "moodle" and book.columns.comment is None:
        notes.append("Comments could not be written: no column for feedback comments was found.")
    return notes
