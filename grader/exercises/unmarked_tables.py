"""A subset or product table that marks no start, or no accepting state.

    | state | a     | b   |
    | {1}   | {1,2} | {1} |
    | {1,2} | {1,2} | {1} |

The given fixes both, so the table can be read and its moves can earn. The marks cannot.
"""

from __future__ import annotations

from collections.abc import Hashable
from typing import TYPE_CHECKING, TypeVar

from grader.errors import Problem
from grader.grading.diagnosis import Breach
from grader.reading.documents import Sketch
from grader.wording import series

if TYPE_CHECKING:
    from grader.exercises.dfa_tables import Construction

V = TypeVar("V", bound=Hashable)

UNMARKED = Breach(
    "unmarked", "Put `->` before the start state's name, and `*` before each accepting state."
)
_ADVICE = ("no-start", "no-accepting")


def mark_from_given(sketch: Sketch, construction: Construction[V]) -> None:
    """If a name does not say what its state stands for, the table is left as it is."""
    values = [construction.value(state.caption or state.name) for state in sketch.states]
    known = [value for value in values if value is not None]
    if not known or len(known) < len(values):
        sketch.unmarked.clear()
        return
    missing = []
    if "start" in sketch.unmarked:
        start = known.index(construction.start) if construction.start in known else 0
        for number, state in enumerate(sketch.states):
            state.start = number == start
        missing.append("the start state")
    if "accepting" in sketch.unmarked:
        for state, value in zip(sketch.states, known):
            state.accepting = construction.accepts(value)[0]
        if sketch.accepting:
            missing.append("the accepting states")
        else:  # there was nothing to mark
            sketch.unmarked.remove("accepting")
    if missing:
        text = (
            f"The table does not mark {series(missing)}, so the given decided. That earns nothing."
        )
        sketch.problems = [problem for problem in sketch.problems if problem.code not in _ADVICE]
        sketch.notes = [note for note in sketch.notes if note.code not in _ADVICE]
        sketch.notes.append(Problem("read-as", text, sketch.line))
