r"""Finding the formulas of a text, before Markdown can take their `*`, `_` and `|` for its own.

A `$` is also the bottom of a stack, and a price. So it opens a formula only if a partner closes it
in the same paragraph, and what stands between them could be one:

    $a^n$    $ a^n $    $\$$    formulas
    $5 or $6    push $ and pop $    (a, $) and (b, $)    `$`    \$    text
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

_IN_PARAGRAPH = r"(?!\n[ \t]*\n)"
_PIECE = re.compile(
    "|".join(
        [
            r"^[ \t]*(?P<fence>`{3,}(?=[^`\n]*$)|~{3,}).*?(?:^[ \t]*(?P=fence)|\Z)",  # a code block
            rf"(?<!`)(?P<ticks>`+)(?!`)(?:{_IN_PARAGRAPH}.)+?(?<!`)(?P=ticks)(?!`)",  # `code`
            r"\$\$(?![\s,.)]*\$)(?P<dollars>(?:\\.|[^\\`])+?)\$\$",
            r"\\\[(?P<brackets>(?:\\.|[^\\`])+?)\\\]",
            rf"\\\((?P<parentheses>(?:{_IN_PARAGRAPH}(?:\\.|[^\\`]))+?)\\\)",
            r"(?P<environment>\\begin\{(?P<name>[A-Za-z]+\*?)\}.*?\\end\{(?P=name)\})",
            # In `$\text{if $n$ is odd}$` the inner dollars close nothing.
            rf"\$(?P<dollar>(?:{_IN_PARAGRAPH}"
            r"(?>TEXT|\\.|[^\\$`]))+)\$(?!\d)".replace("(?>TEXT|", "(?:"),
            r"\\.",  # an escape, such as `\$`
        ]
    ),
    re.DOTALL | re.MULTILINE,
)
_DISPLAYED = ("dollars", "brackets", "environment")
_INLINE = ("parentheses", "dollar")


class Formula(NamedTuple):
    latex: str
    is_displayed: bool
    """Whether it stands on a line of its own."""
    start: int
    end: int
    """Where it stands in the text, with its delimiters."""


def find_formulas(text: str) -> Iterator[Formula]:
    place = 0
    while piece := _PIECE.search(text, place):
        place = piece.end()
        if piece["dollar"] and piece["dollar"] != piece["dollar"].strip():
            place = piece.start() + 1
            continue
        for name in (*_DISPLAYED, *_INLINE):
            if piece[name]:
                yield Formula(piece[name].strip(), name in _DISPLAYED, *piece.span())
