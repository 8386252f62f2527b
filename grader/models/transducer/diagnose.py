"""Why a Mealy or a Moore machine is wrong, and how near it is to a right one."""

from __future__ import annotations

import json
from collections.abc import Callable
from contextlib import suppress

from grader.errors import BudgetError
from grader.grading.credit import ONLY_EMPTY_WORD
from grader.grading.diagnosis import Diagnosis, Errors
from grader.grading.no_work import ONE_STATE, tell_no_work
from grader.grading.requirements import Requirements, spare_states
from grader.grading.tutor import (
    COUNTING_STEPS,
    Tutor,
    counted_length,
    kindest_reading,
    tell_misjudged,
)
from grader.models.transducer.model import MODEL
from grader.models.transducer.read import TransducerReading
from grader.models.transducer.repair import find_repair, tell_repair
from grader.models.transducer.run import misjudgement
from grader.models.transducer.show import output_text
from grader.results.traits import fingerprint
from grader.theory import transducers
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.comparison import Comparison
from grader.theory.transducers import Transducer, to_mealy
from grader.theory.words import Word


def identity_of(minimal: Transducer) -> str:
    return json.dumps([minimal.alphabet, minimal.opening, minimal.rows], separators=(",", ":"))


class TransducerTutor(Tutor[TransducerReading]):
    def __init__(
        self,
        goal: Transducer,
        as_asked: Callable[[Transducer], Transducer],
        require: Requirements,
        aim: Transducer | None = None,
    ) -> None:
        """`goal` is minimal. `as_asked` turns a machine into one of the goal's kind.

        `aim` is the right machine that repairs lead to, if that is another than the goal.
        """
        self.goal, self.as_asked, self.require = goal, as_asked, require
        self.aim = aim or goal

    def choose_reading(self, diagnosis: Diagnosis, answer: TransducerReading) -> TransducerReading:
        return kindest_reading(diagnosis, MODEL.readings(answer), self)

    def compare(self, answer: TransducerReading) -> Comparison:
        return Comparison(mismatch=_mismatch(self.as_asked(answer.machine), self.goal))

    def explain(self, diagnosis: Diagnosis, answer: TransducerReading, found: Comparison) -> None:
        machine, [word] = self.as_asked(answer.machine), found.words
        keeps_its_states = len(machine.states) == len(answer.machine.states)
        wanted = output_text(transducers.output(self.goal, word))
        told = misjudgement(machine if keeps_its_states else answer.machine, word, wanted)
        tell_misjudged(diagnosis, word, wanted, told)
        diagnosis.counterexample = word

        minimal = transducers.minimize(machine)
        diagnosis.identity = fingerprint(identity_of(minimal))
        needs_more = len(self.goal.states) > 1 or _is_constant(machine)
        if len(answer.machine.states) == 1 and needs_more:
            tell_no_work(diagnosis, ONE_STATE)
        spare = spare_states(self.require, len(machine.states), len(self.aim.states))
        repair = find_repair(machine, self.aim, spare)
        # Hints on a machine that was converted would name parts that the student never drew.
        is_as_drawn = machine == answer.machine
        if repair and is_as_drawn:
            tell_repair(diagnosis, machine, repair)
        if repair and repair.counts_for_credit:
            diagnosis.slips = len(repair.edits)
        self._measure(diagnosis, minimal)
        if diagnosis.misreading and is_as_drawn:
            text = "Only the start state's own output, which comes first, is wrong."
            diagnosis.say("hint", "misreading", text)
        # A slip can make states look alike, so a wrong machine is held only to the target's size.
        if len(machine.states) <= len(self.goal.states):
            diagnosis.excuse("not-minimal")

    def _measure(self, diagnosis: Diagnosis, minimal: Transducer) -> None:
        goal = self.aim
        diagnosis.size = len(goal.rows)
        if _mismatch(to_mealy(minimal), to_mealy(goal)) is None:
            diagnosis.misreading = ONLY_EMPTY_WORD
        with suppress(BudgetError):
            longest = counted_length(len(goal.rows))
            own, trivial = transducers.errors(minimal, goal, longest, Budget(COUNTING_STEPS))
            diagnosis.errors = Errors(own, trivial, longest)


def _mismatch(one: Transducer, other: Transducer) -> Word | None:
    return transducers.counterexample(one, other, Budget(SEARCH_STEPS))


def _is_constant(machine: Transducer) -> bool:
    outputs = {cell[1] for row in machine.rows for cell in row if cell}
    return len(outputs) <= 1
