"""A text as plain rows, each with what it looks like: prose, a rule, a move, a table's row."""

from __future__ import annotations

import re
from collections.abc import Set
from dataclasses import dataclass
from enum import Enum, auto
from itertools import groupby, pairwise

from grader.reading.comments import content_lines
from grader.reading.files.move_rows import is_move_row
from grader.reading.files.table_marks import START_ROW
from grader.reading.files.table_rows import MOVE_LIST_HEADER
from grader.reading.markup.lines import numbered_rows
from grader.reading.markup.markdown_text import FENCE
from grader.reading.notation.arrows import ARROW, BAR, has_arrow
from grader.reading.notation.productions import FIRST_RULE
from grader.reading.notation.remarks import ADDS_IN_WORDS
from grader.reading.notation.rule_rows import DOUBLE_ARROW, ends_in_bar, is_derivation
from grader.reading.notation.statements import is_statement
from grader.reading.prose import is_prose
from grader.theory.words import Alphabet


class Look(Enum):
    PROSE = auto()
    STATEMENT = auto()
    """Such as `F = {q1}` or "p is the start state"."""
    TABLE = auto()
    MOVE = auto()
    RULE = auto()
    DERIVATION = auto()
    FORMULA = auto()
    """Anything else."""


@dataclass(slots=True)
class Row:
    line: int
    text: str
    look: Look
    paragraph: int
    """Rows with no empty line between them have the same number."""
    block: int
    """This number changes at a fence, a heading and the end of an environment."""

    @property
    def numbered(self) -> tuple[int, str]:
        return self.line, self.text


_BLOCK_END = re.compile(
    r"\\end\{(?:align|flalign|array|eqnarray|gather|itemize|enumerate|[Vv]erbatim|lstlisting)"
)
_HEADING = re.compile(r"#{1,6} ")
_TABLE_RULE = re.compile(r"[ |:+]*--+[-: +]*[|+][-|:+ ]*")  # `|---|:--|`
_MOST_WORDS_IN_HEADER = 8
_TABLE_OPENS, _TABLE_CLOSES = r"\begin{tabular}", r"\end{tabular}"
# `S = aSb`
_EQUATION_RULE = re.compile(r"[ \t]{0,20}[A-Z][\w']{0,3} {0,8}:?=(?![=>]) {0,8}[^{\\( ]")
_ENDS_IN_RULE = re.compile(rf"{ARROW} *\S+(?: *(?:\||\\mid) *\S+)+ *$")


def rows_of(
    written: list[str],
    plain: str,
    alphabet: Alphabet | None,
    is_markup: bool,
    part_lines: Set[int] = frozenset(),
) -> list[Row]:
    """`plain` is the `written` lines, unwrapped. Empty rows and comments are left out."""
    with_content = set(content_lines(plain, alphabet))
    rows: list[Row] = []
    paragraph = block = 0
    for line, in_line in groupby(numbered_rows(plain), key=lambda row: row[0]):
        source = written[line - 1]
        if line in part_lines:
            paragraph, block = paragraph + 1, block + 1
        is_heading = is_markup and _HEADING.match(source)
        if is_heading or not source.strip(" \t>"):
            paragraph += 1
        for _, text in in_line:
            if (line, text) in with_content:
                rows.append(Row(line, text, _look(text), paragraph, block))
        if is_heading or FENCE.match(source) or _BLOCK_END.search(source):
            paragraph, block = paragraph + 1, block + 1
    _mark_tabulars(rows)
    for _, in_paragraph in groupby(rows, key=lambda row: row.paragraph):
        _mark_table(list(in_paragraph))
    _mark_derivations_and_continuations(rows)
    return rows


def _look(text: str) -> Look:
    if is_move_row(text):
        return Look.MOVE
    if is_statement(text):
        return Look.STATEMENT
    if FIRST_RULE.match(text):
        return Look.RULE
    if is_prose(text):
        return Look.PROSE
    opens_set_of_rules = "{" in text and has_arrow(text) and "=" in text.partition("{")[0]
    return Look.RULE if opens_set_of_rules else Look.FORMULA


def _mark_tabulars(rows: list[Row]) -> None:
    """Each gets a paragraph of its own, whatever empty lines it holds."""
    opening: Row | None = None
    for row in rows:
        if row.text.strip() == _TABLE_OPENS:
            opening = row
        if opening:
            row.look, row.paragraph = Look.TABLE, -opening.line
        if row.text.strip() == _TABLE_CLOSES:
            opening = None


def _mark_table(paragraph: list[Row]) -> None:
    """A table has a rule under its header, a row that is marked as the start, or a header
    such as `state, input, next`."""
    if any(_TABLE_RULE.fullmatch(row.text) for row in paragraph):
        cells = [row for row in paragraph if "|" in row.text or "+-" in row.text]
    elif all(row.look not in (Look.RULE, Look.MOVE) for row in paragraph) and len(paragraph) > 1:
        is_marked = any(START_ROW.match(row.text) for row in paragraph[1:])
        is_framed = all(row.text.lstrip().startswith("|") for row in paragraph)
        lists_moves = any(_heads_moves(row.text) for row in paragraph[:-1])
        cells = paragraph if is_marked or is_framed or lists_moves else []
    else:
        cells = []
    for row in cells:
        if row.look is not Look.STATEMENT:
            row.look = Look.TABLE


def _heads_moves(text: str) -> bool:
    return len(text.split()) <= _MOST_WORDS_IN_HEADER and bool(MOVE_LIST_HEADER.match(text))


def _mark_derivations_and_continuations(rows: list[Row]) -> None:
    """`S ⇒ ab` is a derivation where the rules have another arrow, and `S ⇒ aS ⇒ ab` always."""
    rules = [row for row in rows if row.look is Look.RULE]
    has_plain_arrows = any(not DOUBLE_ARROW.search(row.text) for row in rules)
    for row in rules:
        steps = len(DOUBLE_ARROW.findall(row.text))
        has_own_arrow = len(re.findall(ARROW, row.text)) > steps
        is_chain = is_derivation(row.text, set(), rules_have_single_arrows=True)
        if not has_own_arrow and (has_plain_arrows or is_chain):
            row.look = Look.DERIVATION
    for before, row in pairwise(rows):
        goes_on = re.match(BAR, row.text.lstrip()) or ends_in_bar(before.text.rstrip())
        if before.look is Look.RULE and row.look is Look.FORMULA and goes_on:
            row.look = Look.RULE
        # The grammar's reader decides on `or the empty word` and `For the middle T -> a | b`.
        adds_to_rules = ADDS_IN_WORDS.match(row.text) or _ENDS_IN_RULE.search(row.text[:500])
        if before.look is Look.RULE and row.look is Look.PROSE and adds_to_rules:
            row.look = Look.RULE


def mark_equations_as_rules(rows: list[Row]) -> None:
    """Where a grammar is sought and no row has an arrow, `S = aSb | ε` is a rule."""
    if not any(row.look is Look.RULE for row in rows):
        for row in rows:
            if _EQUATION_RULE.match(row.text):
                row.look = Look.RULE
