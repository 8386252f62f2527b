"""What runs inside Gradescope's container, given the folder that it calls /autograder."""

from __future__ import annotations

import json
import sys
from pathlib import Path
from typing import Any

from grader.assignment.loading import Assignment, load_assignment
from grader.classroom.batch import Options, grade_class
from grader.classroom.files import list_folder
from grader.classroom.marking import total_so_far
from grader.classroom.submission import Submission
from grader.grading.question import AnyQuestion
from grader.report.folder import write_file
from grader.report.terminal import feedback_lines, one_line, outcome_words, remarks
from grader.results.records import QuestionResult
from grader.results.student_view import student_view
from grader.wording import shown_points

_LONGEST_OUTPUT = 80_000


def _asked(question: AnyQuestion, assignment: Assignment) -> str:
    """Return a question's prompt, below what is said for all the parts."""
    prompts = [stem.prompt for stem in assignment.stems_of(question)] + [question.prompt]
    return "\n".join(prompt for prompt in prompts if prompt)


def _test(number: int, result: QuestionResult, asked: str, visibility: str) -> dict[str, Any]:
    lines = [asked, "", f"{outcome_words(result)}.", *feedback_lines(result)]
    if result.bonus:
        lines.append(f"Bonus points on offer: {shown_points(result.max_score)}.")
    test: dict[str, Any] = {
        "name": result.id + remarks(result),
        "number": str(number),
        "max_score": 0 if result.bonus else result.max_score,
        "output": "\n".join(lines)[:_LONGEST_OUTPUT],
        "output_format": "text",
        "visibility": visibility,
    }
    if not result.is_excused:  # Gradescope knows no status but these two
        test["status"] = "passed" if result.status == "correct" else "failed"
    if result.awaits_a_person:
        test["tags"] = ["manual"]
    elif result.score is None:
        test["name"] += " (not graded: needs a person)"
        test["tags"] = ["undecided"]
    else:
        test["score"] = result.score
    return test


def autograde(root: Path) -> None:
    assignment = load_assignment(root / "source" / "assignment.yaml")
    visibility = (root / "source" / "visibility").read_text("utf-8").strip()
    submission = Submission("submission", tuple(list_folder(root / "submission")[0]))
    [graded] = grade_class(assignment, [submission], 1, Options())
    view = student_view(graded.result.load(), assignment.levels)
    notes = [f"Matched no question: {one_line(name)}" for name in view.unmatched]
    results: dict[str, Any] = {
        "output_format": "text",
        "output": "\n".join(notes),
        "visibility": visibility,
        "tests": [
            _test(number, result, _asked(question, assignment), visibility)
            for number, (result, question) in enumerate(
                zip(view.questions, assignment.questions), 1
            )
        ],
    }
    if view.score is None:  # Gradescope adds up the tests only if each of them has a score
        results["score"] = total_so_far(view.questions)
        results["output"] = "\n".join(
            ["An answer needs a person, so this score is not final.", *notes]
        )
    write_file(root / "results" / "results.json", json.dumps(results, allow_nan=False).encode())


if __name__ == "__main__":
    autograde(Path(sys.argv[1]))
