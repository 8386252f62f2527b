"""The verdicts of a sealed question."""

import random

import yaml
from support import ENDS_IN_01, TWO_QUESTIONS, judge, said
from support.handouts import published
from support.oracles import random_dfa

import grader


def sealed(root, settings):
    return published(root, f"alphabet: [0, 1]\nquestions:\n- {{id: q1, {settings}}}").questions[0]


def test_a_sealed_verdict_is_exact_and_its_words_are_the_shortest(tmp_path):
    asked = sealed(tmp_path, "kind: dfa, target: {ends_with: 01}")
    [real] = grader.load_assignment(tmp_path / "hw.yaml").questions
    rng = random.Random(1)
    for answer in [ENDS_IN_01, *(random_dfa(rng, 3) for _ in range(60))]:
        told, truth = judge(asked, answer), judge(real, answer)
        assert (told.status, told.wrongly_accepted, told.wrongly_rejected) == (
            truth.status,
            truth.wrongly_accepted,
            truth.wrongly_rejected,
        )
        assert told.share == (1 if told.status == "correct" else None)


def test_a_mistake_beyond_the_list_is_told_honestly(tmp_path):
    result = judge(sealed(tmp_path, "kind: regex, target: {regex: 0*}"), "0*|1{12}")
    assert (result.status, result.exact, result.wrongly_accepted) == ("wrong", True, None)
    assert "none of the 511 short words" in said(result)


def test_either_reading_of_plus_counts_in_a_handout_too(tmp_path):
    assert judge(sealed(tmp_path, "kind: regex, target: {regex: 00*1}"), "0+1").status == "correct"


def test_a_target_too_large_to_hash_is_never_called_right(tmp_path):
    asked = sealed(tmp_path, "kind: regex, target: {regex: 'Σ*1Σ{29}'}")
    assert (judge(asked, "Σ*1Σ{29}").status, judge(asked, "Σ*1").status) == ("unchecked", "wrong")


def test_equal_languages_have_different_hashes(tmp_path):
    published(tmp_path, TWO_QUESTIONS.replace("contains: 11", "ends_with: 01"))
    first, second = yaml.safe_load((tmp_path / "out/assignment.yaml").read_text("utf-8"))[
        "questions"
    ]
    assert first["sealed"]["hash"] != second["sealed"]["hash"]
