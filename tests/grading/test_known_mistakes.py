"""`mistakes`, on every kind with a target."""

import json
from fractions import Fraction

import pytest
from support import cli, codes, judge, question, said, write
from support.handouts import published
from support.three_targets import CASES, sheet

from grader.assignment.copies import full_copy
from grader.assignment.kinds import KINDS, kind_named
from grader.assignment.loading import compile_assignment
from grader.errors import GraderError

TOLD = "Read it again."


def with_mistake(kind, mistaken=1, credit="0.35"):
    targets = CASES[kind].targets
    mistake = f"{{target: {targets[mistaken]}, message: {TOLD}, credit: {credit}}}"
    return f"kind: {kind}, target: {targets[0]}, mistakes: [{mistake}]"


def test_every_kind_with_a_target_is_tried():
    with_target = {kind for kind in KINDS if "target" in kind_named(kind).spec.model_fields}
    assert with_target == set(CASES)


@pytest.mark.parametrize("kind", CASES)
def test_only_the_foreseen_answer_gets_the_message_and_the_credit(kind):
    asked = question(with_mistake(kind))
    right, foreseen, other = (judge(asked, answer) for answer in CASES[kind].answers)
    assert (right.status, foreseen.status, other.status) == ("correct", "wrong", "wrong")
    assert (said(foreseen, "known-mistake"), foreseen.share) == (TOLD, Fraction(35, 100))
    assert "known-mistake" not in codes(right) + codes(other)
    assert [message.level for message in foreseen.messages if message.text == TOLD] == ["hint"]


@pytest.mark.parametrize("kind", CASES)
def test_validate_checks_each_mistake(kind, here):
    write(here, {"same.yaml": sheet(with_mistake(kind, mistaken=0))})
    write(here, {"dear.yaml": sheet(with_mistake(kind, credit="95%"))})
    assert "the target's own" in cli("validate", "same.yaml", expect=2).stderr
    assert "at most 90%" in cli("validate", "dear.yaml", expect=0).stderr


@pytest.mark.parametrize("kind", ["dfa", "cfg", "moore", "probabilistic", "pumping"])
def test_the_copies_that_are_not_sealed_keep_it(kind, tmp_path):
    opened = published(tmp_path, sheet(with_mistake(kind)), "--open")
    whole = compile_assignment(full_copy(opened, None), {}.get)
    for copy in (opened, whole):
        assert said(judge(copy.questions[0], CASES[kind].answers[1]), "known-mistake") == TOLD


def test_a_grammar_that_leaves_the_mistake_on_a_long_word_does_not_match():
    asked = question(with_mistake("cfg"))
    nearly = f"S -> T | {'1' * 50}\nT -> 0T11 | ε"
    assert "known-mistake" not in codes(judge(asked, nearly))


def test_the_message_replaces_the_misreading_and_comes_before_where_to_look():
    asked = "kind: regex, target: {ends_with: 01}"
    assert "misreading" in codes(judge(asked, "(0|1)*01(0|1)*"))
    told = codes(judge(asked + ", mistakes: {contains: 01, message: x}", "(0|1)*01(0|1)*"))
    assert "misreading" not in told
    assert told[told.index("reason") + 1] == "known-mistake"


def test_a_moore_mistake_leaves_the_start_open_if_the_question_does():
    answer = json.loads(CASES["moore"].answers[1])
    answer["transitions"]["new"] = answer["transitions"]["p"]
    answer["outputs"]["new"], answer["start"] = "1", "new"
    assert "known-mistake" not in codes(judge(with_mistake("moore"), answer))
    assert "known-mistake" in codes(judge(with_mistake("moore") + ", start_output: no", answer))


def test_a_mistake_may_lie_in_the_threshold():
    machine = json.loads(CASES["probabilistic"].answers[0])
    too_high = machine | {"threshold": "3/4"}
    mistake = json.dumps(too_high | {"message": TOLD})
    asked = (
        f"kind: probabilistic, threshold: 1/2, target: {json.dumps(machine)}, mistakes: {mistake}"
    )
    assert said(judge(asked, too_high), "known-mistake") == TOLD
    assert "known-mistake" not in codes(judge(asked, machine | {"threshold": "7/8"}))


def test_a_regular_language_is_no_mistake_for_pumping(here):
    asked = "kind: pumping, target: {pattern: 0^n 1^n}, mistakes: {regex: 0*1*, message: x}"
    write(here, {"hw.yaml": sheet(asked)})
    assert "no argument can match" in cli("validate", "hw.yaml", expect=0).stderr


def test_faults_in_the_target_and_in_a_mistake_are_told_together():
    with pytest.raises(GraderError) as raised:
        question("kind: cfg, target: {file: one.txt}, mistakes: {file: two.txt, message: x}")
    assert ["one.txt" in str(raised.value), "two.txt" in str(raised.value)] == [True, True]
