"""The instructor's page."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, replace

from grader.assignment.loading import Assignment
from grader.classroom.discovery import Roll
from grader.classroom.overview import Group, Overview
from grader.classroom.similarity import Likeness
from grader.report.templating import render
from grader.results.exhibits import Figure, Listing
from grader.results.records import QuestionResult
from grader.typesetting.rich_text import RichText

MOST_GROUPS = 6
_PATTERNS = ("known-mistake", "misreading", "trivial", "description")
_EXPLAINING = (
    "choice",
    "wrongly-accepted",
    "wrongly-rejected",
    "wrong-output",
    "wrong-step",
    *_PATTERNS,
    "no-work",
)


@dataclass(frozen=True)
class Mistake:
    group: Group
    messages: list[str]
    answer: Figure | Listing | None


def impersonal(text: str) -> str:
    """Turn "Your DFA accepts" into "The DFA accepts". An instructor's Markdown stays as it is."""
    if isinstance(text, RichText):
        return text
    return re.sub(r"^Your\b", "The", text).replace("`, your ", "`, the ")


def explanation_of(answer: QuestionResult) -> list[str]:
    """Return what is said of a wrong answer that holds for all with the same mistake."""
    return [impersonal(message.text) for message in answer.messages if message.code in _EXPLAINING]


def _pattern_of(answer: QuestionResult) -> list[str]:
    """A small group has room for just one sentence, which says what its answers have in common."""
    return [impersonal(each.text) for each in answer.messages if each.code in _PATTERNS][:1]


def class_page(
    assignment: Assignment,
    roll: Roll,
    overview: Overview,
    likenesses: list[Likeness] | None,
    drawing_of: Callable[[str, str], Figure | Listing | None],
) -> str:
    """`drawing_of` takes a student and a question. It must know the first answer of each group."""

    def mistake(group: Group) -> Mistake:
        student = group.students[0].student
        drawing = drawing_of(student, group.example.id)
        if drawing:
            drawing = replace(drawing, title=f"The answer of {student}")
        return Mistake(group, explanation_of(group.example), drawing)

    return render(
        "class.html",
        title=assignment.title,
        roll=roll,
        overview=overview,
        likenesses=likenesses,
        pattern_of=_pattern_of,
        by_id={student.student: student for student in overview.students},
        prompts={question.id: question.prompt for question in assignment.questions},
        mistakes={
            q.id: [mistake(group) for group in q.groups[:MOST_GROUPS]] for q in overview.questions
        },
    )
