"""State elimination, checked edge by edge in whatever order the student chose."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from grader.errors import GraderError, Problem, collected, fault, raise_all
from grader.feedback.showing import exhibit, general_figure
from grader.feedback.steps import HANDED_BACK, RIGHT, Step, score_steps
from grader.feedback.tutor import tell_difference
from grader.feedback.worked import elimination_steps
from grader.models.regular.read import GeneralReading, read_regular
from grader.questions.base import Question
from grader.questions.constructions.given import GivenSpec, compile_givens
from grader.questions.constructions.stages import stage_sources
from grader.reading.detect import read_document
from grader.reading.documents import Sketch
from grader.reading.files.writers import as_mapping, sketch_of
from grader.reading.notation.regex import MEANING, Plus, RegexReading
from grader.reading.source import Source
from grader.results.exhibits import Exhibit
from grader.results.judgement import Judgement
from grader.targets.context import Context
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.regular.language import Language, compare, equal
from grader.theory.regular.regex_algebra import Term
from grader.theory.regular.state_elimination import (
    GNFA,
    eliminate,
    eliminations,
    flatten,
    generalize,
    with_new_ends,
)
from grader.wording import counted, quote, quote_all, quote_word

_ADVICE = """List the automata under `steps`, one state fewer each time, and then give the regex.
You may begin by adding a new start and a new accepting state. For example:
  steps:
    - {start: S, accept: F, transitions: {S: {'0*1': b}, b: {'1': b, eps: F}}}
    - {start: S, accept: F, transitions: {S: {'0*11*': F}}}
  regex: '0*11*'"""


@dataclass(frozen=True)
class _Work:
    stages: list[tuple[GNFA, Sketch]]
    regex: RegexReading | None


class EliminateQuestion(Question[GivenSpec]):
    SPEC = GivenSpec
    PUBLIC = ("given",)

    def __init__(self, spec: GivenSpec, context: Context) -> None:
        super().__init__(spec, context)
        [self.given] = compile_givens(spec, context, (1,))

    def task(self) -> str:
        return "Turn this automaton into a regex by eliminating its states, and show each step."

    def starter(self) -> tuple[str, str, str]:
        return "yaml", _ADVICE, "steps:\nregex:\n"

    def givens(self) -> Iterator[Exhibit]:
        yield (
            self.given.as_written()
            if isinstance(self.given.reading, GeneralReading)
            else self.given.as_automaton()
        )

    def worked_solution(self) -> Iterator[Exhibit]:
        return elimination_steps(self.given.general)

    def model_answer(self) -> dict[str, Any]:
        stages = [stage for _, stage in eliminations(self.given.general, Budget(SEARCH_STEPS))]
        regex = stages[-1].edge(*stages[-1].states).text
        return {"steps": [as_mapping(sketch_of(stage)) for stage in stages], "regex": regex}

    def _read(self, source: Source, plus: Plus | None) -> tuple[_Work, Judgement]:
        judgement = Judgement("unchecked")
        stages: list[tuple[GNFA, Sketch]] = []
        regex = None
        problems: list[Problem] = []
        for part in stage_sources(source):
            with collected(problems):
                document = read_document(part, self.alphabet)
                reading = read_regular(document, self.alphabet, plus, source.limits)
                if regex:
                    raise fault("bad-value", "The regex must come last.", document.line)
                if isinstance(reading, RegexReading):
                    regex = reading
                else:
                    general = (
                        reading.general
                        if isinstance(reading, GeneralReading)
                        else generalize(reading.machine)
                    )
                    stages.append((general, reading.sketch))
        raise_all(problems)
        if last := regex:
            judgement.answer = lambda: exhibit("verdict", "Your regex", last)
        judgement.exhibits.append(
            lambda: (
                general_figure("verdict", f"Your step {n}", *stage)
                for n, stage in enumerate(stages, 1)
            )
        )
        return _Work(stages, regex), judgement

    def check_form(self, source: Source) -> Judgement:
        return self._read(source, self.spec.plus)[1]

    def judge(self, source: Source) -> Judgement:
        """With no setting for `+`, the reading that scores best counts."""
        work, judgement = self._read(source, self.spec.plus)
        self._mark(work, judgement)
        labels = (edge.label or "" for _, sketch in work.stages for edge in sketch.edges)
        if self.spec.plus is None and any("+" in label for label in labels):
            for plus in MEANING:
                with suppress(GraderError):
                    work, other = self._read(source, plus)
                    self._mark(work, other)
                    if (other.share or 0) > (judgement.share or 0):
                        judgement = other
                        other.say("verdict", "plus-reading", f"`+` was read as {MEANING[plus]}.")
        return judgement

    def _mark(self, work: _Work, judgement: Judgement) -> None:
        own = self.given.general
        steps: list[Step] = []
        for number, (stage, sketch) in enumerate(work.stages, 1):
            steps += self._stage_steps(number, own, stage, sketch)
            own = stage
        worked = bool(steps)
        done, left = len(set(self.given.general.states) - set(own.states)), len(own.states) - 2
        if left == 1 and work.stages and _has_bare_ends(own):
            done, left = done + 1, 0  # the regex is the last elimination
        if left > 0 or (not work.stages and len(own.edges) > 1):
            steps.append(Step(False, f"the steps end with {quote_all(own.states)} left"))
        right = self._regex_step(work.regex, own, steps, judgement)
        # Each state that was never eliminated costs what an average one earns.
        due = max(done, len(steps) * (done + max(0, left)) // max(1, done))
        credit = score_steps(judgement, steps, due)
        self.settle_steps(judgement, credit, (), right_result=right)
        if not worked and not work.regex:
            self.revise(judgement, HANDED_BACK)

    def _regex_step(
        self, regex: RegexReading | None, last: GNFA, steps: list[Step], judgement: Judgement
    ) -> bool:
        """Add the last step, and return whether the regex has the given's language."""
        if regex is None:
            steps.append(Step(False, "the regex at the end is missing"))
            return False
        readings = [regex, *([regex.other] if regex.other and not regex.settled else [])]
        differences = [
            compare(Language(reading.machine), self.given.language) for reading in readings
        ]
        right = not all(found.differs for found in differences)
        if not right:
            tell_difference(judgement, regex.machine, "regex", differences[0], self.given.condition)
        follows = right or any(
            equal(Language(r.machine), Language(flatten(last))) for r in readings
        )
        if right or not follows or any(step.right for step in steps):  # copying junk earns nothing
            fault = "the regex does not match the last automaton"
            steps.append(Step(follows, fault, line=regex.line))
        return right

    def _stage_steps(
        self, number: int, before: GNFA, stage: GNFA, sketch: Sketch
    ) -> Iterator[Step]:
        """Judge a stage from the student's own one before it, or else from the given."""
        removed = [state for state in before.states if state not in stage.states]
        expected = _following(before, stage)
        if expected is None:
            fault = f"step {number} does not keep the start and the accepting states"
            hint = (
                "only a new start and a new accepting state may be added, and they are never "
                "eliminated"
            )
            yield Step(False, fault, hint, line=sketch.line)
            return
        if len(removed) > 1:
            yield Step(
                False,
                f"step {number} eliminates {counted(len(removed), 'state')} at once",
                line=sketch.line,
            )
        truth = _following(self.given.general, stage) or expected
        lines = {(stage.states[e.source], stage.states[e.target]): e.line for e in sketch.edges}
        for ends in dict.fromkeys([*expected.edges, *stage.edges]):
            own = stage.edge(*ends)
            word = _difference(stage, own, expected.edge(*ends))
            if word is not None and _difference(stage, own, truth.edge(*ends)) is not None:
                fault = (
                    f"in step {number}, the edge from {quote(ends[0])} to {quote(ends[1])} is "
                    f"{'wrong' if ends in stage.edges else 'missing'}"
                )
                fix = f"it should be `{expected.edge(*ends).text}`"
                yield Step(False, fault, word, fix, lines.get(ends, sketch.line))
            elif expected.edge(*ends) != before.edge(*ends):  # copying an edge earns nothing
                yield RIGHT


