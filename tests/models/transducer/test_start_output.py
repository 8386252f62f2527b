"""What a Moore machine writes before it reads, for each kind, target and answer."""

import json

import pytest
from support import judge, said
from support.handouts import published
from support.transducers import asking

MEALY = {"start": "s", "transitions": {"s": {"0,1/1": "t"}, "t": {"0,1/0": "s"}}}


def moore(opening):
    """Write `opening`, and then what MEALY does."""
    moves = {"i": {"0,1": "t"}, "s": {"0,1": "t"}, "t": {"0,1": "s"}}
    return {"start": "i", "outputs": {"i": opening, "s": "0", "t": "1"}, "transitions": moves}


def two_states(first, second):
    moves = {"s": {"0,1": "t"}, "t": {"0,1": "s"}}
    return {"start": "s", "outputs": {"s": first, "t": second}, "transitions": moves}


ANSWERS = [MEALY, moore("0"), moore("x"), moore("ε"), two_states("0", "1"), two_states("1", "1")]
RIGHT, FORM, WRONG = "correct", "wrong_form", "wrong"


@pytest.mark.parametrize(
    ("settings", "statuses"),
    [
        ({"kind": "mealy", "target": MEALY}, [RIGHT, FORM, FORM, FORM, FORM, WRONG]),
        ({"kind": "mealy", "target": moore("x")}, [RIGHT, FORM, FORM, FORM, FORM, WRONG]),
        ({"kind": "moore", "target": MEALY}, [FORM, RIGHT, RIGHT, RIGHT, RIGHT, WRONG]),
        ({"kind": "moore", "target": moore("0")}, [WRONG, RIGHT, WRONG, WRONG, RIGHT, WRONG]),
        (
            {"kind": "moore", "target": moore("0"), "start_output": False},
            [FORM, RIGHT, RIGHT, RIGHT, RIGHT, WRONG],
        ),
    ],
)
def test_the_grader_and_a_sealed_handout_agree(settings, statuses, here):
    entry = settings | {"id": "q1", "prompt": "Do it.", "target": {"automaton": settings["target"]}}
    homework = json.dumps({"alphabet": ["0", "1"], "questions": [entry]}, ensure_ascii=False)
    more = "start_output: false," if "start_output" in settings else ""
    asked = asking(settings["kind"], settings["target"], more)
    [sealed] = published(here, homework).questions
    assert sealed.sealed
    assert sealed.rules() == asked.rules()
    for question in (asked, sealed):
        assert [judge(question, answer).status for answer in ANSWERS] == statuses


def test_a_start_that_is_entered_again_is_repaired_like_any_state():
    result = judge(asking("moore", MEALY), two_states("x", "1"))
    assert "On `00`, your machine writes `x1x`; it should write `x10`." in said(result)
    assert len(result.repair) == 1


def test_the_fewest_states_need_no_start_of_their_own():
    asked = asking("moore", MEALY, "require: {max_states: 2, minimal: true},")
    assert len(asked.goal.states) == 2
    assert judge(asked, two_states("0", "1")).status == "correct"
