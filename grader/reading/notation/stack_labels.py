"""The label on a PDA's move, such as `a, X -> Y`."""

from __future__ import annotations

import re

from grader.errors import fault
from grader.wording import quote

_ARROW = r"-{1,2}>|→|⟶|\\to\b|\\(?:long)?rightarrow|\\mapsto"


_FORMS = [re.compile(rf"(.*)[,;|]([^,;|]*?)(?:{arrow})(.*)") for arrow in (_ARROW, "/", ";")]


_TRIPLE = re.compile(r"([^,]*),([^,]*),([^,]*)")


Action = tuple[str, str, str]


def split_label(text: str) -> Action | None:
    """Read `a, X -> Y`, `a; X/Y` or `a, X; Y`."""
    match = next(filter(None, (form.fullmatch(text[:300]) for form in _FORMS)), None)
    return (match[1].strip(), match[2].strip(), match[3].strip()) if match else None


def line_actions(line: str) -> list[Action]:
    """A line may hold several moves, each in brackets or not, or one as `a,X,Y`."""
    parts = [
        part[1:-1] if re.fullmatch(r"\([^()]*\)", part) else part
        for part in map(str.strip, re.split(r"[;|]", line))
    ]
    several = [action for part in parts if (action := split_label(part))]
    if len(several) == len(parts):
        return several
    if action := split_label(line):
        return [action]
    if triple := _TRIPLE.fullmatch(parts[0]) if len(parts) == 1 else None:
        return [(triple[1].strip(), triple[2].strip(), triple[3].strip())]
    raise fault("bad-label", f"Write a PDA's move as `read, pop -> push`, not {quote(line)}.")
