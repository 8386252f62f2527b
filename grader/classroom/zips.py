"""Listing what is in a zip: the download of a whole class, or a student's own."""

from __future__ import annotations

import io
import os
import re
import stat
import struct
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import IO, NamedTuple

from grader.classroom.files import (
    CLUTTER_FILE,
    CLUTTER_FOLDER,
    LINK_REFUSAL,
    VENV_MARK,
    File,
    normalised,
    open_download,
    zip_faults,
)
from grader.errors import GraderError, Problem, collected, located
from grader.limits import Limits

_ESCAPE_REFUSAL = "This path leads out of its zip, so it is not read."
_MOST_VENVS = 20
_ENDINGS_THAT_MAY_HIDE_A_ZIP = ("rar", "tar", "gz", "dat")

# From the zip format.
_FIRST_BYTES = b"PK\x03\x04"
_UTF8_FLAG = 0x800
_END_RECORD = b"PK\x05\x06"
_END_RECORD_REACH = 66_000  # only a comment, of at most 65,535 bytes, may follow it
_COUNTS_OFFSET = 10  # in that record: the number of members, then the directory's size in bytes
_ROOMY_DIRECTORY_ENTRY = 300  # bytes


class _Member(NamedTuple):
    number: int
    parts: tuple[str, ...]
    """Its path. A folder's ends in an empty name."""
    refusal: str | None


def list_download(path: Path, inside: tuple[str, ...] = ()) -> tuple[list[File], list[str]]:
    """Return a class's zip's files in a fixed order, and the folders at its top or `inside` one."""
    with located(str(path)), zip_faults(), zipfile.ZipFile(path) as archive:
        members = list(_members(archive))
    open_download.cache_clear()  # an earlier zip may have had the same path
    files = [
        File("/".join(parts), parts, str(path), number, refusal=refusal)
        for number, parts, refusal in members
        if parts[-1]
    ]
    depth = len(inside)
    folders = {
        parts[depth]
        for _, parts, refusal in members
        if len(parts) > depth + 1 and parts[:depth] == inside and not refusal
    }
    return sorted(files, key=lambda file: file.parts), sorted(folders)


def open_zips(files: tuple[File, ...], limits: Limits) -> tuple[list[File], list[Problem]]:
    """Replace each of one student's zips by the files in it. Returns those, and what went wrong."""
    found: list[File] = []
    problems: list[Problem] = []
    total_members = total_bytes = 0
    waiting = [(file, 1) for file in reversed(files)]  # a stack, so the first file goes on last
    while waiting:
        file, depth = waiting.pop()
        if not _is_zip(file, limits):
            found.append(file)
            continue
        with collected(problems), located(file.name), zip_faults():
            limits.check("zip_depth", depth)
            total_bytes += file.size()
            limits.check("zip_bytes", total_bytes)
            stream = io.BytesIO(file.read(replace(limits, file_bytes=limits.zip_bytes)))
            limits.check("zip_members", total_members + _declared_members(stream))
            archive = zipfile.ZipFile(stream)
            total_members += len(archive.filelist)
            limits.check("zip_members", total_members)
            inner = sorted(_files_in(file, archive), key=lambda item: item.parts, reverse=True)
            waiting += [(item, depth + 1) for item in inner]
    return found, problems


def _is_zip(file: File, limits: Limits) -> bool:
    """Go by the ending, or by the content if the ending says nothing."""
    if file.refusal:
        return False
    _, dot, ending = file.parts[-1].lower().rpartition(".")
    if ending == "zip":
        return True
    if dot and ending.isalpha() and ending not in _ENDINGS_THAT_MAY_HIDE_A_ZIP:
        return False
    with suppress(GraderError):
        return file.read(limits).startswith(_FIRST_BYTES)
    return False


def _declared_members(stream: IO[bytes]) -> int:
    """Estimate the number of members from a zip's last record, before its directory is parsed."""
    length = stream.seek(0, os.SEEK_END)
    stream.seek(max(0, length - _END_RECORD_REACH))
    tail = stream.read()
    record = tail.rfind(_END_RECORD)
    if record < 0:
        return 0
    count, directory_bytes = struct.unpack_from("<HI", tail, record + _COUNTS_OFFSET)
    # The count may be false, but a long directory gives that away.
    return int(max(count, directory_bytes // _ROOMY_DIRECTORY_ENTRY))


def _files_in(file: File, archive: zipfile.ZipFile) -> Iterator[File]:
    """Treat a student's zip as a folder: `hw1.zip` holds `hw1/q1.jff`."""
    folder = (*file.parts[:-1], re.sub(r"(?i)\.zip$", "", file.parts[-1]))
    for member in _members(archive):
        if member.parts[-1]:
            yield File(
                name=f"{file.name}/{'/'.join(member.parts)}",
                parts=folder + member.parts,
                path=file.path,
                member=member.number,
                archive=archive,
                attempt=file.attempt,
                refusal=member.refusal,
            )


def _members(archive: zipfile.ZipFile) -> Iterator[_Member]:
    """Yield the files and folders that are not clutter."""
    names = [_member_name(info) for info in archive.filelist]
    marks = [name for name in names if name.endswith("/" + VENV_MARK)]
    venvs = tuple(mark.removesuffix(VENV_MARK) for mark in marks[:_MOST_VENVS])
    for number, name in enumerate(names):
        *folders, last = name.split("/")
        folders = [folder for folder in folders if folder not in ("", ".")]
        in_clutter = any(CLUTTER_FOLDER.fullmatch(folder) and folder != ".." for folder in folders)
        if in_clutter or CLUTTER_FILE.fullmatch(last) or name.startswith(venvs):
            continue
        is_absolute = name.startswith("/") or name[1:3] == ":/"  # `/home` or `C:/Users`
        unix_mode = archive.filelist[number].external_attr >> 16
        refusal = None
        if is_absolute or ".." in folders:
            refusal = _ESCAPE_REFUSAL
        elif stat.S_ISLNK(unix_mode):
            refusal = LINK_REFUSAL
        yield _Member(number, (*folders, last), refusal)


def _member_name(info: zipfile.ZipInfo) -> str:
    name = info.filename
    if not info.flag_bits & _UTF8_FLAG:  # many programs write UTF-8 without saying so
        with suppress(UnicodeError):
            name = name.encode("cp437").decode()
    return normalised(name).replace("\\", "/")
