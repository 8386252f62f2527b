"""The algorithms against brute force, Python's re, and automata-lib."""

import itertools
import random
import re

import pytest
from automata.fa.dfa import DFA as PeerDFA
from automata.fa.nfa import NFA as PeerNFA
from oracles import (
    all_words,
    build,
    first_only_in,
    plainly_accepts,
    random_dfa,
    random_nfa,
    random_regex,
    renamed,
)
from support import BINARY, judge, question, said

import grader
from grader.theory.budget import Budget
from grader.theory.regular import language, nfa_equivalence, subset_construction
from grader.theory.regular.language import Language, compare
from grader.theory.regular.word_counting import words


def random_pair(rng):
    make = rng.choice([random_dfa, random_nfa, lambda r, n: random_dfa(r, n, missing=0.2)])
    left = make(rng, rng.randint(1, 4))
    return left, renamed(rng, left) if rng.random() < 0.2 else make(rng, rng.randint(1, 4))


def check_direction(found, left, right):
    assert found == first_only_in(left, right, 7 if found is None else len(found))


@pytest.mark.parametrize("engine", ["determinised", "on the fly", "on the fly with frozensets"])
def test_both_counterexamples_equal_brute_force(engine, monkeypatch):
    if engine != "determinised":
        monkeypatch.setattr(language, "DETERMINISE_STEPS", 0)
    if engine.endswith("frozensets"):
        monkeypatch.setattr(subset_construction, "MOST_BITS", 0)
    rng = random.Random(1)
    verdicts = set()
    for _ in range(250):
        left, right = random_pair(rng)
        difference = compare(Language(build(left)), Language(build(right)))
        verdicts.add(difference.differs)
        check_direction(difference.extra, left, right)
        check_direction(difference.missing, right, left)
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
    for _ in range(1500):
        left, right = (build(random_nfa(rng, rng.randint(2, 7))) for _ in range(2))
        found = nfa_equivalence.counterexample(left, right, Budget(10**7))
        expected = grader.counterexample(left, right)
        assert (found is None) == (expected is None)
        if found is not None:
            assert len(found) == len(expected)
            assert grader.accepts(left, found) != grader.accepts(right, found)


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
    for _ in range(300):
        left, right = (random_nfa(rng, rng.randint(1, 9), labels=[""], starts=1) for _ in range(2))
        theirs = [PeerDFA.from_nfa(peer(machine), minify=False) for machine in (left, right)]
        found = grader.counterexample(build(left), build(right))
        assert (found is None) == (theirs[0] == theirs[1])
        if found is not None:
            assert len(found) == (theirs[0] ^ theirs[1]).minimum_word_length()
        assert len(grader.minimize(build(left)).states) == len(
            theirs[0].to_complete().minify().states
        )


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


def nth_from_end(n, split=False):
    """With `split`, the NFA guesses the last symbol too."""
    rows = {"s": {"0": ["s"], "1": ["s", "p1"]}}
    for i in range(1, n):
        after = [f"p{i + 1}", f"x{i + 1}"] if split else [f"p{i + 1}"]
        rows[f"p{i}"] = {"0": after, "1": after[-1:]}
        if split:
            rows[f"x{i}"] = {"0": after[:1], "1": after}
    return {"start": "s", "accept": [f"p{n}", f"x{n}"][: 1 + split], "transitions": rows}


def test_an_exploding_answer_is_refuted():
    result = judge("kind: regex, target: {regex: '(0|1)*1'}", "(0|1)*1(0|1){40}")
    assert result.status == "wrong"
    assert result.wrongly_rejected == ("1",)
    assert result.wrongly_accepted == ("1", *"0" * 40)


def test_exploding_machines_are_proved_equal():
    asked = question("kind: regular, target: {regex: '(0|1)*1(0|1){19}'}")
    assert judge(asked, nth_from_end(20, split=True)).status == "correct"
    assert grader.counterexample(build(nth_from_end(20)), build(nth_from_end(20, True))) is None
    assert judge(asked, nth_from_end(21)).wrongly_rejected == ("1", *"0" * 19)


def test_congruence_settles_what_antichains_cannot():
    asked = "kind: regex, target: {regex: 'Σ*Σ{26}'}"
    assert judge(asked, "Σ*0Σ{25} | Σ*1Σ{25}").status == "correct"


def test_past_the_budget_there_is_no_score(monkeypatch):
    monkeypatch.setattr(language, "SEARCH_STEPS", 50)
    result = judge("kind: nfa, target: {regex: '(0|1)*1(0|1){19}'}", nth_from_end(20, True))
    assert (result.status, result.share) == ("undecided", None)
    assert "50 steps" in said(result)


def test_one_direction_is_enough_for_a_verdict(monkeypatch):
    monkeypatch.setattr(language, "SEARCH_STEPS", 60)
    result = judge("kind: regex, target: {regex: '(0|1)*1'}", "(0|1)*1(0|1){40}")
    assert (result.status, result.wrongly_rejected, result.wrongly_accepted) == (
        "wrong",
        ("1",),
        None,
    )
    assert said(result, "search-limit")


def test_a_counterexample_that_does_not_replay_is_never_shown(monkeypatch):
    honest = language.dfa_equivalence.only_in
    monkeypatch.setattr(language.dfa_equivalence, "only_in", lambda *a: (honest(*a) or ())[:-1])
    with pytest.raises(AssertionError, match="did not replay"):
        compare(*(Language(grader.parse_regex(text, BINARY)) for text in ("011|0", "0")))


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


class TestTheFunctions:
    def test_alphabets_are_joined(self):
        assert grader.counterexample(grader.parse_regex("a*"), grader.parse_regex("(a|b)*")) == (
            "b",
        )

    def test_words_of_long_symbols(self):
        regex = grader.parse_regex("(push pop)*", ["push", "pop"])
        assert grader.accepts(regex, ["push", "pop"])
        assert grader.accepts(regex, "push pop")
        assert not grader.accepts(regex, ["push", "peek"])

    def test_the_limits_on_students_files_do_not_apply(self):
        size = 60_000
        rows = {n: {"a": (n + 1) % size} for n in range(size)}
        assert len(grader.minimize(grader.automaton(0, [0], rows, ["a"])).states) == size
        assert len(grader.minimize(grader.parse_regex("a{30000}")).states) == 30_002

    @pytest.mark.parametrize(
        "call",
        [
            lambda: grader.automaton("a", [], {"a": {"2": "a"}}, BINARY),
            lambda: grader.automaton([], [], {}),
            lambda: grader.automaton("a", [], ["a"]),
            lambda: grader.automaton("a", [], {"a": {"0": {"x": 1}}}),
            lambda: grader.parse_regex("(0"),
            lambda: grader.parse_regex("0", plus="both"),
            lambda: grader.parse_regex("0", ["0", "0"]),
            lambda: grader.load("no such file.jff"),
            lambda: grader.minimize("0*"),
        ],
    )
    def test_bad_input_raises_our_error(self, call):
        with pytest.raises(grader.GraderError):
            call()
