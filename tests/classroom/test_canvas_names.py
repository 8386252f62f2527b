"""Whose file it is, when a name in a Canvas download can be split in several ways."""

import pytest

from grader.classroom.canvas_names import split_names

USERS = {
    "3_503_9003_q1.txt": "503",
    "4_LATE_504_9004_q1.txt": "504",
    "team_1_501_9001_q1.txt": "501",
    "team_1_2_LATE_502_9002_q1.txt": "502",
    "team_2026_505_9005_q1.txt": "505",
    "lab_1_2_b_506_9006_q1.txt": "506",
    "team_7_507_text.html": "507",
    "8_508_text.html": "508",
    "s09_509_9009_1_q1.txt": "509",
    "s10_510_9010_2026_03_04_q1.txt": "510",
    "s11_511_9011_20260304_q1.txt": "511",
    "s12_512_9012_s09_LATE_509_8000_q1.txt": "512",
}
GRADEBOOK = {user: f"s{user[1:]}" for user in USERS.values()}


def users(names, gradebook):
    return {name: split.user for name, split in split_names(list(names), gradebook).items()}


@pytest.mark.parametrize("gradebook", [{}, GRADEBOOK, GRADEBOOK | {"1": "s90", "7": "s91"}])
def test_names_and_files_may_hold_numbers(gradebook):
    assert users(USERS, gradebook) == USERS
    for name, user in USERS.items():
        assert users([name], gradebook) == {name: user}


def test_two_files_cannot_be_one_attachment():
    names = ["team_101_501_9001_q1.txt", "team_101_501_9002_q2.txt"]
    assert set(users(names, {}).values()) == {"501"}


def test_a_file_that_could_be_either_of_two_users_says_so():
    (split,) = split_names(["team_5_7_6_q1.txt"], {"5": "s05", "7": "s07"}).values()
    assert {split.user, split.other_user} == {"5", "7"}


def test_a_date_is_no_canvas_name():
    assert users(["2026_03_04_q1.txt"], {}) == {}
