"""An instructor's changes to scores, kept in a file so that they outlast a regrade."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Literal

from grader.assignment.loading import Assignment
from grader.classroom.marking import rounded, total
from grader.classroom.submission import Submission
from grader.errors import Problem, collected, fault, located, raise_all
from grader.limits import TRUSTED
from grader.reading.notation.numbers import fraction
from grader.reading.source import open_source
from grader.reading.yaml.spec import Spec, Written, validate
from grader.reading.yaml.tree import Items, Table, Text
from grader.results.records import Message, QuestionResult, StudentResult
from grader.wording import nearest, quote, quote_all, shown_points


class OverrideSpec(Spec):
    student: Written
    question: Written | None = None
    score: Written | None = None
    deduct: Written | None = None
    comment: Written | None = None


class OverridesSpec(Spec):
    format: Literal["1"] = "1"
    overrides: list[OverrideSpec]


@dataclass(frozen=True)
class Override:
    question: str | None
    """None for the whole assignment."""
    score: Fraction | None
    deduction: Fraction | None
    comment: str

    def apply(self, old: float | None) -> tuple[float | None, Message]:
        """Return the new score, and the message that explains it.

        A score that is still undecided stays so after a deduction.
        """
        new, text = old, "From the instructor:"
        if self.score is not None:
            new = rounded(self.score)
            before = "" if old is None else f", from {shown_points(old)}"
            text = f"The instructor set the score to {shown_points(new)}{before}."
        elif self.deduction is not None:
            if old is not None:
                new = rounded(max(0.0, old - self.deduction))
            text = f"The instructor took off {shown_points(float(self.deduction))}."
        return new, Message(code="override", text=f"{text} {self.comment}".strip(), level="verdict")


@dataclass(frozen=True)
class Listed:
    """Someone in a gradebook, whom an override may name by anything that their row has."""

    submission: Submission
    aliases: tuple[str, ...]
    is_new: bool = False
    """Whether they join the class only if an override names them."""


def load_overrides(
    path: Path,
    assignment: Assignment,
    submissions: Sequence[Submission],
    listed: Collection[Listed] = (),
) -> dict[str, list[Override]]:
    """Return each student's overrides. One that fits nobody is an error, never dropped."""
    source = open_source(path, TRUSTED)
    known = _students_by_alias(submissions, listed)
    found: dict[str, list[Override]] = {}
    first_lines: dict[str, int | None] = {}
    problems: list[Problem] = []
    with located(source.name):
        tree = source.tree() or Items()
        if not isinstance(tree, Table):  # a bare list, without `overrides:` above it
            tree = Table({Text("overrides"): tree})
        for spec in validate(OverridesSpec, tree).overrides:
            with collected(problems, spec.line):
                student = _the_student(spec.student, known)
                override = _override(spec, assignment)
                found.setdefault(student, []).append(override)
                first_lines.setdefault(student, spec.line)
        for entry in listed:
            student, group = entry.submission.student, entry.submission.group
            if not entry.is_new or student not in found:
                continue
            if group is not None:  # what holds for the group holds for its member
                found[student] = found.get(group, []) + found[student]
            else:
                with collected(problems, first_lines[student]):
                    _require_a_score(student, found[student])
        raise_all(problems)
    return found


def _require_a_score(student: str, overrides: Sequence[Override]) -> None:
    """Without one, a mere comment would put a 0 in the gradebook."""
    if all(override.score is None for override in overrides):
        raise fault("bad-value", f"No submission belongs to {quote(student)}, so give a `score`.")


def _students_by_alias(
    submissions: Sequence[Submission], listed: Collection[Listed]
) -> dict[str, set[str]]:
    """Return who goes by each name and each course system's id. Our own ids outrank both."""
    aliases = [(one.student, (one.name, *one.ids.values())) for one in submissions]
    for entry in listed:
        aliases.append((entry.submission.student, (entry.submission.student, *entry.aliases)))
    known: dict[str, set[str]] = {}
    for student, own in aliases:
        for alias in own:
            if alias:
                known.setdefault(alias, set()).add(student)
    return known | {submission.student: {submission.student} for submission in submissions}


def _in_any_order(name: str) -> list[str]:
    """`Last, First` and `first last` are one name."""
    return sorted(name.casefold().replace(",", " ").split())


def _the_student(alias: str, known: dict[str, set[str]]) -> str:
    students = known.get(alias)
    if students is None:
        alike = [other for other in known if _in_any_order(other) == _in_any_order(alias)]
        students = {student for other in alike for student in known[other]}
    if not students:
        hint = nearest(alias, known)
        raise fault("unknown-student", f"No student goes by {quote(alias)}.{hint}")
    if len(students) > 1:
        choices = quote_all(sorted(students), "or")
        raise fault("unknown-student", f"Several students go by {quote(alias)}. Write {choices}.")
    (student,) = students
    return student


def _override(spec: OverrideSpec, assignment: Assignment) -> Override:
    worth = {question.id: question.spec.points for question in assignment.questions}
    if spec.question is not None and spec.question not in worth:
        hint = nearest(spec.question, worth)
        raise fault("bad-value", f"There is no question {quote(spec.question)}.{hint}")
    most = sum(worth.values(), Fraction(0)) if spec.question is None else worth[spec.question]
    gives_nothing = spec.score is None and spec.deduct is None and spec.comment is None
    gives_both = spec.score is not None and spec.deduct is not None
    if gives_nothing or gives_both:
        raise fault("bad-value", "Give a `score`, or what to `deduct`, or just a `comment`.")
    score, deduction = _amount(spec.score, most), _amount(spec.deduct, most)
    if score is not None and score > most:
        raise fault(
            "bad-value", f"The score is above the {shown_points(float(most))} points on offer."
        )
    question = None if spec.question is None else str(spec.question)
    return Override(question, score, deduction, (spec.comment or "").strip())


def _amount(text: str | None, most: Fraction) -> Fraction | None:
    """Read a number of points, or a percentage of `most`."""
    if text is None:
        return None
    try:
        value = fraction(text)
    except ValueError as error:
        raise fault("bad-value", f"An amount {error}.") from None
    return value * most if "%" in text else value


def _changed(record: QuestionResult, overrides: Sequence[Override]) -> QuestionResult:
    for override in overrides:
        if override.question == record.id:
            score, message = override.apply(record.score)
            record = record.model_copy(
                update={"score": score, "messages": (message, *record.messages)}
            )
    return record


def apply_overrides(result: StudentResult, overrides: Sequence[Override]) -> StudentResult:
    """Change the questions' scores first, and then the total."""
    # Those that set a score go first, so that they never wipe out a deduction.
    overrides = sorted(overrides, key=lambda override: override.score is None)
    questions = tuple(_changed(question, overrides) for question in result.questions)
    score, messages = total(questions), []
    for override in overrides:
        if override.question is None:
            score, message = override.apply(score)
            messages.append(message)
    return result.model_copy(
        update={"questions": questions, "score": score, "messages": tuple(messages)}
    )
