"""A run as a table, with a row or a column for each step.

| Step | State | Input | Stack |        read  |   | a | b
|------|-------|-------|-------|        state | p | q | r
| 0    | p     | ab    | Z     |
"""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator, Sequence
from itertools import pairwise, zip_longest
from typing import NamedTuple

from grader.reading.notation.brackets import split_outside_brackets
from grader.reading.notation.signs import SIGNS, plain_name
from grader.reading.traces.separators import parts_of
from grader.reading.traces.written_run import Entry, Role, Vocabulary, WrittenRun
from grader.reading.yaml.tree import Text, text_at

_Cells = list[Text]

# Each is searched for in a heading, in this order. So "input read" is not the rest of the input.
_HEADINGS = {
    "next": r"\b(?:next|new|resulting) (?:state|set)|^(?:next|to|target)$",
    "whole": r"config|^ids?$|descri|distrib|vector|chances",
    "state": r"\bstates?\b|\bsets?\b|^(?:from|current)$",
    "output": r"\bout(?:puts?)?\b|\bwrit",
    "stack": r"stack",
    "position": r"\bhead\b|\bpos",
    "tape": r"tape",
    "input": r"remain|\brest\b|unread|\bleft\b|\bto read",
    "unused": r"step|time|^(?:#|i|n|t|no\.?)$|read|symbol|letter|char|prefix|consum|after|move"
    r"|rule|transition|action|note|comment|remark|reason",
    "input or symbol": r"input|word|string",
}
_ROLES: dict[str, Role] = {
    "state": "state",
    "whole": "state",
    "input": "input",
    "input or symbol": "input",
    "stack": "stack",
    "tape": "tape",
    "position": "position",
    "output": "output",
}
_RULE = re.compile(r"[\s|:+=]*[-─=]{2}[-─┼\s|:+=]*|\|[-:|\s]*-[-:|\s]*")  # `|---|:-|`
_BAR = re.compile(r"\|(?!-)|[│&\t]")
_WIDE_GAP = re.compile(r" {2,}")
_KEYED = re.compile(r"(?P<key>[A-Za-z][A-Za-z_ ]{0,30}?) *[:=] *(?P<value>.*)")  # `stack: AZ`
_NOTHING = ("", "-", "–", "—")
_MOST_GUESSED_COLUMNS = 6


class Parted(NamedTuple):
    table: list[_Cells]
    others: list[Text]


def part_table(rows: Sequence[Text]) -> Parted:
    """Take out the rows that have cells. Commas and gaps only part cells under a header."""
    rows = [row for row in rows if not _RULE.fullmatch(row)]
    with_bars = [row for row in rows if _BAR.search(row.strip("\t"))]
    if with_bars:
        others = [row for row in rows if not _BAR.search(row.strip("\t"))]
        return Parted([_cells(_between_bars(row), row) for row in with_bars], others)
    for split in (_WIDE_GAP.split, _between_commas, _between_semicolons, str.split):
        table = [_cells(split(row), row) for row in rows]
        for top, header in enumerate(table):
            if _is_header(header) and len(header) > 1 and table[top + 1 :]:
                below = [cells for cells in table[top:] if len(cells) >= len(header) - 1]
                return Parted(below, list(rows))
        if len(table) > 1 and _is_header([cells[0] for cells in table if cells]):
            return Parted(table, list(rows))
    return Parted([], list(rows))


def _between_bars(row: str) -> list[str]:
    return _BAR.split(row.removeprefix("|").removesuffix("|"))


def _between_commas(row: str) -> list[str]:
    return next(csv.reader([row])) if '"' in row else split_outside_brackets(row)


def _between_semicolons(row: str) -> list[str]:
    return row.split(";")


def _cells(texts: Sequence[str], row: Text) -> _Cells:
    return [text_at(text.strip(), row.line) for text in texts]


def _sort_of(heading: str) -> str | None:
    heading = heading.casefold().replace("_", " ").strip(" :")
    return next((sort for sort, pattern in _HEADINGS.items() if re.search(pattern, heading)), None)


def _is_header(cells: _Cells) -> bool:
    sorts = [_sort_of(cell) for cell in cells if cell]
    return None not in sorts and any(sort in ("state", "whole", "next") for sort in sorts)


def table_layouts(table: list[_Cells], vocabulary: Vocabulary) -> Iterator[WrittenRun]:
    if not table:
        return
    nothing = text_at("", table[0][0].line)
    columns = [list(column) for column in zip_longest(*table, fillvalue=nothing)]
    rows = [list(row) for row in zip(*columns)]
    if _is_table_of_moves(rows, vocabulary):
        yield WrittenRun(_under_states(rows, vocabulary))  # a table of chances looks the same
        return
    # Each field is a heading, and then a cell for each step.
    ways = (columns, rows)
    headed = [entries for fields in ways if (entries := _under_headings(fields, vocabulary))]
    yield from map(WrittenRun, headed)
    for fields in ways:
        yield WrittenRun(_under_states(fields, vocabulary))
        if not headed:
            yield from (WrittenRun(entries, is_guess=True) for entries in _guesses(fields))


