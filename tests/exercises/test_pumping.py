"""Pumping arguments."""

import pytest
from support import judge, said
from support.context_free import asking


@pytest.mark.parametrize(
    ("target", "word", "repeats"),
    [
        ("pattern: a^n b^n", "a^k b^k", "2"),
        ("pattern: w w^R", "a^k b^k b^k a^k", "2"),
        ("grammar: S -> aSa | bSb | ε", "aᵖbbaᵖ", "0"),
        ("pattern: a^n b^m, where: n != m", "a^k b^{k + k!}", "1 + k!/|y|"),
        ("pattern: 'a^{n^2}'", "a^{k^2}", "2"),
    ],
)
def test_a_pumping_argument_passes(target, word, repeats):
    result = judge(asking("pumping", target), {"word": word, "repeats": repeats})
    assert (result.status, result.exact) == ("correct", False), said(result)
    assert "up to" in said(result)


@pytest.mark.parametrize(
    ("target", "answer", "cause"),
    [
        (
            "pattern: w w^R",
            "a^k a^k with 2",
            "k = 2, the split x = `ε`, y = `aa`, z = `aa` survives",
        ),
        ("regex: a*b*", "a^k b^k, 2", "survives"),
        ("regex: a*b*", "word: a b^k\nrepeats: k + |y|", "survives"),
        ("regex: '(a{20})*'", "a^{20k} with 2", "k = 20"),
        (
            "pattern: a^n b^n",
            "a^k b with 2",
            "k = 2, your word is `aab`, which is not in the language",
        ),
        ("pattern: a^n b^n", "aabb with 2", "shorter than 5"),
        ("pattern: a^n b^n", "ε with 2", "shorter than 1"),
        ("pattern: a^n b^n", "a^k b^k with k/2", "not a whole number"),
    ],
)
def test_a_pumping_argument_is_refuted(target, answer, cause):
    result = judge(asking("pumping", target), answer)
    assert (result.status, result.exact) == ("wrong", True)
    assert cause in said(result, "wrong-step")


@pytest.mark.parametrize(
    ("target", "answer", "status"),
    [
        ("pattern: a^n b^n", "a^12 b^12, 2", "wrong"),
        ("pattern: a^n b^n", "a^100 b^100, 2", "wrong"),
        ("pattern: a^n b^m, where: n <= 20", "a^20 b^k, 2", "wrong"),
        ("pattern: a^n b^n", "w = a^k b^k, i = 2", "correct"),
        ("pattern: a^n b^n", "word: s = a^p b^p\nrepeats: i = 0", "correct"),
        ("pattern: a^n b^n", "a^{k+20} b^{k+20} with 20", "correct"),
    ],
)
def test_numbers_in_a_pumping_argument(target, answer, status):
    result = judge(asking("pumping", target), answer)
    assert result.status == status, said(result)


@pytest.mark.parametrize(
    ("proof", "status"),
    [
        ("Let p be the pumping length and take s = a^p b^p. With i = 2 it leaves L.", "correct"),
        ("Choose $w = a^n b^n \\in L$.\nWrite $w = xyz$. Then $xy^{2}z \\notin L$.", "correct"),
        ("Let s = a^p b^p = xyz.\nThen y is all a's, so xz has too few.", "correct"),
        ("Let s = (ab)^p.\nThen xyyz is not in the language.", "wrong"),
        ("Let s = a^p b^p.\nThen it cannot be pumped for i = 0, 1, 2 and so on.", "invalid"),
        ("Let s = a^p b^p.\nEither xz or xyyz is not in the language.", "invalid"),
    ],
)
def test_a_proof_in_prose_is_read_if_it_names_one_word_and_one_number_of_repeats(proof, status):
    result = judge(asking("pumping", "pattern: a^n b^n"), proof)
    assert result.status == status, said(result)
