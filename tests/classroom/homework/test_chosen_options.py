"""A line such as `(a) yes` may answer a part, or begin one."""

import pytest
from support.classes import grade_student

HOMEWORK = """
questions:
- id: q1
  kind: choice
  options: [yes, no, maybe]
  parts: [{prompt: 'Is it finite?', correct: no}, {prompt: 'Is it regular?', correct: yes}]
- {id: q2, kind: regex, alphabet: [0], target: {regex: 0*}}
"""
RIGHT = ["correct", "correct"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Problem 1\n(a) no\n(b)\n(a) yes", RIGHT),
        ("Problem 1\n(a)\n(b) no\n\n(b)\n(a) yes", RIGHT),
        ("Problem 1\na)\nb)\nb)\na)", RIGHT),
        ("Problem 1\n(a) Is it finite?\n(b) no\n(b) Is it regular?\n(a) yes", RIGHT),
        ("Problem 1\n(a) Is it finite? (2 points)\n(b) no\n(b) Regular? [2 pts]\n(a) yes", RIGHT),
        ("Problem 1\n(a) Say if it is finite.\n(b) no\n(b) Say if it is regular.\n(a) yes", RIGHT),
        ("Problem 1\n(a) Is it finite?\n(b) no\n(b) Is it regular? Explain.\n(a) yes", RIGHT),
        ("Problem 1\n(a) Is it finite?\n(b) no", ["correct", "undecided"]),
        ("Problem 1\n(a) Is it finite?\n(b) Is it regular? yes", ["missing", "correct"]),
        ("Problem 1a)\n(b) no\nProblem 1b)\n(a) yes", RIGHT),
        ("Problem 1\n(a)\n(a) yes\n(b)\n(b) no", ["wrong", "wrong"]),
        ("Problem 1\n(a) no\n(b)\n(c) maybe", ["correct", "wrong"]),
        ("Problem 1\n(a)\n(b) yes", ["missing", "correct"]),
        ("Problem 1\n(b) yes\n(a) no", RIGHT),
        ("Problem 1\n(a) Is it finite?\n(b) Is it regular?\n(a) no\n(b) yes", RIGHT),
    ],
)
def test_an_option_stays_with_its_part(tmp_path, text, expected):
    result = grade_student(tmp_path, {"hw.txt": f"{text}\nProblem 2\n0*\n"}, HOMEWORK)
    assert [answer.status for answer in result.questions] == [*expected, "correct"]
