"""Writing YAML that reads back as the same tree."""

from __future__ import annotations

from typing import Any

import yaml

from grader.reading.yaml.tree import Items, Table, Text

_STR, _SEQ, _MAP = (f"tag:yaml.org,2002:{name}" for name in ("str", "seq", "map"))
_NOT_TEXT = {"y", "n", "yes", "no", "on", "off", "true", "false", "null", "none"}
"""Words that other programs take for a boolean or for nothing, unless they are in quotes."""
_SHORT_TEXT = 30
"""A list or mapping goes on one line only if each text in it is shorter than this."""
_MOST_VALUES_ON_A_LINE = 8


def dump(value: dict[Any, Any] | list[Any]) -> str:
    """Write a tree, or plain dicts and lists. Small inner ones go on one line, as `[a, b]`."""
    node = _node(value)
    if isinstance(node, yaml.MappingNode):
        node.flow_style = False
    text: str = yaml.serialize(node, Dumper=yaml.BaseDumper, allow_unicode=True, width=100)
    return text


def _node(value: Any) -> yaml.Node:
    if isinstance(value, Table):
        return _mapping(_without_bare_keys(value))
    if isinstance(value, dict):
        return _mapping(value)
    if isinstance(value, Items | list | tuple):
        items = [_node(item) for item in value]
        return yaml.SequenceNode(_SEQ, items, flow_style=_all_short_scalars(items))
    return _scalar(value)


def _scalar(value: object) -> yaml.Node:
    text = str(value)
    if isinstance(value, Text):
        needs_quotes = not value.plain
        if value.plain and not text:
            text = "~"
    elif isinstance(value, str):
        # Quotes keep other programs from taking `010` or `no` for anything but text.
        needs_quotes = not text[:1].isalpha() or text.lower() in _NOT_TEXT
    else:
        needs_quotes = False
    if "\n" in text:
        return yaml.ScalarNode(_STR, text, style="|")
    return yaml.ScalarNode(_STR, text, style="'" if needs_quotes else None)


def _mapping(mapping: dict[Any, Any]) -> yaml.Node:
    pairs = [(_node(key), _node(value)) for key, value in mapping.items()]
    values: list[yaml.Node] = []  # each item of a list counts as one
    for _, node in pairs:
        values += node.value if isinstance(node, yaml.SequenceNode) else [node]
    on_one_line = _all_short_scalars(values) and len(values) <= _MOST_VALUES_ON_A_LINE
    return yaml.MappingNode(_MAP, pairs, flow_style=on_one_line)


def _all_short_scalars(nodes: list[yaml.Node]) -> bool:
    return all(
        isinstance(node, yaml.ScalarNode) and len(node.value) < _SHORT_TEXT for node in nodes
    )


def _without_bare_keys(table: Table) -> dict[Text, Any]:
    """Spell `{0,1: a}` out as `{0: a, 1: a}`: a key with no colon shares the next value."""
    filled: dict[Text, Any] = dict(table)
    next_value = None
    for key in reversed(table):
        if key not in table.bare:
            next_value = table[key]
        elif next_value is not None:
            filled[key] = next_value
    return filled
