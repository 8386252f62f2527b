"""The package as a user gets it: built, installed elsewhere, and run outside the checkout."""

import os
import shutil
import subprocess

import pytest
from support import ROOT
from support.installing import interpreter, snapshot, uv


@pytest.mark.parametrize(("route", "version"), [("wheel", "3.10"), ("git", "3.13")])
def test_an_installed_grader_grades_the_example(route, version, tmp_path):
    python = interpreter(version)
    source = snapshot(tmp_path / "source")
    if route == "wheel":
        uv("build", "--wheel", "-o", tmp_path / "dist", source)
        [package] = (tmp_path / "dist").glob("*.whl")
    else:
        package = f"git+{source.as_uri()}"
    uv("venv", "--python", python, tmp_path / "env")
    uv("pip", "install", "--python", tmp_path / "env", package)
    for folder in ("assignments", "submissions_example"):
        shutil.move(source / folder, tmp_path / folder)
    shutil.rmtree(source / "grader")

    command = tmp_path / "env" / ("Scripts" if os.name == "nt" else "bin") / "grader"
    arguments = ["grade", "assignments/hw1.yaml", "submissions_example/hw1"]
    subprocess.run([command, *arguments], cwd=tmp_path, check=True)
    results = (tmp_path / "reports/hw1/results.json").read_bytes()
    assert results == (ROOT / "reports/example/results.json").read_bytes()
    assert "<svg" in (tmp_path / "reports/hw1/students/s02.html").read_text("utf-8")
