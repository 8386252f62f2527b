"""`check`, `compare` and `run`, and what every command shares."""

import json
import os
import subprocess
import sys

import pytest
from support import CONTAINS_11, ENDS_IN_01, ONE_SLIP, ROOT, TWO_QUESTIONS, cli, write

from grader.cli.main import main


@pytest.fixture
def desk(here):
    return write(here, {"hw1.yaml": TWO_QUESTIONS, "q1.yaml": ONE_SLIP, "q2.txt": CONTAINS_11})


@pytest.mark.parametrize("name", ["", *main.commands])
def test_each_help_shows_an_example(name):
    assert f"Example:\n    grader {name}" in cli(*name.split(), "--help", expect=0).stdout


def test_check_reads_the_current_folder(desk):
    result = cli("check", "hw1.yaml", expect=1)
    assert result.stdout.startswith("q1  wrong  6.6/10\n    Your DFA accepts `011`")
    assert result.stdout.endswith("q2  correct  5/5\n\nTotal  11.6/15\n")
    write(desk, {"q1.yaml": ENDS_IN_01})
    cli("check", "hw1.yaml", expect=0)
    write(desk, {"q1.json": ONE_SLIP})
    cli("check", "hw1.yaml", expect=3)


def test_check_takes_any_file_for_one_question(desk):
    write(desk, {"draft.txt": ENDS_IN_01})
    student = json.loads(
        cli("check", "hw1.yaml", "draft.txt", "-q", "Q1", "--format", "json", expect=0).stdout
    )
    assert [(q["id"], q["file"]) for q in student["questions"]] == [("q1", "draft.txt")]
    assert student["max_score"] == 10


def test_a_file_named_for_another_question_may_be_checked_on_request(desk):
    write(desk, {"q2.txt": ENDS_IN_01})
    cli("check", "hw1.yaml", "q2.txt", "-q", "q1", expect=0)


def test_check_writes_a_page(desk):
    cli("check", "hw1.yaml", "--html", "out/mine.html", expect=1)
    assert "<svg" in (desk / "out/mine.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("check gone.yaml", "gone.yaml"),
        ("check hw1.yaml gone", "no such file"),
        ("check hw1.yaml -q q3", "no question `q3`"),
        ("check q1.yaml", "`questions` is missing"),
        ("grade hw1.yaml gone", "no such folder"),
        ("compare gone.jff 0", "gone.jff"),
        ("compare (0 0", "never closed"),
        ("run 0* 2 --alphabet 01", "`2` is not in the alphabet"),
    ],
)
def test_bad_usage_exits_2_with_nothing_on_standard_output(arguments, cause, desk):
    result = cli(*arguments.split(), expect=2)
    assert cause in result.stderr
    assert not result.stdout


def test_compare(desk):
    write(desk, {"right.yaml": ENDS_IN_01})
    assert "Equal" in cli("compare", "right.yaml", "Σ*01", expect=0).stdout
    assert "Only q1.yaml accepts `011`" in cli("compare", "right.yaml", "q1.yaml", expect=1).stdout
    assert "Only 0* accepts the empty word" in cli("compare", "0*", "0^+", expect=1).stdout
    cli("compare", "Σ*", "0*", "--alphabet", "0,1", expect=1)
    cli("compare", "0+1", "00*1", "--plus", "repeat", expect=0)
    cli("compare", "0" * 400, "0{400}", expect=0)


def test_run_shows_the_trace(desk):
    assert cli("run", "q1.yaml", "01", "", "02", expect=0).stdout.splitlines() == [
        "01  accepted",
        "    a -0-> b -1-> c (accepting)",
        "ε  rejected",
        "    a (not accepting)",
        "02  rejected",
        "    a -0-> b (no move on 2)",
    ]


def on_a_terminal(*arguments, **environment):
    pty = pytest.importorskip("pty", reason="needs a POSIX terminal")
    ours, theirs = pty.openpty()
    env = {k: v for k, v in os.environ.items() if k != "NO_COLOR"} | {"TERM": "xterm"} | environment
    with subprocess.Popen(
        [sys.executable, "-m", "grader", *arguments], stdout=theirs, stderr=theirs, env=env
    ):
        os.close(theirs)
        output = b""
        with os.fdopen(ours, "rb", buffering=0) as screen:
            try:
                while chunk := screen.read(4096):
                    output += chunk
            except OSError:
                pass
    return output


def test_colour_only_on_a_terminal_and_never_under_no_color(desk):
    assert "\x1b" not in cli("check", "hw1.yaml").stdout
    assert b"\x1b[31m" in on_a_terminal("check", "hw1.yaml")
    assert b"\x1b" not in on_a_terminal("check", "hw1.yaml", NO_COLOR="1")


def test_a_progress_bar_only_on_a_terminal(here):
    arguments = [
        "grade",
        ROOT / "assignments/hw1.yaml",
        ROOT / "submissions_example/hw1",
        "--no-reports",
    ]
    assert b"8/8" in on_a_terminal(*arguments)
    assert "8/8" not in cli(*arguments).output


def test_a_terminal_without_greek_letters_is_no_crash(desk):
    env = os.environ | {"PYTHONIOENCODING": "cp1252"}
    run = subprocess.run(
        [sys.executable, "-m", "grader", "run", "0*", ""], capture_output=True, env=env, check=True
    )
    assert b"accepted" in run.stdout
