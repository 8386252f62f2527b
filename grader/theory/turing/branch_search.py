"""Following every branch of a nondeterministic Turing machine, breadth first.

The configurations at which there is a choice are the *forks* of a graph. If the graph is finite and
no branch accepts, a cycle in it is a branch that never halts.

A machine that keeps choosing as it drifts over blanks has no end of forks. So once a head is well
clear of the input, the search *forgets* the tape that lies out of sight behind it. That changes
nothing unless some branch comes back for a forgotten cell. Then the search starts over, and sees
further.
"""

from __future__ import annotations

from collections import deque
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from typing import NamedTuple

from grader.theory.turing.branches import Branch
from grader.theory.turing.loop_proofs import run_watched
from grader.theory.turing.machines import TapeMove
from grader.theory.turing.move_table import BLANK_BYTE, FORGOTTEN
from grader.theory.turing.outcomes import Ending

_SIGHTS = (3, 10, None)
"""How many cells behind a head are remembered. The last search forgets nothing."""
_FIRST_TURN = 256
"""The steps that a branch may take before the others have their turn. Each next turn is longer."""
_WORK_OF_A_TURN = 120
_CELLS_PER_WORK = 16
"""For copying a tape, and for holding it."""

_Fork = tuple[int, tuple[tuple[bytes, bytes], ...]]
"""The state, and for each tape what stands before the head and what stands from it on."""


class Route(NamedTuple):
    """A branch of a run, as its choices and its length."""

    choices: tuple[TapeMove, ...]
    steps: int

    def then(self, leg: Route) -> Route:
        return Route(self.choices + leg.choices, self.steps + leg.steps)


class Finding(NamedTuple):
    ending: Ending
    route: Route
    period: int = 0
    """How many of the route's last steps repeat for ever."""


class _Turn(NamedTuple):
    """A branch that waits to go on. It left `fork` by `move`."""

    branch: Branch
    fork: _Fork
    move: TapeMove
    most_steps: int


class _ForgottenCellNeededError(Exception):
    pass


class BranchSearch:
    def __init__(self, at_first_fork: Branch, input_length: int, steps: int, work: int) -> None:
        """`steps` and `work` are the limits, for all the branches together."""
        self._root, self._input_length = at_first_fork, input_length
        self._most_steps, self.work_left = steps, work

    def run(self) -> Finding:
        for sight in _SIGHTS:
            try:
                return self._search(sight)
            except _ForgottenCellNeededError:
                continue
        raise AssertionError("the last search forgets nothing")

    def _search(self, sight: int | None) -> Finding:
        graph = _ForkGraph()
        waiting: deque[_Turn] = deque()

        def branch_out(branch: Branch, fork: _Fork) -> None:
            for move in branch.options():
                child = branch.copy()
                child.take(move)
                waiting.append(_Turn(child, fork, move, _FIRST_TURN))

        root = _fork_at(self._root)
        graph.add_root(root, self._root.steps)
        branch_out(self._root, root)
        steps_left = self._most_steps - self._root.steps
        looping: Finding | None = None
        while waiting:
            turn = waiting.popleft()
            branch = turn.branch
            leg_so_far = graph.leg(turn.fork, turn.move, branch.steps)
            if steps_left <= 0 or self.work_left <= 0:
                return Finding(Ending.OUT_OF_STEPS, graph.route_to(turn.fork).then(leg_so_far))
            steps_before, branch.work = branch.steps, 0
            last_step = branch.steps + min(turn.most_steps, steps_left)
            loop = run_watched(branch, last_step, self.work_left)
            steps_left -= 1 + branch.steps - steps_before
            cells = sum(map(len, branch.tapes))
            self.work_left -= branch.work + _WORK_OF_A_TURN + cells // _CELLS_PER_WORK
            if FORGOTTEN in branch.scanned:
                raise _ForgottenCellNeededError

            leg, options = graph.leg(turn.fork, turn.move, branch.steps), branch.options()
            if loop:
                if looping is None:
                    route = graph.route_to(turn.fork).then(leg)
                    looping = Finding(Ending.NEVER_HALTS, route, loop.period)
            elif len(options) == 1:
                waiting.append(turn._replace(most_steps=2 * turn.most_steps))
            elif options:
                self._forget(branch, sight)
                fork = _fork_at(branch)
                if graph.add_leg(turn.fork, leg, fork):
                    branch_out(branch, fork)
            elif branch.state in branch.table.machine.accepting:
                return Finding(Ending.ACCEPTS, graph.route_to(turn.fork).then(leg))
            else:
                graph.add_halt(turn.fork, leg)
        return looping or graph.cycle_or_longest()

    def _forget(self, branch: Branch, sight: int | None) -> None:
        if sight is None:
            return
        for cells, head, position in zip(branch.tapes, branch.heads, branch.positions):
            if position > self._input_length + sight:
                cells[head - sight - 1] = FORGOTTEN
            elif position < -sight - 1:
                cells[head + sight + 1] = FORGOTTEN


