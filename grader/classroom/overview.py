"""What the results of a whole class show."""

from __future__ import annotations

import statistics
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from grader.results.records import QuestionResult, StudentResult

BINS = 10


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
        return [(s, q) for s in self.students for q in s.questions if q.status == status]

    @property
    def unscored(self) -> list[tuple[StudentResult, QuestionResult]]:
        """The answers that keep a student from having a total."""
        waiting = (student for student in self.students if student.score is None)
        return [(s, q) for s in waiting for q in s.questions if q.score is None]


def _question(students: Sequence[StudentResult], index: int) -> QuestionOverview:
    results = [student.questions[index] for student in students]
    groups: dict[str, Group] = {}
    for student, result in zip(students, results):
        if result.mistake:
            groups.setdefault(result.mistake, Group([], result)).students.append(student)
    scores = [result.score for result in results if result.score is not None]
    return QuestionOverview(
        results[0].id,
        results[0].max_score,
        Counter(result.status for result in results),
        round(statistics.fmean(scores), 2) if scores else None,
        sorted(groups.values(), key=lambda group: -len(group.students)),
    )


def overview(students: Sequence[StudentResult]) -> Overview:
    scores = [student.score for student in students if student.score is not None]
    most = students[0].max_score or 1
    bins = Counter(min(BINS - 1, int(score * BINS / most + 1e-9)) for score in scores)
    return Overview(
        students,
        round(statistics.fmean(scores), 2) if scores else None,
        round(statistics.median(scores), 2) if scores else None,
        [bins[number] for number in range(BINS)],
        [_question(students, index) for index in range(len(students[0].questions))],
    )
