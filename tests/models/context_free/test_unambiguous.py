import pytest
from support.context_free import asking
from support.handouts import published
from support.questions import codes, judge, said

from grader.errors import GraderError

UNAMBIGUOUS = "require: {unambiguous: true},"


def test_a_breach_shows_two_trees_of_a_shortest_word():
    verdict = judge(asking("cfg", "regex: aa*", UNAMBIGUOUS), "S -> SS | a")
    assert (verdict.status, verdict.exact) == ("wrong_form", True)
    assert "A shortest such word is `aaa`." in said(verdict)
    assert not any("aaa" in one.text for one in verdict.messages if one.level == "verdict")
    [picture] = verdict.exhibits
    assert (picture.level, len(set(picture.trees))) == ("counterexample", 2)


def test_a_proved_answer_is_exact_and_a_tested_one_says_so():
    proved = judge(asking("cfg", "regex: aa*", UNAMBIGUOUS), "S -> aS | a | a")
    assert (proved.status, proved.exact) == ("correct", True)
    grammar = "S -> A | B; A -> aAb | ab; B -> aBbb | abb"
    tested = judge(asking("cfg", f"grammar: '{grammar}'", UNAMBIGUOUS), grammar)
    assert (tested.status, tested.exact) == ("correct", False)
    assert "only a test" in said(tested, "ambiguity-tested")


def test_a_sealed_handout_finds_the_breach(here):
    question = f"{{id: q1, kind: cfg, {UNAMBIGUOUS} target: {{regex: aa*}}}}"
    [sealed] = published(here, f"alphabet: [a]\nquestions: [{question}]").questions
    assert judge(sealed, "S -> SS | a").status == "wrong_form"
    assert judge(sealed, "S -> Sa | a").status == "correct"


def test_left_linear():
    asked = asking("cfg", "regex: aa*", "require: {left_linear: true},")
    assert judge(asked, "S -> Sa | a").status == "correct"
    assert "not-left-linear" in codes(judge(asked, "S -> aS | a"))


@pytest.mark.parametrize("key", ["unambiguous", "left_linear"])
def test_a_pda_has_neither_requirement(key):
    with pytest.raises(GraderError, match="cannot be required"):
        asking("pda", "regex: aa*", f"require: {{{key}: true}},")


def test_an_ambiguous_target_is_no_worked_solution():
    asked = asking("cfg", "grammar: S -> SS | ab", f"{UNAMBIGUOUS} feedback: solution, prompt: Go,")
    assert [warning.code for warning in asked.review().warnings] == ["ambiguous-reference"]
