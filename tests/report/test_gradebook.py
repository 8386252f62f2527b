"""Gradebooks and feedback zips."""

import json
import zipfile

import pytest
from support import ENDS_IN_01, ONE_SLIP, write
from support.classes import PLAIN_CLASS, grade_here

CANVAS_CLASS = {
    "s01_501_1_q1.yaml": ONE_SLIP,
    "s01_502_2_q1.yaml": ENDS_IN_01,
    "s03_503_3_q1.yaml": ONE_SLIP,
    "s03_503_4_q1.json": ENDS_IN_01,
    "s05_505_5_q1.yaml": ENDS_IN_01,
    "s09_509_6_q1.yaml": ENDS_IN_01,
}
CANVAS = (
    '\ufeffStudent,ID,SIS User ID,SIS Login ID,Section,"HW 10 (7)",HW 1 (8),Current Score\r\n'
    "    Points Possible,,,,,5,15.00,(read only)\r\n"
    '"s01, é",501,007,,"A",3,{},1\r\n'
    "s01,502,,,A,,{},\r\n"
    "s03,503,,,A,,,\r\n"
    "s04,504,,,A,,,\r\n"
    "s05,505,,,A,,EX,\r\n"
)


def test_a_canvas_gradebook_changes_in_its_grade_cells_alone(here):
    result = grade_here(
        CANVAS_CLASS, "--gradebook", "book.csv", expect=3, book=CANVAS.format("", '"2"')
    )
    assert (here / "out/gradebook.csv").read_bytes() == CANVAS.format("6.6667", "10").encode()
    assert (here / "book.csv").read_bytes() == CANVAS.format("", '"2"').encode()
    assert "not found in the gradebook (1):\n  s09_509" in result.stdout
    assert "no submission (1):\n  s04" in result.stdout
    assert "undecided or excused (2):\n  s03\n  s05" in result.stdout


def test_another_column_is_scaled_to_its_points(here):
    result = grade_here(
        CANVAS_CLASS, "--gradebook", "book.csv", "--column", "HW 10", expect=3, book=CANVAS
    )
    assert '"A",2.22,{}' in (here / "out/gradebook.csv").read_text("utf-8")
    assert "scaled from 15" in result.stdout


@pytest.mark.parametrize(
    ("book", "cause"),
    [
        (CANVAS.replace("HW 1 ", "Quiz "), "--column"),
        ("Student,ID,Section,Midterm (3)\nx,1,,73\n", "--column"),
        ("a,b\n1,2", "neither"),
    ],
)
def test_a_gradebook_that_does_not_fit_stops_the_run(book, cause, here):
    assert cause in grade_here(CANVAS_CLASS, "--gradebook", "book.csv", expect=2, book=book).stderr
    assert not (here / "out").exists()


def test_folders_are_matched_by_login_or_by_a_name_that_only_one_row_has(here):
    book = "Student,ID,SIS Login ID,Section,Only (1)\nx,1,S01,,{}\ns02,2,,,\ns02,3,,,\n"
    result = grade_here(PLAIN_CLASS, "--gradebook", "book.csv", book=book.format(""))
    assert (here / "out/gradebook.csv").read_text() == book.format("6.6667")
    assert "not found in the gradebook (1):\n  s02" in result.stdout


def test_a_moodle_worksheet_in_german_and_the_feedback_zip(here):
    files = {"s 01_314_assignsubmission_file/q1.yaml": ONE_SLIP}
    book = (
        "ID;Vollständiger Name;Status;Bewertung;Bestwertung;Zuletzt geändert (Bewertung);Feedback als Kommentar\n"
        'Teilnehmer/in314;s 01;"two\nlines";{};15,00;-;{}\nTeilnehmer/in315;s02;;;15,00;-;\n'
    )
    grade_here(
        files,
        "--gradebook",
        "book.csv",
        book=book.format("", "Mine. Autograder: old").encode("cp1252"),
    )
    comment = '"Mine. Autograder: q1 6.67/10 (wrong); q2 0/5 (not handed in)"'
    assert (here / "out/gradebook.csv").read_bytes() == book.format("6,6667", comment).encode(
        "cp1252"
    )
    with zipfile.ZipFile(here / "out/moodle-feedback.zip") as archive:
        assert archive.namelist() == ["s 01_314_assignsubmission_file_/feedback.html"]
        assert b"Feedback for s 01" in archive.read(archive.namelist()[0])


def test_a_moodle_groups_number_is_not_a_participants(here):
    book = "Identifier,Full name,Group,Grade,Maximum Grade\nParticipant 27,s01,B,,15\nParticipant 28,s02,A,{0},15\nParticipant 29,s03,A,{0},15\n"
    grade_here(
        {"A_27_assignsubmission_file/q1.yaml": ENDS_IN_01},
        "--gradebook",
        "book.csv",
        book=book.format(""),
    )
    assert (here / "out/gradebook.csv").read_text() == book.format("10")


