"""A new course repository."""

from __future__ import annotations

from pathlib import Path

from grader.course.bundle import wheel
from grader.errors import Problem, raise_all
from grader.report.folder import staged

SKELETON = Path(__file__).parent / "skeleton"
# Each file of the skeleton, and its place in a new course.
_PLACES = {
    "README.md": "README.md",
    "gitignore": ".gitignore",
    "assignments/hw1.yaml": "assignments/hw1.yaml",
    "answers.yaml": "submissions/hw1/s01.yaml",
    "workflows/grade.yml": ".github/workflows/grade.yml",
    "workflows/check.yml": "student-repo/.github/workflows/check.yml",
    "workflows/gitlab-ci.yml": "student-repo/.gitlab-ci.yml",
    "../../assignment/schema.json": "assignment.schema.json",
}


def write_course(root: Path) -> list[str]:
    """Return the names of the files written. Nothing is written if one of them exists."""
    files = {place: (SKELETON / name).read_bytes() for name, place in _PLACES.items()}
    wheel_name, wheel_content = wheel()
    files[f".grader/{wheel_name}"] = wheel_content
    files[f"student-repo/.grader/{wheel_name}"] = wheel_content
    taken = [root / name for name in files if (root / name).exists()]
    raise_all([Problem("in-the-way", "This exists already.", file=str(path)) for path in taken])
    with staged(root) as staging:
        for name, content in files.items():
            staging.write(name, content)
    return list(files)
