"""Repairs against trying every edit."""

import json
import random

import pytest
from support import judge, question, said
from support.oracles import (
    all_words,
    build,
    edited,
    plainly_accepts,
    random_dfa,
    random_minimal_dfa,
    random_nfa,
    single_edits,
)

import grader

pytestmark = pytest.mark.usefixtures("no_descriptions")


def asking(target, kind="dfa"):
    return question(f"kind: {kind}, target: {{automaton: {json.dumps(target)}}}")


def equal(left, right):
    """Nearly all pairs differ on a short word, which is quicker to try than to build them."""
    for word in all_words("01", 4):
        if plainly_accepts(left, word) != plainly_accepts(right, word):
            return False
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
    for _ in range(15):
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
    for _ in range(15):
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
