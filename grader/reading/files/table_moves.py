"""The moves of a table, whether it has a row for each state or for each move."""

from __future__ import annotations

from grader.reading.documents import Edge, Sketch
from grader.reading.files.table_columns import Columns
from grader.reading.files.table_entries import Entry
from grader.reading.files.table_header import Column
from grader.reading.files.table_marks import read_marks, without_remark
from grader.reading.files.table_states import TableStates
from grader.reading.notation.state_sets import members
from grader.wording import quote

_Beside = dict[tuple[str, str], str]
"""The cells of a row, by what their column holds and its symbol: `("output", "0")`."""


class TableMoves:
    def __init__(
        self, columns: Columns, states: TableStates, sketch: Sketch, accepting: set[str]
    ) -> None:
        """`accepting` are named so beside the table. One with no moves needs no row."""
        self._columns, self._states, self._sketch = columns, states, sketch
        self._accepting = accepting

    def add_all(self) -> None:
        grid = self._columns.grid
        moves = {place: grid.columns[place] for place in grid.holding("moves")}
        headings = {(column.symbol, column.pop) for column in moves.values() if column.symbol}
        if not self._columns.is_move_list and not 0 < len(moves) == len(headings):
            self._sketch.complain("bad-table", "Each column needs a symbol of its own.", grid.line)
            return
        for source, row in self._states.rows:
            cells = zip(grid.columns, row.cells)
            beside: _Beside = {(column.holds, column.symbol): cell for column, cell in cells}
            for place, column in moves.items():
                self._add_cell(source, column, row.cells[place], beside, column.line or row.line)

    def _add_cell(self, source: int, column: Column, cell: str, beside: _Beside, line: int) -> None:
        symbol = beside.get(("input", ""), column.symbol)
        pop = beside.get(("pop", ""), column.pop or "")
        entries = self._columns.entries(column, cell)
        if entries is None:
            text = f"Write the next state and what to push as `(q, X)`, not {quote(cell)}."
            self._sketch.complain("bad-table", text, line)
            return
        if not symbol and any(members(entry.targets) for entry in entries):
            self._sketch.complain("bad-table", "This move has no input. For none, write `ε`.", line)
            return
        for entry in entries:
            output = beside.get(("output", column.symbol), entry.output)
            push = beside.get(("push", ""), entry.push)
            label = symbol if output is None else f"{symbol}/{output}"
            parts = None
            if push is not None:
                self._sketch.model = "pda"
                parts = {"pop": _without_dash(pop), "push": _without_dash(push)}
            for target in self._targets(entry, line):
                self._sketch.connect(Edge(source, target, label, line, parts))

    def _targets(self, entry: Entry, line: int) -> list[int]:
        if self._columns.is_move_list:
            return self._targets_of_listed_move(entry, line)
        self._states.has_unread_remarks |= entry.is_marked_accepting
        for naming in self._states.namings:
            if (found := naming.find(entry.targets)) is not None:
                return found
        index = self._sketch.index
        names = self._states.namings[0].listed(entry.targets)
        for name in names:
            if name not in index and name in self._accepting:
                self._sketch.named(name, line)
                text = f"The accepting state {quote(name)} has no row, and so no moves."
                self._sketch.note(text, line)
            elif name not in index:
                self._sketch.complain("unknown-state", f"The state {quote(name)} has no row.", line)
        return [index[name] for name in names if name in index]

    def _targets_of_listed_move(self, entry: Entry, line: int) -> list[int]:
        """A state with no move of its own has no row, so it is marked where a move leads to it."""
        naming, sketch = self._states.namings[0], self._sketch
        found = []
        for name in naming.listed(entry.targets):
            marked = without_remark(read_marks(name))
            [number] = naming.find(name) or [sketch.named(marked.name, line)]
            sketch.states[number].accepting |= marked.accepting
            found.append(number)
        if entry.is_marked_accepting:
            if len(found) > 1:
                text = "It is not clear which of these states is marked. Put them in braces."
                sketch.complain("bad-table", text, line)
            for number in found:
                sketch.states[number].accepting = True
        return found


def _without_dash(cell: str) -> str:
    return "" if cell in ("-", "–", "—") else cell
