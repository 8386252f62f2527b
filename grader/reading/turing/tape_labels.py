"""The labels on a Turing machine's arrows, as the books write them.

    a -> X, R       a/X,R       a;X,R       a,X,R       a/X→        read a, write X, move right
    a,b -> R                                                        read either, and keep it
    a -> X, R | _ -> a, L       a,_ -> X,a,R,L                      two tapes

Only its place tells the symbol `,` or `R` from the sign. So a label is cut into tokens, and each
token becomes one character of the label's *shape*: `a,b -> R` has the shape `s,s→d`. The forms of a
move are regexes for shapes, in which `.` is any token, whatever it looks like.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache

from grader.errors import GraderError, fault
from grader.reading.turing.tape_sketch import SHIFT_OF_LETTER, Rule, TapeAction
from grader.reading.turing.tape_symbols import (
    LEFT_ARROW,
    RIGHT_ARROW,
    plain_label,
    tokens_of,
    unquoted,
)
from grader.theory.turing.machines import LEFT, RIGHT, STAY
from grader.theory.words import Alphabet
from grader.wording import quote

SHIFTS = {
    **SHIFT_OF_LETTER,
    **dict.fromkeys([LEFT_ARROW, "<", "l", "left", "Left", "LEFT"], LEFT),
    **dict.fromkeys([RIGHT_ARROW, ">", "r", "right", "Right", "RIGHT"], RIGHT),
    **dict.fromkeys(["-", "–", "↓", "stay", "Stay", "STAY"], STAY),
}
_SIGNS = {*",;:/|(){}.", RIGHT_ARROW}
_SHAPE_OF_WORD = {"not": "!", "!": "!", "¬": "!", "or": "|"}
_MOST_TAPES = 5
_MOST_TOKENS = 400

_SYMBOL = "[^→]"
_LIST = f"{_SYMBOL}(?:,{_SYMBOL}){{0,99}}?"
_READS = rf"(?P<not>!)??(?:\{{(?P<set>{_LIST})\}}|(?P<reads>{_LIST}))[→/;:|]"
_SHIFT = "(?P<shift>[d→])"
_FORMS = (
    rf"{_READS}(?P<write>{_SYMBOL})[,/;]{_SHIFT}",  # `a -> X, R`
    rf"{_READS}\((?P<write>{_SYMBOL}),{_SHIFT}\)",  # `a -> (X, R)`
    rf"{_READS}{_SHIFT}",  # `a,b -> R`
    rf"{_READS}(?P<write>[^→,;]){_SHIFT}",  # `a/X→`
    rf"(?P<reads>{_SYMBOL}),(?P<write>{_SYMBOL}),{_SHIFT}",  # `a,X,R`
    rf"^(?P<reads>[sd])(?P<write>[sd]){_SHIFT}$",  # `a X R`
    rf"^(?P<reads>{_SYMBOL}),{_SHIFT}$",  # `a,R`
)
_MOVES = [re.compile(form) for form in (*_FORMS, *(rf"\({form}\)" for form in _FORMS))]
_BETWEEN_MOVES = ",;|."
# The `XR` of `a/XR`.
_JOINED_SHIFT = re.compile(r"(?<=\w)(?=[LRS]\b)")


class Label:
    """One line of a label. How many tapes it is for may depend on the machine's other labels."""

    def __init__(self, written: str, alphabet: Alphabet) -> None:
        self._written = written
        plain = plain_label(written, alphabet)
        tokens = tokens_of(plain, alphabet)
        if len(tokens) > _MOST_TOKENS:
            raise fault("limit", f"This label has more than {_MOST_TOKENS} symbols and signs.")
        self._joint = _joint_rule(tokens, alphabet)
        self._actions: list[TapeAction] = []
        if self._joint is None:
            parted = tokens_of(_JOINED_SHIFT.sub(" ", plain), alphabet)[:_MOST_TOKENS]
            self._actions = _actions(tokens) or _actions(parted)
            if not self._actions:
                raise self._unreadable()
        self._bars = tokens.count("|")

    @property
    def certain_tapes(self) -> int | None:
        """Two, for `a,_ -> X,a,R,L`. None if the label may be for one tape."""
        return len(self._joint) if self._joint else None

    @property
    def possible_tapes(self) -> int:
        """Two, for `a -> R | _ -> L`, which may also be two moves on one tape."""
        is_parted_by_bars = self._bars >= len(self._actions) - 1
        return self.certain_tapes or (len(self._actions) if is_parted_by_bars else 1)

    def rules(self, tapes: int) -> list[Rule]:
        if tapes == 1:
            return [(action,) for action in self._actions]
        if self.possible_tapes != tapes:
            text = f"Other moves are for {tapes} tapes, but {quote(self._written)} is not."
            raise fault("bad-label", text)
        return [self._joint or tuple(self._actions)]

    def _unreadable(self) -> GraderError:
        text = (
            "Write a Turing machine's move as `a -> X, R`, or as `a -> R` to keep the symbol, "
            f"not {quote(self._written)}."
        )
        return fault("bad-label", text)


def _shape(tokens: list[str]) -> str:
    return "".join(map(_shape_of_token, tokens))


def _shape_of_token(token: str) -> str:
    if token in _SIGNS:
        return token
    return "d" if token in SHIFTS else _SHAPE_OF_WORD.get(token, "s")


def _actions(tokens: list[str]) -> list[TapeAction]:
    """Read one or more moves on one tape. Return none unless they use up all the tokens."""
    shape = _shape(tokens)

    @cache
    def moves_from(start: int) -> tuple[re.Match[str], ...] | None:
        if start == len(shape):
            return ()
        for move in filter(None, (form.match(shape, start) for form in _MOVES)):
            for next_start in _next_starts(shape, move.end()):
                if (rest := moves_from(next_start)) is not None:
                    return (move, *rest)
        return None

    return [_action(move, tokens) for move in moves_from(0) or ()]


def _next_starts(shape: str, end: int) -> Iterator[int]:
    """A sign may stand between two moves, or only a space."""
    if end < len(shape) and shape[end] in _BETWEEN_MOVES:
        yield end + 1
    yield end


def _action(move: re.Match[str], tokens: list[str]) -> TapeAction:
    found = {name for name, text in move.groupdict().items() if text}
    first, end = move.span("set" if "set" in found else "reads")
    symbols = tuple(map(unquoted, tokens[first:end:2]))
    write = unquoted(tokens[move.start("write")]) if "write" in found else None
    return TapeAction(symbols, write, SHIFTS[tokens[move.start("shift")]], "not" in found)


def _joint_rule(tokens: list[str], alphabet: Alphabet) -> Rule | None:
    """Read a move on several tapes: `a,b -> x,y,R,L` or `(a,b) / (x,R),(y,L)`."""
    tokens = [token for token in tokens if token not in "()[]" or token in alphabet]
    items, signs = tokens[::2], "".join(tokens[1::2])
    tapes, spare = divmod(len(items), 3)
    if spare or not 2 <= tapes <= _MOST_TAPES or len(tokens) % 2 == 0:
        return None
    if not re.fullmatch(f",{{{tapes - 1}}}[→/;:][,;/]+", signs):
        return None
    reads, results = items[:tapes], items[tapes:]
    for writes, shifts in ((results[:tapes], results[tapes:]), (results[::2], results[1::2])):
        if all(shift in SHIFTS for shift in shifts):
            return tuple(
                TapeAction((unquoted(read),), unquoted(write), SHIFTS[shift])
                for read, write, shift in zip(reads, writes, shifts)
            )
    return None
