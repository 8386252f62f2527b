"""The page that a student reads. It is built only from what the feedback level allows."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from grader.assignment.loading import Assignment
from grader.classroom.marking import Marked
from grader.questions.base import Question
from grader.report.templating import render
from grader.results.exhibits import Exhibit, Figure, Highlight, Listing, Trace
from grader.results.judgement import Judgement, student_view
from grader.results.levels import allows
from grader.results.records import QuestionResult


@dataclass(frozen=True)
class Section:
    result: QuestionResult
    prompt: str
    rules: list[str]
    givens: list[Exhibit]
    answer: Figure | Listing | None
    highlight: Highlight | None
    traces: list[Trace]
    details: list[Exhibit]
    solution: list[Exhibit]


@lru_cache(maxsize=256)
def _shared(question: Question[Any]) -> tuple[str, list[str], list[Exhibit], list[Exhibit]]:
    """Return what every student is shown of a question."""
    solution = question.worked_solution() if allows(question.spec.feedback, "solution") else ()
    return question.prompt, question.rules(), list(question.givens()), list(solution)


def _section(question: Question[Any], result: QuestionResult, judgement: Judgement) -> Section:
    prompt, rules, givens, solution = _shared(question)
    own = judgement.visible_exhibits(question.spec.feedback)
    others = [item for item in own if not isinstance(item, Highlight | Trace)]
    return Section(
        result,
        prompt,
        rules,
        givens,
        answer=judgement.answer() if judgement.answer else None,
        highlight=next((item for item in own if isinstance(item, Highlight)), None),
        traces=[item for item in own if isinstance(item, Trace)],
        details=[item for item in others if item.level != "solution"],
        solution=[item for item in others if item.level == "solution"] + solution,
    )


def student_page(assignment: Assignment, marked: Marked, diagrams: bool = True) -> str:
    view = student_view(marked.result, assignment.levels)
    questions = {question.id: question for question in assignment.questions}
    sections = [
        _section(questions[result.id], result, marked.judgements[result.id])
        for result in view.questions
    ]
    return render(
        "student.html", title=assignment.title, student=view, sections=sections, diagrams=diagrams
    )
