"""`grader grade`."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import click

from grader.cli.console import PATH, Exit, example, say, warn, with_progress

if TYPE_CHECKING:
    from grader.classroom.overrides.precedence import Overrides
    from grader.report.class_folder import Written


class _GradeCommand(click.Command):
    """Lets `--overrides` have several values, as a shell gives for `--overrides marks/*.yaml`."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """Put the flag before each further value, as long as there are too many arguments."""
        _, surplus, _ = self.make_parser(ctx).parse_args(list(args))
        to_flag = len(surplus)
        flagged: list[str] = []
        for argument in args:
            if to_flag and _ends_with_overrides(flagged) and not argument.startswith("-"):
                flagged.append("--overrides")
                to_flag -= 1
            flagged.append(argument)
        return super().parse_args(ctx, flagged)


def _ends_with_overrides(args: list[str]) -> bool:
    """True after `--overrides a.yaml`, and after `--overrides=a.yaml`."""
    return bool(args) and (args[-2:-1] == ["--overrides"] or args[-1].startswith("--overrides="))


@click.command(
    cls=_GradeCommand, epilog=example("grader grade hw1.yaml submissions.zip -o reports/hw1")
)
@click.argument("assignment_path", metavar="ASSIGNMENT", type=PATH)
@click.argument("submissions", type=PATH)
@click.option("-o", "--output", metavar="DIR", type=PATH, help="[default: reports/<assignment id>]")
@click.option("-j", "--jobs", metavar="N", type=click.IntRange(1), help="[default: every core]")
@click.option("--no-reports", is_flag=True, help="Write no pages.")
@click.option(
    "--overrides",
    metavar="FILE...",
    type=PATH,
    multiple=True,
    help="Your changes to scores: files, or a folder of them. [default: DIR/overrides.yaml]",
)
@click.option(
    "--gradebook",
    metavar="FILE",
    type=PATH,
    help="A Canvas or Moodle CSV, filled in as DIR/gradebook.csv.",
)
@click.option("--column", metavar="TITLE", help="The gradebook's column, if it is not clear.")
@click.option("--similarity", is_flag=True, help="List students who share rare traits.")
@click.option(
    "--starters", metavar="PATH", type=PATH, help="Files you handed out, which similarity ignores."
)
def grade(
    assignment_path: Path,
    submissions: Path,
    output: Path | None,
    jobs: int | None,
    no_reports: bool,
    overrides: tuple[Path, ...],
    gradebook: Path | None,
    column: str | None,
    similarity: bool,
    starters: Path | None,
) -> None:
    """Grade a class. SUBMISSIONS is a folder or a zip, as the course system gave it.

    Exits with 0 whatever the scores, or with 3 if an answer needs a person or a page failed.
    """
    from grader.classroom.batch import Options, grade_class, usable_cores
    from grader.classroom.device_names import savable
    from grader.classroom.discovery import find_students
    from grader.classroom.marking import Marker, namer_for
    from grader.classroom.overrides.gathering import load_overrides
    from grader.classroom.overrides.locating import override_files
    from grader.classroom.submission import one_student
    from grader.cli.authoring import master_copy
    from grader.grading.verdict import Extras
    from grader.report.class_folder import Wanted, write_class
    from grader.report.closing import closing_summary
    from grader.report.gradebook.newcomers import admit, listed_people
    from grader.report.gradebook.opening import open_gradebook
    from grader.report.gradebook.row_matching import match_rows
    from grader.report.terminal import listed

    if similarity and no_reports:
        raise click.UsageError(
            "--similarity is shown on a page, so it cannot go with --no-reports."
        )
    assignment = master_copy(assignment_path, strict=False)
    output = output or Path("reports", savable(assignment.id))
    override_paths = override_files(overrides, output, assignment_path)
    own_files = [assignment_path, *override_paths]
    if gradebook:
        own_files.append(gradebook)
    book = open_gradebook(gradebook, assignment, column) if gradebook else None
    canvas_names = book.canvas_names() if book else {}
    roll = find_students(submissions, namer_for(assignment), own_files, canvas_names)
    warn(
        "\n".join(
            [f"Recognised {roll.layout}.", *listed("Files of no student", list(roll.unclaimed))]
        )
    )

    render = None
    if not no_reports:
        from grader.report.student_page import student_page

        render = student_page
    matching = match_rows(book, roll) if book else None
    people = listed_people(matching, roll) if matching else {}
    changes = load_overrides(override_paths, assignment, roll.submissions, people.values())
    if matching:
        roll = admit(people, changes.by_student, matching, roll)
    common = set()
    if starters:
        common = set(Marker(assignment, extras=Extras.ALL).mark(one_student([starters])).traits())
    options = Options(render, changes, similarity)
    graded = grade_class(assignment, roll.submissions, jobs or usable_cores(), options)
    wanted = Wanted(not no_reports, matching, common if similarity else None, changes)
    written = write_class(
        output, assignment, roll, with_progress(graded, len(roll.submissions)), wanted
    )
    for warning in _override_warnings(changes, override_paths, output, written):
        warn(f"Warning: {warning}")
    say(closing_summary(assignment.id, output, written))
    pageless = [one.student for one in written.overview.students if render and not one.report]
    if pageless:
        warn("\n".join(listed("Graded, but the grader failed to write their pages", pageless)))
    raise SystemExit(Exit.UNDECIDED if written.overview.unscored or pageless else Exit.DONE)


def _override_warnings(
    overrides: Overrides, paths: list[Path], output: Path, written: Written
) -> Iterator[object]:
    from grader.classroom.overrides.locating import unread_files
    from grader.classroom.overrides.staleness import idle_overrides

    yield from dict.fromkeys(warning for one in overrides.standing for warning in one.warnings)
    yield from idle_overrides(overrides, written.overview.students)
    for file in unread_files(output, paths):
        yield f"{file} was not read. Name it with --overrides, or give its folder."
    if not paths and any(student.overridden for student in written.earlier.values()):
        yield "the last run had overrides and this one has none. See --overrides."
