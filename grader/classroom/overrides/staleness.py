"""Overrides that have lost what they were about: the answer changed, or nobody fits them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from grader.classroom.overrides.meaning import Override
from grader.classroom.overrides.precedence import Overrides
from grader.errors import Problem
from grader.results.records import QuestionResult, StudentResult
from grader.wording import nearest, quote

Fingerprints = Mapping[str, Mapping[str, str | None]]
"""By student and question, the `answer` of the last run, where that is known."""


class Stale(NamedTuple):
    """An answer that is not the one that its override judged. The override still applies."""

    student: StudentResult
    answer: QuestionResult
    override: Override

    @property
    def explanation(self) -> str:
        place = self.override.entry.place
        if not self.override.judged:
            return (
                f"The answer has changed since the last run, and {place} still applies. "
                "That entry has no `answer`, so this is said only once."
            )
        return (
            f"The answer has changed since {place} judged it. If that still holds, "
            f"write `answer: {self.answer.answer or 'null'}` there."
        )


def stale_answers(
    overrides: Overrides, students: Sequence[StudentResult], last_run: Fingerprints
) -> list[Stale]:
    if not overrides.standing:
        return []
    stale = []
    for student in students:
        earlier = last_run.get(student.student, {})
        for answer in student.questions:
            for override in _judgements(overrides.for_answer(student, answer)):
                judged = override.judged or {earlier.get(answer.id, answer.answer)}
                if answer.answer not in judged:
                    stale.append(Stale(student, answer, override))
                    break
    return stale


def _judgements(overrides: Sequence[Override]) -> list[Override]:
    """Return those about this very answer. Of its scores, only the last has any effect."""
    own = [override for override in overrides if override.subject.student is not None]
    scores = [override for override in own if override.sets_score]
    return scores[-1:] + [override for override in own if not override.sets_score]


def idle_overrides(overrides: Overrides, students: Sequence[StudentResult]) -> Iterator[Problem]:
    """Yield a warning for each entry about a mistake, or about late work, that fits nobody."""
    mistakes: dict[str | None, set[str]] = {}
    for student in students:
        for answer in student.questions:
            if answer.mistake:
                mistakes.setdefault(answer.id, set()).add(answer.mistake)
    anyone_is_late = any(one.late or overrides.follows_late_rules(one) for one in students)
    for subject, (first, *_) in overrides.by_subject.items():
        made = mistakes.get(subject.question, set())
        if subject.mistake is not None and subject.mistake not in made:
            text = (
                f"No answer to `{subject.question}` has the mistake {quote(subject.mistake)}, "
                f"so this changes nothing.{nearest(subject.mistake, sorted(made))}"
            )
        elif subject.student is None and subject.mistake is None and not anyone_is_late:
            text = (
                "The submissions mark nobody as late, so this changes nothing. Only a Canvas "
                "download has such marks. Name others as in `{student: s01, late: true}`."
            )
        else:
            continue
        yield Problem("idle-override", text, first.entry.line, first.entry.file)
