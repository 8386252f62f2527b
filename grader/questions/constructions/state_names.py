"""Reading which given states a student's name stands for: `{q0,q1}`, `q0q1`, `0,1`, `(p,r)`."""

from __future__ import annotations

import re
from collections.abc import Sequence

from grader.reading.notation.signs import SIGNS, plain_name
from grader.reading.notation.state_sets import members

_DEAD = re.compile(
    r"(?:q_?)?(?:dead|trap|sink|empty|error|reject|none|null)(?: ?s(?:tate|et))?", re.I
)
_GLUE = "_-+./|× "
_TITLED = re.compile(r"^\w{1,9} *[=:]? *(?=[{(].*[})]$)")


class Reader:
    def __init__(self, states: Sequence[str]) -> None:
        own = {name: number for number, name in enumerate(states)}
        plain = {plain_name(name).casefold(): number for name, number in own.items()}
        # JFLAP labels a set by the numbers alone.
        numbers = [re.sub(r"^\D+(?=\d+$)", "", name) for name in plain]
        short = dict(zip(numbers, plain.values())) if len(set(numbers)) == len(numbers) else {}
        self._own, self._spellings = own, short | plain

    def one(self, text: str) -> int | None:
        if text in self._own:
            return self._own[text]
        return self._spellings.get(plain_name(text).casefold())

    def is_nothing(self, text: str) -> bool:
        text = plain_name(text)
        empty = not members(text) or SIGNS.get(text.strip("{}")) == "∅" or _DEAD.fullmatch(text)
        return bool(empty) and self.one(text) is None

    def several(self, text: str) -> tuple[list[int], list[str]]:
        """Return the states that a name lists, and its parts that name no state."""
        if self.is_nothing(text):
            return [], []
        if (whole := self.one(text)) is not None:
            return [whole], []
        found, strays = [], []
        for part in members(_TITLED.sub("", plain_name(text))):
            number = self.one(part)
            joined = self._run_together(part.casefold()) if number is None else [number]
            found += joined
            strays += [part] * (not joined and not self.is_nothing(part))
        return found, strays

    def _run_together(self, text: str) -> list[int]:
        """Read `q0q1` or `q01`, if that can be done in just one way."""
        ways: list[set[tuple[int, ...]]] = [{()}, *(set() for _ in text[:200])]
        for start, char in enumerate(text[:200]):
            before = sorted(ways[start])[:2]
            if char in _GLUE:
                ways[start + 1].update(before)
            for end in range(start + 1, min(len(ways), start + 30)):
                if (number := self._spellings.get(text[start:end])) is not None:
                    ways[end].update((*way, number) for way in before)
        return list(ways[-1].pop()) if len(ways[-1]) == 1 and len(text) <= 200 else []


def splits(text: str) -> list[tuple[str, str]]:
    """Return the ways to take a name as a pair, the surest first."""
    text = _TITLED.sub("", plain_name(text)[:200])
    parts = members(text)
    if len(parts) == 2:
        return [(parts[0], parts[1])]
    inner = parts[0] if len(parts) == 1 else text
    return [(inner[:at].rstrip(_GLUE), inner[at:].lstrip(_GLUE)) for at in range(1, len(inner))]
