"""Changing the tokens of a regex, and tidying the result into what a person would write.

Taking `b` out of `a^+b*` leaves `a^+*`, and taking it out of `(a|b)` leaves `(a|)`. Both are right,
but a person writes `a*` and `(a|ε)`. Tidying never changes the language, and touches only the
seams: the places where tokens meet that did not meet before.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import NamedTuple

from grader.reading.notation.regex_tokens import (
    ATOM,
    CLOSE,
    DOT,
    EMPTY_WORD,
    ONE_OR_MORE,
    OPEN,
    OPTION,
    REPEAT,
    STAR,
    UNION,
    Meaning,
)
from grader.theory.regular.machines import Op
from grader.theory.regular.regex_tree import Part, Place

OPENING: Meaning = (OPEN, "(")
CLOSING: Meaning = (CLOSE, "(")
OR: Meaning = (UNION, None)
_BEGIN_OPERAND = (ATOM, OPEN)
_END_OPERAND = (ATOM, CLOSE, REPEAT)


def symbol_token(symbol: str) -> Meaning:
    return ATOM, (Op.SYMBOL, (symbol,))


class Splice(NamedTuple):
    """A regex is a sequence and not a set of parts, so its edit names a place: the tokens from
    `first` up to `last` give way to the new ones."""

    first: int
    last: int
    new: tuple[Meaning, ...] = ()


class Item(NamedTuple):
    """A token of a changed regex."""

    meaning: Meaning
    origin: int | None = None
    """Its number in the old regex. None if it is new."""

    @property
    def kind(self) -> str:
        return self.meaning[0]


def spliced(old: Sequence[Meaning], splices: Sequence[Splice]) -> list[Item]:
    """The splices come from left to right."""
    items = [Item(meaning, origin) for origin, meaning in enumerate(old)]
    for first, last, new in reversed(splices):
        items[first:last] = map(Item, new)
    return _tidied(items, has_dots=(DOT, None) in old)


def _is_seam(left: Item, right: Item) -> bool:
    return left.origin is None or right.origin != left.origin + 1


def _tidied(items: list[Item], has_dots: bool) -> list[Item]:
    mended = _with_seams_mended(items, has_dots)
    return _with_seams_mended(_without_idle_empty_words(mended), has_dots)


def _with_seams_mended(items: list[Item], has_dots: bool) -> list[Item]:
    """`has_dots` says that the student writes `a·b`. A dot is kept only between two factors."""
    tidy: list[Item] = []
    for item in items:
        if tidy and tidy[-1].kind == DOT and item.kind not in _BEGIN_OPERAND:
            tidy.pop()
        previous = tidy[-1] if tidy else None
        if item.kind == DOT and (previous is None or previous.kind not in _END_OPERAND):
            continue
        if previous is None or not _is_seam(previous, item):
            tidy.append(item)
        elif item.kind == REPEAT:
            _add_repeat(tidy, item)
        elif previous.kind in (OPEN, UNION) and item.kind in (UNION, CLOSE):
            is_empty_set = (previous.meaning, item.kind) == ((OPEN, "{"), CLOSE)  # as in `{}`
            tidy += [item] if is_empty_set else [Item(EMPTY_WORD), item]
        elif has_dots and previous.kind in _END_OPERAND and item.kind in _BEGIN_OPERAND:
            tidy += [Item((DOT, None)), item]
        else:
            tidy.append(item)
    if tidy and tidy[-1].kind == DOT:
        tidy.pop()
    return tidy


def _add_repeat(items: list[Item], repeat: Item) -> None:
    """Any two of `*`, `^+` and `?` make a star, unless they are alike. A count needs brackets."""
    previous = items[-1]
    both = {previous.meaning, repeat.meaning}
    if previous.meaning == EMPTY_WORD:
        return
    if previous.kind != REPEAT:
        items.append(repeat)
    elif not both <= {STAR, ONE_OR_MORE, OPTION}:
        items.insert(_operand_start(items), Item(OPENING))
        items += [Item(CLOSING), repeat]
    elif len(both) > 1 and previous.meaning != STAR:
        items[-1] = repeat if repeat.meaning == STAR else Item(STAR)


def _without_idle_empty_words(items: list[Item]) -> list[Item]:
    """A new ε beside another factor says nothing."""
    kept: list[Item] = []
    for at, item in enumerate(items):
        follows_a_factor = bool(kept) and kept[-1].kind not in (OPEN, UNION)
        precedes_a_factor = at + 1 < len(items) and items[at + 1].kind not in (CLOSE, UNION)
        if item != Item(EMPTY_WORD) or not (follows_a_factor or precedes_a_factor):
            kept.append(item)
    return kept


def _operand_start(items: Sequence[Item]) -> int:
    """Return where the last factor begins: at `(` for `a(b|c)*`."""
    at, depth = len(items), 0
    while True:
        at -= 1
        depth += {CLOSE: 1, OPEN: -1}.get(items[at].kind, 0)
        if depth == 0 and items[at].kind != REPEAT:
            return at


def written_out(items: list[Item], unused: Collection[Meaning]) -> list[Item]:
    """Write `r?` as `(r|ε)` and `r^+` as `rr*`, if these are among the `unused` operators."""
    plain: list[Item] = []
    for at, item in enumerate(items):
        if item.meaning not in unused:
            plain.append(item)
            continue
        start = _operand_start(plain)
        or_empty = [Item(OR), Item(EMPTY_WORD)]
        begins_branch = start == 0 or plain[start - 1].kind in (OPEN, UNION)
        ends_branch = at + 1 == len(items) or items[at + 1].kind in (CLOSE, UNION)
        if item.meaning == ONE_OR_MORE:
            plain += [*(Item(each.meaning) for each in plain[start:]), Item(STAR)]
        elif plain[-1].kind == CLOSE:
            plain[-1:-1] = or_empty
        elif begins_branch and ends_branch:
            plain += or_empty
        else:
            plain[start:] = [Item(OPENING), *plain[start:], *or_empty, Item(CLOSING)]
    return _tidied(plain, has_dots=any(item.kind == DOT for item in items))


def splice_of(old: Sequence[Meaning], place: Place, filling: Part) -> Splice:
    """Return the change that puts a filling, which is a union of branches, in its place."""
    parent, first, last, _ = place
    ranges = [part.tokens for part in parent.parts if part.tokens is not None]
    if first < last:
        start, stop = ranges[first].start, ranges[last - 1].stop
    else:
        start = stop = ranges[first - 1].stop if first else ranges[0].start

    writer = _TokenWriter(old)
    if parent.kind == "concat":
        return Splice(start, stop, writer.as_factors(filling))
    if parent.kind == "repeat":
        return Splice(start, stop, writer.as_operand(filling))
    if first == last:
        return Splice(start, stop, (OR, *writer.as_branches(filling)))
    if filling.parts:
        return Splice(start, stop, writer.as_branches(filling))
    # The branches go, and with them one sign of union.
    return Splice(start - 1, stop) if first else Splice(start, stop + 1)


class _TokenWriter:
    """Writes new parts with no needless brackets. Written parts are copied from the old tokens."""

    def __init__(self, old: Sequence[Meaning]) -> None:
        self.old = old

    def as_branches(self, union: Part) -> tuple[Meaning, ...]:
        """An ε goes last, as in `(1|ε)`."""
        branches = [self._branch(branch) for branch in union.parts]
        branches.sort(key=lambda tokens: tokens == (EMPTY_WORD,))
        joined = tuple(token for tokens in branches for token in (OR, *tokens))
        return joined[1:]

    def as_factors(self, union: Part) -> tuple[Meaning, ...]:
        if len(union.parts) > 1:
            return OPENING, *self.as_branches(union), CLOSING
        [branch] = union.parts
        return self._factors(branch)

    def as_operand(self, part: Part) -> tuple[Meaning, ...]:
        """Write what a repeat is to follow."""
        while part.tokens is None and part.kind != "repeat" and len(part.parts) == 1:
            [part] = part.parts
        if part.tokens is not None or part.kind == "symbol":
            return self._factor(part)
        if part.kind == "repeat":
            return OPENING, *self._factor(part), CLOSING
        union = part if part.kind == "union" else Part("union", (part,))
        return OPENING, *self.as_branches(union), CLOSING

    def _branch(self, concat: Part) -> tuple[Meaning, ...]:
        if len(concat.parts) == 1 and self._is_new_choice(concat.parts[0]):
            return self._factor(concat.parts[0])[1:-1]
        return self._factors(concat) or (EMPTY_WORD,)

    def _factors(self, concat: Part) -> tuple[Meaning, ...]:
        return tuple(token for factor in concat.parts for token in self._factor(factor))

    def _is_new_choice(self, part: Part) -> bool:
        """Whether it stands for any symbol, in a regex that has no such token as `Σ`."""
        return len(part.symbols) > 1 and (ATOM, (Op.SYMBOL, part.symbols)) not in self.old

    def _factor(self, part: Part) -> tuple[Meaning, ...]:
        if part.tokens is not None:
            return tuple(self.old[part.tokens.start : part.tokens.stop])
        if part.kind == "repeat":
            return *self.as_operand(part.parts[0]), STAR
        if self._is_new_choice(part):
            choices = [token for symbol in part.symbols for token in (OR, symbol_token(symbol))]
            return OPENING, *choices[1:], CLOSING
        return ((ATOM, (Op.SYMBOL, part.symbols)),)
