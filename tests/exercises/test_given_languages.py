"""`words` and `decide`, where the given is a grammar, a PDA, a pattern or a Turing machine."""

import json
from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.questions import judge, question, said
from support.traced_machines import COUNTER, LOOPER, TURING, pda

from grader import GraderError
from grader.results.exhibits import TapeRun

GRAMMAR = {"grammar": "S -> aSb | ab"}
BALANCED = {"grammar": "S -> aSb | SS | ab"}
EQUAL_BLOCKS = [GRAMMAR, {"pda": pda()}, {"pattern": "a^n b^n", "where": "n > 0"}]


def asking(kind, givens, more):
    return question(
        f"kind: {kind}, given: {json.dumps(givens, ensure_ascii=False)}, {more}", "[a, b]"
    )


@pytest.mark.parametrize("language", EQUAL_BLOCKS)
def test_words_of_a_language_that_is_not_regular(language):
    asked = asking("words", language, "in: 2, out: 1, shortest: true")
    assert asked.model_answer() == {"in": ["ab", "aabb"], "out": ["ε"]}
    assert judge(asked, asked.model_answer()).status == "correct"
    assert judge(asked, "in: [ab, aaabbb]\nout: [ε]").share == Fraction(2, 3)
    assert judge(asked, "in: [ab, ba]\nout: [ab, ba]").share == 0


def test_the_derivation_or_the_run_is_the_reason():
    verdict = judge(asking("words", GRAMMAR, "out: 1"), "aabb")
    assert "S => aSb => aabb" in said(verdict, "step-hint")
    verdict = judge(asking("words", {"automaton": TURING}, "in: 1"), "aab")
    assert "no move from `q1`" in said(verdict, "step-hint")
    assert [item.level for item in verdict.exhibits if isinstance(item, TapeRun)] == ["hint"]


def test_a_word_tells_two_givens_apart():
    asked = asking("words", [BALANCED, {"automaton": TURING}], "in: 2")
    assert asked.model_answer() == {"in": ["ε", "abab"]}
    assert judge(asked, "abab, aabb").share == Fraction(1, 2)


def test_a_word_loops_only_by_proof_and_is_then_outside():
    asked = asking("words", {"automaton": LOOPER}, "loops: 1, out: 1")
    assert judge(asked, "loops: [abb]\nout: [ab]").status == "correct"
    verdict = judge(asked, "loops: [aa]\nout: [b]")
    assert "`aa` is not a word on which the machine never halts" in said(verdict)
    assert judge(asking("words", {"automaton": LOOPER}, "loops: 1"), "ab").status == "correct"


def test_a_run_that_is_not_settled_leaves_the_answer_undecided():
    asked = asking("words", {"automaton": COUNTER}, "in: 1")
    assert judge(asked, "b").status == "undecided"


@pytest.mark.parametrize(
    ("givens", "more", "right", "wrong"),
    [
        (GRAMMAR, "problem: membership, word: aabb", "yes", "no"),
        ({"automaton": LOOPER}, "problem: membership, word: ab", "no", "yes"),
        ({"pattern": "w w"}, "problem: membership, word: abab", "yes", "no"),
        ({"grammar": "S -> aSb | SS"}, "problem: emptiness", "yes", "no, ab"),
        ({"pda": pda()}, "problem: emptiness", "no, aaabbb", "no, ba"),
        ([GRAMMAR, {"regex": "a*b*"}], "problem: inclusion", "yes", "no, ab"),
        ([BALANCED, {"regex": "a*b*"}], "problem: inclusion", "no, abab", "no, ba"),
        (
            {"pattern": "a^n b^m", "where": "n = m and n < 60"},
            "problem: emptiness",
            "no, ab",
            "yes",
        ),
        ({"grammar": "S -> aS | bS | ε"}, "problem: universality", "yes", "no, a"),
    ],
)
def test_problems_that_are_decidable(givens, more, right, wrong):
    asked = asking("decide", givens, more)
    assert [judge(asked, answer).status for answer in (right, wrong)] == ["correct", "wrong"]


@pytest.mark.parametrize(
    ("kind", "givens", "more", "told"),
    [
        ("decide", GRAMMAR, "problem: universality", "undecidable.*`out: 1`"),
        ("decide", [GRAMMAR, BALANCED], "problem: equality", "undecidable"),
        ("decide", [{"regex": "a*"}, GRAMMAR], "problem: inclusion", "undecidable"),
        ("decide", {"automaton": TURING}, "problem: emptiness", "for a Turing machine"),
        ("decide", {"automaton": COUNTER}, "problem: membership, word: b", "may or may not halt"),
        ("words", {"grammar": "S -> aAb\nA -> a | b"}, "in: 3", "three words|two words"),
        ("words", [GRAMMAR, {"pda": pda()}], "in: 1", "No word"),
        ("words", {"automaton": TURING}, "loops: 1", "No word"),
        ("words", {"star": GRAMMAR}, "in: 1", "one grammar or one PDA"),
        ("words", GRAMMAR, "loops: 1", "needs one Turing machine"),
        ("words", {"automaton": COUNTER}, "in: 2, shortest: true", "are not known"),
    ],
)
def test_the_rest_is_refused_with_the_cause(kind, givens, more, told):
    with pytest.raises(GraderError, match=told):
        asking(kind, givens, more)


def _derived(bodies, longest):
    """The short words of a grammar with the one variable S, by applying its rules to a fixpoint."""
    words = set()
    while True:
        pieces = ([words if item == "S" else [item] for item in body] for body in bodies)
        made = {"".join(parts) for choices in pieces for parts in product(*choices)}
        short = {word for word in made if len(word) <= longest}
        if short == words:
            return words
        words = short


@settings(max_examples=10, deadline=None)
@given(
    bodies=st.lists(st.text("abS", min_size=1, max_size=3), max_size=2),
    word=st.text("ab", min_size=1, max_size=5),
)
def test_words_and_membership_agree_with_plain_derivation(bodies, word):
    bodies = ["aSb", "ab", *bodies]
    grammar = {"grammar": f"S -> {' | '.join(bodies)}"}
    is_in = word in _derived(bodies, 5)
    asked = asking("words", grammar, "in: 1, out: 1")
    assert (judge(asked, {"in": [word], "out": ["ε"]}).status == "correct") == is_in
    assert judge(asked, {"in": [word], "out": [word]}).share == 0
    asked = asking("decide", grammar, f"problem: membership, word: {word}")
    assert (judge(asked, "yes").status == "correct") == is_in


@pytest.mark.parametrize("label", ["Loops forever", "does not halt", "Runs forever"])
def test_a_word_that_loops_may_be_labelled_in_plain_words(label):
    asked = asking("words", {"automaton": LOOPER}, "loops: 1, out: 1")
    assert judge(asked, f"Rejected: ab\n{label}: abb").status == "correct"


@pytest.mark.parametrize("answer", ["out: ab\n{}: abb", "{}: abb\nout: ab"])
def test_a_list_under_an_unknown_label_is_not_dropped_as_prose(answer):
    asked = asking("words", {"automaton": LOOPER}, "loops: 1, out: 1")
    verdict = judge(asked, answer.format("It goes on and on for this one"))
    assert verdict.status == "invalid"
    assert "`loops`" in said(verdict)
