"""The `mistake` of a wrong answer. Everyone who shares one may be given one score."""

import json
import os
import subprocess
import sys

import pytest
from support import ROOT, judge, question
from support.three_targets import CASES


def asking(kind):
    return f"kind: {kind}, target: {CASES[kind].targets[0]}"


def identities(settings, *answers, alphabet="[0, 1]"):
    asked = question(settings, alphabet)
    verdicts = [judge(asked, answer) for answer in answers]
    assert all(verdict.status == "wrong" and verdict.identity for verdict in verdicts)
    return [verdict.identity for verdict in verdicts]


def of_every_kind():
    return {kind: identities(asking(kind), *case.answers[1:]) for kind, case in CASES.items()}


@pytest.mark.parametrize("kind", CASES)
def test_other_behaviour_is_another_mistake_whoever_came_first(kind):
    _, one, other = CASES[kind].answers
    forwards = identities(asking(kind), one, other)
    assert forwards[0] != forwards[1]
    assert identities(asking(kind), other, one) == forwards[::-1]


def test_another_process_gives_the_same_names():
    code = f"import json, runpy; print(json.dumps(runpy.run_path({__file__!r})['of_every_kind']()))"
    paths = os.pathsep.join([str(ROOT), str(ROOT / "tests")])
    environment = os.environ | {"PYTHONHASHSEED": "7", "PYTHONPATH": paths}
    printed = subprocess.check_output([sys.executable, "-c", code], env=environment)
    assert json.loads(printed) == of_every_kind()


def test_grammars_are_grouped_by_their_language():
    plain, otherwise_written, *with_a_long_word, renamed = identities(
        asking("cfg"),
        "S -> 0S1 | 01",
        "S -> 0T\nT -> S1 | 1",
        f"S -> T | 0{'0' * 6}{'1' * 6}1\nT -> 01 | 0011",
        f"S -> T | 0{'0' * 19}{'1' * 19}1\nT -> 01 | 0011",
        f"S -> T | 0{'0' * 20}{'1' * 20}1\nT -> 01 | 0011",
        f"A -> B | 0{'0' * 20}{'1' * 20}1\nB -> 0011 | 01",
    )
    assert plain == otherwise_written
    assert len({plain, *with_a_long_word}) == 4
    assert renamed == with_a_long_word[-1]


def test_a_pda_for_another_convention_is_not_grouped_with_one_that_accepts_nothing():
    by_empty_stack = json.loads(CASES["pda"].answers[0]) | {"accept": []}
    idle = {"start": "p", "accept": [], "transitions": {"p": {"0, ε -> x": "p"}}}
    assert len(set(identities(asking("pda"), by_empty_stack, idle))) == 2


def test_regexes_too_large_to_determinise_have_a_mistake_too():
    far, further = ("(0|1)*1" + "(0|1)" * count for count in (19, 20))
    one, spaced, other = identities("kind: regex, target: {words: [0]}", far, f"{far} ", further)
    assert one == spaced != other


def test_thresholds_that_part_only_on_long_words_are_different_mistakes():
    slow = {"states": ["p", "q"], "start": "p", "accept": ["q"]}
    slow["matrices"] = {"0": [["99/100", "1/100"], [0, 1]]}
    settings = f"kind: probabilistic, threshold: 1/100, target: {json.dumps(slow)}"
    answers = (slow | {"threshold": threshold} for threshold in ("1/5", "1/4"))
    assert len(set(identities(settings, *answers, alphabet="[0]"))) == 2


def test_an_open_start_output_does_not_split_a_group():
    answer = json.loads(CASES["moore"].answers[1])
    other_start = json.loads(CASES["moore"].answers[1]) | {"start": "new"}
    other_start["transitions"]["new"] = answer["transitions"]["p"]
    other_start["outputs"]["new"] = "1"
    assert len(set(identities(asking("moore") + ", start_output: no", answer, other_start))) == 1
    assert len(set(identities(asking("moore"), answer, other_start))) == 2


def test_pumping_arguments_are_grouped_whatever_their_letter():
    in_k, in_p, with_the_same_first_flaw = identities(
        asking("pumping"), "0^k 1^{2k}, 2", "word: 0^p1^{2*p}\ni: 2", "0^k 1^{k+1}, 2"
    )
    assert in_k == in_p != with_the_same_first_flaw
