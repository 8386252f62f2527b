"""Misreadings of the question, and why a word is in or out."""

import itertools

import pytest
from support import codes, judge, question, said

from grader.models.regular.conditions.recognition import recognise
from grader.models.regular.misreadings import MISREAD


@pytest.mark.parametrize(
    ("target", "answer", "words"),
    [
        (
            "ends_with: 0001",
            "Σ*0001Σ*",
            "contain `0001`; the question asks for those that end in `0001`",
        ),
        ("count: {of: 1, is: 2}", "Σ*1Σ*1Σ*", "have at least 2 `1`s; the question"),
        ("length: {min: 3}", "ΣΣΣΣΣ*", "at least 4; the question"),
        (
            "any_of: [{starts_with: 1}, {ends_with: 1}]",
            "1|1Σ*1",
            "start with `1` and end in `1`; the",
        ),
        ("all_of: [{starts_with: 1}, {ends_with: 00}]", "Σ*00", "words that end in `00`; the"),
        ("not: {ends_with: 11}", "(0|10)*1?", "do not contain `11`; the"),
        ("regex: 0*1", "ε|Σ*0|Σ*1Σ*1", "the complement"),
        ("regex: 0*11", "110*", "the reverse"),
        ("regex: (01)*", "(01)^+", "except the empty word"),
        ("regex: Σ*011", "Σ*011Σ*", "every word that starts with a word of the language"),
    ],
)
def test_a_misreading_is_named(target, answer, words):
    assert words in said(judge(f"kind: regex, target: {{{target}}}", answer), "misreading")


def test_a_word_is_explained_from_the_target():
    target = "any_of: [{ends_with: 0001}, {length: {mod: 2, is: 1}}]"
    result = judge(f"kind: regex, target: {{{target}}}", "Σ*0001")
    assert said(result, "reason") == "`0` should be accepted: its length is odd."


def test_an_answer_that_cannot_be_described_is_told_the_direction():
    asked = "kind: regex, target: {regex: '(0|1)*1(0|1){20}'}"
    assert "too-little" in codes(judge(asked, "1(0|1){20}"))
    assert "too-much" in codes(judge(asked, "(0|1)*1(0|1){20}|0"))


CONDITIONS = [
    "ends_with: 0001",
    "starts_with: 110",
    "contains: 1011",
    "not: {contains: 000}",
    "length: {mod: 2, is: 1}",
    "count: {of: 1, min: 3}",
]


@pytest.mark.parametrize("joint", ["all_of", "any_of"])
def test_two_usual_conditions_are_recognised_in_the_bare_language(joint):
    for pair in itertools.combinations(CONDITIONS, 2):
        asked = question(f"kind: dfa, target: {{{joint}: [{{{pair[0]}}}, {{{pair[1]}}}]}}")
        minimal = asked.tutor.language.minimal
        assert {found.language.minimal for found in recognise(minimal)} == {minimal}, pair


def test_no_condition_is_recognised_in_a_language_that_has_none():
    assert recognise(question("kind: dfa, target: {divisible_by: 7}").tutor.language.minimal) == []


@pytest.mark.parametrize(
    ("written", "as_regex", "answer"),
    [
        ("at: {position: -3, is: 1}", "Σ*1ΣΣ", "Σ*1ΣΣΣ"),
        ("at: {position: 1, every: 2, is: 1}", "(1Σ)*1?", "(Σ1)*Σ?"),
        ("runs: {of: 0, mod: 2}", "(1|00)*", "(1|01*0)*"),
        ("prefixes: -1 <= count(0) - count(1) <= 1", "(01|10)*Σ?", "(01|10)*Σ?Σ?"),
    ],
)
def test_a_misreading_earns_the_same_however_the_target_is_written(written, as_regex, answer):
    asked = [question(f"kind: regex, target: {{{t}}}") for t in (written, f"regex: '{as_regex}'")]
    recognised = recognise(asked[1].tutor.language.minimal)
    assert asked[0].target.describe() in [condition.describe() for condition in recognised]
    assert judge(asked[0], answer).share == judge(asked[1], answer).share >= MISREAD.share
