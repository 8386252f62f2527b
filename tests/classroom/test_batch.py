"""`grader grade`: what it writes, and what it leaves alone when things go wrong."""

import csv
import errno
import json
import multiprocessing
import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from support import (
    CONTAINS_11,
    ENDS_IN_01,
    ONE_SLIP,
    ROOT,
    TWO_QUESTIONS,
    cli,
    grade_class,
    jflap,
    statuses,
    write,
    zipped,
)

from grader.classroom import pool
from grader.models.regular.question import RegularQuestion
from grader.report import folder, student_page

CLASS = {f"s0{n}/q1.yaml": ONE_SLIP if n % 2 else ENDS_IN_01 for n in range(1, 5)}
CLASS |= {f"s0{n}/q2.txt": CONTAINS_11 for n in range(1, 5)}
EXAMPLE = [ROOT / "assignments/hw1.yaml", ROOT / "submissions_example/hw1"]


def contents(root):
    return {
        path.relative_to(root).as_posix(): path.read_bytes()
        for path in root.rglob("*")
        if path.is_file()
    }


@pytest.fixture
def forking(monkeypatch):
    """Workers inherit a test's patches only if they are forked."""
    if "fork" not in multiprocessing.get_all_start_methods():
        pytest.skip("this platform cannot fork")
    monkeypatch.setattr(pool, "multiprocessing", multiprocessing.get_context("fork"))


def test_the_record_has_the_documented_shape(tmp_path):
    student = grade_class(tmp_path, CLASS)["s01"]
    assert (student["score"], student["max_score"], student["report"]) == (
        11.6667,
        15,
        "students/s01.html",
    )
    expected = {
        "id": "q1",
        "status": "wrong",
        "score": 6.6667,
        "max_score": 10.0,
        "exact": True,
        "file": "s01/q1.yaml",
        "wrongly_accepted": ["0", "1", "1"],
        "wrongly_rejected": None,
        "repair": [{"op": "redirect", "state": "c", "symbol": "1", "to": "a"}],
    }
    assert expected.items() <= student["questions"][0].items()
    table = (tmp_path / "out/grades.csv").read_text().splitlines()
    assert table[:3] == [
        "student,q1,q2,score,max_score",
        "s01,6.6667,5,11.6667,15",
        "s02,10,5,15,15",
    ]


def test_the_committed_example_is_what_the_grader_writes(tmp_path):
    cli("grade", *EXAMPLE, "-o", tmp_path, expect=0)

    def without_drawings(files):
        """Graphviz's coordinates may differ between its versions. In JSON, `<` is escaped."""
        drawing = rb"(?s)(<|\\u003c)svg .*?\1/svg>"
        return {name: re.sub(drawing, b"", data) for name, data in files.items()}

    assert without_drawings(contents(tmp_path)) == without_drawings(
        contents(ROOT / "reports/example")
    )


@pytest.mark.parametrize(("method", "jobs"), [("spawn", 3), (None, 1)])
def test_results_do_not_depend_on_jobs_start_method_or_hash_seed(method, jobs, tmp_path):
    script = f"import multiprocessing as m, grader.cli.main as c; m.set_start_method({method!r}); c.main()"
    command = [sys.executable, "-c", script, "grade", *EXAMPLE, "-o", tmp_path, "--jobs", str(jobs)]
    subprocess.run(
        command, check=True, capture_output=True, env=os.environ | {"PYTHONHASHSEED": str(jobs)}
    )
    assert (tmp_path / "results.json").read_bytes() == (
        ROOT / "reports/example/results.json"
    ).read_bytes()


def test_the_default_folder_and_no_reports(here):
    cli("grade", *EXAMPLE, "--no-reports", expect=0)
    assert sorted(contents(here)) == ["reports/hw1/grades.csv", "reports/hw1/results.json"]


@pytest.mark.parametrize("accident", [lambda: 1 / 0, lambda: os._exit(9), lambda: time.sleep(600)])
def test_a_failure_a_crash_or_a_hang_costs_one_answer(accident, forking, monkeypatch, tmp_path):
    honest = RegularQuestion.read
    monkeypatch.setattr(pool, "PATIENCE", 3)
    monkeypatch.setattr(
        RegularQuestion,
        "read",
        lambda q, source: accident() if "s02/q2" in source.name else honest(q, source),
    )
    students = grade_class(tmp_path, CLASS, expect=3)
    assert [statuses(student)[1] for student in students.values()] == [
        "correct",
        "undecided",
        "correct",
        "correct",
    ]
    assert statuses(students["s02"])[0] == "correct"


@pytest.mark.parametrize("accident", [lambda: 1 / 0, lambda: os._exit(9)])
def test_a_page_that_fails_is_told_and_costs_no_grade(accident, forking, monkeypatch, here, capfd):
    monkeypatch.setattr(student_page, "render", lambda *_, **__: accident())
    student = grade_class(here, {"s01/q1.yaml": ENDS_IN_01}, expect=3)["s01"]
    assert (student["score"], student["report"]) == (10, None)
    told = cli("grade", "hw1.yaml", "class", expect=3).stderr
    assert "failed to write their pages (1):\n  s01" in told
    assert "Traceback" not in told + capfd.readouterr().err


