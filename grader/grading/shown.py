"""The machines, regexes and grammars that are drawn with a prompt."""

from __future__ import annotations

from typing import Any, NamedTuple

from pydantic import ConfigDict, Field, model_validator

from grader.grading.model import Model, Reading
from grader.reading.yaml.spec import Raw, Spec, Written, nest
from grader.reading.yaml.tree import Table
from grader.results.exhibits import Figure, Listing

WAYS_TO_GIVE = ("file", "automaton", "regex", "grammar", "pda")


class ShownSpec(Spec):
    model_config = ConfigDict(json_schema_extra={"additionalProperties": True})  # see `rearrange`

    file: Written | None = Field(None, description="Relative to the assignment.")
    automaton: Raw | None = Field(None, description="Any machine, written as in an answer.")
    regex: Written | None = None
    grammar: Raw | None = None
    pda: Raw | None = None
    title: Written | None = Field(None, description="Its caption.")

    @classmethod
    def rearrange(cls, table: Table) -> Table:
        """`{start: p, ...}` is short for `{automaton: {start: p, ...}}`."""
        return nest(table, "automaton", [*WAYS_TO_GIVE, "title"])

    @model_validator(mode="after")
    def _one_way(self) -> ShownSpec:
        if len(self.model_fields_set.intersection(WAYS_TO_GIVE)) != 1:
            raise ValueError("needs just one of `file`, `automaton`, `regex`, `grammar` and `pda`")
        return self


class Shown(NamedTuple):
    title: str
    model: Model[Any, Any]
    reading: Reading[Any]

    def draw(self) -> Figure | Listing:
        return self.model.draw("verdict", self.title, self.reading)