def _has_bare_ends(stage: GNFA) -> bool:
    """Whether there is one start that no edge enters, and one accepting state that none leaves."""
    return len(stage.starts) == len(stage.accepting) == 1 and not any(
        target in stage.starts or source in stage.accepting for source, target in stage.edges
    )


def _following(before: GNFA, stage: GNFA) -> GNFA | None:
    """Return what the stage should be, given which states it has, or None if no stage has those."""
    start, end = (
        names[0] if len(names) == 1 and names[0] not in before.states else None
        for names in (stage.starts, stage.accepting)
    )
    expected = with_new_ends(before, start, end)
    kept = (set(expected.starts), set(expected.accepting)) == (
        set(stage.starts),
        set(stage.accepting),
    )
    if (
        not kept
        or not set(stage.states) <= set(expected.states)
        or (start is not None and start == end)
    ):
        return None
    budget = Budget(SEARCH_STEPS)
    for state in [state for state in expected.states if state not in stage.states]:
        expected = eliminate(expected, state, budget)
    return expected


def _difference(stage: GNFA, own: Term, expected: Term) -> str | None:
    """Say how an edge's language is wrong."""
    if own == expected:
        return None
    found = compare(*(Language(stage.algebra.to_regex(term)) for term in (own, expected)))
    if not found.differs:
        return None
    if found.extra is not None:
        return f"it should not match {quote_word(found.extra, stage.algebra.alphabet)}"
    return f"it should match {quote_word(found.missing or (), stage.algebra.alphabet)}"
