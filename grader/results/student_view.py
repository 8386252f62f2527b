"""The part of a result that a student may see."""

from __future__ import annotations

from grader.results.levels import Level, allows
from grader.results.records import QuestionResult, StudentResult

_QUESTION_FIELDS: dict[str, Level] = {
    "id": "verdict",
    "status": "verdict",
    "score": "verdict",
    "max_score": "verdict",
    "bonus": "verdict",
    "exact": "verdict",
    "file": "verdict",
    "rubric": "verdict",
    "comments": "verdict",
    "wrongly_accepted": "counterexample",
    "wrongly_rejected": "counterexample",
    "counterexample": "counterexample",
    "pair": "counterexample",
    "description": "hint",
    "repair": "solution",
}
_STUDENT_FIELDS = (
    "student",
    "score",
    "max_score",
    "name",
    "late",
    "unmatched",
    "comments",
    "messages",
)


def student_view(result: StudentResult, levels: dict[str, Level]) -> StudentResult:
    """Copy out only what each question's level allows. A field not listed here is never shown."""
    questions = []
    for question in result.questions:
        level = levels[question.id]
        fields = {
            name: getattr(question, name)
            for name, needed in _QUESTION_FIELDS.items()
            if allows(level, needed)
        }
        messages = tuple(message for message in question.messages if allows(level, message.level))
        questions.append(QuestionResult(**fields, messages=messages))
    fields = {name: getattr(result, name) for name in _STUDENT_FIELDS}
    return StudentResult(**fields, questions=tuple(questions))
