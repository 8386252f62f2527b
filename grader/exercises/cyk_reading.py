"""A CYK answer, cut into cells. `cyk_layouts.py` works out which cell is for which stretch.

The cells stand in rows, or each has its indexes:

    table:               | 2 | {S} |     |        X11 = {A}, X22 = {B}
      - [[A], [B]]       | 1 | {A} | {B} |        X12 = {S}
      - [[S]]            |   |  a  |  b  |        yes
"""

from __future__ import annotations

import re
from bisect import bisect
from collections.abc import Iterator
from contextlib import suppress
from itertools import groupby
from typing import NamedTuple

from grader.errors import GraderError, fault, raise_all
from grader.exercises.cyk_cells import Cell, CellReader
from grader.reading.comments import content_lines
from grader.reading.files.table_cells import Splitter
from grader.reading.markup.lines import numbered_rows
from grader.reading.markup.unwrapping import unwrap
from grader.reading.notation.productions import FIRST_RULE
from grader.reading.notation.signs import FROM_SUBSCRIPTS
from grader.reading.source import Source
from grader.reading.yaml.tree import (
    Items,
    Table,
    Text,
    Tree,
    first_line_of,
    fold_key,
    is_null,
)
from grader.theory.words import Alphabet

Rows = list[list[Cell]]

_TABLE_KEYS = ("table", "rows", "cyk", "cyk_table", "chart", "cells", "triangle")
_MOST_CHARACTERS, _LONGEST_ROW = 30_000, 2_000
_FEWEST_WORDS_IN_PROSE = 3
# `yes`, `Answer: no, because ...` or `accepted: true`.
_DECISION = re.compile(
    r"[\s*-]*(?:[^:|{]{1,40}[:?][\s*]*)?(?:(?P<yes>yes|true|accept(?:ed)?)|no|false|reject(?:ed)?)"
    r"[\s*]*(?:$|[,.!;(—–-]|because|since)",
    re.IGNORECASE,
)
# A cell's name: `X13`, `X_{1,3}`, `V[1,3]`, `T[1][3]`, `table(1, 3)` or `(1,3)`.
_INDEXES = re.compile(
    r"(?<![\w'])[A-Za-z]{0,8}(?:_| (?=[(\[]))?[(\[{]{0,2}"
    r"(?:(?P<first>\d{1,2})(?: ?(?:,|\]\[|\.\.|-|_) ?| )(?P<second>\d{1,2})|(?P<both>\d\d))"
    r"[)\]}]{0,2}(?!\w)"
)
# A cell's name after `_INDEXES` was replaced, with any remark: `@1,3@` or `@1,3@ (aab)`.
_NAME = r"@(?P<first>\d+),(?P<second>\d+)@(?: ?\([^()]{0,40}\))?"
_OPENS_ENTRY = r"@\d+,\d+@(?: ?\([^()]{0,40}\))? ?(?:[=:]|->|→)"
# What parts two entries: the `, ` of `X11 = {A}, X22 = {B}`, but not the space of `X11 X22 = `.
_BETWEEN_ENTRIES = re.compile(rf"(?<![@=∪×·,;|&\s])[,;|&\s]+(?={_OPENS_ENTRY})")
# The `length 2:` or `row 2 =` before a row.
_ROW_LABEL = re.compile(
    r"\s*(?:- )?(?P<label>[\w =()]{1,30}:|[A-Za-z]{1,8} ?\d{1,2} ?=(?= *[{\[]))"
)
# Below a row that opens with `1:`, the `12:` of another is its number, and no cell's name.
_FIRST_ROW_NUMBER = re.compile(r"[^\d{\[]{0,12}1 ?[:=]")
_ROW_NUMBER = re.compile(r"(?:[^\d{\[]{0,12} )?\d\d ?[:=] *(?:[{\[∅-]|$)")
# A cell that is named by its stretch: `ab: {S}` or `X(ab) = {S}`.
_BY_WORD = re.compile(r"\s*(?:- )?(?:[A-Z][(\[])?(?P<word>.+?)[)\]]? *[:=](?:.*=)?(?P<cell>.*)")
# A ruled line, such as `|---|:--|` or `+---+`, or what opens or closes a table in LaTeX.
_FRAME = re.compile(
    r"[\s|:+=-]*(?:-{3}|={3}|:-|-:)[\s|:+=-]*|\s*[─┼├┤┬┴┌┐└┘]+\s*|\s*\\(?:begin|end).*"
)
_BARS = re.compile(r"[|│&\t]")
_BRACKETED = r"\{(?:[^{}]|\{[^{}]*\})*\}|\[[^\[\]]*\]|\"[^\"]*\""
# A cell among others that only spaces part: `{A, B}`, `A, B` or `AB`.
_SPACED_CELL = re.compile(rf"{_BRACKETED}|[^\s,;]+(?:, ?[^\s,;{{\[]+)*")
# A row in brackets of its own: `- [{A}, {B}],`.
_LISTED_ROW = re.compile(r"\s*(?:- )?\[(?P<cells>\s*[{\[].*)\],?\s*")


