"""Probabilistic automata in the workbook's editor."""

from __future__ import annotations

from grader.errors import fault
from grader.grading.answer_forms import (
    Drawing,
    Editable,
    Either,
    LabelField,
    MachineShape,
    input_field,
    or_as_text,
)
from grader.grading.model import Reading
from grader.limits import TRUSTED
from grader.reading.documents import Edge, Sketch, State
from grader.theory.lumping import support
from grader.theory.probabilistic import PFA
from grader.theory.words import Alphabet


def drawing(alphabet: Alphabet) -> Either:
    fields = (input_field(alphabet), LabelField("chance", "Chance", "chance", "1", before=", "))
    threshold = LabelField("threshold", "Threshold, if any", "chance")
    shape = MachineShape("probabilistic", fields, settings=(threshold,))
    return or_as_text(Drawing(shape), "a start that is left to chance")


def editable(reading: Reading[PFA]) -> Editable:
    pfa = reading.machine
    starts = support(pfa.start)
    if len(starts) > 1:
        raise fault("wrong-type", "The editor cannot draw a start that is left to chance.")
    sketch, labels = Sketch(TRUSTED, "probabilistic", alphabet=pfa.alphabet), []
    for number, name in enumerate(pfa.states):
        sketch.states.append(State(name, start=number in starts, accepting=number in pfa.accepting))
    for symbol, matrix in zip(pfa.alphabet, pfa.matrices):
        for source, row in enumerate(matrix):
            for target in support(row):
                sketch.edges.append(Edge(source, target, f"{symbol}: {row[target]}"))
                labels.append({"on": symbol, "chance": str(row[target])})
    threshold = "" if pfa.threshold is None else str(pfa.threshold)
    return Editable(sketch, labels, {"threshold": threshold})
