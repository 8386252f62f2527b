"""Conditions made from relations."""

from __future__ import annotations

from dataclasses import dataclass

from grader.models.regular.conditions.combinators import small_nfa
from grader.models.regular.conditions.condition import Condition
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.regular import relations
from grader.theory.regular.machines import Regular


@dataclass(frozen=True, eq=False)
class Identity(Condition):
    language_of: Condition

    def build(self) -> Regular:
        return relations.identity(small_nfa(self.language_of))


@dataclass(frozen=True, eq=False)
class Projection(Condition):
    relation: Condition
    side: int

    def build(self) -> Regular:
        return relations.project(small_nfa(self.relation), self.side, self.alphabet)


@dataclass(frozen=True, eq=False)
class Join(Condition):
    parts: tuple[Condition, ...]

    def build(self) -> Regular:
        whole = small_nfa(self.parts[0])
        for part in self.parts[1:]:
            whole = relations.join(whole, small_nfa(part), Budget(SEARCH_STEPS))
        return whole
