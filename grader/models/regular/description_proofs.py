"""Proving a description, for words of every length.

The answer, the target and the description's condition are run side by side. A description is false
just if some word leads the three to verdicts that it rules out, and their product shows every
combination that occurs.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from grader.models.regular.conditions.condition import Condition
from grader.results.records import Described
from grader.theory.budget import Budget
from grader.theory.regular.closure_properties import reachable_pairs
from grader.theory.regular.machines import DFA
from grader.theory.search import trail_of, word_at
from grader.theory.words import Word

_PROOF_STEPS = 60_000

_Verdicts = tuple[bool, bool]
"""Whether the answer accepts a word, and whether it should."""
SIDES: dict[Described, tuple[set[_Verdicts], set[_Verdicts]]] = {
    "answer": ({(True, True), (True, False)}, {(False, True), (False, False)}),
    "wrongly_rejected": ({(False, True)}, {(True, True)}),
    "wrongly_accepted": ({(True, False)}, {(False, False)}),
}
"""The words that a description is about, and those that it must keep out. Others do not matter."""
_DIRECTIONS: tuple[Described, ...] = ("wrongly_rejected", "wrongly_accepted")


class Claims:
    """Decides claims about one answer to one target. Raises BudgetError."""

    def __init__(self, answer: DFA, target: DFA) -> None:
        self.answer, self.target = answer, target
        pairs, rows = reachable_pairs(answer, target, Budget(_PROOF_STEPS))
        self.verdicts = [(answer.accepting[p], target.accepting[q]) for p, q in pairs]
        self.dfa = DFA(answer.alphabet, 0, tuple(own for own, _ in self.verdicts), rows)

    def has(self, verdicts: set[_Verdicts]) -> bool:
        return not verdicts.isdisjoint(self.verdicts)

    @cached_property
    def directions(self) -> list[Described]:
        """Those in which the answer errs."""
        return [of for of in _DIRECTIONS if self.has(SIDES[of][0])]

    def first_mistakes(self) -> Iterator[Word]:
        for mistake in ((False, True), (True, False)):
            if mistake in self.verdicts:
                state = self.verdicts.index(mistake)
                yield word_at(trail_of(self.dfa.rows), state, self.dfa.alphabet)

    def refutation(self, of: Described, condition: Condition, exactly: bool) -> Word | None:
        """Return a shortest word that shows the description to be false, or None if it is true."""
        inside, outside = SIDES[of]
        meets = condition.language.dfa
        pairs, rows = reachable_pairs(self.dfa, meets, Budget(_PROOF_STEPS))
        for number, (state, other) in enumerate(pairs):
            if meets.accepting[other]:
                is_false = self.verdicts[state] in outside
            else:
                is_false = exactly and self.verdicts[state] in inside
            if is_false:
                return word_at(trail_of(rows), number, self.dfa.alphabet)
        return None
