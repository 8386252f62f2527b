"""What all commands share: exit codes, and where text goes."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable, Iterator
from enum import IntEnum
from pathlib import Path
from typing import TypeVar

import click

T = TypeVar("T")
PATH = click.Path(path_type=Path)
_MOST_REDRAWS = 200
_COLOURS = {
    "correct": "green",
    "wrong": "red",
    "invalid": "red",
    "wrong_form": "yellow",
    "undecided": "yellow",
}


class Exit(IntEnum):
    DONE = 0
    NOT_RIGHT = 1
    BAD_INPUT = 2
    UNDECIDED = 3
    INTERRUPTED = 130


def example(*lines: str) -> str:
    """Return the closing lines of a command's help, which click must not wrap."""
    return "\b\nExample:\n" + "\n".join(f"  {line}" for line in lines)


def paint(status: str, text: str) -> str:
    if "NO_COLOR" in os.environ or not sys.stdout.isatty():
        return text
    return click.style(text, fg=_COLOURS.get(status), bold=True)


def say(text: object) -> None:
    """Write a result that may hold other people's text."""
    from grader.report.terminal import harmless

    click.echo(harmless(str(text)))


def warn(text: object) -> None:
    """Like `say`, on standard error."""
    from grader.report.terminal import harmless

    click.echo(harmless(str(text)), err=True)


def with_progress(items: Iterable[T], total: int, title: str = "Grading") -> Iterator[T]:
    """Pass the items on, and show a progress bar if standard error is a terminal."""
    if not sys.stderr.isatty():
        yield from items
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    console = Console(stderr=True, color_system=None if "NO_COLOR" in os.environ else "auto")
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    redraw_every = max(1, total // _MOST_REDRAWS)
    # No thread refreshes the bar, since workers may be forked while it shows.
    with Progress(
        *columns, console=console, auto_refresh=False, transient=True, redirect_stdout=False
    ) as bar:
        task = bar.add_task(title, total=total)
        for done, item in enumerate(items, 1):
            bar.update(task, completed=done, refresh=done % redraw_every == 0)
            yield item
