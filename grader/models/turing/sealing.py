"""What a handout holds of a Turing machine's goal, and how an answer is checked against that.

    a language      a hash of which short words are in it
    a function      some inputs, and a hash of their outputs

From `feedback: counterexample` it also lists some words with their results. Of a table it lists
only the first half, since the table is the whole goal. A run that is out of steps spoils the hash,
so then a mismatch shows nothing.
"""

from __future__ import annotations

import json
from collections.abc import Iterable
from contextlib import suppress
from typing import Any, NamedTuple

from grader.errors import BudgetError
from grader.grading.context import Context
from grader.grading.diagnosis import Caveat, Diagnosis
from grader.grading.seals import (
    MOST_WORDS,
    Seal,
    digest,
    errors_among,
    listed_outcomes,
    new_salt,
    outcome_key,
)
from grader.models.turing.findings import how_far, tell_doubt, tell_failures, tell_loop
from grader.models.turing.form import TuringRequirements, breaches_of
from grader.models.turing.goals import Goal
from grader.models.turing.model import MODEL
from grader.models.turing.other_conventions import Setting, other_conventions
from grader.models.turing.read import TuringReading
from grader.theory.context_free.probes import in_turn
from grader.theory.search import grouped
from grader.theory.turing.examination import Examination, Report, Retests
from grader.theory.turing.machines import TuringMachine
from grader.theory.turing.many_runs import Runner
from grader.theory.turing.oracles import Case
from grader.theory.turing.outcomes import Result, acceptance_of, output_of
from grader.theory.turing.suites import ListedSuite, Short, one_of_each_length_first
from grader.theory.words import Alphabet, shortlex_place, words_up_to
from grader.wording import spell

_MOST_LONG_SYMBOLS = 6_000
_HASHING_WORK = 1_500_000
_COUNTING_WORK = 300_000
"""For counting the listed words that a wrong answer misjudges."""
_LEAST_TELLING_MEMBERS = 3
"""A hash of fewer members than this would be matched by many a wrong machine."""
_LEFT_TO_GRADING = "Only the real grading can tell."


