"""The CPU time that single answers take, with a row for each kind of question."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from statistics import median
from time import process_time
from typing import Any, NamedTuple

import grader
from benchmarks.inputs import ALPHABET
from grader.assignment.loading import Assignment

MOST_SECONDS = 1
_ROW = "{:<16}{:>8}{:>10}{:>10}  {:<8}{}"


class Asked(NamedTuple):
    """A question, as it stands in an assignment but for its `id`, and some answers' texts."""

    settings: dict[str, Any]
    answers: list[str]


class Timed(NamedTuple):
    kind: str
    status: str
    seconds: float


def load_question(settings: dict[str, Any], folder: Path) -> Assignment:
    """Return an assignment with just that question."""
    homework = {
        "alphabet": ALPHABET,
        "feedback": "solution",
        "questions": [{"id": "q1"} | settings],
    }
    path = folder / "homework.yaml"
    path.write_text(json.dumps(homework, ensure_ascii=False), "utf-8")
    return grader.load_assignment(path)


def timed(asked: Asked, folder: Path) -> Iterator[Timed]:
    """The first answer also pays for what the question works out once, and for any imports."""
    assignment, answer = load_question(asked.settings, folder), folder / "q1.txt"
    for text in asked.answers:
        answer.write_text(text, "utf-8")
        began = process_time()
        [result] = grader.grade(assignment, answer).questions
        yield Timed(asked.settings["kind"], result.status, process_time() - began)


def show_times(questions: Iterable[Asked], folder: Path) -> None:
    """Grade each answer by itself. `folder` is for temporary files."""
    by_kind: dict[str, list[Timed]] = {}
    for asked in questions:
        by_kind.setdefault(asked.settings["kind"], []).extend(timed(asked, folder))
    print(_ROW.format("Kind", "Answers", "Median", "Worst", "", "Statuses"))
    for kind, answers in by_kind.items():
        seconds = [answer.seconds for answer in answers]
        times = (f"{summary(seconds):.3f} s" for summary in (median, max))
        verdict = "MISSED" if max(seconds) >= MOST_SECONDS else ""
        statuses = Counter(answer.status for answer in answers).most_common()
        told = ", ".join(f"{count} {status}" for status, count in statuses)
        print(_ROW.format(kind, len(answers), *times, verdict, told), flush=True)
