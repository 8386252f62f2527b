"""A formula as MathML, which browsers set by themselves."""

from __future__ import annotations

from math_core import LatexToMathML


def mathml(latex: str, macros: str, is_displayed: bool) -> str:
    converter = LatexToMathML(continue_on_error=True)
    return converter.convert_with_local_state(macros + latex, displaystyle=is_displayed)
