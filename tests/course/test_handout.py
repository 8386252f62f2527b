"""What `publish` gives away, and what a student can check with it."""

import json
import os
import signal
import subprocess
import sys

import pytest
import yaml
from support import CONTAINS_11, ENDS_IN_01, ONE_SLIP, ROOT, TWO_QUESTIONS, cli, judge, said, write
from support.graded_examples import graded_example
from support.handouts import published
from support.secrets_planted import PLANTED, PUBLIC

import grader
from grader.assignment.kinds import KINDS, kind_named


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("mode", ["feedback: solution", "feedback: verdict", "self_check: form"])
def test_no_kind_publishes_a_secret(kind, mode, tmp_path):
    assert "SECRET" in PLANTED[kind], "plant a marker in every secret key of a new kind"
    homework = f"alphabet: [0, 1]\n{mode}\nquestions:\n- id: q1 # SECRET\n  kind: {kind}\n"
    homework += "".join(f"  {line}\n" for line in PLANTED[kind].splitlines())
    published(tmp_path, homework, files={"SECRET.yaml": ENDS_IN_01.replace("b", "SECRET")})
    for path in (tmp_path / "out").iterdir():
        assert "SECRET" not in path.name + path.read_text("utf-8")
    [entry] = yaml.safe_load((tmp_path / "out/assignment.yaml").read_text("utf-8"))["questions"]
    assert set(entry) <= PUBLIC | set(kind_named(kind).public_keys)
    assert not {"target", "solution", "mistakes"} & set(entry)
    assert mode == "feedback: solution" or "words" not in entry["sealed"]
    student = json.loads(
        cli("check", tmp_path / "out/assignment.yaml", tmp_path / "out", "--format", "json").stdout
    )
    assert ([q["status"] for q in student["questions"]], student["unmatched"]) == (["missing"], [])


@pytest.mark.parametrize("homework", sorted(path.stem for path in ROOT.glob("assignments/*.yaml")))
@pytest.mark.parametrize("options", [[], ["--open"]])
def test_a_handout_never_contradicts_the_real_grading(homework, options, tmp_path):
    path = ROOT / f"assignments/{homework}.yaml"
    cli("publish", path, "-o", tmp_path, *options, expect=0)
    real, handout = (
        grader.load_assignment(path),
        grader.load_assignment(tmp_path / "assignment.yaml"),
    )
    out_of_reach = {q.id for q in real.questions if kind_named(q.spec.kind).is_always_sealed}
    if not options:  # short words cannot refute an argument
        out_of_reach |= {q.id for q in real.questions if q.spec.kind in ("pumping", "fooling")}
    for student, truths in graded_example(homework).items():
        for truth, told in zip(truths, grader.grade(handout, student).questions):
            cannot_tell = not truth.exact or truth.id in out_of_reach
            assert told.status == truth.status or (told.status == "unchecked" and cannot_tell)
            if told.status == "unchecked":
                continue
            assert told.score in (truth.score, *[None] * (not options))
            assert told.counterexample in (truth.counterexample, *[None] * (not options))


@pytest.mark.parametrize("options", [[], ["--open"]])
def test_form_only_tells_nothing_of_the_language(options, tmp_path):
    [asked, _] = published(tmp_path, "self_check: form\n" + TWO_QUESTIONS, *options).questions
    assert said(judge(asked, ENDS_IN_01)) == said(judge(asked, ONE_SLIP))
    assert judge(asked, ENDS_IN_01.replace("0: b", "0: [a, b]")).status == "wrong_form"
    write(tmp_path / "out", {"q1.yaml": ONE_SLIP, "q2.txt": "0"})
    assert (
        "unchecked  ?/10"
        in cli("check", tmp_path / "out/assignment.yaml", tmp_path / "out", expect=0).stdout
    )


def test_an_open_handout_stands_alone_and_gives_hints(tmp_path):
    homework = TWO_QUESTIONS.replace("ends_with: 01", "file: key.jff").replace(
        "points: 5", "solution: 'Σ*1111*Σ*|Σ*11Σ*'"
    )
    homework += "  - {id: q3, kind: nfa, target: {automaton: {start: a, accept: {b}, transitions: {a: {0,1: b}, b: }}}}\n"
    key = (ROOT / "submissions_example/hw1/s01/q1.jff").read_bytes()
    first, _, third = published(
        tmp_path, "feedback: verdict\n" + homework, "--open", files={"key.jff": key}
    ).questions
    assert (first.spec.feedback, judge(first, ENDS_IN_01).status) == ("hint", "correct")
    assert (
        judge(third, {"start": "p", "accept": "q", "transitions": {"p": {"0,1": "q"}}}).status
        == "correct"
    )
    assert "1111" not in (tmp_path / "out/assignment.yaml").read_text("utf-8")


def test_a_starter_with_an_answer_added_is_graded_and_kept(tmp_path):
    published(tmp_path, TWO_QUESTIONS)
    with (tmp_path / "out/q2.txt").open("a") as starter:
        starter.write(CONTAINS_11)
    assert (
        "was kept" in cli("publish", tmp_path / "hw.yaml", "-o", tmp_path / "out", expect=0).stderr
    )
    cli("check", tmp_path / "out/assignment.yaml", tmp_path / "out", "-q", "q2", expect=0)


def test_the_master_copy_is_safe_and_a_handout_is_no_master(here):
    write(here, {"assignment.yaml": TWO_QUESTIONS, "class/s01/q1.yaml": ENDS_IN_01})
    cli("publish", "assignment.yaml", "-o", ".", expect=2)
    assert (here / "assignment.yaml").read_text() == TWO_QUESTIONS
    cli("publish", "assignment.yaml", "-o", "out", expect=0)
    assert "sealed" in cli("grade", "out/assignment.yaml", "class", expect=2).stderr


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals")
def test_watch_checks_again_on_a_save(tmp_path):
    write(tmp_path, {"hw.yaml": TWO_QUESTIONS, "q1.yaml": ONE_SLIP})
    command = [
        sys.executable,
        "-m",
        "grader",
        "check",
        "hw.yaml",
        "-q",
        "q1",
        "--watch",
        "--html",
        "page.html",
    ]
    with subprocess.Popen(
        command, cwd=tmp_path, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
    ) as watcher:
        verdicts = (line.split()[1] for line in watcher.stdout if line.startswith("q1"))
        try:
            assert next(verdicts) == "wrong"
            write(tmp_path, {".new": ENDS_IN_01})
            (tmp_path / ".new").replace(tmp_path / "q1.yaml")
            assert next(verdicts) == "correct"
        finally:
            watcher.send_signal(signal.SIGTERM)
        assert list(verdicts) == []


def test_publishing_again_removes_old_starters_and_no_work(here):
    sheet = "alphabet: [a]\nquestions:\n" + "".join(
        f"- {{id: q{n}, kind: regex, target: {{regex: a}}}}\n" for n in (1, 2)
    )
    write(here, {"one.yaml": sheet, "two.yaml": sheet.replace("kind: regex", "kind: dfa")})
    cli("publish", "one.yaml", "-o", "out", expect=0)
    with (here / "out/q2.txt").open("a") as stream:
        stream.write("a*\n")
    cli("publish", "two.yaml", "-o", "out", expect=0)
    assert sorted(path.name for path in here.glob("out/q*")) == ["q1.yaml", "q2.txt", "q2.yaml"]
