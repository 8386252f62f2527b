"""The labels of machines that write, such as `0/1`."""

from __future__ import annotations

import re
from typing import NamedTuple

from grader.errors import fault
from grader.wording import quote

NAME_WITH_OUTPUT = re.compile(r"\{? *([^/|]*?) *[/|] *(.*?) *\}?")
"""A Moore machine's state, as in `q0/1` or `{q0 | 1}`. The groups are its name and its output."""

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


def mealy_actions(line: str) -> list[MealyAction]:
    """Read the moves on one line: `0/1`, `0,1 / a` or `0/a, 1/b`.

    A line with just one move may have `;`, `|` or `:` for its slash.
    """
    if line.count("/") > 1:
        moves = _ONE_OF_SEVERAL.findall(line)
        return [MealyAction(read.strip(), written.strip()) for read, written in moves]
    halves = line.split("/") if "/" in line else re.split("[;|:]", line)
    if len(halves) != 2:
        text = f"Write a Mealy machine's move as `input/output`, not {quote(line)}."
        raise fault("bad-label", text)
    read, written = halves
    return [MealyAction(read.strip(), written.strip())]
