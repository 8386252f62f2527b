"""From a regex to an NFA, by induction."""

import pytest
from support import judge, reading, same
from support.exercises import asking

from grader.theory.regular.edge_splitting import STYLES, split_edges


@pytest.mark.parametrize(
    "answer",
    [
        {
            "start": "s",
            "accept": ["s", "c"],
            "transitions": {
                "s": {"": "a"},
                "a": {"0": "b"},
                "b": {"": "m"},
                "m": {"1": "c"},
                "c": {"": "a"},
            },
        },
        {
            "start": "s",
            "accept": ["f"],
            "transitions": {
                "s": {"": ["a", "f"]},
                "a": {"0": "b"},
                "b": {"1": "c"},
                "c": {"": ["a", "f"]},
            },
        },
    ],
)
def test_each_books_inductive_construction_has_the_shape(answer):
    assert judge(asking("regex_to_nfa", "(01)*", more="shape: true"), answer).status == "correct"


def nfa(accept="f", **rows):
    return {"start": "s", "accept": [accept], "transitions": rows}


@pytest.mark.parametrize(
    ("regex", "answer", "status"),
    [
        ("0|1*", nfa(s={"0": "f", "ε": "m"}, m={"1": "m", "ε": "f"}), "correct"),
        ("0|0", nfa(s={"0": "f"}), "correct"),
        ("(01)*", nfa(s={"ε": "h"}, h={"0": "m", "ε": "f"}, m={"1": "h"}), "correct"),
        ("(0|1)*1", nfa(s={"ε": "h"}, h={"0,1": "h", "ε": "m"}, m={"1": "f"}), "correct"),
        ("(0|ε)*", nfa(s={"ε": "h"}, h={"0,ε": "h", "ε": "f"}), "correct"),
        ("0⁺", nfa(s={"0": "m"}, m={"ε": "h"}, h={"0": "h", "ε": "f"}), "correct"),
        ("(0|1)*", nfa(s={"ε": ["i", "f"]}, i={"0,1": "j"}, j={"ε": ["i", "f"]}), "correct"),
        ("(0|1)*1", nfa(s={"0,1": "s", "1": "f"}), "wrong_form"),
        ("(0|1)*1", nfa(s={"0": "s", "1": "f"}, f={"0": "s", "1": "f"}), "wrong_form"),
        ("(0|1)*1", nfa(s={"ε": "h"}, h={"0,1": "h", "1": "m"}, m={"ε": "f"}), "wrong_form"),
        ("00|01", nfa(s={"0": "m"}, m={"0,1": "f"}), "wrong_form"),
        ("0*", nfa("s", s={"0": "s"}), "wrong_form"),
    ],
)
def test_splitting_edges_has_the_shape_but_thinking_has_not(regex, answer, status):
    assert judge(asking("regex_to_nfa", regex, more="shape: true"), answer).status == status


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("text", ["(0*1|1⁺)*0?", "(0*|1*)(∅|ε|01)", "((01)*0*)*1"])
def test_every_style_of_splitting_keeps_the_language(text, style):
    assert same(split_edges(reading(text).machine, style), text)
