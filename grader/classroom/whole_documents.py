"""Taking answers from documents of the whole homework, beside a student's other files."""

from __future__ import annotations

import re
from collections.abc import Sequence

from grader.classroom.candidates import Candidate, Found, rank_of
from grader.classroom.files import File
from grader.classroom.homework.contents import Homework, read_homeworks
from grader.classroom.homework.formal_signs import looks_formal
from grader.classroom.homework.numbering import address_in_name
from grader.classroom.naming import (
    ANOTHER_ASSIGNMENT,
    LIST_ITEM,
    LOOSE,
    SECTION,
    UNGRADABLE_ENDING,
    Match,
    Namer,
    stem,
)
from grader.reading.comments import content_lines
from grader.reading.prose import is_prose
from grader.reading.source import Source

_KEY = re.compile(r"^(\w{1,40}) ?[:=]", re.MULTILINE)  # `q0:`
_FIRST_STATES = {"q0", "q_0", "p0"}


def add_sections(
    documents: Sequence[File], files: Sequence[File], namer: Namer, found: Found, sole: str | None
) -> None:
    """`found` holds what the names of the files and the keys of answer sheets have given."""
    current = [file for file in documents if namer.relevance(file.parts) != ANOTHER_ASSIGNMENT]
    homeworks = read_homeworks(current, files, namer)
    if not found.candidates and not any(homework.sections for homework in homeworks):
        homeworks += read_homeworks([f for f in documents if f not in current], files, namer)

    for homework in homeworks:
        if _is_readme(homework.file):
            _drop_instructions(homework)
    faults = [fault for homework in homeworks for fault in homework.faults]
    homeworks = [one for one in homeworks if not _is_one_answer(one, namer, sole)]
    for homework in homeworks:
        if _is_answer_sheet(homework, found):
            _add_beside_entries(homework, namer, found)
        elif homework.sections or (homework.is_sure and homework.problem_count > 1):
            _add(homework, namer, found)
    has_attachment = any(UNGRADABLE_ENDING.search(file.name) for file in files)
    for homework in sorted(homeworks, key=lambda one: len(one.sections), reverse=True):
        if _may_hide_answers(homework, found, has_attachment):
            _forget_yaml_faults(homework, found)
            for question, cause in homework.doubts.items():
                found.doubts.setdefault(question, (homework.file, cause))
    found.problems += faults


def _is_readme(file: File) -> bool:
    return stem(file.parts[-1]).lower() == "readme"


def _drop_instructions(readme: Homework) -> None:
    """A repository's own README has lists and titles, such as `1. Install`, but no answers."""
    if readme.looks_formal and readme.is_sure:
        return
    texts = [source.written for sources in readme.sections.values() for _, source in sources]
    is_bare_answer = readme.is_worded and any(map(_has_more_than_prose, texts))
    if not is_bare_answer and not any(map(looks_formal, texts)):
        readme.sections.clear()


def _has_more_than_prose(text: str) -> bool:
    return not all(is_prose(line) for _, line in content_lines(text, None))


def _is_one_answer(homework: Homework, namer: Namer, sole: str | None) -> bool:
    """`problem1.tex` and `hw1.tex` may answer q1 alone, unless their headings say otherwise."""
    file = homework.file
    has_several_problems = homework.problem_count > 1
    if match := namer.match(file.parts):
        in_question_folder = namer.match((*file.parts[:-1], "")) is not None
        if match.strength > LOOSE or in_question_folder or address_in_name(stem(file.parts[-1])):
            return not (has_several_problems and homework.is_sure)
        is_numbered_twice = any(word.isdigit() for word in namer.assignment)  # as `hw1-2.tex` is
        return is_numbered_twice and not (
            has_several_problems or homework.sections.keys() - {match.question}
        )
    if sole and len(namer.ids) == 1 and not _is_readme(file):
        # In the only answer there is, `1.` is as likely to begin a step as a problem.
        is_first_item = address_in_name(sole) == (1,) and not homework.is_sure
        return is_first_item and not any(map(looks_formal, _texts(homework, sole)))
    return False


