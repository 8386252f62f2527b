"""Bytes to text, however it was saved. Every reader gets its input from here."""

from __future__ import annotations

import codecs
import os
import re
import unicodedata
from io import FileIO
from pathlib import Path

from grader.errors import fault
from grader.limits import Limits
from grader.reading.markup.markdown_text import without_fences

HAND_IN = (
    "Hand in the file that your drawing tool saves (such as JFLAP's .jff), "
    "or type the answer as YAML or plain text."
)
_SIGNATURES = (
    (rb"%PDF-", "a PDF"),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*|RIFF....WEBP|BM....\0\0", "a picture"),
    (rb"....ftyp", "a photo or video"),
    (rb"PK\x03\x04", "a Word, Office or other zipped file"),
    (rb"\xd0\xcf\x11\xe0|\{\\rtf", "a Word or other formatted document"),
    (rb"Rar!|7z\xbc\xaf|\x1f\x8b", "an archive of a kind other than zip"),
    (rb"\xac\xed\x00\x05", "a file in the binary format of early JFLAP versions"),
)
"""The first bytes of files that are not text, and what to call such a file."""
# Any of those, such as `%PDF-`. Group 1 is the first row, group 2 the second, and so on.
_ANY_SIGNATURE = re.compile(b"|".join(b"(%s)" % first for first, _ in _SIGNATURES), re.DOTALL)

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, with whose mark this one begins
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WESTERN = ("cp1252", "latin-1")
_EAST_ASIAN = ("gbk", "cp932", "cp949", "cp950")
_GREEK = "cp1253"
_BYTES_SAMPLED = 200

# `<?xml version="1.0" encoding="Shift_JIS"`
_XML_ENCODING = re.compile(rb"\s*<\?xml[^>]{0,100}encoding\s*=\s*[\"']([\w-]+)")
# A letter beyond ASCII in a code page of one byte, such as `é`.
_HIGH_LETTER = re.compile(rb"[\xc0-\xff]")
# The Greek code page's δ, ε, λ or Σ with no letter beside it, as in `(0|ε)1`.
_LONE_GREEK = re.compile(rb"(?<![A-Za-z\xc0-\xff])[\xe4\xe5\xeb\xd3](?![A-Za-z\xc0-\xff])")
# A sign of automata theory, such as `ε`. A wrong encoding is unlikely to give one.
_THEORY_SIGN = re.compile("[ελδΣ∪∅→]")
# What the error handler `surrogateescape` puts for a byte that is not UTF-8.
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
# A Latin, Greek or Cyrillic letter, a sign or an East Asian character, as in `é`, `∗` or `開`.
# Other code pages are UTF-8 here and there by chance, but give rarer characters too.
# It is slow to compile and seldom needed, so that is left until it is used.
_LIKELY_TYPED = "[\u00a0-\u017f\u0391-\u03c9\u03f5\u0401-\u0457\u1d00-\ud7a3]"
_SOUND_BYTES_PER_STRAY = 2
# The line ends `\r\n` and `\r`, and `\r\r\n` from a file that was converted twice.
_FOREIGN_LINE_END = re.compile(r"\r+\n|\r")
# A soft hyphen, a space of no width, or a mark of the writing direction.
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufeff]")
# A no-break space, or a space of another width.
_UNUSUAL_SPACE = re.compile("[\u00a0\u2000-\u200a\u202f\u205f\u3000]")
_FULL_WIDTH_TO_ASCII = {
    ord("！") + offset: ord("!") + offset for offset in range(ord("~") - ord("!") + 1)
}
"""East Asian keyboards type `（０｜１）` for `(0|1)`."""
_END_PADDING = "\0\x1a"
"""Zeros, and the end-of-file character of DOS."""


def read_bytes(path: Path | str, limits: Limits) -> bytes:
    try:
        with FileIO(path) as stream:
            check_size(str(path), os.fstat(stream.fileno()).st_size, limits)
            return stream.readall()
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise fault("unreadable", f"This file cannot be opened: {reason}.") from None


def check_size(name: str, size: int, limits: Limits) -> None:
    if size > limits.file_bytes and name.lower().endswith(".ipynb"):
        reason = (
            f"This notebook is past the limit of {limits.file_bytes:,} bytes in a file. "
            "Pictures take most of the room: clear all outputs, and save it again."
        )
        raise fault("limit", reason)
    limits.check("file_bytes", size)


