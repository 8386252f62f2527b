"""Textbook pumping arguments, right and wrong, against each sort of target."""

import pytest
from support import judge, said
from support.context_free import ANBN, asking
from support.handouts import published

AN_BN = "pattern: a^n b^n"
AN_BN_GRAMMAR = "grammar: S -> aSb | ε"
AN_BN_PDA = "pda: " + '"' + ANBN.replace("\n", "\\n") + '"'
COPIES = "pattern: w w"
MIRRORED = "pattern: w w^R"
PALINDROMES = "grammar: S -> aSa | bSb | a | b | ε"
MORE_A = "pattern: a^i b^j, where: i > j"
UNEQUAL = "pattern: a^i b^j, where: i != j"
UNEQUAL_GRAMMAR = r'grammar: "S -> AE | EB\nE -> aEb | ε\nA -> aA | a\nB -> Bb | b"'
UNEQUAL_COUNTS = "where: count(a) != count(b)"
SQUARES = "pattern: 'a^{n^2}'"
POWERS = "pattern: 'a^{2^n}'"
FACTORIALS = "pattern: 'a^{n!}'"
EQUAL = "where: count(a) = count(b)"
EQUAL_GRAMMAR = "grammar: S -> aSbS | bSaS | ε"
BRACKETS = "grammar: S -> SS | aSb | ε"


def verdict(target, word, repeats):
    return judge(asking("pumping", target), {"word": word, "repeats": str(repeats)})


@pytest.mark.parametrize(
    ("target", "word", "repeats", "first"),
    [
        (AN_BN, "a^k b^k", 0, 1),
        (AN_BN, "a^{⌈p/2⌉}b^{⌈p/2⌉}", 2, 1),
        (AN_BN, r"a^{\lceil p/2 \rceil} b^{\lceil p/2 \rceil}", 2, 1),
        (AN_BN, "a^{floor(p/2)+1} b^{floor(p/2)+1}", 3, 1),
        (AN_BN, "a^{k-3} b^{k-3}", 2, 6),
        (AN_BN, "a^{k-100} b^{k-100}", 2, 200),
        (AN_BN, "a^{k+500} b^{k+500}", 2, 1),
        (AN_BN, "a^k b^k", "k+500", 1),
        (AN_BN, "a^k b^k", "k", 2),
        (AN_BN_GRAMMAR, "a^k b^k", 2, 1),
        (AN_BN_GRAMMAR, "a^{k+20} b^{k+20}", 20, 1),
        (AN_BN_PDA, "a^k b^k", 2, 1),
        (AN_BN + ", where: n >= 50", "a^k b^k", 2, 50),
        (AN_BN + ", where: n >= 20", "a^{⌈k/2⌉} b^{⌈k/2⌉}", 2, 39),
        (COPIES, "a^k b a^k b", 2, 1),
        (COPIES, "a^k b^k a^k b^k", 0, 1),
        (MIRRORED, "a^k b b a^k", 0, 1),
        (PALINDROMES, "a^k b a^k", 2, 1),
        (MORE_A, "a^{k+1} b^k", 0, 1),
        (UNEQUAL, "a^{k!} b^{(k+1)!}", "1 + k k!/|y|", 1),
        (UNEQUAL_GRAMMAR, "a^k b^{k+k!}", "1 + k!/|y|", 1),
        (UNEQUAL_COUNTS, "a^k b^{k+k!}", "1 + k!/|y|", 1),
        (SQUARES, "a^{k^2}", 0, 2),
        (SQUARES, "a^{k^2}", 5, 1),
        (POWERS, "a^{2^k}", 2, 1),
        (POWERS, "a^{2^k}", 0, 3),
        (FACTORIALS, "a^{k!}", 2, 2),
        (FACTORIALS, "a^{k!}", 0, 3),
        (EQUAL, "a^k b^k", 2, 1),
        (EQUAL_GRAMMAR, "a^k b^k", 0, 1),
        (BRACKETS, "a^k b^k", 2, 1),
        ("pattern: 'a^n b^m a^{n+m}'", "a^k b a^{k+1}", 2, 1),
        ("pattern: (ab)^n a^n", "(ab)^k a^k", 2, 1),
        ("pattern: a^n b^m, where: n <= 100m", "a^{100k} b^k", 2, 1),
    ],
)
def test_an_argument_holds_from_some_length_on(target, word, repeats, first):
    result = verdict(target, word, repeats)
    assert result.status == "correct", said(result)
    assert f"from {first} up to" in said(result)


