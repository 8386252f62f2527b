"""Rounding, and bonus points."""

from fractions import Fraction

import pytest
from support import ENDS_IN_01, ONE_SLIP, assignment, write
from support.handouts import published

import grader
from grader.grading.scores import to_multiple


@pytest.mark.parametrize(
    ("score", "step", "full_marks", "rounded"),
    [
        ("1.3", "0.5", "2", "1.5"),
        ("1.2", "0.5", "2", "1"),
        ("1.25", "0.5", "2", "1.5"),
        ("1.8", "0.5", "2", "1.5"),
        ("0.9", "1", "1", "0"),
        ("1.2", "0.5", "1.25", "1"),
        ("1.25", "0.5", "1.25", "1.25"),
        ("0", "0.5", "0", "0"),
        ("1.3", "0", "2", "1.3"),
    ],
)
def test_a_score_goes_to_the_nearest_multiple_below_full_marks(score, step, full_marks, rounded):
    assert to_multiple(*map(Fraction, (score, step, full_marks))) == Fraction(rounded)


HOMEWORK = """
alphabet: [0, 1]
round: 0.5
questions:
- {id: q1, kind: dfa, points: 10, target: {ends_with: 01}}
- {id: q2, kind: dfa, points: 2, bonus: true, target: {ends_with: 01}}
"""


@pytest.mark.parametrize("is_handout", [False, True])
def test_rounding_is_told_and_bonus_points_come_on_top(is_handout, tmp_path):
    homework = published(tmp_path, HOMEWORK, "--open") if is_handout else assignment(HOMEWORK)
    work = write(tmp_path / "work", {"q1.yaml": ONE_SLIP, "q2.yaml": ENDS_IN_01})
    result = grader.grade(homework, work)
    assert [(q.score, q.max_score, q.bonus) for q in result.questions] == [
        (6.5, 10, False),
        (2, 2, True),
    ]
    assert (result.score, result.max_score) == (8.5, 10)
    assert "rounded to a multiple of 0.5" in result.questions[0].messages[-1].text
