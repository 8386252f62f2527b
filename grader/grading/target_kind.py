"""What every kind with a target gets, whatever its model: `mistakes`."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from grader.errors import Problem, collected, raise_all
from grader.grading.context import Context
from grader.grading.known_mistakes import KnownMistake
from grader.grading.question import AnyQuestion, Kind
from grader.grading.target_settings import TargetSpec

Compile = Callable[[Any, Context], AnyQuestion]


def target_kind(
    spec: type[TargetSpec[Any]], public_keys: tuple[str, ...], compile_plain: Compile
) -> Kind:
    """`compile_plain` makes a question with one target, and need not look at `mistakes`."""
    return Kind(spec, public_keys, partial(_compile, compile_plain))


def _compile(compile_plain: Compile, spec: TargetSpec[Any], context: Context) -> AnyQuestion:
    """Raises the faults in the target and in the mistakes together."""
    problems: list[Problem] = []
    question = None
    with collected(problems):
        question = compile_plain(spec, context)
    mistakes = []
    for written in spec.mistakes:
        with collected(problems):
            settings = question.settings_for_mistake(written.target) if question else {}
            mistaken = compile_plain(_variant(spec, target=written.target, **settings), context)
            message = context.prose(written.message)
            mistakes.append(KnownMistake(mistaken, message, written.credit, written.line))
    raise_all(problems)
    assert question, "a fault in it was raised above"
    question.known_mistakes = mistakes
    return question


def _variant(spec: TargetSpec[Any], **changes: object) -> TargetSpec[Any]:
    """Return the settings for another target, without what belongs to the question as a whole."""
    return spec.model_copy(update={"mistakes": [], "solution": None, **changes})
