"""From the files to all the overrides of a class."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from pathlib import Path

from grader.assignment.loading import Assignment
from grader.classroom.overrides.aliases import Listed, students_by_alias
from grader.classroom.overrides.comment_setting import CommentSetter
from grader.classroom.overrides.entry_format import read_entries
from grader.classroom.overrides.meaning import Interpreter, Override
from grader.classroom.overrides.merging import merge
from grader.classroom.overrides.precedence import Overrides
from grader.classroom.submission import Submission
from grader.errors import GraderError, Problem, collected, located, raise_all
from grader.wording import quote


def load_overrides(
    paths: Sequence[Path],
    assignment: Assignment,
    submissions: Sequence[Submission],
    listed: Collection[Listed] = (),
) -> Overrides:
    """Raises the faults of all files together. An entry that names nobody is one, never dropped."""
    students = students_by_alias(submissions, listed)
    setter = CommentSetter()
    loaded: list[Override] = []
    problems: list[Problem] = []
    for path in paths:
        with collected(problems), located(str(path)):
            loaded += _overrides_in(Interpreter(path, assignment, students, setter))
    if problems:
        raise GraderError(*problems)
    newcomers = [person.submission for person in listed if person.is_new]
    groups = {one.student: one.group for one in newcomers if one.group is not None}
    overrides = Overrides(tuple(loaded), tuple(merge(loaded)), groups, has_files=bool(paths))
    _require_scores([one.student for one in newcomers if one.group is None], overrides)
    return overrides


def _overrides_in(interpreter: Interpreter) -> list[Override]:
    overrides = []
    problems: list[Problem] = []
    for spec in read_entries(interpreter.path):
        with collected(problems, spec.line):
            overrides.append(interpreter.override(spec))
    raise_all(problems)
    return overrides


def _require_scores(absent: Sequence[str], overrides: Overrides) -> None:
    """For someone who handed in nothing, a mere comment would put a 0 in the gradebook."""
    problems = []
    for student in absent:
        own = overrides.by_student.get(student, [])
        if own and not any(override.sets_score for override in own):
            text = f"No submission belongs to {quote(student)}, so give a `score`."
            problems.append(Problem("bad-value", text, own[0].entry.line, own[0].entry.file))
    raise_all(problems)
