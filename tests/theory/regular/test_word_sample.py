"""Conditions that are tried on all words at once, against their own automata."""

from random import Random

import pytest

from grader.models.regular.conditions import candidates
from grader.models.regular.conditions.counts import Bounds
from grader.theory.regular.word_sample import WordSample


@pytest.mark.parametrize("alphabet", [("a",), ("0", "1"), ("if", "x", "1")])
def test_each_candidate_is_met_by_just_the_words_that_its_automaton_accepts(alphabet):
    rng = Random(0)
    words = [tuple(rng.choices(alphabet, k=rng.randrange(12))) for _ in range(60)]
    sample = WordSample(alphabet, words)
    parts = [word for word in words if 0 < len(word) < 4] + [alphabet[:1] * 14]
    bounds = [*candidates.usual_bounds(2, 3), Bounds(0, 0), Bounds(2, 7, 3, 1)]
    tried = [
        *candidates.affixes(sample, parts),
        *candidates.lengths(sample, bounds),
        *(each for part in parts[:3] for each in candidates.occurrences(sample, part, bounds)),
        *candidates.positions(sample, (1, 3), ((1, 2), (2, 3))),
        *candidates.runs(sample, bounds),
    ]
    for condition, met in tried:
        assert sample.members(met) == [word for word in words if condition.holds(word)], condition
        assert sample.accepted_by(condition.language.dfa) == met
