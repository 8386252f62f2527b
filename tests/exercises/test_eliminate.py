"""State elimination."""

import json

from support import judge, question
from support.exercises import ENDS_IN_1, asking

from grader.reading.yaml.dumping import dump


def test_states_may_be_eliminated_in_any_order():
    steps = [
        {
            "start": "S",
            "accept": "F",
            "transitions": {"S": {"ε": "p"}, "p": {"0,1": "p", "1": "F"}},
        },
        {"start": "S", "accept": "F", "transitions": {"S": {"(0+1)*1": "F"}}},
    ]
    assert (
        judge(asking("eliminate", ENDS_IN_1), [*steps, "(0*1)(0*1)*"], "q1.yaml").status
        == "correct"
    )


def test_regexes_on_edges_make_an_ordinary_machine():
    machine = {
        "start": "a",
        "accept": ["b"],
        "transitions": {"a": {"(0|1)*0": "b"}, "b": {"1^+, 00": "b"}},
    }
    asked = question(f"kind: regex, target: {{automaton: {json.dumps(machine)}}}")
    assert judge(asked, "Σ*0(1|00)*").status == "correct"
    assert judge("kind: nfa, target: {regex: 'Σ*0(1|00)*'}", machine).status == "wrong_form"
    given = asking("eliminate", machine)
    assert judge(given, dump(given.model_answer()), "q1.yaml").status == "correct"


def test_plus_on_an_edge_follows_the_rule_for_a_regex():
    asked = question(
        "kind: regex, target: {automaton: {start: p, accept: r, transitions: {p: {1|0+1: r}}}}"
    )
    assert [judge(asked, text).status for text in ("0*1", "0|1")] == ["correct", "wrong"]
