"""Answers that were typed into a course system's text box, which wraps them in a web page."""

from __future__ import annotations

import re

from grader.classroom.files import File
from grader.errors import located
from grader.limits import STUDENT
from grader.reading.decoding import decode

# `<h1>…</h1>`. Its length and the number of matches are bounded, so that no page takes long.
_NOT_TYPED = r"(?is)<(head|h1|script|style)\b.{0,20000}?</\1>"
_MOST_NOT_TYPED = 20
_SUPERSCRIPT = r"(?i)<sup>([^<]*)</sup>"
_END_OF_LINE = r"(?i)<br\s*/?>\n?|</(?:p|div|li|pre)>\n?"  # `<br>` or `</p>`
_ANY_TAG = r"<[^<>]*>"


def is_text_box(file: File) -> bool:
    """Canvas calls the page `text.html`, and Moodle `onlinetext.html`."""
    return file.parts[-1].lower().endswith("text.html")


def students_content(file: File) -> bytes:
    """Return a file's content, or of a text box's page just what the student typed."""
    data = file.read(STUDENT)
    if not is_text_box(file):
        return data
    import html

    with located(file.name):
        page = decode(data)
    page = re.sub(_NOT_TYPED, "", page, count=_MOST_NOT_TYPED)
    page = re.sub(_SUPERSCRIPT, r"^{\1}", page)
    page = re.sub(_END_OF_LINE, "\n", page)
    page = re.sub(_ANY_TAG, "", page)
    return html.unescape(page).strip().encode()
