"""The model of Mealy and Moore machines."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from grader.errors import fault
from grader.grading.drawing import same_but_for_names
from grader.grading.model import (
    Contrast,
    Conventions,
    Conversion,
    Misjudgement,
    Model,
    Outcome,
    Run,
)
from grader.limits import Limits
from grader.models.transducer import run
from grader.models.transducer.read import TransducerReading, read_transducer
from grader.models.transducer.show import figure, sketch_of
from grader.reading.documents import Document, Sketch
from grader.results.exhibits import Figure
from grader.results.levels import Level
from grader.theory import transducers
from grader.theory.budget import TRUSTED_STEPS, Budget
from grader.theory.transducers import Transducer, to_mealy, to_moore
from grader.theory.words import Word, joint_alphabet
from grader.wording import quote_word

if TYPE_CHECKING:
    from grader.grading.stepper import Stepper

_CONVERSIONS: dict[str, tuple[str, Callable[[Transducer], Transducer]]] = {
    "mealy": ("a Mealy machine", to_mealy),
    "moore": ("a Moore machine", to_moore),
    "minimal": ("the minimal machine", transducers.minimize),
}
_MAY_MEAN_NOTHING = ("e", "-")


class TransducerModel(Model[Transducer, TransducerReading]):
    def is_own(self, machine: object) -> bool:
        return isinstance(machine, Transducer)

    def read(
        self, document: Document, machine_type: str, given: Conventions, limits: Limits
    ) -> TransducerReading:
        assert isinstance(document, Sketch), "only states and arrows are ever typed as one of these"
        return read_transducer(document, machine_type == "moore", given.alphabet, None)

    def readings(self, answer: TransducerReading) -> list[TransducerReading]:
        """`e` or `-` may be a symbol that is written, or stand for no output."""
        readings = [answer]
        for sign in _MAY_MEAN_NOTHING:
            silenced = _without(sign, answer.machine)
            if silenced != answer.machine:
                readings.append(replace(answer, machine=silenced))
        return readings

    def is_copy(self, machine: Transducer, original: Transducer) -> bool:
        return same_but_for_names(machine, original, figure)

    def draw(self, level: Level, title: str, reading: TransducerReading) -> Figure:
        return figure(level, title, reading.machine, reading.sketch)

    def run(self, machine: Transducer, word: Word) -> Run:
        return run.run(machine, word)

    def misjudgement(
        self, machine: Transducer, word: Word, wanted: Outcome, noun: str
    ) -> Misjudgement:
        return run.misjudgement(machine, word, str(wanted))

    def counterexample(self, left: Transducer, right: Transducer) -> Word | None:
        alphabet = joint_alphabet(left.alphabet, right.alphabet)
        left, right = transducers.over(left, alphabet), transducers.over(right, alphabet)
        return transducers.counterexample(left, right, Budget(TRUSTED_STEPS))

    def contrast(self, left: Transducer, right: Transducer, names: tuple[str, str]) -> Contrast:
        word = self.counterexample(left, right)
        if word is None:
            return Contrast(True, ["Equal: they write the same on every input."])
        lines = [f"Different, on {quote_word(word, left.alphabet)}:"]
        for name, machine in zip(names, (left, right)):
            lines.append(f"  {name} {self.run(machine, word).summary}")
        if word == () and self.counterexample(to_mealy(left), to_mealy(right)) is None:
            lines.append("Apart from what a Moore machine writes at its start, they are equal.")
        return Contrast(False, lines)

    def output(self, machine: Transducer, word: Word | None) -> Word:
        written = None if word is None else transducers.output(machine, word)
        if written is None:
            raise fault("stuck", "The machine has no move for some symbol of the word.")
        return written

    def steppers(self, reading: TransducerReading, word: Word) -> list[Stepper[Any]]:
        from grader.models.transducer.stepping import steppers

        return steppers(reading.machine, word)

    def minimize(self, machine: Transducer) -> Transducer:
        return transducers.minimize(machine)

    def convert(self, reading: TransducerReading, to: str) -> Conversion | None:
        if to not in _CONVERSIONS:
            return None
        name, conversion = _CONVERSIONS[to]
        result = conversion(reading.machine)
        drawn = figure("solution", "The result", result)
        steps = [self.draw("solution", "Given", reading), drawn]
        return Conversion(name, sketch_of(result), drawn, steps)


MODEL = TransducerModel()


def with_outputs_changed(machine: Transducer, change: Callable[[Word], Word]) -> Transducer:
    rows = tuple(
        tuple(None if cell is None else (cell[0], change(cell[1])) for cell in row)
        for row in machine.rows
    )
    outputs = None if machine.outputs is None else tuple(map(change, machine.outputs))
    return replace(machine, rows=rows, outputs=outputs)


def _without(sign: str, machine: Transducer) -> Transducer:
    return with_outputs_changed(machine, lambda output: () if output == (sign,) else output)
