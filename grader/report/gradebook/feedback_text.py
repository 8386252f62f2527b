"""A student's feedback on one line, for Moodle's column of comments and for comments.csv."""

from __future__ import annotations

from collections.abc import Sequence

from grader.report.records import csv_bytes, score_cell, text_cell
from grader.report.terminal import score_text
from grader.results.records import QuestionResult, StudentResult, status_text

COMMENTS_OPENING = "\ufeffstudent,name,id,score,max_score,comments\n".encode()
"""The byte-order mark makes Excel show a `Σ` rightly."""


def feedback_text(student: StudentResult) -> str:
    """Write as in `q1 2/2 (correct); q2 2/3 (graded by a person): [x] Base case (2) [ ] …`."""
    parts = [_about(answer) for answer in student.questions]
    if student.messages:  # overrides, which are why the total is not the sum of these
        total = f"total set by the instructor to {score_text(student.score, student.max_score)}"
        parts.append(_with_remarks(total, [message.text for message in student.messages]))
    return "; ".join(parts)


def _about(answer: QuestionResult) -> str:
    status = status_text(answer.status, answer.score).lower()
    heading = f"{answer.id} {score_text(answer.score, answer.max_score)} ({status})"
    return _with_remarks(heading, [*(mark.as_line() for mark in answer.rubric), *answer.comments])


def _with_remarks(heading: str, remarks: Sequence[str]) -> str:
    one_line = " ".join(" ".join(remarks).split())
    return f"{heading}: {one_line}" if one_line else heading


def has_remarks(student: StudentResult) -> bool:
    """Whether a person wrote or ticked anything for this student."""
    of_answers = any(answer.rubric or answer.comments for answer in student.questions)
    return of_answers or bool(student.comments)


def comments_csv(students: Sequence[StudentResult]) -> bytes:
    """Canvas's gradebook has no place for comments, so they get a file of their own."""
    rows = [
        [
            text_cell(student.student),
            text_cell(student.name or ""),
            text_cell(" ".join(student.ids.values())),
            score_cell(student.score),
            score_cell(student.max_score),
            text_cell(feedback_text(student)),
        ]
        for student in students
    ]
    return COMMENTS_OPENING + csv_bytes(rows)
