"""The fewest edits that make a Mealy or a Moore machine write what a minimal one does.

This is the search of `deterministic_repair.py`, at its cost, with outputs as the marks: those of
the moves for a Mealy machine, and those of the states for a Moore machine.
"""

from __future__ import annotations

from typing import NamedTuple

from grader.theory import transducers
from grader.theory.deterministic_repair import NOWHERE, Casting, RoleSearch
from grader.theory.edits import Edit, Start, fewest_edits, with_new_states
from grader.theory.transducers import Cell, Transducer
from grader.theory.words import Word


class WritingMove(NamedTuple):
    source: int
    symbol: str
    target: int
    output: Word


class StateOutput(NamedTuple):
    state: int
    output: Word


TransducerEdit = Edit[WritingMove | StateOutput | Start]


def search(
    machine: Transducer, goal: Transducer, sure: int, most: int, spare: int
) -> Casting | None:
    """Both machines start in state 0, and are of one kind. Up to `spare` states may be added."""
    goal_gets_stuck = any(None in row for row in goal.rows)
    roles = RoleSearch(
        transducers.as_marked(machine, False),
        transducers.as_marked(goal, goal_gets_stuck),
        dead=len(goal.rows) if goal_gets_stuck else None,
        spare=spare,
        blank=(),
        dead_is_stuck=True,
    )
    return fewest_edits(roles.within, sure, most)


def repaired(
    machine: Transducer, goal: Transducer, found: Casting
) -> tuple[Transducer, list[TransducerEdit]]:
    """Carry out what `search` found. Returns the new machine, and the edits that made it."""
    names = with_new_states(machine.states, max(found.roles) + 1)
    added = len(names) - len(machine.states)
    rows: list[list[Cell]] = [list(row) for row in machine.rows]
    rows += (list(machine.row(NOWHERE)) for _ in range(added))
    outputs = [*(machine.outputs or ()), *[()] * added]
    start = 0
    edits: list[TransducerEdit] = []

    def move(state: int, column: int) -> WritingMove | None:
        cell = rows[state][column]
        return None if cell is None else WritingMove(state, machine.alphabet[column], *cell)

    for state, column, to in found.fixes:
        if column is not None:
            old = move(state, column)
            wanted = goal.written(found.roles[state])[column] or ()
            rows[state][column] = _mended(rows[state][column], to, wanted)
            edits.append(Edit(old, move(state, column)))
        elif to is not None:
            start = to
            edits.append(Edit(None, Start(to)))
        else:
            assert goal.outputs, "only a Moore machine's states have marks that can differ"
            before, outputs[state] = outputs[state], goal.outputs[found.roles[state]]
            edits.append(Edit(StateOutput(state, before), StateOutput(state, outputs[state])))

    if not machine.outputs:
        return Transducer(machine.alphabet, names, start, tuple(map(tuple, rows))), edits
    moore_rows = tuple(  # in a Moore machine, a move writes its target's output
        tuple(None if cell is None else (cell[0], outputs[cell[0]]) for cell in row) for row in rows
    )
    return Transducer(machine.alphabet, names, start, moore_rows, tuple(outputs)), edits


def _mended(cell: Cell, to: int | None, wanted_output: Word) -> Cell:
    """One fix changes a move's output or its target, never both. A new move has both right."""
    if to == NOWHERE:
        return None
    if cell is None:
        assert to is not None, "a move that is not there has no output to mend"
        return to, wanted_output
    target, output = cell
    return (target, wanted_output) if to is None else (to, output)
