"""Transition tables, in Markdown, CSV, LaTeX or aligned text.

    |      | 0 | 1      |
    |------|---|--------|
    | -> a | a | {a, b} |
    | * b  | - | -      |

In place of the marks there may be columns headed `start` and `accept`, or lines beside the table
such as `Start: a`. `table_rows` cuts the text into cells, and this module gives them their meaning.
"""

from __future__ import annotations

import re
from collections import Counter
from itertools import pairwise
from typing import NamedTuple

from grader.errors import GraderError, Problem, fault
from grader.limits import Limits
from grader.reading.documents import Edge, Sketch, State
from grader.reading.files.table_marks import read_marks
from grader.reading.files.table_rows import Row, Statement, read_rows, read_statements
from grader.reading.notation.labels import read_label
from grader.reading.notation.signs import plain_name
from grader.reading.notation.state_sets import StateNames
from grader.theory.words import Alphabet
from grader.wording import counted, quote

# A heading that says more than its symbol: `input 0`, `on = 0` or `δ(q, 0)`.
_WORDY_HEADING = re.compile(
    r"(?:input|on|symbol) *=? *(?P<named>\S+)|\$?(?:δ|\\delta) ?\(.+, *(?P<argument>\S+)\)\$?",
    re.IGNORECASE,
)
# The heading of a column that is about the state itself: `Start`, `accepting?` or `output`.
_PROPERTY_HEADING = re.compile(
    r"(?P<start>start|initial)\??|(?P<accept>accept(?:ing|s)?|final)\??|(?P<output>out(?:put)?)",
    re.IGNORECASE,
)
# `*q1*`
_ITALICS = re.compile(r"\*[^*]+\*")

_YES = {"yes", "y", "x", "true", "1", "✓", "*"}
_NO = {"", "no", "n", "false", "0", "-"}
_ROWS_SEARCHED_FOR_HEADER = 50
_HOW_TO_START = "Put `->` before its name, and `*` before each accepting state."


class _StateRow(NamedTuple):
    state: int
    line: int
    cells: list[str]
    """Those right of the name. A row that does not fit the header has none."""


def read_table(text: str, limits: Limits, alphabet: Alphabet | None) -> Sketch:
    rows = read_rows(text, limits)
    if len(rows) < 2:
        raise fault("bad-table", "A table needs a header of symbols, and a row for each state.", 1)
    header, *body = rows[_find_header(rows, alphabet) :]
    name_column = _find_name_column(body)
    headings = _headings(header, body, name_column)

    sketch = Sketch(limits, line=header.line, how_to_start=_HOW_TO_START)
    state_rows = _add_states(sketch, body, name_column, len(headings))
    _add_cells(sketch, headings, state_rows, alphabet)
    _apply_statements(sketch, read_statements(text))
    if not sketch.accepting:
        advice = "No state accepts. Put `*` before those that do."
        sketch.notes.append(Problem("no-accepting", advice, sketch.line))
    return sketch


def _find_header(rows: list[Row], alphabet: Alphabet | None) -> int:
    """Find the header, below any title: of the rows above the first mark, it has most symbols."""
    symbol_counts = []
    for row, below in pairwise(rows[:_ROWS_SEARCHED_FOR_HEADER]):
        first_cell = read_marks(row.cells[0])
        if first_cell.start or first_cell.accepting:
            break
        symbol_counts.append(_count_symbols(row, below, alphabet))
    if any(symbol_counts):
        return symbol_counts.index(max(symbol_counts))
    # No row has a symbol. Take the one above the mark that ended the search, or else the first.
    ended_early = len(symbol_counts) < len(rows) - 1
    return len(symbol_counts) - 1 if symbol_counts and ended_early else 0


def _count_symbols(row: Row, below: Row, alphabet: Alphabet | None) -> int:
    """Count the cells that could head a column of moves. The corner above the names is left out."""
    headings = [_short_heading(cell).strip() for cell in row.cells if cell.strip()]
    columns = max(1, len(below.cells) - 1)
    return len([heading for heading in headings[-columns:] if _names_symbols(heading, alphabet)])


def _names_symbols(heading: str, alphabet: Alphabet | None) -> bool:
    """Whether this is a heading such as `0`, `0,1` or `ε`."""
    if not heading or _PROPERTY_HEADING.fullmatch(heading):
        return False
    try:
        return all(len(word) <= 1 for word in read_label(heading, alphabet).words)
    except GraderError:
        return False


def _short_heading(cell: str) -> str:
    wordy = _WORDY_HEADING.fullmatch(cell)
    if not wordy:
        return cell
    return wordy["named"] or wordy["argument"]


def _find_name_column(body: list[Row]) -> int:
    """The names are in the first column, unless the marks have columns of their own."""

    def holds_only_marks(column: int) -> bool:
        return all(
            column < len(row.cells) - 1 and not read_marks(row.cells[column]).name for row in body
        )

    column = 0
    while holds_only_marks(column):
        column += 1
    return column


