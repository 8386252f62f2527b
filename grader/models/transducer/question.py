"""Questions that ask for a Mealy or a Moore machine."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING, Any, NamedTuple

from pydantic import Field

from grader.errors import located
from grader.grading.context import Context
from grader.grading.diagnosis import Breach, Diagnosis
from grader.grading.machine_question import MachineQuestion
from grader.grading.machine_target import MachineTarget
from grader.grading.model import Outcome
from grader.grading.question import Starter
from grader.grading.requirements import (
    Requirements,
    checked,
    missing_moves,
    needless_states,
    too_many_states,
)
from grader.grading.review import PREVIEWED_INPUTS, Review
from grader.grading.seals import short_words
from grader.grading.target_kind import target_kind
from grader.grading.target_settings import TargetSpec
from grader.grading.tutor import diagnose_machine
from grader.models.transducer.diagnose import TransducerTutor, identity_of
from grader.models.transducer.model import MODEL, TransducerModel, with_outputs_changed
from grader.models.transducer.read import TransducerReading, read_transducer
from grader.models.transducer.show import figure, noun_of, output_text
from grader.reading.detect import read_document
from grader.reading.documents import Sketch
from grader.reading.machine_types import expect, type_of
from grader.reading.source import Source
from grader.reading.yaml.spec import Symbols
from grader.results.exhibits import Exhibit
from grader.results.traits import fingerprint
from grader.theory import transducers
from grader.theory.transducers import Transducer
from grader.theory.words import Word
from grader.wording import quote, quote_all, quote_word, spell

if TYPE_CHECKING:
    from grader.grading.answer_forms import AnswerForm


_ADVICE = "Fill in the keys below, or save a JFLAP file with this name. For example:\n  start: a\n"


class _Wanted(NamedTuple):
    """All in which a question for a Mealy machine differs from one for a Moore machine."""

    machine_type: str
    noun: str
    convert: Callable[[Transducer], Transducer]
    example: str
    blank_form: str


_MEALY = _Wanted(
    "mealy",
    "Mealy machine",
    transducers.to_mealy,
    example="  transitions:\n    a: {0/1: b, 1/eps: a}    # input/output: target",
    blank_form="start:\ntransitions:\n",
)
_MOORE = _Wanted(
    "moore",
    "Moore machine",
    transducers.to_moore,
    example="  outputs: {a: 0, b: 1}\n  transitions:\n    a: {0: b, 1: a}",
    blank_form="start:\noutputs:\ntransitions:\n",
)


class TransducerSpec(TargetSpec[MachineTarget]):
    output_alphabet: Symbols | None = Field(None, description="By default, any characters.")
    require: Requirements | None = None


class MooreSpec(TransducerSpec):
    start_output: bool | None = Field(
        None,
        description="Whether the start state's output counts. By default, if the target has one.",
    )


class TransducerQuestion(MachineQuestion[TransducerSpec, Transducer, TransducerReading]):
    asks_for_language = False

    def __init__(self, spec: TransducerSpec, context: Context, wanted: _Wanted) -> None:
        super().__init__(spec, context, has_target=spec.sole_target is not None)
        self.wanted = wanted
        self.require = checked(
            spec.require, Requirements, ("epsilon", "max_length"), "this machine"
        )
        start_output = spec.start_output if isinstance(spec, MooreSpec) else True
        self.start_is_open = start_output is False
        """A Moore machine writes before it reads. Where a target does not say what, that is open.
        A sealed handout records this as `start_output: false`."""
        if spec.sole_target:
            source = spec.sole_target.source(context)
            with located(source.name or None, spec.sole_target.line):
                reference = self.read(source).machine
            if start_output is None:
                self.start_is_open = reference.outputs is None
            if self.start_is_open:
                reference = _with_best_start(reference)
            self.goal = transducers.minimize(wanted.convert(reference))
            self.tutor = TransducerTutor(self.goal, wanted.convert, self.require)

    def as_judged(self, machine: Transducer) -> Transducer:
        """Return the machine without any output that the question leaves open."""
        return transducers.to_mealy(machine) if self.start_is_open else self.wanted.convert(machine)

    def diagnose(self, answer: TransducerReading) -> Diagnosis:
        if self.sealed or not self.start_is_open:
            return super().diagnose(answer)
        diagnosis = Diagnosis()
        right_apart_from_start = TransducerTutor(
            transducers.to_mealy(self.goal), self.as_judged, self.require
        )
        answer = right_apart_from_start.choose_reading(diagnosis, answer)
        found = diagnose_machine(answer, self._tutor_for(answer.machine), self.breaches)
        found.messages[:0] = diagnosis.messages
        if found.identity:  # what the start writes must not split a group of equal mistakes
            found.identity = fingerprint(self.identity(answer.machine))
        return found

    def meets_target(self, answer: TransducerReading) -> bool:
        tutor = self._tutor_for(answer.machine) if self.start_is_open else self.tutor
        return not tutor.compare(answer).differs

    def _tutor_for(self, machine: Transducer) -> TransducerTutor:
        """Return a tutor whose goal begins with the same output as the answer."""
        goal = _starting_with(self.goal, machine.opening)
        # If the answer comes back to its start, that state's output does count from then on. Where
        # it makes the goal larger, it is likely the slip, so repairs lead to the smallest goal.
        is_entered_again = bool(transducers.outputs_into_start(machine))
        is_larger = len(goal.states) > len(self.goal.states)
        aim = self.goal if is_entered_again and is_larger else goal
        return TransducerTutor(goal, self.wanted.convert, self.require, aim)

    def _tell_listed_words(
        self, diagnosis: Diagnosis, answer: TransducerReading, listed: dict[Word, Outcome]
    ) -> None:
        if self.start_is_open:  # the listed outputs lack the start's, so the one shown must too
            answer = replace(answer, machine=self.as_judged(answer.machine))
        super()._tell_listed_words(diagnosis, answer, listed)

    def model(self, answer: TransducerReading) -> TransducerModel:
        return MODEL

    def noun(self, answer: TransducerReading) -> str:
        return noun_of(answer.machine)

    def read(self, source: Source) -> TransducerReading:
        document = read_document(replace(source, model=self.wanted.machine_type), self.alphabet)
        expect(document, "mealy", "moore")
        assert isinstance(document, Sketch), "anything else was refused above"
        machine_type = type_of(document, self.alphabet)
        if machine_type not in ("mealy", "moore"):
            machine_type = self.wanted.machine_type
        outputs = self.spec.output_alphabet
        reading = read_transducer(document, machine_type == "moore", self.alphabet, outputs)
        if outputs:
            return reading
        # With no output alphabet, where one symbol ends and the next begins must not matter.
        by_characters = with_outputs_changed(reading.machine, lambda output: tuple("".join(output)))
        return replace(reading, machine=by_characters)

    def breaches(self, answer: TransducerReading) -> Iterator[Breach]:
        machine = answer.machine
        if bool(machine.outputs) != (self.wanted is _MOORE):
            yield Breach("wrong-kind", f"This is a {noun_of(machine)}, not a {self.wanted.noun}.")
        if answer.unfolded:
            move = answer.unfolded[0]
            source, target = quote(machine.states[move.source]), quote(machine.states[move.target])
            read = quote_word(move.read, self.alphabet) if move.read else "nothing"
            text = f"The move from {source} to {target} reads {read}, but must read one symbol."
            yield Breach("not-one-symbol", text, move.line)
        if self.require.complete:
            yield from missing_moves(machine.states, machine.alphabet, answer.lines, answer.sketch)
        yield from too_many_states(machine.states, self.require.max_states, answer.sketch)
        if self.require.minimal:
            reached, class_of = set(transducers.reachable(machine)), transducers.classes(machine)
            yield from needless_states(machine.states, reached, class_of, "machine")

    def identity(self, machine: Transducer) -> str:
        return identity_of(transducers.minimize(self.as_judged(machine)))

    def outcomes(self, machine: Transducer) -> Callable[[Word], str]:
        converted = self.as_judged(machine)
        return lambda word: output_text(transducers.output(converted, word))

    def task(self) -> str:
        return f"Give a {self.wanted.noun} with the behaviour set for this question."

    def rules(self) -> list[str]:
        rules = []
        if self.start_is_open:
            rules.append("What its start state writes before any input is read does not count.")
        elif self.wanted is _MOORE:
            rules.append("Its output begins with that of its start state.")
        if self.spec.output_alphabet:
            rules.append(f"It writes {quote_all(self.spec.output_alphabet)}.")
        return rules + self.require.rules()

    def public_settings(self) -> dict[str, Any]:
        return {"start_output": False} if self.start_is_open else {}

    def answer_form(self) -> AnswerForm:
        from grader.models.transducer.editing import drawing

        return drawing(self.alphabet, self.wanted.machine_type)

    def starter(self) -> Starter:
        return Starter("yaml", _ADVICE + self.wanted.example, self.wanted.blank_form)

    def worked_solution(self) -> Iterator[Exhibit]:
        yield figure("solution", f"The minimal {noun_of(self.goal)}", self.goal)

    def review(self) -> Review:
        outcome = self.outcomes(self.goal)
        inputs = islice(short_words(self.alphabet), PREVIEWED_INPUTS)
        shown = [f"{spell(word, self.alphabet)} -> {outcome(word)}" for word in inputs]
        review = Review(preview=[", ".join(shown)])
        most, fewest, line = self.require.max_states, len(self.goal.states), self.spec.line
        if most and most < fewest:
            text = f"`max_states` is {most}, but the minimal machine has {fewest} states."
            review.error("unmeetable", text, line)
        if any(None in row for row in self.goal.rows):
            report = review.error if self.require.complete else review.warn
            text = "The target lacks a move, so a right answer must lack it too."
            report("partial-target", text, line)
        if self.spec.prompt is None:
            review.warn("no-prompt", "There is no `prompt`.", line)
        return review


def _with_best_start(machine: Transducer) -> Transducer:
    """The fewest Moore states are needed if the start can also be entered later."""
    mealy = transducers.minimize(transducers.to_mealy(machine))
    return _starting_with(mealy, next(iter(transducers.outputs_into_start(mealy)), ()))


def _starting_with(machine: Transducer, opening: Word) -> Transducer:
    """Return the minimal Moore machine that writes `opening`, and then what `machine` does."""
    return transducers.minimize(transducers.to_moore(transducers.to_mealy(machine), opening))


_PUBLIC_KEYS = ("output_alphabet", "require")
MEALY = target_kind(TransducerSpec, _PUBLIC_KEYS, partial(TransducerQuestion, wanted=_MEALY))
MOORE = target_kind(
    MooreSpec, (*_PUBLIC_KEYS, "start_output"), partial(TransducerQuestion, wanted=_MOORE)
)
