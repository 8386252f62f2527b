"""Accounting for every row of a machine that is written as moves.

A row holds statements, moves, or prose. Anything else is a fault, so that no move is lost.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from grader.errors import collected, fault
from grader.reading.comments import content_lines
from grader.reading.documents import Sketch
from grader.reading.files import move_ranges
from grader.reading.files.move_syntax import ListedMove, find_moves
from grader.reading.markup.unwrapping import TABLE_EDGE
from grader.reading.notation.arrows import ARROW, has_arrow
from grader.reading.notation.plain_maths import MathsText, blanked, plain_maths
from grader.reading.notation.state_sets import members
from grader.reading.notation.statement_syntax import Statement, find_statements, without_statements
from grader.reading.prose import is_prose, words_of
from grader.theory.words import Alphabet
from grader.wording import quote

_COMMENT = re.compile(r"(?<!:)//.*| [#%] ?δ.*")  # `// push`, or a move that is commented out
# `(q, Y) ∈ δ(p, a, X)`, which is read the other way round.
_MEMBERSHIP = re.compile(
    r"(?P<target>\([^()]{1,60}\)|\b\w{1,20}) ?∈ ?(?P<left>[δΔ] ?\([^()]{1,60}\))(?! ?=)"
)
_LAYOUT = re.compile(rf"{TABLE_EDGE.pattern}|\\hline")
# Where brackets are symbols, as in `δ(q, (, Z) = (q, (Z)`, they are hidden behind other characters.
_BRACKET_AS_SYMBOL = {
    "(": r"\((?! ?(?:\( ?)?(?:[\w']{1,40} ?[,;] ?\S|\{))",
    ")": r"(?:(?<=,)|(?<=, )|(?<='))\)(?='?\W)",
    "[": r"\[",
    "]": r"\]",
}
_HIDDEN = dict(zip("()[]", "⦅⦆⟦⟧"))
_SHOWN = str.maketrans("⦅⦆⟦⟧", "()[]")
# `δ: Q × Σ → Q`, or `L = {…}`, which describe the machine and add nothing to it.
_DESCRIPTION = re.compile(rf"\S{{1,9}} ?[:⊆⊂].{{0,40}}[×x].{{0,60}}{ARROW}.*|L\S{{0,5}} ?=.*")
_FILLER = re.compile(
    r"[(⦅\[][A-Z]?\d{1,3}[)\]]"  # an equation's number
    r"|(?:[δΔλ]|\b[Dd]elta|\b[TdfM]\b)[\w']{0,3} ?[=:]?"  # the `δ =` before a set of moves
    r"|\b(?:is|as|by|or|so)\b|[\s,;.:{}\[\]|∪*•+=_$#–—-]"
)
# The `a)` or `T1:` that opens a row, or the `2.` before a move that has been blanked out.
_LABEL = re.compile(r"^[-*•| ]{0,2}\(?\w{1,3}[.):|]|\b\d{1,3} ?[.)|](?= {5})")
_TUPLE = re.compile(r"[δΔ]\S{0,3}\(|\(\S{1,20}, ?\S{1,20} ?[,)]")  # `δ(` or `(q, a)`
_BROKEN_MOVE = re.compile(r"δ ?\([^()]{1,40}\) ?(?:is |⊢ ?)?[({]?[A-Za-z]\d")  # `δ(q0, a) q1`
_LEGEND = re.compile(r"[-*• ]{0,2}(?P<name>[\w']{1,20}) ?= ?[{\[][^=]*")  # `A = {p, r}`
# The words before a run, which follows from the moves: `Trace: p -a-> q -b-> p`.
_CITED = re.compile(
    r"\b(?:run|trace|path|computation|since|because|example|input)\b", re.IGNORECASE
)
_RUN = re.compile(r"⊢|\|-(?!-)|\\models")  # as in `(p, ab, Z) ⊢ (q, b, AZ)`
# The words before a move that is only supposed.
_SUPPOSED = re.compile(
    r"\b(?:if|suppose|not|instead of|rather than) (?:(?:we|set|put|had|have|add|use) ){0,2}$",
    re.IGNORECASE,
)
_EXAMPLE = "Write a move as `δ(q, a) = p`, or for a PDA as `δ(p, a, X) = (q, Y)`."
_LONGEST_QUOTED = 60


class MoveLines(NamedTuple):
    moves: list[ListedMove]
    statements: list[Statement]
    prose: list[tuple[int, str]]
    """The rows that were passed over, with their lines."""


def read_move_lines(text: str, alphabet: Alphabet | None, sketch: Sketch) -> MoveLines:
    """Faults and notes go to the sketch."""
    symbols = set(alphabet or ())
    maths = MathsText((line, _tidied(row, symbols)) for line, row in content_lines(text, alphabet))
    found = find_statements(maths)
    statements = [item.statement._replace(value=shown(item.statement.value)) for item in found]
    rest = without_statements(maths.text, found)
    moves = _asserted_moves(maths, rest, sketch)
    rest = blanked(rest, ((move.start, move.end) for move in moves))

    moves_by_row = defaultdict(list)
    for move in moves:
        moves_by_row[maths.end_of_row(move.end - 1)].append(move)
    sets = _named_sets(statements, alphabet)
    prose = []
    general: move_ranges.Ranges = {}
    for start, row in _rows(rest):
        if start + len(row) not in moves_by_row and row.strip():
            general |= _general_ranges(row, sets, symbols)
            prose.append((maths.line_at(start), row))
    written = []
    targets = {name for move in moves for name in (move.left[0], *move.right)}
    for start, row in _rows(rest):
        own_moves = moves_by_row.get(start + len(row), [])
        line, whole = maths.line_at(start), maths.text[start : start + len(row)]
        legend = _LEGEND.fullmatch(row.strip())
        if legend and legend["name"] in targets and not own_moves:
            continue
        if _is_a_run(own_moves, row, symbols) and len(own_moves) < len(moves):
            note = "This line was read as a run of the machine, and not as more of its moves."
            sketch.note(note, line)
            continue
        with collected(sketch.problems, line):
            _check_remark(
                " ".join(_LABEL.sub("", row).split()), shown(whole), has_moves=bool(own_moves)
            )
            for move in _with_values(own_moves, row, general, sets, symbols):
                written.append(move)
                if len(written) > sketch.limits.moves:
                    break
        sketch.limits.check("moves", len(written), line)
    return MoveLines(written, statements, prose)


def _tidied(row: str, symbols: set[str]) -> str:
    row = plain_maths(_LAYOUT.sub("", row))
    if "/" not in symbols:
        row = _COMMENT.sub("", row)
    if "&" not in symbols and "=" in row:  # moves may be set in the columns of a table
        row = row.replace("&", " ")
    if "∈" in row:
        row = _MEMBERSHIP.sub(r"\g<left> ∋ \g<target>", row)
    for bracket in symbols.intersection(_HIDDEN):
        row = re.sub(_BRACKET_AS_SYMBOL[bracket], _HIDDEN[bracket], row)
    return row


def shown(text: str) -> str:
    """Bring back the brackets that are symbols, which stay hidden in a move until it is cut up."""
    return text.translate(_SHOWN)


def _rows(text: str) -> Iterator[tuple[int, str]]:
    """Yield each row with the place where it starts."""
    if not text:
        return
    start = 0
    for row in text.split("\n"):
        yield start, row
        start += len(row) + 1


def _asserted_moves(maths: MathsText, text: str, sketch: Sketch) -> list[ListedMove]:
    """Return the moves in their order, without the tuples of a run or of a sentence."""
    runs = {maths.end_of_row(sign.start()) for sign in _RUN.finditer(text)}
    moves = []
    for move in find_moves(maths, text):
        if not (move.is_bare and maths.end_of_row(move.start) in runs):
            moves.append(move)
            sketch.limits.check("moves", len(moves), move.line)
    # Beside `δ(q, a) = p`, a triple is no move. If its row is no prose, that is a fault.
    if not all(move.is_bare and len(move.left) == 2 for move in moves):
        has_signs = not all(move.is_bare for move in moves)
        moves = [move for move in moves if not (move.is_bare and (has_signs or len(move.left) < 3))]
    asserted = []
    for move in sorted(moves, key=lambda move: move.start):
        if _SUPPOSED.search(text[max(0, move.start - 30) : move.start]):
            note = "The move in this sentence is only supposed, so it was left out."
            sketch.note(note, move.line)
        else:
            asserted.append(move)
    return asserted


def _is_a_run(moves: list[ListedMove], remark: str, symbols: set[str]) -> bool:
    """As in `Trace: p -a-> q -b-> p` and `since δ(p, ab) = p`."""
    if not moves or not _CITED.search(remark):
        return False
    is_chain = any(
        second.start < first.end for first, second in pairwise(moves) if not first.function
    )
    reads = [move.left[1] for move in moves if len(move.left) == 2]
    return is_chain or any(len(read) > 1 and symbols.issuperset(read) for read in reads)


def _named_sets(statements: list[Statement], alphabet: Alphabet | None) -> dict[str, Sequence[str]]:
    listed = {
        statement.topic: members(statement.value)
        for statement in statements
        if statement.value.startswith("{")
    }
    states = listed.get("states", [])
    inputs = alphabet or listed.get("alphabet", [])
    return {"Σ": inputs, "Γ": listed.get("symbols", []), "Q": states, "K": states}


def _general_ranges(
    row: str, sets: dict[str, Sequence[str]], symbols: set[str]
) -> move_ranges.Ranges:
    """Read a row such as `where X ∈ Γ`, which has no move and so bears on all of them.

    A variable that is also a symbol or a state gets no values, since it is in doubt which moves
    are meant. In a sentence it is no variable at all.
    """
    ranges = move_ranges.unbound_variables(row, symbols)
    taken = symbols.union(*sets.values())
    for name, values in move_ranges.read_ranges(row, sets).items():
        if name not in taken:
            ranges[name] = values
        elif not is_prose(move_ranges.RANGE.sub("", row)):
            ranges[name] = []
    return ranges


def _with_values(
    moves: list[ListedMove],
    remark: str,
    general: move_ranges.Ranges,
    sets: dict[str, Sequence[str]],
    symbols: set[str],
) -> Iterator[ListedMove]:
    """Yield the moves of one row as they are meant, with values in the place of variables."""
    if not moves:
        return
    own = move_ranges.unbound_variables(remark, symbols) | move_ranges.read_ranges(remark, sets)
    if move_ranges.has_condition(remark) or not set(own) <= {x for m in moves for x in m.left}:
        text = "This move has a condition, which is not read. Write each move out."
        raise fault("bad-move", text)
    for move in moves:
        if not move.is_extended:
            yield from move_ranges.expanded(move, general | own)


def _check_remark(remark: str, row: str, has_moves: bool) -> None:
    """Refuse what is left of a row beside its moves and statements, unless it is prose."""
    if has_moves and move_ranges.has_condition(remark):
        return  # which is the better complaint
    remark = move_ranges.RANGE.sub("", remark).strip()
    is_filler = not _FILLER.sub("", remark) and "..." not in remark
    if is_filler or _DESCRIPTION.fullmatch(remark.lstrip("-*• ")):
        return
    if has_moves:
        is_remark = bool(words_of(remark)) and not re.match(r"[+^/]|\W*δ", remark)
        is_remark = is_remark and not re.search(r"δ\S{0,3}\(|\(\(", remark)
    else:
        is_formal = _TUPLE.search(remark) or has_arrow(remark)
        is_remark = is_prose(remark) or bool(words_of(remark) and not is_formal)
    if _BROKEN_MOVE.search(remark) or not (is_remark or _RUN.search(remark)):
        raise fault("bad-move", f"{quote(row[:_LONGEST_QUOTED])} cannot be read. {_EXAMPLE}")
