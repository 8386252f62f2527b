"""A file, or one entry of a file of answers, before its format is known."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from grader.errors import located
from grader.limits import Limits
from grader.reading.decoding import decode, read_bytes
from grader.reading.files.structured_keys import key_of
from grader.reading.yaml.tree import Tree, parse_tree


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
        return set(map(key_of, KEYED_LINE.findall(self.text)))

    def tree(self) -> Tree:
        return parse_tree(self.text, self.limits) if self.entry is None else self.entry

    @property
    def ending(self) -> str:
        return self.name.lower().removesuffix(".txt").rpartition(".")[2]


def open_source(path: Path, limits: Limits, name: str | None = None) -> Source:
    with located(name or str(path)):
        return Source(name or str(path), limits, read_bytes(path, limits))


KEYED_LINE = re.compile(r"^[ \t{]*[\"'“‘]?([^\W\d][\w ₀-]{0,30})[\"'”’]?[ \t]*:(?!:)", re.MULTILINE)
