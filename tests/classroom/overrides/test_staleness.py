"""Overrides whose answer has changed, or that fit nobody."""

import json

import pytest
from support.marked_class import ANSWERS, answer_record, grade_with

pytestmark = pytest.mark.usefixtures("here")
REWRITTEN = ANSWERS | {"s01_LATE_501_2_q2.txt": "A better proof."}
CHANGED = "s01_501 q2: The answer has changed"
PROOF = "student: s01, question: q2, score: 1"


def test_a_changed_answer_is_named_until_it_is_judged_again(here):
    grade_with()
    entry = f"{PROOF}, answer: {answer_record('s01', 'q2')['answer']}"
    assert CHANGED not in grade_with(entry).stdout
    assert CHANGED in grade_with(entry, answers=REWRITTEN).stdout
    assert CHANGED in grade_with(entry, answers=REWRITTEN, options=()).stdout
    assert "changed after they were judged (1)" in (here / "out/index.html").read_text("utf-8")
    answer = answer_record("s01", "q2")
    assert answer["score"] == 1
    again = f"{PROOF}, answer: {answer['answer']}"
    assert CHANGED not in grade_with(entry, again, answers=REWRITTEN).stdout


def test_an_entry_with_no_fingerprint_is_compared_with_the_last_run():
    assert CHANGED not in grade_with(PROOF).stdout
    assert CHANGED in grade_with(PROOF, answers=REWRITTEN).stdout


def test_results_with_no_fingerprints_raise_no_alarm(here):
    grade_with(PROOF)
    results = json.loads((here / "out/results.json").read_text("utf-8"))
    del results["students"][0]["questions"][1]["answer"]
    (here / "out/results.json").write_text(json.dumps(results))
    assert CHANGED not in grade_with(PROOF).stdout


def test_an_answer_that_came_after_its_absence_was_judged_is_named():
    said = grade_with(f"{PROOF}, answer: null", "student: s03, question: q2, score: 1, answer: ~")
    assert CHANGED in said.stdout and "s03_503 q2" not in said.stdout


def test_rules_that_fit_nobody_are_warned_of():
    on_time = {name.replace("_LATE", ""): text for name, text in ANSWERS.items()}
    rules = ("question: q1, mistake: abc, score: 1", "late: true, deduct: 1")
    warnings = grade_with(*rules, answers=on_time).stderr
    assert "line 1: No answer to `q1` has the mistake `abc`" in warnings
    assert "line 2: The submissions mark nobody as late" in warnings
    assert "as late" not in grade_with(*rules, "student: s02, late: true", answers=on_time).stderr
