"""Which type of machine a file of YAML or JSON holds. Each of these shows a PDA:

    type: pda
    bottom: Z
    transitions: [{from: a, on: 0, pop: X, push: Y, to: b}]
    transitions: {a: {0: {X: [b, Y]}}}

If nothing shows the type, it is left to the question or to the labels.
"""

from __future__ import annotations

import re
from collections.abc import Iterable

from grader.reading.files.structured_keys import move_keys_in
from grader.reading.files.structured_moves import tuples_in
from grader.reading.machine_types import BY_OWN_KEY, BY_OWN_MOVE_PART, BY_YAML_TYPE, MACHINE_TYPES
from grader.reading.yaml.tree import Items, Table, Text, Tree, fold_key, has_values


def machine_type(fields: dict[str, Tree]) -> str | None:
    """Go by `type:`, or else by a key that only one type has, or else by the shape of a move."""
    declared = BY_YAML_TYPE.get(fold_key(str(fields.get("type"))))
    if declared:
        return declared
    for key, model in BY_OWN_KEY.items():
        if key in fields:
            return model
    transitions = fields.get("transitions", Items())
    return None if isinstance(transitions, Text) else _type_of_transitions(transitions)


def _type_of_transitions(transitions: Items | Table) -> str | None:
    """One level down are rows or listed moves. Two levels down are the cells of the rows."""
    rows = _collections_inside([transitions])
    for row in rows:
        if isinstance(row, Table) and (model := _type_of_move(row)):
            return model
    for cell in _collections_inside(rows):
        if isinstance(cell, Table) and (model := _type_of_cell(cell)):
            return model
    return _type_of_tuples(transitions) if isinstance(transitions, Table) else None


def _type_of_tuples(transitions: Table) -> str | None:
    """Every cell is as `[b, X, R]` is, and the last item is no state."""
    rows = (row for row in transitions.values() if isinstance(row, Table))
    cells = [cell for row in rows for cell in row.values()]
    if not cells or not all(map(tuples_in, cells)):
        return None
    tuples = [list(map(str, items)) for cell in cells for items in tuples_in(cell)]
    if any(items[-1] in transitions for items in tuples):
        return None
    for row in MACHINE_TYPES:
        if row.own_cell and all(re.fullmatch(row.own_cell, ",".join(items)) for items in tuples):
            return row.name
    return None


def _collections_inside(parents: Iterable[Items | Table]) -> list[Items | Table]:
    found: list[Items | Table] = []
    for parent in parents:
        children = parent.values() if isinstance(parent, Table) else parent
        for child in children:
            if not isinstance(child, Text):
                found.append(child)
    return found


def _type_of_move(move: Table) -> str | None:
    """`{to: b, output: 1}` is a Mealy machine's move. With `move: R` too, it is not."""
    keys = move_keys_in(move)
    if "to" not in keys:
        return None
    own_parts = keys & BY_OWN_MOVE_PART.keys()
    return BY_OWN_MOVE_PART[min(own_parts)] if own_parts else None


def _type_of_cell(cell: Table) -> str | None:
    if "to" in move_keys_in(cell):
        return _type_of_move(cell)
    if not has_values(cell):  # {a, b}
        return None
    if all(isinstance(value, Text) for value in cell.values()):  # {a: 0.5, b: 0.5}
        return "probabilistic"
    return "pda"  # {X: [b, Y]}