def _fork_at(branch: Branch) -> _Fork:
    """Forks that differ only in where on a two-way tape they stand are equal."""
    tapes = []
    for cells, head in zip(branch.tapes, branch.heads):
        before = cells[max(1, cells.rfind(FORGOTTEN, 0, head)) : head]
        if not branch.table.machine.is_one_way:
            before = before.lstrip(BLANK_BYTE)
        forgotten = cells.find(FORGOTTEN, head)
        from_head = cells[head:-1] if forgotten < 0 else cells[head : forgotten + 1]
        tapes.append((bytes(before), bytes(from_head.rstrip(BLANK_BYTE))))
    return branch.state, tuple(tapes)


class _Arrival(NamedTuple):
    """How a fork was reached. The first fork is reached from no other."""

    source: _Fork | None
    leg: Route
    steps: int
    """From the start of the run."""


class _ForkGraph:
    """A *leg* is the route from one fork to the next, or to a halt."""

    def __init__(self) -> None:
        self._first_arrival: dict[_Fork, _Arrival] = {}
        self._legs_into: dict[_Fork, dict[_Fork, Route]] = {}
        """From each other fork, the longest."""
        self._halts: list[tuple[_Fork, Route]] = []

    def add_root(self, fork: _Fork, steps: int) -> None:
        self._first_arrival[fork] = _Arrival(None, Route((), steps), steps)
        self._legs_into[fork] = {}

    def leg(self, fork: _Fork, move: TapeMove, steps_in_all: int) -> Route:
        return Route((move,), steps_in_all - self._first_arrival[fork].steps)

    def add_leg(self, source: _Fork, leg: Route, target: _Fork) -> bool:
        """Return whether the target is new."""
        legs = self._legs_into.setdefault(target, {})
        if source not in legs or leg.steps > legs[source].steps:
            legs[source] = leg
        if target in self._first_arrival:
            return False
        steps = self._first_arrival[source].steps + leg.steps
        self._first_arrival[target] = _Arrival(source, leg, steps)
        return True

    def add_halt(self, source: _Fork, leg: Route) -> None:
        self._halts.append((source, leg))

    def route_to(self, fork: _Fork) -> Route:
        return _traced_back(fork, self._first_arrival)

    def cycle_or_longest(self) -> Finding:
        try:
            in_order = list(TopologicalSorter(self._legs_into).static_order())
        except CycleError as error:
            return self._round(cycle=error.args[1])
        latest: dict[_Fork, _Arrival] = {}
        for fork in in_order:
            arrivals = [
                _Arrival(source, leg, latest[source].steps + leg.steps)
                for source, leg in self._legs_into[fork].items()
            ]
            latest[fork] = max(
                arrivals, key=lambda one: one.steps, default=self._first_arrival[fork]
            )
        fork, leg = max(self._halts, key=lambda halt: latest[halt[0]].steps + halt[1].steps)
        return Finding(Ending.REJECTS, _traced_back(fork, latest).then(leg))

    def _round(self, cycle: list[_Fork]) -> Finding:
        """`cycle` ends with the fork that it starts with."""
        legs = [self._legs_into[target][source] for source, target in pairwise(cycle)]
        one_round = _joined(legs)
        return Finding(Ending.NEVER_HALTS, self.route_to(cycle[0]).then(one_round), one_round.steps)


def _traced_back(last: _Fork, arrivals: dict[_Fork, _Arrival]) -> Route:
    legs = []
    fork: _Fork | None = last
    while fork is not None:
        fork, leg, _ = arrivals[fork]
        legs.append(leg)
    return _joined(legs[::-1])


def _joined(legs: list[Route]) -> Route:
    choices = tuple(move for leg in legs for move in leg.choices)
    return Route(choices, sum(leg.steps for leg in legs))
