"""The photos, PDFs and downloads of the page: inside it while they are few, and else beside it."""

from __future__ import annotations

import base64
import hashlib
import re
from contextlib import suppress
from pathlib import Path

from grader.limits import MB
from grader.report.folder import Staged
from grader.report.review.contents import ENDINGS, FileType

FOLDER = "review-files"
MOST_BYTES_INSIDE = 10 * MB
_HASH_DIGITS = 24
# `3f9c…e1.jpg`
_OUR_NAME = re.compile(rf"[0-9a-f]{{{_HASH_DIGITS}}}\.(?:{'|'.join(sorted(ENDINGS))})")


def content_hash(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:_HASH_DIGITS]


class Attachments:
    """Holds at most `MOST_BYTES_INSIDE` in memory. Past that, every file goes straight to disk."""

    def __init__(self, files: Staged) -> None:
        self._files = files
        self._types: dict[str, FileType] = {}
        self._held: dict[str, bytes] = {}
        self._bytes = 0

    @property
    def are_beside(self) -> bool:
        return self._bytes > MOST_BYTES_INSIDE

    def add(self, data: bytes, file_type: FileType) -> str:
        """Return the file's name, which tells nothing of the student."""
        name = f"{content_hash(data)}.{file_type.ending}"
        if name not in self._types:
            self._types[name], self._held[name] = file_type, data
            self._bytes += len(data)
        while self.are_beside and self._held:
            held_name, content = self._held.popitem()
            self._files.write(f"{FOLDER}/{held_name}", content)
        return name

    def addresses(self) -> dict[str, str]:
        return {name: self._address(name) for name in self._types}

    def _address(self, name: str) -> str:
        if self.are_beside:
            return f"{FOLDER}/{name}"
        encoded = base64.b64encode(self._held[name]).decode()
        return f"data:{self._types[name].media_type};base64,{encoded}"


def remove_unneeded(files: Staged) -> None:
    """Remove what an earlier run put beside the page, and this one has not."""
    for path in (files.root / FOLDER).glob("*"):
        name = f"{FOLDER}/{path.name}"
        if _OUR_NAME.fullmatch(path.name) and name not in files.names and path.is_file():
            files.remove(name)


def remove_folder_if_empty(root: Path) -> None:
    with suppress(OSError):
        (root / FOLDER).rmdir()
