"""Recognising a file's format by its content. A new format is one more case in `_read_file`.

Each reader is imported when a file first needs it, which keeps `grader check` quick to start.
"""

from __future__ import annotations

import re

from grader.reading.detect_tree import read_tree
from grader.reading.detect_typed import may_be_regex, read_typed
from grader.reading.documents import Document
from grader.reading.files.tidy_automaton import tidy_automaton
from grader.reading.machine_types import own_format_of, own_reader
from grader.reading.notation.arrows import has_arrow
from grader.reading.source import Source
from grader.reading.yaml.tree import Text
from grader.theory.words import Alphabet

# `<?xml`, or another way to open XML such as `<structure`. A grammar's `<expr>` is not one.
_XML = re.compile(r"\s*<(?:\?xml|!--|!DOCTYPE|structure|svg|html)", re.IGNORECASE)
# `\begin{tikzpicture}`, `\node`, or a state in the designer's export: `(20.5,-14) circle (3);`
_TIKZ = re.compile(r"\\begin\s*\{tikzpicture\}|\\node\b|\d\) circle \([\d.]+\);")
# Words without which a text is no Mermaid, or no program. They save importing those readers.
_MAY_BE_MERMAID = re.compile(r"flowchart|graph|statediagram", re.IGNORECASE)
_MAY_BE_PYTHON = re.compile(r"(?:FA|PDA|TM) ?[(.]|import |def |\.[a-z_]{4,30}\(")
# What a file may hold and a regex does not: a second line, `<?xml`, `digraph`, `{start: a`,
# a name as in `R = a*`, or a full stop.
_SIGN_OF_A_FILE = re.compile(r"\n|^<[?s]|digraph|tikzpicture|^\{.*:|^regex:|^[A-Z]\w? = |\.$")


def read_document(source: Source, alphabet: Alphabet | None) -> Document:
    """Read a machine, a regex or a grammar, in whatever format it comes."""
    entry = source.entry
    if entry is None:
        return _read_file(source, alphabet)
    if isinstance(entry, Text) and _is_pasted_file(entry, source, alphabet):
        return _read_file(as_file(entry, source), alphabet)
    return read_tree(entry, source, alphabet)


def _is_pasted_file(entry: Text, source: Source, alphabet: Alphabet | None) -> bool:
    """Tell a whole file, pasted as one value into a file of answers, from a regex."""
    if _SIGN_OF_A_FILE.search(entry.strip()):
        return True
    return has_arrow(entry) and not may_be_regex(entry, source, alphabet)


def as_file(entry: Text, source: Source) -> Source:
    """Empty lines are put above the text, so that faults get the lines of the file of answers."""
    first_line = entry.line or 1
    if "\n" in entry:
        first_line += 1  # several lines begin below the `|` that announces them
    text = "\n" * (first_line - 1) + entry
    return Source("", source.limits, text.encode(), model=source.model)


def _read_file(source: Source, alphabet: Alphabet | None) -> Document:
    """Try the formats from the most distinctive to the least."""
    text, limits = source.text, source.limits
    if source.model is None and (sketch := tidy_automaton(text, limits)):
        return sketch
    if _XML.match(text):
        from grader.reading.files.jflap import read_jflap

        return read_jflap(text, limits, alphabet)
    if own := own_format_of(text):
        document: Document = own_reader(f"{own.module}.read_file")(source, alphabet)
        return document
    if _TIKZ.search(text):
        from grader.reading.files.tikz_pictures import read_picture

        return read_picture(source, alphabet)
    if _is_mermaid(text):
        from grader.reading.files.mermaid import read_mermaid

        return read_mermaid(source, alphabet)
    if _is_dot(text):
        from grader.reading.files.dot import read_dot

        return read_dot(text, limits)
    if _is_program(text):
        from grader.reading.files.automata_lib import read_program

        return read_program(source, alphabet)
    return read_typed(source, alphabet)


def _is_mermaid(text: str) -> bool:
    if not _MAY_BE_MERMAID.search(text):
        return False
    from grader.reading.files.mermaid import is_mermaid

    return is_mermaid(text)


def _is_program(text: str) -> bool:
    if not _MAY_BE_PYTHON.search(text):
        return False
    from grader.reading.files.automata_lib import is_program

    return is_program(text)


def _is_dot(text: str) -> bool:
    if "graph" not in text.lower():
        return False
    from grader.reading.files.dot_syntax import HEADER

    return bool(HEADER.search(text))
