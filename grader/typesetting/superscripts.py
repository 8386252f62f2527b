"""Superscripts, subscripts and bars in plain text."""

from __future__ import annotations

import re

_RAISED = dict(
    zip(
        "0123456789+-−=()abcdefghijklmnoprstuvwxyzRT*∗⋆′″†",
        "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴿᵀ***′″†",
        strict=True,
    )
)
# Only the letters that serve as indices. There is no lowered `b`, so `#_a` stays like `#_b`.
_LOWERED = dict(zip("0123456789+-−=ijklmn", "₀₁₂₃₄₅₆₇₈₉₊₋₋₌ᵢⱼₖₗₘₙ", strict=True))
_ONE_PIECE = re.compile(r"\w+|.|\([^()]*\)")  # `2n`, `#` or `(a + b)`


def raised(text: str) -> str:
    """`2n` is `²ⁿ`. Unicode cannot raise every character, so `n!` is `^(n!)`."""
    return _script(text, _RAISED, "^")


def lowered(text: str) -> str:
    return _script(text, _LOWERED, "_")


def _script(text: str, forms: dict[str, str], sign: str) -> str:
    text = "".join(text.split())
    if all(char in forms for char in text):
        return "".join(forms[char] for char in text)
    is_name = sign == "_" and text.isalnum()  # as in `q_accept`
    return f"{sign}{text}" if len(text) == 1 or is_name else f"{sign}({text})"


def barred(text: str) -> str:
    """Spell a complement out, as a bar is easily missed. A marked symbol such as `ā` keeps it."""
    text = text.strip()
    if len(text) == 1 and not text.isupper():
        return text + "\N{COMBINING MACRON}"
    return f"complement({text})"


def grouped(text: str) -> str:
    """Put parentheses round a part of a fraction, if it needs them."""
    text = text.strip()
    return text if _ONE_PIECE.fullmatch(text) else f"({text})"
