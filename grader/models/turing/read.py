"""Building a Turing machine from a sketch.

`reading/turing/` reads the labels, `blocks.py` opens the building blocks, and `shorthands.py`
spells out what is left.
"""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, replace

from grader.errors import GraderError, Problem, raise_all
from grader.grading.model import Conventions
from grader.models.turing.blocks import Flattening
from grader.models.turing.shorthands import SpeltOut, symbols_read
from grader.reading.documents import Sketch
from grader.reading.machine_types import expect
from grader.reading.sketch_faults import sketch_problems
from grader.reading.turing.tape_sketch import TapeSketch
from grader.reading.turing.typed_sketch import read_labels
from grader.theory.turing.machines import TapeMove, TuringMachine
from grader.wording import quote, quote_all


@dataclass(frozen=True)
class TuringReading:
    """A Turing machine, with the sketch that it was built from."""

    machine: TuringMachine
    sketch: Sketch
    edge_of: dict[TapeMove, int]
    """The place in `sketch.edges` of the arrow that each move came from.

    One arrow, such as `a,b -> R`, may give several moves. A move inside a building block has none.
    """
    drawn_as: tuple[int, ...]
    """For each state of the machine, its place in `sketch.states`.

    The states inside a building block are all drawn as that block.
    """
    notes: tuple[Problem, ...]
    blank: str = "_"
    """How the file writes the blank."""
    others: tuple[TuringReading, ...] = ()
    """What else the file can mean, where the programs that open it disagree."""


def read_turing(sketch: Sketch, given: Conventions) -> TuringReading:
    """Build a Turing machine, for the alphabet and the kind of tape that are given."""
    expect(sketch, "turing")
    if not isinstance(sketch, TapeSketch):
        sketch = read_labels(sketch, given.alphabet)
    problems = sketch_problems(sketch, for_no_label="Write one such as `a -> X, R`.")
    raise_all(problems + _state_problems(sketch))
    reading = _reading(sketch, given)
    others: dict[TuringMachine, TuringReading] = {}
    for other_sketch in sketch.others:
        with suppress(GraderError):  # it may be past a limit
            other = _reading(other_sketch, given)
            others.setdefault(other.machine, other)
    others.pop(reading.machine, None)
    return replace(reading, others=tuple(others.values()))


def _state_problems(sketch: Sketch) -> list[Problem]:
    problems = []
    if len(sketch.starts) > 1:
        names = quote_all(sketch.states[number].name for number in sketch.starts)
        text = f"A Turing machine has one start state, but this has several: {names}."
        problems.append(Problem("bad-start", text, sketch.line))
    for state in sketch.states:
        if state.accepting and state.rejecting:
            text = f"The state {quote(state.name)} cannot both accept and reject."
            problems.append(Problem("bad-value", text, state.line))
    return problems


def _reading(sketch: TapeSketch, given: Conventions) -> TuringReading:
    flat = Flattening(sketch)
    alphabet = given.alphabet or sketch.alphabet or symbols_read(flat)
    spelt = SpeltOut(flat, sketch, alphabet)
    states = list(enumerate(spelt.states))
    machine = TuringMachine(
        alphabet=alphabet,
        states=tuple(state.name for state in spelt.states),
        start=flat.start,
        accepting=frozenset(number for number, state in states if state.flat.accepting),
        rejecting=frozenset(number for number, state in states if state.flat.rejecting),
        moves=tuple(spelt.moves),
        tapes=sketch.tapes,
        is_one_way=given.tape == "one_way",
        accepts_on_entry=sketch.accepts_on_entry,
    )
    edge_of = {move: edge for move, edge in spelt.moves.items() if edge is not None}
    drawn_as = tuple(state.flat.drawn_as for state in spelt.states)
    return TuringReading(machine, sketch, edge_of, drawn_as, tuple(sketch.notes), sketch.blank)
