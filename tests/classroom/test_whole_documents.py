"""One document for the whole homework, graded beside a student's other files."""

import json
from pathlib import Path

import pytest
from support.classes import grade_student
from support.commands import cli
from support.files import write

HOMEWORKS = Path(__file__).parents[1] / "fixtures" / "homeworks"
WITH_PARTS = """
alphabet: [a, b]
questions:
- {id: q1, kind: dfa, target: {ends_with: a}}
- {id: q2a, kind: regex, target: {regex: a*b}}
- {id: q2b, kind: cfg, target: {pattern: a^n b^n}}
"""
REGEXES = """
id: hw
alphabet: [a, b]
questions:
- {id: q1, kind: regex, target: {regex: a*}, prompt: Match any run of a.}
- {id: q2, kind: regex, target: {regex: b*}, headings: [Only b]}
"""
BOTH = "## Problem 1\na*\n\n## Problem 2\nb*\n"
NOTEBOOK = json.dumps(
    {"nbformat": 4, "cells": [{"cell_type": "markdown", "source": BOTH.splitlines(True)}]}
)
BOILERPLATE = "# Homework 1\n\n1. Clone this repository.\n2. Run `grader check`.\n"


def statuses(tmp_path, files, homework=REGEXES):
    return " ".join(one.status for one in grade_student(tmp_path, files, homework).questions)


@pytest.mark.parametrize("path", sorted(HOMEWORKS.iterdir()), ids=lambda path: path.name)
def test_every_answer_is_found(path, tmp_path):
    student = grade_student(tmp_path, {path.name: path.read_bytes()}, WITH_PARTS)
    assert [
        (one.status, one.messages) for one in student.questions if one.status != "correct"
    ] == []
    assert student.unmatched == ()


@pytest.mark.parametrize(
    "name", ["README.md", "hw1.md", "homework2.md", "exercise1.md", "answers.txt", "answers.md"]
)
def test_under_any_name(name, tmp_path):
    assert statuses(tmp_path, {name: BOTH}) == "correct correct"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("line_ending", ["\r\n", "\r"])
def test_in_any_encoding(encoding, line_ending, tmp_path):
    content = f"# Übung\n{BOTH}".replace("\n", line_ending).encode(encoding)
    assert statuses(tmp_path, {"hw.md": content}) == "correct correct"


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        ({"work.ipynb": NOTEBOOK}, "correct correct"),
        ({"text.html": "<ol><li>a*</li><li>b*</li></ol>"}, "correct correct"),
        ({"hw.md": "## 1\na*\n## Only b\nb*"}, "correct correct"),
        ({"hw.txt": "Problem 1: Any run will do, so:\n\na*\n\nProblem 2: b*"}, "correct correct"),
        ({"q1.md": BOTH}, "correct correct"),
        ({"q1.md": "a*"}, "correct missing"),
        ({"q1.md": "1. Only one symbol may repeat.\n2. So it is:\n\na*"}, "correct missing"),
        ({"hw.md": BOTH, "q1.txt": "ab"}, "wrong correct"),
        ({"hw.md": BOTH, "q1.txt": "(a"}, "invalid correct"),
        ({"hw.md": BOTH, "q1.txt": "# q1: write here\n"}, "correct correct"),
        ({"hw.md": BOTH, "README.md": BOILERPLATE}, "correct correct"),
        ({"hw.md": BOTH, "README.md": "## Problem 1\nMatch a run, like `a*`."}, "correct correct"),
        ({"new.md": BOTH, "old.md": BOTH.replace("b*", "b")}, "correct undecided"),
        ({"hw.md": "## Problem 1\na*"}, "correct missing"),
        ({"hw.md": "## Problem 1\nMatch any run of a.\n## Problem 2\n"}, "missing missing"),
        ({"hw.md": "a*\n\nb*"}, "undecided undecided"),
        ({"answers.md": "# Mine\nFirst: a* and: b*"}, "undecided undecided"),
        ({"hw1.tex": "The first is $a^*$.\n\nThe second is $b^*$."}, "undecided undecided"),
        ({"hw.tex": "The first is $a$.", "hw.pdf": "%PDF-1.4"}, "undecided undecided"),
        ({"text.html": "See the attachment.", "hw.pdf": "%PDF-1.4"}, "invalid invalid"),
        ({"hw.tex": "\\section*{Q1}\n\\subsection*{a.}\n\\section*{Q2}"}, "missing missing"),
        ({"hw.md": "# Exercise 1\n1. a*\n2. b*"}, "undecided undecided"),
        ({"README.md": BOILERPLATE}, "missing missing"),
        ({"README.md": "My answers are a* and b*."}, "undecided undecided"),
        ({"q1.txt": "a*", "notes.txt": "I ran out of time."}, "correct missing"),
        ({"answers.txt": "# Problem 1\nq1: a*\n# Problem 2\nq2: (b"}, "correct invalid"),
        ({"main.tex": "\\def\\x{\\x\\x}\\section*{Q1}\\x"}, "invalid invalid"),
    ],
)
def test_among_other_files(files, expected, tmp_path):
    assert statuses(tmp_path, files) == expected


