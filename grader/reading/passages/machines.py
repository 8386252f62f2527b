"""Grouping rows into tables, lists of moves and grammars. Two are never joined into one."""

from __future__ import annotations

import re
from bisect import bisect
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import groupby, pairwise

from grader.reading.files.move_rows import is_piece_of_move, qualifies_moves
from grader.reading.notation.arrows import ARROW, has_arrow
from grader.reading.notation.grammar_tuple import may_name_start
from grader.reading.passages.passage import Form, Passage
from grader.reading.passages.rows import Look, Row

_Group = list[Row]

_HEAD = re.compile(rf"(?P<head>[^\s{{}}]{{1,40}}?(?:_\{{\w+\}})?'*) *(?:{ARROW}|=(?! *\\?\{{))")
_MOVE_FROM = re.compile(r"[^)]{0,200}")  # the `δ(q0, a` of `δ(q0, a) = q1`
_ACCEPTING = re.compile(r"\bF\w{0,3} *=")
_MOST_ROWS_LOOKED_AT = 100
# A rule that has lost its arrow, `T > aSb`, or its whole left side, `aSb`.
_WITHOUT_ARROW = re.compile(r"[A-Z][\w']{0,3} ?[-–>:] ?[\w' ]{1,80}|[a-z\d]{1,20}[A-Z]\w{0,20}")
_SET_BUILDER = re.compile(r"\{.*(?:[:|]|\\mid)")


def tables(rows: list[Row]) -> list[Passage]:
    cells = (row for row in rows if row.look is Look.TABLE)
    groups = [list(group) for _, group in groupby(cells, key=lambda row: row.paragraph)]
    return _with_statements(groups, rows, Form.TABLE)


def move_lists(rows: list[Row]) -> list[Passage]:
    """Prose may stand between the moves of one machine. A second machine begins as the first did,
    or has its own accepting states."""
    statements = (row.text for row in rows if row.look is Look.STATEMENT)
    are_several = len([text for text in statements if _ACCEPTING.search(text)]) > 1

    def is_same_machine(group: _Group, run: _Group) -> bool:
        return not are_several and _move_from(group[0]) != _move_from(run[0])

    def belongs(row: Row) -> bool:
        return ("(" in row.text and has_arrow(row.text)) or is_piece_of_move(row.text)

    if any(row.look is Look.MOVE for row in rows):
        rows = [_as_statement_if_qualifying(row) for row in rows]
    runs = _runs(rows, Look.MOVE, belongs)
    return _with_statements(_joined(runs, is_same_machine), rows, Form.MOVES)


def _as_statement_if_qualifying(row: Row) -> Row:
    if row.look in (Look.PROSE, Look.FORMULA) and qualifies_moves(row.text):
        return replace(row, look=Look.STATEMENT)
    return row


def grammars(rows: list[Row]) -> list[Passage]:
    """Rules below some prose go on with a grammar if they are for a variable that it lacks."""

    def is_same_grammar(group: _Group, run: _Group) -> bool:
        head = _head(run[0])
        is_used = any(head in row.text for row in group[-_MOST_ROWS_LOOKED_AT:])
        return is_used and head not in map(_head, group[-_MOST_ROWS_LOOKED_AT:])

    for row in rows:
        if row.look in (Look.PROSE, Look.FORMULA) and may_name_start(row.text):
            row.look = Look.STATEMENT
    runs = _runs(rows, Look.RULE, _may_be_garbled_rule)
    return _with_statements(_joined(runs, is_same_grammar), rows, Form.RULES)


def _may_be_garbled_rule(row: Row) -> bool:
    text = row.text.strip()
    if _SET_BUILDER.search(text):  # as in `L = {w | ...}`
        return False
    frames_rules = text.removesuffix("\\{").rstrip("{= ") in ("P", "R") or not text.strip("\\}).,")
    if _WITHOUT_ARROW.fullmatch(text):
        return True
    return frames_rules or has_arrow(text) or "|" in text or "\\mid" in text


def _head(row: Row) -> str:
    head = _HEAD.search(row.text[:200])
    return head["head"] if head else row.text


def _move_from(row: Row) -> str:
    opening = _MOVE_FROM.match(row.text.replace(" ", ""))
    return opening[0] if opening else ""


def _runs(rows: list[Row], look: Look, belongs: Callable[[Row], bool]) -> Iterator[_Group]:
    """A run ends at prose, or with its block. An odd row within it is kept, to be refused by
    name, as is one beside it that `belongs`."""
    in_a_run = (look, Look.FORMULA, Look.STATEMENT)
    for (is_run, _), group in groupby(rows, key=lambda row: (row.look in in_a_run, row.block)):
        run = [row for row in group if row.look is not Look.STATEMENT]
        own = [at for at, row in enumerate(run) if row.look is look]
        if is_run and own:
            yield [row for at, row in enumerate(run) if own[0] <= at <= own[-1] or belongs(row)]


def _joined(runs: Iterator[_Group], is_same: Callable[[_Group, _Group], bool]) -> list[_Group]:
    groups: list[_Group] = []
    for run in runs:
        if groups and is_same(groups[-1], run):
            groups[-1] += run
        else:
            groups.append(run)
    return groups


def _with_statements(groups: list[_Group], rows: list[Row], form: Form) -> list[Passage]:
    """Give each statement, such as `F = {q1}`, to the nearest group."""
    if not groups:
        return []
    midways = [(one[-1].line + other[0].line) / 2 for one, other in pairwise(groups)]
    kept = [list(group) for group in groups]
    for row in rows:
        if row.look is Look.STATEMENT:
            kept[bisect(midways, row.line)].append(row)
    order = {id(row): at for at, row in enumerate(rows)}
    return [
        Passage(form, [row.numbered for row in sorted(group, key=lambda row: order[id(row)])])
        for group in kept
    ]
