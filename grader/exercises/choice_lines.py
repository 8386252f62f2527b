"""What one line of an answer says of a question's options.

[x] (b) no                    ticks an option
Answer: a and c               announces two
No, because it has a loop.    names one, with a remark
No DFA can count.             names none, since it goes on as a sentence
"""

from __future__ import annotations

import re
from enum import Enum, auto
from typing import NamedTuple

from grader.exercises.choice_options import Options

_BULLET = re.compile(r"[-*+•]\s+")
# `[x]`, `[ ]` or `(x)`, before an option or after it.
_TICKED = r"\[ ?[xX*✓✔] ?\]|\( ?[xX*✓✔] ?\)|[☒☑✓✔✅]️?"
_UNTICKED = r"\[ {0,3}\]|\( {1,3}\)|[☐□]"
_BOX = rf"(?P<ticked>{_TICKED})|{_UNTICKED}"
_BOX_BEFORE = re.compile(rf"(?P<label>\(?\w[.)] )?(?:{_BOX})")
_BOX_AFTER = re.compile(rf"(?:{_BOX})\.?$")
_BEFORE_A_BOX = re.compile(rf"(?<=\s)(?={_TICKED}|{_UNTICKED})")
# `Answer:`, `So the correct options are` or `I choose`.
_ANNOUNCEMENT = re.compile(
    r"(?:(?:so|thus|hence|therefore),? )?(?:the |my )?(?:final |correct |right )?"
    r"(?:(?:answers?|ans|solution|choices?)\b(?: is\b:?| are\b:?| ?[:=.]|$)"
    r"|options?(?: is\b:?| are\b:?)|correct:|I (?:choose|chose|pick|select)\b:?)\s*",
    re.IGNORECASE,
)
_OPTION_WORD = re.compile(r"(?:both |only |and )?(?:options? |choices? )?", re.IGNORECASE)
# Where the name of an option may end: before a blank or a punctuation mark, or after a `)`.
_END_OF_NAME = re.compile(r"(?<=\S)(?=[\s,;&]|[.:!](?:\s|$)|[—–]|$)|(?<=\))")
_JOINT = re.compile(r"\s*(?:[,;]\s*)?(?:and\b|&)\s*|\s*[,;]\s*|\s+|(?=\()", re.IGNORECASE)
_REMARK_OPENING = re.compile(r"\s*(?:$|[,.:;!—–#]|(?:because|since|as)\b)| [(-]", re.IGNORECASE)
# The `is correct` of `(b) is correct`.
_IS_RIGHT = re.compile(
    r" (?:is|are) (?:the )?(?:correct|right)(?: answers?| options?)?\b", re.IGNORECASE
)
_FOR, _AGAINST = ("yes", "true", "correct", "right"), ("no", "false", "incorrect", "wrong")
# The `: false` of `(a): false, since ...`, or `<- correct`.
_JUDGEMENT = re.compile(
    rf"[\s:=(<←—–-]*(?:is )?(?P<word>{'|'.join(_FOR + _AGAINST)})"
    r"(?=$|[,.;!)]| because| since| [(—–-])",
    re.IGNORECASE,
)
_PUNCTUATION = " \t,.:;!()—–#-"
_ROOM_FOR_SPACING = 20


class Mark(Enum):
    NONE = auto()
    ANNOUNCED = auto()
    TICKED = auto()
    UNTICKED = auto()
    DENIED = auto()
    """As in `(a) false`."""


class Naming(NamedTuple):
    """An option at the start of some text."""

    place: int
    has_text: bool
    """Whether it was written out, and not named by its label alone."""
    rest: str


class Line(NamedTuple):
    number: int
    text: str
    mark: Mark = Mark.NONE
    named: tuple[Naming, ...] = ()
    remark: str = ""
    """What follows the options. If it names none, that is all but its mark."""

    @property
    def places(self) -> set[int]:
        return {naming.place for naming in self.named}


def read_row(number: int, row: str, options: Options) -> list[Line]:
    """A row with several boxes, such as `[ ] yes [x] no`, counts as a line for each."""
    row = " ".join(row.split())
    if options.typed_exactly(row) is None and (bullet := _BULLET.match(row)):
        row = row[bullet.end() :]
    pieces = _BEFORE_A_BOX.split(row) if _BOX_BEFORE.match(row) else [row]
    if len(pieces) > 1:
        lines = [_read_line(number, piece.strip(), options) for piece in pieces]
        if all(line.named for line in lines):
            return lines
    return [_read_line(number, row, options)]