def binary_kind(data: bytes) -> str | None:
    """Say what a file is if its first bytes show that it is not text."""
    match = _ANY_SIGNATURE.match(data)
    if not match or not match.lastindex:
        return None
    _, kind = _SIGNATURES[match.lastindex - 1]
    return kind


def decode(data: bytes) -> str:
    """Return the text of a file that may stand in a fence of Markdown, without the fence."""
    return without_fences(decode_as_written(data))


def decode_as_written(data: bytes) -> str:
    """Return the text with plain line ends and spaces, and without invisible characters."""
    if kind := binary_kind(data):
        raise fault("not-text", f"This is {kind}, which cannot be graded. {HAND_IN}")
    text, encoding = decode_exactly(data)
    if encoding in _WESTERN:  # only a guess, since nearly any bytes can be read that way
        text = _in_another_code_page(data) or text
    text = text.rstrip(_END_PADDING)
    if "\0" in text:
        raise fault("not-text", f"This is not a text file. {HAND_IN}")
    return clean(text)


def decode_exactly(data: bytes) -> tuple[str, str]:
    """Return the text as it stands, and the encoding that would write it back."""
    encoding = _unicode_encoding(data)
    try:
        return data.decode(encoding), encoding
    except UnicodeDecodeError as error:
        if encoding != "utf-8":
            line = data[: error.start].decode(encoding, "replace").count("\n") + 1
            reason = f"This file starts as {encoding.upper()}, but is damaged. Save it as UTF-8."
            raise fault("encoding", reason, line) from None
    text = _try_decoding(data, "cp1252")
    if text is not None:
        return text, "cp1252"
    return data.decode("latin-1"), "latin-1"  # which has a character for every byte


def clean(text: str) -> str:
    """Give characters that look alike one spelling, and drop those that cannot be seen."""
    if "\r" in text:
        text = _FOREIGN_LINE_END.sub("\n", text)
    if text.isascii():
        return text
    text = _INVISIBLE.sub("", text)
    text = _UNUSUAL_SPACE.sub(" ", text)
    return unicodedata.normalize("NFC", text.translate(_FULL_WIDTH_TO_ASCII))


def _unicode_encoding(data: bytes) -> str:
    """Return the encoding of Unicode that the first bytes point to, or else UTF-8."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:_BYTES_SAMPLED]
    if b"\0" in head and len(data) % 2 == 0:
        # UTF-16 writes `a` as the bytes 0 and 97, in one order or the other.
        even_zeros, odd_zeros = head[::2].count(0), head[1::2].count(0)
        fewer, more = sorted((even_zeros, odd_zeros))
        many_zeros = more >= len(head) / 4
        mostly_on_one_side = fewer <= more / 4
        if many_zeros and mostly_on_one_side:
            return "utf-16-be" if even_zeros > odd_zeros else "utf-16-le"
    return "utf-8"


def _in_another_code_page(data: bytes) -> str | None:
    """Go by what XML declares, or else by what is UTF-8, a sign like ε, or the words."""
    declared = _XML_ENCODING.match(data)
    if declared and (text := _try_decoding(data, declared[1].decode())):
        return text
    if text := _utf8_with_stray_bytes(data):
        return text
    readings: list[str | None] = [data.decode("utf-8", "replace")]
    readings += (_try_decoding(data, code_page) for code_page in _EAST_ASIAN)
    for text in readings:
        if text and _THEORY_SIGN.search(text):
            return text
    # In the Greek code page, δ, ε, λ and Σ have the bytes of ä, å, ë and Ó, seldom seen alone.
    lone_greek = _LONE_GREEK.findall(data)
    if lone_greek and len(lone_greek) == len(_HIGH_LETTER.findall(data)):
        return _try_decoding(data, _GREEK)
    from grader.reading.code_pages import likeliest_reading  # late, as few files need it

    return likeliest_reading(data)


def _utf8_with_stray_bytes(data: bytes) -> str | None:
    """Read a file that is mostly UTF-8, with a Western character such as `’` pasted in."""
    text = data.decode("utf-8", "surrogateescape")
    strays = len(_STRAY_BYTE.findall(text))
    sound_bytes = len("".join(re.findall(_LIKELY_TYPED, text)).encode())
    if sound_bytes < _SOUND_BYTES_PER_STRAY * strays:
        return None
    return _STRAY_BYTE.sub(
        lambda stray: stray[0].encode("utf-8", "surrogateescape").decode("cp1252", "replace"), text
    )


def _try_decoding(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except (ValueError, LookupError):
        return None
