"""The zip that makes a Gradescope autograder."""

from __future__ import annotations

from importlib import metadata

from grader.assignment.copies import full_copy
from grader.assignment.loading import Assignment
from grader.course.bundle import DISTRIBUTION, package_files, zip_bytes
from grader.course.scaffold import SKELETON
from grader.results.levels import Level

_SCRIPTS = ("setup.sh", "run_autograder")
_NEEDED = ("pydantic", "pyyaml")
"""Pages and the command line are not used there."""


def autograder_zip(assignment: Assignment, visibility: str, feedback: Level | None) -> bytes:
    required = metadata.requires(DISTRIBUTION) or ()
    files = {name: (SKELETON / name).read_bytes().replace(b"\r\n", b"\n") for name in _SCRIPTS}
    files |= {
        "assignment.yaml": full_copy(assignment, feedback).encode(),
        "visibility": visibility.encode(),
        "requirements.txt": "".join(f"{r}\n" for r in required if r.startswith(_NEEDED)).encode(),
    }
    return zip_bytes(files | package_files(), executable=_SCRIPTS)
