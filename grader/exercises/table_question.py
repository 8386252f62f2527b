"""A question that asks for a construction's table: `subset` or `product`."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any

from grader.exercises.building import B, BuildingQuestion
from grader.exercises.dfa_tables import Construction, TableMarker
from grader.exercises.given import Given
from grader.grading.answer_forms import AnswerForm
from grader.grading.context import Context
from grader.grading.diagnosis import Breach, Diagnosis
from grader.models.regular.editing import drawing
from grader.models.regular.form import A_DFA
from grader.models.regular.read import RegularReading
from grader.reading.source import Source
from grader.results.exhibits import Exhibit
from grader.theory.regular.machines import DFA


class TableQuestion(BuildingQuestion[B]):
    wanted = A_DFA

    def __init__(
        self,
        spec: B,
        context: Context,
        construction_on: Callable[[list[Given], B], Construction[Any]],
        given_count: int,
    ) -> None:
        self._construction_on, self.given_count = construction_on, given_count
        super().__init__(spec, context)
        self._marker = TableMarker(self._construction, self.tutor)

    @cached_property
    def _construction(self) -> Construction[Any]:
        return self._construction_on(self.all_given, self.spec)

    def construct(self) -> DFA:
        return self._construction.build()

    def read(self, source: Source) -> RegularReading:
        return self._marker.read(source)

    def breaches(self, answer: RegularReading) -> Iterator[Breach]:
        return self._marker.breaches(answer)

    def mark(self, answer: RegularReading) -> Diagnosis:
        return self._marker.mark(answer)

    def task(self) -> str:
        return self._construction.task

    def rules(self) -> list[str]:
        naming = f"Name or label each state by {self._construction.naming}."
        return [f"{naming} {self._construction.omissions}", *super().rules()]

    def answer_form(self) -> AnswerForm:
        return replace(drawing(self.alphabet, is_deterministic=True), begins_as_table=True)

    def worked_solution(self) -> Iterator[Exhibit]:
        return self._construction.worked_steps()
