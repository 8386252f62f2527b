"""Students' files, in folders and in zips. Nothing is unpacked to disk and no link is followed."""

from __future__ import annotations

import io
import os
import re
import stat
import struct
import unicodedata
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import IO

from grader.errors import GraderError, Problem, collected, fault, located
from grader.limits import Limits
from grader.reading.decoding import read_bytes

_CLUTTER_FOLDER = re.compile(r"\..+|__MACOSX|__pycache__|node_modules|site-packages|venv")
_CLUTTER_FILE = re.compile(
    r"[.].*|~\$.*|#.*#|.*(?:~|\.(?:bak|swp|swo|orig|tmp|autosave))|thumbs\.db|desktop\.ini",
    re.IGNORECASE | re.DOTALL,
)
_VENV_MARK = "pyvenv.cfg"
_LINK = "This is a link or a special file, which is not followed. Hand in the file itself."
_ESCAPES = "This path leads out of its zip, so it is not read."
_ZIP_FAULTS = (
    zipfile.BadZipFile,
    zlib.error,
    OSError,
    EOFError,
    ValueError,
    RuntimeError,
    struct.error,
)


@dataclass(frozen=True, slots=True)
class File:
    name: str
    """As the instructor would find it: the path from the top of the submissions."""
    parts: tuple[str, ...]
    """The part of that path that is still to be explained, without a course system's prefix."""
    path: str
    member: int | None = None
    """Its number in the zip at `path`, or in `archive`."""
    archive: zipfile.ZipFile | None = None
    attempt: tuple[int, ...] = ()
    """Later attempts compare higher."""
    refusal: str | None = None
    content: bytes | None = None
    """For text that was cut out of another file."""

    def read(self, limits: Limits) -> bytes:
        with located(self.name):
            if self.refusal:
                raise fault("refused", self.refusal)
            if self.content is not None:
                return self.content
            if self.member is None:
                return read_bytes(self.path, limits)
            with _zip_faults():
                archive = self.archive or _download(self.path, os.getpid())
                info = archive.filelist[self.member]
                limits.check("file_bytes", info.file_size)
                # The other methods unpack without bound before their size can be checked.
                if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                    raise fault("bad-zip", "This is packed in an unusual way. Make a plain zip.")
                if info.flag_bits & 1:
                    raise fault("bad-zip", "This needs a password. Make a zip without one.")
                with archive.open(info) as stream:
                    return stream.read(limits.file_bytes)


@lru_cache(maxsize=1)
def _download(path: str, _process: int) -> zipfile.ZipFile:
    """Each process opens the class's zip once; a handle inherited by a fork shares its position."""
    return zipfile.ZipFile(path)


@contextmanager
def _zip_faults() -> Iterator[None]:
    try:
        yield
    except _ZIP_FAULTS as error:
        reason = getattr(error, "strerror", None) or error
        raise fault("bad-zip", f"This zip is damaged or cannot be opened: {reason}.") from None


def _tidy(name: str) -> str:
    """Give a name one spelling on every system, and one that can be written as UTF-8."""
    if name.isascii():
        return name
    return unicodedata.normalize("NFC", name.encode("utf-8", "backslashreplace").decode())


def list_folder(root: Path) -> tuple[list[File], list[str]]:
    """Return the files below a folder, in a fixed order, and the folders directly inside it."""
    files: list[File] = []
    folders: list[str] = []
    waiting: list[tuple[str, tuple[str, ...]]] = [(str(root), ())]
    while waiting:
        path, above = waiting.pop()
        try:
            with os.scandir(path) as scan:
                entries = list(scan)
        except OSError as error:
            reason = f"This folder cannot be opened: {error.strerror}."
            if not above:
                raise GraderError(Problem("unreadable", reason, file=path)) from None
            files.append(File("/".join(above), (*above, ""), path, refusal=reason))
            continue
        names = {entry.name for entry in entries}
        if len(above) > 1 and _VENV_MARK in names:
            continue
        for entry in entries:
            parts = (*above, _tidy(entry.name))
            if entry.is_dir(follow_symlinks=False):
                if not _CLUTTER_FOLDER.fullmatch(entry.name) and not _is_own_output(
                    entry.path, above
                ):
                    waiting.append((entry.path, parts))
                    folders += parts * (not above)
            elif not _CLUTTER_FILE.fullmatch(entry.name):
                refusal = None if entry.is_file(follow_symlinks=False) else _LINK
                files.append(File("/".join(parts), parts, entry.path, refusal=refusal))
    return sorted(files, key=lambda file: file.parts), sorted(folders)


