"""Grading a Turing machine that computes a function."""

from fractions import Fraction

import pytest
from support import said
from support.questions import question
from support.textbook_turing import INCREMENT
from support.turing_answers import asked, graded, reference

from grader.errors import GraderError
from grader.theory.turing import oracles

PLUS_ONE = f"computes: {reference(INCREMENT)}"
TABLE = "computes: {0: 1, 1: 10, 011: 100, ε: 1}"
ADDER = """
start: s
accept: [done]
transitions:
  s: {"1 -> R": s, "+ -> 1, R": t}
  t: {"1 -> R": t, "_ -> L": u}
  u: {"1 -> _, L": done}
"""
OTHER_ADDER = """
start: s
transitions:
  s: {"1 -> _, R": t, "+ -> _, R": end}
  t: {"1 -> R": t, "+ -> 1, R": end}
"""


@pytest.mark.parametrize("goal", [PLUS_ONE, TABLE])
@pytest.mark.parametrize("answer", [INCREMENT, INCREMENT.replace("accept: [done]", "")])
def test_halting_in_any_state_gives_the_output(goal, answer):
    verdict = graded(goal, answer, "01")
    assert (verdict.status, verdict.exact) == ("correct", False)


def test_a_rejecting_state_gives_no_output():
    verdict = graded(PLUS_ONE, INCREMENT.replace("accept:", "reject:"), "01")
    assert (verdict.status, verdict.share) == ("wrong", Fraction(3, 4))
    assert "rejects, and so has no output" in said(verdict)


@pytest.mark.parametrize("inputs", ["", ", inputs: {pattern: '1^i + 1^j'}"])
def test_only_inputs_are_tested(inputs):
    assert graded(f"computes: {reference(ADDER)}{inputs}", OTHER_ADDER, "1+").status == "correct"


def test_a_carry_that_goes_only_so_far_is_caught():
    rows = "".join(
        f'  c{n}: {{"1 -> 0, L": c{n + 1}, "0,_ -> 1, L": done}}\n' for n in range(1, 15)
    )
    answer = INCREMENT.replace('"1 -> 0, L": carry', '"1 -> 0, L": c1') + rows
    verdict = graded(PLUS_ONE, answer, "01")
    assert verdict.status == "wrong"
    assert verdict.counterexample[-15:] == ("1",) * 15


def test_an_output_read_from_the_head_earns_the_share_for_a_wrong_form():
    leaves_a_mark = """
    start: s
    transitions:
      s: {"0,1 -> X, R": done}
    """
    verdict = graded("computes: {00: 0, 011: 11, 10: 0}", leaves_a_mark, "01")
    assert (verdict.status, verdict.share) == ("wrong", Fraction(1, 2))
    assert "as JFLAP does" in said(verdict, "other-mode")


@pytest.mark.parametrize("label", ["0,1 -> R", "0,1 -> _, R", "0,1 -> 1, R"])
def test_no_work_earns_nothing(label):
    verdict = graded(PLUS_ONE, f"start: s\ntransitions: {{s: {{'{label}': s}}}}", "01")
    assert (verdict.status, verdict.share) == ("wrong", 0)


def test_a_known_mistake_is_a_machine():
    wraps = INCREMENT.replace("0,_ ->", "0 ->")
    mistakes = f"mistakes: [{{target: {reference(wraps)}, message: Overflow.}}]"
    assert said(graded(f"{PLUS_ONE}, {mistakes}", wraps, "01"), "known-mistake") == "Overflow."


@pytest.mark.parametrize(
    ("settings", "complaint"),
    [
        ("prompt: Do it.", "`target` or `computes` is missing"),
        (f"{TABLE}, target: {{regex: '0'}}", "both `target` and `computes`"),
        ("target: {regex: '0'}, inputs: {regex: '0'}", "goes with `computes`"),
        ("computes: [0, 1]", "a mapping of inputs to outputs"),
        ("computes: {2: 1}", "`2`"),
        ("computes: {0: [1]}", "must be a word"),
        ("computes: {ε: 1, eps: 0}", "two outputs"),
        (f"{TABLE}, mistakes: [{{regex: '0', message: No.}}]", "a mistake is a Turing machine"),
    ],
)
def test_a_faulty_question_is_refused(settings, complaint):
    with pytest.raises(GraderError, match=complaint):
        asked(settings, "01")


def test_validate_warns_of_a_table_that_students_see():
    def warnings(settings):
        return [one.code for one in asked(f"prompt: Add 1., {settings}", "01").review().warnings]

    assert warnings(TABLE) == ["public-table"]
    assert warnings(f"{TABLE}, feedback: verdict") == warnings(PLUS_ONE) == []


def test_validate_refuses_an_input_with_no_output():
    loops = "start: s\ntransitions: {s: {'0 -> S': s, '1 -> 0, R': s}}\n"
    review = asked(f"computes: {reference(loops)}, inputs: {{regex: 1*0*}}", "01").review()
    assert "no output for `0`" in review.errors[0].text


def test_a_slow_reference_is_not_said_to_lack_an_output(monkeypatch):
    monkeypatch.setattr(oracles, "_SHORT_WORDS_WORK", 2_000)
    settings = f"prompt: Add 1., inputs: {{starts_with: '1'}}, computes: {reference(INCREMENT)}"
    review = question(f"kind: turing, {settings}").review()
    assert not review.errors
    assert [warning.code for warning in review.warnings] == ["short-bound"]
