"""Finding the moves in a text, in each of the ways in which books write them.

    δ(q, a) = p             (q, a) ↦ {p, r}             (q, a, p)           q --a--> p
    δ(p, a, X) = {(q, Y)}   ((p, a, X), (q, Y))         p, a, X -> q, Y

This module only cuts them into their parts. `moves` gives the parts their meaning.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from grader.reading.notation.arrows import ARROW
from grader.reading.notation.brackets import items_of
from grader.reading.notation.plain_maths import MathsText
from grader.reading.prose import words_of

NAME = r"[\w'∅⌀]{1,40}(?:-\w{1,20}){0,3}"
_STATE = rf"(?:{NAME}(?:\{{[^{{}}\n]{{1,80}}\}})?|\{{[^{{}}\n]{{0,200}}\}}|\[[^\[\]\n]{{0,200}}\])"
# The `--a-->` or `\xrightarrow{a}` between two states.
_LABELLED_ARROW = (
    r"(?:[-–—─]{1,4} ?(?P<dashed>[^\s>–—─-][^\n]{0,60}?) ?(?:[-–—─]{1,4}>|[-–—─]{0,3}[→⟶])"
    r"|\\xrightarrow ?\{(?P<over>[^{}\n]{0,60})\}"
    rf"|\\(?:overset|stackrel) ?\{{(?P<set>[^{{}}\n]{{0,60}})\}} ?\{{? ?{ARROW} ?\}}?)"
)
_ARROW_MOVE = re.compile(
    rf"(?<![\w'-])(?P<source>[\w']{{1,40}}|{_STATE}) ?{_LABELLED_ARROW} ?(?=(?P<target>{_STATE}))"
)
# A whole row such as `q0, a -> q1` or `p, a, X -> q, Y`.
_UNBRACKETED = re.compile(
    rf"^(?:[-*•] )?(?P<left>{NAME}(?: ?, ?[^\s,()]{{1,9}}?){{1,2}}) ?{ARROW} ?(?=[\w{{(∅])",
    re.MULTILINE,
)
# A bracket, with the name of any function before it: `δ(`, `δ_D (`, `δ^*(` or `\hat{δ}(`.
_OPENING = re.compile(
    r"(?P<function>(?:\\(?:wide)?hat ?\{?δ\}?|[δΔλω])[\w'^*{}\u0302]{0,8} ?"
    r"|(?<![\w'])(?:[Dd]elta[\w'*]{0,4} ?|[^\W\d][\w']{0,11}))?[(⟨]"
)
_EXTENDED = re.compile(r"[*\u0302]|hat")  # as in `δ*`, which reads a whole word
CALL = re.compile(r"[^(){}\[\]]{1,20}\(")  # the opening of `δ(q, a)` or `E({q})`
_SIGN = re.compile(rf" ?(?:{ARROW}|∋|:(?!:))|\s?=")
# What else may part `(p, a, X)` from `(q, Y)`. Before a second triple it is no sign of a move.
_BEFORE_PAIR = re.compile(r" ?(?:⊢|\|-|,) ?(?=\([^(),]{1,40},[^(),]{0,99}\))")
_EQUALS = re.compile(r"\s?=(?!>)")
_ATOM = re.compile(rf" ?(?P<name>{NAME}(?:/[^\s,;.}}]{{1,20}})?|[-–—$#](?![\w>]))?")
_JOINER = re.compile(r" ?(?:(?P<union>∪|U(?= ?[{δ]))|,? (?:or|and) |[,|])")
_END_OF_TARGET = re.compile(r" ?(?:[,;.}|(]|or |and |for |$)", re.MULTILINE)
_NEXT_NUMBER = re.compile(r" ?(?:\d{1,3}\.|\(\d{1,3}\)) ?[^\s,;]")  # `2. δ(` or `(2) δ(`
_LONGEST_TUPLE = 2_000
_LARGEST_CHAIN = 100_000
"""In characters, with the right side of a chain of equations copied out for each left side."""
_DEEPEST_TUPLE = "(((("


class ListedMove(NamedTuple):
    line: int
    function: str
    """Such as `δ` or `λ`, or empty."""
    left: tuple[str, ...]
    """The state, the input and, for a PDA, what is popped."""
    right: tuple[str, ...]
    """Each target as written: `p`, `{p, r}` or `(q, Y)`. There is none if it could not be read."""
    start: int
    end: int
    steps: tuple[str, ...] = ()
    """The `B` of `δ(A, a) = B = {p, r}`."""
    is_bare: bool = False
    """Whether it is a tuple with no sign, such as `(q, a, p)`, which in prose may be anything."""

    @property
    def is_extended(self) -> bool:
        """Whether it follows from other moves, as `δ*(q, ab) = p` and `δ(δ(q, a), b) = p` do."""
        return bool(_EXTENDED.search(self.function) or CALL.match(self.left[0]))


def find_moves(maths: MathsText, text: str) -> Iterator[ListedMove]:
    """`text` is that of `maths`, with the statements blanked out."""
    scanner = _Scanner(maths, text)
    yield from scanner.bracketed()
    yield from scanner.unbracketed()
    for match in _ARROW_MOVE.finditer(text):
        label = match["dashed"] or match["over"] or match["set"] or "ε"
        if label[0] + label[-1] in ("()", "[]") and len(label) > 2:
            label = label[1:-1]
        left, line = (match["source"], label.strip()), maths.line_at(match.start())
        yield ListedMove(line, "", left, (match["target"],), match.start(), match.end("target"))


def tuple_items(text: str) -> list[str] | None:
    """Return the `q` and `Y` of `(q, Y)`, or None if the text is no tuple."""
    if text[:1] + text[-1:] not in ("()", "⟨⟩"):
        return None
    return items_of(text[1:-1])


class _Call(NamedTuple):
    """`δ(q, a)`, or a tuple with no function before it."""

    function: str
    items: tuple[str, ...]
    end: int


class _Scanner:
    def __init__(self, maths: MathsText, text: str) -> None:
        self._maths, self._text = maths, text

    def bracketed(self) -> Iterator[ListedMove]:
        place = 0
        while opening := _OPENING.search(self._text, place):
            call = self._call(opening)
            moves = self._moves_from(call, opening.start()) if call else []
            yield from moves
            place = moves[-1].end if moves else opening.end()

    def unbracketed(self) -> Iterator[ListedMove]:
        for match in _UNBRACKETED.finditer(self._text):
            targets, end = self._targets(match.end())
            line, left = self._maths.line_at(match.start()), tuple(items_of(match["left"]))
            yield ListedMove(line, "", left, tuple(targets), match.start(), end)

    def _call(self, opening: re.Match[str]) -> _Call | None:
        bracket = opening.end() - 1
        end = self._maths.group_ends.get(bracket)
        if end is None or end - bracket > _LONGEST_TUPLE:
            return None
        if self._text.startswith(_DEEPEST_TUPLE, bracket):
            return None
        function = re.sub(r"[ _]", "", opening["function"] or "")
        function = re.sub("^[Dd]elta|^Δ", "δ", function)
        return _Call(function, tuple(items_of(self._text[bracket + 1 : end - 1])), end)

    def _moves_from(self, call: _Call, start: int) -> list[ListedMove]:
        line = self._maths.line_at(start)
        sign = _SIGN.match(self._text, call.end)
        if len(call.items) == 3:
            sign = sign or _BEFORE_PAIR.match(self._text, call.end)
        has_arguments = len(call.items) in (2, 3) or (call.function and len(call.items) == 1)
        if sign and has_arguments:
            return self._equation(call, start, sign.end())
        parts = None if call.function else _halves(call.items)
        if parts is None:
            return []
        left, target = parts
        return [ListedMove(line, "", left, (target,), start, call.end, is_bare=True)]

    def _equation(self, first: _Call, start: int, place: int) -> list[ListedMove]:
        """Read on from the first sign of `δ(p, a) = δ(q, a) = r`, which is two moves.

        A calculation such as `δ(A, a) = δ(p, a) ∪ δ(q, a) = {p, r} = B` is one.
        """
        lefts = [first.items]
        steps: list[str] = []
        while True:
            if self._text.startswith((" ", "\n{"), place):
                place += 1
            opening = _OPENING.match(self._text, place)
            call = self._call(opening) if opening else None
            sign = _EQUALS.match(self._text, call.end) if call else None
            if call and sign and _is_like(call, first):
                lefts.append(call.items)
            else:
                targets, end = self._targets(place)
                sign = _EQUALS.match(self._text, end)
                if not sign:
                    break
                if len(targets) == 1:
                    steps += targets
            place = sign.end()
        if len(lefts) * (end - place) > _LARGEST_CHAIN:
            targets = []
        line = self._maths.line_at(start)
        move = ListedMove(line, first.function, (), tuple(targets), start, end, tuple(steps[-3:]))
        return [move._replace(left=left) for left in lefts]

    def _targets(self, place: int) -> tuple[list[str], int]:
        """Read `p`, `p, r`, `{p} ∪ {r}` or `(q, X) or (r, Y)`."""
        first, end = self._atom(place)
        if not first:
            return [], place
        targets = [first]
        while joiner := _JOINER.match(self._text, end):
            if _NEXT_NUMBER.match(self._text, joiner.end()) and not first.isdigit():
                break
            atom, atom_end = self._atom(joiner.end())
            is_listed = _is_of_a_kind(atom, first) and _END_OF_TARGET.match(self._text, atom_end)
            if not atom or not (joiner["union"] or is_listed):
                break
            targets.append(atom)
            end = atom_end
        return targets, end

    def _atom(self, place: int) -> tuple[str, int]:
        """Read a name, a group in brackets, or a name and then a group."""
        name = _ATOM.match(self._text, place)
        assert name is not None, "every part of the regex is optional"
        end = self._maths.group_ends.get(name.end(), name.end())
        return " ".join(self._text[place:end].split()), end


def _is_like(call: _Call, first: _Call) -> bool:
    """The `δ(p, a)` of `δ({p}, a) = δ(p, a) = {r}` is a step, and no move of the same machine."""
    is_step = first.items[0].startswith(("{", "[")) and not call.items[0].startswith(("{", "["))
    return call.function == first.function and len(call.items) == len(first.items) and not is_step


def _is_of_a_kind(atom: str, first: str) -> bool:
    """Whether `atom` may be one more target after `first`, and not a remark or the next move."""
    if first.startswith(("(", "{")):
        return atom[:1] == first[0]
    return "(" not in atom and (bool(words_of(first)) or not words_of(atom))


def _halves(items: tuple[str, ...]) -> tuple[tuple[str, ...], str] | None:
    """Cut a move that is one tuple into its left side and its target."""
    match items:
        case (left, target) if len(inner := tuple_items(left) or ()) in (2, 3):
            return tuple(inner), target  # `((p, a, X), (q, Y))` or `((q, a), p)`
        case (source, read, target):
            return (source, read), target
        case (source, read, middle, push) if middle.count(";") == 1:  # `(p, a, X; q, Y)`
            pop, target = middle.split(";")
            return (source, read, pop.strip()), f"({target}, {push})"
        case (source, read, pop, target, push):
            return (source, read, pop), f"({target}, {push})"
    return None
