"""The keys of every question that has a target. `T` is how its model writes a target."""

from __future__ import annotations

from typing import Generic, TypeVar

from pydantic import Field

from grader.grading.settings import QuestionSpec
from grader.reading.yaml.spec import Several, Share, Spec, Written, nest
from grader.reading.yaml.tree import Table

T = TypeVar("T", bound=Spec)


class MistakeSpec(Spec, Generic[T]):
    target: T
    message: Written
    credit: Share | None = Field(None, description="Replaces the usual share, up to 0.9.")

    @classmethod
    def rearrange(cls, table: Table) -> Table:
        return nest(table, "target", ["message", "credit"])


class TargetSpec(QuestionSpec, Generic[T]):
    target: T | None = None
    mistakes: Several[MistakeSpec[T]] = []
