"""Mealy and Moore machines as figures, and as sketches to be written out."""

from __future__ import annotations

from grader.grading.drawing import circles
from grader.limits import TRUSTED
from grader.reading.documents import Edge, Sketch, State
from grader.results.exhibits import Arrow, Figure
from grader.results.levels import Level
from grader.theory.transducer_repair import WritingMove
from grader.theory.transducers import Transducer
from grader.theory.words import Word
from grader.wording import spell

STUCK = "nothing, being stuck"
"""What a machine writes if it lacks a move. Handouts hold this as an outcome."""


def output_text(output: Word | None) -> str:
    return STUCK if output is None else spell(output, output)


def bare_text(output: Word) -> str:
    """For files and records, where no output is the empty text."""
    return output_text(output) if output else ""


def noun_of(machine: Transducer) -> str:
    return "Moore machine" if machine.outputs else "Mealy machine"


def _moves(machine: Transducer) -> list[WritingMove]:
    return [
        WritingMove(source, symbol, *cell)
        for source, row in enumerate(machine.rows)
        for symbol, cell in zip(machine.alphabet, row)
        if cell
    ]


def figure(level: Level, title: str, machine: Transducer, sketch: Sketch | None = None) -> Figure:
    """A Moore machine's outputs stand in its states, and a Mealy machine's on its arrows."""
    names, arrows = machine.states, []
    if machine.outputs:
        names = tuple(f"{name}/{output_text(own)}" for name, own in zip(names, machine.outputs))
    for source, symbol, target, output in _moves(machine):
        label = symbol if machine.outputs else f"{symbol} / {output_text(output)}"
        arrows.append(Arrow(source, target, label))
    states = circles(names, [machine.start], (), sketch)
    return Figure(level, title, states, tuple(arrows), bare_names=machine.states)


def sketch_of(machine: Transducer) -> Sketch:
    sketch = Sketch(TRUSTED, "moore" if machine.outputs else "mealy", alphabet=machine.alphabet)
    for state, name in enumerate(machine.states):
        own = bare_text(machine.outputs[state]) if machine.outputs else None
        sketch.states.append(State(name, start=state == machine.start, output=own))
    moves = _moves(machine)
    for source, symbol, target, output in moves:
        parts = None if machine.outputs else {"output": bare_text(output)}
        sketch.edges.append(Edge(source, target, symbol, parts=parts))
    outputs = [move.output for move in moves] + list(machine.outputs or ())
    symbols = dict.fromkeys(symbol for output in outputs for symbol in output)
    sketch.long_symbols += (symbol for symbol in symbols if len(symbol) > 1)
    return sketch
