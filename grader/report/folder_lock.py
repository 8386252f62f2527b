"""Keeping two runs from writing one folder at once.

The lock is the operating system's, so it ends with its process, however that ends.
"""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from grader.errors import GraderError, Problem

if sys.platform == "win32":
    import msvcrt

    def _open(folder: Path) -> int:
        """Windows locks only files. It deletes a temporary one when the last process closes it."""
        return os.open(folder / ".grader-lock", os.O_CREAT | os.O_RDWR | os.O_TEMPORARY)

    def _lock(descriptor: int) -> None:
        msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)

else:
    import fcntl

    def _open(folder: Path) -> int:
        return os.open(folder, os.O_RDONLY)

    def _lock(descriptor: int) -> None:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Refuse if another run has the folder."""
    descriptor = _open(folder)
    try:
        try:
            _lock(descriptor)
        except (BlockingIOError, PermissionError):  # the second is how Windows says it
            text = "Another run is writing to this folder. Wait for it, or name another with `-o`."
            raise GraderError(Problem("in-use", text, file=str(folder))) from None
        except OSError:  # some network drives have no locks, and can still be written
            pass
        yield
    finally:
        os.close(descriptor)
