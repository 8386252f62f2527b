"""Probabilistic automata, against multiplying out every word."""

import copy
import json
import random
from fractions import Fraction

import pytest
from support import cli, judge, question, said, write
from support.oracles import all_words
from support.probabilistic import COIN

import grader
from grader.limits import STUDENT
from grader.models.probabilistic.diagnose import outcomes_of
from grader.reading.source import Source
from grader.theory.lumping import lumped

ROWS = {
    2: [["1", "0"], ["0", "1"], ["1/2", "1/2"], ["0.1", "9/10"]],
    3: [["1", "0", "0"], ["0", "0", "1"], ["1/3", "1/3", "1/3"], ["0", "0.5", "1/2"]],
}
ROWS[5] = [["1/2" if n in (a, b) else "0" for n in range(5)] for a in range(5) for b in range(a)]


def random_machine(rng, size):
    states = [f"s{n}" for n in range(size)]
    matrices = {symbol: [rng.choice(ROWS[size]) for _ in states] for symbol in "01"}
    return {
        "states": states,
        "start": rng.choice(ROWS[size]),
        "accept": rng.sample(states, rng.randint(1, size - 1)),
        "matrices": matrices,
    }


def chance(machine, word):
    vector = list(map(Fraction, machine["start"]))
    for symbol in word:
        vector = [
            sum(v * Fraction(row[n]) for v, row in zip(vector, machine["matrices"][symbol]))
            for n in range(len(vector))
        ]
    return sum(v for v, state in zip(vector, machine["states"]) if state in machine["accept"])


def split_last(machine):
    """The same probabilities, with the last state cut into two halves."""

    def cut(row):
        return [*row[:-1], *[str(Fraction(row[-1]) / 2)] * 2]

    matrices = {
        symbol: [*map(cut, rows), cut(rows[-1])] for symbol, rows in machine["matrices"].items()
    }
    accept = machine["accept"] + ["twin"] * (machine["states"][-1] in machine["accept"])
    return {
        "states": [*machine["states"], "twin"],
        "start": cut(machine["start"]),
        "accept": accept,
        "matrices": matrices,
    }


def asking(target, more=""):
    return question(f"kind: probabilistic, {more} target: {json.dumps(target)}")


def test_tzengs_witness_and_the_sealed_identity_equal_brute_force():
    rng = random.Random(1)
    verdicts = set()
    for _ in range(120):
        target = random_machine(rng, rng.choice([2, 3]))
        answer = split_last(target) if rng.random() < 0.3 else random_machine(rng, 2)
        asked = asking(target)
        result = judge(asked, answer)
        witness = next(
            (w for w in all_words("01", 6) if chance(target, w) != chance(answer, w)), None
        )
        verdicts.add(witness is None)
        assert (result.counterexample, result.exact) == (witness, True)
        own = asked.read(grader_source(answer)).machine
        assert (asked.identity(own) == asked.identity(asked.goal)) == (witness is None)
        if witness is not None:
            assert (
                f"probability {chance(answer, witness)}; it should be {chance(target, witness)}."
                in said(result)
            )
            assert result.share <= Fraction(9, 10)
    assert verdicts == {True, False}


def grader_source(machine):
    return Source("q1.json", STUDENT, json.dumps(machine).encode())


def test_threshold_languages_are_bounded_unless_something_proves_them():
    asked = asking(COIN | {"threshold": "1/2"})
    assert (judge(asked, COIN).status, judge(asked, COIN).exact) == ("correct", True)
    ends_in_1 = {
        "start": "a",
        "accept": ["b"],
        "transitions": {s: {"0": "a", "1": "b"} for s in "ab"},
    }
    result = judge(asked, ends_in_1)
    assert (result.status, result.exact) == ("correct", False)
    assert "up to 12 symbols" in said(result)
    result = judge(asked, COIN | {"threshold": "0.75"})
    assert (result.wrongly_rejected, result.exact) == (("1",), True)


