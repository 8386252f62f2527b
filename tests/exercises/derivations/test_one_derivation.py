import json
from fractions import Fraction
from itertools import pairwise

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from support.parse_trees import GRAMMARS, as_text, brackets, chain, forms_of, is_step, random_tree
from support.questions import judge, question, said

from grader.errors import GraderError
from grader.results.exhibits import Trees


def asking(word="abab", order="leftmost", grammar="S -> aSb | SS | ε"):
    given = f"given: {{grammar: {json.dumps(grammar)}}}"
    return question(f"kind: derivation, {given}, word: '{word}', order: {order}", "[a, b]")


LEFTMOST = asking()


@settings(max_examples=40, deadline=None, derandomize=True)
@given(GRAMMARS, st.randoms(use_true_random=False))
def test_verdicts_agree_with_a_plain_check_of_each_step(rules, rng):
    tree = random_tree(rules, rng)
    assume(tree)
    forms = forms_of(tree, rng.choice)
    word = forms[-1]
    in_any_order = asking(word, "any", as_text(rules))
    assert judge(in_any_order, chain(forms)).status == "correct"
    assert judge(in_any_order, brackets(tree)).status == "correct"
    for order, choose in (("leftmost", min), ("rightmost", max)):
        asked = asking(word, order, as_text(rules))
        assert judge(asked, chain(forms_of(tree, choose))).status == "correct"

    step = rng.randrange(1, len(forms))
    place = rng.randint(0, len(forms[step]))
    forms[step] = forms[step][:place] + rng.choice("ab") + forms[step][place:]
    is_right = forms[-1] == word and all(is_step(rules, *pair) for pair in pairwise(forms))
    assert (judge(in_any_order, chain(forms)).status == "correct") == is_right
    if word not in rules["S"]:
        assert judge(in_any_order, chain(["S", word])).share == 0


@pytest.mark.parametrize(
    ("answer", "fifths", "cause"),
    [
        ("S => SS => aSS => abS => abaSb => abab", 4, "uses `S → aS`, which is no rule"),
        ("S => SS => aSaS => abS => abaSb => abab", 4, "Step 2 of your derivation, `SS => aSaS`"),
        ("S => SS => aSbS => abS => bbaSb => bbab", 4, "also turns `a` into `b`"),
        ("S => SS => aScS => abS => abaSb => abab", 4, "`S → aSc`"),
        ("S => SS => SS => aSbS => abS => abaSb => abab", 4, "changes nothing"),
        ("SS => aSbS => abS => abaSb => abab", 4, "starts at `SS`, and not at `S`"),
        ("S => SS => aSbS => abS", 3, "unfinished: it ends at `abS`, with `S` left"),
        ("S => SS => aSbS => abS => ab", 3, "gives `ab`, and not `abab`"),
        ("S => aSb => aaSbb => aabb", 0, "After step 1 of your derivation, `S => aSb`, no rules"),
        ("S => SS => S => SS => S => SS => SSS => SSSS", 1, "unfinished"),
        ("S => abab", 0, "takes five steps at once"),
        ("S =>* abab", 0, "at once"),
        ("S => b => abab", 0, "which is no rule"),
        ("abab", 0, "starts at `abab`"),
        ("S -> aSb\nS -> SS\nS -> ε", 0, "handed back"),
        ("[S [S a b] [S a [S ε] b]]", 3, "Your tree uses `S → ab`, which is no rule"),
        ("[S [S a S b] [S a [S ε] b]]", 4, "needs a leaf ε"),
    ],
)
def test_the_first_fault_is_named_and_only_progress_earns(answer, fifths, cause):
    verdict = judge(LEFTMOST, answer)
    assert (verdict.status, verdict.share) == ("wrong", Fraction(fifths, 5))
    assert cause in said(verdict)
    assert not [message for message in verdict.messages if message.level == "verdict"][1:]


@pytest.mark.parametrize(
    ("answer", "share", "cause"),
    [
        ("S => SS => SaSb => Sab => aSbab => abab", 0.5, "does not replace the leftmost variable"),
        ("S => SS => aSbS => ... => abab", 0.5, "takes three steps at once"),
        ("S => SS => aSbaSb => abab", 0.5, "takes two steps at once"),
        ("S => SS => aSbS => abS =>* abab", 0.6, "`abS => abaSb => abab`"),
    ],
)
def test_a_right_derivation_in_the_wrong_form(answer, share, cause):
    verdict = judge(LEFTMOST, answer)
    assert (verdict.status, float(verdict.share)) == ("wrong_form", share)
    assert cause in said(verdict)


def test_a_step_is_in_order_if_any_reading_of_it_is():
    for order, ending in (("leftmost", "aSS => aaS"), ("rightmost", "SSa => Saa")):
        asked = asking("aaa", order, "S -> SS | a")
        assert judge(asked, f"S => SS => SSS => {ending} => aaa").status == "correct"


@pytest.mark.parametrize("answer", ["S => aS => a", "S => SS => aS => a a S => aa"])
def test_a_stray_start_variable_does_not_begin_a_second_derivation(answer):
    word = answer.split()[-1]
    assert judge(asking(word, grammar="S -> SS | a"), answer).status != "correct"


def test_the_tree_so_far_rings_the_variable_of_the_wrong_step():
    verdict = judge(LEFTMOST, "S => SS => aSbS => aabS => abab")
    [picture] = [exhibit for exhibit in verdict.exhibits if isinstance(exhibit, Trees)]
    nodes = picture.trees[0].nodes
    assert picture.level == "counterexample"
    assert "".join(node.label for node in nodes) == "SSaSbS"
    assert [(node.depth, node.role) for node in nodes if node.is_marked] == [(2, "unexpanded")]


def test_only_like_answers_share_a_mistake():
    answers = ["S => SS => abS", "S ⇒ S S ⇒ a b S", "S => SS => baS"]
    one, respelt, other = (judge(LEFTMOST, answer).identity for answer in answers)
    assert one == respelt != other


def test_a_word_that_the_grammar_lacks_is_refused():
    with pytest.raises(GraderError, match="does not derive `ba`"):
        asking("ba")
