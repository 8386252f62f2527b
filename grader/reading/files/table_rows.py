r"""Cutting the text of a table into rows and cells. Each of these lines has the same cells:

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
from typing import NamedTuple

from grader.errors import fault
from grader.limits import Limits
from grader.reading.files.table_marks import START_ROW, end_of_marks, read_marks
from grader.reading.markup.lines import numbered_rows
from grader.reading.notation.arrows import ARROW

# What only a table in Markdown or LaTeX has: `|---|` or `\begin{tabular}`.
_RULED = re.compile(r"^[ |:]*--+[-: +]*\||\\begin\{(?:tabular|array)\}", re.MULTILINE)
# A line that holds no cells.
_NO_CELLS = re.compile(
    r"[\s|+:=_,;─━│┼┌┐└┘├┤┬┴-]*"  # `+---+---+`, or an empty row such as `,,`
    r"|sep=."  # Excel's `sep=;`
    r"|\s*(?:```|#|\\begin|\\end|\\caption|\\[\[\]]|\$\$|\\centering).*"  # `# Title`, `\end{array}`
)
# What only changes the looks: `\\`, `\hline`, a backtick, and the stars of `**q0**`.
_DECORATION = re.compile(r"\\\\|\\(?:hline|toprule|midrule|bottomrule)|`|\*\*(?=\w)|(?<=\w)\*\*")
# A line beside the table that names states: `Start: q0`, `F = {q2}`, `Final states are a and b.`
_STATEMENT = re.compile(
    r"[\s*$-]*(?:(?P<start>start|initial)|accept(?:ing)?|final|F)(?: states?)?"
    r"[\s*]*(?:[:=]| is| are)[\s*]*(?P<names>.+?)\.?\s*",
    re.IGNORECASE,
)
# Text in quotes or brackets, inside which nothing parts cells: `"a,b"` or `{a, b}`.
_ENCLOSED = re.compile(r'"[^"]*"|\{[^{}]*\}|\([^()]*\)|\[[^\[\]]*\]')
# `|`, and `||` for a double rule.
_BAR, _BAR_RUN = re.compile("[|│]"), re.compile("[|│]+")
# The `, ` of `a, b`.
_COMMA_AND_BLANKS = re.compile(r",\s+")

_BARS = ("|", "│")
_SEPARATORS = (*_BARS, "&", "\t", ";")
"""The first of these that a row holds parts its cells. A comma is less certain, and comes last."""
_LINES_COMPARED = 20
"""How many of the last lines must agree in their number of commas, to show that they are CSV."""


class Row(NamedTuple):
    line: int
    cells: list[str]


class Statement(NamedTuple):
    """A line such as `Start: q0` or `F = {q1, q2}`."""

    line: int
    is_about_start: bool
    """If not, it is about the accepting states."""
    names: str


def looks_like_table(text: str) -> bool:
    return bool(START_ROW.search(text) or _RULED.search(text))


def read_statements(text: str) -> list[Statement]:
    found = []
    for number, line in numbered_rows(text):
        if match := _match_statement(line):
            found.append(Statement(number, bool(match["start"]), match["names"]))
    return found


def _match_statement(line: str) -> re.Match[str] | None:
    """Runs of blanks are shortened first, since they would be slow to match."""
    return _STATEMENT.fullmatch(" ".join(line.split()))


def read_rows(text: str, limits: Limits) -> list[Row]:
    """Return the rows that are not empty. The header, and any title above it, are among them."""
    lines = _lines_with_cells(text, limits)
    if not lines:
        return []
    texts = list(lines.values())
    sample = _sample_row(texts)
    split = _choose_splitter(sample, texts)
    is_framed = sample.strip().startswith("|")
    rows = []
    for number, line in lines.items():
        limits.check("regex_size", len(line), number)
        if is_framed and not line.strip().startswith("|"):
            continue
        cells = split(line)
        if any(cells):
            rows.append(Row(number, cells))
    return rows


def _lines_with_cells(text: str, limits: Limits) -> dict[int, str]:
    """Return the lines that may be rows, by their numbers."""
    lines = {}
    for number, decorated in numbered_rows(text):
        line = _DECORATION.sub("", decorated)
        if not _NO_CELLS.fullmatch(line) and not _match_statement(line):
            lines[number] = line
    # Not every line is a state, so only twice the limit is sure to be too many.
    limits.check("states", len(lines) // 2)
    if _RULED.search(text):  # then a line with no separator is prose
        return {number: line for number, line in lines.items() if "|" in line or "&" in line}
    return lines


def _sample_row(lines: list[str]) -> str:
    """Return the line that is surest to be a state's row: the start state's, or else the last."""
    marked = [line for line in lines if START_ROW.match(line)]
    for line in marked:
        if not _may_be_legend(line):
            return line
    return marked[0] if marked else lines[-1]


def _may_be_legend(line: str) -> bool:
    """A line such as `→ start, → next` opens like a row, but has a second arrow and no frame."""
    return len(re.findall(ARROW, line)) > 1 and not line.strip().startswith("|")


def _choose_splitter(sample: str, lines: list[str]) -> Callable[[str], list[str]]:
    """Return the function that cuts a line into cells, going by the row `sample`."""
    outline = _ENCLOSED.sub("x", sample)
    separator = next((sign for sign in _SEPARATORS if sign in outline.strip(" ")), None)
    if separator is None:
        if "," in outline and _commas_part_cells(sample, outline, lines):
            return partial(_split_csv, separator=",")
        return _split_aligned
    if separator not in _BARS:
        return partial(_split_csv, separator=separator)
    if sample.strip().startswith(separator):
        return partial(_split_framed, bar=separator)
    if outline.replace("||", "|").count(separator) == 1:
        return partial(_split_after_one_bar, bar=separator)
    return _split_at_bars


def _commas_part_cells(sample: str, outline: str, lines: list[str]) -> bool:
    """Tell the CSV `a,b,c` from the aligned `a  b,c  d`, whose comma is inside a cell."""
    has_spaces_between_commas = any(" " in read_marks(part).name for part in outline.split(","))
    if not has_spaces_between_commas:
        return True
    return all(line.count(",") == sample.count(",") for line in lines[-_LINES_COMPARED:])


def _split_framed(line: str, bar: str) -> list[str]:
    """Cut `| a | b | c |`."""
    _, *cells = _BAR.split(line.strip().removesuffix(bar))
    return _with_sets_whole(cells, "|")


def _split_at_bars(line: str) -> list[str]:
    """Cut `a || b | c`."""
    return _with_sets_whole(_BAR_RUN.split(line), "|")


def _split_after_one_bar(line: str, bar: str) -> list[str]:
    """Cut `a | b  c`."""
    return _split_aligned(line.replace(bar, " "))


def _split_csv(line: str, separator: str) -> list[str]:
    """Cut `a,b,"c,d"`."""
    try:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    except csv.Error as error:
        raise fault("syntax", f"This table cannot be read: {error}.") from None
    return _with_sets_whole(cells, separator)


def _split_aligned(line: str) -> list[str]:
    """Cut `-> a   b, c   d` into `-> a`, `b,c` and `d`."""
    end = end_of_marks(line)
    marks, rest = line[:end], _COMMA_AND_BLANKS.sub(",", line[end:])
    name, *others = _with_sets_whole(rest.split(), " ") or [""]
    return [f"{marks} {name}", *others]


def _with_sets_whole(pieces: list[str], separator: str) -> list[str]:
    """Put back together a set such as `{q1, q2}` that the separator cut."""
    cells: list[str] = []
    open_brackets = 0
    for piece in pieces:
        if open_brackets > 0:
            cells[-1] += separator + piece
        else:
            cells.append(piece)
        open_brackets += sum(map(piece.count, "{([")) - sum(map(piece.count, "})]"))
    if open_brackets != 0:  # brackets that do not pair up are symbols, and enclose no set
        cells = pieces
    return [cell.strip() for cell in cells]
