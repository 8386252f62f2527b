"""The model of Turing machines."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from typing import TYPE_CHECKING, Any

from grader.errors import BudgetError, Problem, fault
from grader.grading import model
from grader.grading.drawing import same_but_for_names
from grader.grading.model import Contrast, Conventions, Conversion, Misjudgement, Model, Run
from grader.limits import Limits
from grader.models.turing import run
from grader.models.turing.markers import without_markers
from grader.models.turing.read import TuringReading, read_turing
from grader.models.turing.show import as_drawn, figure
from grader.reading.documents import Document, Sketch
from grader.reading.turing.tape_symbols import BLANK_SIGNS
from grader.results.exhibits import Figure
from grader.results.levels import Level
from grader.theory.budget import SEARCH_STEPS
from grader.theory.turing.machines import BLANK, TuringMachine
from grader.theory.turing.outcomes import Ending, Outcome
from grader.theory.turing.simulator import simulate
from grader.theory.words import Alphabet, Word, joint_alphabet

if TYPE_CHECKING:
    from grader.grading.stepper import Stepper

TRUSTED_RUN_STEPS = 50_000_000
"""For one word that a person or a program asks for. The five-state busy beaver just fits."""


class TuringModel(Model[TuringMachine, TuringReading]):
    def is_own(self, machine: object) -> bool:
        return isinstance(machine, TuringMachine)

    def can_compare(self, machine: object) -> bool:
        from grader.theory.context_free.free_language import Free

        return isinstance(machine, TuringMachine | Free)

    def read(
        self, document: Document, machine_type: str, given: Conventions, limits: Limits
    ) -> TuringReading:
        assert isinstance(document, Sketch), "only states and arrows are ever typed as one"
        return read_turing(document, given)

    def readings(self, answer: TuringReading) -> list[TuringReading]:
        return [answer, *answer.others]

    def likely_inputs(self, reading: TuringReading) -> Alphabet:
        machine = reading.machine
        return machine.alphabet if reading.sketch.alphabet else without_markers(machine)

    def alphabet_to_run(self, machine: TuringMachine, words: Iterable[Word]) -> Alphabet:
        """A move on any symbol is spelt out for the alphabet, so that must have the words' own."""
        symbols = tuple(symbol for word in words for symbol in word if symbol not in BLANK_SIGNS)
        return joint_alphabet(machine.alphabet, symbols)

    def is_copy(self, machine: TuringMachine, original: TuringMachine) -> bool:
        return same_but_for_names(machine, original, figure)

    def draw(self, level: Level, title: str, reading: TuringReading) -> Figure:
        return as_drawn(level, title, reading)

    def run(self, machine: TuringMachine, word: Word) -> Run:
        """The word may have blanks in it, as `11_1` has."""
        blanks = set(BLANK_SIGNS).difference(machine.symbols)
        on_tape = tuple(BLANK if symbol in blanks else symbol for symbol in word)
        return run.run(machine, on_tape, simulate(machine, on_tape, TRUSTED_RUN_STEPS))

    def misjudgement(
        self, machine: TuringMachine, word: Word, wanted: model.Outcome, noun: str
    ) -> Misjudgement:
        outcome = simulate(machine, word, SEARCH_STEPS)
        return run.misjudgement(machine, word, outcome, wanted, noun)

    def counterexample(self, left: TuringMachine, right: TuringMachine) -> Word | None:
        from grader.models.turing.compare import counterexample

        return counterexample(left, right)

    def contrast(
        self, left: TuringMachine, right: TuringMachine, names: tuple[str, str]
    ) -> Contrast:
        from grader.models.turing.compare import contrast

        return contrast(left, right, names)

    def steppers(self, reading: TuringReading, word: Word) -> list[Stepper[Any]]:
        from grader.models.turing.stepping import steppers

        return steppers(reading.machine, word)

    def accepts(self, machine: TuringMachine, word: Word | None) -> bool:
        return word is not None and _settled(machine, word).ending is Ending.ACCEPTS

    def output(self, machine: TuringMachine, word: Word | None) -> Word:
        if word is None:
            raise fault("bad-value", "The word has a symbol that is not in the machine's alphabet.")
        outcome = _settled(machine, word)
        if not outcome.halts:
            why = run.why_it_ends(machine, outcome)
            raise fault("never-halts", f"The machine never halts, so it has no output. {why}")
        return run.with_blanks_shown(outcome.output)

    def convert(self, reading: TuringReading, to: str) -> Conversion | None:
        """A Turing machine changes only its format."""
        from grader.models.turing.write import written

        if to != "turing":
            return None
        drawn = self.draw("solution", "The machine", reading)
        return Conversion("a Turing machine", partial(written, reading.machine), drawn, [drawn])


MODEL = TuringModel()


def _settled(machine: TuringMachine, word: Word) -> Outcome:
    """Raise BudgetError if the run neither halts nor is shown never to."""
    outcome = simulate(machine, word, TRUSTED_RUN_STEPS)
    if outcome.ending is Ending.OUT_OF_STEPS:
        text = f"The machine is still running after {outcome.steps:,} steps, so it was stopped."
        raise BudgetError(Problem("work-limit", text))
    return outcome
