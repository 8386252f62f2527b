"""Mealy and Moore machines in the workbook's editor."""

from __future__ import annotations

from grader.grading.answer_forms import Drawing, Editable, LabelField, MachineShape, input_field
from grader.grading.model import Reading
from grader.models.transducer.show import sketch_of
from grader.theory.transducers import Transducer
from grader.theory.words import Alphabet


def drawing(alphabet: Alphabet, machine_type: str) -> Drawing:
    reads = input_field(alphabet)
    if machine_type == "moore":
        output = LabelField("outputs", "Output", "output", "ε", ("ε",), before=" / ")
        return Drawing(MachineShape("moore", (reads,), (output,), marks=()))
    output = LabelField("output", "Writes", "output", "ε", ("ε",), before=" / ")
    return Drawing(MachineShape("mealy", (reads, output), marks=()))


def editable(reading: Reading[Transducer]) -> Editable:
    sketch = sketch_of(reading.machine)
    labels = [{"on": edge.label or "", **(edge.parts or {})} for edge in sketch.edges]
    return Editable(sketch, labels, {})
