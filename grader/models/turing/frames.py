"""The parts of a run that a page shows: its start and its end, and the cells near each head."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from grader.models.turing.labels import shared_labels, symbol_text
from grader.results.exhibits import Arrow, TapeFrame, TapeView
from grader.theory.turing.configurations import Configuration, Tape, after_move, moves_from
from grader.theory.turing.machines import LEFT, TapeMove, TuringMachine
from grader.theory.turing.outcomes import Ending, Loop, Outcome
from grader.theory.turing.simulator import replay, simulator_of
from grader.theory.words import Word

_STEPS_AT_EACH_END = 75
_STEPS_AROUND_A_LOOP = 10
"""Shown on each side of the place where a loop begins."""
_MOST_CELLS = 40
"""Of all the tapes together."""
_FEWEST_CELLS = 12
"""Of one tape."""
_LONGEST_REPLAY = 2_000
"""A step further on is reached by the simulator, which is much quicker than a replay."""


class _Step(NamedTuple):
    number: int
    before: Configuration
    move: TapeMove
    after: Configuration


def frames_of(machine: TuringMachine, word: Word, outcome: Outcome) -> tuple[TapeFrame, ...]:
    labels = shared_labels(machine, machine.moves)

    start = next(replay(machine, word, outcome)).configuration
    views = tape_views(machine, start)
    remark = _loop_remark(outcome.loop, 0)
    frames = [TapeFrame(0, start.state, machine.states[start.state], views, None, remark)]

    for number, before, move, after in _shown_steps(machine, word, outcome):
        views = tuple(
            _view(machine, new, old.head if written != old.scanned else None)
            for old, written, new in zip(before.tapes, move.writes, after.tapes)
        )
        arrow = Arrow(move.source, move.target, labels[move])
        remark = _loop_remark(outcome.loop, number) or _left_end_remark(before, move, after)
        state = machine.states[after.state]
        frames.append(TapeFrame(number, after.state, state, views, arrow, remark))
    return tuple(frames)


def _shown_steps(machine: TuringMachine, word: Word, outcome: Outcome) -> Iterator[_Step]:
    last = outcome.steps
    if outcome.ending is Ending.OUT_OF_STEPS:  # the place where it was stopped tells nothing
        last = min(last, 2 * _STEPS_AT_EACH_END)
    wanted = {*range(_STEPS_AT_EACH_END + 1), *range(last - _STEPS_AT_EACH_END, last + 1)}
    if outcome.loop:
        begins = outcome.loop.start
        wanted.update(range(begins - _STEPS_AROUND_A_LOOP, begins + _STEPS_AROUND_A_LOOP + 1))
    numbers = sorted(number for number in wanted if 1 <= number <= last)

    # Only a replay knows which moves a nondeterministic branch chose.
    replayed = last if outcome.choices else min(last, _LONGEST_REPLAY)
    moments = replay(machine, word, outcome)
    here = next(moments).configuration
    for number, (move, after) in enumerate(islice(moments, replayed), start=1):
        if move and number in wanted:
            yield _Step(number, here, move, after)
        here = after

    taken = replayed
    for number in numbers:
        if number - taken > _LONGEST_REPLAY:
            skipped = simulator_of(machine).run(word, number - 1, most_work=sys.maxsize)
            taken, here = skipped.steps, skipped.last
        while taken < number:
            [move] = moves_from(machine, here)
            before, here = here, after_move(machine, here, move)
            taken += 1
            if taken == number:
                yield _Step(number, before, move, here)


def tape_views(machine: TuringMachine, configuration: Configuration) -> tuple[TapeView, ...]:
    """Return the tapes of a configuration that no move is known to have led to."""
    return tuple(_view(machine, tape, None) for tape in configuration.tapes)


def _view(machine: TuringMachine, tape: Tape, written: int | None) -> TapeView:
    """Return the cells in use, or if they are many, those around the head."""
    width = max(_FEWEST_CELLS, _MOST_CELLS // machine.tapes)
    first = 0 if machine.is_one_way else tape.head
    last = tape.head
    if tape.cells:
        first, last = min(first, tape.first), max(last, tape.first + len(tape.cells) - 1)
    shown_first = max(first, min(tape.head - width // 2, last - width + 1))
    shown_last = min(last, shown_first + width - 1)
    cells = tuple(symbol_text(tape.symbol_at(cell)) for cell in range(shown_first, shown_last + 1))
    return TapeView(shown_first, cells, tape.head, written, shown_first > first, shown_last < last)


def _loop_remark(loop: Loop | None, step: int) -> str:
    if loop and step == loop.start:
        return "The loop begins here."
    if loop and step == loop.start + loop.period:
        if any(loop.drifts):
            return f"As at step {loop.start:,}, but further along."
        return f"The same as at step {loop.start:,}."
    return ""


def _left_end_remark(before: Configuration, move: TapeMove, after: Configuration) -> str:
    for old, shift, new in zip(before.tapes, move.shifts, after.tapes):
        if shift == LEFT and new.head == old.head:
            return "At the left end, the head stays put."
    return ""
