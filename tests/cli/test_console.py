"""Colour, progress bars and encodings on a terminal."""

import os
import subprocess
import sys

import pytest
from support import ROOT, cli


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
