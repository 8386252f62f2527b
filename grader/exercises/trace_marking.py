"""A written run, read in one form and marked step by step."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import Any

from grader.errors import GraderError, Problem
from grader.exercises.trace_alignment import Finding, Mark, align
from grader.exercises.trace_runs import RunRules
from grader.grading.drawing import acceptance
from grader.grading.no_work import HANDED_BACK
from grader.grading.stepper import UNKNOWN_NAME, OwnStep, Said, Stepper
from grader.grading.steps import Step, count_steps
from grader.reading.traces.written_run import Entry, WrittenRun
from grader.theory.budget import Budget
from grader.wording import quote, series

_MOST_FAULTS_TOLD = 5

Meanings = list[list[Said] | Problem]
"""For each entry, what it may mean, or else which name in it the machine lacks."""


class UnreadRun(GraderError):
    """`share_read` is that of the entries which could be read."""

    share_read = Fraction(0)


def read_entries(entries: list[Entry], stepper: Stepper[Any]) -> Meanings:
    """A name that the machine lacks is a wrong step, in a run that is otherwise clear."""
    meanings: Meanings = []
    problems: list[Problem] = []
    is_clear = True
    for entry in entries:
        try:
            meanings.append(stepper.read(entry))
        except GraderError as error:
            problem = replace(error.problems[0], line=entry.line)
            meanings.append(problem)
            problems.append(problem)
            is_clear = is_clear and problem.code == UNKNOWN_NAME
            is_clear = is_clear and 2 * len(problems) < len(entries)
            if not is_clear and len(problems) >= _MOST_FAULTS_TOLD:
                break
    if is_clear:
        return meanings
    unread = UnreadRun(*dict.fromkeys(problems[:_MOST_FAULTS_TOLD]))
    unread.share_read = 1 - Fraction(len(problems), len(meanings))
    raise unread


class MarkedRun:
    """Steps are numbered from 1. What stands before the first is the start."""

    is_the_given = False
    """Whether the text is really the given machine, handed back."""

    def __init__(
        self, written: WrittenRun, meanings: Meanings, rules: RunRules[Any], budget: Budget
    ) -> None:
        self._rules, self.stepper = rules, rules.stepper
        self.entries, self._conclusion = written.entries, written.conclusion
        self._unknown_names = {
            number: one.text for number, one in enumerate(meanings) if isinstance(one, Problem)
        }
        self._meanings = [[] if isinstance(one, Problem) else one for one in meanings]
        self._account = align(self._meanings, rules, budget)
        self._marks = self._account.marks
        self.steps = [*self._steps(), *self._ending(), *self._concluding()]

    # What it earns.

    @property
    def is_right(self) -> bool:
        return all(step.right for step in self.steps)

    @property
    def due(self) -> int:
        """How many steps of a right run need the method."""
        return len([before for before in self._rules.example[:-1] if self._takes_work(before)])

    @property
    def share(self) -> Fraction:
        """By which readings of one answer are compared."""
        if self.is_right:
            return Fraction(1)
        if self.no_work:
            return Fraction(0)
        count = count_steps(self.steps, self.due)
        return Fraction(count.right, count.total)

    @property
    def no_work(self) -> str | None:
        if self.is_right:
            return None
        if self.is_the_given:
            return HANDED_BACK
        if len(self.entries) == 1:
            return "it has no step after the start"
        if tuple(entry.text for entry in self.entries) == self.stepper.word:
            return "it only copies the input"
        as_written = {entry.text for entry in self.entries}
        if len(as_written) == 1 or len(set(self.as_read())) == 1:
            return "it says the same at every step"
        return None

    def _takes_work(self, before: Any) -> bool:
        return before is not None and not self.stepper.is_trap(before)

    def as_read(self) -> list[str]:
        """Equal for one run, however it is written."""
        return [
            entry.text if mark.own is None else self.stepper.write(mark.own)
            for entry, mark in zip(self.entries, self._marks)
        ]

    # What is said of it.

    def _steps(self) -> Iterator[Step]:
        for number, (entry, mark) in enumerate(zip(self.entries, self._marks)):
            if mark.finding is Finding.WRONG:
                yield self._wrong(number, entry, mark)
            elif mark.finding is Finding.SURPLUS:
                fault = f"step {number}, {quote(entry.text)}, is one too many"
                yield Step(False, fault, "each step is one move of the machine", line=entry.line)
            elif mark.finding is Finding.PAST_THE_END:
                fault = f"the run is over after step {number - 1}, but yours goes on"
                yield Step(False, fault, "no move can be taken there", line=entry.line)
                return
            elif mark.finding is Finding.AFTER_GAP:
                yield self._left_out(number, entry, mark)
                yield Step(True, needs_method=self._takes_work(mark.due))
            else:
                yield Step(True, needs_method=self._takes_work(mark.before))

    def _wrong(self, number: int, entry: Entry, mark: Mark) -> Step:
        stepper = self.stepper
        if number in self._unknown_names:
            fault = f"in step {number}: {self._unknown_names[number].rstrip('.')}"
        elif mark.before is None:
            fault = f"the run does not start with {quote(entry.text)}"
        else:
            before = quote(self.entries[number - 1].text)
            fault = f"step {number}, {quote(entry.text)}, does not follow from {before}"
            symbol = stepper.symbol_read(mark.due)
            if symbol and not stepper.has_choices:
                fault += f" on {quote(symbol)}"

        hint = stepper.start_method if mark.before is None else stepper.method
        named = (stepper.part_names.get(part) for part in mark.wrong_parts())
        parts = series(dict.fromkeys(name for name in named if name))
        if parts:
            hint = f"look at {parts}: {hint}"
        verb = "could" if stepper.has_choices else "should"
        fix = f"it {verb} be {quote(stepper.write(mark.due))}"
        lit = () if mark.before is None else stepper.circles(mark.before)
        return Step(False, fault, hint, fix, entry.line, circle=lit[0] if len(lit) == 1 else None)

    def _left_out(self, number: int, entry: Entry, mark: Mark) -> Step:
        fix = f"it is {quote(self.stepper.write(mark.due))}"
        if mark.before is None:
            return Step(False, "the start is left out", self.stepper.start_method, fix, entry.line)
        fault = f"a step is left out before step {number}, {quote(entry.text)}"
        return Step(False, fault, "each move of the machine is a step", fix, entry.line)

    def _ending(self) -> Iterator[Step]:
        account, last = self._account, self.entries[-1]
        if account.stops_early:
            following, *_ = self.stepper.successors(account.last)
            fault = f"your run stops at {quote(last.text)}, but the machine goes on"
            fix = f"it can go on to {quote(self.stepper.write(following))}"
            yield Step(False, fault, self.stepper.method, fix, last.line)
        elif account.shortfall:
            hint = "go back to where there was a choice of moves, and take another"
            yield Step(False, account.shortfall, hint, line=last.line)

    def _concluding(self) -> Iterator[Step]:
        """A conclusion is right if it is true, or if it follows from the student's own run."""
        accepted, result, is_of_word = self._conclusion
        stepper, truth = self.stepper, self._rules.is_accepted
        if None not in (accepted, truth) and not self._account.stops_early:
            fits_own_run = accepted == stepper.accepts(self._account.last)
            mistakes_run_for_word = is_of_word and self.first_fault is None
            if accepted != truth and (mistakes_run_for_word or not fits_own_run):
                fault = f"this run does not show that the word is {acceptance(bool(accepted))}"
                hint = "look at where the run ends, and at what this machine needs to accept"
                if stepper.has_choices:
                    hint += "; a word is accepted if any one of its runs accepts"
                yield Step(False, fault, hint, line=self.entries[-1].line)
        own_run = [mark.own for mark in self._marks if mark.own is not None]
        if result is not None:
            runs = (own_run, self._rules.example)
            if not any(stepper.gives_result(run, result) for run in runs):
                yield Step(False, f"this run does not give {quote(result)}", line=result.line)
        elif stepper.needs_result:
            if any("output" not in said for meaning in self._meanings[1:] for said in meaning):
                yield Step(False, "what the machine writes is missing", stepper.notation[:-1])

    # What is shown of it.

    @property
    def first_fault(self) -> int | None:
        """The number of the first entry that is at fault."""
        faulty = (n for n, mark in enumerate(self._marks) if mark.finding is not Finding.RIGHT)
        return next(faulty, None)

    def own_steps(self, marks_fault: bool) -> list[OwnStep]:
        return [
            OwnStep(entry, mark.own, marks_fault and number == self.first_fault)
            for number, (entry, mark) in enumerate(zip(self.entries, self._marks))
        ]
