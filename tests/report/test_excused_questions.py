"""How `check`, CI and Gradescope show manual and bonus questions."""

import json
from xml.etree import ElementTree

import pytest
from support import cli, write
from support.handouts import published

from grader.course.autograder import autograde

SHEET = """\
alphabet: [a, b]
questions:
- id: q1
  prompt: Let L be the words that end in a.
  parts:
  - {id: a, kind: regex, points: 2, target: {ends_with: a}}
  - {id: b, kind: manual, points: 3, prompt: Prove it.}
- {id: q2, kind: regex, points: 4, bonus: true, target: {ends_with: b}, starter: (a|b)*bb}
"""
RIGHT, PROOF, BONUS = {"q1a.txt": "(a|b)*a"}, {"q1b.txt": "By induction."}, {"q2.txt": "(a|b)*b"}


@pytest.mark.parametrize("assignment", ["hw.yaml", "out/assignment.yaml"])
@pytest.mark.parametrize(
    ("files", "code"),
    [
        (RIGHT, 0),
        (RIGHT | PROOF | BONUS, 0),
        (RIGHT | {"q2.txt": "(a|b)*bb"}, 0),
        (RIGHT | {"q2.txt": "(a|b)*a"}, 1),
        (PROOF | BONUS, 1),
        (RIGHT | PROOF | {"q1a.re": "a*"}, 3),
    ],
)
def test_the_exit_code(assignment, files, code, here):
    published(here, SHEET)
    cli("check", assignment, write("s01", files), expect=code)


def checked(files, *options, env=None):
    write(".", {"hw.yaml": SHEET})
    return cli("check", "hw.yaml", write("s01", files), *options, expect=0, env=env).stdout


def test_the_text(here):
    assert "q1b  missing  0/3\n" in checked(RIGHT)
    text = checked(PROOF | BONUS)
    assert "?/3 (awaits a person)" in text and "4/4 (bonus)" in text
    assert text.endswith("Total  ?/5 (6 so far)\n")


@pytest.mark.parametrize("files", [RIGHT, RIGHT | PROOF])
def test_junit_skips_them(files, here):
    [suite] = ElementTree.fromstring(checked(files, "--format", "junit"))
    assert [suite.get(key) for key in ("failures", "errors", "skipped")] == ["0", "0", "2"]
    assert "person" in suite[1].find("skipped").text


def test_github_gives_notices(here):
    log = checked(RIGHT | PROOF, "--format", "github", env={"GITHUB_STEP_SUMMARY": "summary"})
    assert [line.split()[0] for line in log.split("\n") if line.startswith("::")] == [
        "::notice"
    ] * 2
    summary = (here / "summary").read_text("utf-8")
    assert "| q1b | Awaits a person | ?/3 |" in summary and "| q2 (bonus) |" in summary


def test_github_shows_an_answer_as_it_was_understood(here):
    files = {"hw.md": "## Problem 1\n### (a)\nAny word, and then an a:\n\n$$(a \\cup b)^* a$$\n"}
    assert "Understood as:" in checked(files, "--format", "github")


def test_gradescope(tmp_path):
    write(tmp_path / "source", {"assignment.yaml": SHEET, "visibility": "visible"})
    write(tmp_path / "submission", RIGHT | PROOF | BONUS)
    autograde(tmp_path)
    results = json.loads((tmp_path / "results/results.json").read_text("utf-8"))
    assert results["score"] == 6
    assert [
        (test["name"], test.get("score"), test["max_score"], test.get("status"))
        for test in results["tests"]
    ] == [
        ("q1a", 2, 2, "passed"),
        ("q1b (awaits a person)", None, 3, None),
        ("q2 (bonus)", 4, 0, "passed"),
    ]
    assert results["tests"][1]["output"].startswith("Let L be the words that end in a.\nProve it.")
