"""Finding the answer to each question among one student's files."""

from __future__ import annotations

import html
import re
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

from grader.classroom.files import File, open_zips
from grader.classroom.naming import EXACT, LOOSE, Match, Namer, has_answer_ending, stem
from grader.classroom.submission import Submission
from grader.errors import GraderError, Problem, collected, fault, located
from grader.formats.detect import Source
from grader.formats.text import HAND_IN, binary_kind, decode
from grader.formats.tree import Table, Tree, is_null, parse_tree
from grader.limits import STUDENT
from grader.wording import quote

_SHEET_NAME = re.compile(r"(?:^|[\W_])answers?(?:$|[\W_])", re.IGNORECASE)
_SHEET_ENDING = re.compile(r"\.(?:ya?ml|json|txt)$|^(?:online)?text\.html$", re.IGNORECASE)
_EXPECTED = re.compile(
    r"readme(\.\w+)?|licen[cs]e(\.\w+)?|assignment\.yaml|problems\.html|feedback\.html|junit\.xml",
    re.I,
)
_DOCUMENT = re.compile(
    r"\.(?:pdf|docx?|odt|rtf|pages|png|jpe?g|heic|gif|webp|rar|7z|t?gz|tar)$", re.I
)
_TOP_KEY = re.compile(r"^[\"']?(\w[\w .()-]*)[\"']?[ \t]*:", re.MULTILINE)
_MOST_SHEETS = 50


class Rank(NamedTuple):
    """Of two files for one question, the higher is used."""

    readable: bool
    relevance: int
    attempt: tuple[int, ...]
    strength: int
    copy: int
    height: int


@dataclass(frozen=True)
class Candidate:
    file: File
    rank: Rank
    entry: Tree | None = None
    problems: tuple[Problem, ...] = ()

    def source(self) -> Source:
        if self.problems:
            raise GraderError(*self.problems)
        if self.entry is not None:
            return Source(self.file.name, STUDENT, entry=self.entry)
        return Source(self.file.name, STUDENT, _content(self.file))


@dataclass
class Found:
    candidates: dict[str, list[Candidate]] = field(default_factory=dict)
    """For each question, the best first."""
    unmatched: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    """Of files that could not be opened, and might have held any answer."""

    def add(self, question: str, candidate: Candidate) -> None:
        self.candidates.setdefault(question, []).append(candidate)


def _content(file: File) -> bytes:
    data = file.read(STUDENT)
    if not file.parts[-1].lower().endswith("text.html"):
        return data
    # Canvas and Moodle wrap what was typed into a text box in a web page.
    with located(file.name):
        page = re.sub(r"(?is)<(head|h1|script|style)\b.{0,20000}?</\1>", "", decode(data), count=20)
    page = re.sub(r"(?i)<br\s*/?>\n?|</(?:p|div|li|pre)>\n?", "\n", page)
    return html.unescape(re.sub(r"<[^<>]*>", "", page)).strip().encode()


def _rank(file: File, match: Match, namer: Namer) -> Rank:
    readable = has_answer_ending(file.parts[-1]) and not file.refusal
    relevance = namer.relevance(file.parts)
    return Rank(readable, relevance, file.attempt, match.strength, match.copy, -len(file.parts))


def find_answers(submission: Submission, namer: Namer, sole: str | None = None) -> Found:
    """`sole` is the question, if just one is to be graded, that a file of any name may answer."""
    found = Found()
    files, found.problems = open_zips(submission.files, STUDENT)
    others = []
    sheets = 0
    for file in files:
        name = file.parts[-1]
        if namer.relevance((*file.parts[:-1], "")) < 0:
            others.append(file)
        elif match := namer.match(file.parts):
            found.add(match.question, Candidate(file, _rank(file, match, namer)))
        elif not _EXPECTED.fullmatch(name):
            sheet = _SHEET_NAME.search(name) and has_answer_ending(name)
            sheets += bool(sheet or _SHEET_ENDING.search(name))
            tried = (sheet or _SHEET_ENDING.search(name)) and sheets <= _MOST_SHEETS
            if not (tried and _read_sheet(file, namer, found)):
                others.append(file)
    if not found.candidates:
        _last_resort(others, namer, found, sole)
    used = {c.file.name for candidates in found.candidates.values() for c in candidates}
    found.unmatched += (file.name for file in others if file.name not in used)
    for candidates in found.candidates.values():
        candidates.sort(key=lambda candidate: candidate.rank, reverse=True)
    return found


def _last_resort(files: list[File], namer: Namer, found: Found, sole: str | None) -> None:
    """Nothing was found under this assignment's names, so look at what else there is."""
    for file in files:
        name = file.parts[-1]
        typed = name.lower().endswith("text.html")
        if file.refusal:
            found.problems.append(Problem("refused", file.refusal, file=file.name))
        elif match := namer.match(file.parts):
            found.add(match.question, Candidate(file, _rank(file, match, namer)))
        elif sole and (has_answer_ending(name) or typed):
            found.add(sole, Candidate(file, _rank(file, Match(sole, LOOSE), namer)))
        elif _DOCUMENT.search(name) and len(found.problems) < 5:
            kind = "a document or a picture"
            with suppress(GraderError):
                kind = binary_kind(file.read(STUDENT)) or kind
            text = f"This is {kind}, which cannot be graded. {HAND_IN}"
            found.problems.append(Problem("not-text", text, file=file.name))


def _read_sheet(file: File, namer: Namer, found: Found) -> bool:
    """Take the entries of a file of answers. Returns whether it is one."""
    by_name = bool(_SHEET_NAME.search(stem(file.parts[-1])))
    rank = _rank(file, Match("", EXACT if by_name else LOOSE), namer)._replace(readable=True)
    text = ""
    try:
        with located(file.name):
            text = decode(_content(file))
            tree = parse_tree(text, STUDENT)
    except GraderError as error:
        if error.problems[0].code == "syntax" and _salvage(text, file, rank, namer, found):
            return True
        if by_name and len(namer.ids) > 1:
            found.problems += error.problems
        return by_name and len(namer.ids) > 1
    if isinstance(tree, Table) and [key.lower() for key in tree] == ["answers"]:
        [tree] = tree.values()
    if not isinstance(tree, Table) or not any(map(namer.named, tree)):
        return False
    for key, entry in tree.items():
        question = namer.named(key)
        repeats = [p for p, k in zip(tree.repeated(), tree.repeats) if k == key]
        if question is None:
            found.unmatched.append(f"{file.name}: {key}")
        elif repeats or not is_null(entry):
            problems = tuple(Problem(p.code, p.text, p.line, file.name) for p in repeats)
            found.add(question, Candidate(file, rank, entry, problems))
    return True


def _salvage(text: str, file: File, rank: Rank, namer: Namer, found: Found) -> bool:
    """Parse each entry alone, so that a fault in one costs no other."""
    starts = [(m.start(), q) for m in _TOP_KEY.finditer(text) if (q := namer.named(m[1]))]
    for (start, question), (end, _) in zip(starts[:200], [*starts[1:], (len(text), "")]):
        problems: list[Problem] = []
        entry = None
        line = text.count("\n", 0, start) + 1
        with collected(problems), located(file.name):
            tree = parse_tree(text[start:end], STUDENT, line)
            if not isinstance(tree, Table):
                raise fault("syntax", f"Put a space after the colon of {quote(question)}.", line)
            entry = next(iter(tree.values()))
        if problems or not is_null(entry):
            found.add(question, Candidate(file, rank, entry, tuple(problems)))
    return bool(starts)
