"""A Turing machine's table, with a column for each symbol or a row for each move.

|       | a          | ⊔            |        | state | read | write | move | next |
| -> q0 | (q0, X, R) | (done, ⊔, L) |        | q0    | a    | X     | R    | q0   |
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from grader.errors import fault
from grader.reading.documents import Sketch
from grader.reading.files.table_marks import read_marks
from grader.reading.files.table_rows import Row, complaint_about_width, with_dittos_filled
from grader.reading.notation.arrows import has_arrow
from grader.reading.turing.move_results import (
    TypedMove,
    are_tape_results,
    identities,
    is_tape_result,
    results_in,
    state_number,
)
from grader.reading.turing.tape_sketch import SHIFT_OF_LETTER
from grader.reading.turing.tape_symbols import plain_label

# The headings of a table with a row for each move. The first that fits a heading is taken.
_HEADINGS = {
    "target": r"(?:next|new|to|target|goto)(?:[ _]state)?",
    "source": r"(?:current |present |old |from )?state|from|source",
    "write": r"(?:write|written|output|print|new symbol)(?:[ _]symbol)?|symbol written",
    "read": r"(?:read|input|scanned|current|tape|on)(?:[ _]symbol)?|symbol(?: read)?",
    "shift": r"(?:head )?(?:move(?:ment)?|direction|dir|shift)(?: head| direction)?",
}
# `δ(q, a)` heads the column of `a`.
_FUNCTION = re.compile(r"(?:δ|\\delta) ?\([^,]{1,20}, ?(?P<symbol>.+)\)")
_REMARKS = re.compile(r"(?:note|comment|remark|meaning|description|purpose)s?", re.IGNORECASE)


def is_turing_table(rows: list[Row]) -> bool:
    if any(_named_columns(row) for row in rows):
        return True
    states = identities(row.cells[0] for row in rows if row.cells)
    is_grammar = any(has_arrow(read_marks(row.cells[0]).name) for row in rows if row.cells)
    body = [row for row in rows[1:] if _has_result(row, states)]
    results = [items for row in body for cell in row.cells[1:] for items in results_in(cell)]
    return are_tape_results(results, states) and not is_grammar


def has_moves(row: Row) -> bool:
    """Tell a row such as `scan, a, X, R, back` from prose."""
    return not SHIFT_OF_LETTER.keys().isdisjoint(row.cells[2:]) or _has_result(row, set())


def table_moves(rows: list[Row], sketch: Sketch) -> list[TypedMove]:
    """Return the moves, and add the states that have a row to the sketch."""
    for place, row in enumerate(rows):
        if columns := _named_columns(row):
            return list(_listed_moves(rows[place + 1 :], columns, sketch))
    first = _first_state_row(rows)
    if first == 0:
        raise fault("bad-table", "This table needs a header with the symbols.", rows[0].line)
    rows = _without_spare_columns(rows, rows[first - 1])
    body = rows[first:]
    width = max(len(row.cells) for row in body)
    headings = [_symbol_in(cell) for cell in rows[first - 1].cells[1 - width :]]
    if len(headings) != width - 1 or not all(headings):
        text = "Each column needs a symbol above it. Write `_` for the blank."
        raise fault("bad-table", text, rows[first - 1].line)
    for row in body:  # in a shorter row it is not known which cell is missing, unless all are
        if len(row.cells) != width and any(map(results_in, row.cells[1:])):
            sketch.complain("bad-table", complaint_about_width(width - 1), row.line)
    return _grid_moves(headings, body, sketch)


def _has_result(row: Row, states: set[str]) -> bool:
    results = (items for cell in row.cells[1:] for items in results_in(cell))
    return any(is_tape_result(items, states) for items in results)


def _first_state_row(rows: list[Row]) -> int:
    """Rows with no moves may stand above the first row that has one."""
    first = next(place for place, row in enumerate(rows) if _has_result(row, set()))
    while first > 1 and not any(map(results_in, rows[first - 1].cells[1:])):
        first -= 1
    return first


def _without_spare_columns(rows: list[Row], header: Row) -> list[Row]:
    """Leave out the last columns if they are empty, or hold remarks."""
    width = len(header.cells)
    if any(len(row.cells) > width for row in rows):  # the header has no corner
        return rows
    while width > 2:
        is_empty = not any(row.cell(width - 1) for row in rows)
        if not (is_empty or _REMARKS.fullmatch(header.cells[width - 1])):
            break
        width -= 1
    return [Row(row.line, row.cells[:width]) for row in rows]


def _symbol_in(heading: str) -> str:
    function = _FUNCTION.fullmatch(heading)
    return function["symbol"] if function else heading


def _grid_moves(headings: list[str], body: list[Row], sketch: Sketch) -> list[TypedMove]:
    """The states may also stand along the top, and the symbols down the side."""
    moves = [
        TypedMove(row.cells[0], heading, items, row.line)
        for row in body
        for heading, cell in zip(headings, row.cells[1:])
        for items in results_in(cell)
    ]
    named = identities(item for move in moves for item in move.items if len(item) > 1)
    side = [row.cells[0] for row in body]
    if len(named & identities(headings)) > len(named & identities(side)):
        for heading in headings:
            state_number(sketch, heading, body[0].line)
        return [move._replace(source=move.reads, reads=move.source) for move in moves]
    for row in body:
        if not read_marks(row.cells[0]).name:
            sketch.complain("bad-table", "This row needs a state in its first cell.", row.line)
        state_number(sketch, row.cells[0], row.line)
    return moves


def _named_columns(header: Row) -> dict[str, int]:
    """Return the place of each part of a move, or nothing if this is no such header."""
    columns: dict[str, int] = {}
    for place, heading in enumerate(header.cells):
        parts = (part for part, form in _HEADINGS.items() if re.fullmatch(form, heading.lower()))
        columns.setdefault(next(parts, ""), place)
    return columns if columns.keys() >= _HEADINGS.keys() else {}


def _listed_moves(body: list[Row], columns: dict[str, int], sketch: Sketch) -> Iterator[TypedMove]:
    sources = with_dittos_filled(row.cell(columns["source"]) for row in body)
    for source, row in zip(sources, body):
        cells = {part: row.cell(columns[part]) for part in _HEADINGS}
        if source and all(cells[part] for part in ("read", "write", "shift", "target")):
            items = cells["target"], cells["write"], plain_label(cells["shift"], ())
            yield TypedMove(source, cells["read"], items, row.line)
        else:
            text = "This move needs all of its five parts. Write `_` for the blank."
            sketch.complain("bad-table", text, row.line)
