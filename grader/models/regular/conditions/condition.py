"""A target as a condition on words, which can say what it is and why a word meets it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from grader.models.regular.read import RegularReading
from grader.theory.regular.language import Language
from grader.theory.regular.machines import Regular
from grader.theory.words import Alphabet, Word


@dataclass(frozen=True, eq=False)
class Condition(ABC):
    alphabet: Alphabet

    @abstractmethod
    def build(self) -> Regular: ...

    @cached_property
    def language(self) -> Language:
        return Language(self.build())

    def describe(self, negated: bool = False, singular: bool = False) -> str | None:
        """Complete "the words that ...", or return None if only a solution could say it."""
        return None

    def why(self, word: Word) -> str | None:
        """Say what makes the word meet the condition, or fail it."""
        phrase = self.describe(negated=word not in self.language, singular=True)
        return phrase and f"it {phrase}"

    def neighbours(self) -> Iterator[tuple[Condition, bool]]:
        """Yield what the condition is mistaken for, and whether that leaves part of it out."""
        return iter(())


@dataclass(frozen=True, eq=False)
class Drawn(Condition):
    """A regex or an automaton that the instructor wrote."""

    reading: RegularReading

    def build(self) -> Regular:
        return self.reading.machine


def conjugate(verb: str, rest: str, negated: bool, singular: bool) -> str:
    if verb == "be":
        return f"{'is' if singular else 'are'}{' not' if negated else ''} {rest}"
    if negated:
        return f"{'does' if singular else 'do'} not {verb} {rest}"
    return f"{('has' if verb == 'have' else verb + 's') if singular else verb} {rest}"
