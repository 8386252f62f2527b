"""Typesetting the comments. Each is set once, however many entries and files repeat it."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from grader.errors import Problem
from grader.grading.context import Context
from grader.limits import TRUSTED
from grader.reading.source import Source, open_source
from grader.typesetting.proofreading import proofread
from grader.typesetting.rich_text import typeset


class Comment(NamedTuple):
    text: str
    """Ready to be shown."""
    warnings: tuple[Problem, ...]
    """What will not look as it was meant, at the place where the comment first stood."""


class CommentSetter:
    def __init__(self) -> None:
        self._done: dict[tuple[str, str, Path], Comment] = {}

    def comment(self, written: str, context: Context, file: Path) -> Comment:
        """Pictures lie beside the `file` of overrides."""

        def find_file(name: str) -> Source | None:
            beside = file.parent / name.replace("\\", "/")
            return open_source(beside, TRUSTED) if beside.is_file() else None

        key = (written, context.markup, file.parent)
        if key not in self._done:
            warnings = proofread(written, context.markup, context.macros)
            self._done[key] = Comment(
                typeset(written, context.markup, find_file, context.macros),
                tuple(replace(warning, file=str(file)) for warning in warnings),
            )
        return self._done[key]
