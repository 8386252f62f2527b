"""`grader compare` and `grader.counterexample`, on Turing machines."""

import pytest
from support import cli, write
from support.textbook_turing import A_N_B_N, INCREMENT

import grader
from grader.theory.turing import side_by_side

FILES = {
    "ab.yaml": A_N_B_N,
    "other_markers.yaml": A_N_B_N.replace("X", "P").replace("Y", "Q"),
    "slip.yaml": A_N_B_N.replace('t: {"Y -> R"', 't: {"Y,b -> R"'),
    "unmarked.yaml": A_N_B_N.replace("[done]", "[]"),
    "ab.txt": "S -> aSb | ε",
    "plus_one.yaml": INCREMENT,
    "no_carry.yaml": INCREMENT.replace("1 -> 0, L", "1 -> L"),
    "restless.yaml": INCREMENT.replace('1, L": done', '1, R": right'),
}


@pytest.fixture
def compare(tmp_path, monkeypatch):
    monkeypatch.chdir(write(tmp_path, FILES))
    monkeypatch.setattr(side_by_side, "_MOST_WORDS_OF_A_LENGTH", 64)
    return lambda *arguments, expect: cli("compare", *arguments, expect=expect).stdout


def test_agreement_says_how_far_the_test_went(compare):
    said = compare("ab.txt", "ab.yaml", expect=0)
    assert "on every word of up to 6 symbols, and on" in said and "not a proof" in said


def test_markers_are_not_taken_for_input_unless_the_alphabet_has_them(compare):
    assert "but on `a`" in compare("ab.yaml", "other_markers.yaml", expect=0)
    assert grader.counterexample(grader.load("ab.yaml"), grader.load("ab.txt")) is None
    assert "accepts `Y`" in compare("ab.yaml", "ab.txt", "--alphabet", "abY", expect=1)


def test_a_difference_in_language(compare):
    assert "Only slip.yaml accepts `abb`" in compare("ab.yaml", "slip.yaml", expect=1)
    assert "Only a*b* accepts `a`" in compare("a*b*", "ab.yaml", expect=1)
    assert "the same tape" in compare("ab.yaml", "unmarked.yaml", expect=1)
    machines = [grader.load(name, "ab") for name in ("ab.yaml", "slip.yaml")]
    assert grader.counterexample(*machines) == ("a", "b", "b")


def test_a_difference_past_the_short_words_is_found(compare):
    assert "Only ab.yaml accepts" in compare("ab.yaml", "ε|ab|aabb|a{3}b{3}|a{4}b{4}", expect=1)


def test_machines_that_accept_everything_are_compared_by_their_tapes(compare):
    assert compare("plus_one.yaml", "no_carry.yaml", expect=1).splitlines() == [
        "Different, on `1`:",
        "  plus_one.yaml halts, leaving 10",
        "  no_carry.yaml halts, leaving 11",
    ]
    assert grader.counterexample(*map(grader.load, ["plus_one.yaml", "no_carry.yaml"])) == ("1",)


def test_running_out_of_steps_is_no_difference(compare, monkeypatch):
    monkeypatch.setattr(side_by_side, "WORK_OF_A_WORD", 1_000)
    said = compare("plus_one.yaml", "restless.yaml", expect=0)
    assert "out of steps" in said and "They agree" not in said