def _headings(header: Row, body: list[Row], name_column: int) -> list[str]:
    """Return the headings of the columns right of the names."""
    cells = [_short_heading(cell.strip()) for cell in header.cells]
    rows_of_width = Counter(len(row.cells) for row in body)
    usual_width = max(rows_of_width, key=lambda width: (rows_of_width[width], width))
    if len(cells) == usual_width - 1 and cells[0]:  # the corner was left out
        cells.insert(0, "")
    if len(rows_of_width) == 1 and len(cells) > usual_width and all(cells):
        cells = cells[-usual_width:]  # a corner such as `Present state` was cut into its words
    headings = cells[name_column + 1 :]
    while headings and not headings[-1]:
        headings.pop()
    return headings


def _name_with_marks(row: Row, name_column: int) -> str:
    return " ".join(row.cells[: name_column + 1])


def _fits(row: Row, name_column: int, columns: int) -> bool:
    """Whether a row has a name, a cell for each column, and nothing beyond them."""
    cells = row.cells[name_column + 1 :]
    has_name = bool(read_marks(_name_with_marks(row, name_column)).name)
    return has_name and len(cells) >= columns and not any(cells[columns:])


def _add_states(sketch: Sketch, body: list[Row], name_column: int, columns: int) -> list[_StateRow]:
    state_rows = []
    for row in body:
        name, start, accepting = read_marks(_name_with_marks(row, name_column))
        if _ITALICS.fullmatch(row.cells[name_column].strip()):
            text = "Stars on both sides may be italics. To accept, write `*` before the name alone."
            sketch.complain("bad-table", text, row.line)
        cells = row.cells[name_column + 1 :]
        if not _fits(row, name_column, columns):
            text = (
                f"This row needs a state and then {counted(columns, 'cell')}, as in the "
                "header. Write `-` where there is no move."
            )
            sketch.complain("bad-table", text, row.line)
            cells = []
        if name in sketch.index:
            text = f"The state {quote(name)} has a second row."
            sketch.complain("repeated-state", text, row.line)
        else:
            number = sketch.add(name, State(name, row.line, start, accepting))
            state_rows.append(_StateRow(number, row.line, cells))
    return state_rows


def _add_cells(
    sketch: Sketch, headings: list[str], rows: list[_StateRow], alphabet: Alphabet | None
) -> None:
    if not _has_one_heading_for_each_column(headings, rows):
        sketch.complain("bad-table", "Each column needs a symbol of its own.", sketch.line)
        return
    names = StateNames(state.name for state in sketch.states)
    for row in rows:
        for heading, cell in zip(headings, row.cells):
            about_state = _PROPERTY_HEADING.fullmatch(heading)
            if about_state and heading not in (alphabet or ()):
                _set_property(sketch, row, about_state, cell)
            else:
                _add_moves(sketch, row, heading, cell, names)


def _has_one_heading_for_each_column(headings: list[str], rows: list[_StateRow]) -> bool:
    """No heading may stand twice, and only an empty column may have none."""
    written = [heading for heading in headings if heading]
    if len(set(written)) < len(written):
        return False
    unheaded = [column for column, heading in enumerate(headings) if not heading]
    return not any(row.cells[column] for row in rows if row.cells for column in unheaded)


def _set_property(sketch: Sketch, row: _StateRow, heading: re.Match[str], cell: str) -> None:
    state = sketch.states[row.state]
    if heading["output"]:
        state.output = cell
    elif cell.lower() in _YES:
        if heading["start"]:
            state.start = True
        else:
            state.accepting = True
    elif cell.lower() not in _NO:
        sketch.complain("bad-table", f"Write yes or no under {quote(heading[0])}.", row.line)


def _add_moves(sketch: Sketch, row: _StateRow, symbol: str, cell: str, names: StateNames) -> None:
    """Read a cell such as `b`, `{a, b}` or, with a Mealy machine's output, `b/1`."""
    targets, label = read_marks(cell).name, symbol
    if "/" in targets and targets not in sketch.index:
        targets, _, output = targets.partition("/")
        label = f"{symbol}/{output}"
    for target in _states_named(sketch, names.resolve(targets.strip()), row.line):
        sketch.connect(Edge(row.state, target, label, row.line))


def _apply_statements(sketch: Sketch, statements: list[Statement]) -> None:
    names = StateNames(state.name for state in sketch.states)
    for statement in statements:
        listed = plain_name(statement.names).replace(" and ", ",").strip("`*")
        for number in _states_named(sketch, names.resolve(listed), statement.line):
            if statement.is_about_start:
                sketch.states[number].start = True
            else:
                sketch.states[number].accepting = True


def _states_named(sketch: Sketch, names: list[str], line: int) -> list[int]:
    """Return the numbers of these states, and complain of any that has no row."""
    for name in names:
        if name not in sketch.index:
            sketch.complain("unknown-state", f"The state {quote(name)} has no row.", line)
    return [sketch.index[name] for name in names if name in sketch.index]
