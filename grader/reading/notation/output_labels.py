"""The labels of machines that write, such as `0/1`."""

from __future__ import annotations

import re
from typing import NamedTuple

from grader.errors import fault
from grader.wording import quote

# One move of several, as in `0/a, 1/b` or `0/a 1/b`. The bounds keep a long line quick to match.
_ONE_OF_SEVERAL = re.compile(
    r"(?P<read>[^/]{1,200})/ *(?P<written>[^/]*?)"
    r"(?: {0,9}[,;|] *"  # it ends at a separator,
    r"| {1,9}(?=[^ /]{1,200} {0,9}/)"  # or at the spaces before the next move,
    r"|$)"  # or with the line
)


class MealyAction(NamedTuple):
    """The two parts of a move, as they were written."""

    read: str
    written: str


def name_and_output(text: str) -> tuple[str, str] | None:
    """Part a Moore machine's state, written as `q0/1` or `{q0 | 1}`. None if it has no output."""
    if text.startswith("{") and text.endswith("}"):
        text = text[1:-1]
    name, *output = re.split("[/|]", text, maxsplit=1)
    return (name.strip(), output[0].strip()) if output else None


def mealy_actions(line: str) -> list[MealyAction]:
    """Read the moves on one line: `0/1`, `0,1 / a` or `0/a, 1/b`.

    A line with just one move may have `;`, `|` or `:` for its slash.
    """
    miswritten = f"Write a Mealy machine's move as `input/output`, not {quote(line)}."
    if line.count("/") > 1:
        moves = list(_ONE_OF_SEVERAL.finditer(line))
        if "".join(move[0] for move in moves) != line:
            raise fault("bad-label", miswritten)
        return [MealyAction(move["read"].strip(), move["written"].strip()) for move in moves]
    halves = line.split("/") if "/" in line else re.split("[;|:]", line)
    if len(halves) != 2:
        raise fault("bad-label", miswritten)
    read, written = halves
    return [MealyAction(read.strip(), written.strip())]
