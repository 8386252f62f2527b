"""Machines whose subset construction explodes, and verdicts that cannot be trusted."""

import pytest
from support import BINARY, judge, question, said
from support.oracles import build

import grader
from grader.theory.regular import language
from grader.theory.regular.language import Language, compare


def nth_from_end(n, split=False):
    """With `split`, the NFA guesses the last symbol too."""
    rows = {"s": {"0": ["s"], "1": ["s", "p1"]}}
    for i in range(1, n):
        after = [f"p{i + 1}", f"x{i + 1}"] if split else [f"p{i + 1}"]
        rows[f"p{i}"] = {"0": after, "1": after[-1:]}
        if split:
            rows[f"x{i}"] = {"0": after[:1], "1": after}
    return {"start": "s", "accept": [f"p{n}", f"x{n}"][: 1 + split], "transitions": rows}


def test_an_exploding_answer_is_refuted():
    result = judge("kind: regex, target: {regex: '(0|1)*1'}", "(0|1)*1(0|1){40}")
    assert result.status == "wrong"
    assert result.wrongly_rejected == ("1",)
    assert result.wrongly_accepted == ("1", *"0" * 40)


def test_exploding_machines_are_proved_equal():
    asked = question("kind: regular, target: {regex: '(0|1)*1(0|1){19}'}")
    assert judge(asked, nth_from_end(20, split=True)).status == "correct"
    assert grader.counterexample(build(nth_from_end(20)), build(nth_from_end(20, True))) is None
    assert judge(asked, nth_from_end(21)).wrongly_rejected == ("1", *"0" * 19)


def test_congruence_settles_what_antichains_cannot():
    asked = "kind: regex, target: {regex: 'Σ*Σ{26}'}"
    assert judge(asked, "Σ*0Σ{25} | Σ*1Σ{25}").status == "correct"


def test_past_the_budget_there_is_no_score(monkeypatch):
    monkeypatch.setattr(language, "SEARCH_STEPS", 50)
    result = judge("kind: nfa, target: {regex: '(0|1)*1(0|1){19}'}", nth_from_end(20, True))
    assert (result.status, result.share) == ("undecided", None)
    assert "50 steps" in said(result)


def test_one_direction_is_enough_for_a_verdict(monkeypatch):
    monkeypatch.setattr(language, "SEARCH_STEPS", 60)
    result = judge("kind: regex, target: {regex: '(0|1)*1'}", "(0|1)*1(0|1){40}")
    assert (result.status, result.wrongly_rejected, result.wrongly_accepted) == (
        "wrong",
        ("1",),
        None,
    )
    assert said(result, "search-limit")


def test_a_counterexample_that_does_not_replay_is_never_shown(monkeypatch):
    honest = language.dfa_equivalence.only_in
    monkeypatch.setattr(language.dfa_equivalence, "only_in", lambda *a: (honest(*a) or ())[:-1])
    with pytest.raises(AssertionError, match="did not replay"):
        compare(*(Language(grader.parse_regex(text, BINARY)) for text in ("011|0", "0")))
