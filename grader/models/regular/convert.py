"""Conversions between descriptions of a regular language, each with its worked steps."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from grader.grading.model import Conversion
from grader.grading.regular_source import as_finite_automaton
from grader.models.regular import worked_steps
from grader.models.regular.read import AutomatonReading, GeneralReading, RegularReading
from grader.models.regular.show import draw, figure
from grader.reading.documents import Expression
from grader.reading.files.writers import sketch_of
from grader.results.exhibits import Exhibit
from grader.theory.budget import TRUSTED_STEPS, Budget
from grader.theory.context_free.grammars import Grammar
from grader.theory.context_free.pushdown import PDA
from grader.theory.regular.conversions import complete, to_nfa
from grader.theory.regular.epsilon_closure import without_empty_moves
from grader.theory.regular.inductive_construction import inductive
from grader.theory.regular.machines import NFA, Regex
from grader.theory.regular.minimization import minimize, quotient
from grader.theory.regular.state_elimination import generalize, to_regex
from grader.theory.regular.structure import trim
from grader.theory.regular.subset_construction import determinize, to_dfa


class _Method(NamedTuple):
    name: str
    result: Callable[[RegularReading], NFA | Regex]
    steps: Callable[[RegularReading], Iterator[Exhibit]]


def convert(reading: RegularReading, to: str) -> Conversion | None:
    method = _METHODS.get(to)
    if method is None:
        return None
    result, steps = method.result(reading), _all_steps(reading, method)
    if isinstance(result, Regex):
        return Conversion(
            method.name, Expression(result.text, alphabet=result.alphabet), None, steps
        )
    return Conversion(method.name, sketch_of(result), figure("solution", "", result), steps)


def convert_from(machine: object, to: str) -> Conversion | None:
    """A right-linear or left-linear grammar becomes an NFA, and that whatever is asked for."""
    if not isinstance(machine, Grammar | PDA):
        return None
    nfa, first_steps = as_finite_automaton(machine)
    reading = AutomatonReading(nfa, sketch_of(nfa), dict.fromkeys(nfa.moves), ())
    conversion = convert(reading, to)
    assert conversion is not None, "the table of models asks only for what this one makes"
    steps = chain(first_steps, [figure("solution", "The NFA", nfa)], _METHODS[to].steps(reading))
    return conversion._replace(steps=steps)


def _all_steps(reading: RegularReading, method: _Method) -> Iterator[Exhibit]:
    yield draw("solution", "Given", reading)
    if isinstance(reading.machine, Regex):
        yield from worked_steps.induction_steps(reading.machine)
    yield from method.steps(reading)


def _nfa(reading: RegularReading) -> NFA:
    machine = reading.machine
    return inductive(machine) if isinstance(machine, Regex) else machine


def _minimal(reading: RegularReading) -> NFA:
    """The states of a drawn DFA keep their names, merged into sets."""
    nfa = _nfa(reading)
    if nfa.deterministic:
        return to_nfa(quotient(complete(nfa)))
    return to_nfa(minimize(to_dfa(reading.machine, Budget(TRUSTED_STEPS))))


def _minimal_steps(reading: RegularReading) -> Iterator[Exhibit]:
    nfa = _nfa(reading)
    if not nfa.deterministic:
        yield from worked_steps.subset_steps(nfa)
        # The states get short names, as the next step makes sets of them.
        nfa = to_nfa(replace(determinize(nfa, Budget(TRUSTED_STEPS)), name="q{}".format))
        yield figure("solution", "The same DFA, with short names", nfa)
    yield from worked_steps.minimisation_steps(nfa)


def _regex(reading: RegularReading) -> Regex:
    machine = reading.general if isinstance(reading, GeneralReading) else _nfa(reading)
    return to_regex(machine, Budget(TRUSTED_STEPS))


def _regex_steps(reading: RegularReading) -> Iterator[Exhibit]:
    if isinstance(reading, GeneralReading):
        return worked_steps.elimination_steps(reading.general)
    return worked_steps.elimination_steps(generalize(trim(_nfa(reading))))


_METHODS = {
    "nfa": _Method("an NFA", _nfa, lambda reading: iter(())),
    "epsilon-free": _Method(
        "an NFA without empty moves",
        lambda reading: without_empty_moves(_nfa(reading)),
        lambda reading: worked_steps.removal_steps(_nfa(reading)),
    ),
    "dfa": _Method(
        "a DFA",
        lambda reading: to_nfa(determinize(_nfa(reading), Budget(TRUSTED_STEPS))),
        lambda reading: worked_steps.subset_steps(_nfa(reading)),
    ),
    "minimal": _Method("the minimal DFA", _minimal, _minimal_steps),
    "regex": _Method("a regex", _regex, _regex_steps),
}
