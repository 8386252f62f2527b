"""Union, concatenation, star, reverse and complement."""

import random

import pytest
from support import judge, said
from support.exercises import ENDS_IN_1, asking, nfa
from support.oracles import all_words, plainly_accepts

import grader


@pytest.mark.parametrize(
    ("kind", "holds"),
    [
        ("union", lambda a, b, w: a(w) or b(w)),
        ("concat", lambda a, b, w: any(a(w[:n]) and b(w[n:]) for n in range(len(w) + 1))),
        ("reverse", lambda a, b, w: a(w[::-1])),
        ("complement", lambda a, b, w: not a(w)),
        (
            "star",
            star := lambda a, b, w: (
                not w or any(a(w[:n]) and star(a, b, w[n:]) for n in range(1, len(w) + 1))
            ),
        ),
    ],
)
def test_each_operation_has_its_language(kind, holds):
    rng = random.Random(kind)
    for _ in range(15):
        first, second = nfa(rng), nfa(rng)
        asked = asking(kind, *[first, second][: 1 + (kind in ("union", "concat"))])
        for word in all_words("01", 5):
            expected = holds(
                lambda w, m=first: plainly_accepts(m, w),
                lambda w, m=second: plainly_accepts(m, w),
                word,
            )
            assert grader.accepts(asked.built, word) == expected


def test_the_fixed_star_with_its_old_start_accepting():
    given = {
        "start": "s",
        "accept": ["t"],
        "transitions": {"s": {"0,1": "s", "1": "t"}, "t": {"0,1": "t"}},
    }
    answer = {
        "start": "s",
        "accept": ["s", "t"],
        "transitions": given["transitions"] | {"t": {"0,1": "t", "": "s"}},
    }
    result = judge(asking("star", given), answer)
    assert result.wrongly_accepted == ("0",)
    assert "old start state accepting" in said(result, "known-mistake")


@pytest.mark.parametrize(
    ("kind", "givens", "answer", "slip"),
    [
        (
            "concat",
            ["0", "1"],
            {"start": "a", "accept": ["b", "c"], "transitions": {"a": {"0": "b"}, "b": {"1": "c"}}},
            "first machine's accepting",
        ),
        ("complement", [ENDS_IN_1], ENDS_IN_1 | {"accept": ["p"]}, "of an NFA"),
        (
            "complement",
            [zero := {"start": "a", "accept": ["b"], "transitions": {"a": {"0": "b"}}}],
            zero | {"accept": ["a"]},
            "partial DFA",
        ),
    ],
)
def test_the_classic_slips_are_named(kind, givens, answer, slip):
    assert slip in said(judge(asking(kind, *givens), answer), "known-mistake")
