"""Minimising a DFA. The answer is the minimal DFA, or the classes of states."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any

from grader.errors import Problem
from grader.exercises.building import PUBLIC_KEYS, BuildingQuestion, BuildingSpec
from grader.exercises.partitions import Blocks, PartitionMarker
from grader.grading.answer_forms import AnswerForm, Either, Labelled, Repeated, TextBox
from grader.grading.context import Context
from grader.grading.diagnosis import Breach, Diagnosis
from grader.grading.question import Kind, Question, Starter
from grader.grading.review import Review
from grader.grading.steps import judge_by_steps, tell_steps
from grader.grading.verdict import Verdict
from grader.models.regular.form import A_DFA
from grader.models.regular.read import AutomatonReading, RegularReading
from grader.models.regular.worked_steps import minimisation_steps
from grader.reading.source import Sought, Source
from grader.results.exhibits import Exhibit, Figure, Listing
from grader.results.traits import Trait
from grader.theory.regular.machines import DFA
from grader.theory.regular.minimization import quotient
from grader.theory.regular.state_names import names_of

_NO_PROGRESS = "it tells no more about the states than the given does"


class _DrawnMinimalDfa(BuildingQuestion[BuildingSpec]):
    """The question as it is for a student who hands in an automaton."""

    wanted = A_DFA
    always_required = {"minimal": True}

    @cached_property
    def partitions(self) -> PartitionMarker:
        self.given.require_dfa(self.spec.line)
        return PartitionMarker(self.given.nfa)

    def task(self) -> str:
        return "Minimise this DFA. Give the minimal DFA, or its classes of states."

    def construct(self) -> DFA:
        return quotient(self.partitions.dfa)

    def mark(self, answer: RegularReading) -> Diagnosis:
        """A DFA with the right language that is not yet minimal earns for the merging it did."""
        diagnosis = super().mark(answer)
        if diagnosis.status == "correct" or not isinstance(answer, AutomatonReading):
            return diagnosis
        if not answer.machine.deterministic:
            return diagnosis
        labels = [state.caption or state.name for state in answer.sketch.states]
        blocks = self.partitions.blocks_of(answer.machine, labels)
        count = tell_steps(diagnosis, list(self.partitions.steps(blocks)), as_postscript=True)
        if self.partitions.shows_progress(blocks):
            if diagnosis.finding == "right":
                diagnosis.steps = count
        elif len(answer.machine.states) >= len(self.partitions.reached):
            diagnosis.no_work = _NO_PROGRESS
        return diagnosis


_Answer = Blocks | RegularReading


class MinimizeQuestion(Question[BuildingSpec, _Answer]):
    """Marks a list of classes itself, and passes an automaton on."""

    def __init__(self, spec: BuildingSpec, context: Context) -> None:
        super().__init__(spec, context)
        self._drawn = _DrawnMinimalDfa(spec, context)
        self._partitions = self._drawn.partitions

    @property
    def sought(self) -> Sought:
        return Sought.AUTOMATON | Sought.TYPED

    def read(self, source: Source) -> _Answer:
        blocks = self._partitions.read(source)
        return self._drawn.read(source) if blocks is None else blocks

    def diagnose(self, answer: _Answer) -> Diagnosis:
        if not isinstance(answer, list):
            return self._drawn.diagnose(answer)
        diagnosis = Diagnosis()
        judge_by_steps(diagnosis, list(self._partitions.steps(answer)))
        if not self._partitions.shows_progress(answer):
            diagnosis.no_work = _NO_PROGRESS
        return diagnosis

    def draw(self, answer: _Answer) -> Figure | Listing:
        if not isinstance(answer, list):
            return self._drawn.draw(answer)
        text = " ".join(names_of(self._partitions.dfa, block) for block in answer)
        return Listing("verdict", "Your classes", text)

    def notes(self, answer: _Answer) -> Iterable[Problem]:
        return () if isinstance(answer, list) else self._drawn.notes(answer)

    def breaches(self, answer: _Answer) -> Iterable[Breach]:
        return () if isinstance(answer, list) else self._drawn.breaches(answer)

    def traits(self, answer: _Answer, verdict: Verdict) -> Iterable[Trait]:
        return () if isinstance(answer, list) else self._drawn.traits(answer, verdict)

    def task(self) -> str:
        return self._drawn.task()

    def rules(self) -> list[str]:
        return ["Leave out the states that no word reaches.", *self._drawn.rules()]

    def answer_form(self) -> AnswerForm:
        classes = Repeated(TextBox(example="Its states, with commas between"), "Class")
        dfa = Labelled("dfa", "The minimal DFA", self._drawn.answer_form())
        return Either((dfa, Labelled("classes", "Its classes", classes)))

    def starter(self) -> Starter:
        starter = self._drawn.starter()
        other_way = "Or replace the keys by one line: classes: [[a, b], [c]]"
        return starter._replace(advice=f"{starter.advice}\n{other_way}")

    def givens(self) -> Iterator[Exhibit]:
        return self._drawn.givens()

    def model_answer(self) -> dict[str, Any]:
        return self._drawn.model_answer()

    def worked_solution(self) -> Iterator[Exhibit]:
        return minimisation_steps(self._drawn.given.nfa)

    def review(self) -> Review:
        return self._drawn.review()


KIND = Kind(BuildingSpec, PUBLIC_KEYS, MinimizeQuestion)
