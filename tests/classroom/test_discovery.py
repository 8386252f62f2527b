"""Finding the students in a download, as each course system writes it."""

import pytest
from support import CONTAINS_11, TWO_QUESTIONS, cli, grade_class, statuses, write, zipped
from support.classes import BOTH, RIGHT, SHEET, WRONG

GRADESCOPE = """\
---
submission_41:
  :submitters:
  - :name: s01
    :sid: '0071'
    :email: s01@example.edu
  - :name: s02
    :email: s02@example.edu
  :created_at: 2026-03-01 09:15:00.123456000 Z
  :history:
  - :id: 40
    :submitters: []
...
submission_42:
  :submitters:
  - :name: s01
    :sid: '0072'
"""
DOWNLOADS = {
    "Canvas": (
        {
            "s01_501_9002_q1.yaml": WRONG,
            "s01_501_9007_q1-1.yaml": RIGHT,
            "s01_501_9003_q2.txt": CONTAINS_11,
            "s01_LATE_502_9004_hw1_q1.yaml": WRONG,
            "LATE_anon_x7Qp2_9005_work.zip": zipped({"q1.yaml": RIGHT}),
            "s03_503_text.html": f"<html><head><title>x</title></head><body><h1>HW 1: s03</h1>"
            f"<div><p>q2: {CONTAINS_11}</p></div></body></html>",
        },
        {
            "s01_501": (BOTH, {"canvas": "501"}, False),
            "s01_502": (["wrong", "missing"], {"canvas": "502"}, True),
            "anon_x7Qp2": (["correct", "missing"], {"canvas_anonymous": "x7Qp2"}, True),
            "s03_503": (["missing", "correct"], {"canvas": "503"}, False),
        },
    ),
    "Moodle": (
        {
            "s 01_314_assignsubmission_file/q1.yaml": RIGHT,
            "s 01_314_assignsubmission_onlinetext/onlinetext.html": f"<p>q2: {CONTAINS_11}</p>",
            "s 01_315_assignsubmission_file_/deep/q1.yaml": WRONG,
            "s03_316_assignsubmission_file_q2.txt": CONTAINS_11,
        },
        {
            "s 01_314": (BOTH, {"moodle": "314"}, False),
            "s 01_315": (["wrong", "missing"], {"moodle": "315"}, False),
            "s03_316": (["missing", "correct"], {"moodle": "316"}, False),
        },
    ),
    "Blackboard": (
        {
            "HW_1_s_01_attempt_2026-03-01-09-00-00.txt": "Name: s01 (s_01)\nSubmission Field:\n<p>q2: Σ*1<sup>2</sup>Σ*</p>\nComments:\nq2: 0",
            "HW_1_s_01_attempt_2026-03-01-09-00-00_hw1.zip": zipped({"q1.yaml": WRONG}),
            "HW_1_s_01_attempt_2026-03-02-08-00-00_my_q1.yaml": RIGHT,
            "HW_1_s02@example.edu_poging_2026-03-01-10-00-00.txt": "Naam:",
        },
        {
            "s_01": (BOTH, {"blackboard": "s_01"}, False),
            "s02@example.edu": (["missing"] * 2, {"blackboard": "s02@example.edu"}, False),
        },
    ),
    "Brightspace": (
        {
            "index.html": "<html></html>",
            "11-7 - s01 - Mar 4, 2026 1205 PM/q1.yaml": WRONG,
            "11-7 - s01 - Mar 4, 2026 105 PM/q1.yaml": RIGHT,
            "11-7 - s01 - Feb 28, 2026 1159 PM/q1.yaml": WRONG,
            "12-7 - s01 - Mar 4, 2026 905 AM - q2.txt": CONTAINS_11,
        },
        {
            "s01_11": (
                ["correct", "missing"],
                {"brightspace": "11", "brightspace_folder": "7"},
                False,
            ),
            "s01_12": (
                ["missing", "correct"],
                {"brightspace": "12", "brightspace_folder": "7"},
                False,
            ),
        },
    ),
    "Gradescope": (
        {
            "assignment_9_export/submission_metadata.yml": GRADESCOPE,
            "assignment_9_export/submission_41/answers.yaml": SHEET,
            "assignment_9_export/submission_42/q1.yaml": WRONG,
        },
        {
            "s01_0071": (
                BOTH,
                {"gradescope": "41", "sid": "0071", "email": "s01@example.edu"},
                False,
            ),
            "s02_s02@example.edu": (BOTH, {"gradescope": "41", "email": "s02@example.edu"}, False),
            "s01_0072": (["wrong", "missing"], {"gradescope": "42", "sid": "0072"}, False),
        },
    ),
}


@pytest.mark.parametrize("packing", ["zip", "folder", "folder in a zip"])
@pytest.mark.parametrize("system", DOWNLOADS)
def test_a_download_is_recognised(system, packing, tmp_path):
    files, expected = DOWNLOADS[system]
    if packing == "folder in a zip":
        files = {f"download/{name}": content for name, content in files.items()}
    students = grade_class(tmp_path, files if packing == "folder" else zipped(files))
    assert {k: (statuses(s), s["ids"], s["late"]) for k, s in students.items()} == expected
    assert system in (tmp_path / "out" / "index.html").read_text("utf-8")


