"""The scores after the overrides, and what the student is told of them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from grader.classroom.marking import rounded, total
from grader.classroom.overrides.meaning import Effect, Override
from grader.classroom.overrides.precedence import Overrides
from grader.results.records import Message, QuestionResult, RubricMark, StudentResult
from grader.typesetting.rich_text import preceded
from grader.wording import shown_points


class _Outcome(NamedTuple):
    score: float | None
    messages: tuple[Message, ...]
    comments: tuple[str, ...]


def apply_overrides(result: StudentResult, overrides: Overrides) -> StudentResult:
    """Change the questions' scores first, and then the total."""
    if not overrides.standing:
        return result
    questions = tuple(
        _changed(answer, overrides.for_answer(result, answer)) for answer in result.questions
    )
    outcome = _outcome(total(questions), overrides.for_total(result))
    return result.model_copy(update={"questions": questions, **outcome._asdict()})


def _changed(answer: QuestionResult, overrides: Sequence[Override]) -> QuestionResult:
    if not overrides:
        return answer
    score, told, comments = _outcome(answer.score, overrides)
    checklists = [override.checklist for override in overrides if override.checklist]
    rubric = checklists[-1] if checklists else ()
    others = answer.messages
    if score is not None:  # it awaits a person no more
        others = tuple(message for message in others if message.code != "manual")
    messages = (*reversed(told), *map(_rubric_message, rubric), *others)
    return answer.model_copy(
        update={"score": score, "rubric": rubric, "comments": comments, "messages": messages}
    )


def _rubric_message(mark: RubricMark) -> Message:
    return Message(code="rubric", text=mark.as_line(), level="verdict")


def _outcome(score: float | None, overrides: Sequence[Override]) -> _Outcome:
    messages = []
    last_given = None
    for override in overrides:
        effect = override.effect
        if override.sets_score and effect.score == last_given:  # a second marker agrees
            if not override.comment:
                continue
            effect = Effect()
        else:
            last_given = effect.score
        text = _explanation(effect, score)
        if override.comment:
            text = preceded(f"{text} ", override.comment)
        messages.append(Message(code="override", text=text, level="verdict"))
        score = _new_score(effect, score)
    comments = tuple(str(override.comment) for override in overrides if override.comment)
    return _Outcome(score, tuple(messages), comments)


def _new_score(effect: Effect, old: float | None) -> float | None:
    """A score that is undecided stays so after a deduction, or after extra points."""
    if effect.score is not None:
        return rounded(effect.score)
    if old is None:
        return None
    return rounded(max(0.0, old - (effect.deduction or 0)) + (effect.extra or 0))


def _explanation(effect: Effect, old: float | None) -> str:
    reason = " for late work" if effect.late else ""
    if effect.score is not None:
        before = "" if old is None else f", from {shown_points(old)}"
        new = shown_points(rounded(effect.score))
        return f"The instructor set the score to {new}{reason}{before}."
    if effect.deduction is not None:
        return f"The instructor took off {shown_points(float(effect.deduction))}{reason}."
    if effect.extra is not None:
        return f"The instructor added {shown_points(float(effect.extra))} as extra credit."
    if effect.late is not None:
        return f"The instructor counts this work as {'late' if effect.late else 'on time'}."
    return "From the instructor:"
