"""Derivations and trees in YAML, turned into the text that says the same.

[S, aSb, ab]                    is a form in each row
[S, a, [S, ε], b]               is the tree `[S 'a' [S 'ε'] 'b']`
{S: [a, {S: ε}, b]}             is that tree too
{first: ..., second: ...}       is whatever stands under each key
"""

from __future__ import annotations

from collections.abc import Iterator

from grader.errors import fault
from grader.exercises.derivations.form_spelling import Spelling
from grader.reading.notation.arrows import has_arrow
from grader.reading.yaml.tree import (
    Items,
    Table,
    Text,
    Tree,
    first_line_of,
    fold_key,
    is_block,
    text_at,
)

_NO_WORKS = (
    "word",
    "string",
    "w",
    "grammar",
    "reason",
    "because",
    "explanation",
    "comment",
    "note",
)
_DEEPEST = 200


def texts_in(tree: Tree, spelling: Spelling, depth: int = 0) -> Iterator[list[Text]]:
    """Yield the rows of each part that is to be read by itself."""
    _check_depth(tree, depth)
    if isinstance(tree, Text):
        yield [text_at(tree, first_line_of(tree))]
    elif _is_tree(tree, spelling):
        yield [text_at(_in_brackets(tree, spelling, depth), tree.line)]
    elif isinstance(tree, Table):
        pairs = [*tree.items(), *zip(tree.repeats, tree.repeated_values)]
        for key, value in pairs:
            if spelling.variable_named(key) is not None:
                yield [text_at(_node(key, value, spelling, depth), key.line)]
            elif fold_key(key) not in _NO_WORKS:
                yield from texts_in(value, spelling, depth + 1)
    elif all(isinstance(item, Text) and not is_block(item) for item in tree):
        yield [text_at(str(item) or "ε", item.line) for item in tree]
    else:
        for item in tree:
            yield from texts_in(item, spelling, depth + 1)


def _check_depth(tree: Tree, depth: int) -> None:
    if depth > _DEEPEST:
        raise fault("limit", f"This is nested more than {_DEEPEST} levels deep.", tree.line)


def _is_tree(tree: Items | Table, spelling: Spelling) -> bool:
    """`[S, a, b]` and `[S a b]` are trees, and `[S, aS, a]` and `[S, A, a]` are derivations."""
    if isinstance(tree, Table) or not tree or not isinstance(tree[0], Text):
        return False
    head, *others = tree
    if not others:
        variable, _, children = str(head).partition(" ")
        is_one_node = spelling.variable_named(variable) is not None
        return is_one_node and bool(children) and not has_arrow(children)
    if spelling.variable_named(str(head)) is None:
        return False
    is_nested = not all(isinstance(other, Text) for other in others)
    return is_nested or all(str(other) in spelling.symbols for other in others)


def _in_brackets(tree: Tree, spelling: Spelling, depth: int) -> str:
    _check_depth(tree, depth)
    if isinstance(tree, Text):
        return " ".join(f"'{part}'" if "'" not in part else part for part in tree.split()) or "ε"
    if isinstance(tree, Table):
        pairs = [*tree.items(), *zip(tree.repeats, tree.repeated_values)]
        if tree.repeats and len(tree) > 1:
            text = "A key is given twice, which loses the order. List the children with `-`."
            raise fault("repeated-key", text, tree.repeats[0].line)
        return " ".join(_node(key, value, spelling, depth) for key, value in pairs)
    if not tree:
        return "ε"
    head, *others = tree
    inside = " ".join([_in_brackets(other, spelling, depth + 1) for other in others])
    if isinstance(head, Text) and spelling.variable_named(head.partition(" ")[0]) is not None:
        return f"[{head} {inside}]"
    return f"{_in_brackets(head, spelling, depth + 1)} {inside}"


def _node(key: Text, children: Tree, spelling: Spelling, depth: int) -> str:
    if spelling.variable_named(key) is None:
        return _in_brackets(key, spelling, depth)
    listed = children if isinstance(children, Items) else [children]
    return f"[{key} {' '.join([_in_brackets(child, spelling, depth + 1) for child in listed])}]"
