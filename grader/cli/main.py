"""The `grader` command."""

from __future__ import annotations

import gc
import io
import os
import signal
import sys
import threading
from typing import Any

import click

from grader.cli.authoring import gradescope, init, publish, validate
from grader.cli.check import check
from grader.cli.console import Exit, example, warn
from grader.cli.grade import grade
from grader.cli.machines import compare, convert, run
from grader.errors import BudgetError, GraderError


class _Group(click.Group):
    """Turns our errors and interruptions into a message and an exit code, for every command."""

    def main(self, *args: Any, **options: Any) -> Any:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):  # a legacy code page has no ε
                stream.reconfigure(errors="backslashreplace")
        # On Windows, click would expand the regex `0*` as a pattern of file names.
        return super().main(*args, **options, windows_expand_args=False)

    def invoke(self, ctx: click.Context) -> Any:
        if threading.current_thread() is threading.main_thread():
            # Treat a request to stop like Ctrl-C, so that unfinished files are cleared away.
            signal.signal(signal.SIGTERM, signal.default_int_handler)
        try:
            return super().invoke(ctx)
        except GraderError as error:
            warn(error)
            ctx.exit(Exit.UNDECIDED if isinstance(error, BudgetError) else Exit.BAD_INPUT)
        except KeyboardInterrupt:
            warn("Interrupted.")
            ctx.exit(Exit.INTERRUPTED)


@click.group(
    cls=_Group,
    commands=[grade, check, validate, publish, gradescope, init, compare, run, convert],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    epilog=example("grader grade hw1.yaml submissions.zip", "grader check hw1.yaml"),
)
@click.version_option(package_name="automata-grader", prog_name="grader")
def main() -> None:
    """Grade automata homework exactly, with feedback that teaches."""


def run_program() -> None:
    """Run as a process of its own, which may tune Python for a quick start and end."""
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # looking for them reads every package
    gc.set_threshold(200_000, 20, 20)  # look for garbage far less often than by default
    try:
        main(prog_name="grader")
    finally:
        gc.freeze()  # so that the interpreter does not collect on its way out
