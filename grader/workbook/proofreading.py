"""Finding the faults in a text as it is typed. It is only read, and never judged."""

from __future__ import annotations

import re
from typing import NamedTuple

from grader.errors import BudgetError, GraderError, Problem
from grader.grading.question import AnyQuestion
from grader.limits import STUDENT
from grader.reading.source import Source
from grader.reading.yaml.tree import text_at
from grader.results.exhibits import Span
from grader.workbook.retelling import plainly
from grader.workbook.typed_text import TypedText

_QUOTED = re.compile(r"`([^`]+)`")


class Slip(NamedTuple):
    start: int
    end: int
    text: str


def proofread(question: AnyQuestion, syntax: str, text: str) -> list[Slip]:
    if syntax not in ("regex", "grammar", "derivation") or not text.strip():
        return []
    typed = TypedText(text_at(text, 1))
    try:
        question.read(Source("", STUDENT, entry=typed.text))
    except BudgetError:
        return []
    except GraderError as error:
        return [Slip(*_place(one, typed), plainly(one.code, one.text)) for one in error.problems]
    return []


def _place(problem: Problem, typed: TypedText) -> Span:
    """Return the problem's character, or else the piece that it quotes, or else its line."""
    if problem.column and problem.excerpt:
        span = typed.span_for(problem.excerpt, (problem.column - 1, problem.column))
        if span:
            return span
    start, end = typed.span_of_line(problem.line)
    for piece in _QUOTED.findall(problem.text):
        found = typed.text.find(piece, start, end)
        if found >= 0:
            return found, found + len(piece)
    return start, end
