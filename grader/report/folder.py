"""Writing output so that a run that fails leaves what was there before."""

from __future__ import annotations

import shutil
import signal
import tempfile
import threading
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from grader.errors import GraderError, Problem

_STAGING = ".grader-unfinished-"


@contextmanager
def _write_faults(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        text = f"This cannot be written: {error.strerror or error}."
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

    def write(self, name: str, content: bytes | Iterable[bytes]) -> None:
        path = self._staging / str(len(self.names))
        self.names[name] = path
        with _write_faults(self.root / name), path.open("wb") as stream:
            stream.writelines([content] if isinstance(content, bytes) else content)

    def remove(self, name: str) -> None:
        self._obsolete.append(self.root / name)

    def commit(self) -> None:
        for name in self.names:
            if (self.root / name).is_dir():
                raise GraderError(
                    Problem("unwritable", "A folder is in the way.", file=str(self.root / name))
                )
        with _uninterrupted(), _write_faults(self.root):
            for folder in {(self.root / name).parent for name in self.names}:
                folder.mkdir(parents=True, exist_ok=True)
            for path in self._obsolete:
                path.unlink(missing_ok=True)
            for name, path in self.names.items():
                path.replace(self.root / name)


@contextmanager
def staged(root: Path, tidy: bool = False) -> Iterator[Staged]:
    """With `tidy`, what a killed run left unfinished in this folder is cleared away first."""
    with _write_faults(root):
        root.mkdir(parents=True, exist_ok=True)
        if tidy:
            for old in root.glob(f"{_STAGING}*"):
                shutil.rmtree(old, ignore_errors=True)
        staging = Path(tempfile.mkdtemp(prefix=_STAGING, dir=root))
    try:
        files = Staged(root, staging)
        yield files
        files.commit()
    finally:
        shutil.rmtree(staging, ignore_errors=True)


def write_file(path: Path, content: bytes) -> None:
    if path.exists() and not path.is_file():  # such as /dev/stdout, which must not be replaced
        with _write_faults(path):
            path.write_bytes(content)
        return
    with staged(path.parent) as files:
        files.write(path.name, content)
