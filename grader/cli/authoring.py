"""`grader init`, `validate`, `publish` and `gradescope`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import click

from grader.cli.console import PATH, Exit, example, say, warn, with_progress
from grader.errors import GraderError, Problem, raise_all
from grader.results.levels import LEVELS, Level
from grader.wording import shown_points

if TYPE_CHECKING:
    from grader.assignment.loading import Assignment
    from grader.assignment.stems import Stem
    from grader.workbook.runtime.packing import Checker

_VISIBILITIES = ("visible", "hidden", "after_due_date", "after_published")


def master_copy(path: Path, strict: bool) -> Assignment:
    """Load an instructor's own assignment. With `strict`, what `validate` refuses is refused."""
    from grader.assignment.loading import load_assignment
    from grader.assignment.reviewing import review_assignment

    assignment = load_assignment(path)
    if assignment.sealed:
        text = "This is a sealed handout. Use the assignment that it was published from."
        raise GraderError(Problem("sealed", text, file=str(path)))
    reviews = review_assignment(assignment).values()
    errors = [problem for review in reviews for problem in review.errors]
    raise_all(errors if strict else [])
    for problem in (*errors, *(problem for review in reviews for problem in review.warnings)):
        if strict or problem.code not in ("no-prompt", "unproved"):
            warn(f"Warning: {problem}")
    return assignment


@click.command(epilog=example("grader init my-course"))
@click.argument("folder", metavar="DIR", type=PATH)
def init(folder: Path) -> None:
    """Start a course repository, with a sample assignment and its CI files."""
    from grader.course.scaffold import write_course

    say("\n".join(str(folder / name) for name in write_course(folder)))
    say(f"\nStart with {folder / 'README.md'}")


@click.command(epilog=example("grader validate assignments/*.yaml"))
@click.argument("paths", metavar="ASSIGNMENT...", type=PATH, nargs=-1, required=True)
def validate(paths: tuple[Path, ...]) -> None:
    """Check assignments before they are handed out, and show the first words of each language.

    Exits with 2 if one has an error.
    """
    from grader.assignment.loading import load_assignment
    from grader.assignment.reviewing import review_assignment

    failed = False
    for path in (match for p in paths for match in _expanded(p)):
        try:
            assignment = load_assignment(path)
        except GraderError as error:
            warn(error)
            failed = True
            continue
        reviews = review_assignment(assignment)
        for question in assignment.questions:
            for stem in assignment.stems_of(question):
                if question is stem.questions[0]:
                    say(_stem_line(stem))
            review = reviews[question.id]
            say(f"{question.id}  {question.spec.kind}  {' '.join(question.prompt.split())}")
            for line in review.preview:
                say(f"    {line}")
            for title, problems in (("Warning", review.warnings), ("Error", review.errors)):
                for problem in problems:
                    warn(f"{title}: {problem}")
        errors = any(review.errors for review in reviews.values())
        say(f"{path}: {'has errors' if errors else 'valid'}")
        failed |= errors
    raise SystemExit(Exit.BAD_INPUT if failed else Exit.DONE)


def _stem_line(stem: Stem) -> str:
    """Show how the points are shared, which the assignment may leave unsaid."""
    shares = [f"{part.id} {shown_points(float(part.spec.points))}" for part in stem.questions]
    return f"{stem.id}  points: {', '.join(shares)}  {' '.join(stem.prompt.split())}".rstrip()


def _expanded(path: Path) -> list[Path]:
    """Windows' shells leave `*.yaml` to the program."""
    return [path] if "*" not in path.name else sorted(path.parent.glob(path.name)) or [path]


@click.command(epilog=example("grader publish hw1.yaml -o handout"))
@click.argument("path", metavar="ASSIGNMENT", type=PATH)
@click.option("-o", "--output", metavar="DIR", type=PATH, required=True)
@click.option("--open", "unsealed", is_flag=True, help="Keep the targets, for practice with hints.")
@click.option(
    "--solutions", metavar="FILE", type=PATH, help="Also write the sheet with worked solutions."
)
@click.option(
    "--no-checker",
    is_flag=True,
    envvar="GRADER_NO_CHECKER",
    help="Write a small workbook that cannot check answers.",
)
def publish(
    path: Path, output: Path, unsealed: bool, solutions: Path | None, no_checker: bool
) -> None:
    """Write the students' handout: a workbook, the assignment, a problem sheet and starter files.

    By default it is sealed: students can check their answers, but it holds no target.
    """
    from grader.course.handout import write_handout

    if solutions and solutions.resolve().is_relative_to(output.resolve()):
        raise click.UsageError(f"Students get all of {output}, so put the solutions elsewhere.")
    assignment = master_copy(path, strict=True)
    checker = None if no_checker else _checker_if_possible()
    for name in write_handout(assignment, output, not unsealed, checker):
        warn(f"Warning: {output / name} holds an answer and was kept. Do not hand it out.")
    kind = "an open handout, which shows the targets," if unsealed else "a sealed handout"
    say(f"Wrote {kind} to {output}")
    if solutions:
        from grader.report.folder import write_file
        from grader.report.problem_sheet import solution_sheet

        write_file(solutions, solution_sheet(assignment).encode())
        say(f"Wrote the solutions to {solutions}")


def _checker_if_possible() -> Checker | None:
    from grader.workbook.runtime.packing import build_checker

    try:
        return build_checker(lambda steps: with_progress(steps, len(steps), "Getting the checker"))
    except GraderError as error:
        warn(f"The workbook has no checker. {error}")
        return None


@click.command(epilog=example("grader gradescope hw1.yaml -o autograder.zip"))
@click.argument("path", metavar="ASSIGNMENT", type=PATH)
@click.option("-o", "--output", metavar="ZIP", type=PATH, required=True)
@click.option(
    "--visibility",
    type=click.Choice(_VISIBILITIES),
    default="visible",
    show_default=True,
    help="When students see the results.",
)
@click.option("--feedback", type=click.Choice(LEVELS), help="[default: as in the assignment]")
def gradescope(path: Path, output: Path, visibility: str, feedback: Level | None) -> None:
    """Write a zip to upload as a Gradescope autograder."""
    from grader.course.gradescope import autograder_zip
    from grader.report.folder import write_file

    write_file(output, autograder_zip(master_copy(path, strict=True), visibility, feedback))
    say(
        f"Wrote {output}. It holds the targets: upload it to Gradescope, and give it to no student."
    )
