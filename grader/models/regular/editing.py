"""Finite automata in the workbook's editor."""

from __future__ import annotations

from grader.grading.answer_forms import (
    Drawing,
    Editable,
    LabelField,
    MachineShape,
    input_field,
    regex_box,
)
from grader.models.regular.read import GeneralReading, RegularReading
from grader.reading.files.writers import sketch_of
from grader.theory.regular.conversions import to_nfa
from grader.theory.words import Alphabet


def drawing(alphabet: Alphabet, is_deterministic: bool) -> Drawing:
    reads = input_field(alphabet, may_be_empty=not is_deterministic)
    return Drawing(MachineShape("finite", (reads,), has_several_starts=not is_deterministic))


def drawing_with_regexes(alphabet: Alphabet) -> Drawing:
    label = LabelField("on", "Regex", "regex", when_empty="ε", signs=regex_box(alphabet).signs)
    return Drawing(MachineShape("finite", (label,), has_several_starts=True))


def editable(reading: RegularReading) -> Editable:
    if isinstance(reading, GeneralReading):
        sketch = sketch_of(reading.general)
    else:
        sketch = sketch_of(to_nfa(reading.machine))
    return Editable(sketch, [{"on": edge.label or "ε"} for edge in sketch.edges], {})
