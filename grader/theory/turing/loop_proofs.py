"""Proving that a branch with no more choices never halts.

Take a snapshot, and watch the branch until it is in the same state again. Each head has by then
visited some cells, and has drifted by some distance. The branch repeats those steps for ever if, on
each tape, what the head can still meet looks as it did in the snapshot:

    snapshot    x x[a]b            drift 0: the visited cells are as they were
    later       x x x x[a]b        drift to the right: so is all from the leftmost visited cell on,
                                   moved by the drift. A drift to the left is the mirror image.

This is a *translated cycle* (Lin and Rado, 1965). A configuration that repeats is the case in which
no head drifts. A machine that loops in any other way, as a counter does, runs out of steps.
"""

from __future__ import annotations

from grader.theory.turing.branches import Branch
from grader.theory.turing.move_table import BLANK_BYTE
from grader.theory.turing.outcomes import Loop

_FIRST_STRIDES = 32
_FIRST_STRIDES_PER_CELL = 4
"""Most runs halt within these strides, and are never watched."""
_STRIDES_PER_WATCHED = 16
"""Watching is slow, so just one stride in so many is watched."""
_GLANCE = 4
"""A first, short watch. It also ends any sweep that was cut short, whose middle never recurs."""
_WORK_OF_WATCHING = 12
"""For each stride."""
_LEAST_ROUNDS = 4
"""Sweeps can use up the steps in few strides, so they are spent in at least so many rounds."""


def run_watched(branch: Branch, last_step: int, last_work: int) -> Loop | None:
    """Advance until the branch stops, is proved to loop, or reaches one of the limits."""
    strides = _FIRST_STRIDES + _FIRST_STRIDES_PER_CELL * len(branch.tapes[0])
    steps_per_round = 1 + (last_step - branch.steps) // _LEAST_ROUNDS
    while branch.steps < last_step and branch.work < last_work:
        strides = min(strides, last_work - branch.work)
        if branch.advance(strides, min(last_step, branch.steps + steps_per_round)):
            break
        watched = min(strides, steps_per_round) // _STRIDES_PER_WATCHED
        loop = _watch(branch, _GLANCE, last_step) or _watch(branch, watched, last_step)
        if loop:
            return loop
        strides *= 2
    return None


def _watch(branch: Branch, strides: int, last_step: int) -> Loop | None:
    snapshot = branch.copy()
    started, scanned = snapshot.positions, snapshot.scanned
    leftmost = rightmost = started
    for _ in range(strides):
        if branch.steps >= last_step or branch.advance(1, last_step):
            return None
        branch.work += _WORK_OF_WATCHING
        positions = branch.positions
        leftmost = list(map(min, leftmost, positions))
        rightmost = list(map(max, rightmost, positions))
        if branch.state == snapshot.state and branch.scanned == scanned:
            drifts = tuple(now - then for now, then in zip(positions, started))
            if all(
                _looks_as_before(snapshot, branch, tape, drift, leftmost[tape], rightmost[tape])
                for tape, drift in enumerate(drifts)
            ):
                return Loop(snapshot.steps, branch.steps - snapshot.steps, drifts)
    return None


def _looks_as_before(
    snapshot: Branch, later: Branch, tape: int, drift: int, leftmost: int, rightmost: int
) -> bool:
    if later.table.machine.is_one_way and drift != 0:
        has_met_the_end = later.bumps[tape] != snapshot.bumps[tape]
        if has_met_the_end or drift < 0:  # it will not meet the end again, or it has yet to
            return False

    before = _cells(snapshot, tape, leftmost, rightmost)
    if before != _cells(later, tape, leftmost + drift, rightmost + drift):
        return False
    if drift > 0:
        return _right_of(snapshot, tape, rightmost) == _right_of(later, tape, rightmost + drift)
    if drift < 0:
        return _left_of(snapshot, tape, leftmost) == _left_of(later, tape, leftmost + drift)
    return True


def _cells(branch: Branch, tape: int, first: int, last: int) -> bytearray:
    """Return the cells with these numbers, with a blank for each that is not stored."""
    cells, origin = branch.tapes[tape], branch.origins[tape]
    start, end = origin + first, origin + last + 1
    stored = cells[max(start, 1) : min(end, len(cells) - 1)]
    lacking_before = bytearray(max(0, 1 - start))
    return (lacking_before + stored).ljust(end - start, BLANK_BYTE)


def _right_of(branch: Branch, tape: int, position: int) -> bytearray:
    return branch.tapes[tape][branch.origins[tape] + position + 1 : -1].rstrip(BLANK_BYTE)


def _left_of(branch: Branch, tape: int, position: int) -> bytearray:
    return branch.tapes[tape][1 : max(1, branch.origins[tape] + position)].lstrip(BLANK_BYTE)
