"""Finding the answer to each question among one student's files."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

from grader.classroom.files import File, open_zips
from grader.classroom.naming import EXACT, LOOSE, Match, Namer, has_answer_ending, stem
from grader.classroom.submission import Submission
from grader.errors import GraderError, Problem, collected, located
from grader.limits import STUDENT
from grader.reading.decoding import HAND_IN, binary_kind, decode
from grader.reading.files.structured_keys import key_of
from grader.reading.source import Source
from grader.reading.yaml.tree import Table, Tree, is_null, parse_tree

_SHEET_NAME = re.compile(r"(?:^|[\W_])answers?(?:$|[\W_])", re.IGNORECASE)
_SHEET_ENDING = re.compile(r"\.(?:ya?ml|json|txt)$|^(?:online)?text\.html$", re.IGNORECASE)
_EXPECTED = re.compile(
    r"readme(\.\w+)?|licen[cs]e(\.\w+)?|assignment\.yaml|problems\.html|feedback\.html|junit\.xml",
    re.I,
)
_DOCUMENT = re.compile(
    r"\.(?:pdf|docx?|odt|rtf|pages|png|jpe?g|heic|gif|webp|rar|7z|t?gz|tar)$", re.I
)
_TOP_KEY = re.compile(r"^[\"']?(\w[\w .()-]*)[\"']?[ \t]*[:=][ \t]?", re.MULTILINE)
_MOST_SHEETS = 50


class Rank(NamedTuple):
    """Of two files for one question, the higher is used."""

    readable: bool
    attempt: tuple[int, ...]
    for_this_assignment: bool
    strength: int
    relevance: int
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
    import html

    # Canvas and Moodle wrap what was typed into a text box in a web page.
    with located(file.name):
        page = re.sub(r"(?is)<(head|h1|script|style)\b.{0,20000}?</\1>", "", decode(data), count=20)
    page = re.sub(r"(?i)<sup>([^<]*)</sup>", r"^{\1}", page)
    page = re.sub(r"(?i)<br\s*/?>\n?|</(?:p|div|li|pre)>\n?", "\n", page)
    return html.unescape(re.sub(r"<[^<>]*>", "", page)).strip().encode()


def _rank(file: File, match: Match, namer: Namer) -> Rank:
    readable = has_answer_ending(file.parts[-1]) and not file.refusal
    relevance = namer.relevance(file.parts)
    return Rank(
        readable,
        file.attempt,
        relevance >= 0,
        match.strength,
        relevance,
        match.copy,
        -len(file.parts),
    )


def find_answers(submission: Submission, namer: Namer, sole: str | None = None) -> Found:
    """`sole` is the question, if just one is to be graded, that a file of any name may answer."""
    found = Found()
    files, found.problems = open_zips(submission.files, STUDENT)
    foreign = [file for file in files if namer.relevance((*file.parts[:-1], "")) < 0]
    others = _sort_out(
        [f for f in files if namer.relevance((*f.parts[:-1], "")) >= 0], namer, found
    )
    others += foreign if found.candidates else _sort_out(foreign, namer, found)
    if not found.candidates:
        _last_resort(others, namer, found, sole)
    used = {c.file.name for candidates in found.candidates.values() for c in candidates}
    found.unmatched += (file.name for file in others if file.name not in used)
    for candidates in found.candidates.values():
        candidates.sort(key=lambda candidate: candidate.rank, reverse=True)
    return found


def _sort_out(files: list[File], namer: Namer, found: Found) -> list[File]:
    """Add the files that answer a question, or hold several answers, and return the rest."""
    others = []
    sheets = 0
    for file in files:
        name, match = file.parts[-1], namer.match(file.parts)
        if not match and _EXPECTED.fullmatch(name):
            continue
        could_be_sheet = _SHEET_ENDING.search(name) or (
            _SHEET_NAME.search(name) and has_answer_ending(name)
        )
        if could_be_sheet and (not match or match.strength == LOOSE) and sheets < _MOST_SHEETS:
            sheets += 1
            if _read_sheet(file, namer, found, sure=not match):
                continue
        if match:
            found.add(match.question, Candidate(file, _rank(file, match, namer)))
        else:
            others.append(file)
    return others


def _last_resort(files: list[File], namer: Namer, found: Found, sole: str | None) -> None:
    """Nothing was found under this assignment's names, so look at what else there is."""
    for file in files:
        name = file.parts[-1]
        typed = name.lower().endswith("text.html")
        if file.refusal:
            found.problems.append(Problem("refused", file.refusal, file=file.name))
        elif sole and (has_answer_ending(name) or typed):
            found.add(sole, Candidate(file, _rank(file, Match(sole, LOOSE), namer)))
        elif _DOCUMENT.search(name) and len(found.problems) < 5:
            kind = "a document or a picture"
            with suppress(GraderError):
                kind = binary_kind(file.read(STUDENT)) or kind
            text = f"This is {kind}, which cannot be graded. {HAND_IN}"
            found.problems.append(Problem("not-text", text, file=file.name))


def _read_sheet(file: File, namer: Namer, found: Found, sure: bool) -> bool:
    """Take the entries of a file of answers, and return whether it is one.

    Unless `sure`, the file may be one answer whose own keys look like ids, as a closure's do.
    """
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
        refused = by_name and sure and len(namer.ids) > 1
        found.problems += error.problems if refused else ()
        return refused
    if not isinstance(tree, Table):
        return _salvage(text, file, rank, namer, found)
    inner = (value for key, value in tree.items() if isinstance(value, Table) and not key_of(key))
    tree = next((table for table in (tree, *inner) if any(map(namer.named, table))), Table())
    strays = [key for key in tree if not namer.named(key) and key_of(key) != "about"]
    if not tree or (strays and not sure and not by_name):
        return False
    for key, entry in tree.items():
        question = namer.named(key)
        repeats = [p for p, k in zip(tree.repeated(), tree.repeats) if k == key]
        if question is None:
            found.unmatched += [f"{file.name}: {key}"] * (key in strays)
        elif repeats or not is_null(entry):
            problems = tuple(Problem(p.code, p.text, p.line, file.name) for p in repeats)
            found.add(question, Candidate(file, rank, entry, problems))
    return True


def _salvage(text: str, file: File, rank: Rank, namer: Namer, found: Found) -> bool:
    """Parse each entry alone, so that a fault in one costs no other."""
    keys = [(m, q) for m in _TOP_KEY.finditer(text) if (q := namer.named(m[1].strip()))][:200]
    for (key, question), end in zip(keys, [*(m.start() for m, _ in keys[1:]), len(text)]):
        problems: list[Problem] = []
        entry = None
        with collected(problems), located(file.name):
            line = text.count("\n", 0, key.start()) + 1
            tree = parse_tree(f"_: {text[key.end() : end]}", STUDENT, line)
            entry = next(iter(tree.values())) if isinstance(tree, Table) else None
        if problems or not is_null(entry):
            found.add(question, Candidate(file, rank, entry, tuple(problems)))
    return bool(keys)
