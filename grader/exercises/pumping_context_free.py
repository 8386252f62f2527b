"""Showing that a language is not context-free, by a word that no split uvxyz can pump.

The i may depend on the split, so the word is a whole answer. A student who names the repeats claims
more: that one of those pumps each split out. If only that claim fails, most of the credit stays.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property

from grader.errors import BudgetError, GraderError, Problem
from grader.exercises.exponent_words import quoted_word
from grader.exercises.pumping_argument import Argument
from grader.exercises.pumping_flaws import describe, refutation
from grader.exercises.pumping_free_argument import read_free_argument
from grader.exercises.pumping_lemma import (
    GOOD_WORD,
    NO_WORD,
    UNWEIGHED_WORD,
    WEAK_WORD,
    PumpingQuestion,
    acceptance,
    play_of,
)
from grader.exercises.pumping_solutions import case_table, usual_words
from grader.grading.diagnosis import Credit, Diagnosis
from grader.grading.question import Starter
from grader.reading.source import Source
from grader.reading.typed_answers import tree_or_text
from grader.reading.yaml.tree import text_at
from grader.results.exhibits import Exhibit, Listing
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.context_free.free_language import FreeLanguage
from grader.theory.context_free.set_builder import TooLarge
from grader.theory.pumping.constants import Constants, constants_of, constants_of_language
from grader.theory.pumping.context_free_game import AnyRepeatsGame, NamedRepeatsGame
from grader.theory.pumping.context_free_splits import ALL_SPLITS_UP_TO, context_free_opponent
from grader.theory.pumping.eventually import Finding, examine, find_turning_point, simplest_example
from grader.theory.pumping.evidently_free import is_evidently_context_free
from grader.theory.pumping.game import Flaw, Game

_FAR_FLAW = 50
"""Where a flaw is found only at a larger k, few splits are used to see where it begins."""
_NOT_PUMPED = Credit(WEAK_WORD.share, "one repeat of v and y leaves the word as it is")
_UNPROVABLE = Credit(NO_WORD.share, "no word can show that this language is not context-free")
_ADVICE = """Give the word in terms of the pumping length k. For example:
  word: a^k b^{2k} a^{k+1}
