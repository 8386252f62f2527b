"""The ways of naming files of overrides."""

import pytest
from support import cli, write
from support.marked_class import ANSWERS, HOMEWORK, entries, grade_with, run_grade, student_record

MARKS = {
    "marks/a.yaml": entries("late: true, deduct: 1", "student: s01, question: q2, score: 4"),
    "marks/b.yml": entries("late: true, deduct: 1", "student: s02, question: q2, score: 2"),
}


@pytest.mark.parametrize(
    "arguments",
    [
        "hw1.yaml class --overrides marks/a.yaml --overrides marks/b.yml",
        "hw1.yaml class --overrides marks/a.yaml marks/b.yml marks/a.yaml",
        "--overrides marks/a.yaml marks/b.yml hw1.yaml class",
        "hw1.yaml --overrides=marks/a.yaml marks/b.yml class",
        "--overrides marks hw1.yaml class",
        "hw1.yaml class --overrides marks/*",
    ],
)
def test_several_files(arguments, here):
    write(here, {"hw1.yaml": HOMEWORK, **MARKS})
    write(here / "class", ANSWERS)
    cli("grade", *arguments.split(), "-o", "out", "-j", 1, "--no-reports", expect=0)
    assert [student_record(name)["score"] for name in ("s01", "s02")] == [3, 2]


@pytest.mark.parametrize(
    ("given", "cause"), [("class", "holds no `.yaml`"), ("x*.yaml", "No file"), ("x", "be opened")]
)
def test_naming_no_file_stops_the_run(given, cause, here):
    assert cause in run_grade("--overrides", given, expect=2).stderr


def test_a_conflict_stops_the_run_before_anything_is_written(here):
    write(here, {**MARKS, "marks/c.yaml": entries("late: true, deduct: 2")})
    assert "Conflict" in run_grade("--overrides", "marks", expect=2).stderr
    assert not (here / "out").exists()


def test_a_file_that_lies_unread_is_named(here):
    write(here, {"out/overrides (1).yaml": "", "out/overrides-b.yaml": ""})
    warnings = grade_with().stderr
    assert "overrides (1).yaml was not read" in warnings and warnings.count("not read") == 2
    assert "not read" not in run_grade("--overrides", "out", "--no-reports").stderr
