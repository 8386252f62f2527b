"""Words that are kept as runs get the same verdicts as words that are spelt out."""

import pytest
from support.context_free import asking

from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.pumping.run_lengths import Runs
from grader.theory.pumping.run_membership import membership
from grader.theory.words import words_up_to


@pytest.mark.parametrize(
    "target",
    [
        "pattern: a^n b^m a^l, where: n + l > m",
        "pattern: 'a^{n+m} b^n a^m'",
        "pattern: 'a a^{2n} a b^{n-1} b'",
        "pattern: 'a^{n m} b^{n!}', where: m != 2",
        "pattern: 'a^{2^n} b* a^+', where: count(a) > count(b)",
        "where: count(a) = 2 count(b) or |w| = 5",
        "pattern: w, over: [a], where: '|w| mod 3 = 1'",
        "regex: 'aa(aaa)*b(bb)*|b*'",
    ],
)
def test_membership_by_runs_agrees_with_the_language(target):
    language = asking("pumping", target).reference.language
    holds = membership(language)
    for word in words_up_to(language.alphabet, 7):
        runs = Runs.of(language.encode(word))
        assert holds(runs, Budget(SEARCH_STEPS)) == (word in language), word


def test_runs_are_cut_and_repeated_as_strings_are():
    text = "aabaaabba"
    for begin in range(len(text)):
        for end in range(begin, len(text) + 1):
            for times in range(4):
                assert Runs.of(text).between(begin, end) * times == Runs.of(text[begin:end] * times)
