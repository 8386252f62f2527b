"""A machine of any model that a question gives, or that it lists under `show`."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from typing import Annotated, Any

from pydantic import Field

from grader.errors import GraderError, located
from grader.grading.context import Context
from grader.grading.model import Conventions, Reading, TapeName
from grader.grading.settings import QuestionSpec
from grader.grading.shown import WAYS_TO_GIVE, Shown, ShownSpec
from grader.limits import TRUSTED
from grader.models.table import model_of, read_machine
from grader.reading.detect import read_document
from grader.reading.documents import Document, Expression
from grader.reading.machine_types import expect
from grader.reading.yaml.spec import Lowered
from grader.theory.words import Alphabet


class TapeSpec(QuestionSpec):
    """For a kind whose given may be a Turing machine."""

    tape: Annotated[TapeName, Lowered] = Field("two_way", description="A Turing machine's.")


class GivenMachineSpec(QuestionSpec):
    given: ShownSpec


def read_given(
    spec: ShownSpec, context: Context, machine_type: str | None = None, tape: TapeName = "two_way"
) -> Shown:
    """`machine_type`, such as "grammar", is the only type that the kind of question takes."""
    with located(line=spec.line):
        reading = _read_over(context.alphabet, spec, context, machine_type, tape)
    context.warnings.extend(note for note in reading.notes if not note.routine)
    title = "Given" if spec.title is None else context.prose(spec.title)
    return Shown(title, model_of(reading.machine), reading)


def read_shown(specs: Sequence[ShownSpec], context: Context) -> tuple[Shown, ...]:
    shown = []
    for spec in specs:
        with located(line=spec.line):
            reading = _read(spec, context)
        title = "" if spec.title is None else context.prose(spec.title)
        shown.append(Shown(title, model_of(reading.machine), reading))
    return tuple(shown)


def _read(spec: ShownSpec, context: Context) -> Reading[Any]:
    """What is shown may have symbols of its own, such as those of a machine to compare with."""
    if context.alphabet:
        with suppress(GraderError):
            return _read_over(context.alphabet, spec, context)
    return _read_over(None, spec, context)


def _read_over(
    alphabet: Alphabet | None,
    spec: ShownSpec,
    context: Context,
    machine_type: str | None = None,
    tape: TapeName = "two_way",
) -> Reading[Any]:
    [key] = spec.model_fields_set.intersection(WAYS_TO_GIVE)
    named_type = key if key in ("grammar", "pda") else machine_type
    source = context.source_of(spec.file, getattr(spec, key), named_type)
    with located(source.name or None):
        document: Document
        if spec.regex is not None:
            document = Expression(str(spec.regex), spec.regex.line)
        else:
            document = read_document(source, alphabet)
        if machine_type:
            expect(document, machine_type)
        conventions = Conventions(alphabet, context.plus, tape=tape)
        return read_machine(document, conventions, TRUSTED, named_type)
