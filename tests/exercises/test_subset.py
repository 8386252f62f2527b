"""The subset construction."""

import pytest
from support import jflap, judge
from support.exercises import ENDS_IN_1, asking
from support.oracles import all_words, build

import grader

FIXED = {
    "start": "q0",
    "accept": ["q3"],
    "transitions": {"q0": {"ab": "q1", "": "q2"}, "q1": {"bc": "q2", "": "q3"}, "q2": {"c": "q3"}},
}


@pytest.mark.parametrize(
    ("first", "second"), [("p", "pq"), ("[p]", "q, p"), (r"$\{p\}$", "p_q"), ("P", "{P,Q}")]
)
def test_ways_to_name_a_set(first, second):
    answer = {
        "start": first,
        "accept": [second],
        "transitions": {s: {"0": first, "1": second} for s in (first, second)},
    }
    assert judge(asking("subset", ENDS_IN_1), answer).status == "correct"


def test_jflap_labels_name_the_sets():
    given = {"start": "q0", "accept": ["q1"], "transitions": {"q0": {"0": "q0", "1": ["q0", "q1"]}}}
    text = jflap({"q0": "i", "q1": "f"}, [(s, x, f"q{x}") for s in ("q0", "q1") for x in "01"])
    text = text.replace("<initial/>", "<initial/><label>0</label>").replace(
        "<final/>", "<final/><label>0,1</label>"
    )
    assert judge(asking("subset", given), text).status == "correct"


def test_the_fixed_machine_with_words_on_its_moves():
    machine = build(FIXED, "abc")
    assert {"".join(w) for w in all_words("abc", 7) if grader.accepts(machine, w)} == {
        "ab",
        "c",
        "abbcc",
    }
    rows = {
        "q0,q2": {"a": "m", "c": "q3"},
        "m": {"b": "q1,q3"},
        "q1,q3": {"b": "n"},
        "n": {"c": "q2"},
        "q2": {"c": "q3"},
    }
    answer = {"start": "q0,q2", "accept": ["q3", "q1,q3"], "transitions": rows}
    assert judge(asking("subset", FIXED, alphabet="[a, b, c]"), answer).status == "correct"
