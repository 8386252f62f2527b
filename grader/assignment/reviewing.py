"""Checking that an assignment asks what its author meant."""

from __future__ import annotations

from dataclasses import replace

from grader.assignment.loading import Assignment
from grader.errors import Problem, collected
from grader.questions.base import Review


def review_assignment(assignment: Assignment) -> dict[str, Review]:
    """Return what was found in each question."""
    reviews = {}
    for question in assignment.questions:
        whole = reviews[question.id] = Review()
        with collected(whole.warnings, question.spec.line):
            for part in question.full_review():
                whole.errors += part.errors
                whole.warnings += part.warnings
                whole.preview += part.preview
        for problems in (whole.errors, whole.warnings):
            problems[:] = (_placed(p, question.id, str(assignment.path)) for p in problems)
    return reviews


def _placed(problem: Problem, question: str, file: str) -> Problem:
    return replace(problem, text=f"{question}: {problem.text}", file=problem.file or file)
