"""What a question asks a Turing machine to do: accept a `target`, or do what `computes` gives."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from grader.errors import Problem, collected, fault, located, raise_all
from grader.grading.context import Context
from grader.grading.machine_target import MachineTarget
from grader.grading.model import Conventions, Reading, TapeName
from grader.limits import TRUSTED
from grader.models.languages.target import FreeTarget, Reference, compile_target
from grader.models.table import read_machine
from grader.models.turing.read import TuringReading
from grader.reading.decoding import HAND_IN
from grader.reading.detect import read_document
from grader.reading.documents import Expression
from grader.reading.machine_types import expect, type_of
from grader.reading.prose import is_prose
from grader.reading.source import Source
from grader.reading.yaml.spec import child, validate
from grader.reading.yaml.tree import Table, Text, Tree
from grader.theory.turing.machines import TuringMachine
from grader.theory.turing.oracles import Case, LanguageOracle, MachineOracle
from grader.theory.turing.outcomes import (
    Ending,
    Outcome,
    Result,
    acceptance_of,
    output_of,
    output_text,
)
from grader.theory.turing.suites import (
    FunctionSuite,
    ListedSuite,
    OracleSuite,
    PartOfSuite,
    Short,
    Suite,
)
from grader.theory.words import Word, shortlex_place
from grader.wording import quote, quote_word

_KEYS_OF_A_MACHINE = ("automaton", "file", "transitions")
_EMPTY_OUTPUTS = ("ε", "λ", "eps", "epsilon")
_BLANKS_AS_UNDERSCORES = str.maketrans("⊔□", "__", " ")


@dataclass(frozen=True)
class Goal:
    suite: Suite
    reading: Reading[Any] | None = None
    """The machine or grammar that the instructor wrote, if there is one."""
    language: Reference | None = None
    """The target, unless that is a Turing machine."""
    inputs: Suite | None = None
    """For a reference machine under `computes`: its members are the question's `inputs`."""

    @property
    def machine(self) -> TuringMachine | None:
        """The reference, if it is a Turing machine."""
        return self.reading.machine if isinstance(self.reading, TuringReading) else None

    @property
    def is_a_table(self) -> bool:
        return isinstance(self.suite, ListedSuite)


def read_turing_machine(source: Source, context: Context, tape: TapeName) -> TuringReading:
    document = read_document(replace(source, model="turing"), context.alphabet)
    if isinstance(document, Expression) and is_prose(document.text.strip()):
        # Text in no known format is taken for a regex.
        text = f"This is not a Turing machine in any format that is read. {HAND_IN}"
        raise fault("unknown-format", text, document.line)
    expect(document, "turing")
    conventions = Conventions(context.alphabet, tape=tape)
    reading = read_machine(document, conventions, source.limits, "turing")
    assert isinstance(reading, TuringReading), "any other was refused above"
    return reading


def language_goal(
    target: FreeTarget, context: Context, tape: TapeName, examples: Sequence[Word] = ()
) -> Goal:
    source = machine_source(target, context)
    if source:
        with located(source.name or None, target.line):
            document = read_document(source, context.alphabet)
        if type_of(document, context.alphabet) == "turing":
            reading = _reference(source, context, tape, target.line)
            oracle = MachineOracle(reading.machine, acceptance_of)
            return Goal(OracleSuite(oracle, examples), reading)
    language = compile_target(target, context, None)
    suite = OracleSuite(LanguageOracle(language.language), examples)
    return Goal(suite, language.reading, language)


def machine_source(target: FreeTarget, context: Context) -> Source | None:
    """Return the target's `file` or `automaton`, if it has either."""
    if target.file:
        return context.open(target.file)
    return Source("", TRUSTED, entry=target.automaton) if target.key == "automaton" else None


def function_goal(computes: Tree, inputs: Suite | None, context: Context, tape: TapeName) -> Goal:
    if not isinstance(computes, Table) or not computes:
        text = "`computes` takes an `automaton`, a `file`, or a mapping of inputs to outputs."
        raise fault("bad-value", text, computes.line)
    if any(child(computes, key) is not None for key in _KEYS_OF_A_MACHINE):
        source = validate(MachineTarget, computes).source(context)
        return reference_goal(source, computes.line, inputs, context, tape)
    return Goal(ListedSuite(Short(_table(computes, context), length=-1)))


def reference_goal(
    source: Source, line: int | None, inputs: Suite | None, context: Context, tape: TapeName
) -> Goal:
    """With no `inputs`, they are the words that the machine takes: see `_output_if_accepted`."""
    reading = _reference(source, context, tape, line)
    outputs = MachineOracle(reading.machine, output_of)
    if inputs:
        return Goal(FunctionSuite(inputs, outputs), reading, inputs=inputs)
    if_accepted = _words_with_output(MachineOracle(reading.machine, _output_if_accepted))
    if if_accepted.short.cases:
        return Goal(if_accepted, reading)
    return Goal(_words_with_output(outputs), reading)


def _words_with_output(reference: MachineOracle) -> Suite:
    """An answer may do as it likes with any other word."""
    return PartOfSuite(OracleSuite(reference), lambda case: case.is_member)


def _output_if_accepted(outcome: Outcome) -> Result:
    """An adder for `11+1` gets stuck on `++`. What it leaves then is no output to ask for."""
    return output_of(outcome) if outcome.ending is Ending.ACCEPTS else False


def _reference(source: Source, context: Context, tape: TapeName, line: int | None) -> TuringReading:
    with located(source.name or None, line):
        reading = read_turing_machine(source, context, tape)
    context.warnings.extend(reading.notes)
    return reading


def _table(written: Table, context: Context) -> list[Case]:
    problems: list[Problem] = written.repeated()
    outputs: dict[Word, str] = {}
    for key, value in written.items():
        with collected(problems, key.line):
            word = context.word(key)
            if not isinstance(value, Text) or key in written.bare:
                raise fault("bad-value", f"The output for {quote(key)} must be a word.")
            if word in outputs:
                named = quote_word(word, context.alphabet)
                raise fault("bad-value", f"There are two outputs for {named}.")
            outputs[word] = _listed_output(value)
    raise_all(problems)
    in_order = sorted(outputs, key=lambda word: shortlex_place(word, context.alphabet))
    return [Case(word, outputs[word]) for word in in_order]


def _listed_output(written: str) -> str:
    """Write it as a run's output is written: `⊔1 ⊔ 0` as `1_0`."""
    text = written.translate(_BLANKS_AS_UNDERSCORES).strip("_")
    return output_text(()) if not text or text in _EMPTY_OUTPUTS else text
