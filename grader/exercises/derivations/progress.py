"""The credit for a derivation that goes wrong: its right steps that bring the word nearer.

The total is the steps of a shortest derivation. A step earns if it leaves fewer steps to go than
any form before it did. So a detour, a repeat and a path to another word earn nothing.
"""

from __future__ import annotations

from functools import cached_property

from grader.exercises.derivations.checked_work import CheckedWork, is_miscopy
from grader.grading.diagnosis import StepCount
from grader.theory.budget import Budget
from grader.theory.context_free.fewest_steps import FewestSteps
from grader.theory.context_free.grammars import Body, Grammar, word_of
from grader.theory.context_free.parse_trees import Expansion, Side, variable_place
from grader.theory.words import Word


class Goal:
    """A word to derive."""

    def __init__(self, grammar: Grammar, word: Word, budget: Budget) -> None:
        self.grammar, self.word, self._budget = grammar, word, budget

    @cached_property
    def _fewest(self) -> FewestSteps:
        return FewestSteps(self.grammar, self.word, self._budget)

    def distance(self, form: Body) -> int | None:
        """Return how many steps the form still needs, or None if it cannot become the word."""
        return self._fewest.needed_by(form, self._budget)

    def next_form(self, form: Body, side: Side) -> Body | None:
        """Return where a best step from this form leads, if the word can be reached."""
        place = variable_place(form, side)
        if place is None:
            return None
        rules = (rule for rule in self.grammar.rules if rule.head == form[place])
        successors = (Expansion(place, rule).applied_to(form) for rule in rules)
        distances = {successor: self.distance(successor) for successor in successors}
        useful = {successor: steps for successor, steps in distances.items() if steps is not None}
        return min(useful, key=useful.__getitem__, default=None)

    def progress(self, checked: CheckedWork) -> StepCount:
        """After a slip that is carried along, steps are measured against the word that it gives."""
        total = self.distance((self.grammar.start,))
        assert total is not None, "the grammar derives the word"
        goal, nearest, earned = self, total, 0
        for step in checked.steps:
            distance = goal.distance(step.after.items)
            if step.is_wrong and not step.mends_a_typo:
                own_word = self._miscopied_word(checked)
                if distance is None and own_word is not None and goal is self:
                    goal = Goal(self.grammar, own_word, self._budget)
            elif distance is not None and distance < nearest:
                nearest = distance
                if not step.merged:
                    earned += 1
        slips = len(checked.wrong_steps)
        return StepCount(max(0, min(earned, total - slips)), total)

    def _miscopied_word(self, checked: CheckedWork) -> Word | None:
        own = word_of(checked.last)
        is_near = own is not None and own != self.word and is_miscopy(own, self.word)
        return own if is_near else None