def test_check_gives_its_feedback_even_if_the_page_fails(monkeypatch, here):
    monkeypatch.setattr(student_page, "render", lambda *_, **__: 1 / 0)
    write(here, {"hw1.yaml": TWO_QUESTIONS, "q1.yaml": ENDS_IN_01})
    result = cli("check", "hw1.yaml", "--html", "page.html", expect=2)
    assert "q1  correct" in result.stdout and "page.html: The grader failed" in result.stderr


@pytest.mark.parametrize(
    ("accident", "code"), [(OSError(errno.ENOSPC, "No space left"), 2), (KeyboardInterrupt(), 130)]
)
def test_a_full_disk_or_an_interrupt_leaves_the_previous_results(
    accident, code, monkeypatch, tmp_path
):
    grade_class(tmp_path, CLASS)
    before = contents(tmp_path / "out")
    honest = folder.Staged.write

    def failing(files, name, content):
        def pieces():
            yield b"half"
            raise accident

        honest(files, name, pieces() if name == "results.json" else content)

    monkeypatch.setattr(folder.Staged, "write", failing)
    grade_class(tmp_path, {"s01/q1.yaml": ENDS_IN_01}, expect=code)
    assert contents(tmp_path / "out") == before


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals")
def test_a_killed_run_leaves_the_previous_results_and_the_next_tidies_up(tmp_path):
    grade_class(tmp_path, CLASS)
    before = contents(tmp_path / "out")
    script = "import os, grader.cli.main as c, grader.report.folder as f; f.Staged.commit = lambda *_: os.kill(os.getpid(), 9); c.main()"
    write(tmp_path, {"other/s09/q1.yaml": ENDS_IN_01})
    run = subprocess.run(
        [sys.executable, "-c", script, "grade", "hw1.yaml", "other", "-o", "out"],
        cwd=tmp_path,
        check=False,
    )
    assert run.returncode == -signal.SIGKILL
    assert before.items() < contents(tmp_path / "out").items()
    grade_class(tmp_path, CLASS)
    assert contents(tmp_path / "out") == before


def test_a_bad_assignment_overwrites_nothing(tmp_path):
    grade_class(tmp_path, CLASS)
    before = contents(tmp_path / "out")
    grade_class(tmp_path, CLASS, TWO_QUESTIONS.replace("dfa", "xyz"), expect=2)
    assert contents(tmp_path / "out") == before


def test_a_rerun_removes_only_its_own_pages_and_touches_no_submission(tmp_path):
    grade_class(tmp_path, CLASS)
    submitted = contents(tmp_path / "class")
    copy = (tmp_path / "out/students/s04.html").read_bytes()
    write(
        tmp_path / "out",
        {"notes.txt": "mine", "students/kept.html": copy, "students/s03.html": "mine"},
    )
    grade_class(tmp_path, zipped({name: text for name, text in CLASS.items() if name < "s03"}))
    assert sorted(contents(tmp_path / "out/students")) == [
        "kept.html",
        "s01.html",
        "s02.html",
        "s03.html",
    ]
    assert (tmp_path / "out/notes.txt").exists()
    assert contents(tmp_path / "class") == submitted


def test_names_stay_text_and_make_safe_distinct_files(tmp_path):
    names = [
        "=1+1",
        "@x",
        "a;=b",
        "<img src=x onerror=alert(1)>",
        "CON",
        "s01",
        "S01",
        "é",
        "è",
        "\x1b[2J",
        "::error::x",
        "a" * 300,
    ]
    state = "&lt;/svg&gt;&lt;script&gt;alert(1)&lt;/script&gt;'&quot;"
    files = {f"{name}/q1.jff": jflap({state: "if"}, [(state, "0", state)]) for name in names}
    write(
        tmp_path, {"hw1.yaml": TWO_QUESTIONS, "class.zip": zipped(files | {"\x1b[2J/::x\x07": ""})}
    )
    result = cli(
        "grade", tmp_path / "hw1.yaml", tmp_path / "class.zip", "-o", tmp_path / "out", expect=0
    )
    assert not re.search(r"\x1b|\x07|::", result.output)
    students = json.loads((tmp_path / "out/results.json").read_text("utf-8"))["students"]
    assert sorted(student["student"] for student in students) == sorted(names)
    pages = {Path(student["report"]).stem.lower() for student in students}
    assert len(pages) == len(names)
    assert all(re.fullmatch(r"[a-z0-9_~-]{1,80}", page) and page != "con" for page in pages)
    for page in (tmp_path / "out").rglob("*.html"):
        assert not re.search(r"<img|<script>alert", page.read_text("utf-8"))
    for separator in ",;":
        with (tmp_path / "out/grades.csv").open(encoding="utf-8") as table:
            assert not any(
                cell[:1] in tuple("=+-@")
                for row in csv.reader(table, delimiter=separator)
                for cell in row
            )


def test_no_control_character_reaches_the_spreadsheet(tmp_path):
    names = ["a\x1b[2Jb", "a\x07b", "a\tb", "a\n=b", "a\x7fb", "a\x9bb", "a\u202eb", "a\u2028b"]
    grade_class(tmp_path, zipped({f"{name}/q1.yaml": ENDS_IN_01 for name in names}))
    _, *rows, _ = (tmp_path / "out/grades.csv").read_bytes().decode().split("\n")
    assert all(row.isprintable() for row in rows)
    assert len(set(rows)) == len(names)
