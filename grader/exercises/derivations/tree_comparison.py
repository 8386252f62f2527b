"""Whether two derivations of one word show two parse trees.

Forms alone may not fix a tree: S ⇒ SS ⇒ SSS does not say which S was replaced. A derivation is read
as its underlined variables say, or else as a leftmost or a rightmost one. Where it is neither, it
stands for every tree that fits it, and shows a second tree only if none of those is the first.
"""

from __future__ import annotations

from typing import NamedTuple

from grader.exercises.derivations.checked_work import CheckedWork
from grader.theory.budget import Budget
from grader.theory.context_free.derivation_steps import possible_trees
from grader.theory.context_free.parse_trees import ParseTree, Side


class TreePair(NamedTuple):
    first: ParseTree
    second: ParseTree
    """The same as `first`, unless the two are shown to differ."""
    is_open: bool = False
    """Whether one tree fits both, but another reading would give two."""


def compare_trees(one: CheckedWork, other: CheckedWork, budget: Budget) -> TreePair:
    """Both works must derive a word."""
    marked_one, marked_other = _marked_tree(one, budget), _marked_tree(other, budget)
    if marked_one and marked_other and marked_one != marked_other:
        return TreePair(marked_one, marked_other)
    shared_sides = [side for side in one.natural_sides() if side in other.natural_sides()]
    first = _trees(one, shared_sides[:1] or one.natural_sides(), budget)
    second = _trees(other, shared_sides[:1] or other.natural_sides(), budget)
    shared = set(first).intersection(second)
    if not shared:
        return TreePair(first[0], second[0])
    tree = next(tree for tree in first if tree in shared)
    return TreePair(tree, tree, is_open=len(first) > 1 or len(second) > 1)


def _trees(checked: CheckedWork, sides: list[Side], budget: Budget) -> list[ParseTree]:
    start = checked.grammar.start
    if not sides:
        return possible_trees(start, checked.choices(), budget)
    trees = (possible_trees(start, checked.choices(side), budget)[0] for side in sides)
    return list(dict.fromkeys(trees))


def _marked_tree(checked: CheckedWork, budget: Budget) -> ParseTree | None:
    """Return the tree, if a mark settles each step that can be taken in several ways."""
    choices = []
    for step in checked.steps:
        marked = [way for way in step.ways if way.place == step.before.marked]
        if len(marked or step.ways) != 1:
            return None
        choices.append(marked or step.ways)
    return possible_trees(checked.grammar.start, choices, budget)[0]
