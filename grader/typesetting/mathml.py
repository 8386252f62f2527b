"""A formula as a tree of MathML, from which both its HTML and its tidy text are written."""

from __future__ import annotations

import html
import re
import unicodedata
from collections.abc import Iterator
from functools import cache
from typing import TYPE_CHECKING
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from grader.errors import fault
from grader.typesetting.latex_dialect import respelt

if TYPE_CHECKING:
    from math_core import LatexToMathML

_DEEPEST = 100
"""How far a formula may nest, since it is written out by recursion."""
_NAMED_CHARACTER = re.compile(r"&[A-Za-z]+;")  # `&ApplyFunction;`, which XML does not know
_PLACE_OF_ERROR = re.compile(r"^\d+: ")  # it counts in the respelt formula, so it is left out
_CHOICE_OF_GLYPH = re.compile("[\ufe00-\ufe0f]")
_SHARE_OF_PAGE = re.compile(r"width: \d+%;?")
_BAR = "\u0332"
_BAR_CLASSES = {"mover": "overline", "munder": "underline"}
# The font in the Unicode name of `𝚊`, which is MATHEMATICAL MONOSPACE SMALL A.
_FONT = re.compile(r"MATHEMATICAL (MONOSPACE|SANS-SERIF|BOLD|ITALIC) (?!SCRIPT|FRAKTUR)")


@cache
def _converter() -> LatexToMathML | None:
    try:
        from math_core import LatexToMathML
    except ImportError:
        return None
    return LatexToMathML(fancy_error=False)


def mathml(latex: str, macros: str, is_displayed: bool) -> Element | None:
    """Return None if math-core is not installed. Raises GraderError for a faulty formula."""
    latex = respelt(latex, macros)
    converter = _converter()
    if converter is None:
        return None
    from math_core import LatexError

    _check_depth(latex)
    try:
        written = converter.convert_with_local_state(latex, displaystyle=is_displayed)
        root = ElementTree.fromstring(_NAMED_CHARACTER.sub(_as_xml, written))
    except LatexError as error:
        raise fault("bad-formula", _PLACE_OF_ERROR.sub("", str(error))) from None
    except ElementTree.ParseError:
        raise fault("bad-formula", "It holds a character that cannot be shown.") from None
    if sum(1 for _ in _levels(root)) > _DEEPEST:
        raise fault("bad-formula", "It is nested too deeply.")
    for element in root.iter():
        _draw_bar_with_style(element)
        _choose_font_with_style(element)
        _drop_page_width(element)
    return root


def _as_xml(name: re.Match[str]) -> str:
    return html.escape(html.unescape(name[0]))


def _check_depth(latex: str) -> None:
    depth = 0
    for char in latex:
        depth += {"{": 1, "}": -1}.get(char, 0)
        if depth > _DEEPEST:
            raise fault("bad-formula", "It is nested too deeply.")


def _levels(root: Element) -> Iterator[list[Element]]:
    level = [root]
    while level:
        yield level
        level = [child for element in level for child in element]


def _draw_bar_with_style(element: Element) -> None:
    r"""Chromium does not stretch the bar of `\overline{A \cup B}`, which changes its meaning."""
    if element.tag in _BAR_CLASSES and element[-1].text == _BAR:
        element.attrib = {"class": _BAR_CLASSES[element.tag]}
        element.tag = "mrow"
        del element[-1]


def _drop_page_width(element: Element) -> None:
    """An `align` asks for the page's whole width, so it could not scroll on a narrow one."""
    if "style" in element.attrib:
        element.set("style", _SHARE_OF_PAGE.sub("", element.attrib["style"]))


def _choose_font_with_style(element: Element) -> None:
    r"""Write `\mathtt{a}` as an ordinary `a`, which needs no special font and can be copied."""
    if not element.text:
        return
    element.text = _CHOICE_OF_GLYPH.sub("", element.text)
    fonts = (_FONT.match(unicodedata.name(char, "")) for char in element.text)
    font = next((found[1] for found in fonts if found), None)
    if font:
        element.text = unicodedata.normalize("NFKC", element.text)
        element.set("class", font.lower())
        if element.tag == "mi":
            element.set("mathvariant", "normal")
