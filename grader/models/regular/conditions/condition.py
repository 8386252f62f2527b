"""A target as a condition on words, which can say what it is and why a word meets it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from grader.errors import GraderError
from grader.models.regular.read import RegularReading
from grader.theory.regular.language import Language
from grader.theory.regular.machines import Regular
from grader.theory.words import Alphabet, Word

MOST_OTHER_SYMBOLS = 10
"""How many symbols a condition's neighbours try in the place of its own."""


class Neighbour(NamedTuple):
    """A condition that a student may take another for, as "contains" for "ends with"."""

    condition: Condition
    leaves_part_out: bool = False


@dataclass(frozen=True, eq=False)
class Condition(ABC):
    alphabet: Alphabet

    @abstractmethod
    def build(self) -> Regular: ...

    @cached_property
    def language(self) -> Language:
        return Language(self.build())

    @cached_property
    def has_automaton(self) -> bool:
        """Whether `language` can be built. In a question for a grammar or a PDA it need not be."""
        try:
            _ = self.language
        except GraderError:
            return False
        return True

    def holds(self, word: Word) -> bool:
        return word in self.language

    @property
    def is_list(self) -> bool:
        """Whether its description lists several things, and so needs brackets inside another."""
        return False

    def describe(self, negated: bool = False, singular: bool = False) -> str | None:
        """Complete "the words that ...", or return None if only a solution could say it."""
        return None

    def why(self, word: Word) -> str | None:
        """Say what makes the word meet the condition, or fail it."""
        phrase = self.describe(negated=not self.holds(word), singular=True)
        return f"it {phrase}" if phrase else None

    def neighbours(self) -> Iterator[Neighbour]:
        """Yield what the condition is mistaken for."""
        return iter(())


@dataclass(frozen=True, eq=False)
class Drawn(Condition):
    """A regex or an automaton that the instructor wrote."""

    reading: RegularReading

    def build(self) -> Regular:
        return self.reading.machine


@dataclass(frozen=True, eq=False)
class Built(Condition):
    """A machine that the grader made."""

    machine: Regular

    def build(self) -> Regular:
        return self.machine


def conjugate(verb: str, rest: str, negated: bool, singular: bool) -> str:
    """Write "end in 01", "ends in 01", "do not end in 01" or "does not end in 01"."""
    if verb == "be":
        form = "is" if singular else "are"
        return f"{form} not {rest}" if negated else f"{form} {rest}"
    if negated:
        return f"{'does' if singular else 'do'} not {verb} {rest}"
    if singular:
        verb = "has" if verb == "have" else verb + "s"
    return f"{verb} {rest}"
