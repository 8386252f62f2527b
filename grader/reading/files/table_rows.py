"""Finding the tables in a text, and the rows of each."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from grader.errors import GraderError, fault
from grader.limits import Limits
from grader.reading.files.table_cells import choose_splitter, split_latex
from grader.reading.files.table_marks import START_ROW, read_marks
from grader.reading.markup.lines import numbered_rows
from grader.reading.notation.arrows import has_arrow
from grader.reading.notation.state_sets import members
from grader.reading.notation.statements import is_statement
from grader.reading.prose import is_prose
from grader.theory.words import Alphabet
from grader.wording import counted

# What only a table in Markdown or LaTeX has: `|---|`, `---+---` or `\begin{tabular}`.
_RULED = re.compile(
    r"^[ \t|:+]{0,80}[-─]{1,200}[: ]{0,9}[|┼][-─:| ]"
    r"|^[ +]{0,80}--+\+--|\\begin\{(?:tabular|array)\}",
    re.MULTILINE,
)
# Two rows in a frame of bars, with or without a rule between them.
_FRAMED = re.compile(r"^(?:[ \t]{0,80}[|│][^|│\n]*[|│].*[|│][ \t]{0,80}(?:\n|\Z)){2}", re.MULTILINE)
# A line that holds no cells: `+---+---+`, an empty row such as `,,`, or Excel's `sep=;`.
_RULE = re.compile(r"[\s|+:=_,;&─━│┼┌┐└┘├┤┬┴═║╔╗╚╝╠╣╦╩╬-]*|sep=.|\s*\([lr]+\)\{[\d-]+\}\s*")
_COMMENT = re.compile(r"\s*(?:#|//|%)(?! ?[|&,;\t])")
# What is left of `\cmidrule(lr){2-3}`, and the `\\` or `\hline` of a file that is not unwrapped.
_DECORATION = re.compile(r"\(\w{1,2}\)\{\d+-\d+\}|\\\\|\\hline")
_BAR = re.compile("[|│║]")
# What parts the cells of a header in plain text.
_ANY_SEPARATOR = re.compile(r"[\s,;|&]+")
# A cell such as `q0`, `*{p, q}`, `(p,r)`, `r/0` or `-`, but no piece of a regex such as `(a|b)*`.
_STATES_OR_NONE = re.compile(r"[*+-]? ?(?:[\w'∅,/× -]*|[{\[][^|*]*[}\]]|\([^|*]*,[^|*]*\))")
# The header of a list of moves in plain text: `state, input, next`.
MOVE_LIST_HEADER = re.compile(
    r"^[ \t]{0,80}(?:current |present )?(?:state|from)"
    r"[ \t,;|]{1,40}(?:input|symbol|read|on)\b[^.\n]*$",
    re.IGNORECASE | re.MULTILINE,
)
_MAY_BE_STATEMENT = re.compile(r"[=:]| (?:is|are|state) ")
_ROW_WITH_TWO_NAMES = re.compile(r"[^=]{1,20}= ?\{[^{}]*\}\s+[\w{∅-][^=:]*$(?<![a-z]{3})")
_DITTO = ("", '"', "〃")
_LINES_SEARCHED_FOR_HEADER = 200
_MOST_TABLES = 50

_Line = tuple[int, str]
"""A row of the text, after the number of its line."""


class Row(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, place: int) -> str:
        """A row that is too short has an empty cell there."""
        return self.cells[place] if place < len(self.cells) else ""


_RowTest = Callable[[Row], bool]


@dataclass
class Tables:
    found: list[list[Row]] = field(default_factory=list)
    """The rows of each table that are not empty, with its header and any title above that."""
    around: list[_Line] = field(default_factory=list)
    """The rest of the text."""


def with_dittos_filled(cells: Iterable[str]) -> list[str]:
    """A cell that is empty, or holds a ditto mark, repeats the one before it."""
    filled: list[str] = []
    for cell in cells:
        before = filled[-1] if filled else ""
        filled.append(before if cell in _DITTO else cell)
    return filled


def complaint_about_width(cells: int) -> str:
    return (
        f"This row needs a state and then {counted(cells, 'cell')}, as in the header. "
        "Write `-` where there is no move."
    )


def second_machine(first_line: int, second_line: int) -> GraderError:
    text = f"This is a second machine, after that on line {first_line}. Hand in one."
    return fault("two-answers", text, second_line)


def looks_like_table(text: str, alphabet: Alphabet | None) -> bool:
    signs = (START_ROW, _RULED, _FRAMED, MOVE_LIST_HEADER)
    return any(sign.search(text) for sign in signs) or _has_plain_header(text, alphabet or ())


def _has_plain_header(text: str, alphabet: Alphabet) -> bool:
    """Whether a line lists the alphabet, as `state  0  1` does, above what may be a state's row."""
    lines = [line for line in text.split("\n")[:_LINES_SEARCHED_FOR_HEADER] if line.strip()]
    for line, below in pairwise(lines):
        cells = _ANY_SEPARATOR.split(line.strip(" \t,;|"))
        lists_alphabet = len(alphabet) > 1 and set(alphabet) <= set(cells[-len(alphabet) - 1 :])
        is_formula = any(":" in row or has_arrow(row) for row in (line, below)) or "=" in line
        if lists_alphabet and not is_formula and len(cells) <= len(alphabet) + 3:
            row = choose_splitter([line, below])(below)
            return len(row) > len(alphabet) and all(map(_STATES_OR_NONE.fullmatch, row))
    return False


