"""Writing the folder that students get."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from grader.assignment.copies import HEADER, handout
from grader.assignment.loading import Assignment, load_assignment
from grader.course.starter_files import is_blank_form, is_starter_of, starter_file
from grader.errors import GraderError, Problem
from grader.grading.question import AnyQuestion
from grader.report.folder import staged
from grader.report.problem_sheet import problem_sheet
from grader.workbook.runtime.packing import Checker
from grader.workbook.workbook_page import workbook_page


def _old_starters(old_handout: Path) -> set[str]:
    """Return the names of the files that were published last time, and hold no work since."""
    questions: Sequence[AnyQuestion] = ()
    if old_handout.exists():
        with suppress(GraderError):
            questions = load_assignment(old_handout).questions
    root, names = old_handout.parent, set()
    for question in questions:
        path = root / starter_file(question).name
        if path.is_file() and is_starter_of(path, question):
            names.add(path.name)
    for path in (*root.glob("*.yaml"), *root.glob("*.txt")):
        if path.is_file() and is_blank_form(path):
            names.add(path.name)
    return names


def _holds_work(path: Path, question: AnyQuestion) -> bool:
    return path.is_file() and not is_starter_of(path, question)


def write_handout(
    assignment: Assignment, root: Path, sealed: bool, checker: Checker | None
) -> list[str]:
    """Return the names of the files that were left alone, as they hold someone's work."""
    own = root / "assignment.yaml"
    if own.exists() and not own.read_bytes().startswith(HEADER[:30].encode()):
        text = "This file is not a handout, so it is not overwritten. Choose another folder."
        raise GraderError(Problem("in-the-way", text, file=str(own)))
    kept = []
    old_starters = _old_starters(own)
    starter_names = {question.id: starter_file(question).name for question in assignment.questions}
    with staged(root) as files:
        text = handout(assignment, sealed)
        files.write(own.name, text.encode())
        files.write("workbook.html", workbook_page(text, checker).encode())
        files.write("problems.html", problem_sheet(assignment, starter_names).encode())
        for question in assignment.questions:
            name, content = starter_file(question)
            # `aux.txt` answers the question `aux` just as its starter `_aux.txt` does.
            for one in dict.fromkeys([name, name.removeprefix("_")]):
                if one not in old_starters and _holds_work(root / one, question):
                    kept.append(one)
            if name not in kept:
                files.write(name, content)
        for name in sorted(old_starters - files.names.keys()):
            files.remove(name)
    return kept
