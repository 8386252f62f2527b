"""Writing output so that a run that fails leaves what was there before."""

from __future__ import annotations

import os
import shutil
import signal
import sys
import threading
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from grader.errors import GraderError, Problem
from grader.report.folder_lock import locked

_STAGING = ".grader-unfinished-"


@contextmanager
def _write_faults(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        text = f"This cannot be written: {error.strerror or error}."
        if isinstance(error, PermissionError):
            text += " If another program has it open, close it there and run again."
        raise GraderError(Problem("unwritable", text, file=str(path))) from None


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Ignore Ctrl-C and requests to stop. Only the main thread is allowed to."""
    with ExitStack() as stack:
        if threading.current_thread() is threading.main_thread():
            for number in (signal.SIGINT, signal.SIGTERM):
                previous_handler = signal.signal(number, signal.SIG_IGN)
                stack.callback(signal.signal, number, previous_handler)
        yield


class Staged:
    """Files are written beside their places, and renamed into them once all are whole."""

    def __init__(self, root: Path, staging: Path) -> None:
        self.root, self._staging = root, staging
        self.names: dict[str, Path] = {}
        """For each file's final name, where it waits."""
        self._obsolete: list[Path] = []

    @contextmanager
    def open(self, name: str) -> Iterator[BinaryIO]:
        path = self._staging / str(len(self.names))
        self.names[name] = path
        with _write_faults(self.root / name), path.open("wb") as stream:
            yield stream

    def write(self, name: str, content: bytes | Iterable[bytes]) -> None:
        with self.open(name) as stream:
            stream.writelines([content] if isinstance(content, bytes) else content)

    def remove(self, name: str) -> None:
        self._obsolete.append(self.root / name)

    def commit(self, undo: ExitStack) -> None:
        """Put the files in their places. `undo` is given a way to take back each change."""
        for number, place in enumerate(self._obsolete):
            _change(place, None, self._staging / f"removed-{number}", undo)
        for name, path in self.names.items():
            _change(self.root / name, path, path.with_suffix(".replaced"), undo)


def _change(place: Path, new: Path | None, backup: Path, undo: ExitStack) -> None:
    """Rename `new` to `place`, or with None remove what is there."""
    with _write_faults(place):
        if place.is_dir():
            raise GraderError(Problem("unwritable", "A folder is in the way.", file=str(place)))
        existed = os.path.lexists(place)
        if existed:
            _back_up(place, backup)
        if new is None:
            place.unlink(missing_ok=True)
        else:
            place.parent.mkdir(parents=True, exist_ok=True)
            new.replace(place)
    undo.callback(_restore, place, backup if existed else None)


def _back_up(place: Path, backup: Path) -> None:
    """A hard link is quicker than a copy, but Windows cannot remove one to a file that is open."""
    if sys.platform != "win32":
        with suppress(OSError):  # not every drive has links
            os.link(place, backup)
            return
    shutil.copy2(place, backup, follow_symlinks=False)


def _restore(place: Path, backup: Path | None) -> None:
    try:
        if backup:
            backup.replace(place)
        else:
            place.unlink(missing_ok=True)
    except OSError as error:
        text = f"A failed run changed this, and cannot change it back: {error.strerror}. Run again."
        raise GraderError(Problem("unwritable", text, file=str(place))) from None


def _commit_all_or_none(folders: Iterable[Staged]) -> None:
    with _uninterrupted(), ExitStack() as undo:
        for files in folders:
            files.commit(undo)
        undo.pop_all()  # every file is in its place, so nothing is taken back


@contextmanager
def _staging_in(root: Path, exclusive: bool = False) -> Iterator[Staged]:
    with ExitStack() as stack:
        with _write_faults(root):
            root.mkdir(parents=True, exist_ok=True)
            if exclusive:
                stack.enter_context(locked(root))
                for left_by_a_killed_run in root.glob(f"{_STAGING}*"):
                    shutil.rmtree(left_by_a_killed_run, ignore_errors=True)
            # Not `mkdtemp`: its folder is private, and on Windows so are the files made in it.
            staging = root / f"{_STAGING}{os.urandom(8).hex()}"
            staging.mkdir()
        stack.callback(shutil.rmtree, staging, ignore_errors=True)
        yield Staged(root, staging)


@contextmanager
def staged(root: Path, exclusive: bool = False) -> Iterator[Staged]:
    """An `exclusive` run keeps others out of the folder, and clears what a killed one left."""
    with _staging_in(root, exclusive) as files:
        yield files
        _commit_all_or_none([files])


def write_files(contents: Mapping[Path, bytes]) -> None:
    """Write all of the files or none. They may be in different folders."""
    with ExitStack() as stack:
        folders = []
        for path, content in contents.items():
            if path.exists() and not path.is_file():  # such as /dev/stdout, which must stay
                with _write_faults(path):
                    path.write_bytes(content)
            else:
                files = stack.enter_context(_staging_in(path.parent))
                files.write(path.name, content)
                folders.append(files)
        _commit_all_or_none(folders)


def write_file(path: Path, content: bytes) -> None:
    write_files({path: content})
