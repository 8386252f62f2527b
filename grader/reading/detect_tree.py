"""Recognising the format of YAML or JSON: a drawing program's, or our own."""

from __future__ import annotations

import json
from contextlib import suppress

from grader.limits import Limits
from grader.reading.documents import Document
from grader.reading.files.structured import read_structured
from grader.reading.files.structured_keys import key_of
from grader.reading.machine_types import OWN_FORMATS, own_reader
from grader.reading.source import Source
from grader.reading.yaml.tree import Table, Text, Tree, parse_tree
from grader.reading.yaml_or_text import JSON
from grader.theory.words import Alphabet

_WRAPPER_KEYS = ("automaton", "dfa", "nfa", "pda", "fsm", "machine", "answer")


def read_tree(tree: Tree, source: Source, alphabet: Alphabet | None) -> Document:
    """Read YAML or JSON, whether a drawing program saved it or a person typed it."""
    limits = source.limits
    tree = _unwrapped(tree, limits)
    if isinstance(tree, Table) and _is_automatarium(tree):
        from grader.reading.files.automatarium import read_automatarium

        return read_automatarium(tree, limits, alphabet)
    if isinstance(tree, Table) and "nodes" in tree and "links" in tree:
        from grader.reading.files.designer import read_designer

        return read_designer(tree, limits)
    for own in OWN_FORMATS:
        if own.keys and isinstance(tree, Table) and own.keys <= tree.keys():
            document: Document = own_reader(f"{own.module}.read_tree")(tree, limits, alphabet)
            return document
    return read_structured(tree, limits, alphabet, source.model)


def _unwrapped(tree: Tree, limits: Limits) -> Tree:
    """Take a machine out of a string of JSON, and from under a lone key such as `dfa:`."""
    if isinstance(tree, Text) and JSON.match(tree):  # PrairieLearn stores JSON inside a string
        with suppress(ValueError, RecursionError):
            json.loads(tree)  # raises unless the text is true JSON
            tree = parse_tree(tree, limits, tree.line or 1)
    if isinstance(tree, Table) and len(tree) == 1 and not tree.repeats:
        [(key, inner)] = tree.items()
        is_title = key_of(key) is None and isinstance(inner, Table)
        if is_title or key.lower() in _WRAPPER_KEYS:
            return inner
    return tree


def _is_automatarium(table: Table) -> bool:
    if "projectType" in table or "projects" in table:
        return True
    # A typed five-tuple may say `initialState` too, but its states are names, not objects.
    states = table.get(Text("states"))
    has_state_objects = isinstance(states, list) and any(isinstance(item, Table) for item in states)
    return "initialState" in table and has_state_objects
