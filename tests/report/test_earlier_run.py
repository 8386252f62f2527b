import json

import pytest
from support import ROOT

from grader.report.earlier_run import earlier_run
from grader.results.records import ClassResults

WRITTEN = (ROOT / "reports/example/results.json").read_text("utf-8")


def read(text, folder, assignment="hw1"):
    (folder / "results.json").write_bytes(text.encode())
    return earlier_run(folder / "results.json", assignment)


@pytest.mark.parametrize(
    "text",
    [
        WRITTEN,
        "\ufeff" + WRITTEN.replace("\n", "\r\n"),
        WRITTEN.replace("\n  ", "\n"),
        json.dumps(json.loads(WRITTEN)),
        json.dumps(json.loads(WRITTEN), indent=2),
    ],
    ids=["as written", "saved on Windows", "unindented", "one line", "reformatted"],
)
def test_every_student_is_found_however_the_lines_are_laid_out(text, tmp_path):
    students = json.loads(WRITTEN)["students"]
    scores, pages = read(text, tmp_path)
    assert {name: one.score for name, one in scores.items()} == {
        student["student"]: student["score"] for student in students
    }
    assert pages == [student["report"] for student in students]


def test_our_own_layout_is_never_parsed_as_a_whole(tmp_path, monkeypatch):
    parsed, parse = [], ClassResults.model_validate_json
    monkeypatch.setattr(
        ClassResults, "model_validate_json", lambda text: parsed.append(len(text)) or parse(text)
    )
    assert read(WRITTEN, tmp_path).scores
    assert max(parsed) < 100


def test_another_assignment_leaves_pages_but_no_scores(tmp_path):
    scores, pages = read(WRITTEN, tmp_path, "hw2")
    assert not scores and "students/s01.html" in pages


@pytest.mark.parametrize("text", ["", "[]", "[" * 9999, WRITTEN[:-4], WRITTEN[:900]], ids=range(5))
def test_a_damaged_file_counts_as_no_run(text, tmp_path):
    assert read(text, tmp_path) == ({}, [])