GERMAN = (
    "ID,Name,Status,Gruppe,Bewertung,Bestwertung\n"
    "Teilnehmer/in11,s01,-,Team_A,{},15\nTeilnehmer/in12,s02,-,Team_A,{},15\nTeilnehmer/in13,s03,-,B,{},15\n"
)
TEAMS = {"Team A_13_assignsubmission_file/q1.yaml": ENDS_IN_01}


@pytest.mark.parametrize("options", [(), ("--gradebook", "book.csv")])
def test_groups_get_no_feedback_zip(options, here):
    result = grade_here(TEAMS, *options, book=GERMAN.format("", "", ""))
    assert not (here / "out/moodle-feedback.zip").exists()
    assert "No zip of feedback files" in result.stdout


def test_a_folder_whose_number_is_another_persons_is_listed_and_gets_no_feedback(here):
    files = {f"{name}_assignsubmission_file/q1.yaml": ENDS_IN_01 for name in ("s01_11", "s02_13")}
    result = grade_here(files, "--gradebook", "book.csv", book=GERMAN.format("", "", ""))
    assert (here / "out/gradebook.csv").read_text() == GERMAN.format(10, "", "")
    assert "s02_13: the row with the number 13 is that of `s03`" in result.stdout
    assert "Comments could not be written" in result.stdout
    with zipfile.ZipFile(here / "out/moodle-feedback.zip") as archive:
        assert archive.namelist() == ["s01_11_assignsubmission_file_/feedback.html"]


@pytest.mark.parametrize("name", ["login s01", "Team A-s01", "S01"])
def test_a_site_may_add_to_a_name(name, here):
    files = {f"{name}_11_assignsubmission_file/q1.yaml": ENDS_IN_01}
    grade_here(files, "--gradebook", "book.csv", book=GERMAN.format("", "", ""))
    assert (here / "out/gradebook.csv").read_text() == GERMAN.format(10, "", "")


def test_a_number_is_taken_for_the_kind_of_id_that_the_class_uses(here):
    book = "Student,ID,SIS User ID,Section,HW 1 (1)\ns01,1,2,,{}\ns02,2,8,,\ns03,3,9,,{}\n"
    files = {"1/q1.yaml": ENDS_IN_01, "2/q1.yaml": ONE_SLIP, "3/q1.yaml": ENDS_IN_01}
    grade_here(files, "--gradebook", "book.csv", book=book.format("", ""))
    assert (here / "out/gradebook.csv").read_text() == book.format(10, 10).replace(
        "8,,", "8,,6.6667"
    )


def test_an_override_for_one_member_changes_that_members_grade_alone(here):
    entries = "- {student: Team A, question: q2, score: 5}\n- {student: s02, deduct: 1}"
    write(here, {"out/overrides.yaml": entries})
    grade_here(TEAMS, "--gradebook", "book.csv", book=GERMAN.format("", "", ""))
    assert (here / "out/gradebook.csv").read_text() == GERMAN.format(15, 14, "")


PARTNERS = 'Student,ID,SIS Login ID,Section,HW 1 (1)\ns01,501,u1,,{}\n"s02, é",502,u2,,{}\n'
ONE_PARTNER = {"team_501_9001_q1.yaml": ENDS_IN_01}


@pytest.mark.parametrize("alias", ["502", "u2", "U2", "s02, é", "é s02"])
def test_an_override_may_name_someone_who_is_only_in_the_gradebook(alias, here):
    entries = f"- {{student: '{alias}', score: 9}}\n- {{student: u1, deduct: 2}}"
    write(here, {"out/overrides.yaml": entries})
    grade_here(ONE_PARTNER, "--gradebook", "book.csv", book=PARTNERS.format("", ""))
    assert (here / "out/gradebook.csv").read_text("utf-8") == PARTNERS.format(8, 9)
    partner, _ = json.loads((here / "out/results.json").read_text("utf-8"))["students"]
    assert (partner["name"], partner["ids"], partner["score"]) == ("s02, é", {"canvas": "502"}, 9)


@pytest.mark.parametrize(
    ("entry", "cause"),
    [("student: s03, comment: Ill.", "give a `score`"), ("student: 13, score: 1", "Several")],
)
def test_an_override_that_could_give_a_wrong_grade_stops_the_run(entry, cause, here):
    write(here, {"out/overrides.yaml": f"- {{{entry}}}"})
    result = grade_here(TEAMS, "--gradebook", "book.csv", expect=2, book=GERMAN.format("", "", ""))
    assert cause in result.stderr


@pytest.mark.parametrize(
    "book",
    [
        "Identifier,Full name,ID number,Section,Grade,Maximum Grade\nParticipant 1,s02,7,A,{},15\n",
        "Student,ID,Section,HW 1 (1)\ns02,7,A,{}\nMean,n/a,,\n",
    ],
)
def test_an_added_column_or_row_does_not_hide_the_system(book, here):
    grade_here(PLAIN_CLASS, "--gradebook", "book.csv", book=book.format(""))
    assert (here / "out/gradebook.csv").read_text() == book.format(15)
