"""Transition tables, in Markdown, CSV, LaTeX or aligned text."""

from __future__ import annotations

import csv
import re
from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

from grader.errors import GraderError, Problem, fault
from grader.limits import Limits
from grader.reading.documents import Edge, Sketch
from grader.reading.notation.labels import read_label
from grader.reading.notation.signs import plain_name
from grader.reading.notation.state_sets import StateNames
from grader.theory.words import Alphabet
from grader.wording import counted, quote

_START = r"→|⟶|⇒|➔|-{1,2}>|[–—=]>|>|\\to\b|\\[Rr]ightarrow|\\longrightarrow"
_ACCEPT = r"\\?[*∗]|\\ast|\\star|←|<-|\\leftarrow"
_BOTH = r"↔|<->|\\leftrightarrow"
_MARK = re.compile(rf"[\s$^]*(?:(?P<both>{_BOTH})|(?P<start>{_START})|(?P<accept>{_ACCEPT}))")
_LAST_MARK = re.compile(r"(?<=[^\s*])\s?\^?\{?\\?[*∗]\}?\$?$")
START_ROW = re.compile(
    rf"^[ \t|,;\"$]{{0,40}}(?:(?:{_ACCEPT})[ $]{{0,3}}){{0,3}}(?:{_BOTH}|{_START})", re.MULTILINE
)
RULED = re.compile(r"^[ |:]*--+[-: +]*\||\\begin\{(?:tabular|array)\}", re.MULTILINE)
_STATED = re.compile(
    r"[\s*$-]*(?:(?P<start>start|initial)|accept(?:ing)?|final|F)(?: states?)?"
    r"[\s*]*(?:[:=]| is| are)[\s*]*(?P<names>.+?)\.?\s*",
    re.IGNORECASE,
)
_RULE = re.compile(
    r"[\s|+:=_,;─━│┼┌┐└┘├┤┬┴-]*|sep=.|\s*(?:```|#|\\begin|\\end|\\caption|\\[\[\]]|\$\$|\\centering).*"
)
_DECORATION = re.compile(r"\\\\|\\(?:hline|toprule|midrule|bottomrule)|`|\*\*(?=\w)|(?<=\w)\*\*")
_FLAG_COLUMNS = re.compile(
    r"(?P<start>start|initial)\??|(?P<accept>accept(?:ing|s)?|final)\??|(?P<out>out(?:put)?)", re.I
)
_YES, _NO = {"yes", "y", "x", "true", "1", "✓", "*"}, {"", "no", "n", "false", "0", "-"}


class _Row(NamedTuple):
    line: int
    cells: list[str]


def _joined(cells: list[str], separator: str) -> list[str]:
    """Put back together a set such as `{q1, q2}` that the separator cut."""
    joined: list[str] = []
    depth = 0
    for cell in cells:
        if depth > 0:
            joined[-1] += separator + cell
        else:
            joined.append(cell)
        depth += sum(map(cell.count, "{([")) - sum(map(cell.count, "})]"))
    return [cell.strip() for cell in (cells if depth else joined)]


def _splitter(sample: str, even_commas: bool) -> Callable[[str], list[str]]:
    outside = re.sub(r'"[^"]*"|\{[^{}]*\}|\([^()]*\)|\[[^\[\]]*\]', "x", sample)
    separator = next((sign for sign in "|│&\t;" if sign in outside.strip(" ")), None)
    if separator in ("|", "│") and not sample.strip().startswith(separator):
        if outside.replace("||", "|").count(separator) == 1:  # a rule after the first column only
            return lambda line: _aligned(line.replace(separator, " "))
        return lambda line: _joined(re.split(r"[|│]+", line), "|")
    if separator in ("|", "│"):
        return lambda line: _joined(re.split("[|│]", line.strip().removesuffix(separator))[1:], "|")
    spaced = any(" " in _marks(cell)[2] for cell in outside.split(","))
    if separator is None and ("," not in outside or (spaced and not even_commas)):
        return _aligned
    delimiter = separator or ","
    return lambda line: _joined(
        next(csv.reader([line], delimiter=delimiter, skipinitialspace=True)), delimiter
    )


