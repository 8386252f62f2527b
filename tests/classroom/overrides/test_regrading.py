"""Overrides and regrades."""

import json

import pytest
from support import ENDS_IN_01, write
from support.classes import PLAIN_CLASS, grade_here

OVERRIDES = """\
overrides:
  - {student: s01, deduct: 10%, comment: Late.}
  - {student: s01, question: q1, score: 8, comment: Nearly <b>there</b>.}
  - {student: s02, question: q2, deduct: 7}
"""


def test_overrides_outlast_a_regrade_and_show_on_the_page(here):
    grade_here(PLAIN_CLASS)
    write(here, {"out/overrides.yaml": OVERRIDES})
    changes = grade_here(PLAIN_CLASS).stdout
    assert (
        "s01: 6.6667 -> 6.5 (q1 6.6667 -> 8)" in changes and "s02: 15 -> 10 (q2 5 -> 0)" in changes
    )
    assert "No score changed." in grade_here(PLAIN_CLASS).stdout
    page = (here / "out/students/s01.html").read_text("utf-8")
    assert "took off 1.5. Late." in page and "to 8, from 6.67. Nearly &lt;b&gt;" in page


def test_forgetting_the_overrides_is_noticed(here):
    write(here, {"mine.yaml": OVERRIDES})
    grade_here(PLAIN_CLASS, "--overrides", "mine.yaml")
    assert "had overrides" in grade_here(PLAIN_CLASS).stderr


def test_an_override_settles_an_undecided_answer_but_a_deduction_does_not(here):
    files = PLAIN_CLASS | {"s01/q1.json": ENDS_IN_01}
    write(here, {"out/overrides.yaml": "- {student: s01, deduct: 1}\n"})
    grade_here(files, expect=3)
    write(
        here,
        {
            "out/overrides.yaml": "- {student: s01, deduct: 1}\n- {student: s01, question: q1, score: 9}"
        },
    )
    grade_here(files, expect=0)
    assert "s01,9,0,8,15" in (here / "out/grades.csv").read_text()


@pytest.mark.parametrize(
    ("entry", "cause"),
    [
        ("student: s1, score: 1", "Did you mean `s01`?"),
        ("student: s01, question: q9, score: 1", "no question `q9`"),
        ("student: s01, question: q2, score: 6", "above the 5 points"),
        ("student: s01, score: 1, deduct: 1", "Give a `score`"),
        ("student: s01, score: many", "must be a number"),
    ],
)
def test_an_override_that_does_not_fit_stops_the_run(entry, cause, here):
    write(here, {"mine.yaml": f"\n- {{{entry}}}"})
    error = grade_here(PLAIN_CLASS, "--overrides", "mine.yaml", expect=2).stderr
    assert cause in error and "mine.yaml, line 2" in error


def test_a_deduction_is_kept_whichever_override_comes_first(here):
    entries = "overrides: [{student: s01, deduct: 1}, {student: s01, score: 9}]"
    write(here, {"changes.yaml": entries})
    grade_here(PLAIN_CLASS, "--overrides", "changes.yaml")
    assert json.loads((here / "out/results.json").read_text("utf-8"))["students"][0]["score"] == 8
