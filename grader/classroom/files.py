"""Students' files, in folders and in zips. Nothing is unpacked to disk and no link is followed."""

from __future__ import annotations

import os
import re
import struct
import sys
import unicodedata
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from grader.errors import GraderError, Problem, fault, located
from grader.limits import Limits
from grader.reading.decoding import check_size, read_bytes

# What systems, editors and tools leave behind: `.git/`, `__MACOSX/`; `~$q1.docx`, `q1.jff~`.
CLUTTER_FOLDER = re.compile(r"\..+|__MACOSX|__pycache__|node_modules|site-packages|venv")
CLUTTER_FILE = re.compile(
    r"[.].*|~\$.*|#.*#|.*(?:~|\.(?:bak|swp|swo|orig|tmp|autosave))|thumbs\.db|desktop\.ini",
    re.IGNORECASE | re.DOTALL,
)
VENV_MARK = "pyvenv.cfg"
"""The file by which a virtual environment is known."""
LINK_REFUSAL = "This is a link or a special file, which is not followed. Hand in the file itself."
_ENCRYPTED_FLAG = 0x1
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
    """Where it is on disk, or where the outermost zip that holds it is."""
    member: int | None = None
    """Its number in the zip at `path`, or in `archive`."""
    archive: zipfile.ZipFile | None = None
    attempt: tuple[int, ...] = ()
    """Later attempts compare higher."""
    refusal: str | None = None
    """Why it will not be read."""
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
            with zip_faults():
                archive = self._holder()
                info = archive.filelist[self.member]
                check_size(info.filename, info.file_size, limits)
                # The other methods unpack without bound before their size can be checked.
                if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                    raise fault("bad-zip", "This is packed in an unusual way. Make a plain zip.")
                if info.flag_bits & _ENCRYPTED_FLAG:
                    raise fault("bad-zip", "This needs a password. Make a zip without one.")
                with archive.open(info) as stream:
                    return stream.read(limits.file_bytes)

    def size(self) -> int:
        """Return the number of bytes, without reading them."""
        if self.member is None:
            return Path(self.path).stat().st_size
        return self._holder().filelist[self.member].file_size

    def _holder(self) -> zipfile.ZipFile:
        """Return the zip that this is a member of: a student's own, or the whole class's."""
        return self.archive or open_download(self.path, os.getpid())


@lru_cache(maxsize=1)
def open_download(path: str, _process: int) -> zipfile.ZipFile:
    """Each process opens the class's zip once; a handle inherited by a fork shares its position."""
    return zipfile.ZipFile(path)


@contextmanager
def zip_faults() -> Iterator[None]:
    try:
        yield
    except _ZIP_FAULTS as error:
        reason = getattr(error, "strerror", None) or error
        raise fault("bad-zip", f"This zip is damaged or cannot be opened: {reason}.") from None


def normalised(name: str) -> str:
    """Give a name one spelling on every system, and one that can be written as UTF-8."""
    if name.isascii():
        return name
    return unicodedata.normalize("NFC", name.encode("utf-8", "backslashreplace").decode())


def list_folder(root: Path) -> tuple[list[File], list[str]]:
    """Return the files below a folder, in a fixed order, and the folders directly inside it."""
    files: list[File] = []
    top_folders: list[str] = []
    waiting: list[tuple[str, tuple[str, ...]]] = [(str(root), ())]
    while waiting:
        path, above = waiting.pop()
        at_top = not above
        try:
            with os.scandir(path) as scan:
                entries = list(scan)
        except OSError as error:
            reason = f"This folder cannot be opened: {error.strerror}."
            if at_top:
                raise GraderError(Problem("unreadable", reason, file=path)) from None
            files.append(File("/".join(above), (*above, ""), path, refusal=reason))
            continue
        if len(above) > 1 and any(entry.name == VENV_MARK for entry in entries):
            continue  # a virtual environment among a student's files
        for entry in entries:
            name = sys.intern(normalised(entry.name))  # a whole class has a `q1.jff`
            parts = (*above, name)
            if entry.is_dir(follow_symlinks=False):
                if CLUTTER_FOLDER.fullmatch(entry.name) or (at_top and _is_tooling(entry.path)):
                    continue
                waiting.append((entry.path, parts))
                if at_top:
                    top_folders.append(name)
            elif not CLUTTER_FILE.fullmatch(entry.name):
                refusal = None if entry.is_file(follow_symlinks=False) else LINK_REFUSAL
                files.append(File("/".join(parts), parts, entry.path, refusal=refusal))
    return sorted(files, key=lambda file: file.parts), sorted(top_folders)


def _is_tooling(path: str) -> bool:
    """A virtual environment, or reports written among the submissions, are nobody's work."""
    folder = Path(path)
    holds_reports = (folder / "results.json").is_file() and (folder / "grades.csv").is_file()
    return holds_reports or (folder / VENV_MARK).is_file()
