"""Parse trees, and the derivations that build them.

A tree is kept flat: it lists what became of each variable, from the root down and from left to
right. With S → aSb | SS | ε, the tree of `ab` is (S → aSb, S → ε). A finished tree is thus its own
leftmost derivation, two trees are compared as tuples are, and nothing here needs recursion.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Literal, NamedTuple

from grader.theory.context_free.grammars import Body, Rule

ParseTree = tuple[Rule | int, ...]
"""A variable that is not yet expanded stands as its number: after S ⇒ aSb it is (S → aSb, S)."""
Side = Literal["leftmost", "rightmost"]


class Expansion(NamedTuple):
    """One step of a derivation: the variable at `place` in the form becomes the rule's body."""

    place: int
    rule: Rule

    def applied_to(self, form: Body) -> Body:
        return form[: self.place] + self.rule.body + form[self.place + 1 :]


class Node(NamedTuple):
    item: int | str | None
    """A variable, a symbol, or None for the ε below an empty rule."""
    depth: int
    entry: int | None = None
    """For a variable, its index in the tree."""


def root_of(tree: ParseTree) -> int:
    first = tree[0]
    return first.head if isinstance(first, Rule) else first


def nodes_of(tree: ParseTree) -> Iterator[Node]:
    """Yield all the nodes, the leaves too, each before its children."""
    entries = iter(enumerate(tree))
    waiting = [Node(root_of(tree), 0)]
    while waiting:
        node = waiting.pop()
        if not isinstance(node.item, int):
            yield node
            continue
        index, entry = next(entries)
        yield node._replace(entry=index)
        if isinstance(entry, Rule):
            children = entry.body or (None,)
            waiting += (Node(child, node.depth + 1) for child in reversed(children))


def frontier(tree: ParseTree) -> Body:
    """Return the leaves from left to right. For a finished tree, that is its word."""
    leaves = []
    for item, _, entry in nodes_of(tree):
        is_expanded = entry is not None and isinstance(tree[entry], Rule)
        if item is not None and not is_expanded:
            leaves.append(item)
    return tuple(leaves)


def children_of(tree: ParseTree) -> list[list[int]]:
    """Return, for each entry, the entries of the variables in its body."""
    children: list[list[int]] = [[] for _ in tree]
    parents: list[int] = []  # one for each variable that is still to come, the next one's last
    for index, entry in enumerate(tree):
        if parents:
            children[parents.pop()].append(index)
        if isinstance(entry, Rule):
            parents += [index] * len(entry.uses)
    return children


def variable_place(form: Body, side: Side) -> int | None:
    """Return the place of the leftmost or the rightmost variable, or None in a word."""
    places = range(len(form)) if side == "leftmost" else reversed(range(len(form)))
    return next((place for place in places if isinstance(form[place], int)), None)


def derivation_of(tree: ParseTree, side: Side = "leftmost") -> Iterator[Body]:
    """Yield the forms of a finished tree's leftmost or rightmost derivation."""
    children = children_of(tree)
    form: Body = (root_of(tree),)
    yield form
    waiting = [0]
    while waiting:
        index = waiting.pop()
        rule, place = tree[index], variable_place(form, side)
        assert isinstance(rule, Rule) and place is not None, "the tree is finished"
        form = Expansion(place, rule).applied_to(form)
        yield form
        waiting += reversed(children[index]) if side == "leftmost" else children[index]


def entry_at(tree: ParseTree, form: Body, place: int) -> int:
    """Return the entry of the variable that stands at a place in the tree's frontier, `form`."""
    unexpanded = [index for index, entry in enumerate(tree) if isinstance(entry, int)]
    variables_before = [item for item in form[:place] if isinstance(item, int)]
    return unexpanded[len(variables_before)]


def expanded(tree: ParseTree, form: Body, step: Expansion) -> ParseTree:
    """Return the tree after one more step. `form` is its frontier."""
    entry = entry_at(tree, form, step.place)
    return (*tree[:entry], step.rule, *step.rule.uses, *tree[entry + 1 :])


def parting_entry(one: ParseTree, other: ParseTree) -> int:
    """Return where two different trees of one word part. It is the same entry in both.

    That is the first variable that has another rule, or shares its symbols out otherwise.
    """
    pairs = zip(zip(one, _shares(one)), zip(other, _shares(other)))
    return next(index for index, (own, rival) in enumerate(pairs) if own != rival)


def _shares(tree: ParseTree) -> list[list[int]]:
    """Return, for each entry of a finished tree, how many symbols each variable below it gives."""
    children = children_of(tree)
    lengths = [0] * len(tree)
    for index, rule in reversed(list(enumerate(tree))):
        assert isinstance(rule, Rule), "the tree is finished"
        own_symbols = len(rule.body) - len(rule.uses)
        lengths[index] = own_symbols + sum(lengths[child] for child in children[index])
    return [[lengths[child] for child in own] for own in children]
