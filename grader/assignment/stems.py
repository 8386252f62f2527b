"""A question that has parts: what is said and shown above them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from pydantic import Field

from grader.assignment.parts import label_of
from grader.grading.context import Context
from grader.grading.question import AnyQuestion
from grader.grading.settings import Settings
from grader.grading.shown import ShownSpec
from grader.reading.yaml.spec import Amount, Raw, Several, Written
from grader.reading.yaml.tree import Tree
from grader.results.exhibits import Exhibit


class StemSpec(Settings):
    id: Written
    prompt: Written | None = None
    show: Several[ShownSpec] = Field([], description="What is drawn above the parts.")
    points: Amount | None = Field(None, description="Of all its parts together.")
    parts: list[Raw] = Field(min_length=1, description="They inherit the question's other keys.")


@dataclass(frozen=True, eq=False)
class Stem:
    spec: StemSpec
    context: Context
    tree: Tree
    parts: tuple[Stem | AnyQuestion, ...]

    @property
    def id(self) -> str:
        return str(self.spec.id)

    @cached_property
    def prompt(self) -> str:
        return "" if self.spec.prompt is None else self.context.prose(self.spec.prompt)

    def figures(self) -> Iterator[Exhibit]:
        return (shown.draw() for shown in self.context.shown)

    @property
    def questions(self) -> list[AnyQuestion]:
        return questions_in(self.parts)

    @property
    def is_bonus(self) -> bool:
        return all(question.spec.bonus for question in self.questions)

    @property
    def points(self) -> Fraction:
        """Bonus parts are left out, unless the whole question is a bonus."""
        counted = [one for one in self.questions if self.is_bonus or not one.spec.bonus]
        return sum((question.spec.points for question in counted), Fraction(0))


Outline = tuple[Stem | AnyQuestion, ...]
"""The questions as they stand on the sheet."""


def questions_in(outline: Outline) -> list[AnyQuestion]:
    """Return the questions that have an answer, in order."""
    questions = []
    for entry in outline:
        questions += entry.questions if isinstance(entry, Stem) else [entry]
    return questions


def stems_in(outline: Outline) -> Iterator[Stem]:
    """Yield each stem before those inside it."""
    for entry in outline:
        if isinstance(entry, Stem):
            yield entry
            yield from stems_in(entry.parts)


def labels_in(outline: Outline, above: str = "") -> dict[str, tuple[str, ...]]:
    """Return what each question's id is made of: `q2ai` is part `i` of part `a` of `q2`."""
    labels: dict[str, tuple[str, ...]] = {}
    for entry in outline:
        own = label_of(entry.id, above) if above else entry.id
        if isinstance(entry, Stem):
            for question, inner in labels_in(entry.parts, entry.id).items():
                labels[question] = (own, *inner)
        else:
            labels[entry.id] = (own,)
    return labels
