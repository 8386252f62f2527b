"""A long text or list is read to its end, or refused. It is never cut short."""

import json

import pytest
from support import judge, question, refusal, write

import grader
from grader.reading.typed_answers import pairs, words
from grader.reading.yaml.tree import text_at


def loaded(machine):
    return grader.load(write(".", {"m.json": json.dumps(machine)}) / "m.json", ["a"])


def test_a_long_push(here):
    moves = {"p": {"a, ε -> " + "X" * 400: "p"}}
    [move] = loaded({"start": "p", "accept": ["p"], "transitions": moves}).moves
    assert len(move.push) == 400


def test_a_long_output_in_a_states_name(here):
    name = "s/" + "1" * 400
    machine = loaded({"type": "moore", "start": name, "transitions": {name: {"a": name}}})
    assert len(grader.output(machine, "")) == 400


def test_a_chance_at_the_end_of_a_long_label(here):
    moves = {"p": {"a:" + " " * 300 + "1/2": ["p", "q"]}, "q": {"a: 1": "q"}}
    machine = loaded({"start": "p", "accept": ["q"], "transitions": moves})
    assert machine.matrices[0][0] == (0.5, 0.5)


def test_every_pair_on_a_long_line():
    line = "; ".join(f"q{number} = {{a}}" for number in range(400))
    assert len(pairs(text_at(line, 1), "")) == 400


def test_a_list_of_words_is_not_cut_inside_a_symbol():
    listed = words(text_at("[0,0] [1, 1], [0,0]", 1), ("[0,0]", "[1,1]"))
    assert listed == ["[0,0] [1, 1]", "[0,0]"]


@pytest.mark.parametrize(
    ("answer", "status"),
    [
        ({"answer": "no", "witness": ["a", "b"]}, "correct"),
        ({"answer": "no", "witness": ["ab"]}, "correct"),
        ({"answer": "no", "witness": ["a", "aa", "b"]}, "invalid"),
        ({"answer": "no", "witness": "a, aa, b"}, "invalid"),
        ({"answer": "no", "witness": ["ε", "b"]}, "invalid"),
        (["no", "b", "a"], "invalid"),
        ("no, aa, b", "invalid"),
        ("no, since b " + "is in it " * 300 + "and so is aa", "invalid"),
    ],
)
def test_a_witness_is_one_word(answer, status):
    settings = "kind: decide, problem: equality, given: [{regex: a*b*}, {regex: a*}]"
    assert judge(question(settings, "[a, b]"), answer).status == status


def test_a_ragged_row_does_not_hide_the_start():
    table = "| s | 0 | 1 |\n|---|---|---|\n| a | a | b |\n| b | a |\nStart: a\nF = {b}"
    assert [problem.code for problem in refusal(table).problems] == ["bad-table"]
