"""Which alternative of a regex lets in a word that it should not match.

For the words that end in 01, `(0|1)*01|11` wrongly matches 11, and the branch `11` is to blame. The
word's path through Thompson's (1968) automaton shows which branches it uses. Each is then taken out
in turn, which costs one subset construction a branch.
"""

from __future__ import annotations

import operator
from contextlib import suppress
from dataclasses import replace

from grader.errors import BudgetError
from grader.theory.budget import Budget
from grader.theory.regular.closure_properties import product
from grader.theory.regular.dfa_equivalence import only_in
from grader.theory.regular.machines import DFA, Op, Regex
from grader.theory.regular.simulation import accepting_path, accepts
from grader.theory.regular.subset_construction import determinize
from grader.theory.regular.thompson import thompson
from grader.theory.words import Word

_MOST_STEPS = 400_000
_Span = tuple[int, int]


def guilty_branch(regex: Regex, word: Word, own: DFA, goal: DFA) -> _Span | None:
    """Return the branch's place in the text. `own` has the regex's language.

    Best is the smallest branch that can go without losing a right word. Next is the outermost one
    that the word needs.
    """
    branches = _branches_used(regex, word)
    spans = sorted(set(branches.values()), key=lambda span: (span[1] - span[0], span))
    budget = Budget(_MOST_STEPS)
    largest_needed = None
    with suppress(BudgetError):
        rightly_matched = product(own, goal, operator.and_, budget)
        for span in spans:
            shorter = _without(regex, {node for node in branches if branches[node] == span})
            budget.spend(len(shorter.nodes))
            remaining = determinize(shorter, budget)
            if not accepts(remaining, word):
                if only_in(rightly_matched, remaining, budget) is None:
                    return span
                largest_needed = span
    outermost_op, _, _, _ = regex.nodes[-1]
    return spans[-1] if spans and outermost_op is Op.UNION else largest_needed


def _branches_used(regex: Regex, word: Word) -> dict[int, _Span]:
    """Return the operands of unions, but for further unions, that one match of the word enters.

    In Thompson's automaton, node `i` is entered at state `2i` and left at state `2i + 1`.
    """
    path = accepting_path(thompson(regex), word)
    if path is None:
        return {}
    branches = {}
    for source, _, target in path[1]:
        op_above, _, _, _ = regex.nodes[source // 2]
        op, _, start, end = regex.nodes[target // 2]
        enters_an_operand = source % 2 == 0 and op_above is Op.UNION
        if enters_an_operand and op is not Op.UNION:
            branches[target // 2] = start, end
    return branches


def _without(regex: Regex, branches: set[int]) -> Regex:
    """Follow each of these nodes by ∅, so that it matches nothing."""
    nodes = []
    for index, node in enumerate(regex.nodes):
        nodes.append(node)
        if index in branches:
            _, _, start, end = node
            nodes += [(Op.EMPTY_SET, (), start, end), (Op.CONCAT, (), start, end)]
    return replace(regex, nodes=tuple(nodes))
