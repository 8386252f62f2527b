"""Laying a written run beside the machine's moves, so that the fewest steps are at fault.

Suppose that a DFA goes p, q, r, s. Each of these has one fault, and not two or three:

    p, t, u, v      t is wrong, and u and v follow from it
    p, t, r, s      t is only miscopied
    p, r, s         q is left out
    p, q, q, r, s   a q is one too many

As in the Viterbi algorithm, the best account of the entries so far is kept for each configuration
that the student may be in.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from enum import Enum, auto
from functools import cache
from typing import Any, NamedTuple

from grader.exercises.trace_runs import RunRules
from grader.grading.stepper import Said
from grader.theory.budget import Budget

_MOST_FAULTY_ACCOUNTS = 12
"""Every account without a fault is kept, so that a right run is never missed."""
_STEPS_PER_MARK = 20


class Finding(Enum):
    RIGHT = auto()
    WRONG = auto()
    AFTER_GAP = auto()
    """Right, but the step before it is left out."""
    SURPLUS = auto()
    """Between two steps that follow each other."""
    PAST_THE_END = auto()


class Mark(NamedTuple):
    """What was found of one entry. The other fields are configurations."""

    finding: Finding
    before: Any
    """None at the start."""
    own: Any
    """None if the entry could not be read."""
    due: Any = None
    """What should stand here, or what is left out."""

    def wrong_parts(self) -> list[str]:
        if self.finding is not Finding.WRONG or self.own is None:
            return []
        return [name for name, own, due in zip(self.own._fields, self.own, self.due) if own != due]


class Cost(NamedTuple):
    """Accounts are compared by these, in this order."""

    faults: int = 0
    gaps_and_surplus: int = 0
    from_first_fault: int = 0
    """How many entries there are from the first fault on. The later it comes, the better."""
    wrong_parts: int = 0

    def adding(self, mark: Mark) -> Cost:
        faults, misplaced, from_first_fault, wrong_parts = self
        if mark.finding is not Finding.RIGHT:
            faults += 1
        if mark.finding not in (Finding.RIGHT, Finding.WRONG):
            misplaced += 1
        if faults:
            from_first_fault += 1
        return Cost(faults, misplaced, from_first_fault, wrong_parts + len(mark.wrong_parts()))


class Account(NamedTuple):
    cost: Cost
    marks: tuple[Mark, ...]
    last: Any
    """The configuration from which the student goes on."""
    stops_early: bool = False
    shortfall: str | None = None
    """Why the run is no answer, though it is followed to its end."""


def align(entries: Sequence[list[Said]], rules: RunRules[Any], budget: Budget) -> Account:
    """Each entry is given by what it may mean, which is nothing if it could not be read."""
    stepper = rules.stepper

    @cache
    def following(configuration: Any) -> list[Any]:
        return stepper.starts() if configuration is None else stepper.successors(configuration)

    def continuations(before: Any, meanings: list[Said]) -> Iterator[tuple[Mark, Any]]:
        """Yield each way to mark an entry, with the configuration that the next is judged from."""
        for due in following(before):
            owns = [due._replace(**said) for said in meanings]
            if due in owns:
                yield Mark(Finding.RIGHT, before, due), due
                continue
            for own in owns:
                yield Mark(Finding.WRONG, before, own, due), own
            yield Mark(Finding.WRONG, before, owns[0] if owns else None, due), due
            for later in following(due):
                if any(later._replace(**said) == later for said in meanings):
                    yield Mark(Finding.AFTER_GAP, before, later, due), later
        if before is not None:
            own = before._replace(**meanings[0]) if meanings else None
            finding = Finding.SURPLUS if following(before) else Finding.PAST_THE_END
            yield Mark(finding, before, own), before

    accounts = [Account(Cost(), (), None)]
    for meanings in entries:
        best: dict[Any, Account] = {}
        for account in accounts:
            for mark, last in continuations(account.last, meanings):
                budget.spend(_STEPS_PER_MARK)
                cost = account.cost.adding(mark)
                if last not in best or cost < best[last].cost:
                    best[last] = Account(cost, (*account.marks, mark), last)
        ranked = sorted(best.values(), key=lambda account: account.cost)
        faultless = len([account for account in ranked if not account.cost.faults])
        accounts = ranked[: faultless + _MOST_FAULTY_ACCOUNTS]
    return min((_ended(account, rules) for account in accounts), key=lambda account: account.cost)


def _ended(account: Account, rules: RunRules[Any]) -> Account:
    """A slip may lead to a dead end, or to a run that goes on and on. That is no second fault."""
    has_slipped = any(mark.finding is Finding.WRONG for mark in account.marks)
    is_long_enough = has_slipped and len(account.marks) >= len(rules.example)
    one_more = account.cost._replace(faults=account.cost.faults + 1)
    if not (is_long_enough or rules.is_over(account.last)):
        return account._replace(cost=one_more, stops_early=True)
    shortfall = None if has_slipped else rules.shortfall(account.last)
    return account._replace(cost=one_more, shortfall=shortfall) if shortfall else account
