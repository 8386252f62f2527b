"""The ways to write a Mealy or Moore machine."""

import pytest
from support import jflap, judge, question
from support.transducers import DELAY, asking

DELAYS = {
    "cells": "start: a\ntransitions: {a: {0: a/0, 1: b/0}, b: {0: a/1, 1: b/1}}",
    "lists": "start: a\ntransitions: {a: {0: [a, 0], 1: [b, 0]}, b: {0: [a, 1], 1: [b, 1]}}",
    "table": "    0    1\n->a a/0  b/0\n  b a/1  b/1",
    "dot": 'digraph { __start0 -> a; a -> a [label="0/ 0"]; a -> b [label="1 / 0"]; b -> a [label="0/1"]; b -> b [label="1/1"] }',
    "jflap": jflap(
        {"a": "i", "b": ""},
        [(s, x, "ab"[int(x)], {"transout": "ab".index(s)}) for s in "ab" for x in "01"],
        "mealy",
    ),
}


@pytest.mark.parametrize("name", DELAYS)
def test_ways_to_write_a_mealy_machine(name):
    assert (
        judge(
            question("kind: mealy, target: {file: t.yaml}", files={"t.yaml": DELAY}), DELAYS[name]
        ).status
        == "correct"
    )


@pytest.mark.parametrize(
    "row",
    [
        {"0/1 1/ε": "s"},
        {"0/1|1/ε": "s"},
        {"0;1": "s", "1|ε": "s"},
        {"0/1": "s", "1/e": "s"},
        {"0/1": "s", "1/-": "s"},
    ],
)
def test_notations_for_a_mealy_machine(row):
    asked = asking("mealy", {"start": "s", "transitions": {"s": {"0/1": "s", "1/ε": "s"}}})
    assert judge(asked, {"start": "s", "transitions": {"s": row}}).status == "correct"


def test_a_moore_machines_outputs_may_stand_under_its_states():
    moves = {"start": "s", "transitions": {"s": {"0,1": "t"}, "t": {"0,1": "s"}}}
    outputs = {"s": "e", "t": "o"}
    asked = asking("moore", moves | {"outputs": outputs})
    assert judge(asked, moves | {"states": outputs}).status == "correct"


def drawn(*moves):
    states = {"p": "i", "q": "", "r": ""}
    written = [(source, read, target, {"transout": out}) for source, read, out, target in moves]
    return jflap(states, written, "mealy")


LAZY = {"start": "s", "transitions": {"s": {"0/a": "t"}, "t": {"0/ba": "t"}}}
PAIRS = {"start": "s", "transitions": {"s": {"0/ε": "t"}, "t": {"0/a": "s", "1/b": "s"}}}


@pytest.mark.parametrize(
    ("target", "moves", "status"),
    [
        (LAZY, [("p", "0", "a", "q"), ("q", "", "b", "p")], "wrong_form"),
        (LAZY, [("p", "0", "a", "q"), ("q", "", "", "r"), ("r", "", "b", "p")], "wrong_form"),
        (LAZY, [("p", "0", "a", "q"), ("q", "", "a", "p")], "wrong"),
        (LAZY, [("p", "0", "a", "q"), ("q", "", "b", "q")], "invalid"),
        (PAIRS, [("p", "00", "a", "p"), ("p", "01", "b", "p")], "wrong_form"),
        (PAIRS, [("p", "00", "a", "p"), ("p", "01", "a", "p")], "wrong"),
        (PAIRS, [("p", "00", "a", "p"), ("p", "0", "b", "p")], "invalid"),
    ],
)
def test_moves_that_read_a_word_or_nothing(target, moves, status):
    assert judge(asking("mealy", target), drawn(*moves)).status == status


def test_an_empty_move_of_a_moore_machine_writes_the_output_of_the_state_it_enters():
    answer = {
        "start": "p",
        "outputs": {"p": "b", "q": "a"},
        "transitions": {"p": {"0": "q"}, "q": {"ε": "p"}},
    }
    target = {
        "start": "s",
        "outputs": {"s": "b", "t": "a", "u": "ba"},
        "transitions": {"s": {"0": "t"}, "t": {"0": "u"}, "u": {"0": "u"}},
    }
    assert judge(asking("moore", target), answer).status == "wrong_form"
