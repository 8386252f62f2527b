"""Questions that ask for a Mealy or a Moore machine."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import islice

from pydantic import Field

from grader.errors import Problem, located
from grader.feedback.form import Breach, Requirements, gaps, surplus, too_many_states
from grader.feedback.models import transducers as feedback
from grader.models.transducer.read import TransducerReading, read_transducer
from grader.questions.base import QuestionSpec, Review
from grader.questions.machine import MachineQuestion, short_words
from grader.reading.detect import read_document
from grader.reading.documents import Sketch
from grader.reading.machine_types import expect, type_of
from grader.reading.source import Source
from grader.reading.yaml.spec import Symbols
from grader.results.exhibits import Exhibit
from grader.results.judgement import Judgement, fingerprint
from grader.targets.context import Context
from grader.targets.machine import MachineTarget
from grader.theory import transducers
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.transducers import Transducer
from grader.theory.words import Word
from grader.wording import quote_all, series, spell

_ADVICE = {
    "mealy": "  transitions:\n    a: {0/1: b, 1/eps: a}    # input/output: target",
    "moore": "  outputs: {a: 0, b: 1}\n  transitions:\n    a: {0: b, 1: a}",
}


class TransducerSpec(QuestionSpec):
    target: MachineTarget | None = None
    output_alphabet: Symbols | None = Field(None, description="By default, any characters.")
    require: Requirements | None = None


class MealyQuestion(MachineQuestion[TransducerSpec, TransducerReading]):
    SPEC = TransducerSpec
    PUBLIC = ("output_alphabet", "require")
    MODEL = "mealy"

    def __init__(self, spec: TransducerSpec, context: Context) -> None:
        super().__init__(spec, context, spec.target)
        self.require = Requirements.checked(spec.require, ("epsilon", "max_length"), "this machine")
        self.reference: TransducerReading | None = None
        if spec.target:
            source = spec.target.source(context)
            with located(source.name or None, spec.target.line):
                self.reference = self._machine(source)
            self.goal = transducers.minimize(self._as_asked(self.reference.machine))

    def _machine(self, source: Source) -> TransducerReading:
        document = read_document(replace(source, model=self.MODEL), self.alphabet)
        expect(document, "mealy", "moore")
        assert isinstance(document, Sketch), "anything else was refused above"
        model = type_of(document, self.alphabet)
        moore = (model if model in ("mealy", "moore") else self.MODEL) == "moore"
        reading = read_transducer(document, moore, self.alphabet, self.spec.output_alphabet)
        if self.spec.output_alphabet:
            return reading
        return replace(reading, machine=_rewritten(reading.machine, _by_characters))

    def _as_asked(self, machine: Transducer) -> Transducer:
        return (
            transducers.to_moore(machine)
            if self.MODEL == "moore"
            else transducers.to_mealy(machine)
        )

    def task(self) -> str:
        return f"Give a {self.MODEL.title()} machine with the behaviour set for this question."

    def rules(self) -> list[str]:
        outputs = self.spec.output_alphabet
        rules = ["Its output begins with that of its start state."] * (self.MODEL == "moore")
        rules += [f"It writes {quote_all(outputs)}."] if outputs else []
        return rules + [f"It must have {series(self.require.in_words())}."] * bool(
            self.require.in_words()
        )

    def starter(self) -> tuple[str, str, str]:
        advice = (
            "Fill in the keys below, or save a JFLAP file with this name. For example:\n  start: "
            f"a\n{_ADVICE[self.MODEL]}"
        )
        return (
            "yaml",
            advice,
            "start:\n" + "outputs:\n" * (self.MODEL == "moore") + "transitions:\n",
        )

    def worked_solution(self) -> Iterator[Exhibit]:
        yield feedback.figure("solution", f"The minimal {feedback.noun(self.goal)}", self.goal)

    def read(self, source: Source) -> tuple[TransducerReading, Judgement]:
        reading = self._machine(source)
        machine, title = reading.machine, f"Your {feedback.noun(reading.machine)}"
        judgement = Judgement(
            "unchecked", answer=lambda: feedback.figure("verdict", title, machine, reading.sketch)
        )
        judgement.note(reading.notes)
        return reading, judgement

    def readings(self, answer: TransducerReading) -> list[TransducerReading]:
        """`e` or `-` may be a symbol that is written, or stand for no output."""
        machine = answer.machine
        blanked = (_rewritten(machine, partial(_without, sign)) for sign in "e-")
        return [answer, *(replace(answer, machine=m) for m in blanked if m != machine)]

    def breaches(self, answer: TransducerReading) -> Iterator[Breach]:
        machine = answer.machine
        if bool(machine.outputs) != (self.MODEL == "moore"):
            yield Breach(
                "wrong-kind",
                f"This is a {feedback.noun(machine)}, not a {self.MODEL.title()} machine.",
            )
        if self.require.complete:
            yield from gaps(machine.states, machine.alphabet, answer.lines.keys(), answer.sketch)
        yield from too_many_states(machine.states, self.require.max_states, answer.sketch)
        used, class_of = transducers.reachable(machine), transducers.classes(machine)
        if self.require.minimal:
            yield from surplus(machine.states, set(used), class_of, "machine")

    def _witness(self, answer: TransducerReading) -> Word | None:
        machine = self._as_asked(answer.machine)
        return transducers.counterexample(machine, self.goal, Budget(SEARCH_STEPS))

    def compare(self, answer: TransducerReading, judgement: Judgement) -> None:
        answer = self.kindest(answer, judgement, lambda reading: self._witness(reading) is None)
        machine, breaches = self._as_asked(answer.machine), list(self.breaches(answer))
        word = self._witness(answer)
        credit = None
        if word is not None:
            same_states = len(machine.states) == len(answer.machine.states)
            feedback.tell_word(
                judgement,
                machine if same_states else answer.machine,
                word,
                self.outcomes(None)(word),
            )
            hints = judgement if machine == answer.machine else Judgement("wrong")
            credit = feedback.explain(hints, machine, self.goal)
            judgement.identity = fingerprint(self.identity(answer))
            if len(machine.states) <= len(self.goal.states):
                breaches = [breach for breach in breaches if breach.code != "not-minimal"]
        self.settle(judgement, credit, breaches)

    def identity(self, answer: TransducerReading | None) -> str:
        minimal = transducers.minimize(self._as_asked(answer.machine)) if answer else self.goal
        return json.dumps([minimal.alphabet, minimal.opening, minimal.rows], separators=(",", ":"))

    def outcomes(self, answer: TransducerReading | None) -> Callable[[Word], str]:
        machine = self._as_asked(answer.machine) if answer else self.goal
        return lambda word: feedback.written(transducers.output(machine, word))

    def tell(
        self, judgement: Judgement, answer: TransducerReading, word: Word, wanted: str
    ) -> None:
        feedback.tell_word(judgement, answer.machine, word, wanted)

    def review(self) -> Review:
        outcome = self.outcomes(None)
        shown = (
            f"{spell(w, self.alphabet)} -> {outcome(w)}"
            for w in islice(short_words(self.alphabet), 11)
        )
        review = Review(preview=[", ".join(shown)])
        limit, line = self.require.max_states, self.spec.line
        if limit and limit < len(self.goal.states):
            text = (
                f"`max_states` is {limit}, but the minimal machine has {len(self.goal.states)} "
                "states."
            )
            review.errors.append(Problem("unmeetable", text, line))
        if any(None in row for row in self.goal.rows):
            problem = Problem(
                "partial-target",
                "The target lacks a move, so a right answer must lack it too.",
                line,
            )
            (review.errors if self.require.complete else review.warnings).append(problem)
        if self.spec.prompt is None:
            review.warnings.append(Problem("no-prompt", "There is no `prompt`.", line))
        return review


class MooreQuestion(MealyQuestion):
    MODEL = "moore"


def _rewritten(machine: Transducer, change: Callable[[Word], Word]) -> Transducer:
    rows = tuple(tuple(cell and (cell[0], change(cell[1])) for cell in row) for row in machine.rows)
    outputs = machine.outputs and tuple(map(change, machine.outputs))
    return replace(machine, rows=rows, outputs=outputs)


def _by_characters(word: Word) -> Word:
    """With no output alphabet, where one symbol ends and the next begins must not matter."""
    return tuple("".join(word))


def _without(sign: str, word: Word) -> Word:
    return () if word == (sign,) else word
