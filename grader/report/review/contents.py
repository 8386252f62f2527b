"""How a handed-in file is shown. Its bytes decide, since its name can say anything."""

from __future__ import annotations

import codecs
import re
from typing import Literal, NamedTuple

from grader.errors import GraderError
from grader.limits import STUDENT
from grader.reading.decoding import binary_kind
from grader.reading.source import Source

Form = Literal["text", "picture", "pdf", "download", "refused"]
MOST_CHARACTERS = 30_000
"""Of one text in the page. The whole of a longer one is a download."""


class FileType(NamedTuple):
    ending: str
    media_type: str = "application/octet-stream"


class _Format(NamedTuple):
    start: bytes
    """A regex for the first bytes."""
    form: Form
    type: FileType
    name: str = ""
    holds: bytes = b""
    """What tells it from other formats that start alike."""


_ZIP = rb"PK\x03\x04"
_FORMATS = (
    _Format(rb"\x89PNG\r\n\x1a\n", "picture", FileType("png", "image/png")),
    _Format(rb"\xff\xd8\xff", "picture", FileType("jpg", "image/jpeg")),
    _Format(rb"GIF8[79]a", "picture", FileType("gif", "image/gif")),
    _Format(rb"RIFF....WEBP", "picture", FileType("webp", "image/webp")),
    _Format(rb"\s{0,20}%PDF-", "pdf", FileType("pdf", "application/pdf")),
    _Format(rb"....ftyp(?:hei[cx]|mif1)", "download", FileType("heic"), "a HEIC photo"),
    _Format(rb"II\*\0|MM\0\*", "download", FileType("tiff"), "a TIFF picture"),
    _Format(rb"BM....\0\0", "download", FileType("bmp"), "a BMP picture"),
    _Format(rb"\{\\rtf", "download", FileType("rtf"), "an RTF document"),
    _Format(_ZIP, "download", FileType("docx"), "a Word document", b"word/document.xml"),
    _Format(_ZIP, "download", FileType("odt"), "an OpenDocument text", b"opendocument.text"),
    _Format(_ZIP, "download", FileType("zip"), "a zip"),
)
_TEXT, _UNKNOWN = FileType("txt", "text/plain"), FileType("bin")
ENDINGS = {_TEXT.ending, _UNKNOWN.ending, *(known.type.ending for known in _FORMATS)}
# `<!DOCTYPE html>`, `<html` or `<svg`, which may stand after a declaration or a comment.
_WEB_PAGE = re.compile(r"(?is)\s*(?:<[?!].{0,500}?)?<(?:!doctype html|html|svg)\b")


class Content(NamedTuple):
    form: Form
    note: str = ""
    """What the marker is told about it."""
    text: str = ""
    attachment: tuple[bytes, FileType] | None = None


def content_to_show(data: bytes) -> Content:
    for known in _FORMATS:
        if re.match(known.start, data, re.DOTALL) and known.holds in data:
            note = _cannot_show(known.name) if known.form == "download" else ""
            return Content(known.form, note, attachment=(data, known.type))
    if len(data) > STUDENT.file_bytes and b"\0" not in data:
        return Content("download", _cannot_show("a very long text"), attachment=(data, _TEXT))
    text = _as_text(data)
    if text is None:
        name = binary_kind(data) or "a file of an unknown kind"
        return Content("download", _cannot_show(name), attachment=(data, _UNKNOWN))
    if len(text) > MOST_CHARACTERS:
        whole = codecs.BOM_UTF8 + text.encode("utf-8", "replace")
        note = f"Only the first {MOST_CHARACTERS:,} characters are shown. The download has all."
        return Content("text", note, text[:MOST_CHARACTERS], (whole, _TEXT))
    if _WEB_PAGE.match(text):
        return Content("text", "This is HTML or SVG, so only its source is shown.", text)
    return Content("text", "" if text.strip() else "This file is empty.", text)


def _cannot_show(name: str) -> str:
    return f"This is {name}, which the page cannot show."


def _as_text(data: bytes) -> str | None:
    if len(data) > STUDENT.file_bytes:
        return None
    try:
        return Source("", STUDENT, data).written
    except GraderError:  # such as a damaged notebook, whose text is still worth a look
        is_binary = binary_kind(data) is not None or b"\0" in data
        return None if is_binary else data.decode("utf-8", "replace")
