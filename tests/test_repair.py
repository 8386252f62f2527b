"""Repairs against trying every edit, and the hints made of them."""

import json
import random

import pytest
from oracles import (
    build,
    edited,
    plainly_accepts,
    random_dfa,
    random_minimal_dfa,
    random_nfa,
    single_edits,
)
from support import ENDS_IN_01, ONE_SLIP, codes, judge, question, said

import grader
from grader.theory.regular.myhill_nerode import merged_words


def asking(target, kind="dfa"):
    return question(f"kind: {kind}, target: {{automaton: {json.dumps(target)}}}")


def equal(left, right):
    return grader.counterexample(build(left), build(right)) is None


def repairable(machine, target, most, **options):
    if not most or equal(machine, target):
        return equal(machine, target)
    edits = single_edits(machine, extra=["new"], **options)
    return any(repairable(edited(machine, [edit]), target, most - 1, **options) for edit in edits)


def slipped(rng, machine, count, **options):
    for _ in range(count):
        machine = edited(machine, [rng.choice(list(single_edits(machine, **options)))])
    return machine


def test_a_dfa_repair_works_and_none_is_shorter():
    rng = random.Random(1)
    lengths = set()
    for _ in range(90):
        target, answer = (
            random_minimal_dfa(rng, rng.randint(2, 4)),
            random_dfa(rng, 3, missing=0.15),
        )
        repair = judge(asking(target), answer).repair
        if repair:
            assert equal(edited(answer, repair), target)
            lengths.add(len(repair))
        if not equal(answer, target):
            assert not repairable(answer, target, min(2, len(repair or "...") - 1))
    assert lengths >= {1, 2, 3, 4}


@pytest.mark.parametrize("size", [4, 8, 15, 30])
def test_three_slips_in_a_dfa_are_always_repaired(size):
    rng = random.Random(size)
    for _ in range(40):
        target = random_dfa(rng, size)
        count = rng.randint(1, 3)
        answer = slipped(rng, target, count)
        result = judge(asking(target), answer)
        assert result.status == "correct" or len(result.repair) <= count
        assert equal(edited(answer, result.repair or []), target)


def test_an_nfa_repair_works_and_none_is_shorter():
    rng = random.Random(2)
    options = {"labels": ["0", "1", ""], "deterministic": False}
    lengths = set()
    for _ in range(30):
        target, answer = (random_nfa(rng, size, labels=[""]) for size in (3, rng.randint(2, 3)))
        repair = judge(asking(target, "nfa"), answer).repair
        if repair:
            assert equal(edited(answer, repair), target)
            lengths.add(len(repair))
        if not equal(answer, target):
            assert not repairable(answer, target, min(2, len(repair or "...") - 1), **options)
    assert lengths >= {1, 2}


@pytest.mark.parametrize("size", [3, 5, 8])
def test_two_slips_in_an_nfa_are_always_repaired(size):
    rng = random.Random(size)
    for _ in range(80):
        target = random_nfa(rng, size, starts=1)
        count = rng.randint(1, 2)
        answer = slipped(rng, target, count, labels=["0", "1", ""], deterministic=False)
        result = judge(asking(target, "nfa"), answer)
        assert result.status == "correct" or len(result.repair) <= count
        assert equal(edited(answer, result.repair or []), target)


def test_a_repair_may_add_a_state():
    answer = {"start": "a", "accept": ["b"], "transitions": {"a": {"0": "b"}}}
    result = judge("kind: dfa, target: {words: [0, 01]}", answer)
    assert result.repair == [
        {"op": "add", "state": "b", "symbol": "1", "to": "new1"},
        {"op": "accept", "state": "new1"},
    ]
    assert "one more state" in said(result, "repair-location")


def test_a_repair_keeps_a_required_completeness():
    rows = {"a": {"0": "a", "1": "a"}}
    answer = {"start": "a", "accept": ["a"], "transitions": rows}
    repair = judge("kind: dfa, require: {complete: true}, target: {regex: 0*}", answer).repair
    assert [edit["op"] for edit in repair] == ["redirect", "add", "add"]


def test_the_hint_says_where_and_only_the_solution_says_what():
    result = judge("kind: dfa, target: {ends_with: 01}", ONE_SLIP)
    assert result.repair == [{"op": "redirect", "state": "c", "symbol": "1", "to": "a"}]
    assert said(result, "repair-location") == "One change fixes it: look at the moves out of `c`."
    assert said(result, "run") == "a -0-> b -1-> c -1-> c (accepting)"


def test_merged_words_are_a_true_reason():
    rng = random.Random(3)
    for _ in range(100):
        target, answer = random_minimal_dfa(rng, 5), random_dfa(rng, 4)
        state, one, other, suffix = merged_words(build(answer), grader.minimize(build(target)))
        ending_there = answer | {"accept": [f"s{state}"]}
        assert plainly_accepts(ending_there, one) and plainly_accepts(ending_there, other)
        assert plainly_accepts(target, one + suffix) and not plainly_accepts(target, other + suffix)


def test_a_dfa_beyond_repair_gets_that_reason():
    result = judge("kind: dfa, target: {ends_with: 0110101}", ENDS_IN_01)
    assert "they need different states" in said(result, "merged-words")


@pytest.mark.parametrize(
    ("target", "answer"),
    [
        ("(0|1)*01", "(0|1)01"),
        ("0*1", "0*1*"),
        ("(01)*", "01*"),
        ("(0|1)1", "0|11"),
        ("(0|11)*0", "(0|11)*"),
        ("(00|1)11", "(00|11)1"),
        ("0(10|11)", "(010|11)"),
        ("0*1|ε", "0*1"),
        ("1(00|ε)1", "1(00)1"),
        ("0*1", "0^+1"),
        ("(0|1)^+", "(0+1)+"),
        ("0*10*", "0*00*"),
    ],
)
def test_one_token_repairs_of_a_regex(target, answer):
    asked = question(f"kind: regex, target: {{regex: '{target}'}}")
    result = judge(asked, answer)
    assert "One small change" in said(result, "repair-location")
    assert judge(asked, said(result, "repair").split("`")[1]).status == "correct"


@pytest.mark.parametrize(
    ("target", "answer", "branch"),
    [
        ("0*|1*", "0*|1*|(01)*", "`(01)*` at character 7"),
        ("(00|11)*", "(00|10|11)*", "`10` at character 5"),
    ],
)
def test_the_branch_that_lets_a_word_in(target, answer, branch):
    assert branch in said(judge(f"kind: regex, target: {{regex: '{target}'}}", answer), "branch")


def test_idle_states_are_noted_without_a_penalty():
    answer = ENDS_IN_01.replace("a: {0: b,", "z: {0: a}\n  a: {0: [b, y],")
    result = judge("kind: nfa, target: {ends_with: 01}", answer)
    assert (result.share, codes(result)) == (1, ["unreachable", "useless"])
    assert "`z`" in said(result, "unreachable") and "`y`" in said(result, "useless")
