"""Answers that were typed into a course system's text box, which wraps them in a web page."""

from __future__ import annotations

import html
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
# `<h2>`, `</ol>` or `<li class="x">`.
_OUTLINE_TAG = r"(?i)<(?P<closing>/)?(?P<name>h[2-6]|ol|ul|li)\b[^<>]{0,200}>"
_DEEPEST_LIST = 4
_ANY_TAG = r"<[^<>]*>"
# `alt="S -> a"`, `alt='x'`, `width=20` or `hidden`.
_ATTRIBUTE = r"""\s+([\w:-]+)(?:\s*=\s*("[^"]*"|'[^']*'|[^\s"'<>]+))?"""
_IMAGE = rf"(?i)<img(?:{_ATTRIBUTE}){{0,50}}\s*/?>"
# After an equation's image, Canvas may repeat it for screen readers, as `<math>…</math>`.
_SPOKEN_EQUATION = r'(?is)<span class="hidden-readable">\s*<math\b.{0,20000}?</math>\s*</span>'
_MOST_SPOKEN_EQUATIONS = 200


def is_text_box(file: File) -> bool:
    """Canvas calls the page `text.html`, and Moodle `onlinetext.html`."""
    return file.parts[-1].lower().endswith("text.html")


def _latex_of(image: re.Match[str]) -> str:
    """Return the LaTeX that Canvas's equation editor keeps in an image. Other images have none."""
    attributes = {}
    for name, value in re.findall(_ATTRIBUTE, image[0]):
        is_quoted = value.startswith(("'", '"'))
        attributes[name.lower()] = html.unescape(value[1:-1] if is_quoted else value)
    latex = attributes.get("data-equation-content", "")
    if not latex and "equation_image" in attributes.get("class", ""):
        latex = attributes.get("title") or attributes.get("alt", "").removeprefix("LaTeX: ")
    if re.search(r"\\[A-Za-z]+$", latex):
        latex += " "  # so that `\cup` and a `b` typed after it do not become `\cupb`
    return html.escape(latex)


def _with_outline(page: str) -> str:
    """Write the page's headings, and the numbers of its ordered lists, as Markdown does."""
    counts: list[int | None] = []  # the items so far of each open list; None if it has bullets

    def as_markdown(tag: re.Match[str]) -> str:
        name = tag["name"].lower()
        if name.startswith("h"):
            return "<br>" if tag["closing"] else "#" * int(name[1]) + " "
        if name != "li" and tag["closing"]:
            del counts[-1:]
        elif name != "li":
            first = re.search(r'start="(\d{1,3})"', tag[0])
            before_first = int(first[1]) - 1 if first else 0
            counts.append(before_first if name == "ol" else None)
            return "<br>" if len(counts) > 1 else ""
        elif counts and counts[-1] is not None and not tag["closing"]:
            counts[-1] += 1
            return "   " * min(len(counts) - 1, _DEEPEST_LIST) + f"{counts[-1]}. "
        return tag[0]

    return re.sub(_OUTLINE_TAG, as_markdown, page)


def students_content(file: File, with_outline: bool = False) -> bytes:
    """Return a file's content, or of a text box's page just what the student typed."""
    data = file.read(STUDENT)
    if not is_text_box(file):
        return data
    with located(file.name):
        page = decode(data)
    page = re.sub(_NOT_TYPED, "", page, count=_MOST_NOT_TYPED)
    page = re.sub(_SPOKEN_EQUATION, "", page, count=_MOST_SPOKEN_EQUATIONS)
    page = re.sub(_IMAGE, _latex_of, page)
    page = re.sub(_SUPERSCRIPT, r"^{\1}", page)
    if with_outline:
        page = _with_outline(page)
    page = re.sub(_END_OF_LINE, "\n", page)
    page = re.sub(_ANY_TAG, "", page)
    return html.unescape(page).strip().encode()