def seal_of(goal: Goal, alphabet: Alphabet, has_output: bool, lists_words: bool) -> dict[str, Any]:
    short, length = goal.suite.short
    long = _long_cases(goal)
    seal: dict[str, Any] = {"salt": new_salt()}
    if goal.is_a_table:
        hashed, listed = short, short[: len(short) // 2]
    elif has_output:
        hashed = listed = short[:MOST_WORDS] + long
    else:
        hashed = [case for case in short if len(case.word) <= length]
        listed = short[:MOST_WORDS] + long
    seal["hash"] = digest(seal["salt"], _identity(case.wanted for case in hashed))
    if has_output:
        seal["inputs"] = [spell(case.word, alphabet) for case in hashed]
    else:
        members = [case for case in hashed + (listed if lists_words else []) if case.is_member]
        seal |= {"length": length, "covers_target": len(set(members)) >= _LEAST_TELLING_MEMBERS}
    if lists_words:
        seal["words"] = grouped(
            (outcome_key(wanted), spell(word, alphabet)) for word, wanted in listed
        )
    return seal


def _long_cases(goal: Goal) -> list[Case]:
    """Return the first of those that every answer is tested on, members and others in turn."""
    cases = one_of_each_length_first(goal.suite.common)
    by_membership = grouped((case.is_member, case) for case in cases)
    taken, symbols = [], 0
    for case in in_turn(by_membership.values()):
        symbols += len(case.word)
        if symbols > _MOST_LONG_SYMBOLS:
            break
        taken.append(case)
    return taken


def _identity(results: Iterable[Result]) -> str:
    """Handouts hold hashes of this, so it must never change."""
    return json.dumps(list(results))


class _Check(NamedTuple):
    report: Report
    is_match: bool
    is_hash_sure: bool
    """Whether every run that the hash needs was settled."""

    @property
    def is_wrong(self) -> bool:
        return bool(self.report.failures) or (self.is_hash_sure and not self.is_match)

    @property
    def passes(self) -> bool:
        return self.is_match and self.report.objection is None


class SealedTutor:
    def __init__(
        self, seal: Seal, context: Context, has_output: bool, require: TuringRequirements
    ) -> None:
        listed = listed_outcomes(seal.words, context, are_verdicts=not has_output)
        self._seal, self._has_output, self._require = seal, has_output, require
        self._alphabet, self._listed = context.alphabet, listed
        self._length = -1 if seal.length is None else seal.length
        self._hashed = [*words_up_to(self._alphabet, self._length), *map(context.word, seal.inputs)]
        in_order = sorted(listed, key=lambda word: shortlex_place(word, self._alphabet))
        self._cases = [Case(word, listed[word]) for word in in_order]
        suite = ListedSuite(Short(self._cases, length=-1))
        self._examination = Examination(
            suite, output_of if has_output else acceptance_of, require.halts
        )

    def diagnose(self, answer: TuringReading) -> Diagnosis:
        """Take the first reading that passes, or else one that may, or else the usual one."""
        checks = [(reading, self._check(reading.machine)) for reading in MODEL.readings(answer)]
        answer, check = max(checks, key=lambda pair: (pair[1].passes, not pair[1].is_wrong))
        machine, report = answer.machine, check.report
        diagnosis = Diagnosis(breaches=list(breaches_of(answer, self._require)))
        if check.is_wrong:
            self._explain(diagnosis, machine, report)
        elif report.doubt is not None:
            tell_doubt(diagnosis, machine, report.doubt, _LEFT_TO_GRADING)
            diagnosis.finding = "unchecked"
        elif not check.is_match:
            text = f"It takes too many steps for a handout to check it. {_LEFT_TO_GRADING}"
            diagnosis.finding, diagnosis.caveat = "unchecked", Caveat("unproved", text)
        else:
            self._pass(diagnosis, machine, report)
        return diagnosis

    def _check(self, machine: TuringMachine) -> _Check:
        on_listed = self._examination.report(machine)
        return self._check_hash(Setting(machine, self._examination), on_listed)

    def _check_hash(self, setting: Setting, on_listed: Report) -> _Check:
        """`on_listed` is the machine's report on the words that the handout lists."""
        machine, examination = setting
        if on_listed.failures:
            return _Check(on_listed, is_match=False, is_hash_sure=False)
        runner = Runner(machine, examination.result_of, on_listed.trials)
        results = runner.results(self._hashed, _HASHING_WORK)
        own = [Case(word, results.get(word) or False) for word in self._hashed]
        identity = _identity(case.wanted for case in own)
        if digest(self._seal.salt, identity) != self._seal.hash:
            is_sure = all(results.get(word) is not None for word in self._hashed)
            return _Check(on_listed, is_match=False, is_hash_sure=is_sure)
        # Its own results are now known to be the wanted ones, so it can be tested on them too.
        further = [case for case in self._cases if case.word not in results]
        suite = ListedSuite(Short(own, self._length), further)
        report = examination._replace(suite=suite).report(machine, known=runner.settled)
        return _Check(report, is_match=True, is_hash_sure=True)

    def _explain(self, diagnosis: Diagnosis, machine: TuringMachine, report: Report) -> None:
        diagnosis.target_is_sealed = True
        tell_failures(diagnosis, machine, report.failures)
        if not self._listed:
            return
        runner = Runner(machine, self._examination.result_of, report.trials)
        results = runner.results(self._listed, _COUNTING_WORK)
        misjudged = [word for word, wanted in self._cases if results.get(word) != wanted]
        diagnosis.errors = errors_among(self._listed, misjudged, self._alphabet)
        if not report.failures:
            text = f"It is wrong, but on none of the {len(self._listed)} words in the handout."
            diagnosis.say("counterexample", "no-short-word", text)
        own, retests = Setting(machine, self._examination), Retests(report.failures)
        with suppress(BudgetError):
            for convention in other_conventions(own, self._has_output):
                variant, examination = convention.setting
                on_listed = retests.report(examination, variant)
                if on_listed.objection is not None:
                    continue
                if self._check_hash(convention.setting, on_listed).passes:
                    diagnosis.say("hint", "other-mode", convention.explanation)
                    break

    def _pass(self, diagnosis: Diagnosis, machine: TuringMachine, report: Report) -> None:
        """A machine with more states than the words are long may do no more than count in them."""
        if self._require.halts and report.loops_on is not None:
            tell_loop(diagnosis, machine, report.loops_on)
        tested = how_far(report, self._has_output)
        is_past_its_states = self._has_output or report.longest > len(machine.states)
        if self._seal.covers_target and is_past_its_states:
            text = f"{tested} The real grading may try more, so there is no score."
            diagnosis.caveat = Caveat("bounded", text)
        else:
            text = f"{tested} A mistake could well be longer. {_LEFT_TO_GRADING}"
            diagnosis.finding, diagnosis.caveat = "unchecked", Caveat("unproved", text)