def test_the_promises_on_credit():
    rng = random.Random(2)
    seen = set()
    for _ in range(25):
        target = random_machine(rng, 5)
        if not all(
            any(chance(target | {"accept": [state]}, word) for word in all_words("01", 4))
            for state in target["states"]
        ):
            continue  # the promises are for references that use all their states
        asked, answer = asking(target), copy.deepcopy(target)
        if len(lumped(asked.goal).states) < 5:
            continue
        for slips, (symbol, row) in enumerate(
            rng.sample([(a, n) for a in "01" for n in range(5)], 2), 1
        ):
            answer["matrices"][symbol][row] = rng.choice(
                [r for r in ROWS[5] if r != target["matrices"][symbol][row]]
            )
            result = judge(asked, answer)
            if result.status == "wrong":
                seen.add(result.share)
                assert Fraction(70 if slips == 1 else 45, 100) <= result.share <= Fraction(9, 10)
        if len(target["accept"]) == 1:
            assert judge(asked, target | {"accept": []}).share == Fraction(4, 5)
    assert {Fraction(4, 5), Fraction(3, 5)} <= seen


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (
            {"matrices": {"0": [["0.33", "0.66"], ["0", "1"]], "1": COIN["matrices"]["1"]}},
            "row of `a` on `0` sums to 99/100",
        ),
        ({"matrices": {"0": COIN["matrices"]["0"]}}, "row of `b` on `1` sums to 0"),
        ({"matrices": {"0": [["1"]], "1": [["1"]]}}, "a row and a column for each"),
        ({"start": {"a": "1/2"}}, "start sum to 1/2"),
        ({"matrices": {"0": [["2", "-1"], ["0", "1"]], "1": COIN["matrices"]["1"]}}, "above 1"),
    ],
)
def test_a_bad_row_is_named(change, cause):
    result = judge(asking(COIN), COIN | change)
    assert result.status == "invalid"
    assert cause in said(result)


def test_the_commands_and_functions(here):
    drawn = 'digraph { start -> a; b [shape=doublecircle]; a -> a [label="0: 1\\n1: 1/2"]; a -> b [label="1: 0.5"]; b -> a [label="0: 1/2"]; b -> b [label="0: 1/2\\n1: 1"] }'
    write(
        here,
        {
            "a.json": json.dumps(COIN | {"threshold": "0.7"}),
            "b.dot": drawn,
            "c.json": json.dumps(COIN | {"start": "b"}),
        },
    )
    assert (
        cli("run", "a.json", "11", expect=0).stdout
        == "11  probability 3/4, accepted\n    [a: 1] -1-> [a: 1/2, b: 1/2] -1-> [a: 1/4, b: 3/4]\n"
    )
    cli("compare", "a.json", "b.dot", expect=0)
    assert "c.json gives probability 1" in cli("compare", "b.dot", "c.json", expect=1).stdout
    assert grader.accepts(grader.load("a.json"), "11") and not grader.accepts(
        grader.load("a.json"), "1"
    )
    assert grader.counterexample(grader.load("a.json"), grader.load("c.json")) == ()


@pytest.mark.parametrize("other", [[["1", "0"], ["1", "0"]], [["1", "0"], ["1/3", "2/3"]]])
def test_a_threshold_that_is_reached_only_by_a_long_word(other):
    slow = COIN | {"threshold": "3/4", "matrices": {"0": [["0.9", "0.1"], ["0", "1"]], "1": other}}
    result = judge(asking(slow), COIN | {"accept": []})
    assert (result.status, result.wrongly_rejected) == ("wrong", ("0",) * 14)


def test_lumping_keeps_every_probability():
    rng, smaller = random.Random(5), 0
    for _ in range(40):
        machine = random_machine(rng, 5)
        pfa = asking(machine).goal
        smaller += len(lumped(pfa).states) < 5
        for word in all_words("01", 3):
            assert outcomes_of(lumped(pfa), False)(tuple(word)) == outcomes_of(pfa, False)(
                tuple(word)
            )
    assert smaller > 2


def test_a_slip_is_found_among_eight_states_that_all_look_alike():
    states = [f"s{n}" for n in range(8)]

    def row(*targets):
        return ["1/2" if n in targets else "0" for n in range(8)]

    matrices = {s: [row(n, (n + 1 + int(s)) % 8) for n in range(8)] for s in "01"}
    ring = {"states": states, "start": "s0", "accept": ["s7"], "matrices": matrices}
    answer = copy.deepcopy(ring)
    answer["matrices"]["1"][5] = row(2, 3)
    result = judge(asking(ring, "feedback: hint,"), answer)
    assert result.share == Fraction(7, 8)
    assert "the rows of `s5`" in said(result)
