"""The keys of every question that has a target. `T` is how its model writes a target."""

from __future__ import annotations

from typing import Annotated, Generic, TypeVar

from pydantic import Discriminator, Field, Tag

from grader.grading.settings import QuestionSpec
from grader.reading.yaml.spec import Several, Share, Spec, Written, child, nest
from grader.reading.yaml.tree import Table

T = TypeVar("T", bound=Spec)


class OneOf(Spec, Generic[T]):
    one_of: list[T] = Field(min_length=1, description="The student picks one of these targets.")


def _sort_of_target(written: object) -> str:
    """An error message calls the value by this name."""
    has_choices = isinstance(written, Table) and child(written, "one_of") is not None
    return "one_of" if has_choices else "target"


WholeTarget = Annotated[
    Annotated[T, Tag("target")] | Annotated[OneOf[T], Tag("one_of")],
    Discriminator(_sort_of_target),
]
"""A target that is inside no other, and so may offer choices."""


def choices_in(target: T | OneOf[T]) -> list[T]:
    return target.one_of if isinstance(target, OneOf) else [target]


def refuse_choices(inner_target: Table, advice: str) -> None:
    """Raise pydantic's sort of error for a `one_of` in any place but a `WholeTarget`."""
    if child(inner_target, "one_of") is not None:
        rule = "which lets the student pick, and so must be a question's whole `target`"
        raise ValueError(f"cannot hold `one_of`, {rule}. {advice}")


class MistakeSpec(Spec, Generic[T]):
    target: WholeTarget[T]
    message: Written
    credit: Share | None = Field(None, description="Replaces the usual share, up to 0.9.")

    @classmethod
    def rearrange(cls, table: Table) -> Table:
        return nest(table, "target", ["message", "credit"])


class TargetSpec(QuestionSpec, Generic[T]):
    target: WholeTarget[T] | None = None
    mistakes: Several[MistakeSpec[T]] = []

    @property
    def sole_target(self) -> T | None:
        """The target as a kind's own question sees it. A sealed one has none."""
        assert not isinstance(self.target, OneOf), "each choice is compiled by itself"
        return self.target
