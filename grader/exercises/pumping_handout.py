"""What a sealed handout can say of a pumping argument, with only the language's short words.

Short words show flaws at small pumping lengths, and those prove nothing. So a handout calls an
argument wrong only if it fails for every language. For example, pumping y = aa in aᵏaᵏ gives the
student's own word for k + 1. Either that is in the language and the split survives, or it is not
and the word is unfit. Any other flaw is given as a warning.
"""

from __future__ import annotations

from contextlib import suppress
from functools import partial

from grader.exercises.argument_limits import unchecked_by_handout
from grader.exercises.listed_language import ListedLanguage, ListedSeal
from grader.exercises.pumping_argument import Argument, Lemma
from grader.exercises.pumping_flaws import describe, refutation
from grader.grading.context import Context
from grader.grading.diagnosis import Diagnosis
from grader.theory.budget import Budget
from grader.theory.context_free.proofs.linear_conditions import OutOfScope, linear_sum
from grader.theory.context_free.set_builder import TooLarge, Undefined
from grader.theory.pumping.constants import Constants, exponents_of
from grader.theory.pumping.context_free_game import up_and_down
from grader.theory.pumping.context_free_splits import context_free_opponent
from grader.theory.pumping.eventually import examine, simplest_example, small_lengths
from grader.theory.pumping.game import (
    REGULAR_OPPONENT,
    Flaw,
    Game,
    Membership,
    Opponent,
    Split,
    Splitter,
)
from grader.theory.pumping.run_lengths import Runs

_NEIGHBOURS = 3
"""A pumped word is looked for among the student's words for this many k on each side."""


class SealedLanguage:
    def __init__(self, seal: ListedSeal, context: Context, lemma: Lemma) -> None:
        self._listed, self._asks_for_primes = ListedLanguage(seal, context), seal.primes
        self._lemma = lemma
        self._may_ask_for_primes = seal.primes or not seal.words

    def diagnose(self, argument: Argument, up_to: int) -> Diagnosis:
        refuted = self._wrong_for_every_language(argument, up_to)
        return refuted or self._on_short_words(argument, up_to)

    def _opponent(self, constants: Constants) -> Opponent:
        if self._lemma == "regular":
            return REGULAR_OPPONENT
        return context_free_opponent(constants.numbers)

    def _wrong_for_every_language(self, argument: Argument, up_to: int) -> Diagnosis | None:
        try:
            constants = argument.constants()
        except TooLarge:
            return None
        play = partial(self._flaw_among_own_words, argument)
        finding = examine(play, self._opponent(constants), constants, Constants(), up_to)
        if not finding.flaw:
            return None
        diagnosis = refutation(argument, finding, "is one of your own words")
        diagnosis.target_is_sealed = True
        return diagnosis

    def _flaw_among_own_words(
        self, argument: Argument, length: int, splits: Splitter, budget: Budget
    ) -> Flaw | None:
        """Play in the language of the student's own words, which a right argument's includes."""
        own_words = set()
        for neighbour in range(max(1, length - _NEIGHBOURS), length + _NEIGHBOURS + 1):
            with suppress(Undefined):
                own_words.add(argument.word(neighbour))
        game = self._game(argument, lambda word, _: word in own_words)
        if argument.repeats:
            return game.flaw(length, splits, budget)
        if self._may_ask_for_primes or not _grows_evenly(argument):
            return game.flaw(length, _no_splits, budget)
        # If i = 0 and i = 2 give own words, and those grow evenly, then every i does.
        flaw = game.flaw(length, splits, budget)
        return flaw._replace(is_for_every_i=True) if flaw else None

    def _on_short_words(self, argument: Argument, up_to: int) -> Diagnosis:
        game = self._game(argument, self._listed.holds)
        play = game.flaw_once_raised if self._asks_for_primes else game.flaw
        tried = small_lengths(play, self._opponent(Constants()), up_to)
        reached = len(tried)
        # Two lengths are looked at, since a flaw may show only for odd k, or only for even k.
        flaw = tried.get(reached) or tried.get(reached - 1)
        if not flaw:
            held = f"The argument holds for the pumping length {reached}." if tried else ""
            return unchecked_by_handout(held)
        diagnosis = unchecked_by_handout()
        example = describe(argument, simplest_example(flaw, tried))
        goes_on = f"If that goes on for larger {argument.letter}"
        if flaw.split and not argument.repeats:
            goes_on += ", and for every i"
        diagnosis.say(
            "counterexample", "small-flaw", f"{example} {goes_on}, the argument is wrong."
        )
        return diagnosis

    def _game(self, argument: Argument, inside: Membership) -> Game:
        repeats = argument.times if argument.repeats else self._usual_repeats
        return Game(argument.word, repeats, inside)

    def _usual_repeats(self, length: int, split: Split) -> list[int]:
        repeats = list(up_and_down(length, split))
        if self._asks_for_primes:
            repeats.append(split.word.length + 1)
        return repeats


def _no_splits(word: Runs, length: int) -> list[Split]:
    """For a game that looks at the word alone."""
    return []


def _grows_evenly(argument: Argument) -> bool:
    """Whether each step in k adds the same symbols to the word, as in aᵏb²ᵏ⁺¹."""
    try:
        for exponent in exponents_of(argument.parts):
            linear_sum(exponent.tree)
    except OutOfScope:
        return False
    return not any(inner.numbers for part in argument.parts for inner in part.group)
