"""The pattern in the mistakes of a grammar or a PDA."""

import pytest
from support import judge, question, said

PALINDROMES, BALANCED = "where: w = w^R", "where: count(a) = count(b)"


def judged(target, answer, kind="cfg"):
    return judge(question(f"kind: {kind}, target: {{{target}}}", "[a, b]"), answer)


@pytest.mark.parametrize(
    ("target", "grammar", "text"),
    [
        (
            PALINDROMES,
            "S -> aSa | bSb | ε",
            "generates no word that has odd length. The language has some, such as `a`.",
        ),
        (BALANCED, "S -> aSbS | ε", "generates no word that starts with `b` or ends in `a`."),
        (
            "pattern: a^n b^n",
            "S -> aS | B\nB -> bB | ε",
            "generates exactly the words that do not contain `ba`.",
        ),
        (
            "count: {of: a, mod: 2}",
            "S -> bS | aT | a\nT -> bT | aS\nS -> ε",
            "generates every word outside the language that ends in `a`. It is right about all",
        ),
    ],
)
def test_a_grammars_mistake_is_put_into_words(target, grammar, text):
    assert said(judged(target, grammar), "description").startswith(f"Your grammar {text}")


def test_a_pda_is_described_through_its_grammar():
    pda = {
        "start": "p",
        "accept": ["f"],
        "transitions": {
            "p": {"ε, ε -> $": "q"},
            "q": {"a, ε -> a": "q", "b, ε -> b": "q", "ε, ε -> ε": "r"},
            "r": {"a, a -> ε": "r", "b, b -> ε": "r", "ε, $ -> ε": "f"},
        },
    }
    verdict = judged(PALINDROMES, pda, "pda")
    assert verdict.description.of == "wrongly_rejected"
    assert verdict.description.target == {"length": {"mod": 2, "is": 1}}
    assert "Your PDA accepts no word that has odd length." in said(verdict)


def test_one_long_word_refutes_what_the_short_ones_suggest():
    verdict = judged(PALINDROMES, f"S -> T | {'a' * 15}\nT -> aTa | bTb | ε")
    assert (verdict.status, verdict.description) == ("wrong", None)


def test_one_missing_word_is_no_pattern():
    assert judged("pattern: a^n b^n", "S -> aSb | ab").description is None
