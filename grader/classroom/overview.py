"""What the results of a whole class show."""

from __future__ import annotations

import statistics
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from grader.results.records import QuestionResult, StudentResult

BINS = 10
_ROUNDING_SLACK = 1e-9
"""Keeps a score on the border of two bins from falling into the lower by a rounding error."""


class Group(NamedTuple):
    """Students whose wrong answers behave alike."""

    students: list[StudentResult]
    example: QuestionResult
    """The first student's."""


@dataclass(frozen=True)
class QuestionOverview:
    id: str
    max_score: float
    statuses: Counter[str]
    mean: float | None
    groups: list[Group]
    """The largest first."""


@dataclass(frozen=True)
class Overview:
    students: Sequence[StudentResult]
    mean: float | None
    median: float | None
    histogram: list[int]
    """How many totals fall in each tenth of the points. Full marks count in the last."""
    questions: list[QuestionOverview]

    def having(self, status: str) -> list[tuple[StudentResult, QuestionResult]]:
        return [
            (student, answer)
            for student in self.students
            for answer in student.questions
            if answer.status == status
        ]

    @property
    def unscored(self) -> list[tuple[StudentResult, QuestionResult]]:
        """The answers that keep a student from having a total."""
        return [
            (student, answer)
            for student in self.students
            if student.score is None
            for answer in student.questions
            if answer.score is None
        ]

    @property
    def needing_a_person(self) -> list[tuple[StudentResult, QuestionResult]]:
        """Those, and the answers that score 0 because they could not be read."""
        unread = [
            (student, answer)
            for student, answer in self.having("invalid")
            if not any(message.code == "override" for message in answer.messages)
        ]
        return self.unscored + unread


def _mean(scores: list[float]) -> float | None:
    return round(statistics.fmean(scores), 2) if scores else None


def _histogram(scores: list[float], most: float) -> list[int]:
    counts = [0] * BINS
    for score in scores:
        number = int(score * BINS / most + _ROUNDING_SLACK)
        counts[min(number, BINS - 1)] += 1
    return counts


def _question(students: Sequence[StudentResult], index: int) -> QuestionOverview:
    results = [student.questions[index] for student in students]
    groups: dict[str, Group] = {}
    for student, result in zip(students, results):
        if result.mistake:
            groups.setdefault(result.mistake, Group([], result)).students.append(student)
    scores = [result.score for result in results if result.score is not None]
    return QuestionOverview(
        id=results[0].id,
        max_score=results[0].max_score,
        statuses=Counter(result.status for result in results),
        mean=_mean(scores),
        groups=sorted(groups.values(), key=lambda group: len(group.students), reverse=True),
    )


def overview(students: Sequence[StudentResult]) -> Overview:
    scores = [student.score for student in students if student.score is not None]
    return Overview(
        students,
        mean=_mean(scores),
        median=round(statistics.median(scores), 2) if scores else None,
        histogram=_histogram(scores, students[0].max_score or 1),
        questions=[_question(students, index) for index in range(len(students[0].questions))],
    )
