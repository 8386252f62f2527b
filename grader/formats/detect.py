"""Recognising a file's format by its content. A new format is one more row in a table here."""

from __future__ import annotations

import json
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from grader.automata.machines import Alphabet
from grader.errors import GraderError, fault, located
from grader.formats import automatarium, designer, dot, jflap, plain, productions, table, tikz
from grader.formats.documents import Document
from grader.formats.keys import key_of
from grader.formats.structured import read_structured
from grader.formats.text import HAND_IN, decode, read_bytes
from grader.formats.tree import Table, Text, Tree, parse_tree
from grader.limits import Limits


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


def _is_structured(source: Source) -> bool:
    keys = {key_of(key) for key in _KEYED.findall(source.text)}
    return bool(
        keys & {"start", "accept", "transitions", "regex", "grammar", "matrices"}
        or _JSON.match(source.text)
    )


def _is_grammar(source: Source) -> bool:
    """Rules in plain text, which a line that names the start may head."""
    rules = productions.FIRST_RULE.search(source.text)
    if _is_structured(source):
        keys = {key_of(key) for key in _KEYED.findall(source.text)}
        return bool(rules) and keys <= {"start", "about"} and not _JSON.match(source.text)
    return bool(rules) or (source.model == "grammar" and source.ending != "yaml")


def _is_table(source: Source) -> bool:
    text = source.text
    if "\n" not in text.strip() or (
        any(key_of(key) == "transitions" for key in _KEYED.findall(text)) and source.ending != "md"
    ):
        return False
    return source.ending in ("csv", "tsv") or bool(
        table.START_ROW.search(text) or table.RULED.search(text)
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
    (lambda s: _XML.match(s.text), lambda s, _: jflap.read_jflap(s.text, s.limits)),
    (
        lambda s: designer.LATEX_EXPORT.search(s.text),
        lambda s, _: designer.read_latex_export(s.text, s.limits),
    ),
    (lambda s: tikz.MARK.search(s.text), lambda s, _: tikz.read_tikz(s.text, s.limits)),
    (lambda s: dot.HEADER.search(s.text), lambda s, _: dot.read_dot(s.text, s.limits)),
    (lambda s: _FOREIGN.search(s.text), _read_foreign),
    (_is_table, lambda s, alphabet: table.read_table(s.text, s.limits, alphabet)),
    (_is_grammar, lambda s, alphabet: productions.read_productions(s.text, alphabet)),
    (_is_structured, _read_yaml),
)
_PROGRAMS: tuple[tuple[Callable[[Table], bool], Callable[[Table, Limits], Document]], ...] = (
    (automatarium.is_automatarium, automatarium.read_automatarium),
    (designer.is_designer, designer.read_designer),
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
        for recognises, read in _PROGRAMS:
            if recognises(tree):
                return read(tree, limits)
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
