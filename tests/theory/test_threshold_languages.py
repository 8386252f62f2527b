"""Comparing languages at a threshold, in whole numbers, against plain fractions."""

from fractions import Fraction
from itertools import islice

import pytest

from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.probabilistic import LONGEST, PFA, compare_languages, levels, vectors
from grader.theory.words import words_up_to

ALPHABET = ("a", "b", "c")


def two_states(chances, threshold="1/2"):
    """`chances` holds, for each symbol, the chance of the accepting state from each state."""
    matrices = tuple(
        tuple((1 - Fraction(chance), Fraction(chance)) for chance in pair.split())
        for pair in chances
    )
    start = (Fraction(1), Fraction(0))
    return PFA(ALPHABET, ("p", "q"), start, matrices, frozenset([1]), Fraction(threshold))


TARGET = two_states(["1/4 1/2", "3/4 1/2", "1 1/4"])


def after(pfa, word):
    return vectors(pfa, word, Budget(SEARCH_STEPS))[-1]


def first_only_in(one, other):
    for word in words_up_to(ALPHABET, 5):
        if one.accepts(after(one, word)) and not other.accepts(after(other, word)):
            return word
    return None


@pytest.mark.parametrize(
    "answer",
    [
        two_states(["1/2 1/2", "3/4 1/2", "1 1/4"]),
        two_states(["1/3 1/2", "1/5 1/2", "1 6/7"]),
        two_states(["1/4 1/2", "3/4 1/2", "1 1/4"], threshold="0.501"),
    ],
)
def test_the_first_word_in_each_direction_is_found(answer):
    found = compare_languages(answer, TARGET, LONGEST, Budget(SEARCH_STEPS // 50))
    assert found.differs
    assert found.extra == first_only_in(answer, TARGET)
    assert found.missing == first_only_in(TARGET, answer)
    assert found.length >= max(map(len, found.words))


def test_words_that_lead_to_the_same_vectors_are_counted_under_the_least():
    forgetful = two_states(["1/3 1/3", "1/2 1", "1/3 1/3"])
    *_, level = islice(levels(forgetful, forgetful, Budget(SEARCH_STEPS)), 3)
    words = [level.word(outcome, ALPHABET) for outcome in range(len(level.counts))]
    assert list(zip(map("".join, words), level.counts)) == [("aa", 6), ("ab", 2), ("bb", 1)]
    chances = [Fraction(total, level.left.denominator) for total in level.left.totals([1])]
    assert chances == [after(forgetful, word)[1] for word in words]
