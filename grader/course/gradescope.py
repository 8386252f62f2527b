"""The zip that makes a Gradescope autograder."""

from __future__ import annotations

from importlib import metadata

from grader.assignment.copies import full_copy
from grader.assignment.loading import Assignment
from grader.course.bundle import DISTRIBUTION, package_files, zip_bytes
from grader.course.scaffold import SKELETON
from grader.results.levels import Level

_SCRIPTS = ("setup.sh", "run_autograder")


def _requirements() -> str:
    """Return all that the grader depends on, but for pygraphviz: the autograder draws nothing."""
    declared = metadata.requires(DISTRIBUTION) or ()
    needed = [line for line in declared if "extra ==" not in line and "pygraphviz" not in line]
    return "".join(f"{line}\n" for line in needed)


def autograder_zip(assignment: Assignment, visibility: str, feedback: Level | None) -> bytes:
    # A checkout on Windows may have changed the line endings, and the scripts run on Linux.
    files = {name: (SKELETON / name).read_bytes().replace(b"\r\n", b"\n") for name in _SCRIPTS}
    files |= {
        "assignment.yaml": full_copy(assignment, feedback).encode(),
        "visibility": visibility.encode(),
        "requirements.txt": _requirements().encode(),
    }
    return zip_bytes(files | package_files(), executable=_SCRIPTS)