class Entry(NamedTuple):
    """A cell with its two indexes, whatever they count."""

    first: int
    second: int
    cell: Cell


class Decision(NamedTuple):
    yes: bool
    line: int | None


class WrittenTable(NamedTuple):
    cuts: list[Rows]
    """The ways to cut it into rows of cells. `A,B` may be one cell, or two."""
    entries: list[Entry]
    decision: Decision | None
    """Whether the word is said to be in the language."""


class _Line(NamedTuple):
    number: int
    text: str


def read_table(source: Source, alphabet: Alphabet, reader: CellReader) -> WrittenTable:
    tree = _as_yaml(source)
    if tree is None:
        return _from_text(source.text, 1, source, alphabet, reader)
    decision = None
    if isinstance(tree, Table):
        raise_all(tree.repeated())
        decision = _decision_among(tree)
        tree = next((value for key, value in tree.items() if fold_key(key) in _TABLE_KEYS), tree)
    if isinstance(tree, Text):
        found = _from_text(tree, first_line_of(tree), source, alphabet, reader)
    else:
        found = _from_tree(tree, reader)
    return found._replace(decision=decision or found.decision)


def _as_yaml(source: Source) -> Tree | None:
    """A text is taken for YAML if it is a list of lists, or has a key such as `table`."""
    if source.entry is not None:
        return source.entry
    if source.text.lstrip().startswith("<"):
        raise fault("wrong-type", "This is a drawing, but the table is to be typed.", 1)
    with suppress(GraderError):
        tree = source.tree()
        if isinstance(tree, Items) and all(isinstance(row, Items) for row in tree):
            return tree
        if isinstance(tree, Table):
            tables = [value for key, value in tree.items() if fold_key(key) in _TABLE_KEYS]
            # YAML would join the lines of a text that has no `|` above it.
            is_folded = any(isinstance(table, Text) and table.plain for table in tables)
            if (tables or source.is_named_as_yaml) and not is_folded:
                return tree
    return None


def _decision_in(text: str, line: int | None) -> Decision | None:
    match = _DECISION.match(text[:_LONGEST_ROW])
    return Decision(bool(match["yes"]), line) if match else None


def _decision_among(table: Table) -> Decision | None:
    for value in table.values():
        if isinstance(value, Text) and (decision := _decision_in(value, value.line)):
            return decision
    return None


def _check_size(lines: list[_Line]) -> None:
    size = 0
    for number, text in lines:
        size += len(text) + 1
        if size > _MOST_CHARACTERS or len(text) > _LONGEST_ROW:
            limit = f"{_MOST_CHARACTERS:,} characters in a table, or {_LONGEST_ROW:,} in a row"
            raise fault("limit", f"This is past the limit of {limit}.", number)


# YAML.


