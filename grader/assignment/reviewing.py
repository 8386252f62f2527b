"""Checking that an assignment asks what its author meant."""

from __future__ import annotations

from dataclasses import replace

from grader.assignment.loading import Assignment
from grader.errors import Problem, collected
from grader.grading.context import Context
from grader.grading.known_mistakes import review_known_mistakes
from grader.grading.question import AnyQuestion
from grader.grading.review import Review
from grader.results.levels import allows
from grader.typesetting.proofreading import proofread


def review_assignment(assignment: Assignment) -> dict[str, Review]:
    """Return what was found in each question."""

    def placed(problem: Problem, owner: str) -> Problem:
        file = problem.file or str(assignment.path)
        return replace(problem, text=f"{owner}: {problem.text}", file=file)

    reviews = {}
    for question in assignment.questions:
        found = _review(question)
        errors = [placed(problem, question.id) for problem in found.errors]
        warnings = [
            placed(problem, owner)
            for owner, context in _contexts_up_to(question, assignment).items()
            for written in context.texts
            for problem in proofread(written, context.markup, context.macros)
        ]
        warnings += [placed(problem, question.id) for problem in found.warnings]
        reviews[question.id] = Review(errors, warnings, found.preview)
    return reviews


def _contexts_up_to(question: AnyQuestion, assignment: Assignment) -> dict[str, Context]:
    """The texts of the intro and of a stem are proofread with the first question below them."""
    contexts = {}
    if question is assignment.questions[0]:
        contexts["intro"] = assignment.context
    for stem in assignment.stems_of(question):
        if question is stem.questions[0]:
            contexts[stem.id] = stem.context
    return contexts | {question.id: question.context}


def _review(question: AnyQuestion) -> Review:
    """A review that itself runs out of steps is only a warning."""
    review = Review()
    if question.spec.sealed is not None:
        return review
    with collected(review.warnings, question.spec.line):
        review = question.review()
        review.warnings += question.context.warnings
        review_known_mistakes(review, question)
        _check_solution(review, question)
        if question.own_starter:
            question.own_starter.review(review, question.spec.starter.line)
    return review


def _check_solution(review: Review, question: AnyQuestion) -> None:
    if question.solution is None or question.is_marked_by_hand:
        return
    verdict = question.assess(question.solution)
    if verdict.status != "correct":
        said = [
            message.text
            for message in verdict.messages
            if allows("counterexample", message.level)
            and message.code not in ("run", "stuck", "split")
        ]
        text = f"The solution does not earn full marks: it is {verdict.status}. {' '.join(said)}"
        review.error("bad-solution", text, question.spec.solution.line)
