"""How many right answers are proved. docs/verdicts.md quotes these figures."""

import pytest
from support.right_answers import for_proof, pairs

from grader.theory.budget import Budget
from grader.theory.context_free.proofs.prover import PROOF_STEPS, prove_equal


@pytest.mark.parametrize(
    ("file", "kind", "least", "total"),
    [
        ("development", "grammars", 144, 148),
        ("development", "pdas", 47, 47),
        ("held_out", "grammars", 66, 69),
        ("held_out", "pdas", 21, 22),
    ],
)
def test_most_right_answers_are_proved(file, kind, least, total):
    corpus = pairs(file, kind)
    unproved = [
        name
        for name, answer, target in corpus
        if not prove_equal(for_proof(answer), for_proof(target), Budget(PROOF_STEPS))
    ]
    assert len(corpus) == total
    assert total - len(unproved) >= least, unproved


@pytest.mark.parametrize("steps", [0, 10, 100])
def test_a_budget_that_runs_out_gives_no_proof_and_no_error(steps):
    _, answer, target = pairs("development", "pdas")[0]
    assert not prove_equal(for_proof(answer), target, Budget(steps))
