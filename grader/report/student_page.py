"""The page that a student reads. It is built only from what the feedback level allows."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from grader.assignment.loading import Assignment
from grader.assignment.stems import Stem
from grader.classroom.marking import Marked
from grader.grading.question import AnyQuestion
from grader.grading.verdict import Verdict
from grader.report.cut_short import as_far_as_possible
from grader.report.templating import render
from grader.results.exhibits import Exhibit, Figure, Highlight, Listing, TapeRun, Trace
from grader.results.levels import allows
from grader.results.records import Message, QuestionResult
from grader.results.student_view import student_view

_SHOWN_APART = ("run", "credit", "override", "rubric")


class Preamble(NamedTuple):
    """What is said and shown above the parts of a question."""

    id: str
    prompt: str
    figures: list[Exhibit]


@dataclass(frozen=True)
class Section:
    preambles: Sequence[Preamble]
    """Those that have not been shown above an earlier part."""
    is_part: bool
    result: QuestionResult
    prompt: str
    rules: list[str]
    givens: list[Exhibit]
    answer: Figure | Listing | None
    highlight: Highlight | None
    traces: list[Trace | TapeRun]
    details: list[Exhibit]
    solution: list[Exhibit]

    @property
    def feedback(self) -> list[Message]:
        """The messages that have no place of their own on the card."""
        return [message for message in self.result.messages if message.code not in _SHOWN_APART]

    def messages_with(self, code: str) -> list[Message]:
        return [message for message in self.result.messages if message.code == code]

    @property
    def has_tape(self) -> bool:
        shown = (*self.givens, *self.traces, *self.details, *self.solution)
        return any(isinstance(item, TapeRun) for item in shown)


@lru_cache(maxsize=256)
def _shared(question: AnyQuestion) -> tuple[str, list[str], list[Exhibit], list[Exhibit]]:
    """Return what every student is shown of a question."""
    solution = []
    if allows(question.spec.feedback, "solution"):
        solution = as_far_as_possible(question.worked_solution)
    return question.prompt, question.rules(), as_far_as_possible(question.figures), solution


@lru_cache(maxsize=256)
def _preamble(stem: Stem) -> Preamble:
    return Preamble(stem.id, stem.prompt, as_far_as_possible(stem.figures))


def section_of(
    question: AnyQuestion,
    result: QuestionResult,
    verdict: Verdict,
    preambles: Sequence[Preamble] = (),
    is_part: bool = False,
) -> Section:
    """Sort the exhibits that the level allows. `result` must come from `student_view`."""
    prompt, rules, givens, solution = _shared(question)
    own = [item for item in verdict.exhibits if allows(question.spec.feedback, item.level)]
    traces = [item for item in own if isinstance(item, Trace | TapeRun)]
    others = [item for item in own if not isinstance(item, Highlight | Trace | TapeRun)]
    return Section(
        preambles,
        is_part,
        result,
        prompt,
        rules,
        givens,
        answer=verdict.drawing,
        highlight=next((item for item in own if isinstance(item, Highlight)), None),
        traces=traces,
        details=[item for item in others if item.level != "solution"],
        solution=[item for item in others if item.level == "solution"] + solution,
    )


def student_page(assignment: Assignment, marked: Marked, diagrams: bool = True) -> str:
    view = student_view(marked.result, assignment.levels)
    questions = {question.id: question for question in assignment.questions}
    sections = []
    introduced: list[Stem] = []
    for result in view.questions:
        question, verdict = questions[result.id], marked.verdicts[result.id]
        stems = assignment.stems_of(question)
        preambles = [_preamble(stem) for stem in stems if stem not in introduced]
        introduced += stems
        sections.append(section_of(question, result, verdict, preambles, is_part=bool(stems)))
    return render(
        "student.html",
        title=assignment.title,
        intro=assignment.intro,
        student=view,
        sections=sections,
        diagrams=diagrams,
    )
