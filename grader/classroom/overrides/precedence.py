"""Which overrides hold for an answer or a total."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from grader.classroom.overrides.meaning import Override, Subject
from grader.results.records import QuestionResult, StudentResult


@dataclass(frozen=True)
class Overrides:
    """Those of a whole class."""

    loaded: tuple[Override, ...] = ()
    """One for each entry of each file."""
    standing: tuple[Override, ...] = ()
    """Without those that are replaced or repeated. Their entries, in one file, mean the same."""
    groups: Mapping[str, str] = field(default_factory=dict)
    """For each member of a Moodle group, the group, whose overrides hold for the member too."""
    has_files: bool = False
    """Whether any file was read, even one without entries."""

    @cached_property
    def by_subject(self) -> dict[Subject, list[Override]]:
        found: dict[Subject, list[Override]] = {}
        for override in self.standing:
            if not override.does_nothing:
                found.setdefault(override.subject, []).append(override)
        return found

    @cached_property
    def by_student(self) -> dict[str, list[Override]]:
        found: dict[str, list[Override]] = {}
        for subject, overrides in self.by_subject.items():
            if subject.student is not None:
                found.setdefault(subject.student, []).extend(overrides)
        return found

    def for_answer(self, student: StudentResult, answer: QuestionResult) -> list[Override]:
        """Return the overrides that hold, in the order in which they apply."""
        shared = self._for_late_work(student, answer.id)
        if answer.mistake is not None:
            shared = self.by_subject.get(Subject(None, answer.mistake, answer.id), []) + shared
        own = self._own(student, answer.id)
        if any(override.sets_score for override in own):
            # Lateness is no judgement of the answer, so a deduction for it stays.
            shared = [one for one in shared if one.effect.late and not one.sets_score]
        if any(override.effect.deduction is not None for override in own):
            shared = [one for one in shared if one.effect.late or one.effect.deduction is None]
        return _in_order(shared + own)

    def for_total(self, student: StudentResult) -> list[Override]:
        shared, own = self._for_late_work(student, None), self._own(student, None)
        if any(override.sets_score for override in own):
            shared = [override for override in shared if not override.sets_score]
        return _in_order(shared + own)

    def follows_late_rules(self, student: StudentResult) -> bool:
        """A student's own `late` outranks the course system's.

        One that changes the score itself, as `late: true, deduct: 20%`, takes the rules' place.
        """
        own = [one.effect for one in self._own(student, None) if one.effect.late is not None]
        if not own:
            return student.late
        last = own[-1]
        has_own_penalty = last.score is not None or last.deduction is not None
        return bool(last.late) and not has_own_penalty

    def _for_late_work(self, student: StudentResult, question: str | None) -> list[Override]:
        rules = self.by_subject.get(Subject(None, None, question), [])
        return rules if rules and self.follows_late_rules(student) else []

    def _own(self, student: StudentResult, question: str | None) -> list[Override]:
        """Those of the student's group come first, so that the student's own have the last word."""
        own = self.by_subject.get(Subject(student.student, None, question), [])
        if student.student not in self.groups:
            return own
        of_group = self.by_subject.get(Subject(self.groups[student.student], None, question), [])
        if any(override.effect.late is not None for override in own):
            of_group = [override for override in of_group if override.effect.late is None]
        return of_group + own


def _in_order(overrides: Sequence[Override]) -> list[Override]:
    """Scores go first, so as not to wipe out a deduction. Extra points come on top of it all."""
    scores = [override for override in overrides if override.sets_score]
    rest = [override for override in overrides if not override.sets_score]
    return scores + sorted(rest, key=lambda override: override.effect.extra is not None)
