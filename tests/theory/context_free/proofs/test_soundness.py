"""No wrong grammar is ever proved. The prover is called with no test of short words first."""

import random

import pytest
from support.right_answers import (
    for_proof,
    grammar,
    late_mutant,
    mutant,
    pairs,
    random_grammar,
    target,
)

from grader.theory.budget import Budget
from grader.theory.context_free.free_language import FreeLanguage
from grader.theory.context_free.proofs.prover import PROOF_STEPS, prove_equal

CORPUS = pairs("development", "grammars") + pairs("development", "pdas")
QUICK_STEPS = 25_000
"""Enough for most proofs of the corpus. It keeps the many failures cheap."""


def proved(left, right, steps=QUICK_STEPS):
    return prove_equal(for_proof(left), for_proof(right), Budget(steps))


def differ(left, right, longest=9):
    """Whether a listing of the short words tells the two apart."""
    one, other = FreeLanguage(left), FreeLanguage(right)
    levels = ((one.level(length), other.level(length)) for length in range(longest + 1))
    return any(ours and theirs and ours.words != theirs.words for ours, theirs in levels)


def check_mutants(rng, count, steps=QUICK_STEPS):
    """Return how many mutants were proved. Some edits leave the language as it was."""
    right_ones = 0
    for pair in rng.choices(CORPUS, k=count):
        changed = mutant(for_proof(pair.answer), rng)
        if proved(changed, pair.target, steps):
            assert not differ(changed, pair.target), (changed, pair.name)
            right_ones += 1
    return right_ones


def check_late_mutants(rng, count, steps=QUICK_STEPS):
    """Return how many were wrong, though right on all words of up to 4 symbols."""
    wrong_ones = 0
    for pair in rng.choices(pairs("development", "grammars"), k=count):
        changed = late_mutant(pair.answer, rng, depth=rng.randint(2, 5))
        if not differ(changed, pair.target, 4) and differ(changed, pair.target, 13):
            assert not proved(changed, pair.target, steps), (changed, pair.name)
            wrong_ones += 1
    return wrong_ones


def check_random_grammars(rng, count, steps=QUICK_STEPS):
    """Return how many were proved equal to a mutant of themselves."""
    equal_ones = 0
    for _ in range(count):
        original = random_grammar(rng)
        changed = mutant(original, rng)
        if proved(original, changed, steps):
            assert not differ(original, changed), (original, changed)
            equal_ones += 1
    return equal_ones


def test_a_mutant_is_proved_only_if_it_is_right():
    assert check_mutants(random.Random(1), 100) >= 5


def test_a_mutant_whose_first_mistake_is_long_is_not_proved():
    assert check_late_mutants(random.Random(2), 30) >= 5


def test_random_grammars_are_proved_equal_only_if_they_agree():
    assert check_random_grammars(random.Random(3), 50) >= 5


@pytest.mark.parametrize(
    ("wrong", "written"),
    [
        (f"S -> aSb | ε | {'a' * 41}{'b' * 40}", {"pattern": "a^n b^n"}),
        ("S -> aSb | ε", {"pattern": "a^n b^n", "where": "n != 1000"}),
        ("S -> aSb | ε", {"pattern": "a^n b^m", "where": "n = m or n = 5000"}),
        ("S -> aSb | ε", {"pattern": "a^n b^n", "where": "n mod 37 != 36"}),
        ("S -> aSb | ε", {"pattern": "a^n b^n", "where": "n n != 10000"}),
        ("S -> aSa | B; B -> bB | ε", {"pattern": "a^n b^m a^k", "where": "n = k and m != 99"}),
        (f"S -> aSa | bSb | ε | {'a' * 20}ab{'a' * 20}", {"pattern": "w w^R"}),
        ("S -> aSa | bSb | ε", {"pattern": "w w^R", "where": "|w| < 60"}),
        ("S -> aSa | bSb | ε", {"pattern": "w w"}),
        (f"S -> SS | aSb | bSa | ε | {'ab' * 20}a", {"where": "count(a) = count(b)"}),
        ("S -> SS | aSb | bSa | ε", {"where": "count(a) = count(b) and |w| != 80"}),
        ("S -> SS | aSb | bSa | ε", {"where": "n_a = n_b or n_a = n_b + 19"}),
        ("S -> SS | aSb | bSa | ε", {"where": "n_a = n_b or n_a > n_b + 20"}),
        ("S -> SS | aaSb | bSaa | aSab | abSa | ε", {"where": "count(a) = 2 count(b)"}),
        (f"S -> aSbS | ε | {'a' * 15}{'b' * 16}a", {"grammar": "S -> SS | aSb | ε"}),
        (  # brackets that nest at most 8 deep
            "; ".join(f"{x} -> a{y}b{x} | ε" for x, y in zip("ABCDEFGH", "BCDEFGHI")) + "; I -> ε",
            {"grammar": "S -> aSbS | ε"},
        ),
    ],
)
def test_a_mistake_that_no_short_word_shows_is_not_proved(wrong, written):
    answer, wanted = grammar(wrong, "ab"), target(written, "ab")
    assert not proved(answer, wanted, PROOF_STEPS)
    assert not proved(wanted, answer, PROOF_STEPS)
