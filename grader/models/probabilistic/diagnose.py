"""Why a probabilistic automaton is wrong, and how near it is to a right one."""

from __future__ import annotations

import json
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from grader.errors import BudgetError
from grader.grading.diagnosis import Credit, Diagnosis, Errors
from grader.grading.model import Outcome
from grader.grading.no_work import ONE_STATE, tell_no_work
from grader.grading.repairs import tell_instructions, tell_slips
from grader.grading.seals import outcome_key, short_words
from grader.grading.tutor import Tutor, tell_misjudged
from grader.models.probabilistic.read import ProbabilisticReading
from grader.models.probabilistic.repair import StartVector, find_repair, instruction
from grader.models.probabilistic.run import misjudgement
from grader.results.traits import fingerprint
from grader.theory import probabilistic
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.comparison import Comparison
from grader.theory.lumping import lumped
from grader.theory.probabilistic import LONGEST, PFA, Vector
from grader.theory.renaming import START
from grader.theory.words import Word, first_word

_COUNTED_LENGTH = 6
_ONLY_THRESHOLD = Credit(Fraction(7, 10), "only the threshold is wrong")


def outcomes_of(pfa: PFA, as_language: bool) -> Callable[[Word], Outcome]:
    """Words that are asked for in shortlex order cost one step each, from their prefix's vector."""
    budget = Budget(SEARCH_STEPS)
    known: dict[Word, Vector] = {(): pfa.start}

    def outcome(word: Word) -> Outcome:
        if word and word[:-1] in known:
            known[word] = pfa.after(known[word[:-1]], pfa.alphabet.index(word[-1]), budget)
        vector = known.get(word) or probabilistic.vectors(pfa, word, budget)[-1]
        return pfa.accepts(vector) if as_language else str(pfa.weight(vector))

    return outcome


def identity_of(pfa: PFA, as_language: bool) -> str:
    """A language at a threshold has no canonical form, so its short words stand in for one."""
    if not as_language:
        return json.dumps(probabilistic.canonical(pfa, Budget(SEARCH_STEPS)))
    outcome = outcomes_of(pfa, as_language)
    return json.dumps([outcome_key(outcome(word)) for word in short_words(pfa.alphabet)])


def _mistake_identity(pfa: PFA, as_language: bool) -> str:
    """Equal probabilities at an equal threshold prove equal languages, and short words do not.

    An automaton that is too large for a canonical form is grouped just with copies of itself.
    """
    try:
        probabilities = identity_of(pfa, as_language=False)
    except BudgetError:
        probabilities = repr((pfa.start, pfa.matrices, sorted(pfa.accepting)))
    return fingerprint((probabilities, str(pfa.threshold)) if as_language else probabilities)


class _Sample(NamedTuple):
    """Some words of one length that the two automata each treat alike."""

    right: Fraction
    own: Fraction
    weight: Fraction


class ProbabilisticTutor(Tutor[ProbabilisticReading]):
    def __init__(self, goal: PFA, as_language: bool) -> None:
        self.goal, self.as_language = goal, as_language

    def compare(self, answer: ProbabilisticReading) -> Comparison:
        budget = Budget(SEARCH_STEPS)
        if self.as_language:
            return probabilistic.compare_languages(answer.machine, self.goal, LONGEST, budget)
        return Comparison(mismatch=probabilistic.counterexample(answer.machine, self.goal, budget))

    def explain(
        self, diagnosis: Diagnosis, answer: ProbabilisticReading, found: Comparison
    ) -> None:
        pfa = answer.machine
        for word in found.words:
            wanted = outcomes_of(self.goal, self.as_language)(word)
            tell_misjudged(diagnosis, word, wanted, misjudgement(pfa, word, wanted))
        diagnosis.counterexample = first_word(found.words, pfa.alphabet)
        diagnosis.identity = _mistake_identity(pfa, self.as_language)
        if len(pfa.states) == 1:
            tell_no_work(diagnosis, ONE_STATE)
            return
        self._locate(diagnosis, pfa)
        samples, longest = self._samples(pfa)
        diagnosis.errors = _errors(samples, longest)
        with suppress(BudgetError):
            budget = Budget(SEARCH_STEPS)
            if self.as_language and probabilistic.counterexample(pfa, self.goal, budget) is None:
                text = "Every probability is right: look at the threshold."
                diagnosis.say("hint", "misreading", text)
                diagnosis.misreading = _ONLY_THRESHOLD

    @cached_property
    def _reference(self) -> PFA:
        """Idle and duplicated states in the instructor's automaton must not change a score."""
        return lumped(self.goal)

    def _locate(self, diagnosis: Diagnosis, pfa: PFA) -> None:
        # A copy of the reference has its language only at its threshold.
        if self.as_language and pfa.threshold != self.goal.threshold:
            return
        edits = find_repair(pfa, self._reference) or find_repair(pfa, self.goal)
        if edits:
            diagnosis.slips, diagnosis.size = len(edits), len(self._reference.states)
            parts = [edit.part for edit in edits]
            owners = [START if isinstance(part, StartVector) else part.state for part in parts]
            tell_slips(diagnosis, owners, pfa.states, "the rows of")
            tell_instructions(diagnosis, [instruction(pfa, edit) for edit in edits])

    def _samples(self, pfa: PFA) -> tuple[list[_Sample], int]:
        """Return all the short words, each length weighing 1, and the greatest of those lengths."""

        def value(machine: PFA, vector: Vector) -> Fraction:
            return Fraction(machine.accepts(vector)) if self.as_language else machine.weight(vector)

        every_level = probabilistic.levels(pfa, self.goal, Budget(SEARCH_STEPS))
        levels = list(islice(every_level, _COUNTED_LENGTH + 1))
        samples = []
        for length, level in enumerate(levels):
            for group in level:
                weight = Fraction(group.words, len(pfa.alphabet) ** length)
                samples.append(
                    _Sample(value(self.goal, group.right), value(pfa, group.left), weight)
                )
        return samples, len(levels) - 1


def _errors(samples: list[_Sample], longest: int) -> Errors:
    """Of all answers that give every word one value, the median of the right values errs least."""
    half = Fraction(longest + 1, 2)
    median = passed = Fraction(0)
    for sample in sorted(samples):
        if passed > half:
            break
        median = sample.right
        passed += sample.weight
    own = sum(sample.weight * abs(sample.own - sample.right) for sample in samples)
    trivial = sum(sample.weight * abs(median - sample.right) for sample in samples)
    return Errors(own, trivial, longest)
