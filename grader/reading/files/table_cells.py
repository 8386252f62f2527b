r"""Cutting a table's row into cells. Each of these lines has the same cells:

    | -> a | a | {a, b} |           Markdown
    -> a, a, {a, b}                 CSV, also with semicolons or tabs
    -> a & a & {a, b} \\            LaTeX
    -> a    a    {a, b}             aligned text

One row, the start state's if it is marked, shows how all the rows are to be cut.
"""

from __future__ import annotations

import csv
import re
from collections.abc import Callable
from functools import partial

from grader.errors import fault
from grader.reading.files.table_marks import START_ROW, end_of_marks, read_marks, read_roles
from grader.reading.markup.tex_syntax import Groups
from grader.reading.notation.arrows import ARROW
from grader.reading.notation.brackets import depth_change

Splitter = Callable[[str], list[str]]

# Text in quotes or brackets, inside which nothing parts cells: `"a,b"` or `{a, b}`.
_ENCLOSED = re.compile(r'"[^"]*"|\{[^{}]*\}|\([^()]*\)|\[[^\[\]]*\]')
# `|`, and `||` for a double rule. `\|` is a bar inside a cell.
_BAR, _BAR_RUN = re.compile(r"(?<!\\)[|│║]"), re.compile(r"(?<!\\)[|│║]+")
_AMPERSAND = re.compile(r"(?<!\\)&")
# A sign whose blanks part no cells: `a, b`, `A = {p}`, `r / 0` or `r × 0`.
_JOINING_SIGN = re.compile(r",\s+| [=/×] | \\times ")
_WIDE_GAP = re.compile(r"\s{2,}")
# A command that lays out a cell, up to its text: `\multicolumn{2}{c|}` or `\multirow{2}{*}`.
_SPANNING = re.compile(r"\\multi(?:column\s*\{(?P<columns>\d{1,2})\}|row(?:\[\w\])?\s*\{[^{}]*\})")

_BARS = ("|", "│", "║")
_SEPARATORS = (*_BARS, "&", "\t", ";")
"""The first of these that a row holds parts its cells. A comma is less certain, and comes last."""
_LINES_COMPARED = 20
"""How many lines must agree in their number of cells, to show that they were cut rightly."""


def choose_splitter(lines: list[str]) -> Splitter:
    """Return the function that cuts these lines into cells."""
    sample = _sample_row(lines)
    outline = _ENCLOSED.sub("x", sample)
    separator = next((sign for sign in _SEPARATORS if sign in outline.strip(" ")), None)
    if separator is None:
        if "," in outline and _commas_part_cells(sample, outline, lines):
            return partial(_split_csv, separator=",")
        return _aligned_splitter(sample, lines)
    if separator == "&":
        return split_latex
    if separator not in _BARS:
        return partial(_split_csv, separator=separator)
    if sample.strip().startswith(separator):
        return _split_framed
    if outline.replace("||", "|").count(separator) == 1:
        return partial(_split_after_one_bar, bar=separator)
    return _split_at_bars


def _sample_row(lines: list[str]) -> str:
    """Return the line that is surest to be a state's row: the start state's, or else the last."""
    marked = [line for line in lines if START_ROW.match(line)]
    for line in marked:
        if not is_legend(line):
            return line
    return marked[0] if marked else lines[-1]


def is_legend(line: str) -> bool:
    """A line such as `→ start, → next` opens like a row, but has a second arrow and no frame."""
    return len(re.findall(ARROW, line)) > 1 and not line.strip().startswith("|")


def _commas_part_cells(sample: str, outline: str, lines: list[str]) -> bool:
    """Tell the CSV `a,b,c` from the aligned `a  b,c  d`, whose comma is inside a cell."""
    has_spaces_between_commas = any(" " in read_marks(part).name for part in outline.split(","))
    if not has_spaces_between_commas:
        return True
    return all(line.count(",") == sample.count(",") for line in lines[-_LINES_COMPARED:])


