"""Finding the students in a folder or a zip."""

from __future__ import annotations

import re
import zipfile
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from grader.classroom.files import File, list_download, list_folder
from grader.classroom.naming import WITHIN, Namer, has_answer_ending, stem, tokens
from grader.classroom.submission import Submission
from grader.classroom.systems import SYSTEMS
from grader.errors import GraderError, Problem

_NOT_A_STUDENT = re.compile(
    r"readme|licen[cs]e|index|scores|grades|gradebook|roster|students|overrides|assignment|makefile",
    re.I,
)


@dataclass(frozen=True)
class Roll:
    layout: str
    """What was recognised."""
    submissions: tuple[Submission, ...]
    unclaimed: tuple[str, ...]
    """Files that belong to no student."""


def _refuse(path: Path, text: str) -> GraderError:
    return GraderError(Problem("bad-submissions", text, file=str(path)))


def find_students(path: Path, namer: Namer, skip: Iterable[Path] = ()) -> Roll:
    """`skip` names the instructor's own files, which may lie among the submissions."""
    if not path.is_dir() and not zipfile.is_zipfile(path):
        raise _refuse(
            path,
            "This is not a folder or a zip."
            if path.exists()
            else "There is no such folder or zip.",
        )
    files, folders = list_folder(path) if path.is_dir() else list_download(path)
    own = {other.resolve() for other in skip}
    files = [f for f in files if len(f.parts) > 1 or Path(f.path).resolve() not in own]
    while len(folders) == 1 and _wraps(files, namer, path):
        files = [replace(f, parts=f.parts[1:]) if len(f.parts) > 1 else f for f in files]
        folders = sorted({file.parts[0] for file in files if len(file.parts) > 1})

    layout, parts, claimed = "a folder, zip or file for each student", [], set()
    for system, recognise in SYSTEMS.items():
        claims = list(recognise(files))
        named = {file.parts[0] for file, _ in claims}
        if 2 * len(named) >= len({file.parts[0] for file in files}) - 1 and claims:
            layout, parts = system, [part for _, part in claims if part.student]
            claimed = {id(file) for file, _ in claims}
            folders = [folder for folder in folders if folder not in named]
            break
    parts += (Submission(folder, ()) for folder in folders if not claimed or "_" not in folder)
    unclaimed = []
    for file in files:
        if id(file) not in claimed:
            part = _plain(file, namer, loose_files=not claimed)
            parts += [part] if part else []
            unclaimed += [] if part else [file.name]
    if not parts:
        hint = " These look like one student's answers: use `grader check`." if unclaimed else ""
        raise _refuse(path, f"No student's folder, zip or answers file is here.{hint}")
    return Roll(layout, _merged(parts), tuple(unclaimed))


def _inside(files: list[File]) -> list[File]:
    return [replace(file, parts=file.parts[1:]) for file in files if len(file.parts) > 1]


def _wraps(files: list[File], namer: Namer, source: Path) -> bool:
    """Whether the only folder holds the class, and is not the only student."""
    if any(_plain(file, namer, loose_files=True) for file in files if len(file.parts) == 1):
        return False
    inner = level = _inside(files)
    while level:
        if any(next(recognise(level), None) for recognise in SYSTEMS.values()):
            return True
        level = _inside(level) if len({file.parts[0] for file in level}) == 1 else []
    tops = {file.parts[0] for file in inner}
    if any(namer.match((name,)) or stem(name).lower() == "answers" for name in tops):
        return False
    if not source.is_dir():  # zipping a folder puts the folder itself in the zip
        named_alike = any(file.parts[0] == source.stem for file in files)
        weeks = [
            n for n in tops if namer.relevance((n, "")) and tokens(n)[0] == namer.assignment[0]
        ]
        return named_alike or len(tops) - len(weeks) > 1
    answered = {
        (file.parts[0], match.question if match else "")
        for file in inner
        if (match := namer.match(file.parts)) or file.parts[-1].lower().endswith((".yaml", ".zip"))
    }
    return max(Counter(question for _, question in answered).values(), default=0) > 3


def _plain(file: File, namer: Namer, loose_files: bool) -> Submission | None:
    """Each student is a folder, a zip or one file, or has files named as `s01_q1.jff` is."""
    first = file.parts[0]
    if first == "..":
        return None
    if len(file.parts) > 1:
        return Submission(first, (replace(file, parts=file.parts[1:]),))
    if first.lower().endswith(".zip"):
        return Submission(first[:-4], (file,))
    student = stem(first)
    if not loose_files or _NOT_A_STUDENT.fullmatch(student):
        return None
    match = namer.match(file.parts)
    if match and match.strength >= WITHIN:
        owner = namer.owner(first, match.question) if match.strength == WITHIN else ""
        return Submission(owner, (file,)) if owner else None
    if not has_answer_ending(first) and not re.search(
        r"(?i)\.(pdf|docx?|png|jpe?g|heic|rar|7z)$", first
    ):
        return None
    return Submission(student, (replace(file, parts=(f"answers{first[len(student) :]}",)),))


def _merged(parts: list[Submission]) -> tuple[Submission, ...]:
    groups: dict[str, list[Submission]] = {}
    for part in parts:
        groups.setdefault(part.student, []).append(part)
    return tuple(
        replace(
            next((part for part in group if part.ids), group[0]),
            files=tuple(file for part in group for file in part.files),
            late=any(part.late for part in group),
        )
        for _, group in sorted(groups.items())
    )


def one_student(paths: Sequence[Path], skip: Iterable[Path] = ()) -> Submission:
    """Take folders, zips and files as the work of a single student."""
    files: list[File] = []
    for path in paths:
        if path.is_dir():
            files += (replace(f, name=(path / f.name).as_posix()) for f in list_folder(path)[0])
        elif path.exists():
            files.append(File(path.as_posix(), (path.name,), str(path)))
        else:
            raise _refuse(path, "There is no such file or folder.")
    own = {other.name: other.resolve() for other in skip}
    files = [
        f for f in files if f.parts[-1] not in own or own[f.parts[-1]] != Path(f.path).resolve()
    ]
    first = paths[0].resolve()
    whole = len(paths) == 1 and first.suffix.lower() in (".zip", ".yaml", ".yml", ".json")
    student = first.name if first.is_dir() else first.stem if whole else first.parent.name
    return Submission(student, tuple(files))