def _is_table_of_moves(rows: list[_Cells], vocabulary: Vocabulary) -> bool:
    """The machine's own table has symbols across the top, and states down the side."""
    (_, *headings), *body = rows
    has_symbols = all(cell in vocabulary.symbols or cell in SIGNS for cell in headings)
    has_symbols = has_symbols and len(set(headings)) == len(headings)
    names = set(map(plain_name, vocabulary.states))
    return has_symbols and {plain_name(row[0]).strip("->→* ") for row in body} == names


def _under_headings(fields: list[_Cells], vocabulary: Vocabulary) -> list[Entry]:
    by_sort: dict[str | None, list[_Cells]] = {}
    for heading, *cells in fields:
        by_sort.setdefault(_sort_of(heading), []).append(cells)
    has_states = by_sort.keys() & {"state", "whole", "next"}
    return _entries_by_role(by_sort, vocabulary) if has_states and fields[0][1:] else []


def _under_states(fields: list[_Cells], vocabulary: Vocabulary) -> list[Entry]:
    """Read distributions, with a field for the chance of each state."""
    names = set(map(plain_name, vocabulary.states))
    keyed = [
        [text_at(f"{heading}: {cell}", cell.line) for cell in cells]
        for heading, *cells in fields
        if plain_name(heading) in names
    ]
    return _joined(keyed) if len(keyed) == len(names) else []


def _entries_by_role(by_sort: dict[str | None, list[_Cells]], known: Vocabulary) -> list[Entry]:
    fields: dict[Role, _Cells] = {}
    for sort, alike in by_sort.items():
        is_symbol_read = sort == "input or symbol" and _holds_single_symbols(alike[0], known)
        if sort in _ROLES and not is_symbol_read:
            # Several tapes have a field each.
            together = zip(*alike) if sort in ("tape", "position") else zip(alike[0])
            fields[_ROLES[sort]] = [text_at("; ".join(cells), cells[0].line) for cells in together]
    if "whole" in by_sort:
        fields = {"state": by_sort["whole"][0]}
    _give_outputs_to_targets(fields, by_sort.get("next", [[]])[0])

    entries = []
    for step, state in enumerate(fields["state"]):
        cells = {role: str(field[step]) for role, field in fields.items() if step < len(field)}
        if state:
            text = ", ".join(cell for cell in cells.values() if cell)
            entries.append(Entry(text, state.line, cells=cells if len(fields) > 1 else {}))
    return entries


def _holds_single_symbols(cells: _Cells, vocabulary: Vocabulary) -> bool:
    return all(cell in vocabulary.symbols or cell in _NOTHING or cell in SIGNS for cell in cells)


def _give_outputs_to_targets(fields: dict[Role, _Cells], next_states: _Cells) -> None:
    """A table may have a row for each move, or write an output under the state that is left."""
    outputs = fields.get("output")
    has_row_per_move = bool(next_states) and "state" in fields
    is_a_step_early = outputs and outputs[0] not in _NOTHING and outputs[-1] in _NOTHING
    if outputs and (has_row_per_move or is_a_step_early):
        fields["output"] = [text_at("", None), *outputs]
    if has_row_per_move:
        fields["state"] = _through_moves(fields["state"], next_states)
    elif next_states:
        fields["state"] = next_states


def _through_moves(sources: _Cells, targets: _Cells) -> _Cells:
    """A move that does not begin where the last one ended keeps both states, and so is wrong."""
    states = [sources[0], targets[0]]
    for (_, arrived), (source, target) in pairwise(zip(sources, targets)):
        if source.replace(" ", "") != arrived.replace(" ", ""):
            states.append(source)
        states.append(target)
    return [state for state in states if state not in _NOTHING]


def _guesses(fields: list[_Cells]) -> Iterator[list[Entry]]:
    """With no heading that is known, any one field may hold the steps, or all of them together."""
    if len(fields) > _MOST_GUESSED_COLUMNS:
        return
    for body in (fields, [field[1:] for field in fields]):  # without a header, and with one
        choices = [body, body[1:], *([field] for field in body)]
        yield from (_joined(choice) for choice in choices if choice and choice[0])
        if len(body) > 1 and body[0]:
            yield _joined([_through_moves(body[0], body[-1])])


def _joined(fields: list[_Cells]) -> list[Entry]:
    return [Entry(", ".join(cells), cells[0].line) for cells in zip(*fields) if any(cells)]


def keyed_entry(row: Text) -> Entry | None:
    """Read `{state: p, input: ab, stack: Z}`, which is a table's row with its own headings."""
    cells: dict[Role, str] = {}
    parts = parts_of(row)
    for part in parts:
        keyed = _KEYED.fullmatch(part)
        sort = _sort_of(keyed["key"]) if keyed else None
        if keyed is None or sort is None:
            return None
        if sort in _ROLES:
            cells[_ROLES[sort]] = keyed["value"]
    if "state" not in cells:
        return None
    return Entry(", ".join(cells.values()), row.line, cells=cells if len(cells) > 1 else {})
