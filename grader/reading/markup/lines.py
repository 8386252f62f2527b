r"""Every character stays on the line on which the student wrote it.

Where markup breaks a line, as the `\\` of `S \to a \\ T \to b` does, `ROW_BREAK` stands in. It
begins a new row, but not a new line of the file.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

ROW_BREAK = "\u2028"
PARAGRAPH_BREAK = re.compile(r"(\n[ \t]*\n)")
"""An empty line. Splitting at it keeps it."""


def numbered_rows(text: str) -> Iterator[tuple[int, str]]:
    """Yield each row with the number of its line."""
    for number, line in enumerate(text.split("\n"), 1):
        for row in line.split(ROW_BREAK):
            yield number, row


def line_breaks_of(match: re.Match[str]) -> str:
    """A replacement for `re.sub` that takes text out but keeps its line breaks."""
    return "\n" * match[0].count("\n")


def on_their_lines(rows: Iterable[tuple[int, str]]) -> str:
    """Undo `numbered_rows`. A line that has no row is left empty."""
    pieces, line_so_far = [], 1
    for line, in_line in groupby(rows, key=lambda row: row[0]):
        pieces += ["\n" * (line - line_so_far), ROW_BREAK.join(text for _, text in in_line)]
        line_so_far = line
    return "".join(pieces)


def gaps_between(matches: Iterable[re.Match[str]], text: str) -> list[tuple[int, int]]:
    """Return the start and the end of what stands before, between and after some matches."""
    spans = sorted(match.span() for match in matches)
    starts = [0, *(end for _, end in spans)]
    ends = [*(start for start, _ in spans), len(text)]
    return list(zip(starts, ends))
