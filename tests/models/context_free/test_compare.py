"""What a comparison proves, and what it only tests."""

import re

import pytest
from support import cli, codes, judge, said, write
from support.context_free import ANBN, asking

import grader

EQUAL_COUNTS = """start: p
accept: [f]
bottom: Z
transitions:
  p: {'a,Z->AZ': p, 'a,A->AA': p, 'a,B->ε': p, 'b,Z->BZ': p, 'b,B->BB': p, 'b,A->ε': p, 'ε,Z->Z': f}"""
PALINDROMES = """start: p
accept: [f]
bottom: Z
transitions:
  p: {'a,ε->a': p, 'b,ε->b': p, 'ε,ε->ε': q, 'a,ε->ε': q, 'b,ε->ε': q}
  q: {'a,a->ε': q, 'b,b->ε': q, 'ε,Z->Z': f}"""


@pytest.mark.parametrize(
    ("kind", "target", "answer"),
    [
        ("cfg", "pattern: a^n b^n", "S -> aSb | ε"),
        ("pda", "pattern: a^n b^n", ANBN),
        ("cfg", "grammar: S -> aSbS | ε", "S -> SS | aSb | ε"),
        ("pda", "grammar: S -> aSa | bSb | a | b | ε", PALINDROMES),
        ("cfg", "where: count(a) = count(b)", "S -> aB | bA | ε\nA -> aS | bAA\nB -> bS | aBB"),
        ("pda", "where: '#a = #b'", EQUAL_COUNTS),
    ],
)
def test_textbook_languages_are_proved(kind, target, answer):
    result = judge(asking(kind, target), answer)
    assert (result.status, result.exact) == ("correct", True)
    assert "bounded" not in codes(result)


@pytest.mark.parametrize(("kind", "answer"), [("cfg", "S -> aSb | ε"), ("pda", ANBN)])
def test_without_a_proof_words_are_compared_to_length_16(kind, answer):
    result = judge(asking(kind, "pattern: a^n b^m, where: n^2 = m^2"), answer)
    assert (result.status, result.exact) == ("correct", False)
    assert int(re.search(r"up to (\d+) symbols, and on \d+ longer", said(result))[1]) >= 16


@pytest.mark.parametrize(
    ("answer", "side"),
    [
        ("S -> aSb | ε | " + "a" * 50, "wrongly_accepted"),
        (
            "S -> " + " | ".join("a" * n + "b" * n for n in range(1, 19)) + " | ε",
            "wrongly_rejected",
        ),
    ],
)
def test_a_mistake_on_long_words_alone_is_found_by_sampling(answer, side):
    result = judge(asking("cfg", "pattern: a^n b^n"), answer)
    assert (result.status, result.exact) == ("wrong", True)
    assert len(getattr(result, side)) > 32
    assert "sampled" in codes(result)


@pytest.mark.parametrize(
    ("target", "answer"),
    [
        ("regex: a*b", "S -> aS | b"),
        ("grammar: S -> aS | b", "S -> Ab\nA -> Aa | ε"),
        ("grammar: 'S -> aTb | ε; T -> S'", "<x> ::= ε | a<y>b\n<y> ::= <x>\n<unused> ::= a"),
    ],
)
def test_what_can_be_proved_is_exact(target, answer):
    result = judge(asking("cfg", target), answer)
    assert (result.status, result.exact) == ("correct", True)


def test_inclusion_in_a_regular_target_is_decided_at_any_length():
    result = judge(asking("cfg", "regex: (ab)*"), "S -> SS | ab | ε | TTTTb\nT -> UUUU\nU -> abab")
    assert result.wrongly_accepted == (*"ab" * 32, "b")
    assert "sampled" not in codes(result)


def test_compare_says_when_it_only_tested(here):
    write(here, {"p.yaml": ANBN, "g.txt": "S -> aSb | ε"})
    assert "not a proof" not in cli("compare", "p.yaml", "g.txt", expect=0).stdout
    # Words with equal counts, each followed by one with twice as many a as b.
    write(here, {"one.txt": "S -> ET\nE -> aEbE | bEaE | ε\nT -> aTaTbT | aTbTaT | bTaTaT | ε"})
    write(here, {"two.txt": "S -> ET\nE -> EE | aEb | bEa | ε\nT -> TT | aaTb | bTaa | aTbTa | ε"})
    assert "not a proof" in cli("compare", "one.txt", "two.txt", expect=0).stdout
    assert "Only a*b* accepts `a`" in cli("compare", "g.txt", "a*b*", expect=1).stdout
    assert grader.counterexample(grader.load("g.txt"), grader.parse_regex("(ab)*")) == tuple("aabb")


def test_a_very_long_rule_still_gets_its_verdict():
    result = judge(asking("cfg", "regex: a"), "S -> ε | " + "a" * 3000, "q1.txt")
    assert (result.status, result.wrongly_rejected) == ("wrong", ("a",))
