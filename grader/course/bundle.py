"""The grader as a wheel, made from the installed copy, since the package is on no index."""

from __future__ import annotations

import base64
import hashlib
import io
import zipfile
from collections.abc import Collection, Mapping
from importlib import metadata
from pathlib import Path

DISTRIBUTION = "automata-grader"
_PACKAGE = Path(__file__).parent.parent
_UNIX = 3
"""In a zip, the system whose files have modes."""
_EXECUTABLE_MODE, _PLAIN_MODE = 0o100755, 0o100644


def zip_bytes(files: Mapping[str, bytes], executable: Collection[str] = ()) -> bytes:
    """Return a zip that holds no dates, so that equal files give equal bytes."""
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, content in files.items():
            info = zipfile.ZipInfo(name)
            info.create_system = _UNIX
            mode = _EXECUTABLE_MODE if name in executable else _PLAIN_MODE
            info.external_attr = mode << 16  # a zip keeps the mode in the upper 16 bits
            archive.writestr(info, content, zipfile.ZIP_DEFLATED)
    return stream.getvalue()


def package_files() -> dict[str, bytes]:
    """Return the grader's own files, under names such as `grader/errors.py`."""
    paths = (path for path in sorted(_PACKAGE.rglob("*")) if path.is_file())
    return {
        path.relative_to(_PACKAGE.parent).as_posix(): path.read_bytes()
        for path in paths
        if "__pycache__" not in path.relative_to(_PACKAGE).parts
    }


def _digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")


def _for_any_linux(description: str) -> str:
    """Drop from a METADATA file the line that `hatch_build.py` may have added for this computer.

    It asks for pygraphviz on Linux, where it has wheels for glibc but none for musl. The students'
    Linux need not be the instructor's, so the workflows leave that choice to their own pip.
    """
    return "".join(
        line
        for line in description.splitlines(keepends=True)
        if not (line.startswith("Requires-Dist: pygraphviz") and "linux" in line)
    )


def wheel() -> tuple[str, bytes]:
    """Return the wheel's file name and content."""
    installed = metadata.distribution(DISTRIBUTION)
    stem = f"{DISTRIBUTION.replace('-', '_')}-{installed.version}"
    dist_info = f"{stem}.dist-info"
    files = package_files()
    files[f"{dist_info}/METADATA"] = _for_any_linux(installed.read_text("METADATA") or "").encode()
    for name in ("WHEEL", "entry_points.txt"):
        files[f"{dist_info}/{name}"] = (installed.read_text(name) or "").encode()
    # RECORD lists every file with its hash and size, and itself with neither.
    record = [f"{name},sha256={_digest(data)},{len(data)}\n" for name, data in files.items()]
    record.append(f"{dist_info}/RECORD,,\n")
    files[f"{dist_info}/RECORD"] = "".join(record).encode()
    return f"{stem}-py3-none-any.whl", zip_bytes(files)
