"""What the results of a whole class show."""

from __future__ import annotations

import statistics
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from grader.assignment.loading import Assignment
from grader.classroom.overrides.staleness import Stale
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
    is_marked_by_hand: bool
    to_mark: int
    """If it is marked by hand, how many of its answers keep a student from having a total."""


@dataclass(frozen=True)
class Overview:
    students: Sequence[StudentResult]
    mean: float | None
    median: float | None
    histogram: list[int]
    """How many totals fall in each tenth of the points. Full marks count in the last tenth.

    If any totals are above full marks, their number follows.
    """
    questions: list[QuestionOverview]
    stale: Sequence[Stale]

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
    def without_total(self) -> int:
        return len([student for student in self.students if student.score is None])

    @property
    def to_mark(self) -> int:
        """How many of the `unscored` are marked by hand. They are expected, and no trouble."""
        return sum(question.to_mark for question in self.questions)

    @property
    def undecided(self) -> list[tuple[StudentResult, QuestionResult]]:
        """The rest of the `unscored`, which the grader could not decide."""
        by_hand = {question.id for question in self.questions if question.is_marked_by_hand}
        return [(student, answer) for student, answer in self.unscored if answer.id not in by_hand]

    @property
    def unread(self) -> list[tuple[StudentResult, QuestionResult]]:
        """The answers that score 0 because they could not be read, and that have no override."""
        return [
            (student, answer)
            for student, answer in self.having("invalid")
            if not any(message.code == "override" for message in answer.messages)
        ]

    @property
    def needing_a_person(self) -> list[tuple[StudentResult, QuestionResult]]:
        changed = [(stale.student, stale.answer) for stale in self.stale]
        return self.undecided + self.unread + changed


def _mean(scores: list[float]) -> float | None:
    return round(statistics.fmean(scores), 2) if scores else None


def _histogram(scores: list[float], most: float) -> list[int]:
    counts = [0] * BINS
    above_full_marks = 0
    for score in scores:
        if score > most:
            above_full_marks += 1
        else:
            number = int(score * BINS / most + _ROUNDING_SLACK) if most else 0
            counts[min(number, BINS - 1)] += 1
    return [*counts, above_full_marks] if above_full_marks else counts


def _question(students: Sequence[StudentResult], index: int, by_hand: bool) -> QuestionOverview:
    results = [student.questions[index] for student in students]
    groups: dict[str, Group] = {}
    for student, result in zip(students, results):
        if result.mistake:
            groups.setdefault(result.mistake, Group([], result)).students.append(student)
    scores = [result.score for result in results if result.score is not None]
    unscored = [
        result
        for student, result in zip(students, results)
        if student.score is None and result.score is None
    ]
    return QuestionOverview(
        id=results[0].id,
        max_score=results[0].max_score,
        statuses=Counter(result.status for result in results),
        mean=_mean(scores),
        groups=sorted(groups.values(), key=lambda group: len(group.students), reverse=True),
        is_marked_by_hand=by_hand,
        to_mark=len(unscored) if by_hand else 0,
    )


def overview(
    assignment: Assignment, students: Sequence[StudentResult], stale: Sequence[Stale] = ()
) -> Overview:
    scores = [student.score for student in students if student.score is not None]
    return Overview(
        students,
        mean=_mean(scores),
        median=round(statistics.median(scores), 2) if scores else None,
        histogram=_histogram(scores, students[0].max_score),
        questions=[
            _question(students, index, question.is_marked_by_hand)
            for index, question in enumerate(assignment.questions)
        ],
        stale=stale,
    )
