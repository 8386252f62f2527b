r"""A formula as text: `\{a^n b^{2n} \mid n \ge 0\}` is `{aⁿb²ⁿ | n ≥ 0}`."""

from __future__ import annotations

import re
from itertools import zip_longest
from xml.etree.ElementTree import Element

from grader.errors import GraderError
from grader.typesetting.latex_dialect import respelt
from grader.typesetting.mathml import mathml
from grader.typesetting.rough_text import rough_text
from grader.typesetting.superscripts import barred, grouped, lowered, raised

# Signs that a keyboard has, and none for the invisible operators such as "apply this function".
_TYPED = str.maketrans("∣∗−\xa0\u2009∖", "|*-  \\", "\u2061\u2062\u2063\u2064\ufe00")
_UNSPACED = set("()[]{}⟨⟩⌊⌋⌈⌉|‖.!/′¬∀∃…⋯")
_APPLY_FUNCTION = "\u2061"
_BARS = ("¯", "‾")
_BRACES = ("⏟", "⏞")
_COMBINING = {"ˆ": "\u0302", "^": "\u0302", "˜": "\u0303", "~": "\u0303", "˙": "\u0307"}
_SPACE = "\0"
"""Stands for a space that is dropped beside a bracket or another space."""
_NEEDLESS_SPACE = re.compile(r"(?<=[(\[{⟨ \n])\0+|\0+(?=[)\]}⟩, \n])")
_LAST_SCRIPT = re.compile(r"[_^][A-Za-z0-9]+$|[_^]\w$")  # the `_b` of `#_b`


def formula_text(latex: str, macros: str) -> str:
    """A formula that cannot be set is given as it was typed."""
    try:
        root = mathml(latex, macros, is_displayed=False)
    except GraderError:
        return latex
    if root is None:
        return rough_text(respelt(latex, macros))
    if [part.tag for part in root] == ["mtable"]:
        return _as_rows(root[0])
    return _finished(_text(root))


def _finished(text: str) -> str:
    text = _NEEDLESS_SPACE.sub("", text).strip(_SPACE + " ")
    return re.sub(f"{_SPACE}+", " ", text).replace("...", "…")


def _text(element: Element) -> str:
    if element.tag in ("mi", "mn", "mtext"):
        return "".join(element.itertext()).translate(_TYPED)
    if element.tag == "mo":
        return _operator(element)
    if element.tag == "mspace":
        width = element.get("width", "")
        return _SPACE if width and not width.startswith("-") else ""
    if element.tag == "mphantom":
        return ""
    if element.tag == "mtable":
        return _table(element)
    if element.tag in ("msub", "msup", "msubsup", "munder", "mover", "munderover"):
        return _with_scripts(element)
    if element.tag == "mfrac":
        above, below = (_finished(_text(part)) for part in element)
        is_binomial = element.get("linethickness") == "0"
        return f"{above} choose {below}" if is_binomial else f"{grouped(above)}/{grouped(below)}"
    if element.tag == "mroot":
        radicand, index = (_finished(_text(part)) for part in element)
        return f"{raised(index)}√{grouped(radicand)}"
    return _row(element)


def _row(element: Element) -> str:
    text = ""
    for piece in map(_text, element):
        would_join_script = _LAST_SCRIPT.search(text) and piece[:1].isalnum()
        text += _SPACE + piece if would_join_script else piece
    is_cases = [part.tag for part in element] == ["mo", "mtable", "mo"] and text.startswith("{")
    if is_cases and not text.endswith("}"):
        return text + "}"
    if element.tag == "msqrt":
        return "√" + grouped(_finished(text))
    if element.get("class") == "overline":
        return barred(_finished(text))
    return text


def _table(element: Element) -> str:
    """Write a table within a formula, such as its cases, on one line: `1 if n = 0; 0 else`."""
    return "; ".join(" ".join(cell for cell in row if cell) for row in _cells(element))


def _cells(table: Element) -> list[list[str]]:
    return [[_finished(_text(cell)) for cell in row] for row in table]


def _as_rows(table: Element) -> str:
    """Write a grammar or a derivation in columns, with a line for each row."""
    rows = _cells(table)
    widths = [max(map(len, column)) for column in zip_longest(*rows, fillvalue="")]
    lines = (
        " ".join(cell.ljust(width) for cell, width in zip(row, widths) if width) for row in rows
    )
    return "\n".join(line.rstrip() for line in lines)


def _operator(element: Element) -> str:
    sign = (element.text or "").translate(_TYPED)
    if sign in (",", ";"):
        return sign + _SPACE
    if element.text == _APPLY_FUNCTION:  # as in `log n`
        return _SPACE if element.get("lspace", "0") != "0" else ""
    if element.text in _UNSPACED or not sign:
        return sign
    before = "" if element.get("lspace") == "0" else _SPACE
    after = "" if element.get("rspace") == "0" else _SPACE
    return before + sign + after


def _with_scripts(element: Element) -> str:
    base = _text(element[0])
    scripts = [_finished(_text(part)) for part in element[1:]]
    core = base.rstrip(_SPACE)
    space_after = base[len(core) :]
    if element.tag == "mover" and scripts[0] in _BARS:
        return barred(_finished(base))
    if scripts[0] in _BRACES:  # what is written by the brace follows, as a script of the whole
        return grouped(_finished(base))
    if element.get("accent") == "true":
        return core + _COMBINING.get(scripts[0], scripts[0]) + space_after
    is_labelled_move = element.tag == "mover" and element[0].text == "→" and scripts[0] != "*"
    if is_labelled_move:
        return f"{_SPACE}-{scripts[0]}→{_SPACE}"
    if element.tag in ("msup", "mover"):
        return core + raised(scripts[0]) + space_after
    return core + lowered(scripts[0]) + "".join(map(raised, scripts[1:])) + space_after
