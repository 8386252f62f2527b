"""A formula as text, on a computer for which math-core has no wheel.

Signs and scripts are respelt one by one. A command that is not known here stays as it was typed.
"""

from __future__ import annotations

import re
from html.entities import html5

from grader.reading.notation.delimiters import FILLER
from grader.reading.notation.signs import BLANK, SIGNS, without_font_commands
from grader.typesetting.superscripts import barred, lowered, raised

_UNLIKE_HTML = {
    "to": "→",
    "neq": "≠",
    "cdot": "·",
    "circ": "∘",
    "star": "*",
    "mid": "|",
    "dots": "…",
    "ldots": "…",
    "cdots": "…",
    "bmod": "mod",
    "land": "∧",
    "lor": "∨",
    "varepsilon": "ε",
    "exists": "∃",
    "neg": "¬",
    "\\": "; ",
}
"""HTML names most signs as LaTeX does: `&le;`, `&Sigma;`, `&vdash;`. These are the others."""
_COMMAND = re.compile(r"\\([A-Za-z]+|[\\,;:! ])")
_LAYOUT = re.compile(r"\\(?:begin|end)\{[^{}]*\}|(?<!\\)&")  # `\begin{cases}`, or a column's `&`
# `^{2n}`, `_1` or `\overline{L}`, with no braces inside.
_SCRIPT = re.compile(r"(?<!\\)(\^|_|\\overline|\\bar)\s*(?:\{([^{}]*)\}|([^\s{}(\\]))")
_ESCAPED = re.compile(r"\\([{}#$%&_])")


def rough_text(latex: str) -> str:
    text = without_font_commands(_LAYOUT.sub(" ", latex))
    text = _COMMAND.sub(_sign, text).replace(FILLER, "")
    # Twice, for the outer bar of `\overline{L_{1}}`.
    text = _SCRIPT.sub(_script, _SCRIPT.sub(_script, text))
    return " ".join(_ESCAPED.sub(r"\1", text).split())


def _sign(command: re.Match[str]) -> str:
    if SIGNS.get(command[0]) == BLANK:
        return " "
    return _UNLIKE_HTML.get(command[1]) or html5.get(command[1] + ";", command[0])


def _script(found: re.Match[str]) -> str:
    write = {"^": raised, "_": lowered}.get(found[1], barred)
    return write(found[3] or found[2])
