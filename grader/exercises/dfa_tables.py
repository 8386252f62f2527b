"""Marking, cell by cell, a DFA whose states are named by what they stand for.

In the subset construction the state `{p,q}` stands for a set of given states, and in the product
`(p,r)` stands for a pair. That is the state's value. Each cell is judged from its own row's value,
so a slip is charged once, however much follows from it.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Generic, NamedTuple, Protocol, TypeVar

from grader.exercises.unmarked_tables import UNMARKED, mark_from_given
from grader.grading.diagnosis import Breach, Diagnosis
from grader.grading.no_work import ONE_STATE, tell_no_work
from grader.grading.steps import FREE, RIGHT, WRONG_METHOD, Step, judge_by_steps
from grader.grading.tutor import diagnose_machine
from grader.models.regular.diagnose import RegularTutor, tell_difference
from grader.models.regular.read import AutomatonReading, RegularReading, read_automaton
from grader.reading.detect import read_document
from grader.reading.documents import Sketch
from grader.reading.source import Source
from grader.results.exhibits import Exhibit
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.regular.machines import DFA, NFA
from grader.theory.regular.state_names import DEAD
from grader.theory.regular.structure import live, reachable
from grader.theory.search import crawl
from grader.wording import quote, quote_all

V = TypeVar("V", bound=Hashable)

_NOT_A_TABLE = {"unnamed", "empty-move", "word-move", "several-starts"}
"""An answer with one of these breaches is judged by its language alone."""


class Hints(NamedTuple):
    """How each sort of step is done."""

    start: str
    move: str
    accepting: str


class Construction(Protocol[V]):
    """A construction on a question's givens. `V` is what a state stands for."""

    task: str
    naming: str
    """Completes "Name or label each state by ..."."""
    omissions: str
    """A sentence on what a table may leave out."""
    hints: Hints
    start: V

    def build(self) -> DFA: ...

    def worked_steps(self) -> Iterator[Exhibit]: ...

    def value(self, name: str) -> V | None:
        """Return what a name stands for, or None if that cannot be told."""

    def name(self, value: V) -> str: ...

    def after(self, value: V, symbol: str) -> list[V]:
        """Return the right target of a move, and then any other that is no new slip."""

    def accepts(self, value: V) -> list[bool]:
        """Return whether the state should accept, and then any verdict that is no new slip."""

    def is_optional(self, value: V) -> bool:
        """Whether a move to this state may be left out."""

    def completed(self, named: V, expected: V) -> V:
        """Add to a name what the student had no name for."""
        return named

    def needs_method(self, value: V, symbol: str | None) -> bool:
        """Whether a row's move on the symbol, or with None its acceptance, is more than a copy."""


@dataclass(frozen=True)
class _Row(Generic[V]):
    value: V
    is_reached: bool
    steps: list[Step]


