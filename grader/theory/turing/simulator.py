"""Run a Turing machine on a word, until it halts, is proved never to, or is out of steps."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from typing import NamedTuple

from grader.theory.turing.configurations import (
    Configuration,
    after_move,
    moves_from,
    start_configuration,
)
from grader.theory.turing.machines import TapeMove, TuringMachine
from grader.theory.turing.outcomes import Ending, Loop, Outcome
from grader.theory.words import Word

MOST_STEPS = 20_000


class Moment(NamedTuple):
    """A configuration of a run, and the move that led to it, which the first does not have."""

    move: TapeMove | None
    configuration: Configuration


def simulate(machine: TuringMachine, word: Word, most_steps: int = MOST_STEPS) -> Outcome:
    """Follow every branch, for `most_steps` steps in all."""
    longest = Outcome(Ending.REJECTS, 0, start_configuration(machine, word))
    waiting = deque([longest])
    steps_to: dict[Configuration, int] = {}
    for _ in range(most_steps + 1):
        if not waiting:
            return longest
        longest = waiting.popleft()
        moves = moves_from(machine, longest.last)
        if not moves and longest.last.state in machine.accepting:
            return longest._replace(ending=Ending.ACCEPTS)
        first = steps_to.setdefault(longest.last, longest.steps)
        if first < longest.steps and not longest.choices:
            loop = Loop(first, longest.steps - first, (0,) * machine.tapes)
            return longest._replace(ending=Ending.NEVER_HALTS, loop=loop)
        for move in moves:
            choices = (*longest.choices, move) if len(moves) > 1 else longest.choices
            last = after_move(machine, longest.last, move)
            waiting.append(Outcome(Ending.REJECTS, longest.steps + 1, last, None, choices))
    return longest._replace(ending=Ending.OUT_OF_STEPS) if waiting else longest


def replay(machine: TuringMachine, word: Word, outcome: Outcome) -> Iterator[Moment]:
    """Yield the branch that the outcome describes, from the start to `outcome.last`."""
    configuration = start_configuration(machine, word)
    choices = iter(outcome.choices)
    yield Moment(None, configuration)
    for _ in range(outcome.steps):
        moves = moves_from(machine, configuration)
        move = moves[0] if len(moves) == 1 else next(choices)
        configuration = after_move(machine, configuration, move)
        yield Moment(move, configuration)
