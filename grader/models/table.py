"""The table of models. Each is imported only when it is first needed, to keep start-up quick."""

from __future__ import annotations

from functools import cache
from importlib import import_module
from itertools import chain
from typing import TYPE_CHECKING, Any, NamedTuple

from grader.errors import fault
from grader.grading.model import Conventions, Conversion, Model, Reading, impossible_with
from grader.limits import Limits
from grader.reading.documents import Document

if TYPE_CHECKING:
    from grader.grading.answer_forms import Editable

AnyModel = Model[Any, Any]


class _Row(NamedTuple):
    folder: str
    """Its `model.py` defines MODEL."""
    machine_types: tuple[str, ...]
    """The documents that it reads, as `reading/machine_types.py` names them."""
    conversions: tuple[str, ...] = ()
    """What it can make, as `grader convert --to` names it."""


_MODELS = (
    _Row(
        "regular",
        ("finite", "regex", "relation"),
        ("nfa", "epsilon-free", "dfa", "minimal", "regex"),
    ),
    _Row(
        "context_free.grammar", ("grammar",), ("grammar", "chomsky", "right-linear", "left-linear")
    ),
    _Row("context_free.pushdown", ("pda",), ("pda",)),
    _Row("transducer", ("mealy", "moore"), ("mealy", "moore", "minimal")),
    _Row("probabilistic", ("probabilistic",)),
    _Row("turing", ("turing",), ("turing",)),
)
CONVERSIONS = tuple(dict.fromkeys(name for row in _MODELS for name in row.conversions))


@cache
def _load(folder: str) -> AnyModel:
    model: AnyModel = import_module(f"grader.models.{folder}.model").MODEL
    return model


def model_of(machine: object) -> AnyModel:
    for row in _MODELS:
        if _load(row.folder).is_own(machine):
            return _load(row.folder)
    raise impossible_with(machine)


def model_comparing(left: object, right: object) -> AnyModel:
    """Return the model, of one machine or the other, that can compare the two."""
    if not (hasattr(left, "alphabet") and hasattr(right, "alphabet")):
        raise fault("bad-value", "Two machines are needed.")
    for one, other in ((left, right), (right, left)):
        model = model_of(one)
        if model.can_compare(other):
            return model
    raise fault(
        "wrong-type", "These machines are of kinds that cannot be compared with each other."
    )


def converted(reading: Reading[Any], to: str) -> Conversion | None:
    """Ask the machine's own model, and then those that make what `to` names."""
    own = model_of(reading.machine)
    if conversion := own.convert(reading, to):
        return conversion
    makers = (_load(row.folder) for row in _MODELS if to in row.conversions)
    for maker in makers:
        if conversion := maker.convert_from(reading.machine, to):
            given = own.draw("solution", "Given", reading)
            return conversion._replace(steps=chain([given], conversion.steps))
    return None


def read_machine(
    document: Document, given: Conventions, limits: Limits, machine_type: str | None = None
) -> Reading[Any]:
    """Read whichever machine a document holds. `machine_type` is for one that does not say."""
    from grader.reading.machine_types import type_of

    found = document.model or machine_type or type_of(document, given.alphabet)
    [row] = (row for row in _MODELS if found in row.machine_types)
    reading: Reading[Any] = _load(row.folder).read(document, found, given, limits)
    return reading


def editable(reading: Reading[Any]) -> Editable:
    """Return a machine with states as the workbook's editor holds it. Raises GraderError."""
    [row] = (row for row in _MODELS if _load(row.folder) is model_of(reading.machine))
    found: Editable = import_module(f"grader.models.{row.folder}.editing").editable(reading)
    return found
