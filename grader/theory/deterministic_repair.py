"""The fewest edits that make a deterministic machine behave as a minimal one, the goal, does.

By Myhill and Nerode's theorem (1958), each reachable state of a right machine acts as exactly one
state of the goal: its role. The search walks the machine from its start and gives out the roles.
A move is either kept, which settles its target's role, or edited at a cost of one. Where an edited
move should point is left open until the end, as any state with the right role will do.

So the search branches two ways, once for each of n states, and takes O(kn · nᵉ) steps for e edits
and k symbols. Trying the edits one by one would take O((kn²)ᵉ) comparisons.

States and moves carry marks (acceptance, or outputs), and a wrong mark costs one edit too. So this
serves both `regular/dfa_repair.py` and `transducer_repair.py`, which turn its fixes into edits.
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
    """A place in the machine's table that must change.

    Fix(2, 1, 0)           point state 2's move on symbol 1 at state 0
    Fix(2, 1, None)        mend that move's mark
    Fix(2, None, None)     mend state 2's mark
    Fix(NOWHERE, None, 3)  start in state 3
    """

    state: int
    column: int | None
    to: int | None
    """While the search runs, this is a role and not yet a state."""


_Roles = dict[int, int]
_Fixes = tuple[Fix, ...]


class Casting(NamedTuple):
    fixes: _Fixes
    roles: _Roles
    """For each state that is reachable after the fixes, the goal's state that it acts as."""


@dataclass(frozen=True)
class RoleSearch:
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

    def within(self, most: int, budget: Budget) -> Casting | None:
        """Return a way with at most `most` edits. Raises BudgetError."""
        states_needed = len(self.goal.rows) if self.dead is None else len(self.goal.rows) - 1
        if states_needed - len(self.machine.rows) > min(most, self.spare):
            return None
        keeping_the_start = self._cast(0, 0, {}, 0, (), most, budget)
        return keeping_the_start or self._walk({}, 0, (Fix(NOWHERE, None, 0),), most, budget)

    def _wrong_mark(self, state: int, role: int) -> bool:
        marks = self.machine.marks
        own = marks[state] if state < len(marks) else self.blank
        return own != self.goal.marks[role]

    def _cast(
        self,
        state: int,
        role: int,
        roles: _Roles,
        done: int,
        fixes: _Fixes,
        most: int,
        budget: Budget,
    ) -> Casting | None:
        """Give a state its role, and walk on."""
        if self._wrong_mark(state, role):
            fixes = (*fixes, Fix(state, None, None))
        return self._walk({**roles, state: role}, done, fixes, most, budget)

    def _walk(
        self, roles: _Roles, done: int, fixes: _Fixes, most: int, budget: Budget
    ) -> Casting | None:
        """Settle the moves of the states that have roles, row by row, from move number `done` on.

        Each level of recursion pays for an edit, so the depth stays within twice `most`.
        """
        rows, goal_rows = self.machine.rows, self.goal.rows
        own_marks, goal_marks = self.machine.move_marks, self.goal.move_marks
        width, size = len(goal_rows[0]), len(rows)
        order = list(roles)
        done_before = done
        while len(fixes) <= most and done < len(order) * width:
            state, column = order[done // width], done % width
            done += 1
            role = goal_rows[roles[state]][column]  # the role that this move's target must have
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
            # The target has no role yet. First try editing the move, and then keep it.
            if len(fixes) < most:
                with_move_edited = (*fixes, Fix(state, column, role))
                found = self._walk(dict(roles), done, with_move_edited, most, budget)
                if found:
                    return found
            roles[target] = role
            order.append(target)
            if self._wrong_mark(target, role):
                fixes = (*fixes, Fix(target, None, None))
        budget.spend(done - done_before + 1)
        if len(fixes) > most:
            return None
        return self._fill(roles, done, fixes, most, budget)

    def _fill(
        self, roles: _Roles, done: int, fixes: _Fixes, most: int, budget: Budget
    ) -> Casting | None:
        """Find a state for some role that an edit needs and no state has, or else finish."""
        player_of = {role: state for state, role in reversed(roles.items())}
        for state, _, role in fixes:
            if role is None or role in player_of:
                continue
            if role == self.dead and state != NOWHERE:  # such a move can simply be removed
                continue
            for candidate in self._understudies(roles):
                found = self._cast(candidate, role, roles, done, fixes, most, budget)
                if found:
                    return found
            return None
        aimed = (
            fix if fix.to is None else fix._replace(to=player_of.get(fix.to, NOWHERE))
            for fix in fixes
        )
        return Casting(tuple(aimed), roles)

    def _understudies(self, roles: _Roles) -> list[int]:
        """Return the states that have no role yet, and a new one if that may be added."""
        size = len(self.machine.rows)
        free = [state for state in range(size) if state not in roles]
        added = len([state for state in roles if state >= size])
        return [*free, size + added] if added < self.spare else free
