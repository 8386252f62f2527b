"""Recognising a file's format by its content. A new format is one more row in a table here.

Each reader is imported when a file first needs it, which keeps `grader check` quick to start.
"""

from __future__ import annotations

import json
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from importlib import import_module
from pathlib import Path
from typing import Any

from grader.errors import GraderError, fault, located
from grader.formats import plain
from grader.formats.documents import Document
from grader.formats.keys import key_of
from grader.formats.structured import read_structured
from grader.formats.text import HAND_IN, decode, read_bytes
from grader.formats.tree import Table, Text, Tree, parse_tree
from grader.limits import Limits
from grader.theory.words import Alphabet


@dataclass(frozen=True)
class Source:
    """A file, or one entry of a file of answers."""

    name: str
    limits: Limits
    data: bytes = b""
    entry: Tree | None = None
    model: str | None = None
    """The kind of machine that is expected, for a format that could be read as several."""

    @cached_property
    def text(self) -> str:
        return decode(self.data)

    @cached_property
    def keys(self) -> set[str | None]:
        """The usual names of what look like keys at the starts of lines."""
        return set(map(key_of, _KEYED.findall(self.text)))

    def tree(self) -> Tree:
        return parse_tree(self.text, self.limits) if self.entry is None else self.entry

    @property
    def ending(self) -> str:
        return self.name.lower().removesuffix(".txt").rpartition(".")[2]


def open_source(path: Path, limits: Limits, name: str | None = None) -> Source:
    with located(name or str(path)):
        return Source(name or str(path), limits, read_bytes(path, limits))


_XML = re.compile(r"\s*<(?:\?xml|!--|!DOCTYPE|structure|svg|html)", re.IGNORECASE)
_KEYED = re.compile(r"^[ \t{]*[\"'“‘]?([^\W\d][\w ₀-]{0,30})[\"'”’]?[ \t]*:(?!:)", re.MULTILINE)
_JSON = re.compile(r"\s*(?://.*\s+)?\"?\{\s*\\?[\"“][^\n\"]*[\"”]\s*:")
_FOREIGN = re.compile(
    r"^(?:(?P<Mermaid> *stateDiagram)|(?P<Python>from automata|import \w+$))", re.MULTILINE
)


_ARROW_SIGN = re.compile(r"[>→⟶⇒=\\]")
_DESIGNER = re.compile(r"\\draw ?\[black\] \([-\d.]+,[-\d.]+\) circle \(3\);")
_TIKZ = re.compile(r"\\begin\s*\{tikzpicture\}|\\node\b")


def _late(name: str) -> Any:
    module, _, member = name.partition(".")
    return getattr(import_module(f"grader.formats.{module}"), member)


def _text_reader(name: str) -> _Reader:
    return lambda source, _: _late(name)(source.text, source.limits)


def _is_dot(source: Source) -> bool:
    return "graph" in source.text.lower() and bool(_late("dot.HEADER").search(source.text))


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
    rules = _ARROW_SIGN.search(source.text) and _late("productions.FIRST_RULE").search(source.text)
    if rules and source.keys <= {"start", "about"} and not _JSON.match(source.text):
        return True
    expected = source.model == "grammar" and source.ending != "yaml"
    return bool(rules or expected) and not _is_structured(source)


def _is_table(source: Source) -> bool:
    text = source.text
    if "\n" not in text.strip() or ("transitions" in source.keys and source.ending != "md"):
        return False
    return source.ending in ("csv", "tsv") or bool(
        _late("table.START_ROW").search(text) or _late("table.RULED").search(text)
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
                return plain.read_plain("\n" * ((tree.line or 1) - 1) + tree, alphabet)
        if len(_KEYED.findall(source.text)) > 1:
            return _read_yaml(source, alphabet)
    return plain.read_plain(source.text, alphabet)


_Reader = Callable[[Source, Alphabet | None], Document]
_FORMATS: tuple[tuple[Callable[[Source], object], _Reader], ...] = (
    (lambda s: _XML.match(s.text), _text_reader("jflap.read_jflap")),
    (lambda s: _DESIGNER.search(s.text), _text_reader("designer.read_latex_export")),
    (lambda s: _TIKZ.search(s.text), _text_reader("tikz.read_tikz")),
    (_is_dot, _text_reader("dot.read_dot")),
    (lambda s: _FOREIGN.search(s.text), _read_foreign),
    (_is_table, lambda s, alphabet: _late("table.read_table")(s.text, s.limits, alphabet)),
    (_is_grammar, lambda s, alphabet: _late("productions.read_productions")(s.text, alphabet)),
    (_is_structured, _read_yaml),
)
_PROGRAMS: tuple[tuple[Callable[[Table], bool], str], ...] = (
    (_is_automatarium, "automatarium.read_automatarium"),
    (lambda table: "nodes" in table and "links" in table, "designer.read_designer"),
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