class TableMarker(Generic[V]):
    def __init__(self, construction: Construction[V], tutor: RegularTutor) -> None:
        self.construction, self.tutor, self.form = construction, tutor, tutor.form
        self.alphabet = tutor.form.alphabet

    def read(self, source: Source) -> RegularReading:
        """A typed name with no row of its own, such as `q1,q0`, may be another state's."""
        document = read_document(source, self.alphabet)
        if isinstance(document, Sketch) and document.unmarked:
            mark_from_given(document, self.construction)
        answer = self.form.interpret(document, source.limits)
        if not isinstance(answer, AutomatonReading):
            return answer
        states = answer.sketch.states
        with_rows = {edge.source for edge in answer.sketch.edges}
        without_rows = [state for state in range(len(states)) if state not in with_rows]
        first_with: dict[V, int] = {}
        same = {}
        for state in [*sorted(with_rows), *without_rows]:
            value = self.construction.value(states[state].name)
            if value is None:
                continue
            first = first_with.setdefault(value, state)
            was_typed = states[state].position is None
            if first != state and state not in with_rows and was_typed:
                same[state] = first
        return read_automaton(answer.sketch.merged(same), self.alphabet) if same else answer

    def _values(self, answer: AutomatonReading) -> dict[int, V]:
        """A JFLAP label comes before the name. A trap under any name is the dead state."""
        traps = _traps(answer.machine)
        values = {}
        for state, name in enumerate(answer.machine.states):
            caption = answer.sketch.states[state].caption
            texts = [caption, name] if caption else [name]
            if state in traps:
                texts.append(DEAD)
            for text in texts:
                value = self.construction.value(text)
                if value is not None:
                    values[state] = value
                    break
        return values

    def breaches(self, answer: RegularReading) -> Iterator[Breach]:
        yield from self.form.breaches(answer)
        if isinstance(answer, AutomatonReading):
            names, values = answer.machine.states, self._values(answer)
            unnamed = [state for state in range(len(names)) if state not in values]
            if unnamed:
                listed = quote_all(names[state] for state in unnamed)
                text = f"Name or label each state by {self.construction.naming}, unlike {listed}."
                yield Breach("unnamed", text, answer.sketch.states[unnamed[0]].line)

    def mark(self, answer: RegularReading) -> Diagnosis:
        breaches = list(self.breaches(answer))
        is_table = not any(breach.code in _NOT_A_TABLE for breach in breaches)
        if not (is_table and isinstance(answer, AutomatonReading)):
            return diagnose_machine(answer, self.tutor, self.breaches)

        diagnosis = Diagnosis(breaches=breaches)
        diagnosis.excuse("nondeterministic")  # a cell with two targets is a wrong step
        language, found = self.tutor.examine(answer)
        if found.differs:
            noun = self.form.noun(answer)
            tell_difference(diagnosis, answer.machine, noun, found, self.tutor.reasons)

        is_constant = language.minimal is not None and len(language.minimal.rows) == 1
        steps, due = self._steps(answer, says_nothing=found.differs and is_constant)
        breach = UNMARKED if answer.sketch.unmarked else WRONG_METHOD
        judge_by_steps(diagnosis, steps, due, result_is_right=not found.differs, breach=breach)
        if found.differs and len(self._true_rows) > 1 and not _states_that_lead_on(answer.machine):
            tell_no_work(diagnosis, ONE_STATE)
        return diagnosis

    def _steps(self, answer: AutomatonReading, says_nothing: bool) -> tuple[list[Step], int]:
        """Return the steps, and how many are due even if the student gave fewer.

        A row earns once, if the construction leads to it. So does a row that only a slip leads to,
        unless the table `says_nothing`, by accepting every word or none.
        """
        values = self._values(answer)
        rows = list(self._rows(answer, values))
        earning = set(self._true_rows)
        if not says_nothing:
            earning.update(row.value for row in rows if row.is_reached)
        steps = [self._start_step(answer, values)]
        for row in rows:
            steps += (step for step in row.steps if row.value in earning or not step.right)
            earning.discard(row.value)
        # A slip may cut the table short, but a short table is not most of the work.
        return steps, self._steps_needed if says_nothing else self._steps_needed // 2

    @cached_property
    def _steps_needed(self) -> int:
        """Count the cells of the true table that need the method."""
        cells = product(self._true_rows, [*self.alphabet, None])
        return len([cell for cell in cells if self.construction.needs_method(*cell)])

    def _earns(self, value: V, symbol: str | None) -> bool:
        """Where the given leaves nothing to work out, every cell counts."""
        return self.construction.needs_method(value, symbol) or not self._steps_needed

    @cached_property
    def _true_rows(self) -> frozenset[V]:
        def successors(value: V) -> list[V]:
            return [self.construction.after(value, symbol)[0] for symbol in self.alphabet]

        values, _ = crawl(self.construction.start, successors, Budget(SEARCH_STEPS))
        return frozenset(values)

    def _start_step(self, answer: AutomatonReading, values: dict[int, V]) -> Step:
        [start], right = answer.machine.starts, self.construction.start
        if "start" in answer.sketch.unmarked:
            return Step(False, "the start state is not marked", line=answer.sketch.line)
        return Step(
            self.construction.completed(values[start], right) == right,
            "the start state is wrong",
            self.construction.hints.start,
            f"it is {quote(self.construction.name(right))}",
            answer.sketch.states[start].line,
            start,
            self._earns(right, None),
        )

    def _rows(self, answer: AutomatonReading, named: dict[int, V]) -> Iterator[_Row[V]]:
        """Go through the states as the construction meets them, and then through any others."""
        nfa, construction = answer.machine, self.construction
        reached, [start] = reachable(nfa), nfa.starts
        values = {start: construction.completed(named[start], construction.start)}
        queue = [start]
        for done in range(len(named)):
            if done == len(queue):
                other = min(named.keys() - values.keys())
                values[other] = named[other]
                queue.append(other)
            state = queue[done]
            steps = []
            for symbol in self.alphabet:
                expected = construction.after(values[state], symbol)
                targets = nfa.cells.get((state, (symbol,)), [])
                for target in targets:
                    if target not in values:
                        values[target] = construction.completed(named[target], expected[0])
                        queue.append(target)
                given = [values[target] for target in targets]
                step = self._move_step(answer, state, symbol, given, expected)
                steps.append(replace(step, needs_method=self._earns(values[state], symbol)))
            steps.append(self._accepting_step(answer, state, values[state]))
            yield _Row(values[state], state in reached, steps)

    def _move_step(
        self, answer: AutomatonReading, state: int, symbol: str, given: list[V], expected: list[V]
    ) -> Step:
        if len(given) == 1 and given[0] in expected:
            return RIGHT
        if not given and any(map(self.construction.is_optional, expected)):
            return RIGHT
        lines = (
            line
            for move, line in answer.lines.items()
            if move.source == state and move.label == (symbol,)
        )
        how = "wrong" if given else "missing"
        return Step(
            False,
            f"the move from {_shown(answer, state)} on {quote(symbol)} is {how}",
            self.construction.hints.move,
            f"it leads to {quote(self.construction.name(expected[0]))}",
            next(lines, answer.sketch.states[state].line),
            state,
        )

    def _accepting_step(self, answer: AutomatonReading, state: int, value: V) -> Step:
        allowed = self.construction.accepts(value)
        if "accepting" in answer.sketch.unmarked:
            missed = Step(False, "the accepting states are not marked", line=answer.sketch.line)
            return missed if state == min(answer.machine.accepting) else FREE
        return Step(
            (state in answer.machine.accepting) in allowed,
            f"whether {_shown(answer, state)} accepts is wrong",
            self.construction.hints.accepting,
            "it should accept" if allowed[0] else "it should not accept",
            answer.sketch.states[state].line,
            state,
            self._earns(value, None),
        )


def _states_that_lead_on(nfa: NFA) -> set[int]:
    return {move.source for move in nfa.moves if move.target != move.source}


def _traps(nfa: NFA) -> set[int]:
    """Where no state is marked as accepting, only a state that cannot be left is a trap."""
    others = live(nfa) if nfa.accepting else _states_that_lead_on(nfa)
    return set(range(len(nfa.states))) - others


def _shown(answer: AutomatonReading, state: int) -> str:
    return quote(answer.sketch.states[state].caption or answer.machine.states[state])
