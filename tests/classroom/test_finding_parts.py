"""Answers to parts and to their parts are found, however they are labelled."""

from string import ascii_lowercase

import pytest
from support.classes import grade_student

NESTED = """
alphabet: [0, 1]
questions:
- id: q1
  kind: regex
  parts:
  - parts: [{id: i, target: {regex: 0*}}, {id: ii, target: {regex: 1*}}]
  - target: {regex: 01*}
- {id: q2, kind: regex, target: {regex: 10*}}
"""
REST = {"q1b.txt": "01*", "q2.txt": "10*"}
LATEX = r"""\section*{Problem 1}
\begin{enumerate}[(a)]
\item \begin{enumerate}[(i)] \item $0^*$
\item $1^*$ \end{enumerate}
\item $01^*$
\end{enumerate}
\section*{Problem 2}
$10^*$
"""


def statuses(folder, files, homework):
    return [answer.status for answer in grade_student(folder, files, homework).questions]


@pytest.mark.parametrize(
    "files",
    [
        {"answers.yaml": "q1: {a: {i: 0*, ii: 1*}, b: 01*}\nq2: 10*"},
        {"answers.yaml": "q1a: {i: 0*, ii: 1*}", **REST},
        {"answers.yaml": "q1: {ai: 0*, aii: 1*}", **REST},
        {"answers.yaml": "1(a)(i): 0*\n1aii: 1*", **REST},
        {"q1a_i.txt": "0*", "s01_q1aii.txt": "1*", **REST},
        {"q1/a/i.txt": "0*", "q1a/ii.txt": "1*", **REST},
        {"Problem 1 part a (i).txt": "0*", "q1/part a/ii.txt": "1*", **REST},
        {"q1a.txt": "i) 0*\nii) 1*", **REST},
        {"hw.md": "## 1\n### (a)\n(i) 0*\n(ii) 1*\n### (b)\n01*\n## 2\n10*"},
        {"hw.txt": "Problem 1\n(a) (i) 0* (ii) 1*\n(b) 01*\nProblem 2\n10*"},
        {"hw.txt": "1a(i). 0*\n1aii. 1*\n1b. 01*\n2. 10*"},
        {"hw.tex": LATEX},
    ],
)
def test_parts_of_parts_are_found(tmp_path, files):
    assert statuses(tmp_path, files, NESTED) == ["correct"] * 4


@pytest.mark.parametrize(
    "files",
    [
        {"answers.yaml": "q1: {a: {a: 0*, b: 1*}}"},
        {"q1aa.txt": "0*", "q1a-b.txt": "1*"},
        {"hw.md": "## Problem 1\n### (a)\n(a) 0*\n(b) 1*"},
    ],
)
def test_parts_of_parts_may_be_lettered(tmp_path, files):
    lettered = NESTED.replace("id: ii, ", "").replace("id: i, ", "")
    assert statuses(tmp_path, files | REST, lettered) == ["correct"] * 4


@pytest.mark.parametrize("entry", ["q1a: [0*, 1*]", "q1: {a: 0* and 1*}"])
def test_one_entry_for_several_parts_goes_to_a_person(tmp_path, entry):
    found = statuses(tmp_path, {"answers.yaml": f"{entry}\nq2: 10*"}, NESTED)
    assert found[:2] == ["undecided", "undecided"]


@pytest.mark.parametrize(
    "files",
    [
        {"answers.yaml": "warmup: {a: {i: 0*, ii: 1*}, b: 01*}\nq2: 10*"},
        {"warmup/a/i.txt": "0*", "warmupaii.txt": "1*", "warmup_b.txt": "01*", "q2.txt": "10*"},
        {"hw.md": "## Warmup\n(a)\n(i) 0*\n(ii) 1*\n(b) 01*\n## Problem 2\n10*"},
    ],
)
def test_a_question_with_parts_needs_no_number(tmp_path, files):
    assert statuses(tmp_path, files, NESTED.replace("q1", "warmup")) == ["correct"] * 4


def test_the_part_after_h_is_the_ninth(tmp_path):
    words = {letter: "0" * length for length, letter in enumerate(ascii_lowercase[:10], 1)}
    parts = ", ".join(f"{{target: {{regex: {word}}}}}" for word in words.values())
    homework = f"alphabet: [0]\nquestions: [{{id: q1, kind: regex, parts: [{parts}]}}]"
    text = "Problem 1\n" + "".join(f"({letter}) {word}\n" for letter, word in words.items())
    assert statuses(tmp_path, {"hw.txt": text}, homework) == ["correct"] * 10