Each split uvxyz may be pumped with an i of its own, so you need not name one.
If you do, as in `repeats: 2` or `repeats: [0, 2]`, it must work for every split.
The repeats may use k, |v|, |y| and |vy|."""


class ContextFreePumpingQuestion(PumpingQuestion):
    family = "context-free"

    def rules(self) -> list[str]:
        return [
            "Give a word in terms of the pumping length `k`.",
            "Every split `uvxyz` with `|vxy| ≤ k` and `|vy| ≥ 1` must be pumped out by some `i`.",
        ]

    def starter(self) -> Starter:
        return Starter("yaml", _ADVICE, "word:\n")

    def is_in_family(self, language: FreeLanguage) -> bool:
        return is_evidently_context_free(language)

    def read(self, source: Source) -> Argument:
        return read_free_argument(tree_or_text(source, self.alphabet), self.alphabet)

    def test(self, argument: Argument, language: FreeLanguage) -> Diagnosis:
        is_hopeless = is_evidently_context_free(language)
        as_named = None
        if argument.repeats:
            game = NamedRepeatsGame(argument.word, argument.times, language)
            as_named = self._examine(game, argument.constants(), language)
            if as_named.holds and not is_hopeless:
                return acceptance(as_named)
        any_repeats = AnyRepeatsGame(argument.word, language)
        of_word = self._examine(any_repeats, constants_of(argument.parts, None), language)
        if of_word.flaw and of_word.flaw.fault != "may survive":
            return _refute_word(argument, of_word, is_hopeless)
        if is_hopeless:
            return _refute_by_the_lemma(argument)
        if as_named and as_named.flaw:
            return _refute_repeats(argument, as_named, any_repeats if of_word.holds else None)
        if of_word.flaw:
            doubt = f"{describe(argument, _shown_flaw(of_word))} Another i may yet pump it out."
            raise BudgetError(Problem("work-limit", doubt))
        if as_named or not of_word.holds:
            raise TooLarge
        return acceptance(of_word)

    def _examine(self, game: Game, constants: Constants, language: FreeLanguage) -> Finding:
        of_language = constants_of_language(language)
        opponent = context_free_opponent(constants.numbers | of_language.numbers)
        play = play_of(game, language)
        finding = examine(play, opponent, constants, of_language, self.spec.up_to)
        if finding.holds and max(finding.tried) < ALL_SPLITS_UP_TO:
            return Finding(finding.tried)  # a small k leaves vxy no room, so weak words hold too
        if finding.flaw and simplest_example(finding.flaw, finding.tried).length > _FAR_FLAW:
            opponent = opponent._replace(many_splits=opponent.few_splits)
        if finding.holds or finding.flaw:
            return find_turning_point(play, opponent, finding)
        return finding

    def worked_solution(self) -> Iterator[Exhibit]:
        argument = self.read(self.solution) if self.solution else self._usual_argument
        if argument:
            yield Listing("solution", "An argument that works", argument.text)
        if argument and self.reference:
            yield from case_table(argument, self.reference.language)

    @cached_property
    def _usual_argument(self) -> Argument | None:
        if not self.reference or is_evidently_context_free(self.reference.language):
            return None
        for word in usual_words(self.reference.language):
            with suppress(GraderError):
                argument = read_free_argument(text_at(word, None), self.alphabet)
                if self.meets_target(argument):
                    return argument
        return None


def _shown_flaw(finding: Finding) -> Flaw:
    assert finding.flaw, "only a wrong argument has one"
    return simplest_example(finding.flaw, finding.tried)


def _refute_word(argument: Argument, finding: Finding, is_hopeless: bool) -> Diagnosis:
    diagnosis, flaw = refutation(argument, finding), _shown_flaw(finding)
    if flaw.is_in_word:
        diagnosis.fixed_credit = NO_WORD
        return diagnosis
    diagnosis.exact = flaw.is_for_every_i or is_hopeless
    diagnosis.say("hint", "step-hint", _why_it_survives(argument, flaw))
    diagnosis.fixed_credit = WEAK_WORD
    return diagnosis


def _why_it_survives(argument: Argument, flaw: Flaw) -> str:
    assert flaw.split, "only a split can survive"
    _, v, x, y, _ = flaw.split.pieces
    letter = argument.letter
    if x.length > 0:
        return (
            f"Only {quoted_word(x, argument.alphabet)} stands between two parts that must match, "
            "so vxy reaches both, and v and y pump them in step. "
            f"Keep such parts at least {letter} symbols apart."
        )
    if v.length > 0 and y.length > 0:
        return (
            "Here v and y lie side by side and are pumped in step, and nothing else in your word "
            f"has to change with them. As vxy has at most {letter} symbols, choose a word in which "
            "any change calls for another that is further away than that."
        )
    return (
        f"The piece {quoted_word(v + y, argument.alphabet)} can be dropped or repeated all by "
        "itself. Choose a word that only just belongs to the language, so that no part of it has "
        "room both to shrink and to grow."
    )


def _refute_by_the_lemma(argument: Argument) -> Diagnosis:
    """For a word whose surviving split is out of reach."""
    diagnosis = Diagnosis("wrong", identity=argument.identity(), fixed_credit=_UNPROVABLE)
    text = "This language is context-free, so for a large enough k some split of any word survives."
    diagnosis.say("counterexample", "wrong-step", text)
    return diagnosis


def _refute_repeats(
    argument: Argument, finding: Finding, won_game: AnyRepeatsGame | None
) -> Diagnosis:
    """`won_game` is given if the word holds with other repeats."""
    diagnosis, flaw = refutation(argument, finding), _shown_flaw(finding)
    if flaw.split is None:
        diagnosis.fixed_credit = NO_WORD
    elif argument.never_pumps:
        diagnosis.fixed_credit = _NOT_PUMPED
    elif won_game is None:
        diagnosis.fixed_credit = UNWEIGHED_WORD
    else:
        diagnosis.fixed_credit = GOOD_WORD
        winner = None
        with suppress(TooLarge, BudgetError):
            winner = won_game.winning_repeats(flaw.length, flaw.split, Budget(SEARCH_STEPS))
        needs = "some splits need another i" if winner is None else f"this split needs i = {winner}"
        advice = "The i may depend on the split: list each that you need, or leave the repeats out."
        diagnosis.say("hint", "step-hint", f"Your word is a good one, but {needs}. {advice}")
    return diagnosis
