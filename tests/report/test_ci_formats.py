"""Output for CI: JUnit, and annotations for GitHub."""

import re
from xml.etree import ElementTree

import pytest
from support import CONTAINS_11, ONE_SLIP, TWO_QUESTIONS, cli, write

HOSTILE = r"""
start: "x\n::error::planted\n##[error]planted\e[2J %0A ]]> \uFFFF ```\n# Heading"
accept: []
transitions: {}
"""


def test_junit(here):
    write(here, {"hw1.yaml": TWO_QUESTIONS, "q1.yaml": ONE_SLIP, "q2.txt": CONTAINS_11})
    [suite] = ElementTree.fromstring(cli("check", "hw1.yaml", "--format", "junit", expect=1).stdout)
    assert (suite.get("name"), suite.get("tests"), suite.get("failures")) == ("hw1", "2", "1")
    wrong, right = suite
    assert (wrong.get("name"), wrong.get("file"), list(right)) == ("q1", "q1.yaml", [])
    assert "accepts `011`" in wrong.find("failure").text


def test_github_annotates_the_line_and_appends_a_summary(here):
    write(here, {"hw1.yaml": TWO_QUESTIONS, "a,b/q1.yaml": ONE_SLIP, ".summary": "Before.\n"})
    env = {"GITHUB_STEP_SUMMARY": ".summary", "GITHUB_WORKSPACE": str(here.parent)}
    first, second = cli(
        "check", "hw1.yaml", "--format", "github", expect=1, env=env
    ).stdout.splitlines()[:2]
    assert first.startswith(
        f"::error file={here.name}/a%2Cb/q1.yaml,line=6,title=q1%3A wrong 6.67/10::Your DFA"
    )
    assert "66.7%25" in first and "%0A" in first
    assert second.startswith("::error title=q2%3A missing")
    summary = (here / ".summary").read_text("utf-8")
    assert summary.startswith("Before.\n") and "| q1 | Wrong | 6.67/10 |" in summary


@pytest.mark.parametrize("form", ["text", "json", "junit", "github"])
def test_a_students_text_is_never_a_command(form, here):
    write(
        here,
        {"hw1.yaml": TWO_QUESTIONS, "q1.yaml": HOSTILE, "q2.txt": "::warning::planted ##[group]"},
    )
    output = cli(
        "check", "hw1.yaml", "--format", form, env={"GITHUB_STEP_SUMMARY": ".summary"}
    ).output
    assert "planted" in output
    commands = re.findall(r"(?m)^\s*::.{12}", output)
    assert commands == ["::error file=q", "::error file=q"] * (form == "github")
    assert "##[" not in output and "\x1b" not in output
    if form == "junit":
        assert len(ElementTree.fromstring(output).findall(".//failure")) == 2
    if form == "github":
        lines = (here / ".summary").read_text("utf-8").splitlines()
        assert all(
            line.startswith("    ") for line in lines if re.search("planted|Heading|```", line)
        )


def test_github_marks_the_first_of_several_faults(here):
    faults = "start: a\naccept: [a]\ntransitions:\n  a: {7: a}\n  b: {0: a, 0: b}\n  c: {8: a}\n"
    write(here, {"hw1.yaml": TWO_QUESTIONS, "q1.yaml": faults})
    log = cli("check", "hw1.yaml", "--format", "github", env={"GITHUB_STEP_SUMMARY": ""}).stdout
    assert log.startswith("::error file=q1.yaml,line=4,")
