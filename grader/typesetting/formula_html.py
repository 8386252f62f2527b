"""A formula as HTML. Browsers set MathML by themselves, with no script and no font of ours."""

from __future__ import annotations

from html import escape
from xml.etree.ElementTree import Element, tostring

from grader.errors import GraderError
from grader.typesetting.formula_text import formula_text
from grader.typesetting.formulas import Formula
from grader.typesetting.mathml import mathml

_LONGEST_UNBROKEN = 16
"""The characters in a formula that never breaks, however narrow the page."""
_BREAKS_AFTER = set("=≠<>≤≥∈∉⊆∣:,→⇒⊢∪∩+")


def formula_html(formula: Formula, macros: str, punctuation: str) -> str:
    """`punctuation` follows the formula, and is kept on its line."""
    pieces = _written(formula, macros)
    if not pieces:
        return punctuation
    pieces[-1] += punctuation
    style = "displayed" if formula.is_displayed else "formula"
    return "".join(f'<span class="{style}">{piece}</span>' for piece in pieces)


def _written(formula: Formula, macros: str) -> list[str]:
    """A formula that cannot be set is shown as typed. One that only defines shows nothing."""
    try:
        root = mathml(formula.latex, macros, formula.is_displayed)
    except GraderError:
        return [f'<code class="unset">{escape(formula.latex)}</code>']
    if root is None:
        text = formula_text(formula.latex, macros)
        return [f'<span class="spelt">{escape(text)}</span>'] if text else []
    if len(root) == 0:
        return []
    pieces = [root] if formula.is_displayed else _pieces(root)
    return [tostring(piece, encoding="unicode", short_empty_elements=False) for piece in pieces]


def _pieces(root: Element) -> list[Element]:
    """Browsers never break a line in a formula, so cut a long one where TeX might break it."""
    if len("".join(root.itertext())) <= _LONGEST_UNBROKEN:
        return [root]
    pieces = [Element("math")]
    for element in root:
        pieces[-1].append(element)
        if element.tag == "mo" and element.text in _BREAKS_AFTER and element is not root[-1]:
            element.set("form", "infix")  # so it keeps its spacing at the end of a piece
            pieces.append(Element("math"))
    return pieces
