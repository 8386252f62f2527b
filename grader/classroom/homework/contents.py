"""What each of a student's documents holds for each question."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from grader.classroom.files import File
from grader.classroom.homework.addresses import Addresses
from grader.classroom.homework.formal_signs import looks_formal
from grader.classroom.homework.manuscript import Manuscript
from grader.classroom.homework.matching import Matching
from grader.classroom.homework.numbering import Address, address_in_name, label_at_start
from grader.classroom.homework.skipping import doubt_about
from grader.classroom.naming import Namer, stem
from grader.errors import GraderError, Problem
from grader.reading.source import Source

_MOST_DOCUMENTS = 20
_WORD_START = re.compile(r"(?<![^\W_])\w")  # the `s` and the `q` of `s01_q2`


@dataclass
class Homework:
    """What one document holds."""

    file: File
    included: set[str] = field(default_factory=set)
    """The names of the files that it takes in."""
    sections: dict[str, list[tuple[File, Source]]] = field(default_factory=dict)
    """For each question, the text under its heading, with one source for each file it is in."""
    doubts: dict[str, str] = field(default_factory=dict)
    """For a question with no section, why it may have been answered all the same."""
    without_part: set[str] = field(default_factory=set)
    """Those of the doubtful questions whose problem was found."""
    problem_count: int = 0
    is_latex: bool = False
    is_sure: bool = False
    """Whether its problems are marked by more than the numbers of a list."""
    is_worded: bool = False
    """Whether they are marked by a word such as `Problem`."""
    looks_formal: bool = False
    """Whether it shows any sign of a machine, a grammar or a regex."""
    faults: Sequence[Problem] = ()


def read_homeworks(
    documents: Sequence[File], files: Sequence[File], namer: Namer
) -> list[Homework]:
    """A file that another includes is read as a part of that one, and not by itself."""
    by_name, addresses = {file.name: file for file in files}, Addresses(namer)
    homeworks: list[Homework] = []
    included: set[str] = set()
    for file in sorted(documents, key=lambda file: len(file.parts))[:_MOST_DOCUMENTS]:
        if file.name in included:
            continue
        try:
            homework = _read(Manuscript(file, by_name), addresses)
        except GraderError as error:
            homework = Homework(file, faults=[p for p in error.problems if p.code == "limit"])
        included |= homework.included
        homeworks = [other for other in homeworks if other.file.name not in homework.included]
        homeworks.append(homework)
    return homeworks


def _read(manuscript: Manuscript, addresses: Addresses) -> Homework:
    file = manuscript.file
    own = _problem_named_by(file, addresses)
    matching = Matching(manuscript.body, manuscript.headings, addresses, own)
    homework = Homework(
        file,
        manuscript.included,
        problem_count=matching.problem_count,
        is_latex=manuscript.is_latex,
        is_sure=matching.is_sure,
        is_worded=matching.is_worded,
        looks_formal=looks_formal(manuscript.body),
    )
    for question, address in addresses.of.items():
        if question in matching.pieces:
            if sources := manuscript.cut(matching.title(question), matching.spans(question)):
                homework.sections[question] = sources
        elif address[: len(own)] == own:
            if doubt := doubt_about(question, address, manuscript.body, matching):
                homework.doubts[question] = f"`{file.name}` {doubt}"
                if any(piece.address[:1] == address[:1] for piece in matching.outline):
                    homework.without_part.add(question)
    return homework


def _problem_named_by(file: File, addresses: Addresses) -> Address:
    """Return (2,) for `q2.tex`, `s01_q2.tex` or `problem2/main.tex`, if Problem 2 has parts."""
    asked = addresses.of.values()
    with_parts = {address[:length] for address in asked for length in range(1, len(address))}
    name = stem(file.parts[-1])
    if name.isdecimal() and address_in_name(name) in with_parts:
        return (int(name),)
    for part in (name, *reversed(file.parts[:-1])):
        for word in _WORD_START.finditer(part):
            label = label_at_start(part[word.start() :])
            if label and label.is_worded and label.address in with_parts:
                return label.address
    return ()
