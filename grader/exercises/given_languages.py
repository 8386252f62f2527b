"""The language that `words` or `decide` gives: any target, a grammar, a PDA or a Turing machine."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Set
from contextlib import suppress
from dataclasses import replace
from typing import Any

from pydantic import Field

from grader.errors import BudgetError, GraderError, Problem, collected, fault, located, raise_all
from grader.exercises.given import Given, titles_for
from grader.exercises.given_machine import TapeSpec
from grader.grading.context import Context
from grader.grading.model import Conventions, Reading
from grader.limits import TRUSTED
from grader.models.languages.target import FreeTarget, Reference, compile_target
from grader.models.table import model_of, read_machine
from grader.reading.detect import read_document
from grader.reading.machine_types import type_of
from grader.reading.yaml.spec import Several
from grader.results.exhibits import Exhibit, Grid
from grader.results.levels import Level
from grader.theory.budget import Budget
from grader.theory.context_free.grammars import Grammar
from grader.theory.regular.language import Language
from grader.theory.words import Word
from grader.wording import sentence


class GivenLanguagesSpec(TapeSpec):
    given: Several[FreeTarget] = Field(
        min_length=1, max_length=2, description="A target or a Turing machine, or two."
    )


class GivenLanguage(ABC):
    title: str
    noun = "this language"
    rules: tuple[str, ...] = ()
    """What a student must be told of how the language is meant."""
    regular: Language | None = None
    """The language as an automaton, if it is evidently regular."""
    grammar: Grammar | None = None

    @abstractmethod
    def holds(self, word: Word, budget: Budget) -> bool:
        """Raises BudgetError if that cannot be settled."""

    def words_of_length(self, length: int) -> Set[Word] | None:
        """Return None if they can only be found by trying each word."""
        return None

    @abstractmethod
    def why(self, word: Word) -> str:
        """Say what puts the word in the language or outside it, if anything can be said."""

    def evidence(self, word: Word) -> Iterable[Exhibit]:
        """Return the word's parse tree or its run."""
        return ()

    @abstractmethod
    def as_written(self) -> Exhibit: ...


class RegularGiven(GivenLanguage):
    def __init__(self, given: Given) -> None:
        self._given, self.title, self.regular = given, given.title, given.language

    def holds(self, word: Word, budget: Budget) -> bool:
        return word in self._given.language

    def why(self, word: Word) -> str:
        return self._given.condition.why(word) or ""

    def as_written(self) -> Exhibit:
        return self._given.as_written()


class FreeGiven(GivenLanguage):
    """A grammar, a PDA, or a target such as the pattern `a^n b^n`."""

    def __init__(self, reference: Reference, title: str) -> None:
        self._reference, self._language, self.title = reference, reference.language, title
        self.regular, self.grammar = self._language.regular, self._language.grammar
        if self.grammar:
            self.noun = "a context-free language"

    def holds(self, word: Word, budget: Budget) -> bool:
        return self._language.holds(word, budget)

    def words_of_length(self, length: int) -> Set[Word] | None:
        level = self._language.level(length)
        return None if level is None else set(map(self._language.decode, level.words))

    def why(self, word: Word) -> str:
        reading = self._reference.reading
        if reading is None:
            return self._reference.why(word) or ""
        run = model_of(reading.machine).run(reading.machine, word)
        if not isinstance(reading.machine, Grammar):
            return f"it is {run.summary}: {run.line}"
        return f"it has the derivation `{run.line}`" if word in self._language else run.line

    def evidence(self, word: Word) -> Iterable[Exhibit]:
        reading = self._reference.reading
        return model_of(reading.machine).run(reading.machine, word).exhibits if reading else ()

    def as_written(self) -> Exhibit:
        reading, description = self._reference.reading, self._reference.description
        if reading:
            return model_of(reading.machine).draw("verdict", self.title, reading)
        return Grid("verdict", self.title, (), (), sentence(description or ""))


def compile_languages(spec: GivenLanguagesSpec, context: Context) -> list[GivenLanguage]:
    problems: list[Problem] = []
    languages = []
    for target, title in zip(spec.given, titles_for(spec.given)):
        with collected(problems, target.line):
            languages.append(_compile(target, title, spec, context))
    raise_all(problems)
    return languages


def _compile(target: FreeTarget, title: str, spec: TapeSpec, context: Context) -> GivenLanguage:
    """What is regular is compiled as for any other exercise, with all the steps allowed there."""
    attempt = replace(context, warnings=[])
    with suppress(GraderError):
        condition = target.compile(attempt)
        context.warnings.extend(attempt.warnings)
        return RegularGiven(Given(condition, title))

    machine = _turing_machine(target, spec, context)
    if machine:
        from grader.exercises.given_turing import TuringGiven

        return TuringGiven(machine, title)

    reference = compile_target(target, context, accept_by=None)
    if reference.reading is None and reference.description is None:
        text = "This given cannot be put into words or drawn. Give it as one grammar or one PDA."
        raise fault("bad-value", text)
    return FreeGiven(reference, title)


def _turing_machine(target: FreeTarget, spec: TapeSpec, context: Context) -> Reading[Any] | None:
    if target.key not in ("file", "automaton"):
        return None
    source = context.source_of(target.file, target.automaton)
    with located(source.name or None):
        document = read_document(source, context.alphabet)
        if (document.model or type_of(document, context.alphabet)) != "turing":
            return None
        return read_machine(document, Conventions(context.alphabet, tape=spec.tape), TRUSTED)


def are_regular(givens: list[GivenLanguage]) -> bool:
    return all(isinstance(given, RegularGiven) for given in givens)


def reasons(givens: list[GivenLanguage], word: Word) -> str:
    """Say why each given has the word or lacks it. Two regular ones are left to the student."""
    try:
        if len(givens) == 1:
            return givens[0].why(word)
        if are_regular(givens):
            return ""
        whys = zip("AB", (given.why(word) for given in givens))
        return ". ".join(f"For {name}, {why}" for name, why in whys if why)
    except BudgetError:  # the verdict stands without its reason
        return ""


def evidence(givens: list[GivenLanguage], word: Word, level: Level) -> list[Exhibit]:
    try:
        return [replace(item, level=level) for given in givens for item in given.evidence(word)]
    except BudgetError:
        return []
