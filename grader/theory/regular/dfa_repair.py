"""The fewest edits that give a DFA, as it was drawn, the language of a minimal one.

This is the search of `deterministic_repair.py`, with acceptance as each state's mark. It takes a
few milliseconds for three edits and ten states.
"""

from __future__ import annotations

from grader.theory.deterministic_repair import NOWHERE, Fix, Marked, RoleSearch
from grader.theory.edits import MOST_EDITS, SURE_EDITS, Accepting, Edit, Start, fewest_edits
from grader.theory.regular.machines import DFA, NFA, Move
from grader.theory.regular.structure import dead_states

AutomatonEdit = Edit[Move | Start | Accepting]


def repair_dfa(drawn: NFA, goal: DFA, complete: bool, spare: int) -> list[AutomatonEdit] | None:
    """`drawn` is deterministic and starts in state 0. Up to `spare` states may be added to it.

    Unless it must be `complete`, a missing move may stand for the goal's dead state.
    """
    states = range(len(drawn.states))
    rows = tuple(
        tuple(_target(drawn, state, symbol) for symbol in drawn.alphabet) for state in states
    )
    machine = Marked(rows, tuple(state in drawn.accepting for state in states))
    search = RoleSearch(machine, _marked(goal), None if complete else _dead_state(goal), spare)
    found = fewest_edits(search.within, SURE_EDITS, MOST_EDITS)
    return [_edit(drawn, fix) for fix in found.fixes] if found else None


def edit_distance(start: DFA, goal: DFA, most: int) -> int | None:
    """Count the edits, up to `most` and with no new state, from one minimal DFA to another."""
    search = RoleSearch(_marked(start), _marked(goal), _dead_state(goal), spare=0)
    found = fewest_edits(search.within, most, most)
    return len(found.fixes) if found else None


def _marked(dfa: DFA) -> Marked:
    return Marked(dfa.rows, dfa.accepting)


def _dead_state(minimal: DFA) -> int | None:
    return min(dead_states(minimal), default=None)


def _target(drawn: NFA, state: int, symbol: str) -> int:
    targets = drawn.cells.get((state, (symbol,)))
    return targets[0] if targets else NOWHERE


def _edit(drawn: NFA, fix: Fix) -> AutomatonEdit:
    state, column, to = fix
    if to is None:
        if state in drawn.accepting:
            return Edit(Accepting(state), None)
        return Edit(None, Accepting(state))
    if column is None:
        return Edit(None, Start(to))
    symbol = drawn.alphabet[column]

    def move_to(target: int) -> Move | None:
        return None if target == NOWHERE else Move(state, (symbol,), target)

    return Edit(move_to(_target(drawn, state, symbol)), move_to(to))
