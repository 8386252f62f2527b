"""A run that has been cut into steps, before any model has read them."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from grader.reading.yaml.tree import Text
from grader.theory.words import Word

Role = Literal["state", "input", "stack", "tape", "position", "output"]
"""What a table's heading, or a key, says of the value under it."""


class Vocabulary(NamedTuple):
    """What the given machine calls things. A state may be `even`, and a symbol `$` or `(`."""

    states: tuple[str, ...]
    symbols: frozenset[str]
    word: Word

    @property
    def characters(self) -> set[str]:
        return set("".join(self.symbols))


@dataclass(frozen=True)
class Entry:
    """One step, such as `{p, r}` or `(p, ab, Z)`."""

    text: str
    line: int | None
    label: str | None = None
    """What stands on the arrow that leads to it."""
    cells: dict[Role, str] = field(default_factory=dict)
    """Its parts, where headings or keys tell them apart."""


class Conclusion(NamedTuple):
    """What is said of the whole run."""

    accepted: bool | None = None
    result: Text | None = None
    """The output, or the probability."""
    is_of_word: bool = False
    """Whether it plainly speaks of the word. A bare "rejected" may speak of just this run."""


class WrittenRun(NamedTuple):
    entries: list[Entry]
    conclusion: Conclusion = Conclusion()
    is_guess: bool = False
    """Whether nothing in the answer says to cut it so, as when `pqr` is taken for three states."""
