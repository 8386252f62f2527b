"""Finding the students in a folder or a zip."""

from __future__ import annotations

import re
import zipfile
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from grader.classroom.files import File, list_folder
from grader.classroom.naming import (
    NO_ASSIGNMENT,
    UNGRADABLE_ENDING,
    WITHIN,
    Namer,
    has_answer_ending,
    stem,
    tokens,
)
from grader.classroom.submission import Submission
from grader.classroom.systems import Claim, Recogniser, recognisers
from grader.classroom.zips import list_download
from grader.errors import GraderError, Problem

# The instructor's files, without their endings.
_NOT_A_STUDENT = re.compile(
    r"readme|licen[cs]e|index|scores|grades|gradebook|roster|students|overrides|assignment|makefile",
    re.I,
)
_PLAIN_LAYOUT = "a folder, zip or file for each student"
_MOST_DRAFTS = 3
"""One student may keep so many answers to one question side by side. More are a class's."""


@dataclass(frozen=True)
class Roll:
    """The students of a class, each with what they handed in."""

    layout: str
    """What was recognised."""
    submissions: tuple[Submission, ...]
    unclaimed: tuple[str, ...]
    """Files that belong to no student."""


class _Students:
    """Joins the pieces that each student handed in."""

    def __init__(self) -> None:
        self._details: dict[str, Submission] = {}
        """The first piece with a course system's ids, or else the first of all."""
        self._files: dict[str, list[File]] = {}
        self._late: set[str] = set()

    def add(self, piece: Submission) -> None:
        known = self._details.setdefault(piece.student, piece)
        if piece.ids and not known.ids:
            self._details[piece.student] = piece
        self._files.setdefault(piece.student, []).extend(piece.files)
        if piece.late:
            self._late.add(piece.student)

    def in_order(self) -> tuple[Submission, ...]:
        return tuple(
            replace(details, files=tuple(self._files[student]), late=student in self._late)
            for student, details in sorted(self._details.items())
        )


def _refuse(path: Path, text: str) -> GraderError:
    return GraderError(Problem("bad-submissions", text, file=str(path)))


def find_students(
    path: Path,
    namer: Namer,
    skip: Iterable[Path] = (),
    canvas_names: Mapping[str, str] | None = None,
) -> Roll:
    """`skip` names the instructor's own files, which may lie among the submissions.

    `canvas_names` has each name in a Canvas gradebook by its id.
    """
    files, folders = _list_class(path, namer, skip)
    systems = recognisers(canvas_names or {})
    layout, claims = _recognise(files, systems)

    # A student may have many pieces: one for each file, or one for an empty folder.
    students = _Students()
    for _, piece in claims:
        if piece.student:
            students.add(piece)
    for owner in _owners_of_empty_folders(path, files, folders, systems.get(layout)):
        students.add(owner)

    claimed = {id(file) for file, _ in claims}
    unclaimed = []
    for file in files:
        if id(file) in claimed:
            continue
        if plain := _plain_submission(file, namer, take_loose_files=not claims):
            students.add(plain)
        else:
            unclaimed.append(file.name)

    submissions = students.in_order()
    if not submissions:
        hint = " These look like one student's answers: use `grader check`." if unclaimed else ""
        raise _refuse(path, f"No student's folder, zip or answers file is here.{hint}")
    return Roll(layout, submissions, tuple(unclaimed))


def _owners_of_empty_folders(
    path: Path, files: list[File], folders: list[str], recognise: Recogniser | None
) -> list[Submission]:
    """An empty folder is a student too: the one to whom a file in it would belong."""
    empty = sorted(set(folders) - _top_names(files))
    imagined = [
        File(folder, (folder, "file"), str(path / folder / "file"), content=b"") for folder in empty
    ]
    owners = []
    if recognise and imagined:
        for file, piece in recognise(files + imagined):
            if file.parts[0] in empty:
                owners.append((file.parts[0], replace(piece, files=())))
    explained = {folder for folder, _ in owners}
    plain = [Submission(folder, ()) for folder in empty if folder not in explained]
    return [owner for _, owner in owners] + plain


def _list_class(path: Path, namer: Namer, skip: Iterable[Path]) -> tuple[list[File], list[str]]:
    """Return the files and the top folders, from inside any folders that wrap the whole class."""
    if path.is_dir():
        files, folders = list_folder(path)
    elif zipfile.is_zipfile(path):
        files, folders = list_download(path)
    elif path.exists():
        raise _refuse(path, "This is not a folder or a zip.")
    else:
        raise _refuse(path, "There is no such folder or zip.")

    skipped = {other.resolve() for other in skip}
    files = [file for file in files if _in_folder(file) or Path(file.path).resolve() not in skipped]
    wrappers: tuple[str, ...] = ()
    while len(folders) == 1 and _only_folder_wraps_class(files, namer, path):
        files = [_without_top_folder(file) if _in_folder(file) else file for file in files]
        wrappers += (folders[0],)
        with_files = _top_names(file for file in files if _in_folder(file))
        folders = sorted(with_files.union(_folders_inside(path, wrappers)))
    return files, folders


