"""A sealed handout of a question that asks for a Turing machine."""

import pytest
from support import codes, said
from support import textbook_turing as book
from support.handouts import published
from support.turing_answers import (
    A_N_B_N,
    COUNTS_IN_BINARY,
    NEEDS_A_LEFT_END,
    RUNAWAY,
    TWO_TAPES,
    counting_to,
    graded,
    reference,
    shrink_budgets,
)

SLIP = book.A_N_B_N.replace('t: {"Y ->', 't: {"Y,b ->')


def handout(root, settings, alphabet="[a, b]"):
    homework = f"alphabet: {alphabet}\nquestions:\n- {{id: q1, kind: turing, {settings}}}"
    return published(root, homework).questions[0]


@pytest.mark.parametrize("feedback", ["verdict", "hint"])
def test_right_and_wrong_are_told_apart(tmp_path, feedback):
    sealed = handout(tmp_path, f"{A_N_B_N}, feedback: {feedback}")
    for answer in (book.A_N_B_N, TWO_TAPES):
        verdict = graded(sealed, answer)
        assert (verdict.status, verdict.share) == ("correct", None)
    assert graded(sealed, SLIP).status == "wrong"
    assert graded(sealed, counting_to(8)).status == ("wrong" if feedback == "hint" else "unchecked")
    assert ("aabb" in (tmp_path / "out/assignment.yaml").read_text("utf-8")) == (feedback == "hint")


@pytest.mark.parametrize("feedback", ["verdict", "hint"])
def test_a_run_that_is_out_of_steps_makes_no_machine_wrong(tmp_path, monkeypatch, feedback):
    shrink_budgets(monkeypatch)
    sealed = handout(tmp_path, f"{A_N_B_N}, feedback: {feedback}")
    on_members = book.A_N_B_N.replace('"a,Y -> R": f', '"a -> R": grow') + RUNAWAY
    assert graded(sealed, on_members).status == "unchecked"
    on_b = book.A_N_B_N.replace("s: {", 's: {"b -> R": u, ') + '  u: {"_ -> R": grow}' + RUNAWAY
    assert graded(sealed, on_b).status == "correct"


def test_a_slow_machine_is_not_called_wrong(tmp_path, monkeypatch):
    shrink_budgets(monkeypatch)
    sealed = handout(tmp_path, "target: {regex: (a|b)*}, feedback: verdict")
    assert graded(sealed, COUNTS_IN_BINARY).status == "unchecked"


def test_it_names_a_loop_and_the_other_tape(tmp_path):
    sealed = handout(tmp_path, "target: {starts_with: a}, require: {halts: true}")
    assert "had a left end" in said(graded(sealed, NEEDS_A_LEFT_END), "other-mode")
    verdict = graded(sealed, "start: s\naccept: [t]\ntransitions: {s: {'a -> R': t, 'b -> S': s}}")
    assert verdict.status == "wrong_form"
    assert "never-halts" in codes(verdict)


@pytest.mark.parametrize("feedback", ["verdict", "hint"])
@pytest.mark.parametrize("computes", [reference(book.INCREMENT), "{0: 1, 1: 10, 0111: 1000}"])
def test_a_function(tmp_path, computes, feedback):
    sealed = handout(tmp_path, f"computes: {computes}, feedback: {feedback}", "[0, 1]")
    assert graded(sealed, book.INCREMENT).status == "correct"
    assert graded(sealed, book.INCREMENT.replace('"1 -> 0, L"', '"1 -> L"')).status == "wrong"
    assert any("output" in rule for rule in sealed.rules())
    text = (tmp_path / "out/assignment.yaml").read_text("utf-8")
    assert "carry" not in text
    assert ("words" in text) == (feedback == "hint")
    if "automaton" not in computes:
        assert "1000" not in sealed.spec.sealed.get("words", {})
