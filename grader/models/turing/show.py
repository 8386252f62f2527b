"""Turing machines as figures."""

from __future__ import annotations

from grader.grading.drawing import circles
from grader.models.turing.labels import shared_labels
from grader.models.turing.read import TuringReading
from grader.reading.documents import Sketch
from grader.reading.turing.tape_sketch import inside_of
from grader.results.exhibits import Arrow, Circle, Figure
from grader.results.levels import Level
from grader.theory.turing.machines import TuringMachine
from grader.wording import counted


def figure(
    level: Level, title: str, machine: TuringMachine, sketch: Sketch | None = None
) -> Figure:
    """Draw each state of the machine, placed as in the sketch that it was read from."""
    plain = circles(machine.states, [machine.start], machine.accepting, sketch)
    states = tuple(
        circle._replace(rejecting=state in machine.rejecting) for state, circle in enumerate(plain)
    )
    labels = shared_labels(machine, machine.moves)
    arrows = dict.fromkeys(Arrow(move.source, move.target, text) for move, text in labels.items())
    return Figure(level, title + _tapes_text(machine), states, tuple(arrows))


def as_drawn(level: Level, title: str, reading: TuringReading) -> Figure:
    """Draw the student's own diagram, in which a building block is one circle."""
    machine, sketch, drawn_as = reading.machine, reading.sketch, reading.drawn_as
    if drawn_as == tuple(range(len(sketch.states))):
        return figure(level, title, machine, sketch)

    states = []
    for name, state in zip(sketch.names(), sketch.states):
        caption = "building block" if inside_of(state) else state.caption
        states.append(
            Circle(name, state.start, state.accepting, state.position, caption, state.rejecting)
        )
    # An arrow out of a block stands for a move from each state inside it.
    outer_moves = []
    for move, number in reading.edge_of.items():
        edge = sketch.edges[number]
        outer_moves.append(move._replace(source=edge.source, target=edge.target))
    labels = shared_labels(machine, outer_moves)
    arrows = dict.fromkeys(Arrow(move.source, move.target, text) for move, text in labels.items())
    title += _tapes_text(machine)
    return Figure(level, title, tuple(states), tuple(arrows), drawn_as=drawn_as)


def _tapes_text(machine: TuringMachine) -> str:
    """Return what a title adds, unless there is one tape with no end."""
    if machine.tapes > 1:
        return f", with {counted(machine.tapes, 'one-way tape' if machine.is_one_way else 'tape')}"
    return ", on a one-way tape" if machine.is_one_way else ""