def _folders_inside(path: Path, wrappers: tuple[str, ...]) -> list[str]:
    """List them afresh, since no file's path shows a folder that is empty."""
    if not path.is_dir():
        return list_download(path, wrappers)[1]
    inner = path.joinpath(*wrappers)
    return list_folder(inner)[1] if inner.is_dir() else []


def _recognise(files: list[File], systems: Mapping[str, Recogniser]) -> tuple[str, list[Claim]]:
    """Return the first course system that explains about half of the top names, and its claims."""
    all_names = len(_top_names(files))
    for system, recognise in systems.items():
        claims = list(recognise(files))
        explained = len(_top_names(file for file, _ in claims))
        if claims and explained >= all_names // 2:
            return system, claims
    return _PLAIN_LAYOUT, []


def _in_folder(file: File) -> bool:
    return len(file.parts) > 1


def _without_top_folder(file: File) -> File:
    return replace(file, parts=file.parts[1:])


def _top_names(files: Iterable[File]) -> set[str]:
    return {file.parts[0] for file in files}


def _one_level_down(files: list[File]) -> list[File]:
    return [_without_top_folder(file) for file in files if _in_folder(file)]


def _only_folder_wraps_class(files: list[File], namer: Namer, source: Path) -> bool:
    """Tell `hw1/s01/q1.jff`, where the only folder holds the class, from `s01/hw1/q1.jff`."""
    beside_it = (file for file in files if not _in_folder(file))
    if any(_plain_submission(file, namer, take_loose_files=True) for file in beside_it):
        return False
    inside = _one_level_down(files)
    if _holds_a_download(inside):
        return True
    names = _top_names(inside)
    if any(namer.match((name,)) or stem(name).lower() == "answers" for name in names):
        return False  # answers lie directly in it, so it is a student's
    if source.is_dir():
        return _most_answers_to_one_question(inside, namer) > _MOST_DRAFTS

    # Zipping a folder puts the folder itself in the zip, so here less evidence is needed.
    named_as_the_zip = source.stem in _top_names(files)
    possible_students = [name for name in names if not _is_an_assignment(name, namer)]
    return named_as_the_zip or len(possible_students) > 1


def _holds_a_download(files: list[File]) -> bool:
    """Whether a course system named any of these, here or inside a chain of single folders."""
    while files:
        if any(next(recognise(files), None) for recognise in recognisers({}).values()):
            return True
        if len(_top_names(files)) > 1:
            break
        files = _one_level_down(files)
    return False


def _is_an_assignment(folder: str, namer: Namer) -> bool:
    """`hw1` and `hw2` are, but `s01_hw1` is a student's."""
    if namer.folder_relevance((folder,)) == NO_ASSIGNMENT:
        return False
    return tokens(folder)[0] == namer.assignment[0]


def _most_answers_to_one_question(files: list[File], namer: Namer) -> int:
    """Count the top names that answer each question, and return the highest count."""
    answered_by: dict[str, set[str]] = {}
    for file in files:
        if match := namer.match(file.parts):
            answered_by.setdefault(match.question, set()).add(file.parts[0])
        elif file.parts[-1].lower().endswith((".yaml", ".zip")):  # these may hold any answer
            answered_by.setdefault("", set()).add(file.parts[0])
    return max(map(len, answered_by.values()), default=0)


def _plain_submission(file: File, namer: Namer, take_loose_files: bool) -> Submission | None:
    """Return whose file this is, where no course system named it.

    `s01/q1.jff` and `s01.zip` belong to s01. So do the loose files `s01_q1.jff` and `s01.yaml`.
    """
    name = file.parts[0]
    if name == "..":
        return None
    if _in_folder(file):
        return Submission(name, (_without_top_folder(file),))
    if name.lower().endswith(".zip"):
        return Submission(name[: -len(".zip")], (file,))

    ungradable = UNGRADABLE_ENDING.search(name)
    student = stem(name)
    if ungradable:  # `stem` takes only a part off `.tar.gz`, and nothing off `.7z`
        student = min(student, name[: ungradable.start()], key=len)
    if not take_loose_files or _NOT_A_STUDENT.fullmatch(student):
        return None
    match = namer.match(file.parts)
    if match and match.strength > WITHIN:
        return None  # `q1.jff` names no student
    if match and match.strength == WITHIN:
        owner = namer.owner(name, match.question)
        return Submission(owner, (file,)) if owner else None
    is_script = name.lower().endswith(".py")  # naming no question, it is likelier the instructor's
    if (has_answer_ending(name) and not is_script) or ungradable:
        ending = name[len(student) :]
        return Submission(student, (replace(file, parts=(f"answers{ending}",)),))
    return None
