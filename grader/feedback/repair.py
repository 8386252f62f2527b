"""The smallest repair of a student's automaton, and how many slips it has."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeVar

from grader.errors import BudgetError
from grader.feedback import nfa_repair
from grader.feedback.changes import Change, apply_changes
from grader.theory import deterministic_repair
from grader.theory.budget import Budget
from grader.theory.deterministic_repair import NOWHERE, Fix, Marked
from grader.theory.regular.language import Language, equal
from grader.theory.regular.machines import DFA, NFA
from grader.theory.regular.structure import anonymous, dead_states, trim

SURE_EDITS, SURE_NFA_EDITS, MOST_EDITS = 3, 2, 8
SURE_STEPS = 1_000_000
"""Enough to rule out every repair of up to that many edits, for a machine of classroom size."""
FURTHER_STEPS = 2_000
CLASSROOM_NFA = 14
LARGEST_NFA = 100

T = TypeVar("T")
_Changes = tuple[Change, ...]


def fewest(
    within: Callable[[int, Budget], T | None], sure: int, most: int, least: int = 1
) -> T | None:
    """Deepen a search one edit at a time, on a small budget once past `sure` edits."""
    budget = Budget(SURE_STEPS)
    with suppress(BudgetError):
        for edits in range(least, most + 1):
            if edits == max(sure + 1, least):
                budget = Budget(FURTHER_STEPS)
            if (found := within(edits, budget)) is not None:
                return found
    return None


@dataclass(frozen=True)
class Rules:
    """The requirements that a repair must not break."""

    deterministic: bool = False
    complete: bool = False
    empty_moves: bool = True
    spare: int = MOST_EDITS
    """How many states may be added."""


def _as_marked(dfa: DFA) -> Marked:
    return Marked(dfa.rows, dfa.accepting)


def _dead(dfa: DFA) -> int | None:
    return min(dead_states(dfa), default=None)


class Repairer:
    """Searches for repairs towards one target, and remembers them."""

    def __init__(self, target: Language, goal: DFA) -> None:
        self.target, self.goal = target, goal
        self.slips = lru_cache(maxsize=4096)(self._count_slips)
        self._search = lru_cache(maxsize=4096)(self._verified)

    def repair(self, nfa: NFA, rules: Rules) -> _Changes | None:
        """Return the fewest edits that make the machine right and can each be written down."""
        changes = self._changes(nfa, rules, loose=True)
        if changes and not _unambiguous(nfa, changes):
            changes = self._changes(nfa, rules, loose=False)
        return changes

    def _count_slips(self, nfa: NFA, rules: Rules) -> int | None:
        """Count the edits that the machine's useful states need, so that padding gains nothing.

        Only what is always found counts, so that the order of states cannot matter.
        """
        core = trim(nfa)
        rules = Rules(deterministic=rules.deterministic, empty_moves=rules.empty_moves)
        changes = self._changes(core, rules, loose=True) if core.states else None
        sure = SURE_EDITS if core.deterministic else _sure_nfa_edits(core)
        return len(changes) if changes and len(changes) <= sure else None

    def slips_from_target(self, answer: DFA) -> int | None:
        """Count the edits that turn the target into the answer's language, up to two.

        This finds a slip that cuts states off, if more than half of the target is left.
        """
        if not len(self.goal.rows) / 2 < len(answer.rows) <= len(self.goal.rows) + 1:
            return None
        search = deterministic_repair.RoleSearch(
            _as_marked(self.goal), _as_marked(answer), _dead(answer), spare=0
        )
        found = fewest(search.within, 2, 2)
        return len(found.fixes) if found else None

    def _changes(self, nfa: NFA, rules: Rules, loose: bool) -> _Changes | None:
        shape, order = anonymous(nfa)
        changes = self._search(shape, rules, loose)
        numbers = [*order, *range(len(order), len(order) + MOST_EDITS)]
        return changes and tuple(change.renumbered(numbers) for change in changes)

    def _verified(self, nfa: NFA, rules: Rules, loose: bool) -> _Changes | None:
        changes = self._search_anew(nfa, rules, loose)
        if changes and not equal(Language(apply_changes(nfa, changes)), self.target):
            raise AssertionError(f"the repair {changes} does not give the target")
        return changes

    def _search_anew(self, nfa: NFA, rules: Rules, loose: bool) -> _Changes | None:
        best = self._as_dfa(nfa, rules) if nfa.deterministic else None
        if (nfa.deterministic and rules.deterministic) or _size(nfa) > LARGEST_NFA:
            return best
        most = min(len(best) - 1, SURE_NFA_EDITS) if best else SURE_NFA_EDITS + 1
        search = nfa_repair.Search(
            nfa, self.goal, loose=loose, spare=rules.spare > 0, empty_moves=rules.empty_moves
        )
        found = fewest(search.within, _sure_nfa_edits(nfa), most)
        return tuple(found) if found else best

    def _as_dfa(self, nfa: NFA, rules: Rules) -> _Changes | None:
        size = len(nfa.states)
        labels = [(symbol,) for symbol in nfa.alphabet]
        rows = tuple(
            tuple(nfa.cells.get((state, label), (NOWHERE,))[0] for label in labels)
            for state in range(size)
        )
        machine = Marked(rows, tuple(state in nfa.accepting for state in range(size)))
        dead = None if rules.complete else _dead(self.goal)
        search = deterministic_repair.RoleSearch(machine, _as_marked(self.goal), dead, rules.spare)
        found = fewest(search.within, SURE_EDITS, MOST_EDITS)

        def change(fix: Fix) -> Change:
            state, column, to = fix
            if to is None:
                return Change("reject" if state in nfa.accepting else "accept", state)
            if column is None:
                return Change("start", to)
            was = rows[state][column] if state < size else NOWHERE
            if was == NOWHERE:
                return Change("add", state, labels[column], to)
            if to == NOWHERE:
                return Change("remove", state, labels[column], was)
            return Change("redirect", state, labels[column], to, was)

        return tuple(map(change, found.fixes)) if found else None


def _size(nfa: NFA) -> int:
    return len(nfa.states) + sum(len(move.label[1:]) for move in nfa.moves)


def _sure_nfa_edits(nfa: NFA) -> int:
    return SURE_NFA_EDITS if _size(nfa) <= CLASSROOM_NFA else 1


def _unambiguous(nfa: NFA, changes: _Changes) -> bool:
    """A written `redirect` names no old target, so its state must have just one such move."""
    return all(
        len(apply_changes(nfa, changes[:done]).cells[change.state, change.label or ()]) == 1
        for done, change in enumerate(changes)
        if change.op == "redirect" and not (nfa.deterministic and done == 0)
    )
