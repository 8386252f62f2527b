"""The run of a given machine on a word, step by step. Each model brings its own `Stepper`s.

trace_runs.py says which runs will do, trace_alignment.py finds the steps at fault, and
trace_marking.py words them.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import Annotated, Any

from pydantic import Field

from grader.errors import GraderError, fault, located
from grader.exercises.given_machine import TapeSpec, read_given
from grader.exercises.trace_copies import lists_the_moves
from grader.exercises.trace_marking import MarkedRun, Meanings, UnreadRun, read_entries
from grader.exercises.trace_runs import RunRules
from grader.grading.answer_forms import AnswerForm, TextBox
from grader.grading.context import Context
from grader.grading.diagnosis import Diagnosis
from grader.grading.drawing import acceptance
from grader.grading.model import Conventions
from grader.grading.question import Kind, Question, Starter
from grader.grading.review import Review
from grader.grading.shown import ShownSpec
from grader.grading.stepper import Stepper
from grader.grading.steps import judge_by_steps
from grader.models.table import read_machine
from grader.reading.detect import read_document
from grader.reading.source import Source
from grader.reading.traces.layouts import MOST_ENTRIES, layouts
from grader.reading.traces.run_rows import plain_rows
from grader.reading.traces.written_run import WrittenRun
from grader.reading.yaml.spec import Lowered, Raw
from grader.results.exhibits import Exhibit, Figure, Grid, Listing
from grader.results.levels import Level, allows
from grader.results.traits import fingerprint
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.wording import counted, quote, quote_all, quote_word

_LEAST_FOR_A_GUESS = Fraction(1, 2)
"""A layout that was only guessed is believed if this much of the run then comes out right."""
_PREVIEWED_STEPS = 12


class TraceSpec(TapeSpec):
    given: ShownSpec
    word: Raw
    form: Annotated[str, Lowered] | None = Field(
        None,
        description="The only form that will do: `sets` or `run` for a finite automaton, and "
        "`states`, `outputs` or `both` for a Mealy or Moore machine.",
    )
    accepting: bool = Field(False, description="Whether the run must be an accepting one.")


class TraceQuestion(Question[TraceSpec, MarkedRun]):
    def __init__(self, spec: TraceSpec, context: Context) -> None:
        super().__init__(spec, context)
        self._given = read_given(spec.given, context, tape=spec.tape)
        self._word = context.word(spec.word)
        with located(line=spec.line):
            self._all_rules = [RunRules(stepper, spec.accepting) for stepper in self._steppers()]
            self._usual = self._all_rules[0]
            self._example = self._usual.example
            if spec.accepting and not self._usual.is_accepted:
                raise fault("unmeetable", "`accepting` is set, but no run accepts this word.")

    def _steppers(self) -> list[Stepper[Any]]:
        steppers = self._given.model.steppers(self._given.reading, self._word)
        if not steppers:
            text = (
                "Only a machine whose moves read symbols has a run to trace. For a grammar, "
                "use `kind: derivation`; for a regex, give an automaton or a grammar instead."
            )
            raise fault("wrong-type", text)
        chosen = [stepper for stepper in steppers if self.spec.form in (None, stepper.form)]
        if not chosen:
            forms = quote_all(dict.fromkeys(stepper.form for stepper in steppers), "or")
            raise fault("bad-value", f"For this machine and word, `form` can be {forms}.")
        return chosen

    # Grading an answer.

    def read(self, source: Source) -> MarkedRun:
        """Of the layouts and forms in which the answer can be read, take the best for it."""
        budget = Budget(SEARCH_STEPS)
        readings: list[MarkedRun] = []
        failures: list[UnreadRun] = []
        for written in layouts(source, self._usual.stepper.vocabulary):
            for marked in self._in_each_form(written, failures, budget):
                if marked.is_right:
                    return marked
                if not written.is_guess or marked.share >= _LEAST_FOR_A_GUESS:
                    readings.append(marked)
        if readings:
            best = max(readings, key=lambda marked: (marked.share, len(marked.entries)))
            best.is_the_given = self._is_the_given(source) or self._lists_its_moves(source)
            return best
        if failures:
            raise GraderError(*max(failures, key=lambda failure: failure.share_read).problems)
        raise fault("bad-value", f"No run was found. {self._usual.stepper.notation}")

    def _is_the_given(self, source: Source) -> bool:
        """The states in a copy of the machine may happen to look like a run."""
        model, given = self._given.model, self._given.reading.machine
        try:
            document = read_document(source, self.alphabet)
            conventions = Conventions(self.alphabet, tape=self.spec.tape)
            machine = read_machine(document, conventions, source.limits).machine
            return model.is_own(machine) and model.is_copy(machine, given)
        except GraderError:
            return False

    def _lists_its_moves(self, source: Source) -> bool:
        drawn = self._given.draw()
        if not isinstance(drawn, Figure):
            return False
        vocabulary, steps_due = self._usual.stepper.vocabulary, len(self._example) - 1
        return lists_the_moves(plain_rows(source, vocabulary), drawn, vocabulary, steps_due)

    def _in_each_form(
        self, written: WrittenRun, failures: list[UnreadRun], budget: Budget
    ) -> Iterator[MarkedRun]:
        """Add to `failures` why a form does not fit. Forms that read alike are marked once."""
        seen: list[Meanings] = []
        for rules in self._all_rules:
            entries = rules.stepper.recut(written.entries)
            if not 0 < len(entries) <= MOST_ENTRIES:
                continue
            try:
                meanings = read_entries(entries, rules.stepper)
            except UnreadRun as failure:
                if not written.is_guess:
                    failures.append(failure)
                continue
            if meanings not in seen:
                seen.append(meanings)
                yield MarkedRun(written._replace(entries=entries), meanings, rules, budget)

    def diagnose(self, answer: MarkedRun) -> Diagnosis:
        diagnosis = Diagnosis()
        if not answer.is_right:
            faults = [number for number, step in enumerate(answer.steps) if not step.right]
            diagnosis.identity = fingerprint((answer.as_read(), faults))
            diagnosis.no_work = answer.no_work
        judge_by_steps(diagnosis, answer.steps, answer.due)
        diagnosis.show(self._own_run(answer))
        return diagnosis

    def _own_run(self, answer: MarkedRun) -> Exhibit:
        """At `feedback: verdict` the run is shown without its mark."""
        marks_fault = allows(self.spec.feedback, "counterexample")
        level: Level = "counterexample" if marks_fault else "verdict"
        return answer.stepper.show(level, "as you wrote it", answer.own_steps(marks_fault))

    def draw(self, answer: MarkedRun) -> Figure | Listing:
        """The given must not offer to run words, which would be to solve the question."""
        drawn = self._given._replace(title="Your run, on the given machine").draw()
        return replace(drawn, runner=None)

    # Setting the question.

    def task(self) -> str:
        nouns = ", or else ".join(dict.fromkeys(stepper.noun for stepper in self._offered()))
        word = quote_word(self._word, self.alphabet)
        return f"Trace this machine on {word}. From the start, give {nouns}."

    def _offered(self) -> list[Stepper[Any]]:
        steppers = [rules.stepper for rules in self._all_rules]
        return [stepper for stepper in steppers if stepper.is_offered] or steppers

    def rules(self) -> list[str]:
        told = list(dict.fromkeys(stepper.notation for stepper in self._offered()))
        if self.spec.accepting:
            told.append("The run must accept.")
        elif any(rules.stepper.has_choices for rules in self._all_rules):
            told.append(
                "Any one run will do, followed to its end. But if the word is accepted, the run "
                "must not be one that gets stuck on the way."
            )
        return told

    def answer_form(self) -> AnswerForm:
        signs = (*self._given.reading.machine.states, *self.alphabet, *"{}(),⊔ε")
        return TextBox(5, signs, "One step on each line, from the start")

    def starter(self) -> Starter:
        return Starter("txt", "Give one step on each line, or put arrows between them.", "")

    def givens(self) -> Iterator[Exhibit]:
        yield self._given.draw()

    def worked_solution(self) -> Iterator[Exhibit]:
        stepper = self._usual.stepper
        reads_symbols = stepper.symbol_read(self._example[0]) is not None
        rows = []
        for number, configuration in enumerate(self._example):
            row = [str(number) if number else "start", stepper.write(configuration)]
            if reads_symbols:
                row.insert(1, str(stepper.symbol_read(configuration)) if number else "")
            rows.append(tuple(row))
        header = ("Step", "Reads", "Then") if reads_symbols else ("Step", "Then")
        yield Grid("solution", "A right answer", header, tuple(rows), self._summary())

    def _summary(self) -> str:
        steps = counted(len(self._example) - 1, "step")
        if self._usual.is_accepted is None:
            return f"The run takes {steps}."
        return f"The run takes {steps}, and the word is {acceptance(self._usual.is_accepted)}."

    def review(self) -> Review:
        written = [self._usual.stepper.write(configuration) for configuration in self._example]
        if len(written) > _PREVIEWED_STEPS:
            written[_PREVIEWED_STEPS - 1 : -1] = ["…"]
        review = Review(preview=[" ⊢ ".join(written), self._summary()])
        for rules in self._all_rules:
            constant = rules.constant_answer()
            if constant is not None:
                text = f"Writing just {quote(constant)} at every step is a right answer."
                advice = "Choose another word, or set `form` or `accepting`."
                review.warn("no-work", f"{text} {advice}", self.spec.line)
                break
        return review


KIND = Kind(TraceSpec, ("given", "word", "form", "accepting", "tape"), TraceQuestion)
