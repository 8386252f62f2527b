"""Links, zips and files that cannot be opened."""

import os
import zipfile

import pytest
from support import (
    grade_class,
    statuses,
    write,
    zipped,
)
from support.classes import RIGHT, WRONG, grade_student


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("scan.pdf", b"%PDF-1.4", "a PDF"),
        ("work.zip", b"PK\x03\x04 torn", "damaged"),
        ("q1.docx", zipped({"a": "b"}), "Word"),
    ],
)
def test_what_cannot_be_opened_is_not_called_missing(name, content, cause, tmp_path):
    result = grade_student(tmp_path, {name: content}).questions[0]
    assert result.status == "invalid"
    assert cause in result.messages[0].text


@pytest.mark.skipif(os.name == "nt", reason="links need a privilege on Windows")
def test_no_link_is_followed(tmp_path):
    write(tmp_path, {"class/s01/q1.yaml": RIGHT, "class/s02/note": "", "class/s03/note": ""})
    (tmp_path / "class/s02/q1.yaml").symlink_to("../s01/q1.yaml")
    (tmp_path / "class/s03/work").symlink_to("../s01")
    os.mkfifo(tmp_path / "class/s03/q2.txt")
    students = grade_class(tmp_path, {})
    assert statuses(students["s02"]) == ["invalid", "missing"]
    assert statuses(students["s03"]) == ["missing", "invalid"]


def test_no_zip_path_leads_to_another_student(tmp_path):
    link = zipfile.ZipInfo("s01/q2.txt")
    link.external_attr = 0o120777 << 16
    files = {"s01/../s02/q1.yaml": WRONG, "s02/q1.yaml": RIGHT, link: "0", "../q1.yaml": RIGHT}
    students = grade_class(tmp_path, zipped(files))
    assert {k: statuses(s) for k, s in students.items()} == {
        "s01": ["invalid"] * 2,
        "s02": ["correct", "missing"],
    }
    assert not (tmp_path.parent / "q1.yaml").exists()
