"""The people in a gradebook, and what it says about each."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from grader.report.gradebook.sheet import Sheet

ID_TITLE = re.compile(r"sis user id|sis login id|integration id|id number|e-?mail.*|username")
"""The English titles of the columns that hold a person's other ids."""


@dataclass(frozen=True)
class Columns:
    id: int
    names: tuple[int, ...]
    """Two if first and last names stand apart, and none under blind marking."""
    other_ids: tuple[int, ...]
    """Logins, student numbers and e-mail addresses."""
    grade: int
    maximum: int | None = None
    """Canvas has a row for it instead."""
    comment: int | None = None
    details: tuple[int, ...] = ()
    """All that Moodle says about a person. A group's name is in one of these, if anywhere."""
    groups_place: tuple[int, ...] = ()
    """Where Moodle would have put the group. Empty if the columns were moved."""
    names_are_a_guess: bool = False
    """Whether neither their title nor their place confirms them."""


@dataclass(frozen=True)
class Person:
    row: int
    identifier: str
    """`501` in Canvas, `Participant 501` in Moodle."""
    number: str
    """`501` in both."""
    name: str
    other_ids: tuple[str, ...]

    @property
    def shown(self) -> str:
        return self.name or self.identifier


@dataclass(frozen=True)
class Gradebook:
    system: Literal["canvas", "moodle"]
    sheet: Sheet
    columns: Columns

    @cached_property
    def people(self) -> list[Person]:
        """Rows with no id, such as Canvas's `Points Possible`, are nobody's."""
        people = []
        for row in self.sheet.body:
            identifier = self.sheet.get(row, self.columns.id)
            if not identifier:
                continue
            number = re.search(r"\d+$", identifier)
            names = (self.sheet.get(row, column) for column in self.columns.names)
            name = ", ".join(part for part in names if part)
            other_ids = tuple(self.sheet.get(row, column) for column in self.columns.other_ids)
            people.append(Person(row, identifier, number[0] if number else "", name, other_ids))
        return people

    def cell(self, person: Person, column: int | None) -> str:
        return self.sheet.get(person.row, column)

    def canvas_names(self) -> dict[str, str]:
        """Return each name by its Canvas id."""
        if self.system != "canvas":
            return {}
        return {person.number: person.name for person in self.people}
