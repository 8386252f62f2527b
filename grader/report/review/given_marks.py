"""What the overrides already say of each task."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from grader.classroom.overrides.meaning import Override, Subject
from grader.classroom.overrides.precedence import Overrides
from grader.classroom.overrides.staleness import Stale
from grader.grading.question import AnyQuestion
from grader.report.review.tasks import Task
from grader.wording import counted


class GivenMarks:
    """A task's mark is its own score, rubric and comment. A deduction or `extra` stands apart."""

    def __init__(self, overrides: Overrides, stale: Sequence[Stale]) -> None:
        self._overrides = overrides
        self._stale = {(one.student.student, one.answer.id): one for one in stale}
        self._places: dict[Subject, list[int]] = {}
        for place, override in enumerate(overrides.standing):
            if _is_mark(override):
                self._places.setdefault(override.subject, []).append(place)

    def entries(self) -> list[dict[str, Any]]:
        return [override.entry.written for override in self._overrides.standing]

    def of(self, task: Task, question: AnyQuestion) -> dict[str, Any]:
        """Return the fields of a `Task` in scripts/page_data.js that come from the overrides."""
        places = self._places.get(task.subject, [])
        own = [self._overrides.standing[place] for place in places]
        if task.sort == "group":
            mark, notes = _mark(own, question, is_outdated=False), self._group_notes(task)
            return {"entries": places, "given": mark, "notes": notes, "isSettled": False}

        (student,) = task.students
        others = [one for one in self._overrides.for_answer(student, task.answer) if one not in own]
        totals = [one for one in self._overrides.for_total(student) if one.sets_score]
        notes = [f"The overrides also have: {_in_words(one)}." for one in others + totals]
        stale = self._stale.get((student.student, question.id))
        is_outdated = stale is not None and stale.override in own
        if stale and not is_outdated:
            notes.append(stale.explanation)
        is_scored = any(one.sets_score for one in others + totals)
        was_looked_at = task.sort == "unreadable" and bool(others)
        return {
            "entries": places,
            "given": _mark(own, question, is_outdated),
            "notes": notes,
            "isSettled": is_scored or was_looked_at,
        }

    def _group_notes(self, task: Task) -> list[str]:
        by_subject = self._overrides.by_subject
        others = [one for one in by_subject.get(task.subject, []) if not _is_mark(one)]
        notes = [f"The overrides also have: {_in_words(one)}." for one in others]
        with_own_score = 0
        for student in task.students:
            own = by_subject.get(Subject(student.student, None, task.answer.id), [])
            if any(one.sets_score for one in own):
                with_own_score += 1
        if with_own_score:
            notes.append(f"For {counted(with_own_score, 'student')}, a score of their own wins.")
        return notes


def _is_mark(override: Override) -> bool:
    return override.effect.deduction is None and override.effect.extra is None


def _in_words(override: Override) -> str:
    """Such as `deduct 10%, for late work`. It names nobody, since names may be hidden."""
    written = override.entry.written
    keys = [key for key in ("score", "deduct", "extra", "comment") if key in written]
    words = [f"{key} {str(written[key]).strip().rstrip('.')}" for key in keys] or ["a rubric"]
    if override.subject.question is None:
        words.append("for the total")
    if override.effect.late:
        words.append("for late work")
    if override.subject.mistake:
        words.append("for this mistake")
    return ", ".join(words)


def _mark(own: Sequence[Override], question: AnyQuestion, is_outdated: bool) -> dict[str, Any]:
    """Return a `Mark` of scripts/marks.js. Of several scores, the last holds."""
    rubric, score = None, None
    for override in own:
        if override.sets_score:
            score = override.entry.written.get("score")
        if override.effect.ticked is not None:
            rubric = [question.rubric[number].written for number in sorted(override.effect.ticked)]
    comments = [override.entry.written.get("comment", "").strip() for override in own]
    return {
        "rubric": rubric,
        "score": score,
        "comment": "\n".join(comment for comment in comments if comment),
        "outdatedBy": "answer" if is_outdated else None,
    }
