"""The probability that a given automaton accepts given words."""

import json
from fractions import Fraction

from support import judge, question
from support.probabilistic import COIN


def test_the_probability_of_given_words():
    asked = question(f"kind: probability, words: [11, ε], given: {json.dumps(COIN)}")
    assert (
        judge(asked, "11: 0.75\nε: 0").status
        == judge(asked, "P(11) = 6/8\nP(ε) = 0").status
        == "correct"
    )
    assert judge(asked, "[0.7, 0]").share == Fraction(1, 2)
    assert next(asked.worked_solution()).rows == (
        ("ε", "1", "0"),
        ("1", "1/2", "1/2"),
        ("11", "1/4", "3/4"),
    )


def test_a_probability_that_cannot_be_read_costs_its_own_share():
    asked = question(f"kind: probability, given: {json.dumps(COIN)}, words: [1, 11]")
    assert judge(asked, "1: 1/2 = 0.5\n11: dunno").share == Fraction(1, 2)
