"""Fooling sets: the textbook's pass, and a wrong one is shown the pair that defeats it."""

import re
from fractions import Fraction
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import codes, judge, question, said
from support.handouts import published

EQUAL = "pattern: a^n b^n"
COPIES = "pattern: w w"


@cache
def asked(target, alphabet="[a, b, c]"):
    return question(f"kind: fooling, target: {{{target}}}", alphabet)


def verdict(target, prefix, suffix):
    return judge(asked(target), {"prefix": prefix, "suffix": suffix}, "q1.yaml")


@pytest.mark.parametrize(
    ("target", "prefix", "suffix"),
    [
        (EQUAL, "a^i", "b^i"),
        (EQUAL, "a^i", "b^j"),
        (EQUAL, "a^i b", "b^{i-1}"),
        (EQUAL, "a^{2^i}", "b^{2^i}"),
        (f"{EQUAL}, where: n >= 50", "a^i", "b^i"),
        ("grammar: S -> aSb | ab", "a^i", "b^i"),
        ("pattern: a^n b^n c^n", "a^i", "b^i c^i"),
        (COPIES, "a^i b", "a^i b"),
        ("pattern: w w^R", "a^i b", "b a^i"),
        ("where: w = w^R", "a^i", "b a^i"),
        ("where: count(a) = count(b)", "a^i", "b^j"),
        ("not: {pattern: a^n b^n}", "a^i", "b^i"),
        ("pattern: a^n b^m, where: n > m", "a^i", "b^i"),
        ("pattern: a^n b^m, where: n >= m", "a^i", "b^j"),
        ("pattern: a^n b^m c^k, where: n <= m and m <= k", "a^i", "b^i c^i"),
        ("pattern: 'a^{n^2}'", "a^{i^2}", "a^{2i+1}"),
        ("pattern: 'a^{2^n}'", "a^{2^i}", "a^{2^i}"),
        ("pattern: 'a^{n!}'", "a^{i!}", "a^{i*i!}"),
        ("prefixes: count(a) >= count(b)", "a^i", "b^j"),
    ],
)
def test_a_textbook_proof_passes(target, prefix, suffix):
    found = verdict(target, prefix, suffix)
    assert (found.status, found.exact) == ("correct", False), said(found)
    assert "test, not a proof" in said(found)


@pytest.mark.parametrize(
    ("target", "prefix", "suffix", "pair", "share"),
    [
        (EQUAL, "a^i", "b^{i+1}", "i = 1 and j = 3", "0.7"),
        (EQUAL, "a^i", "b^{2i}", "i = 1 and j = 3", "0.4"),
        (EQUAL, "b^i", "a^i", "neither `ba` nor `bba`", "0"),
        (EQUAL, "a^i", "a^i", "i = 1 and j = 2", "0"),
        (EQUAL, "a^i", "b", "i = 2 and j = 3", "0"),
        (EQUAL, "a^i", "ε", "i = 1 and j = 2", "0"),
        (EQUAL, "ab", "b^i", "same for every i", "0"),
        (EQUAL, "a^i", "b^{i-j}", "negative", "0"),
        (EQUAL, "a^{i mod 20}", "b^{i mod 20}", "both prefixes are", None),
        (EQUAL, "a^{floor(i/2)}", "b^{floor(i/2)}", "both prefixes are", "0.7"),
        (COPIES, "a^i", "a^i", "both `aa` and `aaaa`", None),
        ("pattern: a^n b^m, where: n >= m", "a^i", "b^i", "both `ab` and `aab`", "0.7"),
        ("pattern: a^n b^m, where: n = m or n = 7m", "a^i", "b^i", "j = 7", "0.7"),
        ("pattern: a^n b^m, where: n = m or 2n = 9m", "a^i", "b^i", "both", "0.7"),
        ("pattern: a^n b^m, where: n = m or n = m + 90", "a^i", "b^i", "j = 91", "0.7"),
        ("pattern: a^n b^m, where: n = m or n > 500", "a^i", "b^i", "both", None),
        (f"{EQUAL}, where: n <= 40", "a^i", "b^i", "neither", "0"),
        ("pattern: a^n b^m, where: n mod 17 = m mod 17", "a^i", "b^i", "j = 18", "0"),
    ],
)
def test_a_wrong_one_is_shown_its_pair(target, prefix, suffix, pair, share):
    found = verdict(target, prefix, suffix)
    assert found.status == "wrong"
    assert pair in said(found, "pair")
    assert share is None or found.share == Fraction(share), said(found)


