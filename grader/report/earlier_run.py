"""What a rerun needs of the results.json that it replaces."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO, NamedTuple

from grader.results.records import ClassResults, StudentResult

# As `records.results_json` writes them, these begin a student's first line and the last of all.
_STUDENT_OPENING, _CLOSING = b"  {", b"]}"


class Scores(NamedTuple):
    score: float | None
    questions: dict[str, float | None]
    overridden: bool
    fingerprints: dict[str, str | None]
    """Each question's `answer`. The results of a release without that field have none."""


class EarlierRun(NamedTuple):
    scores: dict[str, Scores]
    """By student. Empty if the results are of another assignment."""
    pages: list[str]


def earlier_run(path: Path, assignment: str) -> EarlierRun:
    """A file that is missing, or cannot be read, counts as a run with no students."""
    with suppress(OSError, ValueError):
        try:
            with path.open("rb") as stream:
                heading = ClassResults.model_validate_json(stream.readline() + _CLOSING)
                return _summary(_one_by_one(stream), heading.assignment == assignment)
        except ValueError:  # another program may have laid the lines out differently
            whole = ClassResults.model_validate_json(path.read_text("utf-8-sig"))
            return _summary(whole.students, whole.assignment == assignment)
    return EarlierRun({}, [])


def _one_by_one(stream: BinaryIO) -> Iterator[StudentResult]:
    """Read on from the second line, so that a large class is never in memory as a whole."""
    lines = [stream.readline()]
    for line in stream:
        if line.startswith((_STUDENT_OPENING, _CLOSING)):
            yield StudentResult.model_validate_json(b"".join(lines).rstrip().removesuffix(b","))
            lines = []
        lines.append(line)
    if b"".join(lines).strip() != _CLOSING:
        raise ValueError("the list of students does not end as it was written")


def _summary(students: Iterable[StudentResult], is_same_assignment: bool) -> EarlierRun:
    run = EarlierRun({}, [])
    for student in students:
        if student.report:
            run.pages.append(student.report)
        if is_same_assignment:
            run.scores[student.student] = _scores(student)
    return run


def _scores(student: StudentResult) -> Scores:
    answers = student.questions
    return Scores(
        student.score,
        {answer.id: answer.score for answer in answers},
        student.overridden,
        {answer.id: answer.answer for answer in answers if "answer" in answer.model_fields_set},
    )
