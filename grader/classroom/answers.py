"""Finding the answer to each question among one student's files."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

from grader.classroom.answer_sheets import (
    AnswerSheet,
    could_be_sheet,
    is_named_as_sheet,
    read_sheet,
)
from grader.classroom.files import File
from grader.classroom.naming import (
    ANOTHER_ASSIGNMENT,
    EXACT,
    LOOSE,
    Match,
    Namer,
    has_answer_ending,
)
from grader.classroom.submission import Submission
from grader.classroom.text_boxes import is_text_box, students_content
from grader.classroom.zips import open_zips
from grader.errors import GraderError, Problem
from grader.limits import STUDENT
from grader.reading.decoding import HAND_IN, binary_kind
from grader.reading.source import Source
from grader.reading.yaml.tree import Tree

# Files that come with a handout or a repository, and are not worth listing as unmatched.
_BOILERPLATE = re.compile(
    r"readme(\.\w+)?|licen[cs]e(\.\w+)?|assignment\.yaml|problems\.html|feedback\.html|junit\.xml",
    re.I,
)
UNGRADABLE_ENDING = re.compile(
    r"\.(?:pdf|docx?|odt|rtf|pages|png|jpe?g|heic|gif|webp|rar|7z|tar\.gz|t?gz|tar)$", re.I
)
"""Of documents, pictures and archives, which show that something was handed in."""
_MOST_SHEETS = 50
_MOST_PROBLEMS = 5


class Rank(NamedTuple):
    """Of two files for one question, the higher is used. An earlier field outweighs a later one."""

    readable: bool
    attempt: tuple[int, ...]
    could_be_for_this_assignment: bool
    strength: int
    """How surely its name refers to the question."""
    relevance: int
    """Whether its path names this assignment."""
    copy: int
    height: int
    """Minus the length of its path, so that `q1.jff` outranks `old/q1.jff`."""


@dataclass(frozen=True)
class Candidate:
    """Something that may be the answer to a question."""

    file: File
    rank: Rank
    entry: Tree | None = None
    """The answer, if the file is an answer sheet."""
    problems: tuple[Problem, ...] = ()

    def source(self) -> Source:
        if self.problems:
            raise GraderError(*self.problems)
        if self.entry is not None:
            return Source(self.file.name, STUDENT, entry=self.entry)
        return Source(self.file.name, STUDENT, students_content(self.file))


@dataclass
class Found:
    candidates: dict[str, list[Candidate]] = field(default_factory=dict)
    """For each question, the best first."""
    unmatched: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    """Of files that could not be opened, and might have held any answer."""

    def add(self, question: str, candidate: Candidate) -> None:
        self.candidates.setdefault(question, []).append(candidate)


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
    if found.candidates:
        left_over += elsewhere
    else:  # the student may have put the wrong number on the folder
        left_over += _add_answers(elsewhere, namer, found)
    if not found.candidates:
        _last_resort(left_over, namer, found, sole)

    used = set()
    for candidates in found.candidates.values():
        candidates.sort(key=lambda candidate: candidate.rank, reverse=True)
        used.update([candidate.file.name for candidate in candidates])
    found.unmatched += [file.name for file in left_over if file.name not in used]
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
        if not surely_one_answer and could_be_sheet(name) and sheets_tried < _MOST_SHEETS:
            sheets_tried += 1
            sheet = read_sheet(file, namer, could_be_one_answer=match is not None)
            if sheet is not None:
                _add_sheet(sheet, file, namer, found)
                continue
        if match:
            found.add(match.question, Candidate(file, _rank(file, match, namer)))
        else:
            left_over.append(file)
    return left_over


def _add_sheet(sheet: AnswerSheet, file: File, namer: Namer, found: Found) -> None:
    strength = EXACT if is_named_as_sheet(file.parts[-1]) else LOOSE
    # It has been read, whatever its ending suggests.
    rank = _rank(file, Match("", strength), namer)._replace(readable=True)
    for entry in sheet.entries:
        found.add(entry.question, Candidate(file, rank, entry.answer, entry.problems))
    found.unmatched += [f"{file.name}: {key}" for key in sheet.stray_keys]
    found.problems += sheet.problems


def _last_resort(files: list[File], namer: Namer, found: Found, sole: str | None) -> None:
    """Nothing was found under this assignment's names, so look at what else there is."""
    for file in files:
        name = file.parts[-1]
        if file.refusal:
            found.problems.append(Problem("refused", file.refusal, file=file.name))
        elif sole and (has_answer_ending(name) or is_text_box(file)):
            found.add(sole, Candidate(file, _rank(file, Match(sole, LOOSE), namer)))
        elif UNGRADABLE_ENDING.search(name) and len(found.problems) < _MOST_PROBLEMS:
            kind = "a document or a picture"
            with suppress(GraderError):
                kind = binary_kind(file.read(STUDENT)) or kind
            text = f"This is {kind}, which cannot be graded. {HAND_IN}"
            found.problems.append(Problem("not-text", text, file=file.name))


def _rank(file: File, match: Match, namer: Namer) -> Rank:
    relevance = namer.relevance(file.parts)
    return Rank(
        readable=has_answer_ending(file.parts[-1]) and not file.refusal,
        attempt=file.attempt,
        could_be_for_this_assignment=relevance != ANOTHER_ASSIGNMENT,
        strength=match.strength,
        relevance=relevance,
        copy=match.copy,
        height=-len(file.parts),
    )
