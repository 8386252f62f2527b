"""`grader check`."""

from __future__ import annotations

import os
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

import click

from grader.cli.console import PATH, Exit, example, paint, warn
from grader.errors import GraderError, Problem, fault
from grader.wording import nearest, quote

if TYPE_CHECKING:
    from grader.assignment.loading import Assignment
    from grader.classroom.marking import Marked
    from grader.classroom.submission import Submission
    from grader.results.records import StudentResult

_POLL_SECONDS = 0.3


@click.command(
    epilog=example(
        "grader check hw1.yaml", "grader check hw1.yaml draft.jff -q q2 --html feedback.html"
    )
)
@click.argument("assignment", type=PATH)
@click.argument("paths", metavar="[PATH]...", type=PATH, nargs=-1)
@click.option(
    "-q", "--question", "only", metavar="ID", multiple=True, help="Check just this question."
)
@click.option(
    "--format",
    "form",
    type=click.Choice(["text", "json", "junit", "github"]),
    default="text",
    show_default=True,
)
@click.option("--html", metavar="FILE", type=PATH, help="Also write the feedback as a page.")
@click.option("--watch", is_flag=True, help="Check again on each save, until Ctrl-C.")
def check(
    assignment: Path,
    paths: tuple[Path, ...],
    only: tuple[str, ...],
    form: str,
    html: Path | None,
    watch: bool,
) -> None:
    """Check one student's folder or files (default: the current folder).

    Exits with 0 if every answer is correct, 1 if one is not, and 3 if one could not be judged.
    A question that is marked by hand does not count, nor does an unanswered bonus question.
    """
    job = _Check(assignment, paths or (Path(),), only, form, html)
    raise SystemExit(job.watch() if watch else job.run())


@dataclass(frozen=True)
class _Check:
    assignment: Path
    paths: tuple[Path, ...]
    only: tuple[str, ...]
    form: str
    html: Path | None

    def _submission(self) -> Submission:
        from grader.classroom.submission import one_student

        return one_student(self.paths, skip=[self.assignment, *filter(None, [self.html])])

    def _chosen(self, assignment: Assignment) -> list[str]:
        """A question with parts stands for all of them."""
        from grader.assignment.stems import stems_in

        ids = [question.id for question in assignment.questions]
        meant = {one.casefold(): [one] for one in ids}
        for stem in stems_in(assignment.outline):
            meant.setdefault(stem.id.casefold(), [part.id for part in stem.questions])
        for name in self.only:
            if name.casefold() not in meant:
                hint = nearest(name, ids) or f" It has {', '.join(ids)}."
                raise fault("usage", f"{self.assignment} has no question {quote(name)}.{hint}")
        return [one for name in self.only for one in meant[name.casefold()]]

    def run(self) -> Exit:
        from grader.assignment.loading import load_assignment
        from grader.classroom.marking import Marker
        from grader.results.student_view import student_view

        assignment = load_assignment(self.assignment)
        chosen = self._chosen(assignment)
        marker = Marker(assignment, chosen)
        submission = self._submission()
        if len(chosen) == len(self.paths) == 1 and self.paths[0].is_file():
            submission = marker.as_sole_answer(submission)
        marked = marker.mark(submission)
        view = student_view(marked.result, assignment.levels)
        click.echo(_formatted(self.form, assignment, view, marked))
        if self.html:
            _write_page(self.html, assignment, marked)
        statuses = {question.status for question in view.questions if not question.is_excused}
        if "undecided" in statuses:
            return Exit.UNDECIDED
        return Exit.DONE if statuses <= {"correct", "unchecked"} else Exit.NOT_RIGHT

    def _stamps(self) -> dict[str, tuple[int, int]]:
        """Output that is sent to a file in the watched folder must not count as a save."""
        stamps = {}
        with suppress(GraderError, OSError):
            output = os.fstat(1)
            for path in (str(self.assignment), *(file.path for file in self._submission().files)):
                with suppress(OSError):
                    status = Path(path).stat()
                    if not os.path.samestat(status, output):
                        stamps[path] = status.st_mtime_ns, status.st_size
        return stamps

    def watch(self) -> Exit:
        code, seen = Exit.DONE, None
        with suppress(KeyboardInterrupt):
            while True:
                if (stamps := self._stamps()) != seen:
                    seen = stamps
                    try:
                        code = self.run()
                    except GraderError as error:
                        code = Exit.BAD_INPUT
                        warn(error)
                    warn(f"\n{time.strftime('%H:%M:%S')} Waiting for a save. Ctrl-C stops.\n")
                time.sleep(_POLL_SECONDS)
        return code


def _write_page(path: Path, assignment: Assignment, marked: Marked) -> None:
    from grader.report.folder import write_file
    from grader.report.student_page import student_page

    try:
        page = student_page(assignment, marked)
    except Exception as error:  # a fault of ours, whose traceback would tell a student nothing
        text = f"The grader failed to write this page ({type(error).__name__})."
        raise GraderError(Problem("unwritable", text, file=str(path))) from None
    write_file(path, page.encode("utf-8", "replace"))


def _formatted(form: str, assignment: Assignment, view: StudentResult, marked: Marked) -> str:
    if form == "json":
        from grader.report.records import student_json

        return student_json(view)
    if form == "junit":
        from grader.report.junit import junit_xml

        return junit_xml(assignment.id, view)
    if form == "github":
        from grader.report.github import github_log, step_summary

        if summary := os.environ.get("GITHUB_STEP_SUMMARY"):
            try:
                with Path(summary).open("a", encoding="utf-8") as stream:
                    stream.write(step_summary(assignment.title, view))
            except OSError as error:
                warn(f"Warning: the step summary cannot be written: {error.strerror}.")
        workspace = Path(os.environ.get("GITHUB_WORKSPACE", "")).absolute()
        return github_log(view, workspace, marked.drawings_to_check())
    from grader.report.terminal import student_text

    return student_text(view, paint, marked.drawings_to_check())
