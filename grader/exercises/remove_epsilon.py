"""Removing an NFA's empty moves. Books differ in their methods, so any passes."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from grader.exercises.building import AN_NFA, PUBLIC_KEYS, BuildingQuestion, BuildingSpec
from grader.grading.diagnosis import Diagnosis
from grader.grading.question import Kind
from grader.models.regular.read import RegularReading
from grader.models.regular.worked_steps import removal_steps
from grader.results.exhibits import Exhibit
from grader.theory.regular.conversions import to_nfa
from grader.theory.regular.epsilon_closure import without_empty_moves
from grader.theory.regular.machines import NFA


def count_empty_moves(nfa: NFA) -> int:
    return len([move for move in nfa.moves if not move.label])


class RemoveEpsilonQuestion(BuildingQuestion[BuildingSpec]):
    wanted = AN_NFA
    always_required = {"epsilon": False}

    def task(self) -> str:
        return "Remove the empty moves from this NFA, keeping its language."

    def construct(self) -> NFA:
        return without_empty_moves(self.given.nfa)

    def worked_solution(self) -> Iterator[Exhibit]:
        return removal_steps(self.given.nfa)

    def copies_of_givens(self) -> Iterator[NFA]:
        """Rubbing the empty moves out follows none of them."""
        yield from super().copies_of_givens()
        yield replace(self.given.nfa, moves=tuple(m for m in self.given.nfa.moves if m.label))

    def is_handed_back(self, answer: RegularReading, diagnosis: Diagnosis) -> bool:
        """A machine with no fewer empty moves than the given counts too."""
        to_remove = count_empty_moves(self.given.nfa)
        removed_none = 0 < to_remove <= count_empty_moves(to_nfa(answer.machine))
        return removed_none or super().is_handed_back(answer, diagnosis)


KIND = Kind(BuildingSpec, PUBLIC_KEYS, RemoveEpsilonQuestion)
