"""`grader grade`."""

from __future__ import annotations

from pathlib import Path

import click

from grader.cli.console import PATH, Exit, example, say, warn, with_progress
from grader.errors import GraderError, Problem


@click.command(epilog=example("grader grade hw1.yaml submissions.zip -o reports/hw1"))
@click.argument("assignment_path", metavar="ASSIGNMENT", type=PATH)
@click.argument("submissions", type=PATH)
@click.option("-o", "--output", metavar="DIR", type=PATH, help="[default: reports/<assignment id>]")
@click.option("--jobs", "-j", metavar="N", type=click.IntRange(1), help="[default: every core]")
@click.option("--no-reports", is_flag=True, help="Write only results.json and grades.csv.")
def grade(
    assignment_path: Path,
    submissions: Path,
    output: Path | None,
    jobs: int | None,
    no_reports: bool,
) -> None:
    """Grade a class. SUBMISSIONS is a folder or a zip, as the course system gave it.

    Exits with 0 whatever the scores, or with 3 if an answer needs a person.
    """
    from grader.assignment.loading import load_assignment
    from grader.assignment.reviewing import review_assignment
    from grader.classroom.batch import grade_class, usable_cores
    from grader.classroom.discovery import find_students
    from grader.classroom.marking import namer_for
    from grader.report.class_folder import page_writer, write_class
    from grader.report.terminal import class_text, listed

    assignment = load_assignment(assignment_path)
    if assignment.sealed:
        text = "This is a sealed handout. Grade with the assignment that it was published from."
        raise GraderError(Problem("sealed", text, file=str(assignment_path)))
    for review in review_assignment(assignment).values():
        for problem in (*review.errors, *review.warnings):
            if problem.code not in ("no-prompt", "unproved"):
                warn(f"Warning: {problem}")
    roll = find_students(submissions, namer_for(assignment), skip=[assignment_path])
    count = len(roll.submissions)
    warn(
        "\n".join(
            [f"Recognised {roll.layout}.", *listed("Files of no student", list(roll.unclaimed))]
        )
    )

    output = output or Path("reports", assignment.id)
    render = None if no_reports else page_writer()
    graded = grade_class(assignment, roll.submissions, jobs or usable_cores(), render)
    overview = write_class(output, assignment, roll, with_progress(graded, count), not no_reports)
    say(class_text(assignment.id, overview))
    say(f"Open {output / ('grades.csv' if no_reports else 'index.html')}")
    raise SystemExit(Exit.UNDECIDED if overview.unscored else Exit.DONE)
