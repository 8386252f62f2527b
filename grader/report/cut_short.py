"""Showing the start of a worked solution or a given that is too long to finish."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from grader.errors import GraderError
from grader.results.exhibits import Exhibit, Grid


def as_far_as_possible(work_out: Callable[[], Iterable[Exhibit]]) -> list[Exhibit]:
    """Return the exhibits. If they pass a limit, return those before it and a note that says so."""
    exhibits: list[Exhibit] = []
    try:
        for exhibit in work_out():
            exhibits.append(exhibit)
    except GraderError as error:
        exhibits.append(limit_note(error))
    return exhibits


def limit_note(error: GraderError) -> Exhibit:
    return Grid("verdict", "The rest is left out", (), (), error.problems[0].text)
