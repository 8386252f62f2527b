"""Which of the tables in a text is the machine. Two machines are never merged."""

from __future__ import annotations

import re

from grader.errors import Problem, fault
from grader.reading.files.table_columns import Columns
from grader.reading.files.table_header import Grid, read_header
from grader.reading.files.table_marks import read_marks
from grader.reading.files.table_rows import Row, second_machine
from grader.theory.words import Alphabet

# What parts the state from the output in `r/0`, `r × 0` or `r, 0`.
_BEFORE_OUTPUT = re.compile(r"[/×,]|\\times")


def choose_machine(
    tables: list[list[Row]], alphabet: Alphabet | None, model: str | None, notes: list[Problem]
) -> Columns:
    """If none is a machine, the first is taken, so that its faults are told."""
    grids = [read_header(rows, alphabet) for rows in tables if len(rows) > 1]
    if not grids:
        raise fault("bad-table", "A table needs a header of symbols, and a row for each state.", 1)
    machines = [grid for grid in grids if len(grids) > 1 and Columns(grid, model).is_machine()]
    first = (machines or grids)[0]
    machine = first
    passed_over = [rows[0].line for rows in tables if len(rows) == 1]
    for other in grids:
        if other is first:
            continue
        if wider := _joined(machine, other, model):
            machine = wider
        elif any(other is grid for grid in machines):
            raise second_machine(first.line, other.line)
        else:
            passed_over.append(other.line)
    text = f"This table was left out, and that on line {first.line} was read as the machine."
    notes += (Problem("read-as", text, line) for line in passed_over)
    return Columns(machine, model)


def _joined(machine: Grid, other: Grid, model: str | None) -> Grid | None:
    """Add a second table for the same states, if it has only their outputs or their marks."""
    is_ragged = any(len(row.cells) != len(machine.columns) for row in machine.body)
    if is_ragged or _names(machine) != _names(other):
        return None
    has_outputs = machine.holding("output") or any(map(_BEFORE_OUTPUT.search, machine.cells(1)))
    columns = other.columns[1:]
    if model == "mealy" and not has_outputs and all(column.symbol for column in columns):
        columns = [column._replace(holds="output") for column in columns]
    if any(column.holds not in ("start", "accept", "output") for column in columns):
        return None
    pairs = zip(machine.body, other.body)
    body = [Row(row.line, row.cells + more.cells[1:]) for row, more in pairs]
    return Grid(machine.line, machine.columns + columns, body)


def _names(grid: Grid) -> list[str]:
    return [read_marks(cell).name for cell in grid.cells(0)]