def find_tables(text: str, limits: Limits, has_moves: _RowTest | None = None) -> Tables:
    """`has_moves` knows the rows of a type of machine whose cells hold more than states."""
    tables = Tables()
    lines = _take_latex_tables(_lines_of(text, limits), tables)
    has_bars = any(_BAR.search(line) for _, line in lines)
    if tables.found or (has_bars and (_RULED.search(text) or _FRAMED.search(text))):
        _take_ruled_tables(lines, tables)
    else:
        _take_plain_tables(lines, tables, has_moves)
    tables.found = sorted(rows for rows in tables.found if rows)
    tables.around.sort(key=lambda line: line[0])
    if len(tables.found) > _MOST_TABLES:
        raise fault("two-answers", "There are many tables. Hand in one.", tables.found[1][0].line)
    limits.check("values", sum(len(row.cells) for rows in tables.found for row in rows))
    return tables


def _lines_of(text: str, limits: Limits) -> list[_Line]:
    """Of several empty lines together, only the first is kept."""
    lines: list[_Line] = []
    for number, row in numbered_rows(text):
        if row.strip() or (lines and lines[-1][1].strip()):
            limits.check("regex_size", len(row), number)
            lines.append((number, _DECORATION.sub("", row)))
    # Not every line is a move, so only twice the limit is sure to be too many.
    limits.check("moves", len(lines) // 2)
    return lines


def _take_latex_tables(lines: list[_Line], tables: Tables) -> list[_Line]:
    """Return the lines that are outside them."""
    outside = []
    is_inside = False
    for number, line in lines:
        if line.lstrip().startswith((r"\begin{tabular}", r"\begin{array}")):
            is_inside = True
            tables.found.append([])
        elif line.lstrip().startswith((r"\end{tabular}", r"\end{array}")):
            is_inside = False
        elif not is_inside:
            outside.append((number, line))
        elif "&" not in line:  # a title or a footnote across all columns
            tables.around.append((number, split_latex(line)[0]))
        elif not _RULE.fullmatch(line):
            tables.found[-1].append(Row(number, split_latex(line)))
    return outside


def _take_ruled_tables(lines: list[_Line], tables: Tables) -> None:
    """A row has bars. After a gap, a row with a rule below it is the header of another table."""
    is_framed = any(_RULED.match(line) and line.lstrip().startswith("|") for _, line in lines)
    blocks: list[list[_Line]] = [[]]
    after_gap = False
    for (number, line), (_, below) in pairwise([*lines, (0, "")]):
        if line.strip() and _RULE.fullmatch(line):
            continue
        has_rule_below = "-" in below and bool(_RULE.fullmatch(below))
        is_row = bool(_BAR.search(line))
        if is_row and not _BAR.match(line.lstrip()) and not has_rule_below:
            is_unlike_rows = is_framed and (after_gap or line.count("|") == 1)
            is_row = not (is_unlike_rows or _is_statement(line) or (after_gap and is_prose(line)))
        if is_row and after_gap and has_rule_below and blocks[-1]:
            blocks.append([])
        if is_row:
            blocks[-1].append((number, line))
        else:
            tables.around.append((number, line))
        after_gap = not is_row
    tables.found += (_cut(block) for block in blocks if block)


def _cut(lines: list[_Line]) -> list[Row]:
    split = choose_splitter([line for _, line in lines])
    rows = (Row(number, split(line)) for number, line in lines)
    return [row for row in rows if any(row.cells)]


def _take_plain_tables(lines: list[_Line], tables: Tables, has_moves: _RowTest | None) -> None:
    """With no frame, prose is told from a row such as `even odd even` by naming no states."""
    candidates = []
    for number, line in lines:
        if _COMMENT.match(line) or _is_statement(line):
            tables.around.append((number, line))
        elif not _RULE.fullmatch(line):
            candidates.append((number, line))
    if not candidates:
        return
    surest = [line for _, line in candidates if not _is_sentence(line)]
    split = choose_splitter(surest or [line for _, line in candidates])
    rows = [Row(number, split(line)) for number, line in candidates]
    names = {read_marks(row.cells[0]).name for row in rows if row.cells}

    numbers = {row.line for row in rows}
    with_states = {row.line for row in rows if _names_states(row, names)}
    if has_moves:
        with_states.update(
            row.line for row in rows if has_moves(row) and not _is_sentence(" ".join(row.cells))
        )

    tables.found.append([])
    has_body = False
    last_line = 0
    for row, (number, line) in zip(rows, candidates):
        is_of_body = number in with_states
        heads_a_table = number + 1 in with_states and number - 1 not in numbers
        is_after_table = has_body and not heads_a_table
        is_text = not is_of_body and is_prose(line) and (is_after_table or _is_sentence(line))
        if is_text:
            tables.around.append((number, line))
        elif any(row.cells):
            is_apart = number > last_line + 1
            if has_body and is_apart and not is_of_body and not read_marks(line).is_marked:
                tables.found.append([])
                has_body = False
            tables.found[-1].append(row)
            has_body |= is_of_body and len(tables.found[-1]) > 1
            last_line = number


def _is_statement(line: str) -> bool:
    """`F = {a, b}` is one. The row `F = {a, b}   F   A` names its state twice, and goes on."""
    return (
        bool(_MAY_BE_STATEMENT.search(line))
        and not _ROW_WITH_TWO_NAMES.match(line)
        and is_statement(line)
    )


def _is_sentence(line: str) -> bool:
    """Prose that ends as a sentence does, or a legend such as `* marks the accepting states`."""
    is_legend = bool(re.search(r"\b(?:marks?|means|denotes|indicates)\b|^\W{1,4} ?[=:] ", line))
    return (line.rstrip().endswith((".", ":")) or is_legend) and is_prose(line)


def _names_states(row: Row, names: set[str]) -> bool:
    """Whether a row has a cell that names states, or says with `-` or `∅` that there are none."""
    for cell in filter(None, row.cells[1:]):
        name = read_marks(cell.partition("/")[0]).name
        if name in names or all(member in names for member in members(name)):
            return not _is_sentence(" ".join(row.cells))
    return False
