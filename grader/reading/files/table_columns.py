"""What the cells show about a table's columns, where the header leaves it open."""

from __future__ import annotations

import re
from functools import cached_property
from typing import NamedTuple

from grader.errors import Problem
from grader.reading.files.table_entries import Entry, output_entry, plain_entry, stack_entries
from grader.reading.files.table_header import Column, Grid, Holds
from grader.reading.files.table_marks import MarkedName, read_marks
from grader.reading.files.table_names import Naming, read_names
from grader.reading.files.table_rows import with_dittos_filled
from grader.reading.notation.signs import plain_symbols
from grader.reading.notation.state_sets import members
from grader.reading.prose import words_of

# `ε-closure`, `ECLOSE(q)`, `E(q)` or `ε*`.
_CLOSURE = re.compile(r"clos|^(?:E|CL)\(|^(?:ε|λ|\\\w+)\^?\{?\*", re.IGNORECASE)
_NUMBERING = ("#", "no", "no.", "row", "step")
_MOST_NAME_COLUMNS = 8


class NameColumn(NamedTuple):
    place: int
    names: list[MarkedName]
    """One for each row."""
    notes: list[Problem]


class Columns:
    """`model` is the type of machine that is expected, if any."""

    def __init__(self, grid: Grid, model: str | None) -> None:
        self.is_move_list = bool(grid.holding("input"))
        self.grid = grid if self.is_move_list else _settled(grid, model)
        outputs = [self.grid.columns[place] for place in self.grid.holding("output")]
        has_own_outputs = any(column.symbol or self.is_move_list for column in outputs)
        self._holds_only_targets = has_own_outputs or bool(grid.holding("push"))
        self._pops_by_row = bool(grid.holding("pop"))
        self._is_mealy = model == "mealy" and not outputs
        self._written_names = set(_first_names(grid))

    def entries(self, column: Column, cell: str) -> list[Entry] | None:
        """Read a cell of moves. None if it lacks the form that its column needs."""
        holds_pushes = column.pop is not None or self._pops_by_row
        if holds_pushes and not self._holds_only_targets:
            return stack_entries(cell)
        if not self._is_mealy and self._lists_states(cell):
            return [Entry(cell)]
        if self._holds_only_targets:
            return [plain_entry(cell)]
        if (entry := plain_entry(cell)).targets in self._written_names:
            return [entry]  # even if it is a Moore machine's `q0/1`
        return [output_entry(cell, self._is_mealy)]

    def _lists_states(self, cell: str) -> bool:
        """Where a state is named `final`, the word is no mark in `q1, final`."""
        listed = members(cell.replace(" or ", " "))
        return len(listed) > 1 and self._written_names.issuperset(listed)

    @cached_property
    def _targets(self) -> list[str]:
        """What the filled cells give as the next states."""
        return [
            entry.targets
            for place in self.grid.holding("moves")
            for cell in self.grid.cells(place)
            for entry in self.entries(self.grid.columns[place], cell) or ()
            if members(entry.targets)
        ]

    def is_machine(self) -> bool:
        """Tell a machine from a table of closures or of classes: its cells name its own rows."""
        if self.is_move_list:
            return True
        symbols = (self.grid.columns[place].symbol for place in self.grid.holding("moves"))
        if not any(symbol and not _CLOSURE.search(symbol) for symbol in symbols):
            return False
        found = self._states_found(self.of_names[0])
        return 2 * len(found) >= len(self._targets) > 0

    @cached_property
    def of_names(self) -> list[NameColumn]:
        """The columns that could name the states. The first is the one that the cells use."""
        targets = {*self._targets, *(name for text in self._targets for name in members(text))}
        columns = []
        for place in self.grid.holding("about")[:_MOST_NAME_COLUMNS]:
            cells = self.grid.cells(place)
            if self.is_move_list:
                cells = with_dittos_filled(cells)  # a state may be named only in its first row
            notes: list[Problem] = []
            columns.append(
                NameColumn(place, read_names(cells, targets, notes, self.grid.line), notes)
            )
        return sorted(columns, key=self._fitness, reverse=True) if len(columns) > 1 else columns

    def _fitness(self, column: NameColumn) -> tuple[int, int, bool]:
        """`{q0, q1}` is rather one state than two, and a column of row numbers comes last."""
        found = self._states_found(column)
        single = [states for states in found if len(states) == 1]
        is_numbering = self.grid.columns[column.place].heading.lower() in _NUMBERING
        is_filled = all(marked.name for marked in column.names)
        return len(found), len(single), is_filled and not is_numbering

    def _states_found(self, column: NameColumn) -> list[list[int]]:
        naming = Naming(marked.name for marked in column.names if marked.name)
        return [states for states in map(naming.find, self._targets) if states]


def _first_names(grid: Grid) -> list[str]:
    for place in grid.holding("about"):
        names = [read_marks(cell).name for cell in grid.cells(place)]
        if any(names):
            return names
    return []


def _settled(grid: Grid, model: str | None) -> Grid:
    naming = Naming(_first_names(grid))
    has_empty_moves = any(plain_symbols(column.symbol) == "ε" for column in grid.columns)
    columns = []
    symbols_seen = set()
    for place, column in enumerate(grid.columns):
        if model == "pda" and column.holds in ("moves", "unknown") and column.pop is None:
            column = _with_pop(column)
        if column.holds == "unknown":
            is_spare = has_empty_moves and _CLOSURE.search(column.heading)
            targets = [output_entry(cell, model == "mealy").targets for cell in grid.cells(place)]
            holds = "about" if is_spare else _held_by(column, targets, naming)
            column = column._replace(holds=holds)
        elif model == "mealy" and column.holds == "moves":
            if column.symbol in symbols_seen:  # as in `state | 0 | 1 | 0 | 1`
                column = column._replace(holds="output")
            symbols_seen.add(column.symbol)
        columns.append(column)
    return grid._replace(columns=columns)


def _held_by(column: Column, targets: list[str], naming: Naming) -> Holds:
    """A column that names states holds moves, even if its heading is no symbol: that is a fault."""
    if any(map(naming.find, targets)):
        return "moves"
    if not column.heading:
        return "about"
    are_names = len(set(targets)) == len(targets) and all(targets)
    are_remarks = any(words_of(text) for text in [column.heading, *targets])
    return "about" if any(map(members, targets)) and (are_names or are_remarks) else "moves"


def _with_pop(column: Column) -> Column:
    """Read the heading of a PDA's column, such as `a, X` or `(a, X)`."""
    symbol, comma, pop = column.heading.removeprefix("(").removesuffix(")").partition(",")
    return Column("moves", column.heading, symbol.strip(), pop.strip()) if comma else column
