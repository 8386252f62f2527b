"""PDAs in the workbook's editor."""

from __future__ import annotations

from grader.grading.answer_forms import Drawing, Editable, LabelField, MachineShape, input_field
from grader.grading.model import Reading
from grader.models.context_free.pushdown.write import sketch_of, stack_word
from grader.theory.context_free.pushdown import PDA, AcceptBy
from grader.theory.words import Alphabet


def drawing(alphabet: Alphabet, accept_by: AcceptBy, bottom: str | None) -> Drawing:
    signs = ("ε", *(bottom or "$"))
    fields = (
        input_field(alphabet, may_be_empty=True),
        LabelField("pop", "Pops", "pop", "ε", signs, before=", "),
        LabelField("push", "Pushes", "push", "ε", signs, before=" → "),
    )
    start = LabelField("bottom", "The stack starts as", "push", when_empty=bottom or "")
    return Drawing(MachineShape("pda", fields, settings=(start,), accept_by=accept_by))


def editable(reading: Reading[PDA]) -> Editable:
    sketch = sketch_of(reading.machine)
    labels = [{"on": edge.label or "", **(edge.parts or {})} for edge in sketch.edges]
    filled = [{key: text or "ε" for key, text in label.items()} for label in labels]
    return Editable(sketch, filled, {"bottom": stack_word(reading.machine.bottom)})
