"""A target that is a machine with outputs or chances, and not a language."""

from __future__ import annotations

from pydantic import Field

from grader.errors import fault
from grader.grading.context import Context
from grader.grading.target_settings import refuse_choices
from grader.reading.source import Source
from grader.reading.yaml.spec import Raw, Spec, Written, nest
from grader.reading.yaml.tree import Table


class MachineTarget(Spec):
    automaton: Raw | None = Field(None, description="Written as in an answer.")
    file: Written | None = Field(None, description="Relative to the assignment.")

    @classmethod
    def rearrange(cls, table: Table) -> Table:
        refuse_choices(table, "Unlike languages, which have `any_of`, machines cannot be joined")
        return nest(table, "automaton", ["file"])

    def source(self, context: Context) -> Source:
        if (self.automaton is None) == (self.file is None):
            raise fault("bad-value", "Give the target as an `automaton` or as a `file`.", self.line)
        return context.source_of(self.file, self.automaton)