def _from_tree(tree: Items | Table, reader: CellReader) -> WrittenTable:
    """Each row, or each `X13: [S]`, becomes a line of text with its cells in braces."""
    lines = []
    if isinstance(tree, Items):
        lines = [_Line(row.line or 1, _row_text(row)) for row in tree]
    else:
        is_by_word = all(reader.stretches_spelt(key) for key in tree)
        for key, value in tree.items():
            is_one_cell = isinstance(value, Text) or _is_name(key, len(tree)) or is_by_word
            text = _cell_text(value) if is_one_cell else _row_text(value)
            lines.append(_Line(key.line or 1, f"{key}: {text}"))
    return _from_lines(lines, reader)


def _is_name(key: str, rows: int) -> bool:
    """The key `12` names a cell, unless it may number one of so many rows."""
    return bool(_INDEXES.fullmatch(key)) and not (key.isdigit() and int(key) <= rows)


def _row_text(row: Tree) -> str:
    if isinstance(row, Text):
        return row
    if isinstance(row, Table):  # such as `- X13: [S]`
        return ", ".join(f"{key}: {_cell_text(value)}" for key, value in row.items())
    return " ".join(_braced(_cell_text(cell)) for cell in row) or "{}"


def _cell_text(cell: Tree) -> str:
    if isinstance(cell, Text):
        return "" if is_null(cell) else cell
    if not all(isinstance(item, Text) for item in cell):
        raise fault("bad-value", "A cell is a list of variables, as in `[A, B]`.", cell.line)
    return _braced(",".join(map(str, cell)))


def _braced(text: str) -> str:
    return text if text.startswith("{") else f"{{{text}}}"


# Text.


def _from_text(
    text: str, first_line: int, source: Source, alphabet: Alphabet, reader: CellReader
) -> WrittenTable:
    plain = unwrap(text, source.limits, alphabet, source.ending).text
    plain = plain.replace("\\{", "{").replace("\\}", "}")
    # A spreadsheet saves a row of empty cells as tabs alone.
    empty_rows = [(number, row) for number, row in numbered_rows(plain) if set(row) == {"\t"}]
    rows = sorted(content_lines(plain, alphabet) + empty_rows, key=lambda row: row[0])
    return _from_lines([_Line(number + first_line - 1, row) for number, row in rows], reader)


def _from_lines(lines: list[_Line], reader: CellReader) -> WrittenTable:
    _check_size(lines)
    decision = None
    others = []
    for line in lines:
        said = _decision_in(line.text, line.number)
        decision = said or decision
        if not said and not _is_rule(line.text, reader) and not _FRAME.fullmatch(line.text):
            others.append(line)
    has_row_numbers = any(_FIRST_ROW_NUMBER.match(line.text) for line in others)
    named = [line for line in others if not (has_row_numbers and _ROW_NUMBER.match(line.text))]
    entries = [entry for line in named for entry in _entries(line, reader)]
    entries = entries or _entries_by_word(others, reader)
    cuts = [rows for cut in _ways_to_cut(others) if (rows := _rows(others, cut, reader))]
    rows_with_sets = max((len([row for row in rows if _has_set(row)]) for rows in cuts), default=0)
    if 2 * len(entries) > rows_with_sets:  # a table may have a few of its cells explained below it
        return WrittenTable([], entries, decision)
    return WrittenTable(cuts, [], decision)


def _is_rule(text: str, reader: CellReader) -> bool:
    """The grammar may be copied above the table. But `X13 -> {S}` is a cell."""
    return bool(FIRST_RULE.match(text)) and not _with_plain_names(text, reader).startswith("@")


def _with_plain_names(text: str, reader: CellReader) -> str:
    """Write the name of each cell as in `@1,3@`."""

    def plain(name: re.Match[str]) -> str:
        if reader.is_variable(name[0].strip("{}[]()")):
            return name[0]
        indexes = name["both"] or [name["first"], name["second"]]
        return f"@{','.join(indexes)}@"

    return _INDEXES.sub(plain, " ".join(text.translate(FROM_SUBSCRIPTS).split()))


