"""Testing a Turing machine on a suite of words.

A run that is out of steps proves nothing, so it never makes a machine wrong. If shorter words came
near the limit too, the machine is just slow, and is spared the longer ones. Otherwise the word is
in *doubt*. Outside a language a machine need not halt, so there such a run counts as not accepting.
"""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from grader.theory.budget import exhausted
from grader.theory.turing.machines import TuringMachine
from grader.theory.turing.many_runs import Runner, Trials
from grader.theory.turing.oracles import Case
from grader.theory.turing.outcomes import Ending, ResultOf
from grader.theory.turing.suites import (
    ListedSuite,
    Short,
    Suite,
    further_stages,
    one_of_each_length_first,
)
from grader.theory.words import Word

_WORK_OF_A_TEST = 1_100_000
_WORK_OF_A_RETEST = 500_000
"""For a variant of a wrong machine. Only a slow one gets fewer words for that."""
_SHARE_OF_A_SIDE = 0.4
"""A stage's members may take so much of the work that is left, and then so may its other words."""
_LEAST_SHARE = 0.04
"""Of the whole, so that even the last stage gets some words."""
_SURELY_SHORT = 4
"""A machine that cannot be tested on the words up to this length is not passed."""


@dataclass
class Report:
    failures: list[Case] = field(default_factory=list)
    """The shortest that were found: one among the members, and one among the other words."""
    length: int = -1
    """Every word up to this length was tried."""
    further: int = 0
    """How many other words were."""
    longest: int = 0
    loops_on: Word | None = None
    """A word outside the language on which it is proved never to halt."""
    doubt: Word | None = None
    """A word on which it must halt, and may never do so."""
    is_slow: bool = False
    """Whether some words were left out for that."""
    stopped: int = 0
    """How many runs on words outside the language were out of steps, and taken not to accept."""
    work: int = 0
    trials: Trials = field(default_factory=dict)
    """The runs that were settled, so that they need not be made again."""

    @property
    def objection(self) -> Word | None:
        """A word that keeps the machine from passing, if there is one."""
        return self.failures[0].word if self.failures else self.doubt


class Examination(NamedTuple):
    """What a machine is tested on, and how its runs are read."""

    suite: Suite
    result_of: ResultOf
    must_halt: bool = False
    """On the words outside the language too."""
    is_a_retest: bool = False

    def report(
        self, machine: TuringMachine, only_whether: bool = False, known: Trials | None = None
    ) -> Report:
        """Go through the stages, and stop after the first in which a word fails.

        `only_whether` stops at the first objection of any sort. `known` runs are not made again.
        """
        runner = Runner(machine, self.result_of, known)
        report = Report(trials=runner.settled)
        members = _Side(runner, report, must_settle=True)
        others = _Side(runner, report, must_settle=self.must_halt)

        def take(cases: list[Case], arrange: Callable[[Iterable[Case]], list[Case]]) -> None:
            for side, is_member in ((members, True), (others, False)):
                if only_whether and report.objection is not None:
                    return
                own = arrange(case for case in cases if case.is_member == is_member)
                side.take(own, self._work_of_a_side(report.work), stop_in_doubt=only_whether)
                report.failures = [one.failure for one in (others, members) if one.failure]

        cases, report.length = self.suite.short
        take(cases, list)
        skipped = min(members.skipped + others.skipped, key=len, default=None)
        if skipped is not None:
            report.length = min(report.length, len(skipped) - 1)

        stages = further_stages(self.suite, machine)
        while not (report.failures or (only_whether and report.doubt is not None)):
            stage = next(stages, None)
            if stage is None:
                break
            take(stage, one_of_each_length_first)
        passed = members.passed_lengths + others.passed_lengths
        report.further = sum(1 for size in passed if size > report.length)
        report.longest = max(passed, default=0)
        return report

    def is_passed_by(self, machine: TuringMachine) -> bool:
        return self.report(machine, only_whether=True).objection is None

    def _work_of_a_side(self, spent: int) -> int:
        whole = _WORK_OF_A_RETEST if self.is_a_retest else _WORK_OF_A_TEST
        return int(max((whole - spent) * _SHARE_OF_A_SIDE, whole * _LEAST_SHARE))


class Retests:
    """Tests of variants of a wrong machine, such as its repairs. They share one budget."""

    def __init__(self, suspects: Sequence[Case] = ()) -> None:
        """Each variant is first tried on the `suspects`, which are likely to trip it at once."""
        self._suspects, self._work_left = list(suspects), _WORK_OF_A_RETEST

    def report(self, examination: Examination, variant: TuringMachine) -> Report:
        """Stop at the first objection. Raises BudgetError if earlier tests took all the work."""
        if self._work_left <= 0:
            raise exhausted(_WORK_OF_A_RETEST)
        whole = examination._replace(is_a_retest=True)
        of_suspects = whole._replace(suite=ListedSuite(Short(self._suspects, length=-1)))
        report = of_suspects.report(variant, only_whether=True)
        self._work_left -= report.work
        if report.objection is None:
            report = whole.report(variant, only_whether=True, known=report.trials)
            self._work_left -= report.work
        return report


class _Side:
    """The test on the members, or on the other words. Each has its own budget."""

    def __init__(self, runner: Runner, report: Report, must_settle: bool) -> None:
        self._runner, self._report, self._must_settle = runner, report, must_settle
        self.failure: Case | None = None
        self.passed_lengths: list[int] = []
        self.skipped: list[Word] = []
        self._too_long = sys.maxsize
        """Words of this length are not tried, as a shorter one has failed or was too slow."""
        self._has_run_away = False

    def take(self, cases: list[Case], work: int, stop_in_doubt: bool) -> None:
        last_work = self._report.work + work
        for case in cases:
            if len(case.word) >= self._too_long:
                continue
            if self._report.work >= last_work:
                self._skip(case.word)
                return
            self._report.work += self._try(case)
            if stop_in_doubt and self._report.doubt is not None:
                return

    def _try(self, case: Case) -> int:
        """Return the work that counts against the stage."""
        word, report = case.word, self._report
        trial = self._runner.run(word, in_haste=self._has_run_away)
        if trial.ending is Ending.OUT_OF_STEPS:
            self._note_unsettled(word)
        elif trial.result != case.wanted:
            self.failure, self._too_long = case, len(word)
        else:
            self.passed_lengths.append(len(word))
            if trial.ending is Ending.NEVER_HALTS and report.loops_on is None:
                report.loops_on = word
        return trial.charge

    def _note_unsettled(self, word: Word) -> None:
        report = self._report
        is_slow = bool(self.skipped) or self._runner.is_merely_slow_on(word)
        if is_slow and not self._has_run_away:
            self._too_long = len(word)
            self._skip(word)
            return
        self._has_run_away = True
        if not self._must_settle:
            report.stopped += 1
            self.passed_lengths.append(len(word))
        elif report.doubt is None or len(word) < len(report.doubt):
            report.doubt = word

    def _skip(self, word: Word) -> None:
        self.skipped.append(word)
        self._report.is_slow = True
        if self._must_settle and len(word) <= _SURELY_SHORT and self._report.doubt is None:
            self._report.doubt = word
