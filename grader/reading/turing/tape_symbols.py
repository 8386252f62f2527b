r"""The symbols in a typed label, each in one spelling: `\dot{a}` is `ȧ`, and `\sqcup` is `⊔`."""

from __future__ import annotations

import re
import unicodedata

from grader.reading.notation.arrows import ARROW
from grader.reading.notation.delimiters import unframed
from grader.reading.notation.stack_symbols import stack_text
from grader.theory.words import Alphabet

RIGHT_ARROW, LEFT_ARROW = "→", "←"
BLANK_SIGNS = ("_", "⊔", "□", "␣", "▢", "☐", "◻", "⎵", "˽", "⌴", "blank", "Blank", "BLANK", " ")
"""What is the blank wherever it is no symbol of the input."""
BOOKS_BLANKS = ("B", "Δ", "♭", "◇", "⋄", "△", "β", "ε", "λ", "Λ", "∅", "#")
"""What is the blank in some book, and may be a marker in another."""
RARER_BLANKS = ("b", "$", "-", ".")
"""These may be the blank too, if the alphabet is known and lacks them."""

_COMBINING = {
    "dot": "\u0307",
    "ddot": "\u0308",
    "mathring": "\u030a",
    "bar": "\u0304",
    "overline": "\u0304",
    "underline": "\u0332",
    "hat": "\u0302",
    "widehat": "\u0302",
    "tilde": "\u0303",
    "widetilde": "\u0303",
    "check": "\u030c",
    "acute": "\u0301",
    "grave": "\u0300",
    "cancel": "\u0338",
    "not": "\u0338",
}
_COMMAND_WITH_BRACES = re.compile(r"(\\[A-Za-z]+)\{\}")  # `\epsilon{}`
# `\dot{a}` or `\dot a`.
_ACCENTED = re.compile(
    r"\\(?P<name>[a-z]+)(?: ?\{ ?(?P<braced>[^\s{}]) ?\}| (?P<bare>\w)|(?P<digit>\d))"
)
# `\overset{\bullet}{a}`, once the bullet is a character.
_DOT_ON_TOP = re.compile(r"\\(?:overset|stackrel) ?\{ ?[•·.] ?\} ?\{(?P<symbol>[^\s{}])\}")
# The `^{*}` of `a^{*}`, or the `^\prime` of `a^\prime`.
_RAISED = re.compile(r"\^(?:\{(?P<braced>[^\s{}])\}|(?P<bare>['•]))")
_LEFT_ARROW = re.compile(r"<-(?!>)|⟵|\\(?:(?:long)?leftarrow|gets)(?![A-Za-z])")
_ARROW = re.compile(ARROW)
_MARKS = r"[\u0300-\u036f]*(?:'{1,3}|\^[^\s,])?"
# `X`, `X1`, `X_a`, `a'`, `ȧ`, `a^*`, `\foo` or any other single character.
_SYMBOL = rf"(?:\\[A-Za-z]+|[^\W_]+(?:_[^\W_]+)?|\S){_MARKS}"
_QUOTED = r"""'[^']'|"[^"]\""""


def plain_label(text: str, alphabet: Alphabet) -> str:
    """Take the LaTeX off a label, and give each arrow one spelling."""
    text = unframed(text, set(alphabet)).replace(r"\prime", "'")
    text = _LEFT_ARROW.sub(LEFT_ARROW, _ARROW.sub(RIGHT_ARROW, text))
    text = stack_text(_COMMAND_WITH_BRACES.sub(r"\1", text))
    text = _DOT_ON_TOP.sub(r"\\dot{\g<symbol>}", text)
    text = _RAISED.sub(_raised, _ACCENTED.sub(_accented, text))
    return unicodedata.normalize("NFC", text)


def tokens_of(label: str, alphabet: Alphabet) -> list[str]:
    """Cut a plain label into its symbols and signs. A quoted symbol keeps its quotes."""
    long_symbols = sorted((symbol for symbol in alphabet if len(symbol) > 1), key=len, reverse=True)
    whole = [rf"{re.escape(symbol)}(?![\w'])" for symbol in long_symbols]
    return re.findall("|".join([*whole, _QUOTED, _SYMBOL]), label)


def unquoted(token: str) -> str:
    return token[1] if re.fullmatch(_QUOTED, token) else token


def plain_symbol(text: str, alphabet: Alphabet) -> str:
    """Spell one symbol, such as the declared blank, as it is in a plain label."""
    return unquoted(plain_label(text, alphabet)) or text


def _accented(match: re.Match[str]) -> str:
    if match["name"] not in _COMBINING:
        return match[0]
    return (match["braced"] or match["bare"] or match["digit"]) + _COMBINING[match["name"]]


def _raised(match: re.Match[str]) -> str:
    mark = match["braced"] or match["bare"]
    return mark if mark == "'" else f"^{mark}"
