"""What a press of "Check" does: `grader check -q ID answers.yaml`, with no files."""

from __future__ import annotations

import re
from contextlib import suppress
from typing import Any

from grader.assignment.loading import Assignment
from grader.classroom.files import File
from grader.classroom.marking import Marker
from grader.classroom.submission import Submission
from grader.errors import GraderError
from grader.grading.question import AnyQuestion
from grader.limits import STUDENT
from grader.reading.yaml.tree import Table, Text, parse_tree
from grader.report.student_page import Section, section_of
from grader.report.templating import SIGNS, render
from grader.results.exhibits import Figure, Listing
from grader.results.records import status_text
from grader.results.student_view import student_view
from grader.workbook.playbacks import playback
from grader.workbook.pointing import marked_states, marked_text
from grader.workbook.retelling import FILE_NAME, retold
from grader.workbook.typed_text import TypedText

# `q1: {"type": "dfa"`, which is how answers_file.js begins what was drawn in the page.
_DRAWN_IN_THE_PAGE = re.compile(r'^\S.*: \{\s*"type": ', re.MULTILINE)


def check(assignment: Assignment, question: AnyQuestion, answers_yaml: str) -> dict[str, Any]:
    """Return a `Check` of scripts/checker/messages.js. The text holds this one answer at most."""
    marked = Marker(assignment, [question.id]).mark(_submission(answers_yaml))
    [result] = student_view(marked.result, assignment.levels).questions
    section = section_of(question, result, marked.verdicts[question.id])
    typed = _typed_text(answers_yaml)

    status = status_text(result.status, result.score)
    headline = "No answer yet" if result.status == "missing" else status
    html = render(
        "workbook/feedback.html",
        section=section,
        sign=SIGNS[status],
        headline=headline,
        own_answer=_own_answer(section, answers_yaml),
        told=retold(result, typed),
    )
    return {
        "status": result.status,
        "statusText": headline,
        "sign": SIGNS[status],
        "html": html,
        "markedStates": marked_states(section),
        "markedText": marked_text(question, section, typed) if typed else [],
        "playbacks": _playbacks(question, section),
        "result": result.model_dump(mode="json"),
    }


def _submission(answers_yaml: str) -> Submission:
    """A file of nothing but comments is left out, or it would count as work for a person."""
    lines = answers_yaml.split("\n")
    if all(not line.strip() or line.startswith("#") for line in lines):
        return Submission("", ())
    file = File(FILE_NAME, (FILE_NAME,), FILE_NAME, content=answers_yaml.encode("utf-8", "replace"))
    return Submission("", (file,))


def _typed_text(answers_yaml: str) -> TypedText | None:
    """Return the answer if all of it stands in one text box."""
    with suppress(GraderError):
        answers = parse_tree(answers_yaml, STUDENT)
        if isinstance(answers, Table) and len(answers) == 1:
            [answer] = answers.values()
            if isinstance(answer, Text):
                return TypedText(answer)
    return None


def _own_answer(section: Section, answers_yaml: str) -> Figure | Listing | None:
    """The page shows this only where its form cannot. A drawing of its own needs no layout."""
    return None if _DRAWN_IN_THE_PAGE.search(answers_yaml) else section.answer


def _playbacks(question: AnyQuestion, section: Section) -> list[dict[str, Any]]:
    """Return one for each run in the feedback, or none if the answer has no states."""
    if not isinstance(section.answer, Figure):
        return []
    return [playback(run, section.answer, question.alphabet) for run in section.traces]