def _entries(line: _Line, reader: CellReader) -> Iterator[Entry]:
    """Read `X11 = X22 = {A}`. What stands between the names and the last `=` is working."""
    text = _with_plain_names(line.text, reader)
    opening = re.search(_OPENS_ENTRY, text)
    if not opening:
        return
    for entry in _BETWEEN_ENTRIES.split(text[opening.start() :]):
        *parts, value = re.split(r"[=:]|(?<=@) ?(?:->|→)", entry)
        in_braces = re.match(rf"\s*(?:{_BRACKETED})(?![\w{{,])", value)  # a remark may follow
        cell = reader.read(in_braces[0] if in_braces else value, line.number)
        for part in parts:
            name = re.fullmatch(_NAME, part.strip())
            if not name:
                break
            yield Entry(int(name["first"]), int(name["second"]), cell)


def _entries_by_word(lines: list[_Line], reader: CellReader) -> list[Entry]:
    """Each stands for all the places of its word. Over digits, `1: {A} {B}` is still a row."""
    entries: list[Entry] = []
    for line in lines:
        if match := _BY_WORD.fullmatch(line.text):
            places = reader.stretches_spelt(match["word"])
            if places and len(_SPACED_CELL.findall(match["cell"])) > 1:
                return []
            cell = reader.read(match["cell"], line.number)
            entries += (Entry(place.start + 1, place.end, cell) for place in places)
    return entries


def _ways_to_cut(lines: list[_Line]) -> list[Splitter]:
    texts = [line.text for line in lines]
    cuts: list[Splitter] = [_SPACED_CELL.findall]
    if any(_BARS.search(text) for text in texts):
        cuts.insert(0, _BARS.split)
    if any("|" in text or "&" in text for text in texts):
        cuts.insert(0, re.compile("[|&]").split)  # its tabs may only be indentation
    cuts += (_cut_at(mark) for mark in ",;" if any(mark in text for text in texts))
    if any("  " in text for text in texts):
        cuts.append(_cut_in_columns(texts))
    return cuts


def _cut_at(mark: str) -> Splitter:
    """As in a spreadsheet's file. A mark inside brackets or quotes parts nothing."""
    cell = re.compile(rf"((?:{_BRACKETED}|[^{mark}])*){mark}")
    return lambda text: cell.findall(text + mark)


def _cut_in_columns(texts: list[str]) -> Splitter:
    """Where an empty cell is only a gap, cells that stand above one another are one column."""
    spans = sorted(cell.span() for text in texts for cell in _SPACED_CELL.finditer(text))
    column_starts, column_end = [], -1
    for start, end in spans:
        if start > column_end:
            column_starts.append(start)
        column_end = max(column_end, end)

    def cut(text: str) -> list[str]:
        cells = [""] * len(column_starts)
        for cell in _SPACED_CELL.finditer(text):
            cells[bisect(column_starts, cell.start()) - 1] += f" {cell[0]}"
        return cells

    return cut


def _rows(lines: list[_Line], cut: Splitter, reader: CellReader) -> Rows:
    """Leave out prose and headers. Of several tables, keep the last: the others lead up to it."""
    rows = [[reader.read(text, line.number) for text in _pieces(line.text, cut)] for line in lines]
    runs = [list(run) for is_text, run in groupby(rows, key=_is_text) if not is_text]
    tables = [run for run in runs if any(map(_has_set, run))]
    return max(reversed(tables), key=len, default=[])


def _pieces(text: str, cut: Splitter) -> list[str]:
    label = _ROW_LABEL.match(text)
    if label:
        text = " " * label.end() + text[label.end() :]
    if listed := _LISTED_ROW.fullmatch(text):
        text = listed["cells"]
    return cut(text)


def _has_set(row: list[Cell]) -> bool:
    return any(cell.is_set for cell in row)


def _is_text(row: list[Cell]) -> bool:
    """Whether it is a sentence, or a header such as `a a b b`. A row may have a label or two."""
    labels = [cell for cell in row if cell.is_garbled and not cell.is_filled]
    sets = [cell for cell in row if cell.is_set]
    if not sets:
        return len(labels) > 1 or any(len(cell.text.split()) > 2 for cell in labels)
    return len(labels) >= _FEWEST_WORDS_IN_PROSE and len(labels) > len(sets)
