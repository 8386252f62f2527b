"""From a machine to the tree that the editor saves: see scripts/drawing/drawing_tree.js."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from grader.errors import GraderError, fault
from grader.grading.answer_forms import Drawing, Editable, MachineShape
from grader.grading.model import Conventions, Reading
from grader.grading.question import AnyQuestion
from grader.limits import STUDENT
from grader.models.table import editable, read_machine
from grader.reading.detect import read_document
from grader.reading.documents import Sketch
from grader.reading.machine_types import expect
from grader.reading.source import Source
from grader.theory.words import Alphabet


def drawing_tree(form: Drawing, question: AnyQuestion, source: Source) -> dict[str, Any]:
    """Raises GraderError if the source holds no machine that this form can show."""
    shape = form.machine
    sketch = sketch_in(replace(source, model=shape.type), question.alphabet)
    expect(sketch, shape.type)
    defaults = {field.key: field.when_empty for field in shape.settings}
    bottom = defaults.get("bottom") or None
    given = Conventions(question.alphabet, question.spec.plus, shape.accept_by, bottom)
    try:
        reading = read_unfinished(sketch, given, shape.type)
    except GraderError:
        if _can_be_shown_as_written(sketch, shape):
            labels = [{"on": edge.label or ""} for edge in sketch.edges]
            return _tree(shape, Editable(sketch, labels, {}))
        # Its only fault may be a symbol that is not in the question's alphabet.
        reading = read_unfinished(sketch, replace(given, alphabet=None), shape.type)
    found = as_drawn(reading, sketch)
    if form.begins_as_table:  # in JFLAP, the set that a state stands for is in its label
        captions = {state.name: state.caption for state in sketch.states}
        for state in found.sketch.states:
            state.name = captions.get(state.name) or state.name
    return _tree(shape, found)


def sketch_in(source: Source, alphabet: Alphabet) -> Sketch:
    document = read_document(source, alphabet)
    if not isinstance(document, Sketch):
        raise fault("wrong-type", "This is no machine with states.")
    return document


def read_unfinished(sketch: Sketch, given: Conventions, machine_type: str) -> Reading[Any]:
    """A machine needs a start. If none is marked, the first state is, until `as_drawn`."""
    if sketch.states and not sketch.starts:
        first, *others = sketch.states
        sketch = replace(sketch, states=[replace(first, start=True), *others])
    return read_machine(sketch, given, STUDENT, machine_type)


def as_drawn(reading: Reading[Any], drawn: Sketch) -> Editable:
    """Return the machine with its states where they were drawn, and no start if none was marked."""
    found = editable(reading)
    positions = dict(zip(drawn.names(), (state.position for state in drawn.states)))
    has_start = bool(drawn.starts)
    for state in found.sketch.states:
        state.position = positions.get(state.name)
        if not has_start:
            state.start = False
    return found


def _can_be_shown_as_written(sketch: Sketch, shape: MachineShape) -> bool:
    """A label that cannot be read is shown whole, if the editor has just one field for it."""
    is_whole = bool(sketch.states) and not sketch.problems
    return is_whole and len(shape.move_fields) == 1 and not shape.state_fields


def _tree(shape: MachineShape, machine: Editable) -> dict[str, Any]:
    sketch = machine.sketch
    names = sketch.names()
    marked = {"start": sketch.starts, "accept": sketch.accepting, "reject": sketch.rejecting}
    tree: dict[str, Any] = {"type": shape.type, "states": names}
    for mark in ("start", *shape.marks):
        tree[mark] = [names[number] for number in sorted(marked[mark])]
    for field in shape.state_fields:
        tree[field.key] = {name: state.output or "ε" for name, state in zip(names, sketch.states)}
    tree |= _filled_in(machine.settings)
    tree["transitions"] = [
        {"from": names[edge.source], "to": names[edge.target], **_filled_in(label)}
        for edge, label in zip(sketch.edges, machine.labels)
    ]
    places = zip(names, (state.position for state in sketch.states))
    tree["positions"] = {name: place for name, place in places if place}
    return tree


def _filled_in(fields: dict[str, str]) -> dict[str, str]:
    return {key: text for key, text in fields.items() if text}
