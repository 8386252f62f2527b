"""Automatarium's project files."""

from __future__ import annotations

from grader.errors import fault
from grader.limits import Limits
from grader.reading.documents import Edge, Sketch, State, point
from grader.reading.yaml.tree import Table, Text, records, scalar
from grader.wording import quote

_MODELS = {"FSA": "finite", "PDA": "pda", "TM": "turing"}


def read_automatarium(table: Table, limits: Limits) -> Sketch:
    if "projects" in table:
        projects = records(table, "projects")
        if len(projects) != 1:
            text = f"This module holds {len(projects)} automata. Export just the one you mean."
            raise fault("two-answers", text, table.line)
        [table] = projects
    found = table.get(Text("config"))
    config = found if isinstance(found, Table) else Table()
    model = _MODELS.get(scalar(table, "projectType") or scalar(config, "type"), "finite")
    if model == "turing":
        raise fault("wrong-type", "This is a Turing machine, which cannot be graded.", table.line)
    how = "In Automatarium, right-click a state and choose Set as initial."
    sketch = Sketch(limits, model, "automatarium", table.line, how)
    prefix = scalar(config, "statePrefix") or "q"
    for record in records(table, "states"):
        key = scalar(record, "id")
        if key in sketch.index:
            sketch.complain("repeated-state", f"Two states have the id {quote(key)}.", record.line)
        state = State(
            scalar(record, "name") or prefix + key,
            record.line,
            start=key == scalar(table, "initialState"),
            accepting=scalar(record, "isFinal").lower() == "true",
            position=point(scalar(record, "x"), scalar(record, "y")),
            caption=scalar(record, "label") or None,
        )
        sketch.add(key, state)
    for record in records(table, "transitions"):
        keys = [scalar(record, end) for end in ("from", "to")]
        unknown = [key for key in keys if key not in sketch.index]
        if unknown:
            text = f"This move uses the state id {quote(unknown[0])}, and no state has that id."
            sketch.complain("unknown-state", text, record.line)
            continue
        parts = {part: scalar(record, part) for part in ("pop", "push")} if model == "pda" else None
        source, target = (sketch.index[key] for key in keys)
        sketch.connect(Edge(source, target, scalar(record, "read"), record.line, parts))
    return sketch
