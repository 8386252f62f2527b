"""The ε-closure of each state, or of some listed sets."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from pydantic import Field

from grader.errors import Problem, collected, fault, raise_all
from grader.feedback.steps import RIGHT, Step
from grader.feedback.worked import closure_table
from grader.questions.constructions.given import GivenSpec, TypedOnGiven
from grader.questions.constructions.state_names import Reader
from grader.reading.typed_answers import pairs
from grader.reading.yaml.spec import Raw, child
from grader.reading.yaml.tree import Table, Text, Tree, set_name
from grader.results.exhibits import Exhibit
from grader.targets.context import Context
from grader.theory.regular.epsilon_closure import closures
from grader.theory.regular.state_names import names_of
from grader.wording import quote, quote_all

_CALL = re.compile(r"\$?[^({]+\((.+)\)\$?")
_States = frozenset[int]


class ClosureSpec(GivenSpec):
    sets: list[Raw] | None = Field(None, min_length=1, description="By default, each single state.")


class ClosureQuestion(TypedOnGiven[ClosureSpec]):
    SPEC = ClosureSpec
    PUBLIC = ("given", "sets")

    def __init__(self, spec: ClosureSpec, context: Context) -> None:
        super().__init__(spec, context)
        self.nfa = self.given.nfa
        self._reader = Reader(self.nfa.states)
        singles = (frozenset([state]) for state in range(len(self.nfa.states)))
        closed = closures(self.nfa)
        self._rows = {
            states: frozenset[int]().union(*(closed[state] for state in states))
            for states in (map(self._states, spec.sets) if spec.sets else singles)
        }

    def _states(self, tree: Tree) -> _States:
        states, strays = self._listed(tree)
        if strays:
            raise fault(
                "unknown-state",
                f"The given automaton has no state {quote_all(strays, 'or')}.",
                tree.line,
            )
        return frozenset(states)

    def _name(self, states: _States) -> str:
        return self.nfa.states[min(states)] if len(states) == 1 else names_of(self.nfa, states)

    def task(self) -> str:
        asked = ", ".join(quote(self._name(states)) for states in self._rows)
        return f"Give the ε-closure of {asked if self.spec.sets else 'each state'}."

    def starter(self) -> tuple[str, str, str]:
        form = "".join(f"'{self._name(states)}':\n" for states in self._rows)
        return "yaml", "After each colon, write the closure as a list such as [a, b].", form

    def givens(self) -> Iterator[Exhibit]:
        yield self.given.as_automaton()

    def model_answer(self) -> dict[str, Any]:
        return {
            self._name(states): [self.nfa.states[state] for state in sorted(closure)]
            for states, closure in self._rows.items()
        }

    def worked_solution(self) -> Iterator[Exhibit]:
        yield closure_table(self.nfa)
        if self.spec.sets:
            yield from super().worked_solution()

    def _read(self, answer: Tree) -> dict[_States, Tree]:
        """A row for no given state, such as a header, is passed over if some other row is read."""
        rows: dict[_States, Tree] = {}
        problems: list[Problem] = []
        inner = child(answer, "closure") or child(answer, "closures")
        for key, value in pairs(inner if isinstance(inner, Table) else answer, "q0: [q0, q1]"):
            call = _CALL.fullmatch(key) if self._reader.one(key) is None else None
            states = None
            with collected(problems, key.line):
                states = self._states(Text(call[1]) if call else key)
            if states in rows:
                raise fault("repeated-key", f"{quote(key)} has a second row.", key.line)
            if states is not None:
                rows[states] = value
        raise_all([] if rows else problems)
        return rows

    def steps(self, answer: Tree) -> Iterator[Step]:
        """A row that only inherits the fault of a row inside its closure is not charged again."""
        written = self._read(answer)
        listed = {row: self._listed(tree) for row, tree in written.items()}
        all_alike = len({frozenset(own) for own, _ in listed.values()}) == 1
        slips: dict[_States, _States] = {}
        for states, closure in sorted(
            self._rows.items(), key=lambda row: (len(row[1]), len(row[0]))
        ):
            name = quote(self._name(states))
            fix = f"it is {quote(names_of(self.nfa, closure))}"
            if states not in written:
                yield Step(False, f"the closure of {name} is missing", fix=fix)
                continue
            own, strays = frozenset(listed[states][0]), listed[states][1]
            inherited = frozenset[int]().union(*(s for row, s in slips.items() if row <= closure))
            slips[states] = frozenset() if all_alike else own ^ closure
            if own ^ closure <= inherited and states <= own and not strays:
                yield RIGHT
                continue
            hint = _hint(states, own, closure)
            if strays:
                hint = f"the given automaton has no state {quote_all(strays, 'or')}"
            yield Step(False, f"the closure of {name} is wrong", hint, fix, written[states].line)
            if own and own == closure - states:
                yield RIGHT  # the empty moves were followed, which is half the work

    def _listed(self, tree: Tree) -> tuple[list[int], list[str]]:
        return self._reader.several(tree if isinstance(tree, Text) else set_name(tree))


def _hint(states: _States, own: _States, closure: _States) -> str:
    if not states <= own:
        return "a closure holds the states that it starts from"
    if own - closure:
        return "it holds a state that empty moves alone do not lead to"
    return "follow empty moves again from each state that you reach, until nothing is new"
