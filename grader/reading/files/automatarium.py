"""Automatarium's project files.

    {"projectType": "FSA", "initialState": 0,
     "states": [{"id": 0, "x": 90, "y": 80, "isFinal": true}],
     "transitions": [{"from": 0, "to": 0, "read": "a"}]}

A module holds a list of such `projects`, and is read if it has just one.
"""

from __future__ import annotations

from grader.errors import fault
from grader.limits import Limits
from grader.reading.documents import Edge, Sketch, State, point
from grader.reading.machine_types import BY_AUTOMATARIUM_TYPE, TYPE_NAMED, own_reader
from grader.reading.yaml.tree import Table, Text, records, scalar
from grader.theory.words import Alphabet

_HOW_TO_START = "In Automatarium, right-click a state and choose Set as initial."


def read_automatarium(table: Table, limits: Limits, alphabet: Alphabet | None) -> Sketch:
    project = _only_project(table)
    declared = scalar(project, "projectType") or _setting(project, "type")
    model = BY_AUTOMATARIUM_TYPE.get(declared.strip().upper(), "finite")
    sketch = Sketch(
        limits, model, tool="automatarium", line=project.line, how_to_start=_HOW_TO_START
    )
    _add_states(sketch, project)
    for move in records(project, "transitions"):
        _add_move(sketch, move)
    if reader := TYPE_NAMED[model].own_readers.automatarium:
        sketch = own_reader(reader)(sketch, alphabet)
    return sketch


def _only_project(table: Table) -> Table:
    if "projects" not in table:
        return table
    projects = records(table, "projects")
    if len(projects) != 1:
        text = f"This module holds {len(projects)} automata. Export just the one you mean."
        raise fault("two-answers", text, table.line)
    return projects[0]


def _setting(project: Table, key: str) -> str:
    config = project.get(Text("config"))
    return scalar(config, key) if isinstance(config, Table) else ""


def _add_states(sketch: Sketch, project: Table) -> None:
    prefix = _setting(project, "statePrefix") or "q"
    for record in records(project, "states"):
        key = scalar(record, "id")
        state = State(
            scalar(record, "name") or prefix + key,
            record.line,
            start=key == scalar(project, "initialState"),
            accepting=scalar(record, "isFinal").lower() == "true",
            position=point(scalar(record, "x"), scalar(record, "y")),
            caption=scalar(record, "label") or None,
        )
        sketch.add_with_id(key, state)


def _add_move(sketch: Sketch, move: Table) -> None:
    ends = sketch.ends_of_move(scalar(move, "from"), scalar(move, "to"), move.line)
    if ends is None:
        return
    edge = Edge(*ends, scalar(move, "read"), move.line)
    keys = TYPE_NAMED[sketch.model or "finite"].automatarium_parts
    edge.parts = {part: scalar(move, key) for part, key in keys.items()} or None
    sketch.connect(edge)
