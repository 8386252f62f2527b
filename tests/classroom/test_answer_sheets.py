"""One file that holds several answers."""

import textwrap

import pytest
from support import zipped
from support.classes import BOTH, SHEET, grade_student


@pytest.mark.parametrize(
    ("name", "content"),
    [
        *(
            (name, SHEET)
            for name in ("hw1-1.yaml", "hw1 (1).yaml", "exercise1/answers.yaml", "hw2/answers.yaml")
        ),
        ("1.zip", zipped({"answers.yaml": SHEET})),
        ("answers.yaml", "name: s01\nanswers:\n" + textwrap.indent(SHEET, "  ")),
        ("answers.txt", SHEET.replace("q2: ", "q2 = ")),
        ("answers.txt", SHEET.replace("q2: ", "q2:")),
    ],
)
def test_a_file_of_answers_under_any_name(name, content, tmp_path):
    assert [
        question.status for question in grade_student(tmp_path, {name: content}).questions
    ] == BOTH


def test_a_fault_in_one_entry_costs_no_other(tmp_path):
    first, second = grade_student(
        tmp_path, {"answers.yaml": SHEET.replace("q2: (0|1)", "q2: [01]")}
    ).questions
    assert (first.status, second.status) == ("correct", "invalid")
    assert (second.messages[0].line, "single quotes" in second.messages[0].text) == (8, True)


def test_an_entry_given_twice_is_invalid(tmp_path):
    first, second = grade_student(tmp_path, {"answers.yaml": SHEET + "q2: 0\nq7: 1"}).questions
    assert (first.status, second.status) == ("correct", "invalid")
