"""Counterexamples, against brute force and automata-lib."""

import random
from functools import cache

import pytest
from automata.fa.dfa import DFA as PeerDFA
from automata.fa.nfa import NFA as PeerNFA
from support.oracles import (
    all_words,
    build,
    first_only_in,
    plainly_accepts,
    random_dfa,
    random_nfa,
    renamed,
)

import grader
from grader.theory.budget import Budget
from grader.theory.regular import language, nfa_equivalence, subset_construction
from grader.theory.regular.language import Language, compare


def random_pair(rng):
    make = rng.choice([random_dfa, random_nfa, lambda r, n: random_dfa(r, n, missing=0.2)])
    left = make(rng, rng.randint(1, 4))
    return left, renamed(rng, left) if rng.random() < 0.2 else make(rng, rng.randint(1, 4))


@cache
def solved_pairs():
    """Random pairs, each with the first word that only its left accepts, and only its right."""
    rng = random.Random(1)
    pairs = [random_pair(rng) for _ in range(250)]
    return [
        (left, right, first_only_in(left, right, 7), first_only_in(right, left, 7))
        for left, right in pairs
    ]


@pytest.mark.parametrize("engine", ["determinised", "on the fly", "on the fly with frozensets"])
def test_both_counterexamples_equal_brute_force(engine, monkeypatch):
    if engine != "determinised":
        monkeypatch.setattr(language, "DETERMINISE_STEPS", 0)
    if engine.endswith("frozensets"):
        monkeypatch.setattr(subset_construction, "MOST_BITS", 0)
    verdicts = set()
    for left, right, extra, missing in solved_pairs():
        difference = compare(Language(build(left)), Language(build(right)))
        verdicts.add(difference.differs)
        assert (difference.extra, difference.missing) == (extra, missing)
    assert verdicts == {True, False}


def test_the_single_counterexample_is_shortest_and_least():
    rng = random.Random(2)
    for _ in range(400):
        left, right = random_pair(rng)
        found = grader.counterexample(build(left, "10"), build(right, "10"))
        candidates = all_words("10", 6 if found is None else len(found))
        differing = (w for w in candidates if plainly_accepts(left, w) != plainly_accepts(right, w))
        assert found == next(differing, None)


def test_congruence_keeps_the_word_shortest():
    rng = random.Random(3)
    unequal = 0
    for _ in range(1500):
        left, right = (build(random_nfa(rng, rng.randint(2, 7))) for _ in range(2))
        found = nfa_equivalence.counterexample(left, right, Budget(10**7))
        expected = grader.counterexample(left, right)
        assert (found is None) == (expected is None)
        if found is not None:
            unequal += 1
            assert len(found) == len(expected)
            assert grader.accepts(left, found) != grader.accepts(right, found)
    assert 750 < unequal < 1500


def peer(machine):
    rows = {s: {k: set(v) for k, v in row.items()} for s, row in machine["transitions"].items()}
    return PeerNFA(
        states=set(rows),
        input_symbols={"0", "1"},
        transitions=rows,
        initial_state=machine["start"][0],
        final_states=set(machine["accept"]),
    )


def test_automata_lib_agrees():
    rng = random.Random(5)
    unequal = 0
    for _ in range(300):
        left, right = (random_nfa(rng, rng.randint(1, 9), labels=[""], starts=1) for _ in range(2))
        theirs = [PeerDFA.from_nfa(peer(machine), minify=False) for machine in (left, right)]
        found = grader.counterexample(build(left), build(right))
        assert (found is None) == (theirs[0] == theirs[1])
        if found is not None:
            unequal += 1
            assert len(found) == (theirs[0] ^ theirs[1]).minimum_word_length()
        assert len(grader.minimize(build(left)).states) == len(
            theirs[0].to_complete().minify().states
        )
    assert 150 < unequal < 300
