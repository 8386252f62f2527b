"""What a person must or may mark, in the order of the page."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from typing import Literal, NamedTuple, get_args

from grader.classroom.overrides.meaning import Subject
from grader.classroom.overrides.precedence import Overrides
from grader.classroom.overview import Overview, QuestionOverview
from grader.results.records import QuestionResult, StudentResult

Sort = Literal["manual", "undecided", "unreadable", "changed", "group", "single"]
"""A "changed" answer was judged by the grader, but has an override that was for another answer."""


class Task(NamedTuple):
    sort: Sort
    students: list[StudentResult]
    """One, unless this is a group."""
    answer: QuestionResult
    """The first student's."""

    @property
    def subject(self) -> Subject:
        """Whom an override for this task names."""
        if self.sort == "group":
            return Subject(None, self.answer.mistake, self.answer.id)
        return Subject(self.students[0].student, None, self.answer.id)

    @property
    def is_optional(self) -> bool:
        return self.sort in ("group", "single")


def tasks_of(overview: Overview, overrides: Overrides) -> list[Task]:
    """Each sort goes question by question. A question's single wrong answers follow its groups."""
    stale = {(one.student.student, one.answer.id) for one in overview.stale}
    required: list[Task] = []
    optional: list[Task] = []
    for index, question in enumerate(overview.questions):
        groups = list(_groups(question, overrides))
        optional += groups
        grouped = {group.answer.mistake for group in groups}
        for student in overview.students:
            answer = student.questions[index]
            is_stale = (student.student, answer.id) in stale
            if sort := _sort_of(answer, question, is_stale, grouped):
                task = Task(sort, [student], answer)
                (optional if task.is_optional else required).append(task)
    required.sort(key=lambda task: get_args(Sort).index(task.sort))
    return required + optional


def _groups(question: QuestionOverview, overrides: Overrides) -> Iterator[Task]:
    """A group that has an override stays one, even when a single student is left in it."""
    for group in question.groups:
        task = Task("group", group.students, group.example)
        if len(group.students) > 1 or task.subject in overrides.by_subject:
            yield task


def _sort_of(
    answer: QuestionResult,
    question: QuestionOverview,
    is_stale: bool,
    grouped: Collection[str | None],
) -> Sort | None:
    if answer.status == "undecided":
        return "manual" if question.is_marked_by_hand else "undecided"
    if answer.status == "invalid":
        return "unreadable"
    if is_stale:
        return "changed"
    if answer.status in ("wrong", "wrong_form") and answer.mistake not in grouped:
        return "single"
    return None
