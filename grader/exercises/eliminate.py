"""State elimination, checked edge by edge in whatever order the student chose."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from fractions import Fraction
from typing import Any

from grader.errors import GraderError, Problem
from grader.exercises.elimination_work import Stage, Work, read_work
from grader.exercises.given import GivenSpec, compile_givens
from grader.grading.answer_forms import AnswerForm, Fields, Labelled, Repeated, regex_box
from grader.grading.context import Context
from grader.grading.diagnosis import Diagnosis
from grader.grading.no_work import HANDED_BACK
from grader.grading.question import Kind, Question, Starter
from grader.grading.steps import FREE, RIGHT, Step, judge_by_steps
from grader.grading.verdict import settle
from grader.models.regular.diagnose import tell_difference
from grader.models.regular.editing import drawing_with_regexes
from grader.models.regular.model import MODEL
from grader.models.regular.read import GeneralReading
from grader.models.regular.reasons import Reasons
from grader.models.regular.show import draw, general_figure
from grader.models.regular.worked_steps import elimination_steps
from grader.reading.files.writers import as_mapping, sketch_of
from grader.reading.notation.regex import PLUS_MEANING, RegexReading
from grader.reading.source import Source
from grader.results.exhibits import Exhibit, Figure, Listing
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.regular.language import Language, compare, equal
from grader.theory.regular.regex_algebra import Term
from grader.theory.regular.state_elimination import (
    GNFA,
    eliminate,
    eliminations,
    flatten,
    with_new_ends,
)
from grader.wording import counted, quote, quote_all, quote_word

_ADVICE = """List the automata under `steps`, one state fewer each time, and then give the regex.
You may begin by adding a new start and a new accepting state. For example:
  steps:
    - {start: S, accept: F, transitions: {S: {'0*1': b}, b: {'1': b, eps: F}}}
    - {start: S, accept: F, transitions: {S: {'0*11*': F}}}
  regex: '0*11*'"""
_KEEP_THE_ENDS = (
    "only a new start and a new accepting state may be added, and they are never eliminated"
)


class EliminateQuestion(Question[GivenSpec, Work]):
    def __init__(self, spec: GivenSpec, context: Context) -> None:
        super().__init__(spec, context)
        [self.given] = compile_givens(spec, context, 1)

    def task(self) -> str:
        return "Turn this automaton into a regex by eliminating its states, and show each step."

    def answer_form(self) -> AnswerForm:
        steps = Repeated(drawing_with_regexes(self.alphabet), "Step")
        regex = Labelled("regex", "The regex", regex_box(self.alphabet))
        return Fields((Labelled("steps", "The automaton after each step", steps), regex))

    def starter(self) -> Starter:
        return Starter("yaml", _ADVICE, "steps:\nregex:\n")

    def givens(self) -> Iterator[Exhibit]:
        has_regexes_on_edges = isinstance(self.given.reading, GeneralReading)
        yield self.given.as_written() if has_regexes_on_edges else self.given.as_automaton()

    def worked_solution(self) -> Iterator[Exhibit]:
        return elimination_steps(self.given.general)

    def model_answer(self) -> dict[str, Any]:
        stages = [stage for _, stage in eliminations(self.given.general, Budget(SEARCH_STEPS))]
        regex = stages[-1].edge(*stages[-1].states).text
        return {"steps": [as_mapping(sketch_of(stage)) for stage in stages], "regex": regex}

    def read(self, source: Source) -> Work:
        """With no setting for `+`, the reading that scores best counts."""
        best = read_work(source, self.alphabet, self.spec.plus)
        labels = [edge.label or "" for stage in best.stages for edge in stage.sketch.edges]
        if self.spec.plus or self.form_only or not any("+" in label for label in labels):
            return best
        best_share = self._share(best)
        for plus, meaning in PLUS_MEANING.items():
            with suppress(GraderError):
                other = read_work(source, self.alphabet, plus)
                share = self._share(other)
                if share > best_share:
                    note = Problem("plus-reading", f"`+` was read as {meaning}.")
                    best, best_share = other._replace(notes=(note,)), share
        return best

    def _share(self, work: Work) -> Fraction:
        return settle(self.diagnose(work), self.spec).share or Fraction(0)

    def notes(self, answer: Work) -> Iterable[Problem]:
        return answer.notes

    def draw(self, answer: Work) -> Figure | Listing | None:
        return draw("verdict", "Your regex", answer.regex) if answer.regex else None

    def check_form(self, answer: Work) -> Diagnosis:
        diagnosis = super().check_form(answer)
        diagnosis.show(*_figures(answer))
        return diagnosis

    def diagnose(self, answer: Work) -> Diagnosis:
        diagnosis = Diagnosis(exhibits=list(_figures(answer)))
        last = self.given.general
        steps: list[Step] = []
        for number, stage in enumerate(answer.stages, 1):
            steps += self._stage_steps(number, last, stage)
            last = stage.machine
        if not steps and not answer.regex:
            diagnosis.no_work = HANDED_BACK

        eliminated = len(set(self.given.general.states) - set(last.states))
        left = len(last.states) - 2
        if left == 1 and answer.stages and _has_bare_ends(last):
            eliminated, left = eliminated + 1, 0  # the regex is the last elimination
        if left > 0 or (not answer.stages and len(last.edges) > 1):
            steps.append(Step(False, f"the steps end with {quote_all(last.states)} left"))

        regex_is_right = answer.regex is not None and self._is_right(diagnosis, answer.regex)
        if answer.regex is None:
            steps.append(Step(False, "the regex at the end is missing"))
        elif not (regex_is_right or _has_language_of(answer.regex, last)):
            fault = "the regex does not match the last automaton"
            steps.append(Step(False, fault, line=answer.regex.line))
        elif regex_is_right or any(step.right and step.needs_method for step in steps):
            steps.append(RIGHT)  # a regex that only copies worthless steps earns nothing

        # Each state that was never eliminated costs what an average one earns.
        to_eliminate = eliminated + max(0, left)
        counted_steps = len([step for step in steps if step.needs_method])
        due = max(eliminated, counted_steps * to_eliminate // max(1, eliminated))
        judge_by_steps(diagnosis, steps, due, regex_is_right)
        return diagnosis

    def _is_right(self, diagnosis: Diagnosis, regex: RegexReading) -> bool:
        """Return whether the regex has the given's language, and if not tell how it differs."""
        readings = MODEL.readings(regex)
        found = [compare(Language(reading.machine), self.given.language) for reading in readings]
        if any(not comparison.differs for comparison in found):
            return True
        tell_difference(diagnosis, regex.machine, "regex", found[0], Reasons(self.given.condition))
        return False

    def _stage_steps(self, number: int, before: GNFA, stage: Stage) -> Iterator[Step]:
        """An edge is right if it follows from the student's own stage before, or from the given."""
        own, line = stage.machine, stage.sketch.line
        expected = _what_follows(before, own)
        if expected is None:
            fault = f"step {number} does not keep the start and the accepting states"
            yield Step(False, fault, _KEEP_THE_ENDS, line=line)
            return
        removed = len(set(before.states) - set(own.states))
        if removed > 1:
            fault = f"step {number} eliminates {counted(removed, 'state')} at once"
            yield Step(False, fault, line=line)

        truth = _what_follows(self.given.general, own) or expected
        with_ends = with_new_ends(before, *_new_ends(before, own))
        lines = {(own.states[e.source], own.states[e.target]): e.line for e in stage.sketch.edges}
        for ends in dict.fromkeys([*expected.edges, *own.edges]):
            written, wanted = own.edge(*ends), expected.edge(*ends)
            hint = _how_it_differs(own, written, wanted)
            if hint and _how_it_differs(own, written, truth.edge(*ends)):
                source, target = map(quote, ends)
                how = "wrong" if ends in own.edges else "missing"
                fault = f"in step {number}, the edge from {source} to {target} is {how}"
                yield Step(
                    False, fault, hint, f"it should be `{wanted.text}`", lines.get(ends, line)
                )
            elif wanted != before.edge(*ends):  # copying an edge is no step
                only_joins_an_end = wanted == with_ends.edge(*ends)
                yield FREE if only_joins_an_end else RIGHT


