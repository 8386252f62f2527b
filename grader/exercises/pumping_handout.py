"""What a sealed handout can say of a pumping argument, with only the language's short words.

Short words show flaws at small pumping lengths, and those prove nothing. So a handout calls an
argument wrong only if it fails for every language. For example, pumping y = aa in aᵏaᵏ gives the
student's own word for k + 1. Either that is in the language and the split survives, or it is not
and the word is unfit. Any other flaw is given as a warning.
"""

from __future__ import annotations

from contextlib import suppress
from functools import partial

from grader.exercises.listed_language import ListedLanguage, ListedSeal
from grader.exercises.pumping_argument import Argument
from grader.exercises.pumping_flaws import describe, refutation
from grader.grading.context import Context
from grader.grading.diagnosis import Caveat, Diagnosis
from grader.theory.budget import Budget
from grader.theory.context_free.set_builder import TooLarge, Undefined
from grader.theory.pumping.constants import Constants
from grader.theory.pumping.eventually import examine, simplest_example, small_lengths
from grader.theory.pumping.game import REGULAR_OPPONENT, Flaw, Splitter

_NEIGHBOURS = 3
"""A pumped word is looked for among the student's words for this many k on each side."""
_LIMIT = "The handout cannot check more."


class SealedLanguage:
    def __init__(self, seal: ListedSeal, context: Context) -> None:
        self._listed, self._asks_for_primes = ListedLanguage(seal, context), seal.primes

    def diagnose(self, argument: Argument, up_to: int) -> Diagnosis:
        return _wrong_for_every_language(argument, up_to) or self._on_short_words(argument, up_to)

    def _on_short_words(self, argument: Argument, up_to: int) -> Diagnosis:
        game = argument.game(self._listed.holds)
        tried = small_lengths(
            game.flaw_once_raised if self._asks_for_primes else game.flaw, REGULAR_OPPONENT, up_to
        )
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
    finding = examine(
        partial(_flaw_among_own_words, argument), REGULAR_OPPONENT, constants, Constants(), up_to
    )
    if not finding.flaw:
        return None
    diagnosis = refutation(argument, finding, "is one of your own words")
    diagnosis.target_is_sealed = True
    return diagnosis
