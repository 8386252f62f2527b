"""Grades right and wrong grammars and PDAs, and reports the verdicts and each answer's CPU time."""

from __future__ import annotations

import json
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from statistics import mean, median
from time import process_time
from typing import Any

import grader
from benchmarks.grammar_answers import answers, grammar_text, pda_table, rules_of
from benchmarks.textbook_languages import LANGUAGES

Case = dict[str, Any]
_ROW = "{:<12}{:>8}{:>10}{:>10}{:>10}  {}"


def cases(seed: int = 0) -> list[Case]:
    """Return every answer, each with one of its language's targets in turn."""
    found = []
    for language in LANGUAGES:
        targets: list[Any] = [*language.targets]
        targets.append({"grammar": grammar_text(rules_of(language.grammars[0]))})
        targets += [{"pda": pda_table(moves)} for moves in language.pdas[:1]]
        for number, answer in enumerate(answers(language, seed)):
            asked = {"alphabet": list(language.alphabet), "target": targets[number % len(targets)]}
            found.append({"name": language.name, **asked, **answer._asdict()})
    return found


def show(graded: list[tuple[Case, Case]]) -> None:
    """Print a row for each sort of answer, given the cases with their results."""
    print(_ROW.format("Answers", "Number", "Median", "Mean", "Worst", "Statuses"))
    for truth, is_right in (("right", True), ("wrong", False)):
        for kind in ("cfg", "pda"):
            results = [
                result
                for case, result in graded
                if case["kind"] == kind and case["is_right"] == is_right
            ]
            seconds = [result["seconds"] for result in results]
            times = (f"{summary(seconds):.3f} s" for summary in (median, mean, max))
            statuses = dict(Counter(result["status"] for result in results))
            print(_ROW.format(f"{truth} {kind}", len(results), *times, statuses), flush=True)


def _published(homework: Path) -> Path:
    """Return the assignment of a new sealed handout."""
    handout = Path(tempfile.mkdtemp(dir=homework.parent))
    command = [sys.executable, "-m", "grader", "publish", str(homework), "-o", str(handout)]
    subprocess.run(command, check=True, capture_output=True)
    return handout / "assignment.yaml"


def _results(listed: list[Case], folder: Path, is_sealed: bool) -> Iterator[Case]:
    """The first answer to a question also pays for what the question works out once."""
    homework, answer = folder / "homework.yaml", folder / "q1.txt"
    assignments = {}
    for case in listed:
        question = {"id": "q1", "kind": case["kind"], "target": case["target"]}
        text = json.dumps({"alphabet": case["alphabet"], "questions": [question]})
        if text not in assignments:
            homework.write_text(text, "utf-8")
            path = _published(homework) if is_sealed else homework
            assignments[text] = grader.load_assignment(path)
        answer.write_text(case["text"], "utf-8")
        began = process_time()
        [result] = grader.grade(assignments[text], answer).questions
        yield {"status": result.status, "seconds": process_time() - began}


def grammars(folder: Path) -> None:
    """`folder` is for temporary files."""
    listed = cases()
    for title, is_sealed in (("Grammars and PDAs", False), ("With a sealed handout", True)):
        print(f"\n{title}")
        show(list(zip(listed, _results(listed, folder, is_sealed), strict=True)))
