"""The ε-closure of each state, or of some listed sets."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from pydantic import Field

from grader.errors import Problem, collected, fault, raise_all
from grader.exercises.given import GivenSpec, compile_givens
from grader.grading.answer_forms import AnswerForm, Fields, Labelled, TextBox
from grader.grading.context import Context
from grader.grading.question import Kind, Starter
from grader.grading.steps import FREE, RIGHT, Step
from grader.grading.typed_question import TypedQuestion
from grader.models.regular.worked_steps import closure_table
from grader.reading.notation.given_states import GivenStates, Listed
from grader.reading.typed_answers import pairs
from grader.reading.yaml.spec import Raw, child
from grader.reading.yaml.tree import Table, Text, Tree, set_name
from grader.results.exhibits import Exhibit
from grader.theory.regular.epsilon_closure import closures
from grader.theory.regular.state_names import names_of
from grader.wording import quote, quote_all

_CALL = re.compile(r"\$?[^({]+\((.+)\)\$?")  # E(q0), or $\epsilon-closure(q0)$
_States = frozenset[int]


class ClosureSpec(GivenSpec):
    sets: list[Raw] | None = Field(None, min_length=1, description="By default, each single state.")


class ClosureQuestion(TypedQuestion[ClosureSpec]):
    def __init__(self, spec: ClosureSpec, context: Context) -> None:
        super().__init__(spec, context)
        [self.given] = compile_givens(spec, context, 1)
        self.nfa = self.given.nfa
        self._names = GivenStates(self.nfa.states)
        if spec.sets:
            asked = [self._states(written) for written in spec.sets]
        else:
            asked = [frozenset([state]) for state in range(len(self.nfa.states))]
        closure_of = closures(self.nfa)
        self._closures = {
            states: frozenset(other for state in states for other in closure_of[state])
            for states in asked
        }

    def _listed(self, tree: Tree) -> Listed:
        return self._names.several(tree if isinstance(tree, Text) else set_name(tree))

    def _states(self, tree: Tree) -> _States:
        states, strays = self._listed(tree)
        if strays:
            text = f"The given automaton has no state {quote_all(strays, 'or')}."
            raise fault("unknown-state", text, tree.line)
        return frozenset(states)

    def _name(self, states: _States) -> str:
        return self.nfa.states[min(states)] if len(states) == 1 else names_of(self.nfa, states)

    def task(self) -> str:
        asked = ", ".join(quote(self._name(states)) for states in self._closures)
        return f"Give the ε-closure of {asked if self.spec.sets else 'each state'}."

    def answer_form(self) -> AnswerForm:
        box = TextBox(signs=(*self.nfa.states, ","))
        names = map(self._name, self._closures)
        return Fields(tuple(Labelled(name, f"E({name})", box) for name in names))

    def starter(self) -> Starter:
        form = "".join(f"'{self._name(states)}':\n" for states in self._closures)
        return Starter(
            "yaml", "After each colon, write the closure as a list such as [a, b].", form
        )

    def givens(self) -> Iterator[Exhibit]:
        yield self.given.as_automaton()

    def model_answer(self) -> dict[str, Any]:
        return {
            self._name(states): [self.nfa.states[state] for state in sorted(closure)]
            for states, closure in self._closures.items()
        }

    def worked_solution(self) -> Iterator[Exhibit]:
        yield closure_table(self.nfa)
        if self.spec.sets:
            yield from super().worked_solution()

    def _rows(self, answer: Tree) -> dict[_States, Tree]:
        """A row for no given state, such as a header, is passed over if some other row is read."""
        rows: dict[_States, Tree] = {}
        problems: list[Problem] = []
        inner = child(answer, "closure") or child(answer, "closures")
        for key, value in pairs(inner if isinstance(inner, Table) else answer, "q0: [q0, q1]"):
            call = _CALL.fullmatch(key) if self._names.one(key) is None else None
            states = None
            with collected(problems, key.line):
                states = self._states(Text(call[1]) if call else key)
            if states in rows:
                raise fault("repeated-key", f"{quote(key)} has a second row.", key.line)
            if states is not None:
                rows[states] = value
        if not rows:
            raise_all(problems)
        return rows

    def steps(self, answer: Tree) -> Iterator[Step]:
        """A row that only inherits the fault of a row inside its closure is not charged again."""
        rows = self._rows(answer)
        listed = {states: self._listed(written) for states, written in rows.items()}
        rows_are_copies = len({frozenset(row.states) for row in listed.values()}) == 1
        is_guess = rows_are_copies and len(rows) > 1 and len(set(self._closures.values())) > 1
        misplaced_in: dict[_States, _States] = {}
        has_work = any(closure != states for states, closure in self._closures.items())
        inner_first = sorted(self._closures, key=lambda s: (len(self._closures[s]), len(s)))
        for states in inner_first:
            closure, name = self._closures[states], quote(self._name(states))
            fix = f"it is {quote(names_of(self.nfa, closure))}"
            if states not in rows:
                yield Step(False, f"the closure of {name} is missing", fix=fix)
                continue
            own, strays = frozenset(listed[states].states), listed[states].strays
            misplaced = own ^ closure
            inherited = {s for row, wrong in misplaced_in.items() if row <= closure for s in wrong}
            if not rows_are_copies:
                misplaced_in[states] = misplaced
            if misplaced <= inherited and states <= own and not strays:
                shows_work = own != states and not is_guess
                yield RIGHT if shows_work or not has_work else FREE
                continue
            hint = _hint(states, own, closure, strays)
            yield Step(False, f"the closure of {name} is wrong", hint, fix, rows[states].line)
            if own and own == closure - states:
                yield RIGHT  # the empty moves were followed, which is half the work


def _hint(states: _States, own: _States, closure: _States, strays: list[str]) -> str:
    if strays:
        return f"the given automaton has no state {quote_all(strays, 'or')}"
    if not states <= own:
        return "a closure holds the states that it starts from"
    if own - closure:
        return "it holds a state that empty moves alone do not lead to"
    return "follow empty moves again from each state that you reach, until nothing is new"


KIND = Kind(ClosureSpec, ("given", "sets"), ClosureQuestion)
