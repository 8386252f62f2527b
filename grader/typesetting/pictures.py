"""The pictures of a text, as `data:` URLs, so that a page needs no other file."""

from __future__ import annotations

import base64
import re
from urllib.parse import unquote

from grader.errors import Problem, collected, fault, raise_all
from grader.typesetting.parsing import Document
from grader.typesetting.rich_text import FindFile
from grader.wording import quote

_LARGEST_MEGABYTES = 2
"""A picture is copied into the page of every student."""
_OPENINGS = {
    "image/png": re.compile(rb"\x89PNG\r\n\x1a\n"),
    "image/jpeg": re.compile(rb"\xff\xd8\xff"),
    "image/gif": re.compile(rb"GIF8[79]a"),
    "image/webp": re.compile(rb"RIFF....WEBP", re.DOTALL),
    # `<svg`, after any of `<?xml ...?>`, `<!DOCTYPE ...>` and comments.
    "image/svg+xml": re.compile(rb"(?:\xef\xbb\xbf)?\s*(?:<[?!].*?)?<svg[\s>]", re.DOTALL),
}
_WRITTEN_OUT = re.compile(  # `data:image/png;base64,iVBORw==`, as word processors export them
    r"data:image/[\w+]+;base64,((?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?)"
)
_REMOTE = re.compile(r"[A-Za-z][A-Za-z0-9+.-]+:|//")  # `https:`, but not the drive `C:`


def picture_names(document: Document) -> list[str]:
    images = (token for token in document.inline_tokens() if token.type == "image")
    return list(dict.fromkeys(str(image.attrs["src"]) for image in images))


def load_pictures(
    document: Document, find_file: FindFile, first_line: int | None
) -> tuple[tuple[str, str], ...]:
    """Return each picture's name and URL. Raises the faults of all of them together."""
    pictures = []
    problems: list[Problem] = []
    for name in picture_names(document):
        line = None if first_line is None else first_line + document.lines_before(name)
        with collected(problems, line):
            pictures.append((name, _data_url(name, find_file)))
    raise_all(problems)
    return tuple(pictures)


def _data_url(name: str, find_file: FindFile) -> str:
    data = _bytes_of(name, find_file)
    if len(data) > _LARGEST_MEGABYTES * 1_000_000:
        text = f"The picture {quote(name)} is over {_LARGEST_MEGABYTES} MB. Scale it down."
        raise fault("bad-picture", text)
    for media_type, opening in _OPENINGS.items():
        if opening.match(data):
            if media_type == "image/svg+xml" and b"xmlns=" not in data:
                # One that was cut out of a web page has no namespace, which `<img>` needs.
                data = data.replace(b"<svg", b'<svg xmlns="http://www.w3.org/2000/svg"', 1)
            return f"data:{media_type};base64,{base64.b64encode(data).decode()}"
    raise fault("bad-picture", f"{quote(name)} is not a PNG, JPEG, GIF, WebP or SVG picture.")


def _bytes_of(name: str, find_file: FindFile) -> bytes:
    if written_out := _WRITTEN_OUT.fullmatch(name):
        return base64.b64decode(written_out[1])
    if _REMOTE.match(name):
        text = f"The picture {quote(name)} is not a file. Pages use no network: save it beside"
        raise fault("bad-picture", text + " this file, and give its name.")
    try:
        source = find_file(name) or find_file(unquote(name))
    except OSError:  # such as a name that is too long for a file
        source = None
    if source is None:
        raise fault("bad-picture", f"There is no picture {quote(name)} beside this file.")
    return source.data