def _texts(homework: Homework, question: str) -> list[str]:
    return [source.written for _, source in homework.sections.get(question, [])]


def _entries(homework: Homework, found: Found) -> dict[str, Candidate]:
    return {
        question: candidate
        for question, candidates in found.candidates.items()
        for candidate in candidates
        if candidate.file is homework.file and (candidate.entry is not None or candidate.problems)
    }


def _is_answer_sheet(homework: Homework, found: Found) -> bool:
    """The `q1:` of a machine under `## Problem 2` is a state, and does not make a sheet."""
    entries = _entries(homework, found)
    if not entries or not homework.is_sure:
        return bool(entries)
    for question in homework.sections:
        elsewhere = (entries.keys() & homework.sections.keys()) - {question}
        for text in _texts(homework, question):
            keys = set(_KEY.findall(text))
            if keys & elsewhere or keys & _FIRST_STATES:
                return False
    return True


def _add_beside_entries(homework: Homework, namer: Namer, found: Found) -> None:
    """Below `Problem 1:`, prose or a table may keep an answer from being read as YAML."""
    for question in homework.without_part:
        found.doubts[question] = (homework.file, homework.doubts[question])
    entries = _entries(homework, found)
    for question, sources in homework.sections.items():
        for file, source in sources:
            has_prose = any(is_prose(line) for _, line in content_lines(source.text, None))
            has_no_entry = question not in entries or entries[question].problems
            if has_prose or (has_no_entry and _has_more_than_prose(source.text)):
                found.add(question, _candidate(homework, file, source, namer))


def _add(homework: Homework, namer: Namer, found: Found) -> None:
    """The sections replace whatever else their files were taken for."""
    own = {file.name for sources in homework.sections.values() for file, _ in sources}
    own.add(homework.file.name)
    for question, candidates in list(found.candidates.items()):
        replaced = own if question in homework.sections else {homework.file.name}
        candidates[:] = [one for one in candidates if one.section or one.file.name not in replaced]
        if not candidates:
            del found.candidates[question]
    _forget_yaml_faults(homework, found)
    name = homework.file.name
    found.unmatched[:] = [key for key in found.unmatched if not key.startswith(f"{name}: ")]
    found.documents |= {name, *homework.included}
    for question, sources in homework.sections.items():
        for file, source in sources:
            found.add(question, _candidate(homework, file, source, namer))


def _forget_yaml_faults(homework: Homework, found: Found) -> None:
    """A file called `answers.md` has been tried as an answer sheet."""
    found.problems[:] = [
        problem for problem in found.problems if problem.file != homework.file.name
    ]


def _candidate(homework: Homework, file: File, source: Source, namer: Namer) -> Candidate:
    strength = SECTION if homework.is_sure else LIST_ITEM
    rank = rank_of(homework.file, Match("", strength), namer)._replace(readable=True)
    return Candidate(file, rank, section=source)


def _is_one_of_a_series(homework: Homework, found: Found) -> bool:
    """Beside `hw2.txt`, the file `hw1.txt` with no headings is the answer to q1."""
    files = {one.file.name for candidates in found.candidates.values() for one in candidates}
    return not homework.sections and homework.file.name in files and len(files) > 1


def _may_hide_answers(homework: Homework, found: Found, has_attachment: bool) -> bool:
    """Notes beside the answers, and a repository's README, hide none if they are all prose.

    Nor does "see the attachment", beside a PDF or a photo.
    """
    if _entries(homework, found):
        return False
    if _is_one_of_a_series(homework, found):
        return False
    if homework.sections or homework.looks_formal:
        return True
    return not (
        found.candidates or (has_attachment and not homework.is_latex) or _is_readme(homework.file)
    )
