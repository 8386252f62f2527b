"""Grammars and derivations as text, and parse trees as pictures."""

from __future__ import annotations

from collections.abc import Container, Iterable
from itertools import islice

from grader.grading.drawing import LONGEST_RUN
from grader.results.exhibits import DrawnTree, Listing, TreeNode
from grader.results.levels import Level
from grader.theory.context_free.grammars import Body, Grammar, Rule
from grader.theory.context_free.parse_trees import ParseTree, nodes_of
from grader.wording import spell


def item_text(grammar: Grammar, item: int | str) -> str:
    return item if isinstance(item, str) else grammar.variables[item]


def body_text(grammar: Grammar, body: Body) -> str:
    return spell([item_text(grammar, item) for item in body], grammar.alphabet + grammar.variables)


def rule_text(grammar: Grammar, rule: Rule) -> str:
    return f"{grammar.variables[rule.head]} → {body_text(grammar, rule.body)}"


def listing(level: Level, title: str, grammar: Grammar) -> Listing:
    """Give each variable one line, the start's first."""
    bodies: dict[int, list[str]] = {grammar.start: []}
    for head, body in grammar.rules:
        bodies.setdefault(head, []).append(body_text(grammar, body))
    lines = [f"{grammar.variables[head]} → {' | '.join(own)}" for head, own in bodies.items()]
    return Listing(level, title, "\n".join(lines))


def derivation_text(grammar: Grammar, forms: Iterable[Body]) -> str:
    """Write as in `S => aSb => ab`, cut short if it is long."""
    remaining = iter(forms)
    texts = [body_text(grammar, form) for form in islice(remaining, LONGEST_RUN + 1)]
    if next(remaining, None) is not None:
        texts.append("…")
    return " => ".join(texts)


def bracket_text(grammar: Grammar, tree: ParseTree) -> str:
    """Write as in `[S a [S ε] b]`."""
    text, unclosed = "", 0
    for node in drawn_tree(grammar, tree).nodes:
        text += "]" * (unclosed - node.depth)
        unclosed = node.depth
        if node.role == "variable":
            text += f" [{node.label}"
            unclosed += 1
        else:
            text += f" '{node.label}'" if node.label in ("[", "]") else f" {node.label}"
    return text.lstrip() + "]" * unclosed


def drawn_tree(
    grammar: Grammar, tree: ParseTree, caption: str = "", marked: Container[int] = ()
) -> DrawnTree:
    """Return one tree of a `Trees` exhibit. `marked` holds indexes into `tree`."""
    nodes = []
    for item, depth, entry in nodes_of(tree):
        if item is None:
            nodes.append(TreeNode(spell((), grammar.alphabet), depth, "empty"))
        elif entry is None:
            nodes.append(TreeNode(item_text(grammar, item), depth, "symbol"))
        elif isinstance(tree[entry], Rule):
            nodes.append(TreeNode(item_text(grammar, item), depth, "variable", entry in marked))
        else:
            nodes.append(TreeNode(item_text(grammar, item), depth, "unexpanded", entry in marked))
    return DrawnTree(tuple(nodes), caption)
