"""Parse trees, and the derivations that build them.

A tree is kept flat: it lists what became of each variable, from the root down and from left to
right. With S → aSb | SS | ε, the tree of `ab` is (S → aSb, S → ε). A finished tree is thus its own
leftmost derivation, two trees are compared as tuples are, and nothing here needs recursion.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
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


class Growth(NamedTuple):
    tree: ParseTree
    entries: list[int]
    """For each step, the entry that it expanded."""


def grow(root: int, steps: Iterable[Expansion]) -> Growth:
    """Return the tree that some steps build. They may come in any order, and need not finish."""
    # Variables are numbered as they arise, and put in the tree's order at the end.
    became: list[Rule | int] = [root]
    children: list[list[int]] = [[]]
    in_form: list[int | None] = [0]  # None stands for a symbol
    expanded = []
    for place, rule in steps:
        parent = in_form[place]
        assert parent is not None, "only a variable is expanded"
        became[parent] = rule
        expanded.append(parent)
        body: list[int | None] = []
        for item in rule.body:
            if isinstance(item, str):
                body.append(None)
                continue
            body.append(len(became))
            children[parent].append(len(became))
            became.append(item)
            children.append([])
        in_form[place : place + 1] = body

    entry_of: dict[int, int] = {}
    waiting = [0]
    while waiting:
        variable = waiting.pop()
        entry_of[variable] = len(entry_of)
        waiting += reversed(children[variable])
    tree = tuple(became[variable] for variable in entry_of)
    return Growth(tree, [entry_of[variable] for variable in expanded])
