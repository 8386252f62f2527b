"""What a right Turing machine does with each word, going by a language or a reference machine."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice
from random import Random
from typing import NamedTuple, Protocol

from grader.errors import BudgetError
from grader.theory.budget import Budget
from grader.theory.context_free.free_language import FreeLanguage
from grader.theory.context_free.probes import Probe, in_turn
from grader.theory.context_free.word_diagrams import NO_WORD, random_word
from grader.theory.randomness import pick
from grader.theory.regular.machines import Regular
from grader.theory.search import grouped
from grader.theory.turing.machines import TuringMachine
from grader.theory.turing.many_runs import Runner
from grader.theory.turing.outcomes import (
    Result,
    ResultOf,
)
from grader.theory.turing.trial_words import first_pass_words
from grader.theory.words import Alphabet, Word

_LONG_WORD_STEPS = 400_000
"""For parsing one batch of long words."""
_SHORT_WORDS_WORK, _LONG_WORDS_WORK = 600_000, 150_000
"""For running a reference machine on all the short words, and on one batch of long ones."""
_LONGEST_SAMPLED = 16
_SAMPLES = 8
"""How many members are drawn at random from each length up to that."""


class Case(NamedTuple):
    word: Word
    wanted: Result

    @property
    def is_member(self) -> bool:
        """Whether the word must be accepted, or must have an output."""
        return self.wanted is not False


class Oracle(Protocol):
    """Its answers never depend on what it was asked before."""

    @property
    def alphabet(self) -> Alphabet: ...

    @property
    def span(self) -> int:
        """Words that are much longer than this hold no surprise."""

    def judge_short(self, words: list[Word]) -> list[Case]:
        """Take all the words up to some length. Leave out any that cannot be settled."""

    def judge(self, words: Iterable[Word]) -> list[Case]:
        """Judge as many of the first words as a budget allows."""

    def own_members(self, length: int) -> Iterator[Word]:
        """Yield any members that it knows of. Some have more than `length` symbols."""

    def own_guesses(self, length: int) -> Iterator[Word]:
        """Yield any other words that it knows to be delicate."""


class LanguageOracle:
    """A language that is too large to suggest long words still judges those that are guessed."""

    def __init__(self, language: FreeLanguage) -> None:
        self._language, self.alphabet = language, language.alphabet

    @property
    def span(self) -> int:
        with suppress(BudgetError):
            return self._language.source.span
        return 0

    def judge_short(self, words: list[Word]) -> list[Case]:
        language, cases = self._language, []
        for word in words:
            level = None if self._is_an_automaton else language.level(len(word))
            is_member = language.encode(word) in level.words if level else word in language
            cases.append(Case(word, is_member))
        return cases

    @property
    def _is_an_automaton(self) -> bool:
        return isinstance(self._language.machine, Regular)

    def judge(self, words: Iterable[Word]) -> list[Case]:
        budget, cases = Budget(_LONG_WORD_STEPS), []
        with suppress(BudgetError):
            for word in words:
                cases.append(Case(word, self._language.holds(word, budget)))
        return cases

    def own_members(self, length: int) -> Iterator[Word]:
        language, rng = self._language, Random(0)
        with suppress(BudgetError):
            by_length = language.words_by_count(None, 2 * length)
            families = [
                [by_length[size] for size in sorted(by_length)],
                (probe.word for probe in self._probes(length) if probe.is_member),
                self._from_diagrams(rng),
            ]
            # Those words have just one symbol of each class of alike ones.
            leaders = language.source.leaders
            alike = grouped(zip(leaders, self.alphabet))
            for text in in_turn(families):
                yield tuple(pick(rng, alike[leaders[ord(char)]]) for char in text)

    def own_guesses(self, length: int) -> Iterator[Word]:
        unknown = (probe.word for probe in self._probes(length) if not probe.is_member)
        return map(self._language.decode, unknown)

    def _probes(self, length: int) -> list[Probe]:
        with suppress(BudgetError):
            main, further = self._language.probes(length)
            return main + further
        return []

    def _from_diagrams(self, rng: Random) -> Iterator[str]:
        diagrams = islice(self._language.diagrams(), _LONGEST_SAMPLED + 1)
        with_words = [diagram for diagram in diagrams if diagram.root != NO_WORD]
        for _ in range(_SAMPLES):
            yield from dict.fromkeys(random_word(diagram, rng) for diagram in with_words)


class MachineOracle:
    def __init__(self, machine: TuringMachine, result_of: ResultOf) -> None:
        self._machine, self._result_of = machine, result_of
        self.alphabet, self.span = machine.alphabet, len(machine.states)

    def judge_short(self, words: list[Word]) -> list[Case]:
        return self._judge(words, _SHORT_WORDS_WORK)

    def judge(self, words: Iterable[Word]) -> list[Case]:
        return self._judge(words, _LONG_WORDS_WORK)

    def _judge(self, words: Iterable[Word], work: int) -> list[Case]:
        results = Runner(self._machine, self._result_of).results(words, work)
        return [Case(word, result) for word, result in results.items() if result is not None]

    def own_members(self, length: int) -> Iterator[Word]:
        return iter(())

    def own_guesses(self, length: int) -> Iterator[Word]:
        return iter(first_pass_words(self._machine))
