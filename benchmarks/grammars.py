"""Grades right and wrong grammars and PDAs, and reports the verdicts and each answer's CPU time."""

from __future__ import annotations

import json
import subprocess
import sys
from collections import Counter
from pathlib import Path
from statistics import mean, median
from typing import Any

from benchmarks.grammar_answers import answers, grammar_text, pda_table, rules_of
from benchmarks.textbook_languages import LANGUAGES

Case = dict[str, Any]
THIS_TREE = Path(__file__).parent.parent
_SCRIPT = Path(__file__).with_name("grammar_timing.py")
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


def grammars(folder: Path, tree: Path) -> None:
    """Measure the grader that is in `tree`. `folder` is for temporary files."""
    listed, path = cases(), folder / "cases.json"
    path.write_text(json.dumps(listed), "utf-8")
    for title, mode in (("Grammars and PDAs", "master"), ("With a sealed handout", "sealed")):
        command = [sys.executable, _SCRIPT, tree, path, mode]
        lines = subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout.splitlines()
        print(f"\n{title}")
        show(list(zip(listed, map(json.loads, lines), strict=True)))
