"""Typed answers to each exercise, as students write them."""

import json

import pytest
from support import judge, said
from support.exercises import CHAIN, EIGHT, ENDS_IN_1, N, asking


@pytest.mark.parametrize(
    ("kind", "givens", "more", "answer", "share"),
    [
        ("words", ["1*"], "in: 2", "ε, 111", 1),
        ("words", ["1*"], "in: 2", "[1, 1]", 0.5),
        ("words", ["1*"], "in: 2, shortest: true", "{1, 11}", 0.5),
        ("words", ["1*"], "in: 1, out: 1", "accept: 1\nreject: [01]", 1),
        ("words", ["1*"], "in: 1, out: 1", "In the language: 1\nNot in the language: 0", 1),
        ("words", ["1*", "Σ*"], "shortest: true", "0", 1),
        ("words", ["1*", "Σ*"], "", "11", 0),
        ("decide", ["1*"], "problem: membership, word: 11", "Yes.", 1),
        ("decide", ["1*"], "problem: emptiness", "no, ε", 1),
        ("decide", ["1*"], "problem: emptiness", "no", 0.5),
        ("decide", ["1*"], "problem: universality", "{answer: no, witness: 1}", 0.5),
        ("decide", ["1*", "Σ*"], "problem: inclusion", "no: 0", 0),
        ("decide", ["Σ*", "1*"], "problem: inclusion", "no: 0", 1),
        ("decide", ["1*", "Σ*"], "problem: equality", "[no, 10]", 1),
        ("distinguish", ["Σ*01"], "", "ε\n0\n01", 1),
        ("distinguish", ["Σ*01"], "", "0, 00, 01", 0.5),
        ("distinguish", ["Σ*01"], "", "0", 0),
        ("distinguish", ["Σ*01"], "size: 2", "words: [1, 0]", 1),
        ("closure", [ENDS_IN_1], "sets: [[p, q]]", "{p,q}: {q,p}", 1),
    ],
)
def test_typed_answers(kind, givens, more, answer, share):
    result = judge(asking(kind, *givens, more=more), answer)
    assert (result.status, result.share) == ("correct" if share == 1 else "wrong", share), said(
        result
    )


@pytest.mark.parametrize(
    ("answer", "status"),
    [
        ("M accepts a, aa, rejects b", "correct"),
        ('The DFA accepts the words "a" and "aa", but does not accept the empty word.', "correct"),
        ("a, aa ∈ L(G), abba ∉ L(G)", "correct"),
        (r"$a \in L$ and $aa \in L$. $b \notin L$, because it has a b.", "correct"),
        ("a and aa are accepted by M.\nb is not in the language.", "correct"),
        (
            "I tried some words:\n```\nin: a, aa\nout: b\n```\nThe first two are accepted.",
            "correct",
        ),
        ("M accepts a and b, rejects aa", "wrong"),
        ("M accepts a, aa, b is rejected", "invalid"),
        ("M accepts a word of two symbols, rejects b", "invalid"),
        ("M accepts a or aa, rejects b", "invalid"),
        ("Show that M accepts a, aa, rejects b", "invalid"),
    ],
)
def test_words_in_sentences(answer, status):
    result = judge(asking("words", "aa*", more="in: 2, out: 1", alphabet="[a, b]"), answer)
    assert result.status == status, said(result)


LOOP = {"start": "p", "accept": "q", "transitions": {"p": {"a": "p", "b": "q"}, "q": {"a": "q"}}}
FORK = {"start": "p", "accept": "r", "transitions": {s: {"a": "q", "b": "r"} for s in "pq"}}
ONLY_A = {"start": "x", "accept": "x", "transitions": {"x": {"a": "x"}}}
PARITY = {
    "start": "x",
    "accept": "x",
    "transitions": {"x": {"a": "y", "b": "x"}, "y": {"a": "x", "b": "y"}},
}
ENDS = "steps:\n- {start: s, accept: f, transitions: {s: {a*b: q}, q: {a: q, ε: f}}%s}\n%s: a*ba*"
TABLE = (
    "start: P\naccept: [R]\ntransitions:\n  P: {a: Q, b: P}\n  Q: {a: Q, b: R}\n  R: {a: T, b: P}"
)


