"""Answers as students name them."""

import pytest
from support import CONTAINS_11, TWO_QUESTIONS, grade_class
from support.classes import RIGHT, WRONG, grade_student


@pytest.mark.parametrize(
    "name",
    [
        *(
            "Q1.JFF",
            "q1 (1).jff",
            "q1-2.jff",
            "s01_HW1_Q1.jff",
            "q1.yaml.txt",
            "a/b/c/q1.yaml",
            "q1",
        ),
        *("Q01.yaml", "Question 1.yaml", "problem1.yaml", "1.yaml", "hw1-1.yaml", "hw1Q1.yaml"),
        *("q1/dfa.yaml", "q1 - Copy.yaml", "q1-0a1b2c3d-0a1b-0a1b-0a1b-0a1b2c3d4e5f.yaml"),
    ],
)
def test_names_of_an_answer(name, tmp_path):
    first, second = grade_student(tmp_path, {name: RIGHT}).questions
    assert (first.status, second.status) == ("correct", "missing")


@pytest.mark.parametrize(
    "name",
    [
        "__MACOSX/q1.yaml",
        "._q1.yaml",
        ".git/q1.yaml",
        "env/q1.yaml",
        "q1.yaml~",
        "q1.yaml.bak",
        "#q1.yaml#",
    ],
)
def test_clutter_is_ignored(name, tmp_path):
    result = grade_student(tmp_path, {name: RIGHT, "env/pyvenv.cfg": ""})
    assert (result.questions[0].status, result.unmatched) == ("missing", ())


@pytest.mark.parametrize("name", ["q10.yaml", "q11.yaml", "seq1.yaml", "hw1.jff", "q1_q2.yaml"])
def test_what_matches_no_question_is_listed(name, tmp_path):
    result = grade_student(tmp_path, {name: RIGHT})
    assert [question.status for question in result.questions] == ["missing", "missing"]
    assert result.unmatched[0].endswith(name)


def test_the_longest_id_takes_a_file(tmp_path):
    result = grade_student(
        tmp_path, {"my_q1b.txt": CONTAINS_11}, TWO_QUESTIONS.replace("id: q2", "id: q1b")
    )
    assert [question.status for question in result.questions] == ["missing", "correct"]


def test_a_question_may_list_other_names(tmp_path):
    homework = TWO_QUESTIONS.replace("points: 10", "files: [suffix.jff, 'end*']")
    assert (
        grade_student(tmp_path / "a", {"Suffix.yaml": RIGHT}, homework).questions[0].status
        == "correct"
    )
    assert (
        grade_student(tmp_path / "b", {"ends01.yaml": RIGHT}, homework).questions[0].status
        == "correct"
    )


@pytest.mark.parametrize(
    ("used", "other", "content"),
    [
        ("q1.yaml", "q1 (1).yaml", WRONG),
        ("q1 (2).yaml", "q1 (1).yaml", WRONG),
        ("q1.yaml", "old/q1.yaml", WRONG),
        ("q1.yaml", "q1_draft.yaml", WRONG),
        ("my_q1.yaml", "q1.png", b"\x89PNG"),
        ("q1.yaml", "q1.txt", "My reasoning."),
        ("my_q1.json", "q1.yaml", "# Write here.\nstart:\naccept: []\ntransitions:\n"),
        ("q1.json", "q1.yaml", RIGHT),
        ("q1.yaml", "old/hw1_q1.yaml", WRONG),
        ("my_q1.yaml", "q1.txt", ""),
    ],
)
def test_a_choice_is_told(used, other, content, tmp_path):
    result = grade_student(tmp_path, {used: RIGHT, other: content}).questions[0]
    assert result.status == "correct"
    assert result.file.endswith(f"s01/{used}")
    assert other in result.messages[-1].text


def test_two_that_differ_and_tie_need_a_person(tmp_path):
    students = grade_class(tmp_path, {"s01/q1.yaml": RIGHT, "s01/q1.json": WRONG}, expect=3)
    result = students["s01"]["questions"][0]
    assert (result["status"], result["score"], students["s01"]["score"]) == (
        "undecided",
        None,
        None,
    )
    assert "q1.yaml" in result["messages"][0]["text"] and "q1.json" in result["messages"][0]["text"]
    assert (tmp_path / "out" / "grades.csv").read_text().splitlines()[1] == "s01,,0,,15"
