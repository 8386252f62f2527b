"""Which steps of a derivation or a tree the grammar allows."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

from grader.exercises.derivations.works import Form, Work
from grader.theory.budget import Budget
from grader.theory.context_free.derivation_steps import (
    bridges,
    differing_parts,
    expansions,
    next_steps,
)
from grader.theory.context_free.grammars import Body, Grammar, is_word
from grader.theory.context_free.parse_trees import Expansion, Side, variable_place

_SHORTEST_FOR_TWO_SLIPS = 4
_MOST_WRONG_STEPS = 20
"""Past these, nothing is spent on finding out whether a wrong step is several right ones."""


def is_miscopy(written: Body, meant: Body) -> bool:
    """Whether two forms differ in one item, or if they are longer, in two that stand together."""
    changed = max(map(len, differing_parts(written, meant)))
    return changed <= 1 or (changed == 2 and len(meant) >= _SHORTEST_FOR_TWO_SLIPS)


@dataclass
class CheckedStep:
    number: int
    """The first has 1."""
    before: Form
    after: Form
    ways: list[Expansion]
    """Each way in which one rule takes this step."""
    merged: list[list[Expansion]] = field(default_factory=list)
    """If none does: one or two ways in which several rules take it."""
    mends_a_typo: bool = False
    """Whether it is wrong only because the form before it was miscopied."""

    @property
    def is_wrong(self) -> bool:
        return not self.ways and not self.merged

    def way_at(self, side: Side) -> Expansion | None:
        place = variable_place(self.before.items, side)
        return next((way for way in self.ways if way.place == place), None)


class CheckedWork:
    def __init__(self, grammar: Grammar, work: Work, budget: Budget) -> None:
        self.grammar, self.work, self.budget = grammar, work, budget
        self.first: Body = work.forms[0].items
        self.last: Body = work.forms[-1].items
        self.steps: list[CheckedStep] = []
        rules = frozenset(grammar.rules)
        for index, (before, after) in enumerate(pairwise(work.forms)):
            budget.spend(len(before.items) + len(after.items))
            if work.tree is None:
                ways = expansions(rules, before.items, after.items)
            else:
                ways = [work.claims[index]] if work.claims[index].rule in rules else []
            self.steps.append(CheckedStep(index + 1, before, after, ways))
        if work.tree is None:
            self._look_for_merged_steps()

    def _look_for_merged_steps(self) -> None:
        unexplained = [step for step in self.steps if not step.ways][:_MOST_WRONG_STEPS]
        for step in unexplained:
            if step.before.items != step.after.items:
                step.merged = bridges(
                    self.grammar, step.before.items, step.after.items, self.budget
                )
        for step, following in pairwise(unexplained):
            if step.is_wrong and following.is_wrong and following.number == step.number + 1:
                following.mends_a_typo = self._is_typo_between(step, following)

    def _is_typo_between(self, step: CheckedStep, following: CheckedStep) -> bool:
        """Whether both steps would be right with a slightly different form between them."""
        before = step.before.items
        allowed = (way.applied_to(before) for way in next_steps(self.grammar, before, self.budget))
        return any(
            expansions(self.grammar.rules, meant, following.after.items)
            for meant in allowed
            if is_miscopy(step.after.items, meant)
        )

    @property
    def starts_right(self) -> bool:
        return self.first == (self.grammar.start,)

    @cached_property
    def wrong_steps(self) -> list[CheckedStep]:
        """Each slip is listed once."""
        return [step for step in self.steps if step.is_wrong and not step.mends_a_typo]

    @cached_property
    def merged_steps(self) -> list[CheckedStep]:
        return [step for step in self.steps if step.merged]

    @property
    def derives_a_word(self) -> bool:
        return self.starts_right and not self.wrong_steps and is_word(self.last)

    def out_of_order(self, side: Side) -> list[CheckedStep]:
        """A tree has no order: it stands for its one leftmost or rightmost derivation."""
        if self.work.tree is not None:
            return []
        return [step for step in self.steps if step.ways and step.way_at(side) is None]

    @property
    def is_only_sketched(self) -> bool:
        """Whether it leaves out more than two thirds of the forms between the start and the end."""
        skipped = sum(min(map(len, step.merged)) - 1 for step in self.merged_steps)
        return skipped > 2 * (len(self.steps) - 1) and bool(self.merged_steps)

    def choices(self, side: Side | None = None) -> list[list[Expansion]]:
        """Return the ways to take each step, up to a wrong one. Keep to `side` wherever it fits."""
        choices: list[list[Expansion]] = []
        for step in self.steps:
            if step.is_wrong:
                break
            at_side = step.way_at(side) if side else None
            if step.merged:
                choices += ([way] for way in step.merged[0])
            else:
                choices.append([at_side] if at_side else step.ways)
        return choices

    def natural_sides(self) -> list[Side]:
        """Return the orders in which it can be read."""
        sides: list[Side] = ["leftmost", "rightmost"]
        return [side for side in sides if not self.out_of_order(side)]

    @property
    def likeliest_side(self) -> Side:
        return "rightmost" if self.natural_sides() == ["rightmost"] else "leftmost"
