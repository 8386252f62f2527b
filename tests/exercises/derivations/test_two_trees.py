import json
from itertools import zip_longest

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from support.parse_trees import brackets, chain, forms_of, random_tree
from support.questions import judge, question, said

from grader.errors import GraderError


def asking(grammar="S -> SS | a", more=""):
    return question(f"kind: ambiguity, {more} given: {{grammar: {json.dumps(grammar)}}}", "[a, b]")


PAIRS, SUMS = asking(), asking("S -> SbS | a")
LEFT = "S => SS => SSS => aSS => aaS => aaa"
RIGHT = "S => SS => aS => aSS => aaS => aaa"


def sum_of(leaves, rng):
    if leaves == 1:
        return "S", ["a"]
    left = rng.randint(1, leaves - 1)
    return "S", [sum_of(left, rng), "b", sum_of(leaves - left, rng)]


@settings(max_examples=40, deadline=None, derandomize=True)
@given(st.integers(1, 5), st.randoms(use_true_random=False))
def test_two_works_are_right_just_if_their_trees_differ(leaves, rng):
    def written(tree):
        return rng.choice([brackets(tree), chain(forms_of(tree, min)), chain(forms_of(tree, max))])

    one, other = sum_of(leaves, rng), sum_of(leaves, rng)
    verdict = judge(SUMS, f"{written(one)}\n{written(other)}")
    assert verdict.status == ("wrong" if one == other else "correct")
    if leaves < 3:
        assert verdict.share == 0


@settings(max_examples=20, deadline=None, derandomize=True)
@given(st.randoms(use_true_random=False))
def test_no_orders_of_steps_make_an_unambiguous_grammar_ambiguous(rng):
    tree = random_tree({"S": ["aSbS", ""]}, rng)
    assume(tree)
    answer = "\n".join(chain(forms_of(tree, rng.choice)) for _ in range(2))
    verdict = judge(asking("S -> aSbS | ε"), answer)
    assert (verdict.status, verdict.share) == ("wrong", 0)


@pytest.mark.parametrize(
    "answer",
    [
        f"{LEFT}\n{RIGHT}",
        f"{LEFT}; {RIGHT}",
        f"first: {LEFT}\nsecond: {RIGHT}",
        f"{LEFT}\n[S [S a] [S [S a] [S a]]]",
        f"{LEFT}\n{LEFT}\n{RIGHT}",
        f"{LEFT}\n\n{RIGHT}".replace(" => ", "\n"),
        f"{LEFT}\n\n{RIGHT}".replace(" => ", "\n  => "),
        json.dumps([LEFT.split(" => "), RIGHT.split(" => ")]),
        "S => SS => Sa => SSa => aSa => aaa\nS => SS => aS => aSS => aSa => aaa",
        "S => **S**S => SSS => aSS => aaS => aaa\nS => S**S** => SSS => aSS => aaS => aaa",
    ],
)
def test_two_trees_are_shown(answer):
    verdict = judge(PAIRS, answer)
    assert verdict.status == "correct"
    assert len(verdict.exhibits[-1].trees) == 2


@pytest.mark.parametrize(
    ("answer", "share", "cause"),
    [
        (f"{LEFT}\n{LEFT}", 0.4, "the same as the first"),
        (f"{LEFT}\nS => SS => Sa => SSa => Saa => aaa", 0.4, "the same parse tree"),
        (f"{LEFT}\nS => SS => SSS => SaS => aaS => aaa", 0.4, "one tree fits both"),
        (LEFT, 0.4, "only one derivation"),
        (f"{LEFT}\nS => SS => aS => aa", 0.4, "gives `aa`, and not `aaa`"),
        (f"{LEFT}\nS => SS => aS => aSb => aaS => aaa", 0.72, "Step 3 of your second derivation"),
        (f"{LEFT}\nS => SS => SSS => aSb => aaS => aaa", 0.4, "Step 3 of your second derivation"),
        ("S => SS => aS => aa\nS => SS => Sa => aa", 0, "only one parse tree of `aa`"),
        ("S =>* aaa\nS =>* aaa", 0, "at once"),
    ],
)
def test_what_shows_no_second_tree(answer, share, cause):
    verdict = judge(PAIRS, answer)
    assert (verdict.status, float(verdict.share)) == ("wrong", share)
    assert cause in said(verdict)


def test_two_orders_of_one_tree_show_that_tree():
    verdict = judge(PAIRS, f"{RIGHT}\nS => SS => SSS => SSa => Saa => aaa")
    assert len(verdict.exhibits[-1].trees) == 1


def test_merged_steps_that_fix_their_trees_are_the_wrong_form():
    answer = "S => SS => Sa => SSa =>* aaa\nS => SS => aS => aSS =>* aaa"
    assert judge(PAIRS, answer).status == "wrong_form"


def test_a_derivation_of_one_step_counts():
    asked = asking("S -> A | a\nA -> a")
    for arrow in ("=>", "->"):
        assert judge(asked, f"S {arrow} a\nS {arrow} A {arrow} a").status == "correct"
    assert judge(asked, "S -> a\nS => A => a").status == "correct"


def test_a_set_word_must_be_the_one_derived():
    assert judge(asking(more="word: aaaa,"), f"{LEFT}\n{RIGHT}").status == "wrong"
    with pytest.raises(GraderError, match="one parse tree of `aa`"):
        asking(more="word: aa,")


def test_a_review_tells_a_proof_from_a_test():
    assert PAIRS.review().preview == [RIGHT, LEFT]
    assert asking("S -> aSb | ε").review().errors
    tested = asking("S -> A | B\nA -> aAb | ab\nB -> aBbb | abb").review()
    assert (tested.errors, [one.code for one in tested.warnings]) == ([], ["no-ambiguous-word"])


def in_columns(left, right, first_row, later_row):
    pairs = list(zip_longest(left.split(" => "), right.split(" => "), fillvalue=""))
    return "\n".join([first_row.format(*pairs[1]), *(later_row.format(*p) for p in pairs[2:])])


@pytest.mark.parametrize(
    "rows",
    [
        ("S => {}    S => {}", "  => {}      => {}"),
        (r"S &\Rightarrow {} & S &\Rightarrow {} \\", r"&\Rightarrow {} & &\Rightarrow {} \\"),
        ("| First | Second |\n|--|--|\n| S | S |\n| {} | {} |", "| {} | {} |"),
    ],
)
def test_two_derivations_may_stand_side_by_side(rows):
    assert judge(PAIRS, in_columns(LEFT, RIGHT, *rows)).status == "correct"
    assert judge(PAIRS, in_columns(LEFT, LEFT, *rows)).status == "wrong"


@pytest.mark.parametrize("first_row", ["S => a    S => A", "S => A    S => a"])
def test_one_column_may_be_longer(first_row):
    assert judge(asking("S -> a | A; A -> a"), f"{first_row}\n  => a").status == "correct"
