"""A Turing machine that is typed as a table or as a list of moves, with what is said beside it.

M = (Q, Σ, Γ, δ, q0, q_accept, q_reject)
δ(q0, a) = (q0, X, R)
δ(q0, ⊔) = (q_accept, ⊔, R)
"""

from __future__ import annotations

import re

from grader.errors import GraderError, fault
from grader.reading.documents import Sketch
from grader.reading.files.move_defaults import choose_start
from grader.reading.files.move_lines import MoveLines, read_move_lines, shown
from grader.reading.files.move_rows import ALL_OTHERS, has_table_beside_moves, looks_like_moves
from grader.reading.files.move_syntax import ListedMove
from grader.reading.files.table_rows import find_tables, second_machine
from grader.reading.notation.plain_maths import plain_maths
from grader.reading.notation.state_sets import members
from grader.reading.notation.statement_syntax import Statement
from grader.reading.notation.statements import apply_statements, is_placeholder, statements_in
from grader.reading.source import Source
from grader.reading.turing.halting_states import is_halting_name
from grader.reading.turing.move_results import (
    TypedMove,
    add_moves,
    are_tape_results,
    has_direction,
    identities,
    results_in,
)
from grader.reading.turing.tape_symbols import plain_label, plain_symbol, tokens_of
from grader.reading.turing.turing_tables import has_moves, is_turing_table, table_moves
from grader.theory.words import Alphabet

# `δ(q, a, b, c)`, whose symbols are put in brackets of their own so that it has two arguments.
_MANY_ARGUMENTS = re.compile(
    r"(?<=δ\()(?P<state>[^(),]{1,40}),(?P<reads>(?:[^(),]{0,20},){2,9}[^(),]{0,20})(?=\))"
)
# `#   -   (q1, #, R)`, in a table with the symbols down the side.
_HASH_ROW = re.compile(r"\s*#\s[-–\s]*\(?\w+, ?\S+, ?[LR]\b")
_SPEAKS_OF_ACCEPTING = re.compile(r"\b(?:accept|final)", re.IGNORECASE)


def read_text(source: Source, alphabet: Alphabet | None) -> Sketch | None:
    """The text has lost its markup. Return None if it holds no moves of a Turing machine."""
    sketch = Sketch(source.limits, "turing", how_to_start="Name it, as in `start: q0`.")
    if looks_like_moves(source.text) and not has_table_beside_moves(source.text):
        found = _from_move_list(source, alphabet, sketch)
    else:
        found = _from_table(source, sketch)
    if found is None:
        return None
    moves, lines = found
    sketch.line = moves[0].line if moves else 1
    add_moves(sketch, moves)
    _apply(sketch, lines.statements)
    if not sketch.starts:
        choose_start(sketch, lines)
    if not sketch.accepting:
        _ask_for_accepting(sketch, lines, source)
    _refuse_moves_in_words(sketch, lines)
    return sketch


def _from_table(source: Source, sketch: Sketch) -> tuple[list[TypedMove], MoveLines] | None:
    try:
        tables = find_tables(source.text, source.limits, has_moves)
    except GraderError:  # if it is meant as a table, the reader of other tables will say the same
        return None
    machines = list(filter(is_turing_table, tables.found))
    if not machines:
        return None
    if len(machines) > 1:
        raise second_machine(machines[0][0].line, machines[1][0].line)
    for line, row in tables.around:
        if _HASH_ROW.match(row):
            text = "This may be a comment, or the row of `#`. Put the states down the side."
            sketch.complain("bad-table", text, line)
    statements = statements_in(tables.around)
    return table_moves(machines[0], sketch), MoveLines([], statements, tables.around)


def _from_move_list(
    source: Source, alphabet: Alphabet | None, sketch: Sketch
) -> tuple[list[TypedMove], MoveLines] | None:
    lines = read_move_lines("\n".join(map(_tidied, source.text.split("\n"))), alphabet, sketch)
    moves = []
    for listed in lines.moves:
        if len(listed.left) > 1:
            moves += _typed_moves(listed)
        if not listed.right:
            text = "This move needs a right side, such as `(q1, X, R)`."
            sketch.complain("bad-move", text, listed.line)
    states = identities(move.source for move in moves)
    has_tuples_as_states = any(state.startswith("(") for state in states)
    results = [move.items for move in moves]
    is_meant = source.model == "turing" and any(has_direction(items, states) for items in results)
    if has_tuples_as_states or not (is_meant or are_tape_results(results, states)):
        return None
    if len({listed.function for listed in lines.moves if listed.function}) > 1:
        raise fault(
            "two-answers", "These moves belong to two machines. Hand in one.", moves[-1].line
        )
    return moves, lines