def _is_own_output(path: str, above: tuple[str, ...]) -> bool:
    """A virtual environment, or reports written among the submissions, are nobody's work."""
    if above:
        return False
    folder = Path(path)
    reports = (folder / "results.json").is_file() and (folder / "grades.csv").is_file()
    return reports or (folder / _VENV_MARK).is_file()


def _member_name(info: zipfile.ZipInfo) -> str:
    name = info.filename
    if not info.flag_bits & 0x800:  # many programs write UTF-8 without saying so
        with suppress(UnicodeError):
            name = name.encode("cp437").decode()
    return _tidy(name).replace("\\", "/")


def _members(archive: zipfile.ZipFile) -> Iterator[tuple[int, tuple[str, ...], str | None]]:
    """Yield each member's number, path and reason for refusal. A folder's path ends in ``""``."""
    names = list(map(_member_name, archive.filelist))
    venvs = tuple(
        name.removesuffix(_VENV_MARK) for name in names if name.endswith("/" + _VENV_MARK)
    )
    for number, name in enumerate(names):
        *folders, last = name.split("/")
        folders = [folder for folder in folders if folder not in ("", ".")]
        escapes = ".." in folders or name.startswith("/") or name[1:3] == ":/"
        hidden = any(_CLUTTER_FOLDER.fullmatch(folder) and folder != ".." for folder in folders)
        if not (hidden or _CLUTTER_FILE.fullmatch(last) or name.startswith(venvs[:20])):
            link = stat.S_ISLNK(archive.filelist[number].external_attr >> 16)
            yield number, (*folders, last), _ESCAPES if escapes else _LINK if link else None


def list_download(path: Path) -> tuple[list[File], list[str]]:
    """Like `list_folder`, for the zip that holds a whole class."""
    with located(str(path)), _zip_faults(), zipfile.ZipFile(path) as archive:
        members = list(_members(archive))
    _download.cache_clear()
    files = [
        File("/".join(parts), parts, str(path), number, refusal=refusal)
        for number, parts, refusal in members
        if parts[-1]
    ]
    folders = {parts[0] for _, parts, refusal in members if len(parts) > 1 and not refusal}
    return sorted(files, key=lambda file: file.parts), sorted(folders)


def is_zip(file: File, limits: Limits) -> bool:
    """Go by the ending, or by the content if the ending says nothing."""
    ending = file.parts[-1].lower().rpartition(".")[2]
    if ending == "zip" or file.refusal:
        return not file.refusal
    if "." in file.parts[-1] and ending.isalpha() and ending not in ("rar", "tar", "gz", "dat"):
        return False
    with suppress(GraderError):
        return file.read(limits).startswith(b"PK\x03\x04")
    return False


def _declared_members(stream: IO[bytes]) -> int:
    """Read a zip's size from its last record, before its directory is parsed."""
    stream.seek(max(0, stream.seek(0, os.SEEK_END) - 66_000))
    tail = stream.read()
    at = tail.rfind(b"PK\x05\x06")
    count, size = struct.unpack_from("<HI", tail, at + 10) if at >= 0 else (0, 0)
    return int(max(count, size // 300))


def open_zips(files: tuple[File, ...], limits: Limits) -> tuple[list[File], list[Problem]]:
    """Replace each of one student's zips by the files in it. Returns those, and what went wrong."""
    found: list[File] = []
    problems: list[Problem] = []
    members = size = 0
    waiting = [(file, 1) for file in reversed(files)]
    while waiting:
        file, depth = waiting.pop()
        if not is_zip(file, limits):
            found.append(file)
            continue
        with collected(problems), located(file.name), _zip_faults():
            limits.check("zip_depth", depth)
            size += _size(file)
            limits.check("zip_bytes", size)
            stream = io.BytesIO(file.read(replace(limits, file_bytes=limits.zip_bytes)))
            declared = _declared_members(stream)
            limits.check("zip_members", members + declared)
            archive = zipfile.ZipFile(stream)
            members += len(archive.filelist)
            limits.check("zip_members", members)
            above = (*file.parts[:-1], re.sub(r"(?i)\.zip$", "", file.parts[-1]))
            inner = [
                File(
                    f"{file.name}/{'/'.join(parts)}",
                    above + parts,
                    file.path,
                    number,
                    archive,
                    file.attempt,
                    refusal,
                )
                for number, parts, refusal in _members(archive)
                if parts[-1]
            ]
            inner.sort(key=lambda item: item.parts, reverse=True)
            waiting += ((item, depth + 1) for item in inner)
    return found, problems


def _size(file: File) -> int:
    if file.member is None:
        return Path(file.path).stat().st_size
    return (file.archive or _download(file.path, os.getpid())).filelist[file.member].file_size
