import pytest

from grader.limits import STUDENT
from grader.reading.documents import Sketch
from grader.reading.notation.statements import apply_statements, is_statement, read_statements


def marked(text):
    sketch = Sketch(STUDENT)
    for name in ("p", "q", "q0", "q1"):
        sketch.named(name, 1)
    apply_statements(sketch, read_statements(text))
    return sketch


@pytest.mark.parametrize(
    ("text", "start", "accepting"),
    [
        ("s = p, F = {q, q1}", "p", "q q1"),
        (r"- q_0 = p; F = \{q_{1}\}.", "p", "q1"),
        ("start: p\naccept: [q]", "p", "q"),
        ("Start state: p, Final states: q, q1", "p", "q q1"),
        ("Initial = p   Accepting: q q1", "p", "q q1"),
        ("F = ∅", "", ""),
        (r"F = Q \setminus \{p\}", "", "q q0 q1"),
        ("F = {q} ∪ {q1}", "", "q q1"),
        ("Accepting states: q (odd), q1 (even)", "", "q q1"),
        ("Final states:\n- q\n- q1", "", "q q1"),
        ("The final states are q and q1 because they end well.", "", "q q1"),
        ("All states except p and q are accepting.", "", "q0 q1"),
        ("The start state is also accepting. It starts in p.", "p", "p"),
        ("F = Q", "", "p q q0 q1"),
        ("F = {q,\n q1}", "", "q q1"),
        ("p is the start state", "p", ""),
        ("The accepting states are q and q1.", "", "q q1"),
        ("p is the start state and q is the only accepting state.", "p", "q"),
        ("The start state is p and q is the final state.", "p", "q"),
        ("The start state is p, and the final states are q, q1.", "p", "q q1"),
        ("Let q0 be the initial state; q and q1 are final.", "q0", "q q1"),
        ("q0 is both the start and an accepting state", "q0", "q0"),
        ("with start state q0 and accept states {q1}", "q0", "q1"),
        ("The set of final states is F = {q}", "", "q"),
        ("M = ({q0,q1}, {a,b}, δ, q0, {q1})", "q0", "q1"),
        (r"M = (Q, \Sigma, \delta, q_0, F)", "q0", ""),
        ("M = (Q, Σ, δ, q0, F), where q0 = p and F = {q}", "p", "q"),
        ("M = (Q, Σ, q0, A, δ)\nA = {q}", "q0", "q"),
        ("(Σ, S, p, δ, {q})", "p", "q"),
        ("M = (K, Σ, Γ, Δ, p, {q})", "p", "q"),
        ("M = (Q, Σ, Δ, δ, λ, p)", "p", ""),
    ],
)
def test_statements_mark_the_states(text, start, accepting):
    sketch = marked(text)
    assert not sketch.problems
    assert [state.name for state in sketch.states if state.start] == start.split()
    assert [state.name for state in sketch.states if state.accepting] == accepting.split()
    assert is_statement(text.split("\n")[0]) or "\n" in text


@pytest.mark.parametrize(
    "text",
    [
        "The non-accepting states are p and q.",
        "q is not an accepting state.",
        "If q is an accepting state, we stop.",
        "The start state is the one on the left.",
        "The final state is a trap.",
        "q0 = {1, 2}",
    ],
)
def test_what_only_speaks_of_states_marks_none(text):
    sketch = marked(text)
    assert (sketch.starts, sketch.accepting, sketch.problems) == ((), frozenset(), [])


@pytest.mark.parametrize(
    ("text", "settings"),
    [
        ("Z_0 = Z", {"bottom": "Z"}),
        ("M = (Q, Σ, Γ, δ, p, $, {q})", {"bottom": "$"}),
        ("Z is the initial stack symbol.", {"bottom": "Z"}),
        ("It accepts by empty stack.", {"accept_by": "empty stack"}),
        ("Acceptance by final state and empty stack", {"accept_by": "both"}),
    ],
)
def test_statements_about_the_stack(text, settings):
    assert marked(text).settings == settings


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("F = {x}", "unknown-state"),
        (r"F = Q \cap {p}", "unknown-state"),
        ("F = {p}\nF = {q}", "two-answers"),
    ],
)
def test_statements_that_cannot_be_followed_are_faults(text, code):
    assert {problem.code for problem in marked(text).problems} == {code}


@pytest.mark.parametrize(
    "row",
    ["| p (start) | q | p |", "p (start)  q  p", "start,accept,a,b", "δ(p, a) = q", "S = aSb"],
)
def test_rows_of_other_notations_are_no_statements(row):
    assert not is_statement(row)
