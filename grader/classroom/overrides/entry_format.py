"""The entries of a file of overrides, as they are written."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from grader.errors import located
from grader.limits import TRUSTED
from grader.reading.source import open_source
from grader.reading.yaml.spec import Several, Spec, Written, child, validate
from grader.reading.yaml.tree import Items, Table, Text, fold_key, is_null


class OverrideSpec(Spec):
    student: Written | None = None
    question: Written | None = None
    mistake: Written | None = None
    late: bool | None = None
    rubric: Several[Written] | None = None
    score: Written | None = None
    deduct: Written | None = None
    extra: Written | None = None
    comment: Written | None = None
    answer: Written | None = None
    replaces: Several[OverrideSpec] | None = None

    @property
    def given(self) -> set[str]:
        return {key for key in self.keys() if getattr(self, key) is not None}

    def as_written(self) -> dict[str, Any]:
        """Return the keys that were given, as data that JSON can hold. Numbers stay text."""
        given = self.given
        return {key: _plain(getattr(self, key)) for key in self.keys() if key in given}


def _plain(value: object) -> object:
    if isinstance(value, OverrideSpec):
        return value.as_written()
    if isinstance(value, list):
        return [_plain(item) for item in value]
    return str(value) if isinstance(value, Text) else value


class OverridesSpec(Spec):
    format: Literal["1"] = "1"
    overrides: list[OverrideSpec]


@dataclass(frozen=True)
class Entry:
    """Where an override comes from."""

    file: str
    line: int | None
    written: dict[str, Any]
    """Such as `{"student": "s01", "deduct": "10%"}`. Written out again, it means the same."""

    @property
    def place(self) -> str:
        return f"{self.file}, line {self.line}"


def read_entries(path: Path) -> list[OverrideSpec]:
    source = open_source(path, TRUSTED)
    with located(source.name):
        tree = source.tree() or Items()
        if not isinstance(tree, Table):  # a bare list, without `overrides:` above it
            tree = Table({Text("overrides"): tree})
        if is_null(child(tree, "overrides")):  # every entry under it was deleted
            tree.update({key: Items() for key in tree if fold_key(key) == "overrides"})
        return validate(OverridesSpec, tree).overrides