def table(*names):
    return TABLE.translate(dict(zip(map(ord, "PQRT"), (*names, names[1]))))


@pytest.mark.parametrize(
    ("kind", "givens", "more", "answer"),
    [
        (
            "eliminate",
            [FORK],
            "",
            "steps: [{start: p, accept: r, transitions: {p: {b|a+b: r}}}]\nregex: b|a+b",
        ),
        (
            "eliminate",
            [FORK],
            "",
            "steps: [{start: p, accept: r, transitions: {p: {a+b: r, b: r}}}]\nregex: a*b",
        ),
        ("eliminate", [LOOP], "", ENDS % ("", "regex")),
        ("eliminate", [LOOP], "", ENDS % (", eliminate: p", "answer")),
        ("eliminate", [LOOP], "", json.dumps({"steps": [LOOP], "regex": "a*ba*"})),
        ("eliminate", [LOOP], "", f"{json.dumps(LOOP)}\n---\nregex: a*ba*"),
        ("subset", [N], "", table("[p]", "[p,q]", "[p,r]")),
        ("subset", [N], "", table("p", "pq", "pr", "qp")),
        ("subset", [N], "", table("'A={p}'", "'B={p,q}'", "'C={p,r}'")),
        ("subset", [N], "", table("p", "p|q", "p|r")),
        (
            "product",
            [PARITY, PARITY],
            "operation: union",
            "start: {x,x}\naccept: [{x,x}]\ntransitions:\n  {x,x}: {a: {y,y}, b: {x,x}}\n  {y,y}: {a: {x,x}, b: {y,y}}",
        ),
        (
            "product",
            [ONLY_A, PARITY],
            "operation: union",
            "start: xx\naccept: [xx, xy, (d,x)]\ntransitions:\n  xx: {a: xy, b: (d,x)}\n  xy: {a: xx, b: (d,y)}\n  (d,x): {a: (d,y), b: (d,x)}\n  (d,y): {a: (d,x), b: (d,y)}",
        ),
        *(
            ("minimize", [EIGHT], "", text)
            for text in (
                "{A,E} {B,H} {C} {D,F} {G}",
                "A,E\nB,H\nC\nF\nG",
                "AE | BH | C | F | G",
                "P = {{A,E},{B,H},{C},{F},{G}}",
                "(A,E) (B,H) (C) (F) (G)",
                "{A,E}, C, F, G, {B,H}",
                "Classes: {A,E}, {B,H}, {C}, {F}, {G}",
            )
        ),
        *(
            ("decide", ["b|ab"], "problem: emptiness", text)
            for text in (
                "no\nwitness: ab",
                'No, "ab"',
                "no (b)",
                "no - b",
                "no, b is a word in it",
                "answer: no\nwitness: b\nreason: it matches",
            )
        ),
        ("decide", ["∅"], "problem: emptiness", "Yes, there is no path"),
        ("closure", [CHAIN], "sets: [2, 3]", "ε closure(2) = {2,3}\nε closure(3) = {3}"),
        ("closure", [CHAIN], "sets: [2, 3]", "closure: {2: [2, 3], 3: [3]}"),
        ("closure", [CHAIN], "sets: [2, 3]", 'state,closure\n2,"{2,3}"\n3,3'),
        ("closure", [CHAIN], "sets: [2, 3]", "2 = {2,3}, 3 = {3}"),
        ("distinguish", ["Σ*ab"], "", "S = {ε, a, ab}"),
        ("words", ["a*"], "in: 3, shortest: true", "[ε, a, aa, aaa]"),
    ],
)
def test_right_answers_as_students_write_them(kind, givens, more, answer):
    result = judge(asking(kind, *givens, more=more, alphabet="[a, b]"), answer)
    assert result.status == "correct", said(result)
