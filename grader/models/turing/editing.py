"""Turing machines with one tape in the workbook's editor."""

from __future__ import annotations

from grader.errors import fault
from grader.grading.answer_forms import (
    Drawing,
    Editable,
    Either,
    LabelField,
    MachineShape,
    or_as_text,
)
from grader.grading.model import Reading
from grader.models.turing.labels import BLANK_SIGN
from grader.models.turing.write import halting_at_once, sketch_of
from grader.reading.turing.tape_sketch import LETTER_OF_SHIFT, TapeEdge
from grader.theory.turing.machines import TuringMachine
from grader.theory.words import Alphabet


def drawing(alphabet: Alphabet, is_one_way: bool) -> Either:
    signs = (*alphabet, BLANK_SIGN)
    fields = (
        LabelField("on", "Reads", "read", BLANK_SIGN, signs),
        LabelField("write", "Writes", "write", "", signs, before=" → "),
        LabelField(
            "move", "Moves", "shift", "R", ("L", "R", "S"), is_one_of_signs=True, before=", "
        ),
    )
    shape = MachineShape("turing", fields, marks=("accept", "reject"), is_one_way=is_one_way)
    return or_as_text(Drawing(shape), "several tapes")


def editable(reading: Reading[TuringMachine]) -> Editable:
    if reading.machine.tapes > 1:
        raise fault("wrong-type", "The editor draws only machines with one tape.")
    sketch = sketch_of(halting_at_once(reading.machine), BLANK_SIGN)
    labels = []
    for edge in sketch.edges:
        assert isinstance(edge, TapeEdge), "as all of a Turing machine's are"
        [[action]] = edge.rules
        write = "" if action.write is None else action.write or BLANK_SIGN
        reads = ",".join(symbol or BLANK_SIGN for symbol in action.symbols)
        labels.append({"on": reads, "write": write, "move": LETTER_OF_SHIFT[action.shift]})
    return Editable(sketch, labels, {})
