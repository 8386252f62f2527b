"""What may be the answer to a question, and how the candidates are ranked."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from grader.classroom.files import File
from grader.classroom.naming import ANOTHER_ASSIGNMENT, Match, Namer, has_answer_ending
from grader.classroom.text_boxes import students_content
from grader.errors import GraderError, Problem
from grader.limits import STUDENT
from grader.reading.source import Source
from grader.reading.yaml.tree import Tree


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
    section: Source | None = None
    """The text under the question's heading, if the file holds the whole homework."""

    def source(self) -> Source:
        if self.problems:
            raise GraderError(*self.problems)
        if self.section is not None:
            return self.section
        if self.entry is not None:
            return Source(self.file.name, STUDENT, entry=self.entry)
        return Source(self.file.name, STUDENT, students_content(self.file))


@dataclass
class Found:
    candidates: dict[str, list[Candidate]] = field(default_factory=dict)
    """For each question, the best first."""
    unmatched: list[str] = field(default_factory=list)
    spare: list[File] = field(default_factory=list)
    """The files that matched no question."""
    for_all_parts: dict[str, list[File]] = field(default_factory=dict)
    """For a part, the spare files that are named for its whole question, as `q1.tex` is."""
    problems: list[Problem] = field(default_factory=list)
    """Of files that could not be opened, and might have held any answer."""
    doubts: dict[str, tuple[File, str]] = field(default_factory=dict)
    """For a question, a document that may answer it, and why no section of it was matched."""
    documents: set[str] = field(default_factory=set)
    """The names of the documents that were used, and of the files that they include."""

    def add(self, question: str, candidate: Candidate) -> None:
        self.candidates.setdefault(question, []).append(candidate)


def rank_of(file: File, match: Match, namer: Namer) -> Rank:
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
