"""A file, or one entry of a file of answers, before its format is known."""

from __future__ import annotations

import re
from dataclasses import dataclass
from enum import Flag, auto
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from grader.errors import located
from grader.limits import Limits
from grader.reading.decoding import decode_as_written, read_bytes
from grader.reading.files.structured_keys import key_of
from grader.reading.markup.markdown_text import without_fences
from grader.reading.yaml.tree import Tree, parse_tree

# A line that opens with a key and a colon: `start: q0`, `  "final states": [` or `{q₀: a`.
# A grammar's `S ::= a` is not one.
KEYED_LINE = re.compile(r"^[ \t{]*[\"'“‘]?([^\W\d][\w ₀-]{0,30})[\"'”’]?[ \t]*:(?!:)", re.MULTILINE)


class Sought(Flag):
    """The sort of answer to look for in a text that holds other things too."""

    AUTOMATON = auto()
    REGEX = auto()
    GRAMMAR = auto()
    TYPED = auto()
    """Words, sets or steps."""


class Section(NamedTuple):
    """The part of a whole homework that stands under one question's heading."""

    heading: str
    first_line: int
    last_line: int
    document: str
    """All of the text, in which the styles of its pictures may be set."""
    part_lines: frozenset[int] = frozenset()
    """The lines on which its parts begin. No answer runs on from one part into the next."""


@dataclass(frozen=True)
class Source:
    """A file, or one entry of a file of answers."""

    name: str
    limits: Limits
    data: bytes = b""
    """The content of a file."""
    entry: Tree | None = None
    """In place of `data`: the value under one key, such as `q1`, in a file of answers."""
    model: str | None = None
    """The kind of machine that is expected, for a format that could be read as several."""
    section: Section | None = None
    """If set, `data` holds only that section, below empty lines that keep its lines' numbers."""

    @cached_property
    def written(self) -> str:
        """The text with all its markup. That of a Jupyter notebook is Markdown."""
        text = decode_as_written(self.data)
        if '"cells"' not in text:
            return text
        from grader.reading.files.notebook import is_notebook, notebook_markdown

        return notebook_markdown(self.data) if is_notebook(text) else text

    @cached_property
    def text(self) -> str:
        return without_fences(self.written)

    @cached_property
    def keys(self) -> set[str | None]:
        """The keys that open lines, by their usual names: `initial:` gives "start".

        None stands for any key that is not known.
        """
        return set(map(key_of, KEYED_LINE.findall(self.text)))

    def tree(self) -> Tree:
        """Return the content, read as YAML or JSON."""
        return parse_tree(self.text, self.limits) if self.entry is None else self.entry

    @property
    def ending(self) -> str:
        """The file's extension: "yaml" for `q1.yaml`, and for the `q1.yaml.txt` of Notepad."""
        return self.name.lower().removesuffix(".txt").rpartition(".")[2]

    @property
    def is_named_as_yaml(self) -> bool:
        return self.ending in ("yaml", "yml", "json")


def open_source(path: Path, limits: Limits, name: str | None = None) -> Source:
    """Read a file. Faults call it `name`, or else by its path."""
    with located(name or str(path)):
        return Source(name or str(path), limits, read_bytes(path, limits))
