"""Telling a state named `{a,b}` from the two states `a` and `b`."""

from __future__ import annotations

import re
from collections.abc import Iterable

from grader.reading.notation.signs import SIGNS

_NOWHERE = {"", "-", "--", "---", "–", "—", "−", "none", "None", "null", "~"}
_BRACKETS = ("{}", "[]", "()", "⟨⟩", "<>")
_PARTS = re.compile(r"(?:[{(\[][^{}()\[\]]*[})\]]|[^,;\s])+")


def members(text: str) -> list[str]:
    """Return the items of `{a, b}`, `(a,b)`, `a, b` or `∅`. Inner brackets hold together."""
    text = text.strip()
    if text in _NOWHERE or SIGNS.get(text) == "∅":
        return []
    inner = text[1:-1]
    if text[0] + text[-1] in _BRACKETS and not re.match(r"[^{(\[]*[})\]]", inner):
        text = inner
    return _PARTS.findall(text)


def _identity(text: str) -> object:
    """A set is the same in any order; a pair is not."""
    if SIGNS.get(text) == "∅":
        return frozenset()
    if text[:1] in ("{", "["):
        return frozenset(members(text))
    return "".join(text.split())


class StateNames:
    """Resolves references against the states that a file declares or gives a row."""

    def __init__(self, known: Iterable[str]) -> None:
        self._known = dict.fromkeys(known)
        self._identities: dict[object, str] | None = None

    def knows(self, text: str) -> bool:
        return all(name in self._known for name in self.resolve(text))

    def resolve(self, text: str) -> list[str]:
        if text in self._known or (text.isalnum() and text.isascii() and text not in _NOWHERE):
            return [text]
        if self._identities is None:
            self._identities = {_identity(name): name for name in self._known}
        same = self._identities.get(_identity(text))
        if same is not None:
            return [same]
        parts = [self._identities.get(_identity(part), part) for part in members(text)]
        if all(part in self._known for part in parts):
            return parts
        if text[0] in "{[(" and any(name[:1] == text[0] for name in self._known):
            return [self._identities.setdefault(_identity(text), text)]
        return parts if re.search(r"[,;{\[]", text) else [text]
