"""The zip of pages that Moodle hands out to the students.

Moodle delivers a folder by the number in its name alone. In an assignment for groups, older
versions take that number for a participant's id and newer ones for a group's. No number is safe on
both, so groups get no zip.
"""

from __future__ import annotations

import re
import zipfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import BinaryIO, NamedTuple

from grader.classroom.discovery import Roll
from grader.classroom.systems import MOODLE
from grader.report.gradebook.row_matching import Matching
from grader.results.records import StudentResult

_GROUP_WORD = re.compile(r"\b(?:team|gr(?:ou|u|oe)p|[eé]quip)", re.I)  # `Team A`, `Gruppe 1`
_NONE_FOR_GROUPS = (
    "No zip of feedback files was written: Moodle could deliver a group's page to somebody else."
)
_UNCONFIRMED = (
    "Do not upload it if groups handed in: their pages could reach others. "
    "With --gradebook, this is checked."
)


class Recipients(NamedTuple):
    students: list[StudentResult]
    note: str | None = None


def recipients(
    students: Sequence[StudentResult], roll: Roll, matching: Matching | None
) -> Recipients:
    """Return the students whose pages Moodle would deliver to the right person."""
    with_pages = [student for student in students if student.report]
    if roll.layout != MOODLE or not with_pages:
        return Recipients([])
    numbered = [student for student in with_pages if "moodle" in student.ids]
    if matching and matching.book.system == "moodle":
        if matching.groups:
            return Recipients([], _NONE_FOR_GROUPS)
        confirmed = set(matching.owners.values())
        return Recipients([student for student in numbered if student.student in confirmed])
    if _look_like_groups(roll):
        return Recipients([], _NONE_FOR_GROUPS)
    return Recipients(numbered, _UNCONFIRMED)


def _look_like_groups(roll: Roll) -> bool:
    """Without a worksheet, the only signs are the default group and the folders' names."""
    folders = [submission for submission in roll.submissions if submission.name]
    has_default_group = any("moodle" not in folder.ids for folder in folders)
    named_as_groups = [folder for folder in folders if _GROUP_WORD.search(folder.student)]
    return has_default_group or 2 * len(named_as_groups) >= len(folders)


def write_feedback_zip(
    stream: BinaryIO, students: Sequence[StudentResult], pages: Mapping[str, Path], mark: bytes
) -> None:
    """Moodle splits a folder's name at `_`, so the student's name must hold none."""
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.comment = mark
        for student in students:
            name = re.sub(r"[_/\\\x00-\x1f]", " ", student.name or "").strip(" .~") or "Student"
            folder = f"{name}_{student.ids['moodle']}_assignsubmission_file_"
            archive.writestr(f"{folder}/feedback.html", pages[student.report or ""].read_bytes())