@pytest.mark.parametrize(
    ("target", "word", "repeats", "percent"),
    [
        # A good word with the wrong repeats.
        (AN_BN, "a^k b^k", "k/2", 70),
        (AN_BN, "a^k b^k", "k mod 50", 70),
        (AN_BN, "a^k b^k", "500 - k", 70),
        (AN_BN, "a^k b^k", "(|y| - 9)^2 + 1", 70),
        (MORE_A, "a^{k+1} b^k", 2, 70),
        (UNEQUAL, "a^p b^{p+p!}", 2, 70),
        (UNEQUAL, "a^{p!} b^{(p+1)!}", 0, 70),
        (UNEQUAL_GRAMMAR, "a^p b^{p+p!}", 2, 70),
        (UNEQUAL_COUNTS, "a^p b^{p+p!}", 2, 70),
        (SQUARES, "a^{k^2}", 4, 70),
        (SQUARES, "a^{k^2}", 20, 70),
        ("pattern: a^n b^m, where: n = m or n = m + 70", "a^k b^k", 2, 70),
        (r'grammar: "S -> E | AAAE\nE -> aEb | ε\nA -> BBB\nB -> aaa"', "a^k b^k", 2, 70),
        # A word that can be pumped.
        (AN_BN, "a^k b^k", 1, 20),
        (COPIES, "a^k a^k", 2, 20),
        (PALINDROMES, "a^k", 2, 20),
        (UNEQUAL, "a^k b^{k+1}", 2, 20),
        (EQUAL, "(ab)^k", 2, 20),
        (EQUAL, "a^{⌈k/2⌉} b^{⌈k/2⌉}", 2, 20),
        (EQUAL, "a^{70} b^{70} (ab)^k", 2, 20),
        (EQUAL, "a^{7*10} b^{7*10} (ab)^k", 2, 20),
        (EQUAL, "a^{2^7} b^{2^7} (ab)^k", 0, 20),
        (EQUAL, "(a^{10})^{10} (b^{10})^{10} a^k b^k", 2, 20),
        (EQUAL, "a" * 90 + "b" * 90 + " a^k b^k", 2, 20),
        (EQUAL, "a^{10^9} b^{10^9} a^k b^k", 2, 20),
        (EQUAL_GRAMMAR, "a^{70} b^{70} (ab)^k", 2, 20),
        (BRACKETS, "(ab)^k", 2, 20),
        ("regex: '(a{150})*'", "a^{150k}", 2, 20),
        ("regex: '(aaa)*'", "a^{3k!}", 2, 20),
        # No word at all.
        (AN_BN, "a^{k/2} b^{k/2}", 2, 0),
        (AN_BN, "a^{⌊k/2⌋} b^{⌊k/2⌋}", 2, 0),
        (AN_BN, "a^{1000-k} b^{1000-k}", 2, 0),
        (AN_BN, "a^k b^{k + ⌊k/300⌋}", 2, 0),
        (AN_BN, "a^{900+k-k} b^{900}", 2, 0),
        (AN_BN, "a^{2^{999}} b^{2^{999}}", 2, 0),
        (AN_BN + ", where: n < 10^6", "a^k b^k", 2, 0),
        (EQUAL, "a^{20} b^{20}", 2, 0),
        (SQUARES, "a^k", 2, 0),
    ],
)
def test_an_argument_that_fails_for_ever_is_wrong(target, word, repeats, percent):
    result = verdict(target, word, repeats)
    assert result.status == "wrong", said(result)
    assert result.share * 100 == percent, said(result)


@pytest.mark.parametrize(
    ("target", "word", "repeats"),
    [
        (EQUAL_GRAMMAR, "a^{10^6} b^{10^6} (ab)^k", 2),
        (EQUAL, "a^{2^{999}} b^{2^{999}} (ab)^k", 2),
        (AN_BN, "a^k b^k", "(|y| - 10^6)^2 + 1"),
        ("pattern: a^n b^m, where: n = m or n = m + 10^7", "a^k b^k", 2),
    ],
)
def test_a_constant_that_cannot_be_passed_leaves_it_undecided(target, word, repeats):
    assert verdict(target, word, repeats).status == "undecided"


def test_the_flaw_that_is_shown_is_one_that_lasts():
    # For k = 1 a split survives too, but what makes this wrong is that the word leaves the language.
    result = verdict(SQUARES + ", where: n <= 5", "a^{k^2}", 0)
    assert "For k = 6, your word is" in said(result, "wrong-step")


@pytest.mark.parametrize(
    ("target", "answer", "status", "told"),
    [
        (SQUARES, "a^{k^2} with 0", "unchecked", "holds for the pumping length 4"),
        (AN_BN, "a^{k-9} b^{k-9} with 2", "unchecked", "If that goes on"),
        (AN_BN + ", where: n > 9 or n = 0", "a^k b^k with 2", "unchecked", "If that goes on"),
        (AN_BN, "a^k b^{2k} with 2", "unchecked", "For k = 1, your word is `abb`"),
        (MIRRORED, "a^k a^k with 0", "wrong", "one of your own words"),
        (AN_BN, "a^k b^k with 1", "wrong", "one of your own words"),
        (AN_BN, "a^{k/2} b^{k/2} with 2", "wrong", "not a whole number"),
        (AN_BN, "a^{90} b^{90} with 2", "wrong", "no k in it"),
    ],
)
def test_a_handout_refutes_only_what_fails_for_every_language(
    tmp_path, target, answer, status, told
):
    homework = f"alphabet: [a, b]\nquestions:\n- {{id: q1, kind: pumping, target: {{{target}}}}}"
    [question] = published(tmp_path, homework).questions
    result = judge(question, answer)
    assert result.status == status
    assert told in said(result)
