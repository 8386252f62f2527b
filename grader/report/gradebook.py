"""Filling in a Canvas gradebook or a Moodle grading worksheet."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from grader.assignment.loading import Assignment
from grader.classroom.naming import holds, tokens
from grader.errors import fault, located
from grader.limits import TRUSTED
from grader.reading.decoding import read_bytes
from grader.report.sheet import Sheet
from grader.report.terminal import score_text
from grader.results.records import STATUS_WORDS, StudentResult
from grader.wording import points, quote, quote_all

_MOODLE_GRADE = re.compile(r"grade|bewertung|note|calificación|cijfer|nota|valutazione|voto", re.I)
_MOODLE_COMMENT = re.compile(r"feedback.*|.*(?:kommentar|retroalimentación|opmerkingen).*", re.I)
_IDENTIFYING = re.compile(
    r"sis user id|sis login id|integration id|id number|e-?mail.*|username", re.I
)
_OUR_COMMENT = "Autograder: "


@dataclass
class Filled:
    column: str
    content: bytes = b""
    count: int = 0
    notes: list[str] = field(default_factory=list)
    unmatched: list[str] = field(default_factory=list)
    """Students who handed in, and have no row."""
    absent: list[str] = field(default_factory=list)
    """Rows for which nothing was handed in."""
    left: list[str] = field(default_factory=list)
    """Rows whose grade is undecided or excused."""


def _number(text: str) -> float | None:
    """The last `.` or `,` is the decimal mark."""
    match = re.fullmatch(r"([\d.,]*?)(?:[.,](\d*))?", text)
    whole = re.sub(r"\D", "", match[1]) if match else ""
    return float(f"{whole}.{match[2] or 0}") if match and whole else None


class Gradebook:
    """Read before grading starts, so that a wrong file costs no time."""

    def __init__(self, path: Path, assignment: Assignment, column: str | None) -> None:
        with located(str(path), 1):
            self.sheet = sheet = Sheet(read_bytes(path, TRUSTED))
            self.header = header = [cell.strip() for cell in sheet.rows[0]]
            self.rows = [n for n in range(1, len(sheet.rows)) if any(sheet.rows[n])]
            self.canvas = "ID" in header[:3] and "Section" in header
            if self.canvas:
                self.id_column = header.index("ID")
                options = [n for n, cell in enumerate(header) if re.search(r"\(\d+\)$", cell)]
                options, sure = self._named_like(assignment, options)
            elif self.rows and re.fullmatch(r"\D+\d+", sheet.get(self.rows[0], 0)):
                self.id_column, sure = 0, True
                options = [n for n, cell in enumerate(header) if _MOODLE_GRADE.fullmatch(cell)]
            else:
                text = "This is neither a Canvas gradebook nor a Moodle grading worksheet."
                raise fault("bad-gradebook", text)
            self.grade_column = self._choose(options, sure, column)
        commented = (n for n, cell in enumerate(header) if _MOODLE_COMMENT.fullmatch(cell))
        self.comment_column = None if self.canvas else next(commented, None)

    def _title(self, column: int) -> str:
        return re.sub(r" *\(\d+\)$", "", self.header[column])

    def _named_like(self, assignment: Assignment, options: list[int]) -> tuple[list[int], bool]:
        """A column with another name is a safe guess only if it holds no grades."""
        names = [tokens(assignment.title), tokens(assignment.id)]
        if equal := [n for n in options if tokens(self._title(n)) in names]:
            return equal, True
        like = [n for n in options if any(holds(tokens(self._title(n)), t) for t in names)]
        students = [row for row in self.rows if self.sheet.get(row, self.id_column)]
        cells = (self.sheet.get(row, n) for row in students for n in like or options)
        return like or options, not any(cells)

    def _choose(self, options: list[int], sure: bool, name: str | None) -> int:
        if name is not None:
            options = [n for n, cell in enumerate(self.header) if name in (cell, self._title(n))]
            if not options:
                raise fault("bad-gradebook", f"No column is headed {quote(name)}.")
        if len(options) != 1 or not (sure or name):
            listed = quote_all((self.header[n] for n in options or range(len(self.header))), "or")
            raise fault(
                "bad-gradebook", f"Choose the column for the grade with --column: {listed}."
            )
        return options[0]

    def _name(self, row: int) -> str:
        columns = range(self.id_column) if self.canvas else [1]
        return ", ".join(self.sheet.get(row, column) for column in columns)

    def _keys(self, row: int) -> Iterator[tuple[str, object]]:
        """Yield the ways to find a row's student, the surest first."""
        for column, title in enumerate(self.header):
            if title.lower() == "group" and self.sheet.get(row, column):
                yield "group", self.sheet.get(row, column)
        number = re.search(r"\d*$", self.sheet.get(row, self.id_column))
        yield "own", number and number[0]
        for column, title in enumerate(self.header):
            if _IDENTIFYING.fullmatch(title):
                yield "other", self.sheet.get(row, column).casefold()
        yield "name", tuple(sorted(tokens(self._name(row))))

    def _matches(self, students: Sequence[StudentResult]) -> dict[int, StudentResult]:
        """Only a key that fits one student, and one row or one group, is a match."""
        system = "canvas" if self.canvas else "moodle"
        rows: dict[tuple[str, object], list[int]] = {}
        for row in self.rows:
            for key in dict.fromkeys(self._keys(row)):
                rows.setdefault(key, []).append(row)
        owners: dict[tuple[str, object], list[StudentResult]] = {}
        for student in students:
            name = student.name or student.student
            keys: list[tuple[str, object]]
            if ("group", name) in rows:  # then the number in the download is the group's
                keys = [("group", name)]
            elif system in student.ids:
                keys = [("own", student.ids[system])]
            else:
                own = (
                    student.student,
                    *(student.ids.get(k, "") for k in ("sid", "email", "blackboard")),
                )
                keys = [("other", key.casefold()) for key in dict.fromkeys(own) if key]
                keys += [("own", student.student)] * self.canvas
                keys.append(("name", tuple(sorted(tokens(name)))))
            key = next((key for key in keys if key in rows), keys[0])
            owners.setdefault(key, []).append(student)
        claims: dict[int, list[StudentResult]] = {}
        for key, claimants in owners.items():
            if key[0] == "group" or len(rows.get(key, ())) == 1:
                for row in rows[key]:
                    claims.setdefault(row, []).extend(claimants)
        return {row: claimants[0] for row, claimants in claims.items() if len(claimants) == 1}

    def _maximum(self, row: int) -> str:
        if not self.canvas:
            return self.sheet.get(row, self.grade_column + 1)
        unnamed = (n for n in self.rows[:3] if not self.sheet.get(n, self.id_column))
        return next(
            (text for n in unnamed if _number(text := self.sheet.get(n, self.grade_column))), ""
        )

    def fill(self, students: Sequence[StudentResult]) -> Filled:
        filled = Filled(self.header[self.grade_column])
        matches = self._matches(students)
        for row in self.rows:
            student = matches.get(row)
            if student is None:
                filled.absent += [self._name(row)] * bool(self.sheet.get(row, self.id_column))
            elif student.score is None or self.sheet.get(row, self.grade_column).upper() == "EX":
                filled.left.append(self._name(row))
            else:
                self._enter(row, student, student.score, filled)
        matched = {student.student for student in matches.values()}
        filled.unmatched = [s.student for s in students if s.student not in matched]
        filled.content = bytes(self.sheet)
        return filled

    def _enter(self, row: int, student: StudentResult, score: float, filled: Filled) -> None:
        written = self._maximum(row)
        most = _number(written)
        if most and student.max_score and most != student.max_score:
            score = round(score * most / student.max_score, 2)
            scale = f"{points(student.max_score)} to the column's {points(most)}"
            filled.notes = [f"Scores were scaled from {scale} points."]
        comma = re.search(r",\d*$", written)
        self.sheet.set(row, self.grade_column, points(score).replace(".", "," if comma else "."))
        filled.count += 1
        if self.comment_column is not None:
            earlier = self.sheet.get(row, self.comment_column).partition(_OUR_COMMENT)[0]
            ours = "; ".join(
                f"{q.id} {score_text(q.score, q.max_score)} ({STATUS_WORDS[q.status].lower()})"
                for q in student.questions
            )
            self.sheet.set(
                row, self.comment_column, f"{earlier.strip()} {_OUR_COMMENT}{ours}".strip()
            )
