"""Which files hold the overrides."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from pathlib import Path

from grader.errors import GraderError, Problem

_USUAL_NAME = "overrides.yaml"
_ENDINGS = (".yaml", ".yml")


def override_files(given: Sequence[Path], reports: Path, assignment: Path) -> list[Path]:
    """Each of `given` is a file, a folder of them, or a pattern such as `marks/*.yaml`."""
    if not given:
        usual = reports / _USUAL_NAME
        return [usual] if usual.exists() else []
    files: dict[Path, Path] = {}
    for path in given:
        for file in _files_meant_by(path, assignment):
            files.setdefault(file.resolve(), file)
    return list(files.values())


def _files_meant_by(path: Path, assignment: Path) -> list[Path]:
    is_pattern = not path.exists() and any(sign in str(path) for sign in "*?[")
    if path.is_dir():
        found = [file for file in path.glob("*") if _is_yaml(file)]
        complaint = "This folder holds no `.yaml` file of overrides."
    elif is_pattern:  # Windows has no shell that would have expanded it
        root = Path(path.anchor)
        found = list(root.glob(str(path.relative_to(root))))
        complaint = "No file of overrides has such a name."
    else:
        return [path]
    found = [file for file in found if file.resolve() != assignment.resolve()]
    if not found:
        raise GraderError(Problem("unreadable", complaint, file=str(path)))
    return sorted(found)


def _is_yaml(file: Path) -> bool:
    return file.is_file() and file.suffix.lower() in _ENDINGS and not file.name.startswith(".")


def unread_files(reports: Path, read: Collection[Path]) -> list[Path]:
    """Return files such as a browser's `overrides (1).yaml`, which lie in the reports unread."""
    known = {file.resolve() for file in read}
    return [
        file
        for file in sorted(reports.glob("*"))
        if file.name.lower().startswith("overrides")
        and _is_yaml(file)
        and file.resolve() not in known
    ]
