"""Opening a file that was written elsewhere, so that its answers keep their verdicts."""

from __future__ import annotations

import json
import textwrap
from typing import Any

from grader.assignment.loading import Assignment
from grader.classroom.answer_sheets import read_sheet
from grader.classroom.files import File
from grader.classroom.marking import namer_for
from grader.errors import fault, located
from grader.grading.question import AnyQuestion
from grader.grading.verdict import Verdict
from grader.limits import STUDENT
from grader.reading.source import Source
from grader.reading.yaml.dumping import dump
from grader.reading.yaml.tree import Tree, parse_tree
from grader.wording import quote
from grader.workbook.form_trees import FormTree, entry_in, form_tree

_NOTES_ON_READING = ("read-as", "lines-read")
_NOT_ALL_SHOWN = (
    "What is shown does not get the same verdict as the file. "
    "Until you change it, the file itself is what is checked and handed in."
)


def open_answers(assignment: Assignment, name: str, content: bytes) -> dict[str, Any]:
    """Return each answer with its question's id, and notes on what was left out."""
    file = File(name, ("answers.yaml",), name, content=content)
    sheet = read_sheet(file, namer_for(assignment), could_be_one_answer=False)
    if sheet is None:
        text = f"{name} has no answer under a question's id. Drop a single answer on its question."
        raise fault("no-answers", text)
    questions = {question.id: question for question in assignment.questions}
    notes = [
        f"There is no question {quote(key)}, so that was left out." for key in sheet.stray_keys
    ]
    notes += map(str, sheet.problems)
    answers = []
    for entry in sheet.entries:
        if entry.answer is None or entry.problems:
            notes += (f"{entry.question} cannot be read. {problem}" for problem in entry.problems)
            continue
        question = questions[entry.question]
        tree = form_tree(question, Source(name, STUDENT, entry=entry.answer))
        answers.append((question.id, {"tree": tree, "original": _as_yaml(entry.answer)}))
    return {"answers": answers, "notes": notes}


def open_file(question: AnyQuestion, name: str, content: bytes) -> dict[str, Any]:
    """Return the answer in a file, and notes on how it was read.

    What the form cannot show is kept as its text if the grader can read it, and is else refused.
    The answer is graded both from the file and from the form, to show that nothing was lost.
    """
    source = Source(name, STUDENT, content)
    tree = form_tree(question, source)
    if tree is None and question.spec.kind == "manual":
        text = f"The workbook holds only text. Hand in {name} beside answers.yaml, named"
        raise fault("wrong-type", f"{text} {question.id}.{source.ending}.")

    verdict = question.assess(source)
    with located(name):
        if tree is None:
            if verdict.status in ("invalid", "missing"):
                question.read(source)  # raises its faults
            return _opened(None, _kept_as_text(question, source, verdict), [])
        if verdict.status == "invalid":
            faults = (message.text for message in verdict.messages)
            return _opened(tree, None, ["It has something to mend.", *faults])
        as_json = json.dumps(tree, ensure_ascii=False)
        in_the_form = Source(name, STUDENT, entry=parse_tree(as_json, STUDENT))
        if not _agree(question.assess(in_the_form), verdict):
            return _opened(tree, _kept_as_text(question, source, verdict), [_NOT_ALL_SHOWN])
    how_read = [message.text for message in verdict.messages if message.code in _NOTES_ON_READING]
    return _opened(tree, None, how_read)


def _kept_as_text(question: AnyQuestion, source: Source, verdict: Verdict) -> str:
    """Refuses a file that would get another verdict as an entry of answers.yaml."""
    entry = entry_in(source)
    if not _agree(question.assess(Source(source.name, STUDENT, entry=entry)), verdict):
        raise fault(
            "wrong-type",
            "The workbook cannot hold this as it stands. Open a file that has only the answer, "
            "or hand this one in beside answers.yaml.",
        )
    return _as_yaml(entry)


def _agree(one: Verdict, other: Verdict) -> bool:
    """`identity` is left out, since a Turing machine's may depend on how it is written."""
    return (one.status, one.counterexample) == (other.status, other.counterexample)


def _opened(tree: FormTree, original: str | None, notes: list[str]) -> dict[str, Any]:
    return {"answer": {"tree": tree, "original": original}, "notes": notes}


def _as_yaml(entry: Tree) -> str:
    """Write a value so that it can stand, indented, below its key."""
    return textwrap.dedent(dump({"key": entry}).removeprefix("key:")).strip("\n").lstrip(" ")
