"""Files and zips on disk."""

import io
import zipfile
from pathlib import Path

ROOT = Path(__file__).parents[2]


def as_bytes(content):
    return content if isinstance(content, bytes) else content.encode()


def write(root, files):
    for name, content in files.items():
        path = Path(root, name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(as_bytes(content))
    return Path(root)


def zipped(files):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return stream.getvalue()