def _aligned_splitter(sample: str, lines: list[str]) -> Splitter:
    """Any blank parts cells, unless only wide gaps give even rows, as in `seen a    p    r`."""
    place = lines.index(sample)
    above, body = lines[:place][-_LINES_COMPARED:], lines[place:][:_LINES_COMPARED]
    for split in (_split_aligned, _split_at_wide_gaps):
        width = len(split(sample))
        has_header = any(len(split(line)) in (width - 1, width) for line in above)
        if width > 1 and has_header and all(len(split(line)) == width for line in body):
            return split
    return _split_aligned


def split_latex(line: str) -> list[str]:
    r"""Cut `a & b & c`. The cell `\multicolumn{2}{c}{b}` stands in both of its columns."""
    cells = []
    for cell in map(str.strip, _AMPERSAND.split(line)):
        columns = 1
        for _ in ("multicolumn", "multirow"):  # one may hold the other
            if spanning := _SPANNING.match(cell):
                columns = int(spanning["columns"] or columns)
                groups = Groups(cell)
                _, end_of_layout = groups.argument(spanning.end())
                cell = groups.argument(end_of_layout)[0].strip()
        cells += [cell] * columns
    return cells


def _split_framed(line: str) -> list[str]:
    """Cut `| a | b | c |`."""
    cells = _BAR.split(line.strip())
    if line.strip().startswith(_BARS):
        del cells[0]
    if not cells[-1]:
        del cells[-1]
    return _with_sets_whole(cells, "|")


def _split_at_bars(line: str) -> list[str]:
    """Cut `a || b | c`."""
    return _with_sets_whole(_BAR_RUN.split(line), "|")


def _split_after_one_bar(line: str, bar: str) -> list[str]:
    """Cut `a | b  c`."""
    name, found, rest = line.partition(bar)
    if not found:
        return _split_aligned(line)
    return [name.strip(), *_words(rest.replace(bar, " "))]


def _split_csv(line: str, separator: str) -> list[str]:
    """Cut `a,b,"c,d"`."""
    try:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    except csv.Error as error:
        raise fault("syntax", f"This table cannot be read: {error}.") from None
    return _with_sets_whole(cells, separator)


def _split_aligned(line: str) -> list[str]:
    """Cut `-> a   b, c   d` into `-> a`, `b,c` and `d`."""
    return _with_marks_joined(line, _words)


def _split_at_wide_gaps(line: str) -> list[str]:
    """Cut `-> no a   seen a   no a`."""
    return _with_marks_joined(
        line, lambda rest: _with_sets_whole(_WIDE_GAP.split(rest.strip()), " ")
    )


def _with_marks_joined(line: str, split: Splitter) -> list[str]:
    """Marks belong to the name, however far from it: those before it, and a `(start)` after it."""
    end = end_of_marks(line)
    name, *others = split(line[end:]) or [""]
    if others and others[0].startswith(("(", "*")) and read_roles(others[0]).is_marked:
        name += " " + others.pop(0)
    return [f"{line[:end]} {name}".strip(), *others]


def _words(text: str) -> list[str]:
    joined = _JOINING_SIGN.sub(lambda sign: sign[0].strip().replace(r"\times", "×"), text)
    return _with_sets_whole(joined.split(), " ")


def _with_sets_whole(pieces: list[str], separator: str) -> list[str]:
    """Put back together a set such as `{q1, q2}` that the separator cut."""
    cells: list[list[str]] = []
    open_brackets = 0
    for piece in pieces:
        if open_brackets > 0:
            cells[-1].append(piece)
        else:
            cells.append([piece])
        is_symbol = separator != " " and len(piece.strip()) == 1
        if not is_symbol:
            open_brackets += depth_change(piece)
    if open_brackets != 0:  # brackets that do not pair up are symbols, and enclose no set
        return [piece.strip() for piece in pieces]
    return [separator.join(cell).strip() for cell in cells]
