"""A handout never calls a grammar right where it cannot see far enough."""

import pytest
import yaml
from support import ROOT, judge
from support.context_free import ANBN, asking, unrolled
from support.handouts import published

import grader
from grader.models.context_free import sealing
from grader.theory.budget import Budget

DIGITS = "; N -> ND | D; D -> " + " | ".join("0123456789")
SUMS = "E -> E+T | T; T -> T*F | F; F -> (E) | N" + DIGITS


def sealed(root, settings, alphabet="[a, b]"):
    return published(root, f"alphabet: {alphabet}\nquestions:\n- {{id: q1, {settings}}}").questions[
        0
    ]


def test_a_large_alphabet_is_searched_deeply(tmp_path):
    alphabet = str(list("0123456789+*()"))
    asked = sealed(tmp_path, f"kind: cfg, target: {{grammar: '{SUMS}'}}", alphabet)
    assert judge(asked, "E -> N | N+E | N*E | (E)" + DIGITS).status == "wrong"
    assert judge(asked, "E -> E+E | E*E | (E) | N" + DIGITS).status == "correct"


def test_a_long_word_refutes_what_the_hash_lets_through(tmp_path):
    asked = sealed(tmp_path, "kind: cfg, target: {pattern: a^n b^n}")
    result = judge(asked, unrolled("aSb", "ε", 17))
    assert (result.status, result.wrongly_rejected) == ("wrong", tuple("a" * 18 + "b" * 18))


@pytest.mark.parametrize("feedback", ["hint", "verdict"])
def test_an_answer_that_outruns_the_hash_is_unchecked(tmp_path, feedback):
    asked = sealed(tmp_path, f"kind: cfg, feedback: {feedback}, target: {{pattern: a^n b^n}}")
    assert judge(asked, unrolled("aSb", "ε", 60)).status == "unchecked"
    assert judge(asked, "S -> aSb | ε | " + "b" * 70).status == "unchecked"
    right = judge(asked, "S -> aaSbb | ab | ε")
    assert (right.status, right.share) == ("correct", None)


def test_a_target_that_outruns_the_hash_calls_nothing_right(tmp_path):
    target = "target: {pattern: a^n b^n, where: n != 50}"
    asked = sealed(tmp_path, f"kind: pda, feedback: verdict, {target}")
    assert judge(asked, ANBN).status == "unchecked"
    [entry] = yaml.safe_load((tmp_path / "out/assignment.yaml").read_text("utf-8"))["questions"]
    assert not {"words", "long_words"} & set(entry["sealed"])


def test_a_released_handout_does_not_vouch_for_written_out_recursion():
    handout = grader.load_assignment(ROOT / "tests/fixtures/version_1/hw3/sealed.yaml")
    [palindromes] = [question for question in handout.questions if question.id == "q6"]
    assert judge(palindromes, unrolled("aSa | bSb", "ε", 8)).status == "unchecked"
    assert judge(palindromes, unrolled("aSa | bSb", "ε", 7)).status == "wrong"
    assert judge(palindromes, "S -> aA | bB | ε; A -> Sa; B -> Sb").status == "correct"


def test_a_long_word_that_the_target_cannot_judge_is_left_out_of_the_seal(monkeypatch):
    target = asking("cfg", "star: {concat: [{pattern: w w}, {words: b}]}").reference.language
    monkeypatch.setattr(sealing, "SEARCH_STEPS", 600_000)
    words = sealing.long_words(target, 16)
    assert words
    for word in words:
        target.holds(word, Budget(600_000))  # raises BudgetError for one that is out of reach
