"""The search for one edit that makes a Turing machine pass its test.

Each edit that bears on the failing runs is tried on the failing words, which rules out nearly all
of them in a few steps. One that is left takes the whole test. If it fails there, its word joins
the failing ones (counterexample-guided synthesis: Solar-Lezama and others, 2006).

Whether a machine is right is undecidable, so a repair is only as sure as the test.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from typing import NamedTuple

from grader.errors import BudgetError
from grader.theory.budget import Budget
from grader.theory.turing.machines import TuringMachine
from grader.theory.turing.outcomes import Ending, Outcome
from grader.theory.turing.simulator import Simulator, simulator_of
from grader.theory.turing.single_edits import (
    SingleEdits,
    Situation,
    TapeArrow,
    TapeEdit,
    after_edit,
    situations_met,
    states_of,
)
from grader.theory.words import Word

REPAIR_WORK = 600_000
"""In steps of a machine with one tape, as `Outcome.work` counts them."""
_MOST_WORK_OF_A_TRIAL = 20_000
"""So that a few edits which branch without end cannot use it all."""
_MOST_WHOLE_TESTS = 30
_WORK_OF_AN_EDIT = 100
"""For making the edited machine, besides one for each of its moves."""
MOST_GUIDING_WORDS = 6
_MOST_CONFIGURATIONS = 1_000
"""That are looked at to learn which edits bear on a run."""


class Examiner(NamedTuple):
    """What a right machine must do, whether it is to accept a language or to compute a function."""

    is_right: Callable[[Word, Outcome], bool]
    """Whether a run that halts, or is proved never to, is right for the word."""
    first_failure: Callable[[TuringMachine], Word | None]
    """Gives the whole test. None says that the machine passes. It may raise BudgetError."""


class Repair(NamedTuple):
    edit: TapeEdit
    machine: TuringMachine
    """After the edit."""


def find_repair(
    machine: TuringMachine,
    failing: Sequence[Word],
    examiner: Examiner,
    arrows: Sequence[TapeArrow] = (),
    is_allowed: Callable[[TapeEdit], bool] = lambda edit: True,
) -> Repair | None:
    """`failing` has one or more words on which the machine is wrong, the shortest first."""
    with suppress(BudgetError):
        edits = SingleEdits(machine, arrows, _situations_of_runs(machine, failing))
        return _Search(machine, failing, examiner).first_repair(filter(is_allowed, edits))
    return None


def _situations_of_runs(machine: TuringMachine, failing: Sequence[Word]) -> list[set[Situation]]:
    """Leave out a run that is too long to follow, unless it is the only guide."""
    simulator, runs = simulator_of(machine), []
    for word in failing[:MOST_GUIDING_WORDS]:
        outcome = simulator.run(word, _MOST_CONFIGURATIONS)
        is_one_known_path = outcome.ending is not Ending.OUT_OF_STEPS and not outcome.choices
        if is_one_known_path:
            runs.append(situations_met(machine, word, outcome.steps + 1))
    return runs or [situations_met(machine, failing[0], _MOST_CONFIGURATIONS)]


def _patience(word: Word) -> int:
    """Return the steps that an edited machine gets for a word. Textbook ones are quadratic."""
    return 300 + 20 * len(word) ** 2


class _Search:
    def __init__(self, machine: TuringMachine, failing: Sequence[Word], examiner: Examiner) -> None:
        self._machine, self._examiner = machine, examiner
        self._table = simulator_of(machine).table
        self._words = list(failing)
        self._budget, self._whole_tests = Budget(REPAIR_WORK), Budget(_MOST_WHOLE_TESTS)

    def first_repair(self, edits: Iterable[TapeEdit]) -> Repair | None:
        """To loop on a word is one way not to accept it, but a repair that halts is better."""
        looping: list[Repair] = []
        with suppress(BudgetError):
            for edit in edits:
                candidate = Repair(edit, after_edit(self._machine, edit))
                outcomes = self._right_outcomes(candidate)
                if outcomes and not all(outcome.halts for outcome in outcomes):
                    looping.append(candidate)
                elif outcomes and self._passes_whole_test(candidate.machine):
                    return candidate
        for candidate in looping:
            if self._right_outcomes(candidate) and self._passes_whole_test(candidate.machine):
                return candidate
        return None

    def _right_outcomes(self, candidate: Repair) -> list[Outcome] | None:
        """Run the words that have tripped a machine so far. Return None if one trips this one."""
        edit, machine = candidate
        self._budget.spend(_WORK_OF_AN_EDIT + len(machine.moves))
        simulator = Simulator(machine, self._table.edited(machine, states_of(edit)))
        outcomes = []
        for word in self._words:
            work = min(self._budget.left, _MOST_WORK_OF_A_TRIAL)
            outcome = simulator.run(word, _patience(word), work)
            self._budget.spend(outcome.work)
            if outcome.ending is Ending.OUT_OF_STEPS or not self._examiner.is_right(word, outcome):
                return None
            outcomes.append(outcome)
        return outcomes

    def _passes_whole_test(self, machine: TuringMachine) -> bool:
        self._whole_tests.spend(1)
        word = self._examiner.first_failure(machine)
        if word is not None and word not in self._words:
            self._words.append(word)
        return word is None
