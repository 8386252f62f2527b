"""Reading which given states a student's name stands for: `{q0,q1}`, `q0q1`, `0,1`, `(p,r)`."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from grader.reading.notation.signs import SIGNS, plain_name
from grader.reading.notation.state_sets import members

_DEAD_STATE = re.compile(  # dead, q_trap, empty set
    r"(?:q_?)?(?:dead|trap|sink|empty|error|reject|none|null)(?: ?s(?:tate|et))?", re.IGNORECASE
)
_TITLE = re.compile(r"^\w{1,9} *[=:]? *(?=[{(].*[})]$)")  # the `A = ` of `A = {q0,q1}`
_LETTERS_BEFORE_NUMBER = re.compile(r"^\D+(?=\d+$)")  # the `q` of `q12`
_GLUE = "_-+./|× "
"""What may stand between two names that are run together."""
_LONGEST_NAME, _LONGEST_PART = 200, 29


class Listed(NamedTuple):
    states: list[int]
    strays: list[str]
    """The parts of the name that are no state."""


class GivenStates:
    def __init__(self, names: Sequence[str]) -> None:
        self._exact = {name: state for state, name in enumerate(names)}
        plain = {_folded(name): state for name, state in self._exact.items()}
        # JFLAP labels a set by the numbers alone, as `0,1` for q0 and q1.
        numbers = {_LETTERS_BEFORE_NUMBER.sub("", name): state for name, state in plain.items()}
        numbers_are_distinct = len(numbers) == len(plain)
        self._spellings = numbers | plain if numbers_are_distinct else plain

    def one(self, text: str) -> int | None:
        if text in self._exact:
            return self._exact[text]
        return self._spellings.get(_folded(text))

    def is_nothing(self, text: str) -> bool:
        """Whether the name is that of the empty set or a dead state, and of no given state."""
        text = plain_name(text)
        is_empty_set = not members(text) or SIGNS.get(text.strip("{}")) == "∅"
        return (is_empty_set or bool(_DEAD_STATE.fullmatch(text))) and self.one(text) is None

    def several(self, text: str) -> Listed:
        if self.is_nothing(text):
            return Listed([], [])
        whole = self.one(text)
        if whole is not None:
            return Listed([whole], [])
        listed = Listed([], [])
        for part in members(_TITLE.sub("", plain_name(text))):
            state = self.one(part)
            states = self._run_together(part.casefold()) if state is None else [state]
            listed.states.extend(states)
            if not states and not self.is_nothing(part):
                listed.strays.append(part)
        return listed

    def _run_together(self, text: str) -> list[int]:
        """Read `q0q1` or `q01`, if that can be done in just one way."""
        if len(text) > _LONGEST_NAME:
            return []
        # For each place in the text, the ways to read what stands before it.
        ways: list[set[tuple[int, ...]]] = [{()}, *(set() for _ in text)]
        for start, char in enumerate(text):
            before = sorted(ways[start])[:2]  # two are enough to show that there is a choice
            if char in _GLUE:
                ways[start + 1].update(before)
            for end in range(start + 1, min(len(text), start + _LONGEST_PART) + 1):
                state = self._spellings.get(text[start:end])
                if state is not None:
                    ways[end].update((*way, state) for way in before)
        return list(ways[-1].pop()) if len(ways[-1]) == 1 else []


def _folded(name: str) -> str:
    return plain_name(name).casefold()


def as_pairs(text: str) -> list[tuple[str, str]]:
    """Return the ways to take a name as a pair: `(p,r)` has one, and `p1r` has two."""
    text = _TITLE.sub("", plain_name(text))
    parts = members(text)
    if len(parts) == 2:
        return [(parts[0], parts[1])]
    if len(text) > _LONGEST_NAME:
        return []
    inner = parts[0] if len(parts) == 1 else text
    return [(inner[:at].rstrip(_GLUE), inner[at:].lstrip(_GLUE)) for at in range(1, len(inner))]
