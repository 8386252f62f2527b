"""A derivation or a parse tree as a student wrote it, whether or not the rules allow it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from grader.errors import BudgetError, Problem, fault
from grader.theory.context_free.grammars import Body, Rule
from grader.theory.context_free.parse_trees import Expansion, ParseTree, root_of

MOST_ITEMS = 1_000
"""Of the nodes of a tree, the steps of a derivation, and the symbols and variables of a form."""


class Form(NamedTuple):
    items: Body
    line: int | None
    marked: int | None = None
    """The place of the one variable that is underlined or bold."""


class Work(NamedTuple):
    """A tree has the forms of its leftmost derivation, and says what each step does."""

    forms: list[Form]
    tree: ParseTree | None = None
    claims: Sequence[Expansion] = ()

    @property
    def noun(self) -> str:
        return "derivation" if self.tree is None else "tree"

    @property
    def line(self) -> int | None:
        return self.forms[0].line


class Answer(NamedTuple):
    works: list[Work]
    unread: list[Problem]
    """The faults of whatever looked like another work, and could not be read."""


class WrittenNode(NamedTuple):
    item: int | str | None
    """A variable, a symbol, or None for ε."""
    depth: int
    line: int | None


def check_size(amount: int, noun: str) -> None:
    if amount > MOST_ITEMS:
        text = f"The answer has more than {MOST_ITEMS:,} {noun}, which are not checked."
        raise BudgetError(Problem("work-limit", text))


def tree_work(nodes: Sequence[WrittenNode]) -> Work:
    """The root comes first and is a variable, and each node comes before its children."""
    check_size(len(nodes), "nodes in a tree")
    children: list[list[WrittenNode]] = [[] for _ in nodes]
    ancestors: list[int] = []
    for index, node in enumerate(nodes):
        del ancestors[node.depth :]
        if ancestors and not isinstance(nodes[ancestors[-1]].item, int):
            raise fault("bad-tree", "Only a variable can have children in a tree.", node.line)
        if ancestors:
            children[ancestors[-1]].append(node)
        ancestors.append(index)

    entries: list[Rule | int] = []
    lines = []
    for node, own in zip(nodes, children):
        if isinstance(node.item, int):
            body = tuple(child.item for child in own if child.item is not None)
            entries.append(Rule(node.item, body) if own else node.item)
            lines.append(node.line)
    return _with_forms(tuple(entries), lines)


def _with_forms(tree: ParseTree, lines: list[int | None]) -> Work:
    form: Body = (root_of(tree),)
    forms, claims, place = [Form(form, lines[0])], [], 0
    for entry, line in zip(tree, lines):
        while isinstance(form[place], str):
            place += 1
        if isinstance(entry, Rule):
            claims.append(Expansion(place, entry))
            form = claims[-1].applied_to(form)
            forms.append(Form(form, line))
        else:
            place += 1
    return Work(forms, tree, claims)
