"""Marks by hand, comments and extra points, in the summary, the class page and the gradebooks."""

import csv

import pytest
from support import write
from support.marked_class import ANSWERS, answer_record, grade_with

WORKSHEET = (
    "Identifier,Full name,Group,Grade,Maximum grade,Feedback comments\n"
    "Participant 11,s01,Team A,,100,Voilà.\nParticipant 12,s02,Team A,,100,\n"
)
TEAM = {
    "Team A_13_assignsubmission_file/q1.txt": "(a|b)*ab",
    "Team A_13_assignsubmission_file/q2.txt": "A proof.",
}


def rows_of(path, encoding="utf-8-sig"):
    with path.open(encoding=encoding, newline="") as stream:
        return list(csv.DictReader(stream))


def test_answers_to_mark_are_counted_and_not_listed(here):
    summary = grade_with("student: s01, question: q2, score: 4", options=(), expect=3).stdout
    assert "q2  1 to mark, 1 marked, 1 missing" in summary
    assert "3 students, mean 2.67/6 so far, without q2\n" in summary
    assert "1 answer to mark in" in summary and "Need a person" not in summary
    page = (here / "out/index.html").read_text("utf-8")
    assert '1 answer to mark</b> in <a href="review.html">' in page
    assert "Answers without a score" not in page
    assert f"mistake: {answer_record('s01', 'q1')['mistake']}" in page


@pytest.mark.parametrize(("extra", "is_above"), [(2, False), (2.5, True)])
def test_totals_above_full_marks_have_a_bar_of_their_own(extra, is_above, here):
    grade_with(f"student: s03, extra: {extra}", options=())
    assert ("Above 100%" in (here / "out/index.html").read_text("utf-8")) == is_above


def test_moodle_gets_the_rubric_and_comments_as_text(here):
    write(here, {"book.csv": WORKSHEET.encode("cp1252")})
    summary = grade_with(
        "student: Team A, question: q2, rubric: [1], comment: 'Σ; =1+1 and `<M>`'",
        "student: s02, extra: 2, comment: Well done.",
        options=("--no-reports", "--gradebook", "book.csv"),
        answers=TEAM,
    ).stdout
    first, second = rows_of(here / "out/gradebook.csv", "cp1252")
    assert (first["Grade"], second["Grade"]) == ("90", "110")
    comment = first["Feedback comments"]
    assert comment.startswith("Voilà. ") and "(graded by a person): [x] Picks a word (3)" in comment
    assert "[ ] Pumps y, for every split (1) &#931;;' =1+1 and `&lt;M>`" in comment
    assert "Well done." in second["Feedback comments"] and "Well done." not in comment
    assert "unless the site allows it (1):\n  s02: 110" in summary


def test_a_member_may_be_excused_from_the_groups_lateness(here):
    write(here, {"book.csv": WORKSHEET})
    grade_with(
        "student: Team A, question: q2, score: 4",
        "student: Team A, late: true, deduct: 1",
        "student: s02, late: false",
        options=("--no-reports", "--gradebook", "book.csv"),
        answers=TEAM,
    )
    assert [row["Grade"] for row in rows_of(here / "out/gradebook.csv")] == ["90", "100"]


def test_comments_have_a_file_for_as_long_as_there_are_any(here):
    grade_with("student: s01, question: q2, rubric: [1], comment: =1+1", answers=ANSWERS)
    first, second, _ = rows_of(here / "out/comments.csv")
    assert first["id"] == "501" and "[x] Picks a word (3)" in first["comments"]
    assert "Picks" not in second["comments"]
    grade_with()
    assert not (here / "out/comments.csv").exists()
