"""Finding the answer to each question among one student's files."""

from __future__ import annotations

import re
from contextlib import suppress

from grader.classroom.answer_sheets import (
    AnswerSheet,
    could_be_sheet,
    is_named_as_sheet,
    read_parts,
    read_sheet,
)
from grader.classroom.candidates import Candidate, Found, rank_of
from grader.classroom.files import File
from grader.classroom.naming import (
    ANOTHER_ASSIGNMENT,
    EXACT,
    LOOSE,
    UNGRADABLE_ENDING,
    Match,
    Namer,
    has_answer_ending,
    stem,
)
from grader.classroom.submission import Submission
from grader.classroom.text_boxes import is_text_box
from grader.classroom.zips import open_zips
from grader.errors import GraderError, Problem
from grader.limits import STUDENT
from grader.reading.decoding import HAND_IN, binary_kind
from grader.wording import quote

# Files that come with a handout or a repository, and are not worth listing as unmatched.
_BOILERPLATE = re.compile(
    r"readme(\.\w+)?|licen[cs]e(\.\w+)?|assignment\.yaml|junit\.xml"
    r"|(?:problems|workbook|feedback)\.html",
    re.I,
)
_DOCUMENT_ENDING = re.compile(
    r"\.(?:tex|latex|md|markdown|rmd|qmd|txt|text|ipynb)$|text\.html$|^readme$", re.I
)
_NO_HOMEWORK = re.compile(
    r"(?:licen[cs]e|copying|requirements|cmakelists|changelog|contributing|code_of_conduct)\b", re.I
)
_MOST_SHEETS = 50
_MOST_PROBLEMS = 5


def find_answers(submission: Submission, namer: Namer, sole: str | None = None) -> Found:
    """`sole` is the question, if just one is to be graded, that a file of any name may answer."""
    found = Found()
    files, found.problems = open_zips(submission.files, STUDENT)
    current, elsewhere = [], []
    for file in files:
        if namer.folder_relevance(file.parts[:-1]) == ANOTHER_ASSIGNMENT:
            elsewhere.append(file)
        else:
            current.append(file)

    left_over = _add_answers(current, namer, found)
    _add_documents(current, files, namer, found, sole)
    if found.candidates:
        left_over += elsewhere
    else:  # the student may have put the wrong number on the folder
        left_over += _add_answers(elsewhere, namer, found)
        if not found.doubts:
            _add_documents(elsewhere, files, namer, found, sole)
    if not found.candidates:
        _last_resort(left_over, namer, found, sole)

    used = set(found.documents)
    for candidates in found.candidates.values():
        candidates.sort(key=lambda candidate: candidate.rank, reverse=True)
        used.update([candidate.file.name for candidate in candidates])
    unused = [file for file in left_over if file.name not in used]
    found.unmatched += [file.name for file in unused]
    found.spare = [file for file in unused if namer.relevance(file.parts) != ANOTHER_ASSIGNMENT]
    for file in found.spare:
        for part in namer.answered_under(stem(file.parts[-1])):
            found.for_all_parts.setdefault(part, []).append(file)
    return found


def _add_answers(files: list[File], namer: Namer, found: Found) -> list[File]:
    """Add the files that answer a question, or hold several answers, and return the rest."""
    left_over = []
    sheets_tried = 0
    for file in files:
        name, match = file.parts[-1], namer.match(file.parts)
        if not match and _BOILERPLATE.fullmatch(name):
            continue
        surely_one_answer = match is not None and match.strength > LOOSE
        has_parts = not match and namer.has_parts(stem(name))
        if not surely_one_answer and could_be_sheet(name) and sheets_tried < _MOST_SHEETS:
            sheets_tried += 1
            sheet = read_sheet(file, namer, could_be_one_answer=match is not None)
            if has_parts and sheet is None:
                sheet = read_parts(file, namer)
            if sheet is not None:
                _add_sheet(sheet, file, namer, found)
                continue
        if match:
            found.add(match.question, Candidate(file, rank_of(file, match, namer)))
        else:
            left_over.append(file)
    return left_over


def _add_documents(
    files: list[File], all_files: list[File], namer: Namer, found: Found, sole: str | None
) -> None:
    """Add the sections of any file that may hold the whole homework, whatever it is called.

    Even `q1.md` may, if no file is named for another question.
    """
    documents = []
    are_questions_named = len(found.candidates) > 1 or len(namer.ids) == 1
    for file in files:
        name, match = file.parts[-1], namer.match(file.parts)
        surely_one_answer = are_questions_named and match is not None and match.strength > LOOSE
        if _DOCUMENT_ENDING.search(name) and not (surely_one_answer or _NO_HOMEWORK.match(name)):
            documents.append(file)
    if documents:
        from grader.classroom.whole_documents import add_sections

        add_sections(documents, all_files, namer, found, sole)


def _add_sheet(sheet: AnswerSheet, file: File, namer: Namer, found: Found) -> None:
    strength = EXACT if is_named_as_sheet(file.parts[-1]) else LOOSE
    # It has been read, whatever its ending suggests.
    rank = rank_of(file, Match("", strength), namer)._replace(readable=True)
    for entry in sheet.entries:
        found.add(entry.question, Candidate(file, rank, entry.answer, entry.problems))
    found.unmatched += [f"{file.name}: {key}" for key in sheet.stray_keys]
    found.problems += sheet.problems
    for key in sheet.keys_of_several:
        cause = f"In `{file.name}`, {quote(key)} does not say which part it answers."
        for part in namer.answered_under(key):
            found.doubts.setdefault(part, (file, cause))


def _last_resort(files: list[File], namer: Namer, found: Found, sole: str | None) -> None:
    """Nothing was found under this assignment's names, so look at what else there is."""
    for file in files:
        name = file.parts[-1]
        if file.refusal:
            found.problems.append(Problem("refused", file.refusal, file=file.name))
        elif (
            sole
            and file.name not in found.documents
            and (has_answer_ending(name) or is_text_box(file))
        ):
            found.add(sole, Candidate(file, rank_of(file, Match(sole, LOOSE), namer)))
        elif UNGRADABLE_ENDING.search(name) and len(found.problems) < _MOST_PROBLEMS:
            kind = "a document or a picture"
            with suppress(GraderError):
                kind = binary_kind(file.read(STUDENT)) or kind
            text = f"This is {kind}, which cannot be graded. {HAND_IN}"
            found.problems.append(Problem("not-text", text, file=file.name))
