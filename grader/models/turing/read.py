"""Building a Turing machine from a sketch."""

from __future__ import annotations

import re
from dataclasses import dataclass

from grader.errors import Problem, collected, fault, raise_all
from grader.grading.model import Conventions
from grader.reading.documents import Sketch
from grader.reading.notation.arrows import ARROW
from grader.reading.sketch_faults import sketch_problems
from grader.theory.turing.machines import BLANK, LEFT, RIGHT, STAY, TapeMove, TuringMachine
from grader.wording import quote

_SHIFTS = {"L": LEFT, "R": RIGHT, "S": STAY}
# `a -> X, R` or `a,b -> L`.
_LABEL = re.compile(rf"(?P<reads>.+?){ARROW}(?:(?P<write>.+),)? *(?P<shift>[LRS])")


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
    problems = sketch_problems(sketch)
    blank = sketch.settings.get("blank", "_")

    def symbol(text: str) -> str:
        return BLANK if text.strip() in (blank, "⊔", "□") else text.strip()

    edge_of: dict[TapeMove, int] = {}
    for number, edge in enumerate(sketch.edges):
        with collected(problems, edge.line):
            label = _LABEL.fullmatch(edge.label or "")
            if label is None:
                raise fault("bad-label", f"Write {quote(edge.label or '')} as in `a -> X, R`.")
            for read in label["reads"].split(","):
                reads, writes = (symbol(read),), (symbol(label["write"] or read),)
                shifts = (_SHIFTS[label["shift"]],)
                edge_of[TapeMove(edge.source, reads, writes, shifts, edge.target)] = number
    raise_all(problems)
    used = tuple(sorted({move.reads[0] for move in edge_of} - {BLANK}))
    machine = TuringMachine(
        alphabet=given.alphabet or sketch.alphabet or used,
        states=sketch.names(),
        start=sketch.starts[0],
        accepting=sketch.accepting,
        rejecting=sketch.rejecting,
        moves=tuple(edge_of),
        is_one_way=given.tape == "one_way",
    )
    drawn_as = tuple(range(len(sketch.states)))
    return TuringReading(machine, sketch, edge_of, drawn_as, tuple(sketch.notes), blank)