def _aligned(line: str) -> list[str]:
    marks = 0
    while mark := _MARK.match(line, marks):
        marks = mark.end()
    cells = _joined(re.sub(r",\s+", ",", line[marks:]).split(), " ")
    return [line[:marks] + " " + "".join(cells[:1]), *cells[1:]]


def _marks(cell: str) -> tuple[bool, bool, str]:
    """Return whether a row's first cell marks a start and an accepting state, and what is left."""
    found = set()
    while mark := _MARK.match(cell):
        found.add(mark.lastgroup)
        cell = cell[mark.end() :]
    cell, starred = _LAST_MARK.subn("", cell.strip())
    start, accept = bool(found & {"start", "both"}), bool(starred or found & {"accept", "both"})
    return start, accept, plain_name(cell)


def _rows(text: str, limits: Limits) -> list[_Row]:
    lines = [(n, _DECORATION.sub("", line)) for n, line in enumerate(text.split("\n"), 1)]
    lines = [
        (n, line)
        for n, line in lines
        if not (_RULE.fullmatch(line) or _STATED.fullmatch(line[:500]))
    ]
    limits.check("states", len(lines) // 2)
    if RULED.search(text):  # a line with no separator is prose
        lines = [(n, line) for n, line in lines if re.search("[|&]", line)]
    marked = (line for _, line in lines if START_ROW.match(line) and len(line.split("→")) < 3)
    sample = next(marked, lines[-1][1] if lines else "")
    split = _splitter(sample, all(line.count(",") == sample.count(",") for _, line in lines[-20:]))
    ruled = sample.strip().startswith("|")
    rows = []
    for number, line in lines:
        limits.check("regex_size", len(line), number)
        if not ruled or line.strip().startswith("|"):
            rows.append(_Row(number, split(line)))
    return [row for row in rows if any(row.cells)]


def _is_symbol(cell: str, alphabet: Alphabet | None) -> bool:
    try:
        return bool(cell) and all(len(word) < 2 for word in read_label(cell, alphabet).words)
    except GraderError:
        return False


def _heading(cell: str) -> str:
    match = re.fullmatch(
        r"(?:input|on|symbol) *=? *(\S+)|\$?(?:δ|\\delta) ?\(.+, *(\S+)\)\$?", cell, re.I
    )
    return (match[1] or match[2]) if match else cell


def _header(rows: list[_Row], alphabet: Alphabet | None) -> int:
    """Find the header, below any title: the first row with most symbols past its corner."""
    scores = []
    for (_, cells), below in pairwise(rows[:50]):
        if any(_marks(cells[0])[:2]):
            break
        filled = [_heading(cell).strip() for cell in cells if cell.strip()]
        width = max(1, len(below.cells) - 1)
        named = [cell for cell in filled[-width:] if not _FLAG_COLUMNS.fullmatch(cell)]
        scores.append(sum(_is_symbol(cell, alphabet) for cell in named))
    return (
        scores.index(max(scores))
        if any(scores)
        else max(0, len(scores) - 1) * (len(scores) < len(rows) - 1)
    )


def _mark_stated(text: str, sketch: Sketch) -> None:
    """Read lines beside the table, such as `Start: q0` and `F = {q2}`."""
    names = StateNames(state.name for state in sketch.states)
    for line, row in enumerate(text.split("\n"), 1):
        stated = _STATED.fullmatch(row[:500])
        for name in (
            names.resolve(plain_name(stated["names"]).replace(" and ", ",").strip("`*"))
            if stated
            else ()
        ):
            if stated and name in sketch.index:
                setattr(
                    sketch.states[sketch.index[name]],
                    "start" if stated["start"] else "accepting",
                    True,
                )
            else:
                sketch.complain("unknown-state", f"The state {quote(name)} has no row.", line)
    if not sketch.accepting:
        sketch.notes.append(
            Problem("no-accepting", "No state accepts. Put `*` before those that do.", sketch.line)
        )


def read_table(text: str, limits: Limits, alphabet: Alphabet | None) -> Sketch:
    try:
        rows = _rows(text, limits)
    except csv.Error as error:
        raise fault("syntax", f"This table cannot be read: {error}.") from None
    if len(rows) < 2:
        raise fault("bad-table", "A table needs a header of symbols, and a row for each state.", 1)
    place = _header(rows, alphabet)
    (line, header), body = rows[place], rows[place + 1 :]
    how = "Put `->` before its name, and `*` before each accepting state."
    sketch = Sketch(limits, line=line, how_to_start=how)
    header = [_heading(cell.strip()) for cell in header]
    # Marks may have columns of their own, and the corner may be left out.
    lead = 0
    while all(lead < len(row.cells) - 1 and not _marks(row.cells[lead])[2] for row in body):
        lead += 1
    widths = [len(row.cells) for row in body]
    if len(header) + 1 == max(set(widths), key=lambda w: (widths.count(w), w)) and header[0]:
        header.insert(0, "")
    if (
        len(set(widths)) == 1 and len(header) > widths[0] and all(header)
    ):  # a corner of several words
        header = header[-widths[0] :]
    columns = header[lead + 1 :]
    while columns and not columns[-1]:
        columns.pop()
    kept = []
    for line, cells in body:
        start, accepting, name = _marks(" ".join(cells[: lead + 1]))
        if re.fullmatch(r"\*[^*]+\*", cells[lead].strip()):
            sketch.complain(
                "bad-table",
                "Stars on both sides may be italics. To accept, write `*` before the name alone.",
                line,
            )
        cells = cells[lead + 1 :]
        if len(cells) < len(columns) or any(cells[len(columns) :]) or not name:
            text = (
                f"This row needs a state and then {counted(len(columns), 'cell')}, as in the "
                "header. Write `-` where there is no move."
            )
            sketch.complain("bad-table", text, line)
            cells = []
        if name in sketch.index:
            sketch.complain("repeated-state", f"The state {quote(name)} has a second row.", line)
        else:
            number = sketch.named(name, line)
            sketch.states[number].start, sketch.states[number].accepting = start, accepting
            kept.append((number, line, cells))
    _connect(sketch, columns, kept, alphabet)
    _mark_stated(text, sketch)
    return sketch


def _connect(
    sketch: Sketch,
    columns: list[str],
    rows: list[tuple[int, int, list[str]]],
    alphabet: Alphabet | None,
) -> None:
    names = StateNames(state.name for state in sketch.states)
    used = [c for n, c in enumerate(columns) if c or any(any(row[2][n : n + 1]) for row in rows)]
    if len(set(used)) < len(used) or "" in used:
        sketch.complain("bad-table", "Each column needs a symbol of its own.", sketch.line)
        return
    for source, line, cells in rows:
        for column, cell in zip(columns, cells):
            flag = None if column in (alphabet or ()) else _FLAG_COLUMNS.fullmatch(column)
            if not flag:
                text = _marks(cell)[2]
                text, slash, output = (
                    (text, "", "") if text in sketch.index else text.partition("/")
                )
                for name in names.resolve(text.strip()):
                    if name not in sketch.index:
                        sketch.complain(
                            "unknown-state", f"The state {quote(name)} has no row.", line
                        )
                    else:
                        sketch.connect(
                            Edge(source, sketch.index[name], column + slash + output, line)
                        )
            elif flag["out"]:
                sketch.states[source].output = cell
            elif cell.lower() in _YES:
                setattr(sketch.states[source], "start" if flag["start"] else "accepting", True)
            elif cell.lower() not in _NO:
                sketch.complain("bad-table", f"Write yes or no under {quote(column)}.", line)
