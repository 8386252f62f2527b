"""The context-free pumping game, against a plain enumeration of all splits."""

import re
from functools import cache
from itertools import combinations_with_replacement

from hypothesis import example, given, settings
from hypothesis import strategies as st
from support import judge, question

from grader.theory.pumping.context_free_splits import many_splits
from grader.theory.pumping.polynomials import Polynomial
from grader.theory.pumping.run_lengths import Runs


def all_splits(word, length):
    for begin in range(len(word)):
        places = range(begin, min(len(word), begin + length) + 1)
        for v_end, x_end, end in combinations_with_replacement(places, 3):
            v, y = word[begin:v_end], word[x_end:end]
            if v or y:
                yield word[:begin], v, word[v_end:x_end], y, word[end:]


def blocks(condition):
    def holds(word):
        match = re.fullmatch("(a*)(b*)(c*)", word)
        return bool(match) and condition(*map(len, match.groups()))

    return holds


LANGUAGES = {
    "pattern: a^n b^n c^n": ("abc", blocks(lambda i, j, k: i == j == k)),
    "pattern: a^i b^j c^k, where: i <= j <= k": ("abc", blocks(lambda i, j, k: i <= j <= k)),
    "pattern: a^i b^j c^k, where: i < j < k": ("abc", blocks(lambda i, j, k: i < j < k)),
    "pattern: a^i b^j c^k, where: i = j or j = k": ("abc", blocks(lambda i, j, k: j in (i, k))),
    "pattern: a^i b^j c^k, where: i = k and j != k": ("abc", blocks(lambda i, j, k: i == k != j)),
    "not: {pattern: a^n b^n c^n}": ("abc", lambda w: not blocks(lambda i, j, k: i == j == k)(w)),
    "where: count(a) = count(b) = count(c)": ("cab", lambda w: len(set(map(w.count, "abc"))) == 1),
    "pattern: w w": ("abab", lambda w: w == 2 * w[: len(w) // 2]),
    "where: w = w^R": ("aba", lambda w: w == w[::-1]),
}
LENGTH = 9
EXPONENTS = {"k": 9, "k+1": 10, "k+2": 11, "2k": 18, "1": 1}
"""With their values at k = 9, past which no argument that is made of them changes its fate."""


@cache
def asked(target):
    return question(f"kind: pumping, lemma: context_free, target: {{{target}}}", "[a, b, c]")


def plain_percent(holds, word, repeats):
    def pumps_out(tried):
        return all(
            any(not holds(u + v * i + x + y * i + z) for i in tried)
            for u, v, x, y, z in all_splits(word, LENGTH)
        )

    if len(word) < LENGTH or not holds(word):
        return 0
    if not pumps_out(range(40)):
        return 20
    return 100 if not repeats or pumps_out(repeats) else 70


@settings(max_examples=12, deadline=None)
@given(
    st.sampled_from(list(LANGUAGES)),
    st.lists(st.sampled_from(["k", "k", *EXPONENTS]), min_size=4, max_size=4),
    st.sampled_from([[], [2], [0], [0, 2]]),
)
@example("pattern: a^i b^j c^k, where: i < j < k", ["k", "k+1", "k+2", "k"], [0])
def test_the_score_is_that_of_trying_every_split(target, exponents, repeats):
    symbols, holds = LANGUAGES[target]
    runs = list(zip(symbols, exponents))
    written = " ".join(f"{symbol}^{{{exponent}}}" for symbol, exponent in runs)
    word = "".join(symbol * EXPONENTS[exponent] for symbol, exponent in runs)
    result = judge(asked(target), {"word": written, "repeats": repeats})
    assert result.status in ("correct", "wrong")
    assert result.share * 100 == plain_percent(holds, word, repeats)


@settings(max_examples=25, deadline=None)
@given(st.text("abc", min_size=1, max_size=14), st.integers(1, 8))
def test_the_splits_that_are_left_out_pump_as_others_do(word, length):
    plain = {
        (len(v), len(y), *(u + v * i + x + y * i + z for i in (0, 2, 3)))
        for u, v, x, y, z in all_splits(word, length)
    }
    tried = {
        (*split.sizes, *(split.pumped(i).spelt(100) for i in (0, 2, 3)))
        for split in many_splits(frozenset(), Runs.of(word), length)
    }
    assert tried == plain


@given(st.lists(st.integers(-60, 60), min_size=1, max_size=5))
def test_a_sign_changes_only_at_a_turning_point(coefficients):
    def sign(t):
        value = sum(factor * t**power for power, factor in enumerate(coefficients))
        return max(-1, min(1, value))

    changes = {t for t in range(1, 70) if sign(t) != sign(t - 1)}
    assert changes <= Polynomial(tuple(coefficients)).turning_points()
