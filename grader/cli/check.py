"""`grader check`."""

from __future__ import annotations

from pathlib import Path

import click

from grader.cli.console import PATH, Exit, example, paint
from grader.errors import fault
from grader.wording import nearest, quote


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
    "--format", "form", type=click.Choice(["text", "json"]), default="text", show_default=True
)
@click.option("--html", metavar="FILE", type=PATH, help="Also write the feedback as a page.")
def check(
    assignment: Path, paths: tuple[Path, ...], only: tuple[str, ...], form: str, html: Path | None
) -> None:
    """Check one student's folder or files (default: the current folder).

    Exits with 0 if every answer is correct, 1 if one is not, and 3 if one needs a person.
    """
    raise SystemExit(_check(assignment, paths or (Path(),), only, form, html))


def _check(
    path: Path, paths: tuple[Path, ...], only: tuple[str, ...], form: str, html: Path | None
) -> Exit:
    from grader.assignment.loading import load_assignment
    from grader.classroom.discovery import one_student
    from grader.classroom.marking import Marker
    from grader.results.judgement import student_view

    assignment = load_assignment(path)
    ids = {question.id.casefold(): question.id for question in assignment.questions}
    for name in only:
        if name.casefold() not in ids:
            hint = nearest(name, ids.values()) or f" Its questions are {', '.join(ids.values())}."
            raise fault("usage", f"{path} has no question {quote(name)}.{hint}")
    marker = Marker(assignment, [ids[name.casefold()] for name in only])
    submission = one_student(paths, skip=[path, *filter(None, [html])])
    if len(only) == len(paths) == 1 and paths[0].is_file():
        submission = marker.as_sole_answer(submission)
    marked = marker.mark(submission)
    view = student_view(marked.result, assignment.levels)
    if html:
        from grader.report.folder import write_file
        from grader.report.student_page import student_page

        write_file(html, student_page(assignment, marked).encode("utf-8", "replace"))
    if form == "json":
        from grader.report.records import student_json

        click.echo(student_json(view))
    else:
        from grader.report.terminal import student_text

        click.echo(student_text(view, paint))
    statuses = {question.status for question in view.questions}
    if "undecided" in statuses:
        return Exit.UNDECIDED
    return Exit.DONE if statuses <= {"correct", "unchecked"} else Exit.NOT_RIGHT
