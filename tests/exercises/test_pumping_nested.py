"""Pumping arguments for primes, for words that are compared, and for nested targets."""

import pytest
from support import judge, said
from support.context_free import asking
from support.handouts import published

from grader.theory.context_free.arithmetic import is_prime

PRIMES = "pattern: a^p, where: prime(p)"
NOT_AN_BN = "not: {pattern: a^n b^n}"
UNEQUAL_HALVES = "pattern: x b y, where: x != y, over: [a]"
TO_THE_FACTORIAL = "1 + k!/|y|"


@pytest.mark.parametrize(
    ("target", "word", "repeats", "status"),
    [
        (PRIMES, "a^p", "p+1", "correct"),
        (PRIMES, "a^{k+2}", "k+2-|y|", "correct"),
        ("all_of: [{where: 'prime(|w|)'}, {starts_with: b}]", "b^k", "k+1", "correct"),
        (PRIMES, "a^k", "2", "wrong"),
        (PRIMES, "a^{2k}", "2k+1", "wrong"),
        (NOT_AN_BN, "a^k b^{k+k!}", TO_THE_FACTORIAL, "correct"),
        (NOT_AN_BN, "a^k b^{k+1}", "2", "wrong"),
        ("where: w = w^R", "a^k b a^k", "2", "correct"),
        ("where: w = w^R", "a^k", "2", "wrong"),
        ("where: w != w^R", "a^k b a^{k+k!}", TO_THE_FACTORIAL, "correct"),
        ("not: {pattern: w w}", "a^k b a^{k+k!} b", TO_THE_FACTORIAL, "correct"),
        (UNEQUAL_HALVES, "a^k b a^{k+k!}", TO_THE_FACTORIAL, "correct"),
        (UNEQUAL_HALVES, "a^k b a^{k+1}", "2", "wrong"),
        ("star: {pattern: a^n b^n}", "a^k b^k", "2", "correct"),
        ("star: {pattern: a^n b^n}", "(ab)^k", "2", "wrong"),
        ("prefixes: count(a) >= count(b)", "a^k b^k", "0", "correct"),
        ("prefixes: count(a) >= count(b)", "a^k b^k", "2", "wrong"),
    ],
)
def test_an_argument(target, word, repeats, status):
    assert judge(asking("pumping", target), {"word": word, "repeats": repeats}).status == status


def test_a_handout_does_not_warn_of_a_length_that_is_no_prime(tmp_path):
    homework = f"alphabet: [a]\nquestions:\n- {{id: q1, kind: pumping, target: {{{PRIMES}}}}}"
    [asked] = published(tmp_path, homework).questions
    result = judge(asked, {"word": "a^k", "repeats": "k+1"})
    assert result.status == "unchecked"
    assert "holds for the pumping length 3" in said(result)


def test_primes_are_those_of_trial_division():
    for number in [*range(2_000), 3_215_031_751, 2**31 - 1]:  # the first fools 2, 3, 5 and 7
        divisors = range(2, int(number**0.5) + 1)
        assert is_prime(number) == (number > 1 and all(number % divisor for divisor in divisors))