def _read_line(number: int, text: str, options: Options) -> Line:
    place = options.typed_exactly(text)
    if place is not None:
        return Line(number, text, named=(Naming(place, True, ""),))
    mark, unmarked = _without_mark(text, options)
    named = _namings(unmarked, options)
    if not named:
        return Line(number, text, mark, remark=unmarked)

    rest = named[-1].rest
    judgement = _JUDGEMENT.match(rest)
    if is_right := _IS_RIGHT.match(rest):
        mark, rest = Mark.ANNOUNCED, rest[is_right.end() :]
    elif judgement and mark is Mark.NONE and options.with_meaning(judgement["word"]) is None:
        mark = Mark.TICKED if judgement["word"].lower() in _FOR else Mark.DENIED
        rest = rest[judgement.end() :]
    follows_a_label = not named[-1].has_text and unmarked.removesuffix(rest).endswith(")")
    opens_in_capitals = rest.lstrip()[:1].isupper()
    if not _REMARK_OPENING.match(rest) and not (follows_a_label and opens_in_capitals):
        return Line(number, text, mark, remark=unmarked)
    return Line(number, text, mark, named, rest.lstrip(_PUNCTUATION))


def _without_mark(text: str, options: Options) -> tuple[Mark, str]:
    if announcement := _ANNOUNCEMENT.match(text):
        mark, rest = _without_mark_of_box(text[announcement.end() :], options)
        return Mark.ANNOUNCED if mark is Mark.NONE else mark, rest
    return _without_mark_of_box(text, options)


def _without_mark_of_box(text: str, options: Options) -> tuple[Mark, str]:
    if options.named(text) is not None:  # `(x)` may be an option
        return Mark.NONE, text
    if box := _BOX_BEFORE.match(text):
        rest = (box["label"] or "") + text[box.end() :].strip()
    elif box := _BOX_AFTER.search(text):
        rest = text[: box.start()].strip()
    else:
        return Mark.NONE, text
    return Mark.TICKED if box["ticked"] else Mark.UNTICKED, rest


def _namings(text: str, options: Options) -> tuple[Naming, ...]:
    """Read the options at the start of `a, c and d because ...`."""
    is_in_brackets = text[:1] + text.rstrip(".")[-1:] in ("[]", "{}")
    if is_in_brackets and not _first_naming(text, options):
        text = text.rstrip(".")[1:-1].strip()
    named: list[Naming] = []
    naming = _first_naming(text, options)
    while naming and len(named) <= len(options.all):
        named.append(naming)
        joint = _JOINT.match(naming.rest)
        if not joint:
            break
        following = naming.rest[joint.end() :]
        is_only_spaced = not joint[0].strip()
        naming = _first_naming(following, options)
        if naming and is_only_spaced and not _is_same_style(text, following):
            break
        if naming and not _may_end_a_name(naming.rest, options):  # as in `No, a loop ...`
            break
        text = following
    return tuple(named)


def _is_same_style(first: str, second: str) -> bool:
    """`a c` and `(a) yes (b) no` are lists. `(a) no`, with the text of (b), is not."""
    return (")" in first.split()[0]) == (")" in second.split()[0])


def _may_end_a_name(rest: str, options: Options) -> bool:
    joint = _JOINT.match(rest)
    goes_on = joint and _first_naming(rest[joint.end() :], options)
    return bool(goes_on or _REMARK_OPENING.match(rest) or _IS_RIGHT.match(rest))


def _first_naming(text: str, options: Options) -> Naming | None:
    """Read `no`, `(b)` or `(b) no`. The text wins over a label, and a long one over a short one."""
    filler = _OPTION_WORD.match(text)
    for start in dict.fromkeys([0, filler.end() if filler else 0]):
        naming = _by_text(text[start:], options) or _by_label(text[start:], options)
        if naming:
            return naming
    return None


def _splits(text: str, options: Options) -> list[tuple[str, str]]:
    """Return each way to cut a name off the start of the text, the shortest first."""
    reach = 2 * options.longest + _ROOM_FOR_SPACING
    ends = [end.start() for end in _END_OF_NAME.finditer(text[: reach + 2])]
    return [(text[:end], text[end:]) for end in ends if end <= reach]


def _by_text(text: str, options: Options) -> Naming | None:
    for name, rest in reversed(_splits(text, options)):
        place = options.with_text(name)
        if place is None and options.with_label(name) is None:
            place = options.with_meaning(name)
        if place is not None:
            if name.endswith((".", "!")) and rest:  # it sets off the reason in `No. It has a loop.`
                rest = name[-1] + rest
            return None if _may_be_a_list(name, options) else Naming(place, True, rest)
    return None


def _may_be_a_list(name: str, options: Options) -> bool:
    """With the options `a`, `b` and `ab`, nobody can tell what `a b` means."""
    pieces = name.split()
    if len(pieces) < 2 or options.typed_exactly(name) is not None:
        return False
    return all(options.named(piece) is not None for piece in pieces)


def _by_label(text: str, options: Options) -> Naming | None:
    for name, rest in _splits(text, options)[:1]:
        place = options.with_label(name)
        if place is None:
            return None
        for after_label in (rest.lstrip(" .:"), rest.lstrip(" .:,—–-")):
            spelt_out = _by_text(after_label, options)
            if spelt_out and spelt_out.place == place:
                return spelt_out
        return Naming(place, False, rest)
    return None
