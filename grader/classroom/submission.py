"""What one student handed in."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from grader.classroom.files import File, list_folder
from grader.errors import GraderError, Problem


@dataclass(frozen=True)
class Submission:
    student: str
    files: tuple[File, ...]
    name: str | None = None
    ids: dict[str, str] = field(default_factory=dict)
    """What the course system calls the student."""
    late: bool = False
    group: str | None = None
    """Equal for students who handed in together."""


def one_student(paths: Sequence[Path], skip: Iterable[Path] = ()) -> Submission:
    """Take folders, zips and files as the work of a single student."""
    files: list[File] = []
    for path in paths:
        if path.is_dir():
            inside, _ = list_folder(path)
            files += [replace(file, name=(path / file.name).as_posix()) for file in inside]
        elif path.exists():
            files.append(File(path.as_posix(), (path.name,), str(path)))
        else:
            text = "There is no such file or folder."
            raise GraderError(Problem("bad-submissions", text, file=str(path)))

    skipped = {other.name: other.resolve() for other in skip}

    def is_skipped(file: File) -> bool:
        name = file.parts[-1]  # names are compared first, since resolving a path is slow
        return name in skipped and skipped[name] == Path(file.path).resolve()

    return Submission(_student_id(paths), tuple(file for file in files if not is_skipped(file)))


def _student_id(paths: Sequence[Path]) -> str:
    """Return `s01` for `s01/`, for `s01.zip`, and for `s01/q1.jff`."""
    first = paths[0].resolve()
    if first.is_dir():
        return first.name
    if len(paths) == 1 and first.suffix.lower() in (".zip", ".yaml", ".yml", ".json"):
        return first.stem
    return first.parent.name
