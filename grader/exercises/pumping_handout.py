"""What a sealed handout can say of a pumping argument, with only the language's short words.

Short words show flaws at small pumping lengths, and those prove nothing. So a handout calls an
argument wrong only if it fails for every language. For example, pumping y = aa in aᵏaᵏ gives the
student's own word for k + 1. Either that is in the language and the split survives, or it is not
and the word is unfit. Any other flaw is given as a warning.
"""

from __future__ import annotations

from contextlib import suppress
from functools import partial
from typing import Any

from grader.exercises.pumping_argument import Argument
from grader.exercises.pumping_flaws import describe, refutation
from grader.grading.context import Context
from grader.grading.diagnosis import Caveat, Diagnosis
from grader.grading.seals import MOST_WORDS
from grader.reading.yaml.spec import Spec, Written
from grader.theory.budget import Budget
from grader.theory.context_free.free_language import FreeLanguage
from grader.theory.context_free.set_builder import TooLarge, Undefined
from grader.theory.pumping.constants import Constants, constants_of_language
from grader.theory.pumping.eventually import examine, simplest_example, small_lengths
from grader.theory.pumping.game import Flaw, Splitter
from grader.theory.pumping.run_lengths import Runs
from grader.wording import spell

_SEALED_LENGTH = 16
_NEIGHBOURS = 3
"""A pumped word is looked for among the student's words for this many k on each side."""
_LIMIT = "The handout cannot check more."


class PumpingSeal(Spec):
    length: int = -1
    words: list[Written] = []
    """Every word of the language up to that length."""
    primes: bool = False
    """Whether the pumping length may be taken to be a prime."""


def seal_language(language: FreeLanguage) -> dict[str, Any]:
    """List the language's words, a whole length at a time, while they are few."""
    words: list[str] = []
    listed_length = -1
    for length in range(_SEALED_LENGTH + 1):
        level = language.level(length)
        if level is None or len(words) + len(level.words) > MOST_WORDS:
            break
        words += (spell(language.decode(word), language.alphabet) for word in sorted(level.words))
        listed_length = length
    if not words:
        return {}
    seal: dict[str, Any] = {"length": listed_length, "words": words}
    with suppress(TooLarge):
        if constants_of_language(language).asks_for_primes:
            seal["primes"] = True
    return seal


class SealedLanguage:
    def __init__(self, seal: PumpingSeal, context: Context) -> None:
        self._longest, self._asks_for_primes = seal.length, seal.primes
        self._listed = {context.word(word) for word in seal.words}
        self._alphabet = context.alphabet

    def diagnose(self, argument: Argument, up_to: int) -> Diagnosis:
        return _wrong_for_every_language(argument, up_to) or self._on_short_words(argument, up_to)

    def _is_listed(self, word: Runs, budget: Budget) -> bool:
        text = word.spelt(self._longest)
        return tuple(self._alphabet[ord(char)] for char in text) in self._listed

    def _on_short_words(self, argument: Argument, up_to: int) -> Diagnosis:
        game = argument.game(self._is_listed)
        tried = small_lengths(game.flaw_once_raised if self._asks_for_primes else game.flaw, up_to)
        reached = len(tried)
        # Two lengths are looked at, since a flaw may show only for odd k, or only for even k.
        flaw = tried.get(reached) or tried.get(reached - 1)
        if not flaw:
            held = f"The argument holds for the pumping length {reached}. " if tried else ""
            return Diagnosis("unchecked", caveat=Caveat("unproved", held + _LIMIT))
        diagnosis = Diagnosis("unchecked", caveat=Caveat("unproved", _LIMIT))
        example = describe(argument, simplest_example(flaw, tried))
        warning = f"If that goes on for larger {argument.letter}, the argument is wrong."
        diagnosis.say("counterexample", "small-flaw", f"{example} {warning}")
        return diagnosis


def _flaw_among_own_words(
    argument: Argument, length: int, splits: Splitter, budget: Budget
) -> Flaw | None:
    """Play in the language of the student's own words, which any right argument's one includes."""
    own_words = set()
    for neighbour in range(max(1, length - _NEIGHBOURS), length + _NEIGHBOURS + 1):
        with suppress(Undefined):
            own_words.add(argument.word(neighbour))
    return argument.game(lambda word, _: word in own_words).flaw(length, splits, budget)


def _wrong_for_every_language(argument: Argument, up_to: int) -> Diagnosis | None:
    try:
        constants = argument.constants()
    except TooLarge:
        return None
    finding = examine(partial(_flaw_among_own_words, argument), constants, Constants(), up_to)
    if not finding.flaw:
        return None
    diagnosis = refutation(argument, finding, "is one of your own words")
    diagnosis.target_is_sealed = True
    return diagnosis