def test_cloned_repositories(tmp_path):
    files = {"scores.csv": "a,b", "hw-s02/.git/q1.yaml": RIGHT, "hw-s01/.git/HEAD": "ref"}
    files |= {"hw-s01/hw1/q1.yaml": RIGHT, "hw-s01/hw2/q1.yaml": WRONG, "hw-s01/hw2/q2.txt": "0"}
    students = grade_class(tmp_path, files)
    assert statuses(students["hw-s01"]) == ["correct", "missing"]
    assert statuses(students["hw-s02"]) == ["missing", "missing"]
    assert "cloned repositories" in (tmp_path / "out" / "index.html").read_text("utf-8")


def test_a_student_is_a_folder_a_zip_or_a_file(tmp_path):
    files = {
        "s01/answers.yaml": SHEET,
        "s02.zip": zipped({"inner.ZIP": zipped({"x/q1.yaml": RIGHT}), "Q2.TXT": CONTAINS_11}),
        "s03.yaml": SHEET,
        "s04_hw1_q01.yaml": RIGHT,
        "s04_q2-2.txt": CONTAINS_11,
        "roster.csv": "s01,s02",
        "s05/upload": zipped({"s05.yml": SHEET}),
        "README.md": "Notes.",
        "download.py": "import os",
    }
    students = grade_class(tmp_path, files)
    assert {name: statuses(s) for name, s in students.items()} == {
        f"s0{n}": BOTH for n in range(1, 6)
    }
    assert students["s02"]["questions"][0]["file"] == "s02.zip/inner.ZIP/x/q1.yaml"


@pytest.mark.parametrize(
    ("files", "names"),
    [
        ({"s01/q1.yaml": RIGHT}, ["s01"]),
        ({"s01/hw1/q1.yaml": RIGHT}, ["s01"]),
        ({"s01/q1/dfa.yaml": RIGHT, "s01/q2/regex.txt": "0"}, ["s01"]),
        ({"all/s01/q1.yaml": RIGHT, "all/s02/q1.yaml": RIGHT}, ["s01", "s02"]),
        (
            {"all/s01/q1.yaml": RIGHT, "all/s02/q2.txt": "0", "all/s03.yaml": SHEET},
            ["s01", "s02", "s03"],
        ),
        (
            {"all/s01_hw1/q1.yaml": RIGHT, "all/s02_hw1.zip": zipped({"q1": RIGHT})},
            ["s01_hw1", "s02_hw1"],
        ),
        ({"s01/hw1/q1.yaml": RIGHT, "s01/hw2/q1.yaml": WRONG}, ["s01"]),
        ({"all/s01.yaml": SHEET, "all/s02.yaml": SHEET}, ["s01", "s02"]),
    ],
)
def test_a_folder_around_the_class_is_not_a_student(files, names, tmp_path):
    assert list(grade_class(tmp_path, zipped(files))) == names


def test_one_students_folder_is_not_taken_for_a_class(tmp_path):
    write(tmp_path, {"hw1.yaml": TWO_QUESTIONS, "s01/q1.yaml": RIGHT})
    result = cli("grade", tmp_path / "hw1.yaml", tmp_path / "s01", "-o", tmp_path / "out", expect=2)
    assert "grader check" in result.stderr
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("dash", [" - ", "- ", "-"])
def test_brightspace_attempts_are_one_student_however_the_dash_is_spaced(dash, tmp_path):
    files = {
        f"11-7 - N01 - s01-a{dash}3 March 2026 905 PM - q1.yaml": WRONG,
        f"11-7 - N01 - s01-a{dash}Mar 4, 2026 905\u202fAM/q1.yaml": RIGHT,
        f"11-7 - N01 - s01-b{dash}2 March 2026 2105{dash}q2.txt": CONTAINS_11,
    }
    students = grade_class(tmp_path, files)
    assert {name: statuses(s) for name, s in students.items()} == {"N01 - s01-a_11": BOTH}


def test_a_loose_document_picture_or_archive_is_a_student(tmp_path):
    endings = ["pdf", "odt", "rtf", "gif", "webp", "pages", "7z", "tar.gz"]
    files = {f"s0{number}.{ending}": b"\0" for number, ending in enumerate(endings)}
    students = grade_class(tmp_path, files)
    assert list(students) == [f"s0{number}" for number in range(len(endings))]
    assert all(statuses(student) == ["invalid"] * 2 for student in students.values())


@pytest.mark.parametrize("wrapper", ["", "download/"])
@pytest.mark.parametrize("packed", [True, False])
def test_an_empty_folder_in_a_download_is_a_student(wrapper, packed, tmp_path):
    files = {f"{wrapper}s01_11_assignsubmission_file/q1.yaml": RIGHT}
    empty = [f"{wrapper}s02_12_assignsubmission_file/", f"{wrapper}s_03/"]
    if packed:
        files = zipped(files | dict.fromkeys(empty, ""))
    else:
        for folder in empty:
            (tmp_path / "class" / folder).mkdir(parents=True)
    students = grade_class(tmp_path, files)
    assert {name: student["ids"] for name, student in students.items()} == {
        "s01_11": {"moodle": "11"},
        "s02_12": {"moodle": "12"},
        "s_03": {},
    }