def test_a_problem_without_its_parts_in_what_looks_like_a_sheet(tmp_path):
    files = {"hw.txt": "Problem 1: a\nProblem 2: a*b and S -> aSb"}
    assert statuses(tmp_path, files, WITH_PARTS).split()[1:] == ["undecided", "undecided"]


@pytest.mark.parametrize(
    "text", ["# 1\nS -> aS | ε\n# 1\nS -> b", "# 1\na) S -> aS | ε\nb) S -> b"]
)
def test_the_grammars_of_two_sections_are_not_merged(text, tmp_path):
    homework = "alphabet: [a, b]\nquestions: [{id: q1, kind: cfg, target: {regex: a*}}]"
    assert statuses(tmp_path, {"hw.md": text}, homework) == "undecided"


def test_a_handout_keeps_the_headings(tmp_path):
    write(tmp_path, {"hw.yaml": REGEXES})
    cli("publish", tmp_path / "hw.yaml", "-o", tmp_path / "out", expect=0)
    write(tmp_path, {"out/mine.md": "## 1\na*\n## Only b\nb*"})
    cli("check", tmp_path / "out/assignment.yaml", tmp_path / "out", expect=0)


def test_an_included_file_is_read_with_the_macros_of_the_document(tmp_path):
    files = {
        "main.tex": "\\def\\any#1{#1^*}\n\\section*{Q1}\nSee below for it.\n\\input{q1}\n\\section*{Q2}\n$\\any b$",
        "q1.tex": "\n\n$\\any{a}$",
    }
    first, second = grade_student(tmp_path, files, REGEXES).questions
    assert (first.status, second.status) == ("correct", "correct")
    assert (Path(first.file).name, [note.line for note in first.messages]) == ("q1.tex", [3])


def test_check_writes_out_what_it_understood(tmp_path):
    write(tmp_path, {"hw1.yaml": WITH_PARTS})
    shown = cli("check", tmp_path / "hw1.yaml", HOMEWORKS / "numbered_titles.md").output
    assert "Understood as:\n      start: q0\n      accepting: q1\n" in shown
    assert "q0 -a-> q1" in shown


def test_unreadable_answers_need_a_person(tmp_path):
    write(tmp_path, {"hw.yaml": REGEXES, "class/s01/q1.txt": "(a"})
    shown = cli("grade", tmp_path / "hw.yaml", tmp_path / "class", "-o", tmp_path / "out").output
    assert "Need a person (1):\n  s01 q1 (could not be read)" in shown
    assert "Need a person</dt><dd><b>1<" in (tmp_path / "out/index.html").read_text("utf-8")
