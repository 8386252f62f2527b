r"""Stack symbols that take several characters to write, as `X_1`, `A'` and `\hat{A}` do."""

from __future__ import annotations

import re
from collections.abc import Iterable

from grader.errors import fault
from grader.reading.notation.signs import plain_symbols
from grader.reading.notation.symbol_commands import commands_as_characters
from grader.wording import quote

# `\hat{A}`, `X_1`, `X_{ab}` or `A''`.
_DECORATED = re.compile(
    r"\\(?:hat|bar|overline|underline|tilde|dot)\{\w\}"
    r"|(?<![\\_])[A-Za-z](?:_\{\w{1,20}\}|_[A-Za-z0-9]|'{1,3})"
)
# What is an instruction and no row of symbols: `\foo`, `A^2`, `push(A)` or `pop A`.
_NO_SYMBOLS = re.compile(r"\\[A-Za-z]{2,}|(?<=\w)\^\{?[\dn]|^(?:push|pop)(?: ?\(.+\)| [A-Z]+)$")


def stack_text(written: str) -> str:
    r"""Return what is popped or pushed, without LaTeX: `A\bot` is `A⊥`."""
    return plain_symbols(commands_as_characters(written))


def decorated_symbols(written: Iterable[str]) -> list[str]:
    """Return the symbols in these pops and pushes that have a subscript, a prime or an accent."""
    return [stack_text(symbol) for text in written for symbol in _DECORATED.findall(text)]


def check_stack_word(written: str, long_symbols: Iterable[str]) -> None:
    r"""Refuse `\foo`, which would otherwise be four symbols."""
    text = stack_text(written)
    for symbol in long_symbols:
        if "\\" in symbol:
            text = text.replace(symbol, " ")
    if found := _NO_SYMBOLS.search(text):
        reason = f"It is not certain which stack symbols {quote(found[0])} stands for."
        raise fault("bad-label", reason)
