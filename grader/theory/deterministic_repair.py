"""The fewest edits that make a deterministic machine behave as a minimal one does.

In a machine that behaves as the goal, each reachable state acts as one state of the goal. The
search walks the machine from its start and gives each state that role. A move is either kept,
which settles its target's role, or edited at a cost of one. Where an edited move should point is
left open until the end, as any state with the right role will do. So the search branches two ways
on each of n moves, where trying edits one by one would branch n ways on each of kn.

States and moves carry marks (acceptance, or outputs), and a wrong mark costs one edit too.
"""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass
from typing import NamedTuple

from grader.theory.budget import Budget

NOWHERE = -1


@dataclass(frozen=True)
class Marked:
    """A deterministic machine that starts in state 0. A missing move leads NOWHERE."""

    rows: tuple[tuple[int, ...], ...]
    marks: tuple[Hashable, ...]
    move_marks: tuple[tuple[Hashable, ...], ...] | None = None


class Fix(NamedTuple):
    """Point a move (with `state` NOWHERE, the start) at `to`; if `to` is None, mend a mark."""

    state: int
    column: int | None
    to: int | None


class Relabelling(NamedTuple):
    fixes: tuple[Fix, ...]
    roles: dict[int, int]


@dataclass(frozen=True)
class Search:
    machine: Marked
    goal: Marked
    dead: int | None
    """The goal's state for which a missing move may stand."""
    spare: int
    """How many states may be added."""
    blank: Hashable = False
    """The mark that a new state comes with."""
    dead_is_stuck: bool = False
    """Whether only a missing move can stand for `dead`, and no state."""

    def within(self, most: int, budget: Budget) -> Relabelling | None:
        """Return a way with at most `most` edits. Raises BudgetError."""
        lacking = len(self.goal.rows) - (self.dead is not None) - len(self.machine.rows)
        if lacking > min(most, self.spare):
            return None
        found = self._cast(0, 0, {}, 0, (), most, budget)
        return found or self._walk({}, 0, (Fix(NOWHERE, None, 0),), most, budget)

    def _wrong_mark(self, state: int, role: int) -> bool:
        marks = self.machine.marks
        return (marks[state] if state < len(marks) else self.blank) != self.goal.marks[role]

    def _cast(
        self,
        state: int,
        role: int,
        roles: dict[int, int],
        done: int,
        fixes: tuple[Fix, ...],
        most: int,
        budget: Budget,
    ) -> Relabelling | None:
        if self._wrong_mark(state, role):
            fixes = (*fixes, Fix(state, None, None))
        return self._walk({**roles, state: role}, done, fixes, most, budget)

    def _walk(
        self, roles: dict[int, int], done: int, fixes: tuple[Fix, ...], most: int, budget: Budget
    ) -> Relabelling | None:
        """Settle the moves from number `done` on. Until the end, a fix's `to` is a role.

        Each level of recursion pays for an edit, so the depth stays within twice `most`.
        """
        rows, wanted = self.machine.rows, self.goal.rows
        own_marks, goal_marks = self.machine.move_marks, self.goal.move_marks
        width, size = len(wanted[0]), len(rows)
        order = list(roles)
        first = done
        while len(fixes) <= most and done < len(order) * width:
            state, column = order[done // width], done % width
            done += 1
            role = wanted[roles[state]][column]
            target = rows[state][column] if state < size else NOWHERE
            if target == NOWHERE:
                if role != self.dead:
                    fixes = (*fixes, Fix(state, column, role))
                continue
            if role == self.dead and self.dead_is_stuck:
                fixes = (*fixes, Fix(state, column, role))
                continue
            if own_marks and goal_marks:
                if own_marks[state][column] != goal_marks[roles[state]][column]:
                    fixes = (*fixes, Fix(state, column, None))
            if target in roles:
                if roles[target] != role:
                    fixes = (*fixes, Fix(state, column, role))
                continue
            if len(fixes) < most:
                edited = (*fixes, Fix(state, column, role))
                if found := self._walk(dict(roles), done, edited, most, budget):
                    return found
            roles[target] = role
            order.append(target)
            if self._wrong_mark(target, role):
                fixes = (*fixes, Fix(target, None, None))
        budget.spend(done - first + 1)
        return self._fill(roles, done, fixes, most, budget) if len(fixes) <= most else None

    def _fill(
        self, roles: dict[int, int], done: int, fixes: tuple[Fix, ...], most: int, budget: Budget
    ) -> Relabelling | None:
        """Find a state for some role that an edit needs and no state has, or else finish."""
        players = {role: state for state, role in reversed(roles.items())}
        for state, _, role in fixes:
            if role is None or role in players or (role == self.dead and state != NOWHERE):
                continue
            size = len(self.machine.rows)
            added = sum(state >= size for state in roles)
            unused = [state for state in range(size) if state not in roles]
            for state in unused + [size + added] * (added < self.spare):
                if found := self._cast(state, role, roles, done, fixes, most, budget):
                    return found
            return None
        aimed = (f if f.to is None else f._replace(to=players.get(f.to, NOWHERE)) for f in fixes)
        return Relabelling(tuple(aimed), roles)
