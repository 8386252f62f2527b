"""Every model records its repair, and carrying out that record makes the answer right."""

import pytest
from support import judge, question

ANBN = "target: {pattern: a^n b^n}"
COIN = {
    "states": ["p", "q"],
    "start": "p",
    "accept": ["q"],
    "matrices": {"a": [["1/2", "1/2"], ["0", "1"]], "b": [["1", "0"], ["1/3", "2/3"]]},
}


def asking(settings):
    return question(settings, "[a, b]")


def test_a_pda():
    moves = {"p": {"a, ε -> A": "p", "ε, ε -> ε": "q"}, "q": {"b, A -> A": "q", "ε, Z -> Z": "f"}}
    pda = {"start": "p", "accept": ["f"], "bottom": "Z", "transitions": moves}
    new = {"symbol": "b", "pop": "A", "push": "", "to": "q"}
    old = {"old_symbol": "b", "old_pop": "A", "old_push": "A", "old_to": "q"}
    repair = judge(asking(f"kind: pda, {ANBN}"), pda).repair
    assert repair == [{"op": "change", "state": "q"} | new | old]


@pytest.mark.parametrize(
    ("answer", "repair"),
    [
        ("S -> aSb | ε | b", [{"op": "remove", "state": "S", "body": "b"}]),
        ("S -> aSbb | ε", [{"op": "change", "state": "S", "body": "aSb", "old_body": "aSbb"}]),
    ],
)
def test_a_grammar(answer, repair):
    assert judge(asking(f"kind: cfg, {ANBN}"), answer).repair == repair


def test_a_grammar_two_slips_from_the_reference_is_repaired_in_its_own_names():
    asked = asking("kind: cfg, target: {grammar: S -> aSa | bSb | a | b | ε}")
    assert judge(asked, "P -> aPa | bPb | ε").repair == [
        {"op": "add", "state": "P", "body": "a"},
        {"op": "add", "state": "P", "body": "b"},
    ]


def test_a_probabilistic_automaton():
    asked = asking(f"kind: probabilistic, target: {COIN}")
    slipped = {"a": COIN["matrices"]["a"], "b": [["1", "0"], ["1/2", "1/2"]]}
    answer = COIN | {"states": ["x", "y"], "start": "x", "accept": ["y"], "matrices": slipped}
    row = {"op": "row", "state": "y", "symbol": "b", "chances": "x: 1/3, y: 2/3"}
    assert judge(asked, answer).repair == [row]


@pytest.mark.parametrize("answer", ["(a|b)*aa", "(a|b)ab", "a|b*ab", "(a | b)* (ab)b"])
def test_a_regex(answer):
    asked = asking("kind: regex, target: {ends_with: ab}")
    for edit in judge(asked, answer).repair:
        at = int(edit["at"]) - 1
        assert answer[at:].startswith(edit["old"])
        answer = answer[:at] + edit["new"] + answer[at + len(edit["old"]) :]
    assert judge(asked, answer).status == "correct"
