"""Recognising a Turing machine that could be written without solving the problem."""

from __future__ import annotations

from grader.grading.no_work import ONE_STATE, NoWork
from grader.theory.turing.configurations import ends_run
from grader.theory.turing.machines import LEFT, TuringMachine

FINITE_AUTOMATON = NoWork(
    "it does no more than a finite automaton",
    "It never comes back to read a mark of its own, so it cannot compare the parts of a word.",
)
WRITES_NOTHING = NoWork(
    "it leaves every input as it is", "A right answer must change what is on the tape."
)


def without_work_on_a_language(machine: TuringMachine, may_be_regular: bool) -> NoWork | None:
    """`may_be_regular` says that a finite automaton could be the right way to go about it."""
    leading_on = {move.source for move in machine.moves if move.target != move.source}
    working = {state for state in leading_on | {machine.start} if not ends_run(machine, state)}
    if len(working) <= 1 and is_finite_automaton(machine):
        return ONE_STATE
    return FINITE_AUTOMATON if is_finite_automaton(machine) and not may_be_regular else None


def is_finite_automaton(machine: TuringMachine) -> bool:
    """Even one that turns back is, if it writes nothing (Rabin and Scott, 1959)."""
    turns_back = any(LEFT in move.shifts for move in machine.moves)
    return not (turns_back and _writes(machine))


def without_work_on_a_function(machine: TuringMachine) -> NoWork | None:
    return None if _writes(machine) else WRITES_NOTHING


def _writes(machine: TuringMachine) -> bool:
    return any(move.writes != move.reads for move in machine.moves)
