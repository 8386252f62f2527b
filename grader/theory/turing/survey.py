"""How much of its test a wrong Turing machine gets wrong.

Nearly every word lies outside a language such as aⁿbⁿcⁿ, so a share of all words would flatter a
machine that rejects everything, or that only checks for a*b*c*. The members therefore weigh as much
as the other words. And those are weighed twice: all of them, and just the ones that have the shape
of a member, as `aabccc` has. The worse of the two counts.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from grader.theory.turing.many_runs import Runner
from grader.theory.turing.oracles import Case
from grader.theory.turing.outcomes import Result, output_text
from grader.theory.turing.suites import Suite
from grader.theory.turing.trial_words import shape_of
from grader.theory.words import Word

_SURVEY_WORK = 450_000
_LONGEST_WEIGHED = 24


class Survey(NamedTuple):
    cases: list[Case]
    """As many as the budget allowed, the shortest first."""
    results: dict[Word, Result]
    """The machine's. A word on which it is out of steps has none."""
    is_complete: bool
    """Whether every word has a result."""

    @property
    def failing(self) -> list[Word]:
        """The words on which it is known to be wrong."""
        return [word for word, wanted in self.cases if self.results.get(word, wanted) != wanted]

    @property
    def longest(self) -> int:
        return len(self.cases[-1].word)

    def result(self, word: Word) -> Result:
        return self.results.get(word, False)


def survey(runner: Runner, suite: Suite) -> Survey:
    """Run the words that every answer is tested on, but for the longest."""
    further = [case for case in suite.common if len(case.word) <= _LONGEST_WEIGHED]
    cases = sorted(suite.short.cases + further, key=lambda case: len(case.word))
    results = runner.results([case.word for case in cases], _SURVEY_WORK)
    tried = [case for case in cases if case.word in results]
    settled = {word: result for word, result in results.items() if result is not None}
    return Survey(tried, settled, is_complete=len(settled) == len(cases))


class Shares(NamedTuple):
    """Of the words that are misjudged."""

    own: Fraction
    trivial: Fraction
    """By the best machine that could be written without solving the problem."""


def misjudged_words(found: Survey) -> Shares:
    members = [case for case in found.cases if case.is_member]
    others = [case for case in found.cases if not case.is_member]
    shapes = {shape_of(case.word) for case in members}
    lookalikes = [case for case in others if shape_of(case.word) in shapes]
    missed = _share_wrong(members, found.result)
    let_in = max(_share_wrong(cases, found.result) for cases in (others, lookalikes))
    trivial = Fraction(1) if members and others else Fraction(0)
    return Shares(missed + let_in, trivial)


def wrong_outputs(found: Survey) -> Shares:
    """A trivial machine leaves its input as it is, or always writes the same."""
    [(commonest, _)] = Counter(case.wanted for case in found.cases).most_common(1)
    unchanged = _share_wrong(found.cases, output_text)
    constant = _share_wrong(found.cases, lambda word: commonest)
    return Shares(_share_wrong(found.cases, found.result), min(unchanged, constant))


def _share_wrong(cases: list[Case], result: Callable[[Word], Result]) -> Fraction:
    """Each length weighs the same, however many words it has."""
    tried = Counter(len(word) for word, _ in cases)
    wrong = Counter(len(word) for word, wanted in cases if result(word) != wanted)
    if not tried:
        return Fraction(0)
    return sum((Fraction(wrong[size], tried[size]) for size in tried), Fraction(0)) / len(tried)
