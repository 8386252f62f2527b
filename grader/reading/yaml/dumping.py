"""Writing YAML that reads back as the same tree."""

from __future__ import annotations

from typing import Any

import yaml

from grader.reading.yaml.tree import Items, Table, Text

_STR, _SEQ, _MAP = (f"tag:yaml.org,2002:{name}" for name in ("str", "seq", "map"))
_WORDS = {"y", "n", "yes", "no", "on", "off", "true", "false", "null", "none"}


def _node(value: Any) -> yaml.Node:
    if isinstance(value, Table):
        return _mapping(_without_bare_keys(value))
    if isinstance(value, dict):
        return _mapping(value)
    if isinstance(value, Items | list | tuple):
        items = [_node(item) for item in value]
        return yaml.SequenceNode(_SEQ, items, flow_style=_is_flat(items))
    text = str(value)
    if isinstance(value, Text):
        plain = value.plain
        text = text or "~" * plain
    else:  # quotes keep other programs from taking `010` or `no` for anything but text
        plain = not isinstance(value, str) or (text[:1].isalpha() and text.lower() not in _WORDS)
    return yaml.ScalarNode(_STR, text, style="|" if "\n" in text else None if plain else "'")


def _is_flat(nodes: list[yaml.Node]) -> bool:
    return all(isinstance(node, yaml.ScalarNode) and len(node.value) < 30 for node in nodes)


def _mapping(mapping: dict[Any, Any]) -> yaml.Node:
    pairs = [(_node(key), _node(value)) for key, value in mapping.items()]
    values = [value for _, value in pairs]
    leaves = [
        v
        for value in values
        for v in (value.value if isinstance(value, yaml.SequenceNode) else [value])
    ]
    return yaml.MappingNode(_MAP, pairs, flow_style=_is_flat(leaves) and len(leaves) <= 8)


def _without_bare_keys(table: Table) -> dict[Text, Any]:
    """In `{0,1: a}` the first key shares the value of the next."""
    filled: dict[Text, Any] = dict(table)
    shared = None
    for key in reversed(table):
        shared = shared if key in table.bare else table[key]
        filled[key] = table[key] if shared is None else shared
    return filled


def dump(value: dict[Any, Any] | list[Any]) -> str:
    node = _node(value)
    if isinstance(node, yaml.MappingNode):
        node.flow_style = False
    text: str = yaml.serialize(node, Dumper=yaml.BaseDumper, allow_unicode=True, width=100)
    return text
