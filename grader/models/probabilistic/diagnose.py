"""Why a probabilistic automaton is wrong, and how near it is to a right one."""

from __future__ import annotations

import json
from bisect import bisect_right
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from functools import cached_property
from itertools import accumulate
from math import lcm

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
from grader.theory.probabilistic import LONGEST, PFA
from grader.theory.renaming import START
from grader.theory.scaled_distributions import Distributions, only_distribution
from grader.theory.words import Word, first_word

_COUNTED_LENGTH = 6
_ENOUGH_OUTCOMES = 5_000
"""Over six symbols or more, a shorter length may have so many. It is then the last."""
_ONLY_THRESHOLD = Credit(Fraction(7, 10), "only the threshold is wrong")


def outcomes_of(pfa: PFA, as_language: bool) -> Callable[[Word], Outcome]:
    """Each word is followed on from the longest of its prefixes that was met before."""
    budget = Budget(SEARCH_STEPS)
    known: dict[Word, Distributions] = {(): only_distribution(pfa.start)}

    def outcome(word: Word) -> Outcome:
        for length, symbol in enumerate(word, start=1):
            if word[:length] not in known:
                known[word[:length]] = pfa.extended(known[word[: length - 1]], symbol, budget)
        if as_language:
            [is_accepted] = pfa.verdicts(known[word])
            return is_accepted
        [chance] = known[word].totals(pfa.accepting)
        return str(Fraction(chance, known[word].denominator))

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


class ProbabilisticTutor(Tutor[ProbabilisticReading]):
    def __init__(self, goal: PFA, as_language: bool) -> None:
        self.goal, self.as_language = goal, as_language

    def compare(self, answer: ProbabilisticReading) -> Comparison:
        budget = Budget(SEARCH_STEPS)
        if self.as_language:
            return probabilistic.compare_languages(answer.machine, self.goal, LONGEST, budget)
        return Comparison(mismatch=probabilistic.counterexample(answer.machine, self.goal, budget))

    def differs(self, answer: ProbabilisticReading) -> bool:
        """Most differences show on the shortest words, which spares the search for a second."""
        if self.as_language:
            budget = Budget(SEARCH_STEPS)
            if probabilistic.compare_languages(answer.machine, self.goal, 0, budget).differs:
                return True
        return self.compare(answer).differs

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
        diagnosis.errors = self._errors(pfa)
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

    def _errors(self, pfa: PFA) -> Errors:
        """Add up how far its values on the short words are from the right ones.

        A value is a probability, or for a language 0 or 1. Each length weighs the same. Only the
        ratio of the two sums matters, so all is scaled up to whole numbers.
        """
        levels = []
        for level in probabilistic.levels(pfa, self.goal, Budget(SEARCH_STEPS)):
            levels.append(level)
            if level.length == _COUNTED_LENGTH or len(level.counts) > _ENOUGH_OUTCOMES:
                break
        longest = levels[-1]
        certainty = lcm(longest.left.denominator, longest.right.denominator)

        def values(machine: PFA, distributions: Distributions) -> list[int]:
            if self.as_language:
                return [1 if accepts else 0 for accepts in machine.verdicts(distributions)]
            scale = certainty // distributions.denominator
            return [total * scale for total in distributions.totals(machine.accepting)]

        own_error = 0
        weight_of_right_value: Counter[int] = Counter()
        for level in levels:
            weight_of_a_word = len(pfa.alphabet) ** (longest.length - level.length)
            owns, rights = values(pfa, level.left), values(self.goal, level.right)
            for words, own, right in zip(level.counts, owns, rights):
                own_error += words * weight_of_a_word * abs(own - right)
                weight_of_right_value[right] += words * weight_of_a_word
        return Errors(own_error, _least_error_of_a_constant(weight_of_right_value), longest.length)


def _least_error_of_a_constant(weights: Counter[int]) -> int:
    """Of all answers that give every word one value, the median of the right values errs least."""
    values = sorted(weights)
    weight_up_to = list(accumulate(weights[value] for value in values))
    median = values[bisect_right(weight_up_to, weights.total() // 2)]
    return sum(weight * abs(median - value) for value, weight in weights.items())