@pytest.mark.parametrize(
    "text",
    [
        "prefix: a^i\nsuffix: b^i",
        "[a^i, b^i]",
        "prefix: aⁱ\nsuffix: bⁱ",
        "x = a^i, z = b^i",
        "prefix: a^i, suffix: b^i",
        "prefix: a^n\nsuffix: b^n",
        "F: {a^n | n >= 0}\nz: b^i",
        "set: {a^i : i > 0}\nsuffix: b^j",
        "F = a*\nx = a^i\ny = a^j\nz = b^i",
        "Let F = {a^n | n ≥ 0}. Take x = a^i and y = a^j with i < j. Let z = b^i, so xz is in L.",
        r"Let $F = \{a^n \mid n \ge 0\}$, and let $z = b^{i}$. Then $xz \in L$ but $yz \notin L$.",
        "- **Prefix:** $a^i$\n- **Suffix:** $b^i$",
        "prefix: a^i for all i >= 1\nsuffix: b^i\nreason: the counts differ",
    ],
)
def test_it_is_read_as_students_write_it(text):
    found = judge(asked(EQUAL), text)
    assert found.status == "correct", said(found)


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        ("fooling", "prefix: a^i #\nsuffix: a^i # the same again"),
        ("fooling", "prefix: a^i\nsuffix: # a^i"),
        ("pumping", "word: a^k # a^k\nrepeats: 2"),
    ],
)
def test_a_hash_in_a_word_is_no_comment(kind, text):
    copies = question(f"kind: {kind}, target: {{pattern: 'w # w', over: [a, b]}}", "[a, b, '#']")
    assert judge(copies, text, "q1.yaml").status == ("invalid" if ": #" in text else "correct")


def test_of_two_other_letters_either_may_be_the_smaller():
    assert verdict("pattern: a^n b^m, where: n >= m", "a^n", "b^n").status == "correct"


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("prefix: a^i", "Give the `prefix` and the `suffix`"),
        ("prefix: a^i b^k\nsuffix: b^i", "just one number"),
        ("prefix: a^i\nsuffix: b^{i+j+k}", "the two numbers"),
        ("prefix: a^i\nsuffix: b*", "no `*`"),
        ("prefix: a^i\nsuffix: w", "symbols of the alphabet"),
        ("F = {a^i | i is prime}\nz = b^i", "into the exponent"),
        ("x = a^i, z = b^i, or else z = b^j", "given as both"),
    ],
)
def test_what_is_unclear_is_refused_with_the_cause(text, complaint):
    found = judge(asked(EQUAL), text)
    assert found.status in ("invalid", "undecided")
    assert complaint in said(found)


def test_words_past_all_reach_go_to_a_person():
    assert verdict(EQUAL, "a^{(i+99)!}", "b^{(i+99)!}").status == "undecided"


def test_only_the_solution_level_gives_a_suffix():
    found = verdict(EQUAL, "a^i", "b^{2i}")
    assert [m.level for m in found.messages if "would do" in m.text] == ["solution"]


@pytest.mark.parametrize("target", [EQUAL, COPIES, "where: w = w^R", "pattern: a^n b^n c^n"])
def test_the_worked_solution_is_right(target):
    [shown] = asked(target).worked_solution()
    assert judge(asked(target), shown.text).status == "correct"


def test_a_handout_warns_of_a_short_pair_and_refutes_only_what_fails_for_every_language(tmp_path):
    homework = f"alphabet: [a, b]\nquestions:\n- {{id: q1, kind: fooling, target: {{{EQUAL}}}}}"
    [sealed] = published(tmp_path, homework).questions
    right, flawed, lone = (judge(sealed, f"[a^i, {z}]") for z in ("b^i", "'b^{2i}'", "b"))
    assert (right.status, flawed.status, lone.status) == ("unchecked", "unchecked", "wrong")
    assert "small-flaw" in codes(flawed) and "small-flaw" not in codes(right)


LANGUAGES = {
    EQUAL: lambda n, m: n == m,
    "pattern: a^n b^m, where: n > m": lambda n, m: n > m,
    "pattern: a^n b^m, where: n <= m + 2": lambda n, m: n <= m + 2,
    "pattern: a^n b^m, where: m = 2n": lambda n, m: m == 2 * n,
    "pattern: a^n b^m, where: n != m": lambda n, m: n != m,
    "pattern: a^n b^m, where: n = m or n = 2m": lambda n, m: n in (m, 2 * m),
}
SMALL = st.integers(0, 2)


@settings(max_examples=40)
@given(st.sampled_from(sorted(LANGUAGES)), SMALL, SMALL, SMALL, SMALL, SMALL)
def test_the_verdict_is_that_of_trying_every_pair(target, times, more, of_i, of_j, plus):
    """With coefficients this small, nothing new happens past i = 30."""
    inside = LANGUAGES[target]

    def is_told_apart(i, j):
        length = of_i * i + of_j * j + plus
        return inside(times * i + more, length) != inside(times * j + more, length)

    holds = all(is_told_apart(i, j) for i in range(30, 42) for j in range(i + 1, 300))
    found = verdict(target, f"a^{{{times}i+{more}}}", f"b^{{{of_i}i+{of_j}j+{plus}}}")
    assert found.status == ("correct" if holds else "wrong")
    if pair := re.search(r"i = (\d+) and j = (\d+)", said(found, "pair")):
        assert not is_told_apart(*map(int, pair.groups()))
    if not times or not (of_i or of_j):
        assert found.share == 0