def _figures(work: Work) -> Iterator[Exhibit]:
    for number, (machine, sketch) in enumerate(work.stages, 1):
        yield general_figure("verdict", f"Your step {number}", machine, sketch)


def _has_language_of(regex: RegexReading, stage: GNFA) -> bool:
    language = Language(flatten(stage))
    return any(equal(Language(reading.machine), language) for reading in MODEL.readings(regex))


def _has_bare_ends(stage: GNFA) -> bool:
    """Whether there is one start that no edge enters, and one accepting state that none leaves."""
    return len(stage.starts) == len(stage.accepting) == 1 and not any(
        target in stage.starts or source in stage.accepting for source, target in stage.edges
    )


def _new_ends(before: GNFA, stage: GNFA) -> tuple[str | None, str | None]:
    """Return the start and the accepting state that the stage adds, each None if it adds none."""

    def sole_new_state(names: tuple[str, ...]) -> str | None:
        return names[0] if len(names) == 1 and names[0] not in before.states else None

    return sole_new_state(stage.starts), sole_new_state(stage.accepting)


def _what_follows(before: GNFA, stage: GNFA) -> GNFA | None:
    """Return what the stage should be, given which states it has, or None if no stage has those."""
    start, end = _new_ends(before, stage)
    if start is not None and start == end:
        return None
    expected = with_new_ends(before, start, end)
    if set(expected.starts) != set(stage.starts) or set(expected.accepting) != set(stage.accepting):
        return None
    if not set(stage.states) <= set(expected.states):
        return None
    budget = Budget(SEARCH_STEPS)
    for state in [state for state in expected.states if state not in stage.states]:
        expected = eliminate(expected, state, budget)
    return expected


def _how_it_differs(stage: GNFA, written: Term, wanted: Term) -> str | None:
    """Return None if the two terms have one language."""
    if written == wanted:
        return None
    algebra = stage.algebra
    found = compare(Language(algebra.to_regex(written)), Language(algebra.to_regex(wanted)))
    if found.extra is not None:
        return f"it should not match {quote_word(found.extra, algebra.alphabet)}"
    if found.missing is not None:
        return f"it should match {quote_word(found.missing, algebra.alphabet)}"
    return None


KIND = Kind(GivenSpec, ("given",), EliminateQuestion)
