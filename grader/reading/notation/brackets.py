"""Matching brackets, and cutting a list such as `p, {q, r}, (a, b)` outside them."""

from __future__ import annotations

import re
from collections.abc import Iterator

OPENING, CLOSING = "([{⟨", ")]}⟩"
COMMA = re.compile(",")
COMMA_OR_SEMICOLON = re.compile("[,;]")
_BRACKET = re.compile(f"[{re.escape(OPENING + CLOSING)}]")


def depth_change(text: str) -> int:
    """Return how many more brackets the text opens than it closes."""
    return sum(map(text.count, OPENING)) - sum(map(text.count, CLOSING))


def matches_outside_brackets(pattern: re.Pattern[str], text: str) -> Iterator[re.Match[str]]:
    depth = counted_up_to = 0
    for match in pattern.finditer(text):
        depth = max(0, depth + depth_change(text[counted_up_to : match.start()]))
        counted_up_to = match.end()
        if depth == 0:
            yield match


def split_outside_brackets(text: str, separator: re.Pattern[str] = COMMA_OR_SEMICOLON) -> list[str]:
    """`{p, q}, {r}` has two parts."""
    parts = []
    start = 0
    for match in matches_outside_brackets(separator, text):
        parts.append(text[start : match.start()].strip())
        start = match.end()
    return [*parts, text[start:].strip()]


def items_of(text: str) -> list[str]:
    """Cut at commas only. An item that runs over several rows is put on one."""
    return split_outside_brackets(" ".join(text.split()), COMMA)


def group_ends(text: str) -> dict[int, int]:
    """For the place of each opening bracket, return the place after its partner of that shape."""
    ends = {}
    unclosed: dict[str, list[int]] = {opening: [] for opening in OPENING}
    for bracket in _BRACKET.finditer(text):
        if bracket[0] in OPENING:
            unclosed[bracket[0]].append(bracket.start())
        elif waiting := unclosed[OPENING[CLOSING.index(bracket[0])]]:
            ends[waiting.pop()] = bracket.end()
    return ends


def end_of_group(text: str, start: int) -> int | None:
    """Return the place after the group that opens at `start`, or None if it is never closed."""
    depth = 0
    for bracket in _BRACKET.finditer(text, start):
        depth += 1 if bracket[0] in OPENING else -1
        if depth == 0:
            return bracket.end()
    return None


def is_in_brackets(text: str) -> bool:
    """True of `(p, a)` and `<p, a>`, and of `(p, (Z)`, but not of `(p, a), (q, b)`."""
    if len(text) < len("()"):
        return False
    if text[0] + text[-1] == "<>":
        return True
    has_both_ends = text[0] in OPENING and text[-1] in CLOSING
    return has_both_ends and end_of_group(text, 0) in (len(text), None)


def without_brackets(text: str) -> str:
    return text[1:-1].strip() if is_in_brackets(text) else text
