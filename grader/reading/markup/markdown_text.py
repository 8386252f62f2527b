"""Markdown as the plain text that it shows: ``> `S -> aSb` | *e*`` is `S -> aSb | e`.

A star is emphasis only where it could not be Kleene's, and `>` opens a quote only where it could
not mark one row of a table as the start.
"""

from __future__ import annotations

import html
import re
from collections.abc import Set
from functools import partial

from grader.reading.markup.lines import PARAGRAPH_BREAK, ROW_BREAK, line_breaks_of

FENCE = re.compile(r"^[ \t>]*(?:`{3,}|~{3,})[ \t]*(?P<language>[\w+-]*)[ \t]*$", re.MULTILINE)
"""A line that opens or closes a block of code, such as "```yaml"."""

_QUOTE = re.compile(r"^[ \t]*(?:>(?: |$)| ?>(?=[`$*A-Z]))+", re.MULTILINE)
_CODE = re.compile(r"(?<!`)(?P<ticks>`{1,3})(?P<code>[^`\n]+)(?P=ticks)(?!`)")
# `**q0**` or `**(ab)***`. No regex has a star at the start, or after a bar or a bracket.
_BOLD = re.compile(r"(?<![^\s|(\[{>,:→])\*\*(?=[^\s*])(?P<text>[^\n]{1,300}?(?<!\s)\**)\*\*(?!\*)")
# The `*e*` of `S -> a | *e*`, but not the `*b*` of `a *b*`.
_ITALIC = re.compile(
    r"(?P<before>(?:^|[|(>=,:→])[ \t]{0,8})\*(?P<text>[\w\\][\w :.]{0,60}(?<! ))\*(?![\w*])",
    re.MULTILINE,
)
# `_e_` or `__Answer__`, but not the `_0, q_` of `q_0, q_1`.
_UNDERSCORED = re.compile(r"(?<![^\s|(>,])(?P<sign>__?)(?P<text>[^\W_][^_\n]{0,60})(?P=sign)(?!\w)")
_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)", re.DOTALL)
_BREAK = re.compile(r"<br ?/?>")
_SCRIPT = re.compile(r"<(?P<tag>su[bp])>(?P<text>[^<\n]{1,40})</(?P=tag)>")
_CLOSING_TAG = re.compile(r"</(b|i|u|em|strong|code|tt|pre|p|span|div|center)>")
_ENTITY = re.compile(r"&(?:[A-Za-z]{2,10}|#\d{2,6}|#x[\dA-Fa-f]{2,5});")


def shown_text(text: str, symbols: Set[str]) -> str:
    if "<" in text:
        text = _without_html(text)
    if ">" in text:
        text = "".join(_unquoted(part, symbols) for part in PARAGRAPH_BREAK.split(text))
    if "&" in text and "&" not in symbols:
        text = _ENTITY.sub(_character, text)
    if "*" in text and "*" not in symbols:
        text = _ITALIC.sub(partial(_upright, symbols), _BOLD.sub(r"\g<text>", text))
    if "_" in text and "_" not in symbols:
        text = _UNDERSCORED.sub(r"\g<text>", text)
    if "`" in text and "`" not in symbols:
        text = _CODE.sub(r"\g<code>", text)
    return text


def _upright(symbols: Set[str], italic: re.Match[str]) -> str:
    """Where `=` is a symbol, the first star of `=*a*` repeats it."""
    follows_a_symbol = italic["before"].strip() in symbols
    return italic[0] if follows_a_symbol else italic["before"] + italic["text"]


def without_fences(text: str) -> str:
    return FENCE.sub("", text) if "```" in text or "~~~" in text else text


def _unquoted(paragraph: str, symbols: Set[str]) -> str:
    lines = [line for line in paragraph.split("\n") if line.strip()]
    is_quote = all(line.lstrip().startswith(">") for line in lines)
    return _QUOTE.sub("", paragraph) if is_quote and ">" not in symbols else paragraph


def _without_html(text: str) -> str:
    """`<b>` is a tag only if `</b>` follows. Otherwise it may be a grammar's variable."""
    text = _COMMENT.sub(line_breaks_of, text)
    text = _SCRIPT.sub(lambda m: f"{'_' if m['tag'] == 'sub' else '^'}{{{m['text']}}}", text)
    for tag in set(_CLOSING_TAG.findall(text)):
        text = re.sub(rf"</?{tag}(?: [^<>\n]{{0,200}})?>", "", text)
    # In a table's row, a break only stacks the parts of one cell.
    return "\n".join(
        _BREAK.sub(", " if line.lstrip().startswith("|") else ROW_BREAK, line)
        for line in text.split("\n")
    )


def _character(entity: re.Match[str]) -> str:
    """A bar that is written as `&#124;` must not part the cells of a table."""
    character = html.unescape(entity[0])
    return " " if character.isspace() else character.replace("|", "∣")
