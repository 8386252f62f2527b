"""The one definition of an arrow and of a bar, for grammars, labels, tables and typed answers."""

from __future__ import annotations

import re

_SPELLINGS = (
    r"[-–—]{1,2}>",  # `->` and `-->`, also with the dashes that a word processor puts in
    r"={1,2}>",  # `=>` and `==>`
    r"::=",
    r"[→⟶⇒⟹➔↦⟼]",
    r"\\to(?![A-Za-z])",  # `\to0` begins with an arrow, but `\top` is another command
    r"\\(?:rightarrow|longrightarrow|Rightarrow|Longrightarrow|mapsto|longmapsto)",
    r"\\(?:rarr\b|textrightarrow|xrightarrow(?=\s))",  # the last is `\xrightarrow{}`, unwrapped
)

ARROW = f"(?:{'|'.join(_SPELLINGS)})"
"""A regex for any arrow. It captures nothing, so it can stand anywhere in a larger regex.

A bare `>` is no arrow, although it marks the start state in a table.
"""

BAR = r"(?:[|∣│]|\\mid\b|\\vert\b)"
"""A regex for the bar between alternatives, as in `S -> a | b`."""

_ARROW = re.compile(ARROW)


def has_arrow(text: str) -> bool:
    """Whether an arrow stands anywhere in the text."""
    return _ARROW.search(text) is not None
