"""The states of a table, with all that their rows say about them."""

from __future__ import annotations

import re

from grader.reading.documents import Sketch, State
from grader.reading.files.table_columns import Columns
from grader.reading.files.table_marks import MarkedName, read_roles
from grader.reading.files.table_names import Naming
from grader.reading.files.table_rows import Row, complaint_about_width
from grader.reading.notation.role_words import ACCEPT_WORD
from grader.reading.prose import words_of
from grader.wording import quote

# `*q1*` or `-> ***q1***`, but not the bold `**q1**`.
_ITALICS = re.compile(r"[^*]*(?:\*[^*]+\*|\*{3}[^*]+\*{3})")
# `accepts as it ends in a`, but not `non-accepting` or `not final`.
_SPEAKS_OF_ACCEPTING = re.compile(
    rf"(?<!non.)(?<!not )(?<!not a )(?<!not an )(?<!never )\b(?:{ACCEPT_WORD})\b", re.IGNORECASE
)
# A name that says what a state stands for: `{p, q}`, `(p, r)`, `∅`, or with no brackets `p, q`.
_GROUP = re.compile(r"[{\[].*[}\]]|\([^()]*,[^()]*\)|∅|[\w']+(?:, ?[\w']+)*")
_SHORT_NAME = re.compile(r"[\w']+")

_YES = {"yes", "y", "x", "true", "t", "1", "+", "да", "ja", "oui", "sí", "si", "sim", "✅"}
_NO = {"", "no", "n", "false", "0", "-", "–", "—", "✗", "✘", "❌", "нет", "nein", "non", "reject"}


class TableStates:
    """Making one adds the states to the sketch."""

    def __init__(self, columns: Columns, sketch: Sketch) -> None:
        self._columns, self._grid, self._sketch = columns, columns.grid, sketch
        self.rows: list[tuple[int, Row]] = []
        """Those that fit the header, each after the number of its state."""
        self.has_unread_remarks = False
        """If so, and no state accepts, a remark may have been meant as a mark."""

        main, *others = columns.of_names
        sketch.notes += main.notes
        for row, marked in zip(self._grid.body, main.names):
            self._add_row(row, marked, main.place)
        self.namings = [Naming(state.name for state in sketch.states)]
        """The ways to refer to the states. The first is the one that the cells use."""
        for other in others:
            heading = self._grid.columns[other.place].heading
            if not self._add_second_names(other.names) and heading and other.place > 0:
                text = f"The column {quote(heading)} was read as remarks, and not as moves."
                sketch.note(text, self._grid.line)
        self._read_remarks(main.place, main.names)

    def _add_row(self, row: Row, marked: MarkedName, name_place: int) -> None:
        fits = self._check_row(row, marked.name, name_place)
        may_have_several_rows = self._columns.is_move_list
        if marked.name in self._sketch.index and not may_have_several_rows:
            text = f"The state {quote(marked.name)} has a second row."
            self._sketch.complain("repeated-state", text, row.line)
            return
        number = self._sketch.named(marked.name, row.line)
        _mark(self._sketch.states[number], marked)
        if fits:
            self.rows.append((number, row))
            self._set_properties(self._sketch.states[number], row)

    def _check_row(self, row: Row, name: str, name_place: int) -> bool:
        """Whether a row has a name, a cell for each column that matters, and nothing beyond."""
        columns = self._grid.columns
        last_needed = max(self._grid.holding("moves", "output", "input", "pop", "push"), default=0)
        if _ITALICS.fullmatch(row.cell(name_place)):
            text = "Stars on both sides may be italics. To accept, write `*` before the name alone."
            self._sketch.complain("bad-table", text, row.line)
        if name and len(row.cells) > last_needed and not any(row.cells[len(columns) :]):
            return True
        headed = [column for column in columns[name_place + 1 :] if column.heading]
        self._sketch.complain("bad-table", complaint_about_width(len(headed)), row.line)
        return False

    def _set_properties(self, state: State, row: Row) -> None:
        for column, cell in zip(self._grid.columns, row.cells):
            if column.holds == "output" and not column.symbol and not self._columns.is_move_list:
                state.output = cell
            elif column.holds in ("start", "accept"):
                if cell.lower() in _YES or read_roles(cell).is_marked:
                    _mark(state, MarkedName("", column.holds == "start", column.holds == "accept"))
                elif cell.lower() not in _NO:
                    text = f"Write yes or no under {quote(column.heading)}."
                    self._sketch.complain("bad-table", text, row.line)

    def _add_second_names(self, names: list[MarkedName]) -> bool:
        """Return whether they are names. Their marks count, and a set becomes a caption."""
        texts = [marked.name for marked in names]
        are_distinct = len(set(texts)) == len(texts) == len(self._sketch.states)
        are_short = all(map(_SHORT_NAME.fullmatch, texts))
        if not (are_distinct and all(map(_GROUP.fullmatch, texts))):
            return False
        if are_short and all(map(words_of, texts)):  # remarks, such as `start` and `accept`
            return False
        self.namings.append(Naming(texts))
        for state, marked in zip(self._sketch.states, names):
            _mark(state, marked)
            if not are_short and not state.name.startswith(("{", "[", "(", "∅")):
                state.caption = state.caption or marked.name
        return True

    def _read_remarks(self, name_place: int, names: list[MarkedName]) -> None:
        """A column may hold only marks, or words such as `start`, or remarks with them."""
        places = [place for place in self._grid.holding("about") if place != name_place]
        accepting_are_marked = bool(self._sketch.accepting)
        for marked, row in zip(names, self._grid.body):
            state = self._sketch.state(marked.name)
            remarks = [marked.remark, *map(row.cell, places)]
            for remark in filter(None, remarks):
                roles = read_roles(remark)
                _mark(state, roles)
                is_name = any(naming.find(remark) is not None for naming in self.namings)
                self.has_unread_remarks |= not (roles.is_marked or is_name)
                is_open = not (accepting_are_marked or state.accepting)
                if is_open and _SPEAKS_OF_ACCEPTING.search(remark):
                    text = (
                        f"{quote(remark)} leaves open whether this state accepts. If so, add `*`."
                    )
                    self._sketch.complain("bad-table", text, row.line)


def _mark(state: State, marked: MarkedName) -> None:
    state.start |= marked.start
    state.accepting |= marked.accepting
