"""A student's own entries, beside those for a mistake and for late work."""

import pytest
from support.marked_class import answer_record, grade_with, student_record

pytestmark = pytest.mark.usefixtures("here")
MARKED = ("student: s01, question: q2, score: 4", "student: s02, question: q2, score: 4")


@pytest.mark.parametrize(
    ("shared", "own", "scores", "comments"),
    [
        ("score: 4", "score: 1", (1, 4), []),
        ("score: 4", "comment: Own.", (4, 4), ["Shared.", "Own."]),
        ("score: 4", "deduct: 1", (3, 4), ["Shared."]),
        ("score: 4", "extra: 3", (7, 4), ["Shared."]),
        ("deduct: 2", "score: 5", (5, 0), []),
        ("deduct: 2", "deduct: 1", (0, 0), []),
    ],
)
def test_a_mistake_and_an_own_entry(shared, own, scores, comments):
    grade_with()
    mistake = answer_record("s01", "q1")["mistake"]
    grade_with(
        f"student: s01, question: q1, {own}",
        f"question: q1, mistake: {mistake}, {shared}, comment: Shared.",
    )
    first, second, right = (answer_record(name, "q1") for name in ("s01", "s02", "s03"))
    assert (first["score"], second["score"], right["score"]) == (*scores, 6)
    assert first["comments"] == comments


@pytest.mark.parametrize(
    ("own", "totals"),
    [
        ("student: s01, comment: Hm.", [3, 4]),
        ("student: s01, late: false", [4, 4]),
        ("student: s02, late: true", [3, 3]),
        ("student: s01, late: true, deduct: 3", [1, 4]),
        ("student: s01, deduct: 2", [1, 4]),
        ("student: s01, score: 9", [8, 4]),
        ("late: true, question: q2, deduct: 50%", [1, 4]),
    ],
)
def test_the_rule_for_late_work_and_another_entry(own, totals):
    grade_with("late: true, deduct: 10%", own, *MARKED, expect=0)
    assert [student_record(name)["score"] for name in ("s01", "s02")] == totals


def test_an_own_score_outranks_a_score_for_late_work():
    grade_with("student: s01, score: 7", "late: true, score: 0")
    assert student_record("s01")["score"] == 7


def test_extra_points_come_on_top_of_a_deduction_that_leaves_nothing():
    grade_with("student: s03, extra: 1", "student: s03, deduct: 20")
    assert student_record("s03")["score"] == 1
