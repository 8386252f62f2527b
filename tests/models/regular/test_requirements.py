"""The requirements on an answer's form."""

import pytest
from support import jflap, judge, said


def rows(*moves, start="a", accept="b"):
    return f"start: {start}\naccept: [{accept}]\ntransitions:\n" + "\n".join(
        f"  {m}" for m in moves
    )


@pytest.mark.parametrize(
    ("settings", "answer", "cause"),
    [
        ("kind: dfa", rows("a: {0: [b, c]}"), "`a` goes to `b` and `c` on `0`"),
        ("kind: dfa", rows("a: {0: c}", "c: {ε: b}"), "from `c` to `b`"),
        ("kind: dfa", rows("a: {0: b}", start="[a, c]"), "`a` and `c`"),
        ("kind: dfa", rows("a: {0: b, 11: c}"), "from `a` to `c` on `11`"),
        ("kind: dfa", "0", "This is a regular expression"),
        ("kind: regex", rows("a: {0: b}"), "This is a finite automaton"),
        ("kind: nfa, require: {epsilon: false}", rows("a: {ε: c}", "c: {0: b}"), "from `a` to `c`"),
        ("kind: dfa, require: {complete: true}", rows("a: {0: b}"), "`a` has none on `1`"),
        (
            "kind: nfa, require: {max_states: 2}",
            rows("a: {0: b, 1: c}"),
            "3 states (`a`, `b` and `c`)",
        ),
        (
            "kind: dfa, require: {minimal: true}",
            rows("a: {0: b, 1: c}", "b: {0: d}"),
            "`c` and `d` can be",
        ),
        (
            "kind: dfa, require: {minimal: true}",
            rows("a: {0: b}", "z: {}"),
            "`z` cannot be reached",
        ),
        ("kind: regex, require: {max_length: 2}", r"0 \cup 0", "3 characters"),
    ],
)
def test_a_broken_requirement_names_what_breaks_it(settings, answer, cause):
    result = judge(f"{settings}, target: {{words: [0]}}", answer)
    assert (result.status, result.share) == ("wrong_form", 0.5)
    assert cause in said(result)


@pytest.mark.parametrize("answer", [rows("a: {0: b}"), rows("a: {0: b, 1: c}", "c: {0: c, 1: c}")])
def test_a_minimal_dfa_may_leave_out_its_dead_state(answer):
    assert (
        judge("kind: dfa, require: {minimal: true}, target: {words: [0]}", answer).status
        == "correct"
    )


@pytest.mark.parametrize("answer", ["0", rows("a: {0: b}"), rows("a: {0: [b, c]}")])
def test_regular_takes_all_three(answer):
    assert judge("kind: regular, target: {words: [0]}", answer).status == "correct"


@pytest.mark.parametrize(
    ("kind", "answer", "what"),
    [
        (
            "dfa",
            "<structure><type>re</type><expression>0</expression></structure>",
            "a regular expression",
        ),
        ("regex", jflap({"a": "i"}, []), "a finite automaton"),
        ("nfa", jflap({"a": "i"}, [], "mealy"), "a Mealy machine"),
    ],
)
def test_a_jflap_file_of_the_wrong_type_says_what_it_is(kind, answer, what):
    result = judge(f"kind: {kind}, target: {{words: [0]}}", answer)
    assert result.status == "invalid"
    assert f"holds {what}" in said(result)
