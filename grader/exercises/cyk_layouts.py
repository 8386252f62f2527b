"""The ways in which textbooks and students lay a CYK table out.

Nothing in a table need say which one it follows, so each is tried, and the kindest is marked.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import dropwhile, product, takewhile
from typing import NamedTuple

from grader.exercises.cyk_cells import Cell
from grader.exercises.cyk_reading import Entry, Rows, WrittenTable
from grader.theory.context_free.cyk_table import Stretch

USUAL_LAYOUT = "a row for each length, counted from the top"
_MOST_LABEL_COLUMNS = 3
_MOST_SPARE_ROWS = 3

_Placing = Callable[[int, int], Stretch | None]


class Layout(NamedTuple):
    """One way to take an answer."""

    description: str
    """Completes "The table was read with ..."."""
    cells: dict[Stretch, Cell]
    """The cells that are not blank."""
    strays: list[Cell]
    """The sets of variables that fall outside the triangle."""


def _between(start: int, last: int) -> Stretch:
    return Stretch(start, last - start + 1)


def _in_pyramid(row: int, column: int) -> Stretch | None:
    """Each cell stands between the two below it, with a gap on either side."""
    start, is_gap = divmod(column - row, 2)
    return None if is_gap else Stretch(start, row + 1)


# From a row and a column, both counted from 0. The first is the usual one.
_SHAPES: list[tuple[str, _Placing]] = [
    ("length", lambda row, column: Stretch(column, row + 1)),  # Hopcroft, Motwani and Ullman
    ("length", lambda row, column: Stretch(column - row, row + 1)),  # the same, set to the right
    ("length", _in_pyramid),
    ("start", lambda row, column: _between(row, column)),  # Sipser's table(i, j)
    ("end", lambda row, column: _between(column, row)),  # Kozen
    ("start", lambda row, column: Stretch(row, column + 1)),  # the same as Sipser's, without gaps
    ("end", lambda row, column: Stretch(row - column, column + 1)),
]
_INDEXINGS: dict[str, _Placing] = {
    "start and end": lambda i, j: _between(i - 1, j - 1),
    "start and length": lambda i, j: Stretch(i - 1, j),
    "length and start": lambda i, j: Stretch(j - 1, i),
    "end and start": lambda i, j: _between(j - 1, i - 1),
    "the gaps before and after, from 0": lambda i, j: Stretch(i, j - i),  # Kozen
    "start and end, from 0": _between,
    "start from 0, and length": Stretch,
    "length, and start from 0": lambda i, j: Stretch(j, i),
    "row and column, from 0": lambda i, j: Stretch(j, i + 1),
}


def layouts(table: WrittenTable, word_length: int) -> list[Layout]:
    """Return the different layouts that leave the fewest sets outside, the usual one first."""
    found = list(_of_entries(table.entries, word_length))
    for rows in table.cuts:
        if len(rows) <= word_length + _MOST_SPARE_ROWS:
            found += _of_rows(rows, word_length)
            # A header in capitals, `LENGTH A B`, passes for a row of variables.
            if len(rows) > word_length and any(cell.is_garbled for cell in rows[0]):
                found += _of_rows(rows[1:], word_length)
    found = [layout for layout in found if any(cell.is_set for cell in layout.cells.values())]
    fewest = min((len(layout.strays) for layout in found), default=0)
    different: dict[frozenset[tuple[Stretch, Cell]], Layout] = {}
    for layout in found:
        if len(layout.strays) == fewest:
            different.setdefault(frozenset(layout.cells.items()), layout)
    return list(different.values())


def _of_entries(entries: list[Entry], word_length: int) -> Iterator[Layout]:
    for meaning, place in _INDEXINGS.items():
        placed = ((place(first, second), cell) for first, second, cell in entries)
        yield _layout(f"indexes for {meaning}", placed, word_length)


def _of_rows(rows: Rows, word_length: int) -> Iterator[Layout]:
    widest = 2 * word_length + _MOST_LABEL_COLUMNS
    rows = [_without_end(row, widest) for row in rows]
    versions = [rows]
    if (unlabelled := list(map(_without_labels, rows))) != rows:
        versions.append(unlabelled)
    for (row_meaning, place), end in product(_SHAPES, ("top", "bottom")):
        description = f"a row for each {row_meaning}, counted from the {end}"
        for version in versions:
            for filled in _alignments(version if end == "top" else version[::-1]):
                placed = ((place(row, column), cell) for row, column, cell in filled)
                yield _layout(description, placed, word_length)


def _without_end(row: list[Cell], widest: int) -> list[Cell]:
    """Past the widest layout, one filled cell is enough to show that the row is too long."""
    return row[:widest] + [cell for cell in row[widest:] if cell.is_filled][:1]


def _without_labels(row: list[Cell]) -> list[Cell]:
    """Drop the `2` of `2 {S} {T}`, and the blanks before it."""
    after_blanks = list(dropwhile(lambda cell: cell.is_blank, row))
    rest = list(dropwhile(lambda cell: cell.is_label and not cell.is_filled, after_blanks))
    return rest if len(rest) < len(after_blanks) else row


def _alignments(rows: Rows) -> Iterator[list[tuple[int, int, Cell]]]:
    """Yield each cell's row and column, for each guess at how many of the first are only frame."""
    filled = [
        (row, column, cell)
        for row, cells in enumerate(rows)
        for column, cell in enumerate(cells)
        if not cell.is_blank
    ]
    spare_rows = len(list(takewhile(lambda row: not any(cell.is_filled for cell in row), rows)))
    first_used = min((column for _, column, cell in filled if cell.is_filled), default=0)
    for top in range(min(spare_rows, _MOST_SPARE_ROWS) + 1):
        for left in range(min(first_used, _MOST_LABEL_COLUMNS) + 1):
            yield [(row - top, column - left, cell) for row, column, cell in filled]


def _layout(
    description: str, placed: Iterable[tuple[Stretch | None, Cell]], word_length: int
) -> Layout:
    layout = Layout(description, {}, [])
    for stretch, cell in placed:
        if stretch and 0 <= stretch.start < stretch.end <= word_length:
            layout.cells[stretch] = cell
        elif cell.is_filled:
            layout.strays.append(cell)
    return layout
