"""The label on a PDA's move, such as `a, X -> Y`."""

from __future__ import annotations

import re
from typing import NamedTuple

from grader.errors import fault
from grader.reading.notation.arrows import ARROW, BAR
from grader.wording import quote


class Action(NamedTuple):
    """The three parts of a move, as they were written."""

    read: str
    pop: str
    push: str


def _form(before_push: str) -> re.Pattern[str]:
    """Return the regex for `a, X -> Y`, with `before_push` in the place of the arrow."""
    # A bar may stand for the comma. Right after a comma, as in `a, | -> Y`, it is popped.
    before_pop = r"(?:[,;]|(?<![,;])(?<![,;] )\|)"
    return re.compile(rf"(?P<read>.*){before_pop}(?P<pop> ?\| ?|[^,;|]*?){before_push}(?P<push>.*)")


# `->`, `→` or a LaTeX command. Other arrows, such as `=>`, may be symbols on the stack.
_PLAIN_ARROW = rf"(?=[-→⟶\\]){ARROW}"
_PLAIN_FORMS = (_form(_PLAIN_ARROW), _form("/"), _form(";"))
_ANY_ARROW_FORM = _form(ARROW)
# `a,X,Y`.
_TRIPLE = re.compile(r"(?P<read>[^,]*),(?P<pop>[^,]*),(?P<push>[^,]*)")
# The `X => Y` in `a, X => Y`.
_SPACED_ARROW = re.compile(rf"[^\s,] +{ARROW} +[^\s,]")
_BETWEEN_PUSHES = re.compile(rf"{BAR}| or ")
# `(a, X -> Y)`.
_BRACKETED = re.compile(r"\([^()]*\)")
# `(a, X, Y), (b, X, Z)`, with or without the comma between the moves.
_BRACKETED_MOVES = re.compile(r"(?:\([^(),;]+[,;][^()]+\)(?: ?[,;])? ?){2,}")

_PART = r"[^,;:|/()\[\]]{1,200}?"
_BEFORE_PUSH = rf"(?:{_PLAIN_ARROW}|/)"
_BRACKETED_FORMS = (
    # `(a, X) -> Y`
    re.compile(rf"\((?P<read>{_PART}),(?P<pop>{_PART})\) ?{_BEFORE_PUSH}(?P<push>{_PART})"),
    # `a, (X -> Y)`, `a [X/Y]` or `a, (X, Y)`
    re.compile(
        rf"(?P<read>{_PART})[,;]? ?[(\[](?P<pop>{_PART})(?:{_BEFORE_PUSH}|,)(?P<push>{_PART})[)\]]"
    ),
)
_RARER_FORMS = (
    # `a X/Y`, `a: X -> Y` or `a/X/Y`
    re.compile(
        r"(?P<read>[^\s/]{1,40}?)(?: ?[:/] ?| +)(?P<pop>[^\s,/]{1,40}?) *"
        rf"{_BEFORE_PUSH}(?P<push>[^/]+)"
    ),
    # `a, X | Y` or `a, X : Y`
    re.compile(rf"(?P<read>{_PART}),(?P<pop>{_PART})(?:[|:]|\\mid\b)(?P<push>{_PART})"),
)
# What stands between two arrows of a line: the end of one move, and the beginning of the next.
_BETWEEN_MOVES = (
    # `A, b, X`, `A; b, X` or `A b, X`
    re.compile(rf"(?P<push>{_PART})(?:[,;] ?| )(?P<next>[^\s,;]+ ?[,;]{_PART})"),
    # `A, b X`
    re.compile(rf"(?P<push>{_PART})[,;] ?(?P<next>[^\s,;]+ [^\s,;]+)"),
)


def read_action(text: str) -> Action | None:
    """Read one move: `a, X -> Y`, `a; X/Y` or `a, X; Y`.

    `=>` is an arrow only where nothing else parts the label. So `a, X => Y` pushes `Y`, but
    `a, X/=>` and `a,X,=>` push the symbols `=` and `>`.
    """
    for form in _PLAIN_FORMS:
        if match := form.fullmatch(text):
            return _action(match)
    if _TRIPLE.fullmatch(text) and not _SPACED_ARROW.search(text):
        return None
    match = _ANY_ARROW_FORM.fullmatch(text)
    if match is None:
        return None
    action = _action(match)
    return action if action.pop or action.push else None  # `a, =>` is a list of two symbols


def stack_actions(line: str) -> list[Action]:
    """Read the moves on one line: `a, X -> Y`, or `(a, X/Y) | (b, X/ε)`, or `a,X,Y`."""
    if _BRACKETED_MOVES.fullmatch(line):
        return [action for move in _BRACKETED.findall(line) for action in stack_actions(move)]
    if bracketed := _first_form(_BRACKETED_FORMS, line):
        return [bracketed]
    if several := _moves_in_a_row(line) or _separated_moves(line):
        return several
    # Not every part is a move, so any `;` or `|` stands inside a single move.
    move = line if line[1:].lstrip().startswith((",", ";")) else _unbracketed(line)
    if action := read_action(move) or _first_form(_RARER_FORMS, move):
        return [action]
    raise fault("bad-label", f"Write a PDA's move as `read, pop -> push`, not {quote(line)}.")


def alternatives(action: Action) -> list[Action]:
    """Cut `ε, S -> aSb | ε` into its two moves. This is for a PDA whose stack holds no `|`."""
    pushes = [push.strip() for push in _BETWEEN_PUSHES.split(action.push)]
    return [action._replace(push=push) for push in pushes] if all(pushes) else [action]


def _separated_moves(line: str) -> list[Action]:
    """Cut a line at each `;` and `|`. Return nothing unless every part is a move."""
    parts = [_unbracketed(part.strip()) for part in re.split("[;|]", line)]
    actions = [read_action(part) or _first_form((_TRIPLE,), part) for part in parts]
    return [action for action in actions if action] if all(actions) else []


def _moves_in_a_row(line: str) -> list[Action]:
    """Read `a, ε/A, b, A/ε`. Return nothing unless the line is two or more such moves."""
    arrow = _PLAIN_ARROW if re.search(_PLAIN_ARROW, line) else "/"
    first, *rest = (part.strip() for part in re.split(arrow, line))
    if len(rest) < 2:
        return []
    *between, last = rest
    beginnings, pushes = [first], []
    for text in between:
        matches = [match for form in _BETWEEN_MOVES if (match := form.fullmatch(text))]
        if not matches:
            return []
        pushes.append(matches[0]["push"])
        beginnings.append(matches[0]["next"])
    moves = [f"{beginning}->{push}" for beginning, push in zip(beginnings, [*pushes, last])]
    actions = [read_action(move) or _first_form(_RARER_FORMS, move) for move in moves]
    return [action for action in actions if action] if all(actions) else []


def _first_form(forms: tuple[re.Pattern[str], ...], text: str) -> Action | None:
    for form in forms:
        if match := form.fullmatch(text):
            return _action(match)
    return None


def _action(match: re.Match[str]) -> Action:
    return Action(match["read"].strip(), match["pop"].strip(), match["push"].strip())


def _unbracketed(text: str) -> str:
    return text[1:-1] if _BRACKETED.fullmatch(text) else text
