"""Questions that ask for a probabilistic automaton."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice
from typing import Annotated, Any, Literal

from pydantic import Field

from grader.errors import Problem, fault, located
from grader.feedback.form import Breach, Requirements, too_many_states
from grader.feedback.models import probabilistic as feedback
from grader.feedback.models.telling import how_far
from grader.models.probabilistic.read import ProbabilisticReading, read_probabilistic
from grader.questions.base import QuestionSpec, Review
from grader.questions.machine import MachineQuestion, short_words
from grader.reading.detect import read_document
from grader.reading.documents import Sketch
from grader.reading.machine_types import expect
from grader.reading.source import Source
from grader.reading.yaml.spec import Lowered, Share
from grader.results.exhibits import Exhibit
from grader.results.judgement import Judgement, fingerprint
from grader.targets.context import Context
from grader.targets.machine import MachineTarget
from grader.theory import probabilistic
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.probabilistic import Vector
from grader.theory.words import Word
from grader.wording import spell

_ADVICE = """Fill in the keys below. Each row of a matrix sums to 1. For example:
  states: [a, b]
  start: a                # or {a: 1/2, b: 1/2}
  accept: [b]
  matrices:
    0: [[1, 0], [1/2, 1/2]]"""


def _read(source: Source, context: Context) -> ProbabilisticReading:
    document = read_document(replace(source, model="probabilistic"), context.alphabet)
    expect(document, "probabilistic")
    assert isinstance(document, Sketch), "anything else was refused above"
    return read_probabilistic(document, context.alphabet)


def read_own(target: MachineTarget, context: Context) -> ProbabilisticReading:
    source = target.source(context)
    with located(source.name or None, target.line):
        return _read(source, context)


class ProbabilisticSpec(QuestionSpec):
    target: MachineTarget | None = None
    compare: Annotated[Literal["probabilities", "language"] | None, Lowered] = Field(
        None, description="By default, the language if there is a threshold."
    )
    threshold: Share | None = Field(None, description="By default, the target's.")
    require: Requirements | None = None


class ProbabilisticQuestion(MachineQuestion[ProbabilisticSpec, ProbabilisticReading]):
    SPEC = ProbabilisticSpec
    PUBLIC = ("compare", "threshold", "require")

    def __init__(self, spec: ProbabilisticSpec, context: Context) -> None:
        super().__init__(spec, context, spec.target)
        self.require = Requirements.checked(
            spec.require, ("complete", "minimal", "epsilon", "max_length"), "this machine"
        )
        self.threshold = spec.threshold
        if spec.target:
            self.reference = read_own(spec.target, context)
            self.threshold = (
                self.reference.machine.threshold if spec.threshold is None else spec.threshold
            )
            self.target = replace(self.reference.machine, threshold=self.threshold)
        self.as_language = (
            spec.compare or ("probabilities" if self.threshold is None else "language")
        ) == "language"
        if self.as_language and self.threshold is None:
            raise fault("bad-value", "Comparing languages needs a `threshold`.", spec.line)
        self.exact_identity = not self.as_language

    def public_settings(self) -> dict[str, Any]:
        return {"threshold": self.threshold} if self.as_language else {}

    def task(self) -> str:
        return "Give a probabilistic automaton with the behaviour set for this question."

    def rules(self) -> list[str]:
        rule = "Every word must have exactly the right probability."
        if self.as_language:
            rule = (
                f"A word is accepted at or above {self.threshold}, unless you give a `threshold` "
                "of your own."
            )
        return [rule, *(f"It must have {text}." for text in self.require.in_words())]

    def starter(self) -> tuple[str, str, str]:
        return "yaml", _ADVICE, "states: []\nstart:\naccept: []\nmatrices:\n"

    def worked_solution(self) -> Iterator[Exhibit]:
        yield feedback.figure("solution", "The reference", self.target, self.reference.sketch)

    def read(self, source: Source) -> tuple[ProbabilisticReading, Judgement]:
        reading = _read(source, self.context)
        if reading.machine.threshold is None and self.as_language:
            reading = replace(reading, machine=replace(reading.machine, threshold=self.threshold))
        shown = reading.machine, reading.sketch
        judgement = Judgement(
            "unchecked", answer=lambda: feedback.figure("verdict", "Your automaton", *shown)
        )
        judgement.note(reading.notes)
        return reading, judgement

    def breaches(self, answer: ProbabilisticReading) -> Iterator[Breach]:
        return too_many_states(answer.machine.states, self.require.max_states, answer.sketch)

    def compare(self, answer: ProbabilisticReading, judgement: Judgement) -> None:
        pfa = answer.machine
        if self.as_language:
            found = probabilistic.compare_languages(
                pfa, self.target, probabilistic.LONGEST, Budget(SEARCH_STEPS)
            )
            words = [word for word in (found.extra, found.missing) if word is not None]
            judgement.exact = found.exact
            if not found.exact:
                judgement.say("verdict", "bounded", f"It is right {how_far(found)}.")
        else:
            word = probabilistic.counterexample(pfa, self.target, Budget(SEARCH_STEPS))
            words = [] if word is None else [word]
        for word in words:
            self.tell(judgement, answer, word, self.outcomes(None)(word))
        credit = None
        if words:
            judgement.blame(self.alphabet, *words)
            judgement.identity = fingerprint(self.identity(answer))
            credit = feedback.explain(judgement, pfa, self.target, self.as_language)
        self.settle(judgement, credit, self.breaches(answer))

    def identity(self, answer: ProbabilisticReading | None) -> str:
        if self.as_language:
            return json.dumps(list(map(self.outcomes(answer), short_words(self.alphabet))))
        return json.dumps(
            probabilistic.canonical(answer.machine if answer else self.target, Budget(SEARCH_STEPS))
        )

    def outcomes(self, answer: ProbabilisticReading | None) -> Callable[[Word], str]:
        pfa, budget = answer.machine if answer else self.target, Budget(SEARCH_STEPS)
        known: dict[Word, Vector] = {(): pfa.start}

        def outcome(word: Word) -> str:
            if word[:-1] in known and word:
                known[word] = pfa.after(known[word[:-1]], self.alphabet.index(word[-1]), budget)
            vector = known.get(word) or probabilistic.vectors(pfa, word, budget)[-1]
            return (
                ("accept" if pfa.accepts(vector) else "reject")
                if self.as_language
                else str(pfa.weight(vector))
            )

        return outcome

    def direction(self, wanted: str) -> str:
        return wanted if self.as_language else ""

    def tell(
        self, judgement: Judgement, answer: ProbabilisticReading, word: Word, wanted: str
    ) -> None:
        feedback.tell_word(judgement, answer.machine, word, wanted)

    def review(self) -> Review:
        outcome = self.outcomes(None)
        review = Review(
            preview=[
                ", ".join(
                    f"{spell(w, self.alphabet)}: {outcome(w)}"
                    for w in islice(short_words(self.alphabet), 11)
                )
            ]
        )
        if (self.require.max_states or len(self.target.states)) < len(
            self.target.states
        ) and not self.solution:
            text = (
                "The target has more than `max_states`. Give a `solution` that shows it can be met."
            )
            review.warnings.append(Problem("unproved", text, self.spec.line))
        return review
