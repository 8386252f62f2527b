"""Telling a row that holds a machine's move, such as `δ(q, a) = p`, from any other."""

from __future__ import annotations

import re

from grader.reading.markup.lines import numbered_rows
from grader.reading.notation.arrows import ARROW
from grader.reading.notation.plain_maths import plain_maths

_PART = r"(?:[^\s,(){}\[\]]{1,20}|\w{0,3}\{[^{}]{0,99}\}|\[[^\[\]]{0,99}\]|\([^()]{1,40}\)|[][()])"
_AND_PART = rf" ?, ?{_PART}"
_LEFT = rf"[(⟨] ?{_PART}(?:{_AND_PART}){{1,2}} ?[)⟩]"  # `(q, a)` or `(p, a, X)`
# What may stand before a move in its row: `Transitions:`, a number, a bullet, and `Δ = {`.
_OPENING = (
    r"^(?:[A-Za-z ]{5,25}:|\W{0,4}\w{1,3}[.)] )?\W{0,6}?"
    r"(?:(?:[δΔT]|[Dd]elta)\S{0,3} ?[=:]\W{0,3}?)?"
)
_FUNCTION = r"(?:[δΔ]\S{0,3} ?|\b(?:[Dd]elta|[dfTσ]) ?)"
_FORMS = (
    rf"{_FUNCTION}{_LEFT}[ &]{{0,3}}(?:[=∋:]|{ARROW})",  # `δ(q, a) =`
    rf"{_OPENING}δ\S{{0,3}} ?\([^()]{{1,40}},[^()]{{1,40}}\) ?=",  # `δ(q, a or b) =`
    rf"\({_PART}(?:{_AND_PART}){{2}}\) ?(?:⊢|\|-) ?\({_PART}{_AND_PART}\)",  # a PDA's, with `⊢`
    rf"\{{ ?\( ?{_PART}(?:{_AND_PART}){{2}} ?\) ?,.*\}} ?, ?\w",  # triples inside a head
    rf"∈ ?[δΔ] ?{_LEFT}",  # `p ∈ δ(q, a)`
    rf"{_OPENING}{_LEFT}[ &]{{0,3}}(?:[=:]|{ARROW})",  # `(q, a) ↦`
    rf"\( ?{_LEFT} ?, ?(?:\( ?{_PART} ?,|{_PART} ?\))",  # `((p, a, X), (q, Y))` or `((q, a), p)`
    rf"{_OPENING}\( ?{_PART}(?:(?:{_AND_PART}){{2}}){{1,2}} ?\)(?: ?[,;.}}]|$)",  # `(q, a, p)`
    rf"{_OPENING}[\w']{{1,20}}(?: ?, ?[^\s,()]{{1,9}}?){{1,2}} ?{ARROW} ?[\w{{(∅]",  # `q, a -> p`
    rf"{_OPENING}[\w'{{}},]{{1,20}} ?[-–—─]{{1,4}} ?[^\s>–—─-][^>]{{0,30}}?[-–—─][>→] ?[\w{{]",
    rf"{_OPENING}[\w'{{}},]{{1,20}} ?\\(?:xrightarrow|overset|stackrel)",
)
_MOVE = re.compile("|".join(_FORMS))
_MAY_BE_MOVE = re.compile(r"[,，]|[-–—─][>→]|\\(?:xright|overset|stackrel)")
_CELLS = re.compile(r"\w[^\w\n=]{0,20}[|&│][^\w\n=]{0,20}\w[^=]{0,300}$")  # `q0 | q1`
_MARKED_ROW = re.compile(rf"[\s*\"]{{0,20}}{ARROW}[\s*]{{0,9}}[\w({{\[]")  # `-> q0  q1  q0`
# `All other moves go to q3`, or `missing transitions lead to a dead state`.
ALL_OTHERS = re.compile(
    r"\b(?:other|remaining|missing|undefined|unspecified|unlisted|else)\b[^.]{0,60}?"
    r"\b(?:go(?:es)?|leads?|moves?|sent) (?:in)?to (?P<where>[^.]{1,60})",
    re.IGNORECASE,
)
# `δ(q, a) p`, the `(r, Z)` that ends a list of targets, or the dots that stand for more moves.
_PIECE = re.compile(rf"\W{{0,4}}(?:δ ?\(|(?:or )?\({_PART}{_AND_PART}\)\W{{0,4}}$)|(?:…|\.\.\.)$")
# `where X ∈ Γ`, `for all x in {a, b}` or `X is any stack symbol`.
_VALUES = re.compile(
    r"(?:^|∀ ?|\b(?:where|here|for(?: all| each| every| any)?) )[^\W\d_](?:, ?[^\W\d_]){0,3}"
    r"(?:(?: ?∈ ?| in )(?:\{[^{}]{1,99}\}|[ΣΓ])(?! ?[*^+])| (?:is|stands for|can be) any)",
    re.IGNORECASE,
)
_COMMENT = ("#", "//", "%")
_LONGEST_LOOKED_AT = 300


def is_move_row(row: str) -> bool:
    row = row.strip()[:_LONGEST_LOOKED_AT]
    if row.startswith(_COMMENT) or not _MAY_BE_MOVE.search(row):
        return False
    return bool(_MOVE.search(plain_maths(row)))


def is_piece_of_move(row: str) -> bool:
    return bool(_PIECE.match(plain_maths(row[:_LONGEST_LOOKED_AT])))


def qualifies_moves(row: str) -> bool:
    """Whether the row changes what the moves near it mean, as `where X ∈ Γ` does."""
    plain = plain_maths(row[:_LONGEST_LOOKED_AT])
    return bool(_VALUES.search(plain) or ALL_OTHERS.search(plain))


def looks_like_moves(text: str) -> bool:
    return any(is_move_row(row) for _, row in numbered_rows(text))


def has_table_beside_moves(text: str) -> bool:
    """Whether other rows make a transition table. Moves may also be only set in columns."""
    others = [row for _, row in numbered_rows(text) if not is_move_row(row)]
    if sum(1 for row in others if _CELLS.search(row)) > 1:
        return True
    return any(_MARKED_ROW.match(row) for row in others)
