"""Whether a Turing machine passes its test, and if not, why and how near it is to a right one."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache

from grader.errors import BudgetError
from grader.grading.credit import ONLY_EMPTY_WORD
from grader.grading.diagnosis import Credit, Diagnosis, Errors
from grader.grading.no_work import NoWork, tell_no_work
from grader.grading.tutor import Tutor, kindest_reading, tell_reason
from grader.models.turing import effort
from grader.models.turing.findings import (
    how_far,
    leave_undecided,
    tell_doubt,
    tell_failures,
    tell_loop,
)
from grader.models.turing.form import TuringRequirements, breaches_of, clashes
from grader.models.turing.goals import Goal
from grader.models.turing.model import MODEL
from grader.models.turing.other_conventions import Convention, Setting, other_conventions
from grader.models.turing.read import TuringReading
from grader.models.turing.repair import repair_of, tell_repair
from grader.results.traits import fingerprint
from grader.theory.comparison import Comparison
from grader.theory.turing.examination import Examination, Report, Retests
from grader.theory.turing.machines import TuringMachine
from grader.theory.turing.many_runs import Runner
from grader.theory.turing.outcomes import Outcome, acceptance_of, output_of
from grader.theory.turing.repair import MOST_GUIDING_WORDS, Examiner, Repair
from grader.theory.turing.simulator import simulator_of
from grader.theory.turing.suites import PartOfSuite
from grader.theory.turing.survey import Survey, misjudged_words, survey, wrong_outputs
from grader.theory.words import Word

_SIZE = 4
"""No Turing machine is canonical, so a slip costs a quarter, as it does in a PDA."""
_NEEDS_A_PERSON = "This answer needs a person to grade it."
_MOST_MARKING_WORDS, _MARKING_WORK = 100, 200_000


class TuringTutor(Tutor[TuringReading]):
    def __init__(
        self, goal: Goal, has_output: bool, require: TuringRequirements, form_share: Fraction
    ) -> None:
        """`form_share` is what a machine earns that is right under another convention."""
        self._goal, self._has_output = goal, has_output
        self._require, self._form_share = require, form_share
        result_of = output_of if has_output else acceptance_of
        self.examination = Examination(goal.suite, result_of, require.halts)
        self.report = lru_cache(maxsize=8)(self.examination.report)

    def compare(self, answer: TuringReading) -> Comparison:
        """A word in doubt counts as a difference here: such a machine has not passed."""
        report = self.report(answer.machine)
        return Comparison(length=report.length, mismatch=report.objection)

    def diagnose(self, answer: TuringReading) -> Diagnosis:
        diagnosis = Diagnosis()
        answer = kindest_reading(diagnosis, MODEL.readings(answer), self)
        machine, report = answer.machine, self.report(answer.machine)
        diagnosis.breaches = list(breaches_of(answer, self._require))
        if report.failures:
            self.explain(diagnosis, answer, self.compare(answer))
            return diagnosis

        diagnosis.exact = False
        if report.doubt is not None:
            tell_doubt(diagnosis, machine, report.doubt, _NEEDS_A_PERSON)
            if convention := self._convention_that_suits(machine, report):
                diagnosis.say("hint", "other-mode", convention.explanation)
        elif self._may_count_past_the_test(machine, report):
            text = (
                "No mistake was found, but it works as a finite automaton does, and has more "
                f"states than any word tried has symbols. {_NEEDS_A_PERSON}"
            )
            leave_undecided(diagnosis, text)
        else:
            text = f"{how_far(report, self._has_output)} That is a test, not a proof."
            diagnosis.say("verdict", "bounded", text)
            if self._require.halts and report.loops_on is not None:
                tell_loop(diagnosis, machine, report.loops_on)
        return diagnosis

    def explain(self, diagnosis: Diagnosis, answer: TuringReading, found: Comparison) -> None:
        machine, report = answer.machine, self.report(answer.machine)
        self._tell_words(diagnosis, machine, report)
        surveyed = survey(
            Runner(machine, self.examination.result_of, report.trials), self._goal.suite
        )
        diagnosis.identity = _mistake_identity(machine, report, surveyed)
        if not machine.accepting and not self._has_output:
            text = "Your machine has no accepting state, so it accepts no word at all."
            diagnosis.say("hint", "trivial", text)

        convention = self._convention_that_suits(machine, report)
        repair = None
        if convention is None or convention.may_be_a_slip:
            repair = self._repair(answer, report, surveyed)
        if convention:
            diagnosis.say("hint", "other-mode", convention.explanation)
            diagnosis.identity = fingerprint((diagnosis.identity, convention.explanation))
        a_slip_earns_more = repair is not None and 1 - Fraction(1, _SIZE) > self._form_share
        if convention and not a_slip_earns_more:
            reason = "it is right under another convention"
            diagnosis.fixed_credit = Credit(self._form_share, reason)
            put_right: TuringMachine | None = convention.setting.machine
        else:
            self._measure(diagnosis, answer, surveyed, repair)
            put_right = repair.machine if repair else None
        if self._require.halts and report.loops_on is not None:
            # A slip is charged once, so a loop that goes away with its repair is no breach.
            if put_right is None or self._retest(put_right).loops_on is not None:
                tell_loop(diagnosis, machine, report.loops_on)

    def _tell_words(self, diagnosis: Diagnosis, machine: TuringMachine, report: Report) -> None:
        tell_failures(diagnosis, machine, report.failures)
        if self._goal.language:
            for case in report.failures:
                why = self._goal.language.why(case.word)
                tell_reason(diagnosis, case.word, machine.alphabet, case.is_member, why)
        shortest = min(len(case.word) for case in report.failures)
        if 0 <= report.length < shortest - 1 and report.doubt is None:
            noun = "input" if self._has_output else "word"
            text = (
                f"It is right on every {noun} of up to {report.length} symbols. This longer one "
                "may not be the shortest."
            )
            diagnosis.say("counterexample", "sampled", text)

    def _convention_that_suits(self, machine: TuringMachine, report: Report) -> Convention | None:
        retests, own = Retests(report.failures), Setting(machine, self.examination)
        with suppress(BudgetError):
            for convention in other_conventions(own, self._has_output):
                variant, examination = convention.setting
                if retests.report(examination, variant).objection is None:
                    return convention
        return None

    def _repair(self, answer: TuringReading, report: Report, surveyed: Survey) -> Repair | None:
        """A repair breaks no requirement that the answer meets."""
        wanted = dict(surveyed.cases + report.failures)
        must_stay_deterministic = self._require.deterministic and not clashes(answer.machine)
        must_keep_halting = self._require.halts and report.loops_on is None
        own_failure, retests = report.failures[0].word, Retests()

        def is_right(word: Word, outcome: Outcome) -> bool:
            if must_keep_halting and not outcome.halts:
                return False
            return self.examination.result_of(outcome) == wanted[word]

        def first_failure(machine: TuringMachine) -> Word | None:
            if must_stay_deterministic and clashes(machine):
                return own_failure
            tested = retests.report(self.examination, machine)
            wanted.update(tested.failures)
            if tested.failures:
                return tested.failures[0].word
            breaks_halts = must_keep_halting and tested.loops_on is not None
            return own_failure if breaks_halts or tested.doubt is not None else None

        failing = [case.word for case in report.failures] + surveyed.failing[:MOST_GUIDING_WORDS]
        in_order = sorted(dict.fromkeys(failing), key=len)
        return repair_of(answer, in_order, Examiner(is_right, first_failure))

    def _measure(
        self, diagnosis: Diagnosis, answer: TuringReading, surveyed: Survey, repair: Repair | None
    ) -> None:
        machine = answer.machine
        no_work = self._without_work(machine, is_repaired=repair is not None)
        if no_work:
            tell_no_work(diagnosis, no_work)
        diagnosis.size = _SIZE
        if repair:
            diagnosis.slips = 1
            tell_repair(diagnosis, answer, repair)
        elif not machine.accepting and not self._has_output:
            diagnosis.is_only_unmarked = self._lacks_only_marks(machine, surveyed)

        if surveyed.failing == [()] and self._is_right_but_for_empty_word(machine):
            text = "Of the words tried, only the empty word is misjudged."
            diagnosis.say("hint", "misreading", text)
            diagnosis.misreading = ONLY_EMPTY_WORD
        if surveyed.cases:
            own, trivial = (wrong_outputs if self._has_output else misjudged_words)(surveyed)
            diagnosis.errors = Errors(own, trivial, surveyed.longest, sampled=True)

    def _without_work(self, machine: TuringMachine, is_repaired: bool) -> NoWork | None:
        if self._has_output:
            return effort.without_work_on_a_function(machine)
        return effort.without_work_on_a_language(machine, self._is_regular or is_repaired)

    @property
    def _is_regular(self) -> bool:
        """Whether the target evidently is."""
        language, reference = self._goal.language, self._goal.machine
        if reference:
            return effort.is_finite_automaton(reference)
        return language is not None and language.language.regular is not None

    def _may_count_past_the_test(self, machine: TuringMachine, report: Report) -> bool:
        if self._has_output or len(machine.states) <= report.longest:
            return False
        return effort.is_finite_automaton(machine) and not self._is_regular

    def _lacks_only_marks(self, machine: TuringMachine, surveyed: Survey) -> bool:
        """Mark each state that has no move out of it, and in which a member's run ends."""
        members = [word for word, wanted in surveyed.cases if wanted and word in surveyed.results]
        ends, work_left = set(), _MARKING_WORK
        for word in members[:_MOST_MARKING_WORDS]:
            outcome = simulator_of(machine).run(word, most_work=work_left)
            ends.add(outcome.last.state)
            work_left -= outcome.work
        marked = frozenset(ends - machine.rejecting - {move.source for move in machine.moves})
        return self._retest(replace(machine, accepting=marked)).objection is None

    def _is_right_but_for_empty_word(self, machine: TuringMachine) -> bool:
        suite = PartOfSuite(self._goal.suite, lambda case: case.word != ())
        known = self.report(machine).trials
        report = self.examination._replace(suite=suite, is_a_retest=True).report(
            machine, only_whether=True, known=known
        )
        return report.objection is None

    def _retest(self, variant: TuringMachine) -> Report:
        return Retests().report(self.examination, variant)


def _mistake_identity(machine: TuringMachine, report: Report, surveyed: Survey) -> str:
    """Results stand for a machine only if they go well past what its states could count."""
    if surveyed.is_complete and surveyed.failing and len(machine.states) < surveyed.longest:
        return fingerprint((report.failures, list(surveyed.results.values())))
    ends = machine.start, sorted(machine.accepting), sorted(machine.rejecting)
    return fingerprint((ends, sorted(machine.moves), machine.accepts_on_entry))
