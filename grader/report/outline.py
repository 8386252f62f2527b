"""How questions and their parts are headed on a page."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from grader.assignment.parts import label_of
from grader.assignment.stems import Outline, Stem
from grader.grading.question import AnyQuestion

_NUMBERED = re.compile(r"(?i)(?:q|p|problem ?|question ?)?(\d+(?:\.\d+)*[a-z]?)")  # q1, 2.3, q4b


class Place(NamedTuple):
    """A question, or the stem of some parts, with where it stands."""

    entry: Stem | AnyQuestion
    heading: str
    """Such as "Problem 1", or for a part "(a)"."""
    parts: tuple[Place, ...]


def places(outline: Outline, above: Stem | None = None) -> Iterator[Place]:
    for entry in outline:
        parts = tuple(places(entry.parts, entry)) if isinstance(entry, Stem) else ()
        yield Place(entry, _heading(entry.id, above), parts)


def _heading(own_id: str, above: Stem | None) -> str:
    if above:
        return f"({label_of(own_id, above.id).strip('() ')})"
    numbered = _NUMBERED.fullmatch(own_id)
    return f"Problem {numbered[1]}" if numbered else own_id
