"""Telling a state named `{a,b}` from the two states `a` and `b`."""

from __future__ import annotations

import re
from collections.abc import Iterable

from grader.reading.notation.signs import SIGNS

_NOWHERE = {"", "-", "--", "---", "–", "—", "−", "none", "None", "null", "~"}
_BRACKETS = ("{}", "[]", "()", "⟨⟩", "<>")
# One item of a list: `a` or `{b, c}` in `a, {b, c}`.
_MEMBER = re.compile(r"(?:[{(\[][^{}()\[\]]*[})\]]|[^,;\s])+")
# A bracket that closes before any has opened, as in `a}, {b`.
_CLOSES_FIRST = re.compile(r"[^{(\[]*[})\]]")
# What shows that a text is a list, as `a, b` and `{a b}` are, and not a name such as `seen a`.
_LIST_SIGN = re.compile(r"[,;{\[]")

Identity = frozenset[str] | str


def members(text: str) -> list[str]:
    """Return the items of `{a, b}`, `(a,b)`, `a, b` or `∅`. Inner brackets hold together."""
    text = text.strip()
    if text in _NOWHERE or SIGNS.get(text) == "∅":
        return []
    inner = text[1:-1]
    # `{a}, {b}` also begins and ends with brackets, but they are not one pair.
    if text[0] + text[-1] in _BRACKETS and not _CLOSES_FIRST.match(inner):
        text = inner
    return _MEMBER.findall(text)


def identity_of(text: str) -> Identity:
    """Return what all spellings of a name share: `{a,b}` is `{b, a}`, but `(a,b)` not `(b,a)`."""
    if SIGNS.get(text) == "∅":
        return frozenset()
    if text.startswith(("{", "[")):
        return frozenset(members(text))
    return "".join(text.split())


class StateNames:
    """Resolves references against the states that a file declares or gives a row."""

    def __init__(self, known: Iterable[str]) -> None:
        self._known = dict.fromkeys(known)
        self._by_identity: dict[Identity, str] | None = None  # made when first needed

    def knows(self, text: str) -> bool:
        """Whether the text refers to known states only."""
        return all(name in self._known for name in self.resolve(text))

    def resolve(self, text: str) -> list[str]:
        """Return the states that the text refers to.

        `{b, a}` is the state `{a,b}` if there is one, and otherwise the states `b` and `a`.
        """
        is_one_word = text.isalnum() and text.isascii() and text not in _NOWHERE
        if is_one_word or text in self._known:
            return [text]
        if self._by_identity is None:
            self._by_identity = {identity_of(name): name for name in self._known}
        respelt = self._by_identity.get(identity_of(text))
        if respelt is not None:
            return [respelt]
        listed = [self._by_identity.get(identity_of(item), item) for item in members(text)]
        if all(name in self._known for name in listed):
            return listed
        # Where other states are named in the same brackets, this is one more such state.
        if text[0] in "{[(" and any(name.startswith(text[0]) for name in self._known):
            self._by_identity[identity_of(text)] = text
            return [text]
        return listed if _LIST_SIGN.search(text) else [text]
