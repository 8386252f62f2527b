"""Tracing a Mealy or a Moore machine: by its states, by what it writes, or by both."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from grader.errors import GraderError
from grader.grading.stepper import Said, Stepper, read_symbols
from grader.models.transducer.show import output_text
from grader.reading.notation.brackets import without_brackets
from grader.reading.traces.separators import parts_of
from grader.reading.traces.written_run import Entry
from grader.theory import transducers
from grader.theory.transducers import Transducer
from grader.theory.words import Alphabet, Word


class Writing(NamedTuple):
    state: int
    output: Word
    """What was written on coming here."""
    rest: Word
    symbol: Word = ()
    """What the move that led here read."""


class Written(NamedTuple):
    """One symbol of the output."""

    output: str
    place: int


def steppers(machine: Transducer, word: Word) -> list[Stepper[Any]]:
    found: list[Stepper[Any]] = [StateStepper(machine, word), FullStepper(machine, word)]
    if transducers.output(machine, word):
        found.append(OutputStepper(machine, word))
    return found


def _output_symbols(machine: Transducer) -> Alphabet:
    outputs = [cell[1] for row in machine.rows for cell in row if cell]
    return tuple(sorted({symbol for output in [machine.opening, *outputs] for symbol in output}))


def _read_output(text: str, symbols: Alphabet) -> Word:
    """Read `011`, or a list such as `[0, 1, ε, 11]`."""
    return tuple(symbol for part in parts_of(text) for symbol in read_symbols(part, symbols))


class StateStepper(Stepper[Writing]):
    """The outputs may be left out, but are checked where they are given."""

    form = "states"
    noun = "its states"
    notation = "Write a state as `q`, or with what is written on entering it as `q/1`."
    method = "from the state before, follow the arrow that is labelled with the next symbol"
    part_names = {"state": "the state", "output": "the output", "symbol": "the symbol on the arrow"}

    def __init__(self, machine: Transducer, word: Word) -> None:
        super().__init__(machine.states, machine.alphabet, word)
        self._machine, self._symbols = machine, _output_symbols(machine)
        place = "in the state that it enters" if machine.outputs else "on that arrow"
        self.method += f"; the output stands {place}"

    def starts(self) -> list[Writing]:
        return [Writing(self._machine.start, self._machine.opening, self.word)]

    def successors(self, configuration: Writing) -> list[Writing]:
        rest = configuration.rest
        if not rest:
            return []
        cell = self._machine.rows[configuration.state][self.alphabet.index(rest[0])]
        return [Writing(*cell, rest[1:], rest[:1])] if cell else []

    def is_finished(self, configuration: Writing) -> bool:
        return not configuration.rest

    def gives_result(self, run: Sequence[Writing], written: str) -> bool:
        try:
            claimed = _read_output(written, self._symbols)
        except GraderError:
            return not self.needs_result
        return claimed == tuple(symbol for step in run for symbol in step.output)

    def symbols(self) -> Alphabet:
        return self._symbols

    def read(self, entry: Entry) -> list[Said]:
        """The output stands after the state, as in `q/1` and `(q, 1)`, or on the arrow."""
        symbol, _, on_arrow = (entry.label or "").replace("|", "/").partition("/")
        state, output = self._state_and_output(entry)
        said = {**self.read_label(symbol), "state": self.read_state(state)}
        if output or on_arrow:
            said["output"] = read_symbols(output or on_arrow.strip(" )"), self._symbols)
        return [said]

    def _state_and_output(self, entry: Entry) -> tuple[str, str]:
        if entry.cells:
            return entry.cells.get("state", entry.text), entry.cells.get("output", "")
        if self.given_states.one(entry.text) is not None:
            return entry.text, ""
        state, *outputs = parts_of(entry.text)
        if not outputs:
            state, *outputs = state.split("/")
        if len(outputs) > 1:
            raise self.unclear(entry.text)
        return state.strip(), "".join(outputs).strip()

    def write(self, configuration: Writing) -> str:
        name = self.states[configuration.state]
        is_mealy_start = not configuration.symbol and not self._machine.outputs
        return name if is_mealy_start else f"{name}/{output_text(configuration.output)}"

    def circles(self, configuration: Writing) -> tuple[int, ...]:
        return (configuration.state,)


class FullStepper(StateStepper):
    form = "both"
    noun = "its states together with what it writes"
    notation = "Write each state with what is written on entering it, as in `q/1`."
    is_offered = False
    needs_result = True


class OutputStepper(Stepper[Written]):
    """Each symbol that is written is a step."""

    form = "outputs"
    noun = "just what it writes"
    notation = "Write an output as one word."
    method = start_method = "follow the arrow of each symbol in turn, and note what is written"

    def __init__(self, machine: Transducer, word: Word) -> None:
        super().__init__(machine.states, machine.alphabet, word)
        self._symbols = _output_symbols(machine)
        self._output = transducers.output(machine, word) or ()
        if machine.outputs:
            self.start_method = "a Moore machine first writes the output of its start state"

    def starts(self) -> list[Written]:
        return [Written(self._output[0], 0)]

    def successors(self, configuration: Written) -> list[Written]:
        place = configuration.place + 1
        return [Written(self._output[place], place)] if place < len(self._output) else []

    def is_finished(self, configuration: Written) -> bool:
        return configuration.place == len(self._output) - 1

    def symbols(self) -> Alphabet:
        return self._symbols

    def recut(self, entries: list[Entry]) -> list[Entry]:
        with suppress(GraderError):
            return [
                Entry(symbol, entry.line)
                for entry in entries
                for symbol in _read_output(without_brackets(entry.text), self._symbols)
            ]
        return entries

    def read(self, entry: Entry) -> list[Said]:
        if entry.text not in self._symbols:
            raise self.unclear(entry.text)
        return [{"output": entry.text}]

    def write(self, configuration: Written) -> str:
        return configuration.output

    def circles(self, configuration: Written) -> tuple[int, ...]:
        return ()
