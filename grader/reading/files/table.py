"""Transition tables, in Markdown, CSV, LaTeX or aligned text.

    |      | 0 | 1      |
    |------|---|--------|
    | -> a | a | {a, b} |
    | * b  | - | -      |

`table_rows` finds the tables in a text, `table_header` and `table_columns` say what each column
holds, and `table_choice` picks the one that is a machine. `table_states` and `table_moves` fill the
sketch. This module adds what the text around the table says, such as `Start: a`.
"""

from __future__ import annotations

import re

from grader.reading.documents import Sketch
from grader.reading.files.table_choice import choose_machine
from grader.reading.files.table_marks import read_marks
from grader.reading.files.table_moves import TableMoves
from grader.reading.files.table_names import Naming, two_names
from grader.reading.files.table_rows import find_tables
from grader.reading.files.table_states import TableStates
from grader.reading.notation.role_words import ACCEPT_WORD
from grader.reading.notation.signs import plain_symbols
from grader.reading.notation.state_sets import members
from grader.reading.notation.statement_syntax import Statement
from grader.reading.notation.statements import apply_statements, statements_in
from grader.reading.source import Source
from grader.theory.words import Alphabet
from grader.wording import quote, quote_all

_HOW_TO_START = "Put `->` before its name, and `*` before each accepting state."
_HOW_TO_ACCEPT = "No state accepts. Put `*` before those that do."
# `**q2**`, `<u>q2</u>`, `*q2*`, `\textbf{q_2}`, `\underline{q_{2}}` or `\boxed{\{q_2\}}`.
_EMPHASIS = re.compile(
    r"(?P<sign>\*\*|__)(?P<markdown>[^|\n]{1,100}?)(?P=sign)|<(?:b|u|strong)>(?P<html>.{1,100}?)</"
    r"|(?<![\w\\])[*_](?P<italic>\w{1,20}?)[*_](?!\w)"
    r"|\\(?:textbf|mathbf|bm|boldsymbol|underline|uline|boxed|fbox|textcircled) ?"
    r"\{(?P<latex>(?:[^{}]|\{[^{}]{0,100}\}){1,100})\}"
)
_SPEAKS_OF_ACCEPTING = re.compile(rf"\b(?:{ACCEPT_WORD}) states?\b|\bfinal\b", re.IGNORECASE)
_HINT_OF_ACCEPTING = re.compile(rf"(?i:{ACCEPT_WORD})|\b[AEFTZ]\w? ?[=:]|∈ ?F|\\in F")
_USUAL_STARTS = ("q0", "Q0", "s0", "S0", "p0")


def read_table(source: Source, alphabet: Alphabet | None, with_markup: str) -> Sketch:
    """`with_markup` is the text before it was unwrapped, which shows what names are in bold."""
    tables = find_tables(source.text, source.limits)
    sketch = Sketch(source.limits, how_to_start=_HOW_TO_START)
    columns = choose_machine(tables.found, alphabet, source.model, sketch.notes)
    sketch.line = columns.grid.line
    statements = statements_in(tables.around)

    states = TableStates(columns, sketch)
    _add_declared_states(sketch, statements)
    accepting = {
        name for said in statements if said.topic == "accept" for name in members(said.value)
    }
    TableMoves(columns, states, sketch, accepting).add_all()
    _apply(sketch, statements, states.namings)
    if not sketch.starts:
        sketch.unmarked.add("start")
        _start_by_name(sketch)

    has_outputs = source.model in ("mealy", "moore") or any(state.output for state in sketch.states)
    if not sketch.accepting and not has_outputs:
        _accept_emphasised(sketch, with_markup)
    if not sketch.accepting:
        sketch.unmarked.add("accepting")
        is_spoken_of = any(_may_name_accepting(line, sketch) for _, line in tables.around)
        is_stated = any(_says_none_accepts(statement) for statement in statements)
        may_need_none = has_outputs or is_stated or sketch.model == "pda"
        may_be_missed = (states.has_unread_remarks or is_spoken_of) and not may_need_none
        sketch.report_none_accepting(_HOW_TO_ACCEPT, may_be_missed and not sketch.problems)

    for state in sketch.states:
        if both := two_names(state.name):
            state.caption, state.name = both
    return sketch


def _may_name_accepting(line: str, sketch: Sketch) -> bool:
    """As `The final state is the last.`, `Only r accepts.` and `A = {r}` do."""
    if _SPEAKS_OF_ACCEPTING.search(line):
        return True
    names = set(re.findall(r"\w+", plain_symbols(line))) - {"a", "A"}
    return bool(_HINT_OF_ACCEPTING.search(line)) and not names.isdisjoint(sketch.index)


def _says_none_accepts(statement: Statement) -> bool:
    return statement.topic == "accept" and not members(statement.value)


def _add_declared_states(sketch: Sketch, statements: list[Statement]) -> None:
    """A state with no moves needs no row, if `Q = {...}` lists it beside those that have one."""
    for statement in statements:
        listed = members(statement.value) if statement.topic == "states" else []
        if set(listed) >= set(sketch.index):
            for name in listed:
                sketch.named(name, statement.line)


def _apply(sketch: Sketch, statements: list[Statement], namings: list[Naming]) -> None:
    """A statement may use any of a state's names."""
    marked = {"start": bool(sketch.starts), "accept": bool(sketch.accepting)}
    rest = []
    for statement in statements:
        found = _states_named(statement.value, namings)
        if statement.topic in marked and found and statement.name not in sketch.index:
            names = ",".join(sketch.states[number].name for number in found)
            statement = statement._replace(value=names)
        # Beside a table with its own marks, a sentence about other states is about another machine.
        is_about_another = statement.is_sentence and marked.get(statement.topic) and not found
        if not is_about_another:
            rest.append(statement)
    apply_statements(sketch, rest)


def _states_named(text: str, namings: list[Naming]) -> list[int]:
    for naming in namings:
        if found := naming.find(text.replace(" and ", ", ")):
            return found
    return []


def _start_by_name(sketch: Sketch) -> None:
    if sketch.states and sketch.states[0].name in _USUAL_STARTS:
        first = sketch.states[0]
        first.start = True
        text = f"No start state is marked, so it was taken to be {quote(first.name)}."
        sketch.note(text, first.line, "no-start")


def _accept_emphasised(sketch: Sketch, with_markup: str) -> None:
    """Where nothing else accepts, and only some names are bold, underlined or so, those do."""
    lines = with_markup.split("\n")
    names_on_line: dict[int, set[str]] = {}
    for line in {state.line or 1 for state in sketch.states}:
        matches = _EMPHASIS.finditer("".join(lines[line - 1 : line]))
        spans = (
            match["markdown"] or match["html"] or match["italic"] or match["latex"]
            for match in matches
        )
        names_on_line[line] = {marked.name for marked in map(read_marks, spans) if not marked.start}
    emphasised = [state for state in sketch.states if state.name in names_on_line[state.line or 1]]
    if 0 < len(emphasised) < len(sketch.states):
        for state in emphasised:
            state.accepting = True
        names = quote_all(state.name for state in emphasised)
        text = (
            f"No state has a `*`, so those that stand out in print were read as accepting: {names}."
        )
        sketch.note(text, emphasised[0].line)
