"""Targets in set-builder notation."""

import re

import pytest
from support.context_free import asking, generated
from support.oracles import all_words

import grader


@pytest.mark.parametrize(
    ("target", "holds"),
    [
        (
            "pattern: a^n b^m, where: n <= m",
            lambda w: re.fullmatch("a*b*", w) and w.count("a") <= w.count("b"),
        ),
        (
            "pattern: 'a^{2n} b^{n+1}'",
            lambda w: any(w == "aa" * n + "b" * (n + 1) for n in range(9)),
        ),
        (
            "pattern: 'a^{n-1} b^n a*'",
            lambda w: any(re.fullmatch(f"a{{{n}}}b{{{n + 1}}}a*", w) for n in range(9)),
        ),
        (
            "pattern: (ab)ⁿ aᵐ, where: 'n, m >= 1 and n ≠ m'",
            lambda w: any(
                w == "ab" * n + "a" * m for n in range(1, 9) for m in range(1, 9) if n != m
            ),
        ),
        (
            "pattern: (a^n b)^m",
            lambda w: any(w == ("a" * n + "b") * m for n in range(9) for m in range(9)),
        ),
        ("pattern: w w^R", lambda w: w == w[::-1] and len(w) % 2 == 0),
        ("pattern: w w", lambda w: w[: len(w) // 2] * 2 == w),
        ("pattern: w b w^R, over: [a]", lambda w: w == w[::-1] and w.count("b") == 1),
        ("pattern: u b v, where: '|u| = |v|'", lambda w: len(w) % 2 and w[len(w) // 2] == "b"),
        ("pattern: 'w a^{|w|}'", lambda w: len(w) % 2 == 0 and "b" not in w[len(w) // 2 :]),
        (
            "where: n_a > 2 n_b or not (count(b) mod 2 = 0)",
            lambda w: w.count("a") > 2 * w.count("b") or w.count("b") % 2,
        ),
        ("pattern: 'a^{n−2}'", lambda w: "b" not in w),
        ("pattern: 'a^{n^2}'", lambda w: w in ("", "a", "aaaa")),
    ],
)
def test_set_builder_targets(target, holds):
    language = asking("cfg", target).reference.language
    words = {"".join(word) for word in all_words("ab", 7) if holds("".join(word))}
    assert generated(language, 7) == words
    assert {"".join(word) for word in all_words("ab", 7) if word in language} == words


@pytest.mark.parametrize(
    "where",
    ["__import__(1)", "n", "n <= k", "n < (m", "count(c) = 1", "(" * 30 + "n" + ")" * 30 + " = m"],
)
def test_a_bad_condition_is_refused_and_never_run(where):
    with pytest.raises(grader.GraderError):
        asking("cfg", f"pattern: a^n b^m, where: '{where}'")


@pytest.mark.parametrize("exponent", ["n-m", "n−m", "n-2m", "n mod 2"])
def test_an_exponent_that_can_shrink_is_refused(exponent):
    with pytest.raises(grader.GraderError, match="must grow"):
        asking("cfg", f"pattern: 'a^{{{exponent}}} b^m'")
