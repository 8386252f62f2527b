"""Conversions between descriptions of a regular language, each with its worked steps."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from grader.errors import fault
from grader.feedback import worked
from grader.feedback.models import transducers as models
from grader.feedback.showing import exhibit, figure
from grader.models.any_machine import Reading
from grader.models.regular.read import GeneralReading, RegularReading
from grader.models.transducer.read import TransducerReading
from grader.results.exhibits import Exhibit
from grader.theory import transducers
from grader.theory.budget import TRUSTED_STEPS, Budget
from grader.theory.regular import epsilon_closure
from grader.theory.regular.conversions import complete, to_nfa
from grader.theory.regular.inductive_construction import inductive
from grader.theory.regular.machines import NFA, Regex
from grader.theory.regular.minimization import minimize, quotient
from grader.theory.regular.state_elimination import generalize, to_regex
from grader.theory.regular.structure import trim
from grader.theory.regular.subset_construction import determinize, to_dfa
from grader.theory.transducers import Transducer

_REGULAR = {
    "nfa": "an NFA",
    "epsilon-free": "an NFA without empty moves",
    "dfa": "a DFA",
    "minimal": "the minimal DFA",
    "regex": "a regex",
}
_TRANSDUCERS: dict[str, tuple[str, Callable[[Transducer], Transducer]]] = {
    "mealy": ("a Mealy machine", transducers.to_mealy),
    "moore": ("a Moore machine", transducers.to_moore),
    "minimal": ("the minimal machine", transducers.minimize),
}


def conversion(reading: Reading, to: str) -> RegularConversion | TransducerConversion:
    if isinstance(reading, TransducerReading) and to in _TRANSDUCERS:
        return TransducerConversion(reading, *_TRANSDUCERS[to])
    if isinstance(reading, RegularReading) and to in _REGULAR:
        return RegularConversion(reading, _REGULAR[to], to)
    text = (
        "A finite automaton or a regex converts to another, and a Mealy or Moore machine to "
        "`mealy`, `moore` or `minimal`."
    )
    raise fault("wrong-type", text)


@dataclass(frozen=True)
class TransducerConversion:
    reading: TransducerReading
    wanted: str
    convert: Callable[[Transducer], Transducer]

    def result(self) -> Transducer:
        return self.convert(self.reading.machine)

    def steps(self) -> Iterator[Exhibit]:
        yield models.figure("solution", "Given", self.reading.machine, self.reading.sketch)
        yield models.figure("solution", "The result", self.result())


@dataclass(frozen=True)
class RegularConversion:
    reading: RegularReading
    wanted: str
    to: str

    @property
    def nfa(self) -> NFA:
        machine = self.reading.machine
        return inductive(machine) if isinstance(machine, Regex) else machine

    def _deterministic(self) -> NFA:
        """The DFA to minimise. Its states get short names, as the next step makes sets of them."""
        nfa = self.nfa
        if nfa.deterministic:
            return nfa
        return to_nfa(replace(determinize(nfa, Budget(TRUSTED_STEPS)), name="q{}".format))

    def result(self) -> NFA | Regex:
        budget = Budget(TRUSTED_STEPS)
        if self.to == "regex":
            return to_regex(
                self.reading.general if isinstance(self.reading, GeneralReading) else self.nfa,
                budget,
            )
        if self.to == "minimal":
            nfa = self.nfa
            return to_nfa(
                quotient(complete(nfa))
                if nfa.deterministic
                else minimize(to_dfa(self.reading.machine, budget))
            )
        if self.to == "dfa":
            return to_nfa(determinize(self.nfa, budget))
        return self.nfa if self.to == "nfa" else epsilon_closure.without_empty_moves(self.nfa)

    def steps(self) -> Iterator[Exhibit]:
        reading, nfa = self.reading, self.nfa
        yield exhibit("solution", "Given", reading)
        if isinstance(reading.machine, Regex):
            yield from worked.induction_steps(reading.machine)
        if self.to == "epsilon-free":
            yield from worked.removal_steps(nfa)
        elif self.to == "dfa" or (self.to == "minimal" and not nfa.deterministic):
            yield from worked.subset_steps(nfa)
        if self.to == "minimal":
            if not nfa.deterministic:
                yield figure("solution", "The same DFA, with short names", self._deterministic())
            yield from worked.minimisation_steps(self._deterministic())
        elif self.to == "regex":
            general = (
                reading.general if isinstance(reading, GeneralReading) else generalize(trim(nfa))
            )
            yield from worked.elimination_steps(general)
