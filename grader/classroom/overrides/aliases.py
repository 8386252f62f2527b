"""Which student an override names."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from grader.classroom.submission import Submission
from grader.errors import fault
from grader.wording import nearest, quote, quote_all


@dataclass(frozen=True)
class Listed:
    """Someone in a gradebook, whom an override may name by anything that their row has."""

    submission: Submission
    aliases: tuple[str, ...]
    is_new: bool = False
    """Whether they join the class only if an override names them."""


def students_by_alias(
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


def the_student(alias: str, known: dict[str, set[str]]) -> str:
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
