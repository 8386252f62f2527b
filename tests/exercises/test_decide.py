"""Decision problems."""

import pytest
from support import judge, said
from support.exercises import asking


@pytest.mark.parametrize(
    ("problem", "answer", "status"),
    [
        ("emptiness", "Not empty: it holds 01", "correct"),
        ("emptiness", "The language is non-empty, since 0 is accepted.", "correct"),
        ("emptiness", "answer: not empty\nwitness: 0", "correct"),
        ("emptiness", "01 ∈ L(M)", "correct"),
        ("emptiness", "The answer is no: 01", "correct"),
        ("emptiness", "I looked at the machine.\n```yaml\nanswer: no\nwitness: 0\n```", "correct"),
        ("emptiness", "L is empty.", "wrong"),
        ("emptiness", "Not empty: 10", "wrong"),
        ("emptiness", "Empty: no, 01", "invalid"),
        ("emptiness", "Empty or not empty", "invalid"),
        ("emptiness", "10 ∉ L", "invalid"),
        ("universality", "L ≠ Σ*, since 1 is rejected", "correct"),
        ("universality", "M rejects the empty word", "correct"),
        ("membership, word: 0110", "0110 ∉ L(G)", "correct"),
        ("membership, word: 0110", "It is not in the language, because it ends in 0.", "correct"),
        ("membership, word: 0110", "Accepted", "wrong"),
        ("membership, word: 0110", "10 ∉ L(G)", "invalid"),
        ("equality", "They are not equivalent: 1", "correct"),
        ("equality", "A = B", "wrong"),
        ("inclusion", "L(A) ⊆ L(B)", "correct"),
        ("inclusion", "B ⊆ A", "invalid"),
    ],
)
def test_a_verdict_in_the_problems_own_words(problem, answer, status):
    givens = ["01*", "Σ*"] if problem in ("equality", "inclusion") else ["01*"]
    result = judge(asking("decide", *givens, more=f"problem: {problem}"), answer)
    assert result.status == status, said(result)


@pytest.mark.parametrize(
    "answer", ["yes or no", "yes/no", "[yes, no]", "n/a", "no idea", "No clue, sorry"]
)
def test_a_hedge_is_no_verdict(answer):
    assert (
        judge(asking("decide", "0", more="problem: membership, word: 1"), answer).status
        == "invalid"
    )
