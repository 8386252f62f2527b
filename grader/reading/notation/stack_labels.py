"""The label on a PDA's move, such as `a, X -> Y`."""

from __future__ import annotations

import re
from typing import NamedTuple

from grader.errors import fault
from grader.reading.notation.arrows import ARROW
from grader.wording import quote


class Action(NamedTuple):
    """The three parts of a move, as they were written."""

    read: str
    pop: str
    push: str


def _form(before_push: str) -> re.Pattern[str]:
    """Return the regex for `a, X -> Y`, with `before_push` in the place of the arrow."""
    return re.compile(rf"(?P<read>.*)[,;|](?P<pop>[^,;|]*?){before_push}(?P<push>.*)")


# `->`, `→` or a LaTeX command. Other arrows, such as `=>`, may be symbols on the stack.
_PLAIN_ARROW = rf"(?=[-→⟶\\]){ARROW}"
_PLAIN_FORMS = (_form(_PLAIN_ARROW), _form("/"), _form(";"))
_ANY_ARROW_FORM = _form(ARROW)
# `a,X,Y`.
_TRIPLE = re.compile(r"(?P<read>[^,]*),(?P<pop>[^,]*),(?P<push>[^,]*)")
# The `X => Y` in `a, X => Y`.
_SPACED_ARROW = re.compile(rf"[^\s,] +{ARROW} +[^\s,]")
# `(a, X -> Y)`.
_BRACKETED = re.compile(r"\([^()]*\)")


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
    parts = [_unbracketed(part.strip()) for part in re.split("[;|]", line)]
    actions = [action for action in map(read_action, parts) if action]
    if len(actions) == len(parts):
        return actions
    # Not every part is a move, so the `;` or `|` may stand inside a single move.
    if action := read_action(line):
        return [action]
    if len(parts) == 1 and (triple := _TRIPLE.fullmatch(parts[0])):
        return [_action(triple)]
    raise fault("bad-label", f"Write a PDA's move as `read, pop -> push`, not {quote(line)}.")


def _action(match: re.Match[str]) -> Action:
    return Action(match["read"].strip(), match["pop"].strip(), match["push"].strip())


def _unbracketed(text: str) -> str:
    return text[1:-1] if _BRACKETED.fullmatch(text) else text
