"""What every kind with a target gets, whatever its model: `one_of` and `mistakes`.

Both are made of the kind's own plain questions, one for each target that is written.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from grader.errors import Problem, collected, raise_all
from grader.grading.context import Context
from grader.grading.known_mistakes import KnownMistake
from grader.grading.question import AnyQuestion, Kind
from grader.grading.target_settings import OneOf, TargetSpec, choices_in
from grader.reading.yaml.spec import child
from grader.reading.yaml.tree import Items

Compile = Callable[[Any, Context], AnyQuestion]
"""Makes a question with one target, and need not look at `mistakes`."""


def target_kind(
    spec: type[TargetSpec[Any]], public_keys: tuple[str, ...], compile_plain: Compile
) -> Kind:
    return Kind(spec, public_keys, partial(_compile, compile_plain))


def _compile(compile_plain: Compile, spec: TargetSpec[Any], context: Context) -> AnyQuestion:
    """Raises the faults in all the targets together."""
    problems: list[Problem] = []
    choice_specs = _specs_of_choices(spec)
    plain_questions = []
    for plain_spec in choice_specs or [spec]:
        with collected(problems):
            plain_questions.append(compile_plain(plain_spec, context))

    mistakes = []
    for written in spec.mistakes:
        for target in choices_in(written.target):
            with collected(problems):
                settings = {}
                if plain_questions:
                    settings = plain_questions[0].settings_for_mistake(target)
                mistaken = compile_plain(_variant(spec, target=target, **settings), context)
                message = context.prose(written.message)
                mistakes.append(KnownMistake(mistaken, message, written.credit, written.line))
    raise_all(problems)

    question = plain_questions[0]
    if choice_specs:
        from grader.grading.one_of import OneOfQuestion

        question = OneOfQuestion(spec, plain_questions)
    for asked in (question, *plain_questions):
        asked.known_mistakes = mistakes
    return question


def _specs_of_choices(spec: TargetSpec[Any]) -> list[TargetSpec[Any]]:
    """Return nothing if the question offers no choice. A handout has a seal for each."""
    if isinstance(spec.target, OneOf):
        return [_variant(spec, target=target) for target in spec.target.one_of]
    seals = child(spec.sealed, "one_of") if spec.sealed else None
    if spec.target is None and isinstance(seals, Items):
        return [_variant(spec, sealed=seal) for seal in seals]
    return []


def _variant(spec: TargetSpec[Any], **changes: object) -> TargetSpec[Any]:
    """Return the settings for another target, without what belongs to the question as a whole."""
    return spec.model_copy(update={"mistakes": [], "solution": None, **changes})