def _tidied(line: str) -> str:
    if "δ" in line or r"\delta" in line:
        line = _MANY_ARGUMENTS.sub(r"\g<state>, (\g<reads>)", line.replace(r"\delta", "δ"))
    return line


def _typed_moves(listed: ListedMove) -> list[TypedMove]:
    source, *reads = map(shown, listed.left)
    results = [items for text in listed.right for items in results_in(shown(text))]
    if listed.is_bare and len(reads) == 2:  # `(q, a, p, X, R)` arrives as a PDA's move
        results = [(reads[1], *items) for items in results]
        reads = reads[:1]
    elif len(results) > 1 and all(len(items) == 1 for items in results):  # `q, a -> p, X, R`
        results = [tuple(items[0] for items in results)]
    read = ",".join(reads)
    if len(read) > 2 and read.startswith("(") and read.endswith(")"):
        read = read[1:-1]
    return [TypedMove(source, read, items, listed.line) for items in results]


def _apply(sketch: Sketch, statements: list[Statement]) -> None:
    """The `B` of the head `(Q, Σ, Γ, δ, q0, B, F)` stands where a PDA has its bottom symbol.

    A rejecting state needs no mark, since it has no moves.
    """
    labels = (plain_label(edge.label or "", ()) for edge in sketch.edges)
    symbols = {token for label in labels for token in tokens_of(label, ())}
    for said in statements:
        if said.topic in ("bottom", "blank"):
            blank = plain_symbol(said.value.rstrip("."), ())
            if blank in symbols:
                sketch.settings["blank"] = blank
        elif said.topic == "accept" and not is_placeholder(said):
            _add_unused_states(sketch, said, statements)
    apply_statements(sketch, statements, if_unknown="is in no move")


def _add_unused_states(sketch: Sketch, accepting: Statement, statements: list[Statement]) -> None:
    """An accepting state that no move leads to is a slip, and no misspelling, if `Q` lists it."""
    declared = {
        name for said in statements if said.topic == "states" for name in members(said.value)
    }
    for name in declared.intersection(members(accepting.value)):
        if not identities([name]) <= identities(state.name for state in sketch.states):
            sketch.named(name, accepting.line)


def _refuse_moves_in_words(sketch: Sketch, lines: MoveLines) -> None:
    """`All other moves go to q_reject` says nothing new. Any other state there would."""
    moving = {edge.source for edge in sketch.edges}
    others = identities(
        state.name
        for number, state in enumerate(sketch.states)
        if number in moving or state.accepting or "acc" in state.name.lower()
    )
    for line, row in lines.prose:
        sentence = ALL_OTHERS.search(plain_maths(row))
        if sentence and not others.isdisjoint(identities(re.findall(r"\w+", sentence["where"]))):
            sketch.complain("bad-move", "List the moves that this sentence stands for.", line)


def _ask_for_accepting(sketch: Sketch, lines: MoveLines, source: Source) -> None:
    """A machine that computes a function needs none. But one may be named in a way not read."""
    is_stated = any(said.topic == "accept" and members(said.value) for said in lines.statements)
    rows = [row for _, row in lines.prose]
    if section := source.section:  # whose prose is not in the passage
        rows += section.document.split("\n")[section.first_line - 1 : section.last_line]
    names = identities(state.name for state in sketch.states)
    is_spoken_of = any(_may_name_accepting(plain_maths(row), names) for row in rows)
    has_telling_name = any(is_halting_name(state.name) for state in sketch.states)
    may_be_missed = (is_spoken_of or is_stated) and not has_telling_name
    sketch.report_none_accepting("No state accepts. Write `F = {q1}`.", may_be_missed)


def _may_name_accepting(row: str, names: set[str]) -> bool:
    """As `Only q4 accepts.` and `The last is the final state.` do."""
    if not _SPEAKS_OF_ACCEPTING.search(row):
        return False
    return "state" in row or not names.isdisjoint(identities(re.findall(r"\w+", row)))
