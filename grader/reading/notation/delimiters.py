r"""The signs that only frame a formula: LaTeX's `$…$` and `\(…\)`, and Markdown's backticks.

A sign frames something only together with its partner. Both dollars of `$a^*$` are delimiters,
but neither of `(a+$)(b+$)` is: there each stands where a symbol would.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Set

FILLER = "\u200b"
"""Stands where LaTeX was taken out, so that columns still count in the original text."""

Span = tuple[int, int]

# A dollar. An escape is matched too, so that `\$` is passed over.
_DOLLAR = re.compile(r"\\.|\$")
# A dollar with only operators beside it, as in `(a+$)`, `S -> $ | a` and `0/$`.
# The `+` of `^+` is no such operator, since it ends an operand.
_LONE_DOLLAR = re.compile(
    r"(?:^|(?<!\^)[-+|∪∨∣({,;/>→=])\s*(?P<dollar>\$)(?=\s*(?:$|[+|∪∨∣)},;/*]))"
)
# `\(a\)` or `\[a\]`. In grep's `\(ab\)*` and `\(a\|b\)c` they are brackets, and do not match.
_BACKSLASHED = re.compile(
    r"(?P<opening>\\[(\[])(?:[^\\]|\\[^()\[\]|])*(?P<closing>\\[)\]])(?!\\?[*?])"
    r"|^\s*(?P<first>\\[(\[])(?:[^\\]|\\[^()\[\]])*(?P<last>\\[)\]])\s*$"
)
# `a*` between backticks.
_CODE = re.compile(r"(?P<opening>`{1,3})[^`]+(?P<closing>(?P=opening))")
# `\cup`, which shows that a text is LaTeX.
_COMMAND = re.compile(r"\\[A-Za-z]")


def without_delimiters(text: str, symbols: Set[str] = frozenset(), filler: str = FILLER) -> str:
    """Put `filler` for the delimiters that pair up, unless they are among the `symbols`.

    In LaTeX, and only there, `~` is a space and is replaced too.
    """
    maths: list[Span] = []
    if "$" in text and "$" not in symbols:
        maths += _paired_dollars(text)
    if "\\" in text and symbols.isdisjoint("()[]"):  # or else `\(` is the symbol `(`
        maths += _paired(_BACKSLASHED, text)
    code = list(_paired(_CODE, text)) if "`" in text and "`" not in symbols else []
    has_ties = "~" in text and "~" not in symbols and (maths or _COMMAND.search(text))
    if not (maths or code or has_ties):
        return text
    chars = [filler if has_ties and char == "~" else char for char in text]
    for start, end in (*maths, *code):
        chars[start:end] = [filler] * (end - start)
    return "".join(chars)


def _paired(pattern: re.Pattern[str], text: str) -> Iterator[Span]:
    for match in pattern.finditer(text):
        yield from (match.span(name) for name, found in match.groupdict().items() if found)


def bare_dollars(text: str) -> list[re.Match[str]]:
    """Return the dollars that are not escaped."""
    return [match for match in _DOLLAR.finditer(text) if match[0] == "$"]


def _paired_dollars(text: str) -> Iterator[Span]:
    """Pair dollars from left to right, as LaTeX does, but pass over those that are operands."""
    dollars = [match.start() for match in bare_dollars(text)]
    operands = {match.start("dollar") for match in _LONE_DOLLAR.finditer(text)}
    first, last = len(text) - len(text.lstrip()), len(text.rstrip()) - 1
    opening: Span | None = None
    read_up_to = 0
    for at in dollars:
        if at < read_up_to:  # the second dollar of a `$$`
            continue
        if opening is None:
            if at not in operands:
                read_up_to = at + len("$$" if text.startswith("$$", at) else "$")
                opening = at, read_up_to
            continue
        delimiter = text[slice(*opening)]
        frames_all = (opening[0], at) == (first, last)  # as in `$(ab)+$`
        if text.startswith(delimiter, at) and (at not in operands or frames_all):
            read_up_to = at + len(delimiter)
            yield opening
            yield at, read_up_to
            opening = None


def unframed(label: str, symbols: Set[str] = frozenset()) -> str:
    """Take the delimiters out of a label that opens with one, before it is cut into its parts.

    So `$0/1$` becomes `0/1`. In `0/a$, 1/b$` the dollars are symbols, and stay.
    """
    blanked = without_delimiters(label, symbols)
    return blanked.replace(FILLER, " ").strip() if blanked.lstrip().startswith(FILLER) else label
