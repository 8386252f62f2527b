"""Bytes to text, however it was saved. Every reader gets its input from here."""

from __future__ import annotations

import codecs
import os
import re
import unicodedata
from io import FileIO
from pathlib import Path

from grader.errors import GraderError, Problem, fault
from grader.limits import Limits

HAND_IN = (
    "Hand in the file that your drawing tool saves (such as JFLAP's .jff), "
    "or type the answer as YAML or plain text."
)
_BINARY = (
    (rb"%PDF-", "a PDF"),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*|RIFF....WEBP|BM....\0\0", "a picture"),
    (rb"....ftyp", "a photo or video"),
    (rb"PK\x03\x04", "a Word, Office or other zipped file"),
    (rb"\xd0\xcf\x11\xe0|\{\\rtf", "a Word or other formatted document"),
    (rb"Rar!|7z\xbc\xaf|\x1f\x8b", "an archive of a kind other than zip"),
    (rb"\xac\xed\x00\x05", "a file in the binary format of early JFLAP versions"),
)
_BINARY_MARKS = re.compile(b"|".join(b"(%s)" % mark for mark, _ in _BINARY), re.DOTALL)
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARED = re.compile(rb"\s*<\?xml[^>]{0,100}encoding\s*=\s*[\"']([\w-]+)")
_HIGH_LETTER = re.compile(rb"[\xc0-\xff]")
_LONE_GREEK = re.compile(rb"(?<![A-Za-z\xc0-\xff])[\xe4\xe5\xeb\xd3](?![A-Za-z\xc0-\xff])")
_WESTERN, _EASTERN = ("cp1252", "latin-1"), ("gbk", "cp932", "cp949", "cp950")
_OUR_SIGN = re.compile("[ελδΣ∪∅→]")
_FENCE = re.compile(r"(?<![^\r\n])```\w* *(?![^\r\n])")
_FULL_WIDTH = {code + 0xFEE0: code for code in range(0x21, 0x7F)}
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufeff]")
_SPACE = re.compile("[\u00a0\u2000-\u200a\u202f\u205f\u3000]")


def read_bytes(path: Path | str, limits: Limits) -> bytes:
    try:
        with FileIO(path) as stream:
            limits.check("file_bytes", os.fstat(stream.fileno()).st_size)
            return stream.readall()
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise fault("unreadable", f"This file cannot be opened: {reason}.") from None


def binary_kind(data: bytes) -> str | None:
    """Say what a file is if its first bytes show that it is not text."""
    match = _BINARY_MARKS.match(data)
    return _BINARY[match.lastindex - 1][1] if match and match.lastindex else None


def decode(data: bytes) -> str:
    """Return the text with plain line ends and spaces, and without invisible characters."""
    if kind := binary_kind(data):
        raise fault("not-text", f"This is {kind}, which cannot be graded. {HAND_IN}")
    text, encoding = decode_exactly(data)
    if encoding in _WESTERN:
        text = _other_code_page(data) or text
    text = text.rstrip("\0\x1a")
    if "\0" in text:
        raise fault("not-text", f"This is not a text file. {HAND_IN}")
    return clean(_FENCE.sub("", text) if "```" in text else text)


def decode_exactly(data: bytes) -> tuple[str, str]:
    """Return the text as it stands, and the encoding that would write it back."""
    encoding = _marked(data)
    try:
        return data.decode(encoding), encoding
    except UnicodeDecodeError as error:
        if encoding != "utf-8":
            line = data[: error.start].decode(encoding, "replace").count("\n") + 1
            text = f"This file starts as {encoding.upper()}, but is damaged. Save it as UTF-8."
            raise GraderError(Problem("encoding", text, line)) from None
    encoding = _WESTERN[_attempt(data, _WESTERN[0]) is None]
    return data.decode(encoding), encoding


def _attempt(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except (ValueError, LookupError):
        return None


def _other_code_page(data: bytes) -> str | None:
    """Take the encoding that XML declares, or else one in which the file holds our own signs."""
    declared = _DECLARED.match(data)
    if declared and (text := _attempt(data, declared[1].decode())):
        return text
    for text in (data.decode("utf-8", "replace"), *(_attempt(data, page) for page in _EASTERN)):
        if text and _OUR_SIGN.search(text):
            return text
    # In the Greek code page, δ, ε, λ and Σ have the bytes of ä, å, ë and Ó, seldom seen alone.
    greek = 0 < len(_LONE_GREEK.findall(data)) == len(_HIGH_LETTER.findall(data))
    return _attempt(data, "cp1253") if greek else None


def _marked(data: bytes) -> str:
    if data.startswith(codecs.BOM_UTF8):
        return "utf-8-sig"
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:200]
    if b"\0" in head and len(data) % 2 == 0:
        even, odd = head[::2].count(0), head[1::2].count(0)
        if max(even, odd) * 4 >= len(head) and min(even, odd) * 4 <= max(even, odd):
            return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"


def clean(text: str) -> str:
    if "\r" in text:
        text = re.sub(r"\r+\n|\r", "\n", text)
    if text.isascii():
        return text
    text = _SPACE.sub(" ", _INVISIBLE.sub("", text)).translate(_FULL_WIDTH)
    return unicodedata.normalize("NFC", text)
