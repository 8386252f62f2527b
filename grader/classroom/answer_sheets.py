"""Answer sheets: files that hold several answers, each under its question's id.

q1: {start: a, accept: [a], transitions: {a: {0: a}}}
q2: (0|1)*11
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from grader.classroom.files import File
from grader.classroom.naming import Namer, has_answer_ending, stem
from grader.classroom.text_boxes import students_content
from grader.errors import GraderError, Problem, collected, located
from grader.limits import STUDENT
from grader.reading.decoding import decode
from grader.reading.files.structured_keys import key_of
from grader.reading.yaml.tree import Table, Text, Tree, is_null, parse_tree, text_at

# `answers` or `hw1_answer`, but not `unanswered`.
_SHEET_NAME = re.compile(r"(?:^|[\W_])answers?(?:$|[\W_])", re.IGNORECASE)
_SHEET_ENDING = re.compile(r"\.(?:ya?ml|json|txt)$|^(?:online)?text\.html$", re.IGNORECASE)
# `q1: `, `"Problem 1":` or `1(a) = ` at the start of a line.
_TOP_KEY = re.compile(r"^[\"']?(\w[\w .()-]*)[\"']?[ \t]*[:=][ \t]?", re.MULTILINE)
_MOST_SALVAGED_ENTRIES = 200


class Entry(NamedTuple):
    question: str
    answer: Tree | None
    problems: tuple[Problem, ...]


class AnswerSheet(NamedTuple):
    entries: Sequence[Entry] = ()
    stray_keys: Sequence[str] = ()
    """Keys that name no question."""
    problems: Sequence[Problem] = ()
    """Why none of it can be read."""
    keys_of_several: Sequence[str] = ()
    """Stray keys that give one answer for several parts, as in `q1: [yes, no]`."""


def could_be_sheet(name: str) -> bool:
    if _SHEET_ENDING.search(name):
        return True
    return bool(_SHEET_NAME.search(name)) and has_answer_ending(name)


def is_named_as_sheet(name: str) -> bool:
    return bool(_SHEET_NAME.search(stem(name)))


def read_sheet(file: File, namer: Namer, could_be_one_answer: bool) -> AnswerSheet | None:
    """Return None if the file turns out not to be an answer sheet.

    `could_be_one_answer` says that its name also suggests a question. Keys that look like ids then
    prove little: in a table of ε-closures, `q1` is a state.
    """
    named_as_sheet = is_named_as_sheet(file.parts[-1])
    text = ""
    try:
        with located(file.name):
            text = decode(students_content(file))
            tree = parse_tree(text, STUDENT)
    except GraderError as error:
        if error.problems[0].code == "syntax" and (salvaged := _salvage(text, file, namer)):
            return salvaged
        surely_a_sheet = named_as_sheet and not could_be_one_answer and len(namer.ids) > 1
        return AnswerSheet(problems=error.problems) if surely_a_sheet else None
    if not isinstance(tree, Table):
        return _salvage(text, file, namer)

    table = _table_of_answers(tree, namer)
    if table is None and named_as_sheet and any(map(namer.has_parts, tree)):
        table = _with_parts_spelt_out(tree, namer)
    if table is None:
        return None
    stray_keys = [key for key in table if not namer.named(key) and key_of(key) != "about"]
    if stray_keys and could_be_one_answer and not named_as_sheet:
        return None
    of_several = [key for key in stray_keys if namer.has_parts(key) and not _is_blank(table[key])]
    return AnswerSheet(_entries(table, file, namer), stray_keys, keys_of_several=of_several)


def read_parts(file: File, namer: Namer) -> AnswerSheet | None:
    """Read `q1.yaml` as the answers to q1's parts, if it has nothing but their keys."""
    try:
        tree = parse_tree(decode(students_content(file)), STUDENT)
    except GraderError:
        return None
    table = _with_parts_spelt_out(Table({Text(stem(file.parts[-1])): tree}), namer)
    if not table or not all(map(namer.named, table)):
        return None
    return AnswerSheet(_entries(table, file, namer))


def _table_of_answers(top: Table, namer: Namer) -> Table | None:
    """Find the questions' ids at the top of the file, or one level down, as under `answers:`."""
    inner = [value for key, value in top.items() if isinstance(value, Table) and not key_of(key)]
    for table in (top, *inner):
        flat = _with_parts_spelt_out(table, namer)
        if any(namer.named(key) for key in flat):
            return flat
    return None


def _with_parts_spelt_out(table: Table, namer: Namer) -> Table:
    """Turn `q1: {a: x, b: y}` into `q1 a: x` and `q1 b: y`, where those are the questions."""
    flat = Table()
    flat.line, flat.repeats = table.line, table.repeats
    for key, value in table.items():
        if isinstance(value, Table) and not namer.named(key) and namer.has_parts(key):
            parts = Table({_part_key(key, label, namer): part for label, part in value.items()})
            parts.repeats = tuple(_part_key(key, label, namer) for label in value.repeats)
            flat.repeats += parts.repeats + tuple(part for part in parts if part in flat)
            flat.update(_with_parts_spelt_out(parts, namer))
        else:
            flat[key] = value
    return flat


def _part_key(question: Text, label: Text, namer: Namer) -> Text:
    """Below `q1`, a part may go by `a` or by `q1a`."""
    joined = f"{question} {label}"
    is_named_in_full = namer.named(label) and not namer.named(joined)
    return label if is_named_in_full else text_at(joined, label.line)


def _is_blank(answer: Tree | None) -> bool:
    """`None` may be an option that is chosen, so the question must see it."""
    return is_null(answer) and answer != "None"


def _entries(table: Table, file: File, namer: Namer) -> list[Entry]:
    """An entry that is left blank is no answer, and one that is given twice is a problem."""
    repeats: dict[str, list[Problem]] = {}
    for key, problem in zip(table.repeats, table.repeated()):
        repeats.setdefault(key, []).append(replace(problem, file=file.name))
    entries = []
    for key, answer in table.items():
        question = namer.named(key)
        problems = tuple(repeats.get(key, ()))
        if question is not None and (problems or not _is_blank(answer)):
            entries.append(Entry(question, answer, problems))
    return entries


def _salvage(text: str, file: File, namer: Namer) -> AnswerSheet | None:
    """Cut the text at each question's id and parse each piece alone, so a fault costs no other."""
    headings = []
    for key in _TOP_KEY.finditer(text):
        name = key[1].strip()
        if namer.named(name) or namer.has_parts(name):
            headings.append((key, name))
    if not headings:
        return None
    headings = headings[:_MOST_SALVAGED_ENTRIES]
    ends = [key.start() for key, _ in headings[1:]] + [len(text)]

    entries: list[Entry] = []
    for (key, name), end in zip(headings, ends):
        problems: list[Problem] = []
        answer = None
        with collected(problems), located(file.name):
            line = text.count("\n", 0, key.start()) + 1
            # The student's key may not be valid YAML, so `_` stands in for it.
            tree = parse_tree(f"_: {text[key.end() : end]}", STUDENT, line)
            if isinstance(tree, Table):
                answer = next(iter(tree.values()))
        if problems:
            entries += (Entry(one, None, tuple(problems)) for one in namer.answered_under(name))
        elif answer is not None:
            piece = Table({text_at(name, line): answer})
            entries += _entries(_with_parts_spelt_out(piece, namer), file, namer)
    return AnswerSheet(entries) if entries or any(namer.named(n) for _, n in headings) else None
