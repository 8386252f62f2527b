"""Minimisation, regexes, listing words and subsets, against brute force and Python's re."""

import itertools
import random
import re

import pytest
from support import BINARY
from support.oracles import (
    all_words,
    build,
    plainly_accepts,
    random_dfa,
    random_regex,
    renamed,
)

import grader
from grader.theory.regular import subset_construction
from grader.theory.regular.word_counting import words


def test_minimisation_keeps_the_language_and_is_minimal_and_canonical():
    rng = random.Random(4)
    for _ in range(150):
        machine = random_dfa(rng, rng.randint(1, 6), missing=0.15)
        minimal = grader.minimize(build(machine))
        verdicts = {word: plainly_accepts(machine, word) for word in all_words("01", 7)}
        assert verdicts == {word: grader.accepts(minimal, word) for word in verdicts}
        suffixes = list(all_words("01", 6))
        residuals = {
            tuple(grader.accepts(minimal, prefix + suffix) for suffix in suffixes)
            for prefix in all_words("01", min(6, len(minimal.states)))
        }
        assert len(minimal.states) == len(residuals)
        assert minimal == grader.minimize(build(renamed(rng, machine)))


@pytest.mark.parametrize("most_bits", [0, subset_construction.MOST_BITS])
def test_regexes_agree_with_pythons(most_bits, monkeypatch):
    monkeypatch.setattr(subset_construction, "MOST_BITS", most_bits)
    rng = random.Random(6)
    for _ in range(120):
        text = random_regex(rng, 3)
        ours = grader.parse_regex(text, BINARY, plus="repeat")
        minimal = grader.minimize(ours)
        for word in map("".join, all_words("01", 5)):
            expected = bool(re.fullmatch(text, word))
            assert grader.accepts(minimal, word) == grader.accepts(ours, word) == expected, text


def test_words_come_in_order():
    rng = random.Random(7)
    for _ in range(100):
        machine = random_dfa(rng, rng.randint(1, 5), missing=0.3)
        found = itertools.takewhile(lambda w: len(w) <= 6, words(grader.minimize(build(machine))))
        assert list(found) == [w for w in all_words("01", 6) if plainly_accepts(machine, w)]


def test_only_reachable_subsets_are_built():
    nfa = grader.automaton("a", "c", {"a": {"0": ["a", "b"], "ε": "c"}, "d": {"1": "a"}}, BINARY)
    assert list(grader.determinize(nfa).states) == ["{a,c}", "{a,b,c}", "∅"]


class TestFaultsReportedOfOtherTools:
    def test_empty_moves_at_both_ends_are_followed(self):
        nfa = grader.automaton("a", ["d"], {"a": {"": "b"}, "b": {"0": "c"}, "c": {"λ": "d"}})
        assert grader.accepts(nfa, "0")

    def test_chained_empty_moves(self):
        rows = {"p": {"a": "p", "ε": "q"}, "q": {"b": "q", "ε": "r"}, "r": {"c": "r"}}
        assert grader.accepts(grader.automaton("p", ["r"], rows), "ccccc")

    def test_a_loop_beside_another_move_is_determinised(self):
        nfa = grader.automaton("p", ["q"], {"p": {"a": ["p", "q"]}})
        assert len(grader.determinize(nfa).states) == 2

    def test_minimising_a_partial_dfa(self):
        rows = {0: {"a": 1}, 1: {"b": 2}, 2: {"c": 3}, 3: {"b": 4}}
        minimal = grader.minimize(grader.automaton(0, [2, 4], rows))
        assert ["".join(word) for word in words(minimal)] == ["ab", "abcb"]

    def test_a_state_with_no_moves_is_kept(self):
        assert grader.automaton("a", ["b"], {"a": {"0": "b"}, "c": {}}).states == ("a", "c", "b")
