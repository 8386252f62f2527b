"""results.json and grades.csv."""

from __future__ import annotations

import csv
import io
import json
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from grader.results.records import ClassResults, StudentResult
from grader.wording import points

_FORMULA = re.compile(r"(^|[;\t\r\n])(?=[\s\"]*[=+\-@＝＋－＠])|^(?=[\t\r])")


def student_json(student: StudentResult) -> str:
    """ASCII, so that the bytes are the same whatever the encoding of the terminal."""
    text = json.dumps(student.model_dump(mode="json"), indent=2)
    return text.replace("##[", "##\\u005b")  # a CI runner would take that for a command


def results_json(assignment: str, students: Sequence[StudentResult]) -> Iterator[bytes]:
    """Yield the file piece by piece, with a line for each question."""
    yield f'{{"format": 1, "assignment": {json.dumps(assignment)}, "students": ['.encode()
    for number, student in enumerate(students):
        head = student.model_dump_json(exclude={"questions"}).removesuffix("}")
        questions = ",\n    ".join(question.model_dump_json() for question in student.questions)
        yield f'{"," * bool(number)}\n  {head},"questions":[\n    {questions}]}}'.encode()
    yield b"\n]}\n"


def _lean(record: dict[str, Any]) -> dict[str, Any]:
    """Of the messages, which are most of a large class's memory, only overrides are kept."""
    if "messages" in record:
        record["messages"] = [item for item in record["messages"] if item["code"] == "override"]
    return record


def earlier_results(path: Path) -> ClassResults | None:
    """Return what a rerun compares itself with, if there is anything that can be read."""
    with suppress(OSError, ValueError, TypeError, KeyError, RecursionError):
        return ClassResults.model_validate(json.loads(path.read_bytes(), object_hook=_lean))
    return None


def text_cell(text: str) -> str:
    """Keep a spreadsheet from taking text for a formula, whichever separator it splits at."""
    return _FORMULA.sub(r"\1'", text.replace("\0", ""))


def score_cell(score: float | None) -> str:
    return "" if score is None else points(score)


def grades_csv(students: Sequence[StudentResult]) -> bytes:
    systems = sorted({key for student in students for key in student.ids})
    questions = [question.id for question in students[0].questions]
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    extra = ["name", *systems, "late"] if systems else []
    writer.writerow(map(text_cell, ["student", *questions, "score", "max_score", *extra]))
    for student in students:
        scores = [*(q.score for q in student.questions), student.score, student.max_score]
        about = [
            student.name or "",
            *(student.ids.get(key, "") for key in systems),
            "late" * student.late,
        ]
        cells = [text_cell(student.student), *map(score_cell, scores), *map(text_cell, about)]
        writer.writerow(cells[: len(scores) + 1 + len(extra)])
    return stream.getvalue().encode()
