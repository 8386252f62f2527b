"""The hints on a wrong automaton or regex."""

import random

import pytest
from support import ENDS_IN_01, ONE_SLIP, codes, judge, question, said
from support.oracles import build, plainly_accepts, random_dfa, random_minimal_dfa

import grader
from grader.theory.regular.myhill_nerode import merged_words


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
