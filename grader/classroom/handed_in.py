"""What a student handed in for one question, as it is put before a person."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

from grader.classroom.candidates import Candidate, Found
from grader.classroom.files import File
from grader.classroom.naming import UNGRADABLE_ENDING
from grader.classroom.text_boxes import is_text_box, students_content
from grader.errors import GraderError
from grader.grading.question import AnyQuestion
from grader.limits import SHOWN_TO_A_PERSON
from grader.reading.comments import is_untouched
from grader.reading.decoding import decode
from grader.reading.source import Source
from grader.reading.yaml.dumping import dump
from grader.reading.yaml.tree import Text

_MOST_FILES = 40
# `See the photo`, `attached`, `proof.pdf`, `\includegraphics{...}` or `![](...)`.
_POINTS_TO_A_FILE = re.compile(
    r"\b(?:attach|photo|scan|picture|image|figure|screenshot|upload|hand-?written|include(?:g|pdf))"
    r"|\b(?:pdf|png|jpe?g|heic|docx?|file)\b|!\[",
    re.IGNORECASE,
)


class Work(NamedTuple):
    """A file, or the part of one that answers a question."""

    name: str
    content: bytes
    refusal: str | None = None
    """Why it could not be opened, in which case there is no content."""


def answer_fingerprint(contents: Iterable[bytes]) -> str:
    """Name an answer by its content, so that an override can tell when it has changed.

    The name of its file plays no part, and nor do its line endings or its place in a document.
    """
    digest = hashlib.sha256()
    for content in sorted(content.replace(b"\r\n", b"\n").strip() for content in contents):
        digest.update(b"%d:%s" % (len(content), content))
    return digest.hexdigest()[:16]


def content_of(source: Source) -> bytes:
    if source.entry is None:
        return source.data
    if isinstance(source.entry, Text):
        return source.entry.encode("utf-8", "replace")
    return ascii(source.entry).encode()


def work_for(question: AnyQuestion, found: Found) -> tuple[Work, ...]:
    """Return all that may answer the question: every page of a proof, and not just the best file.

    That includes the PDFs and photos that are named for no question, if no file is named for this
    one or its text points to them.
    """
    candidates = found.candidates.get(question.id, [])
    current = [one for one in candidates if one.rank.could_be_for_this_assignment] or candidates
    own_files, sections = [], []
    for candidate in sorted(current[:_MOST_FILES], key=lambda one: _page_order(one.file)):
        work = _work_in(candidate)
        if _is_blank(work, question):
            continue
        if candidate.section is None:
            own_files.append(work)
        else:
            sections.append(work)
    if own_files and not any(map(_points_to_a_file, own_files)):
        return (*own_files, *sections)

    attachments = [file for file in found.spare if UNGRADABLE_ENDING.search(file.name)]
    of_other_questions = {file.name for files in found.for_all_parts.values() for file in files}
    spare = [file for file in attachments if file.name not in of_other_questions]
    spare += found.for_all_parts.get(question.id, [])
    if question.id in found.doubts and found.doubts[question.id][0] not in spare:
        spare.insert(0, found.doubts[question.id][0])
    return (*own_files, *sections, *map(_whole_file, sorted(spare, key=_page_order)[:_MOST_FILES]))


def _points_to_a_file(work: Work) -> bool:
    """What counts is the student's own text: a starter's comments speak of photos too."""
    try:
        lines = decode(work.content).splitlines()
    except GraderError:  # a picture or a PDF
        return False
    return any(_POINTS_TO_A_FILE.search(line) for line in lines if not line.startswith("#"))


def _page_order(file: File) -> tuple[int, str]:
    """`q1.jpg` comes before `q1-2.jpg`, and that before `q1-10.jpg`."""
    return len(file.parts[-1]), file.parts[-1]


def _work_in(candidate: Candidate) -> Work:
    name = candidate.file.name
    if candidate.section is not None:
        return Work(name, candidate.section.data.strip(b"\n"))
    if isinstance(candidate.entry, Text):
        return Work(name, candidate.entry.encode("utf-8", "replace"))
    if candidate.entry is not None:
        with suppress(RecursionError):  # too deep to write out, so the whole file is shown
            return Work(name, dump(candidate.entry).encode("utf-8", "replace"))
    return _whole_file(candidate.file)


def _whole_file(file: File) -> Work:
    try:
        if is_text_box(file):
            return Work(file.name, students_content(file))
        return Work(file.name, file.read(SHOWN_TO_A_PERSON))
    except GraderError as error:
        return Work(file.name, b"", error.problems[0].text)


def _is_blank(work: Work, question: AnyQuestion) -> bool:
    """Whether it is empty, a starter file that was never filled in, or only restates the task."""
    if work.refusal:
        return False
    try:
        text = decode(work.content)
    except GraderError:  # a picture or a PDF
        return False
    if text.split() in ([], question.prompt.split()):
        return True
    if own := question.own_starter:
        ends_as_it_did = "".join(text.split()).endswith("".join(own.source.text.split()))
        if ends_as_it_did and own.is_unchanged_in(text):
            return True
    # A proof may be written in what look like comments, but then it follows the starter's own.
    last_advice = question.starter().advice.split("\n")[-1]
    has_nothing_added = text.rstrip().endswith(last_advice) or not question.is_marked_by_hand
    return has_nothing_added and is_untouched(text, question.alphabet)
