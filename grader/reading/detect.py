"""Recognising a file's format by its content. A new format is one more row in a table here.

Each reader is imported when a file first needs it, which keeps `grader check` quick to start.
"""

from __future__ import annotations

import json
import re
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from typing import Any

from grader.errors import GraderError, fault
from grader.reading.decoding import HAND_IN
from grader.reading.documents import Document
from grader.reading.files import plain_regex
from grader.reading.files.structured import read_structured
from grader.reading.files.structured_keys import key_of
from grader.reading.source import KEYED_LINE, Source
from grader.reading.yaml.tree import Table, Text, Tree, parse_tree
from grader.theory.words import Alphabet

_XML = re.compile(r"\s*<(?:\?xml|!--|!DOCTYPE|structure|svg|html)", re.IGNORECASE)
_JSON = re.compile(r"\s*(?://.*\s+)?\"?\{\s*\\?[\"“][^\n\"]*[\"”]\s*:")
_FOREIGN = re.compile(
    r"^(?:(?P<Mermaid> *stateDiagram)|(?P<Python>from automata|import \w+$))", re.MULTILINE
)


_ARROW_SIGN = re.compile(r"[>→⟶⇒=\\]")
_DESIGNER = re.compile(r"\\draw ?\[black\] \([-\d.]+,[-\d.]+\) circle \(3\);")
_TIKZ = re.compile(r"\\begin\s*\{tikzpicture\}|\\node\b")


def _late(name: str) -> Any:
    module, _, member = name.rpartition(".")
    return getattr(import_module(f"grader.reading.{module}"), member)


def _text_reader(name: str) -> _Reader:
    return lambda source, _: _late(name)(source.text, source.limits)


def _is_dot(source: Source) -> bool:
    return "graph" in source.text.lower() and bool(_late("files.dot_syntax.HEADER").search(source.text))


def _is_automatarium(table: Table) -> bool:
    states = table.get(Text("states"))
    drawn = isinstance(states, list) and any(isinstance(state, Table) for state in states)
    return "projectType" in table or "projects" in table or ("initialState" in table and drawn)


def _is_structured(source: Source) -> bool:
    return bool(
        source.keys & {"start", "accept", "transitions", "regex", "grammar", "matrices"}
        or _JSON.match(source.text)
    )


def _is_grammar(source: Source) -> bool:
    """Rules in plain text, which a line that names the start may head."""
    rules = _ARROW_SIGN.search(source.text) and _late("notation.productions.FIRST_RULE").search(
        source.text
    )
    if rules and source.keys <= {"start", "about"} and not _JSON.match(source.text):
        return True
    expected = source.model == "grammar" and source.ending != "yaml"
    return bool(rules or expected) and not _is_structured(source)


def _is_table(source: Source) -> bool:
    text = source.text
    if "\n" not in text.strip() or ("transitions" in source.keys and source.ending != "md"):
        return False
    return source.ending in ("csv", "tsv") or bool(
        _late("files.table_rows.looks_like_table")(text)
    )


def _read_foreign(source: Source, _: Alphabet | None) -> Document:
    match = _FOREIGN.search(source.text)
    what = match.lastgroup if match else "code"
    raise fault("unknown-format", f"This is {what}, which is not read. {HAND_IN}", 1)


def _read_yaml(source: Source, alphabet: Alphabet | None) -> Document:
    return read_tree(source.tree(), source, alphabet)


def _read_plain(source: Source, alphabet: Alphabet | None) -> Document:
    if source.ending in ("yaml", "yml", "json"):
        with suppress(GraderError):
            tree = source.tree()
            if isinstance(tree, Text) and not tree.plain:
                return plain_regex.read_plain("\n" * ((tree.line or 1) - 1) + tree, alphabet)
        if len(KEYED_LINE.findall(source.text)) > 1:
            return _read_yaml(source, alphabet)
    return plain_regex.read_plain(source.text, alphabet)


_Reader = Callable[[Source, Alphabet | None], Document]
_FORMATS: tuple[tuple[Callable[[Source], object], _Reader], ...] = (
    (lambda s: _XML.match(s.text), _text_reader("files.jflap.read_jflap")),
    (lambda s: _DESIGNER.search(s.text), _text_reader("files.designer_latex.read_latex_export")),
    (lambda s: _TIKZ.search(s.text), _text_reader("files.tikz.read_tikz")),
    (_is_dot, _text_reader("files.dot.read_dot")),
    (lambda s: _FOREIGN.search(s.text), _read_foreign),
    (_is_table, lambda s, alphabet: _late("files.table.read_table")(s.text, s.limits, alphabet)),
    (
        _is_grammar,
        lambda s, alphabet: _late("notation.productions.read_productions")(s.text, alphabet),
    ),
    (_is_structured, _read_yaml),
)
_PROGRAMS: tuple[tuple[Callable[[Table], bool], str], ...] = (
    (_is_automatarium, "files.automatarium.read_automatarium"),
    (lambda table: "nodes" in table and "links" in table, "files.designer.read_designer"),
)
_PASTED = re.compile(r"\n|^<[?s]|digraph|tikzpicture|^\{.*:|^regex:|->|→|::=")
"""Tells a whole file, pasted as one YAML value, from a regex."""
_WRAPPERS = ("automaton", "dfa", "nfa", "pda", "fsm", "machine", "answer")


def read_tree(tree: Tree, source: Source, alphabet: Alphabet | None) -> Document:
    limits = source.limits
    if isinstance(tree, Text) and _JSON.match(tree):  # PrairieLearn stores JSON inside a string
        with suppress(ValueError, RecursionError):
            json.loads(tree)
            tree = parse_tree(tree, limits, tree.line or 1)
    if isinstance(tree, Table) and len(tree) == 1 and not tree.repeats:
        [(key, inner)] = tree.items()
        if key.lower() in _WRAPPERS or (key_of(key) is None and isinstance(inner, Table)):
            tree = inner
    if isinstance(tree, Table):
        for recognises, reader in _PROGRAMS:
            if recognises(tree):
                document: Document = _late(reader)(tree, limits)
                return document
    return read_structured(tree, limits, alphabet, source.model)


def read_document(source: Source, alphabet: Alphabet | None) -> Document:
    entry = source.entry
    if isinstance(entry, Text) and _PASTED.search(entry.strip()):
        above = (entry.line or 1) - ("\n" not in entry)
        source = Source("", source.limits, ("\n" * above + entry).encode(), model=source.model)
    elif entry is not None:
        return read_tree(entry, source, alphabet)
    read = next((read for recognises, read in _FORMATS if recognises(source)), _read_plain)
    return read(source, alphabet)
