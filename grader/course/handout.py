"""Writing the folder that students get."""

from __future__ import annotations

import textwrap
from pathlib import Path

from grader.assignment.copies import HEADER, handout
from grader.assignment.loading import Assignment
from grader.classroom.device_names import savable
from grader.errors import GraderError, Problem
from grader.grading.question import AnyQuestion
from grader.reading.comments import is_untouched
from grader.report.folder import staged
from grader.report.problem_sheet import problem_sheet


def starter(question: AnyQuestion) -> tuple[str, str]:
    """Return the file's name and text."""
    ending, advice, form = question.starter()
    above = map(question.context.prose, question.context.prompts_above)
    told = "\n".join([*above, " ".join([question.prompt, *question.rules()])])
    told = f"{question.id}: {told}".replace("`", "")
    # Markdown's lines are those of its lists and formulas. A plain prompt's are where it was cut.
    paragraphs = told.split("\n") if question.spec.markup == "markdown" else [told]
    lines = [line for paragraph in paragraphs for line in textwrap.wrap(paragraph, 86)]
    lines.append(f"Alphabet: {' '.join(question.alphabet)}")
    sign = "##" if "#" in "".join(question.alphabet) else "#"  # see `content_lines`
    comments = "".join(f"{sign} {line}\n" for line in [*lines, *advice.split("\n")])
    return f"{savable(question.id)}.{ending}", f"{comments}\n{form}"


def _is_old_starter(path: Path) -> bool:
    text = path.read_text("utf-8", "replace")
    question = path.stem.removeprefix("_")  # see `savable`
    ours = text.lstrip("#").startswith(f" {question}: ") and "# Alphabet: " in text
    alphabet = ("#",) if text.startswith("##") else ()  # as `starter` chooses its comment sign
    return ours and is_untouched(text, alphabet)


def _holds_work(path: Path, question: AnyQuestion) -> bool:
    if not path.is_file():
        return False
    return not is_untouched(path.read_text("utf-8", "replace"), question.alphabet)


def write_handout(assignment: Assignment, root: Path, sealed: bool) -> list[str]:
    """Return the names of the files that were left alone, as they hold someone's work."""
    own = root / "assignment.yaml"
    if own.exists() and not own.read_bytes().startswith(HEADER[:30].encode()):
        text = "This file is not a handout, so it is not overwritten. Choose another folder."
        raise GraderError(Problem("in-the-way", text, file=str(own)))
    kept = []
    starter_names = {question.id: starter(question)[0] for question in assignment.questions}
    with staged(root) as files:
        files.write(own.name, handout(assignment, sealed).encode())
        files.write("problems.html", problem_sheet(assignment, starter_names).encode())
        for question in assignment.questions:
            name, text = starter(question)
            # `aux.txt` answers the question `aux` just as its starter `_aux.txt` does.
            names = dict.fromkeys([name, name.removeprefix("_")])
            kept += [one for one in names if _holds_work(root / one, question)]
            if name not in kept:
                files.write(name, text.encode())
        for path in (*root.glob("*.yaml"), *root.glob("*.txt")):
            if path.name not in files.names and path.is_file() and _is_old_starter(path):
                files.remove(path.name)
    return kept
