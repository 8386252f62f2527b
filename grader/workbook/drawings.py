"""Between a machine and the tree that the editor saves: see scripts/drawing/drawing_tree.js."""

from __future__ import annotations

import json
from dataclasses import replace
from typing import Any

from grader.errors import GraderError, fault
from grader.grading.answer_forms import Drawing, Editable, MachineShape
from grader.grading.model import Conventions
from grader.grading.question import AnyQuestion
from grader.limits import STUDENT
from grader.models.table import editable, read_machine
from grader.reading.detect import read_document
from grader.reading.documents import Sketch
from grader.reading.files.writers import WRITERS
from grader.reading.machine_types import TYPE_NAMED, expect
from grader.reading.source import Source
from grader.reading.yaml.tree import parse_tree
from grader.theory.words import Alphabet


def drawing_tree(form: Drawing, question: AnyQuestion, source: Source) -> dict[str, Any]:
    """Raises GraderError if the source holds no machine that this form can show."""
    shape = form.machine
    sketch = _sketch_in(replace(source, model=shape.type), question.alphabet)
    expect(sketch, shape.type)
    bottoms = [field.when_empty for field in shape.settings if field.key == "bottom"]
    given = Conventions(
        question.alphabet, question.spec.plus, shape.accept_by, "".join(bottoms) or None
    )
    try:
        reading = read_machine(sketch, given, STUDENT, shape.type)
    except GraderError:
        if not _can_be_mended_here(sketch, shape):
            raise
        return _tree(
            shape, Editable(sketch, [{"on": edge.label or ""} for edge in sketch.edges], {})
        )
    found = editable(reading)
    _copy_positions(sketch, found.sketch)
    if form.begins_as_table:  # in JFLAP, the set that a state stands for is in its label
        captions = {state.name: state.caption for state in sketch.states}
        for state in found.sketch.states:
            state.name = captions.get(state.name) or state.name
    return _tree(shape, found)


def _sketch_in(source: Source, alphabet: Alphabet) -> Sketch:
    document = read_document(source, alphabet)
    if not isinstance(document, Sketch):
        raise fault("wrong-type", "This is no machine with states.")
    return document


def _can_be_mended_here(sketch: Sketch, shape: MachineShape) -> bool:
    """A machine that lacks a start, or has a wrong label, is opened if each label is one field."""
    is_whole = bool(sketch.states) and not sketch.problems
    return is_whole and len(shape.move_fields) == 1 and not shape.state_fields


def _copy_positions(drawn: Sketch, other: Sketch) -> None:
    positions = dict(zip(drawn.names(), (state.position for state in drawn.states)))
    for state in other.states:
        state.position = positions.get(state.name)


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


def export_drawing(tree: dict[str, Any], alphabet: list[str], form: str) -> str:
    """Write the editor's tree as `tikz` or `jflap`. Raises GraderError if it is no machine yet."""
    entry = parse_tree(json.dumps(tree, ensure_ascii=False), STUDENT)
    drawn = _sketch_in(Source("", STUDENT, entry=entry), tuple(alphabet))
    found = editable(read_machine(drawn, Conventions(tuple(alphabet)), STUDENT, tree["type"]))
    if form == "jflap" and not TYPE_NAMED[tree["type"]].jflap:
        raise fault("unwritable", "JFLAP has no machines of this type.")
    if form == "jflap" and found.settings.get("bottom", "") not in ("", "Z"):
        raise fault(
            "unwritable", "In JFLAP the stack always starts as Z. Use that symbol, or none."
        )
    _copy_positions(drawn, found.sketch)
    return WRITERS[form](found.sketch)
