"""results.json and grades.csv."""

from __future__ import annotations

import csv
import io
import json
import re
from collections.abc import Iterable, Iterator, Sequence

from grader.report.terminal import spelt_out
from grader.results.records import StudentResult
from grader.wording import points

# Where a spreadsheet may see a formula begin: before the `=` of `=1+1` or of `a;=1+1`.
_FORMULA = re.compile(r"(^|;)(?=[\s\"]*[=+\-@＝＋－＠])")


def student_json(student: StudentResult) -> str:
    """ASCII, so that the bytes are the same whatever the encoding of the terminal."""
    text = json.dumps(student.model_dump(mode="json"), indent=2)
    return text.replace("##[", "##\\u005b")  # a CI runner would take that for a command


def results_json(assignment: str, students: Sequence[StudentResult]) -> Iterator[bytes]:
    """Yield the file piece by piece, with a line for each question, as `earlier_run` expects."""
    yield f'{{"format": 1, "assignment": {json.dumps(assignment)}, "students": ['.encode()
    separator = ""
    for student in students:
        unclosed = student.model_dump_json(exclude={"questions"}).removesuffix("}")
        questions = ",\n    ".join(question.model_dump_json() for question in student.questions)
        yield f'{separator}\n  {unclosed},"questions":[\n    {questions}]}}'.encode()
        separator = ","
    yield b"\n]}\n"


def text_cell(text: str) -> str:
    """Return one line with no control character, which no spreadsheet takes for a formula."""
    line = spelt_out(text).replace("\n", "\\n")
    return _FORMULA.sub(r"\1'", line)


def score_cell(score: float | None) -> str:
    return "" if score is None else points(score)


def csv_bytes(rows: Iterable[Sequence[str]]) -> bytes:
    stream = io.StringIO()
    csv.writer(stream, lineterminator="\n").writerows(rows)
    return stream.getvalue().encode()


def grades_csv(students: Sequence[StudentResult]) -> bytes:
    """A course system's download adds columns for the name, that system's ids, and lateness."""
    systems = sorted({key for student in students for key in student.ids})
    header = ["student", *(question.id for question in students[0].questions), "score", "max_score"]
    if systems:
        header += ["name", *systems, "late"]

    rows = [[text_cell(title) for title in header]]
    for student in students:
        scores = [question.score for question in student.questions]
        scores += [student.score, student.max_score]
        row = [text_cell(student.student), *map(score_cell, scores)]
        if systems:
            row.append(text_cell(student.name or ""))
            row += [text_cell(student.ids.get(system, "")) for system in systems]
            row.append("late" if student.late else "")
        rows.append(row)
    return csv_bytes(rows)
