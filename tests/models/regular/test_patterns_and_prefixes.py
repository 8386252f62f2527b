"""`pattern`, `where` and `prefixes` in regular questions: wording, misreadings and refusals."""

import textwrap

import pytest
from support import judge, question, said
from support.handouts import published

from grader.errors import GraderError

BAND = "prefixes: -1 <= count(a) - count(b) <= 1"


def asked(target, kind="regex"):
    return question(f"kind: {kind}, target: {{{target}}}", "[a, b]")


@pytest.mark.parametrize(
    ("target", "answer", "phrase"),
    [
        (
            "pattern: a^p b^q, where: (p + q) mod 2 = 0",
            "(aa)*(bb)*|a(aa)*b(bb)*",
            "are of the form `a^p b^q` where `(p + q) mod 2 = 0`.",
        ),
        ("pattern: b w, over: [a]", "ba*", "are of the form `b w`, with `w` over `a`."),
        ("where: count(a) < 2", "b*a?b*", "meet the condition `count(a) < 2`."),
        ("where: '|w| = 2'", "ΣΣ", "`|w| = 2` (where `w` is the word)."),
        ("not: {pattern: a^n b^m}", "Σ*baΣ*", "are not of the form `a^n b^m`."),
        ("star: {pattern: a^n b^n, where: n = 2}", "(aabb)*", "each of which is of the form"),
        (BAND, "(ab|ba)*Σ?", "`-1 <= count(a) - count(b) <= 1` holds in every prefix."),
        ("prefixes: '|count(a) - count(b)| < 2'", "(ab|ba)*Σ?", "holds in every prefix."),
        ("prefixes: 0 <= count(a) - 2*count(b) <= 2", "(aab)*a?a?", "holds in every prefix."),
        ("not: {prefixes: length < 2}", "ΣΣΣ*", "have a prefix in which `length < 2` fails."),
    ],
)
def test_the_language_and_the_prompt(target, answer, phrase):
    assert judge(asked(target), answer).status == "correct"
    assert phrase in asked(target).prompt


@pytest.mark.parametrize(
    ("target", "word", "reason"),
    [
        (
            "pattern: a^n b^m, where: n >= 1 and m <= 2",
            "abbb",
            "it is `a^n b^m` with `n = 1` and `m = 3`, so `m <= 2` fails",
        ),
        ("pattern: a^n b^m, where: n >= 1", "ba", "it is not of the form `a^n b^m`"),
        ("pattern: u aa v", "baa", "it is `u aa v` with `u = b` and `v = ε`"),
        (
            "pattern: u a v, where: '|v| = 3'",
            "aa",
            "it fits `u a v` in several ways, but none of them meets `|v| = 3`",
        ),
        (
            "where: (count(a) - count(b)) mod 3 = 0",
            "ab",
            "it has `count(a) = 1` and `count(b) = 1`, so `(count(a) - count(b)) mod 3 = 0` holds",
        ),
        (
            BAND,
            "abbba",
            "its prefix `abbb` has `count(a) = 1` and `count(b) = 3`, "
            "so `-1 <= count(a) - count(b)` fails",
        ),
    ],
)
def test_a_word_is_explained(target, word, reason):
    assert asked(target).target.why(tuple(word)) == reason


@pytest.mark.parametrize(
    ("target", "answer", "taken_for"),
    [
        ("pattern: a^n b^m, where: n >= 2", "aaaa*b*", "where `n > 2`;"),
        ("pattern: a^n b^m, where: n >= 2", "aaa*bb*", "where `n >= 2 and m >= 1`;"),
        ("pattern: a^n b^m, where: n >= 2", "a*bbb*", "where `m >= 2`;"),
        ("pattern: a^n b^m, where: n >= 2", "Σ*aΣ*aΣ*", "the condition `count(a) >= 2`;"),
        ("pattern: a^n b^m, where: n > 0 and m < 2", "aa*b*", "where `n > 0`;"),
        (BAND, "(ab)*a?", "`-1 < count(a) - count(b) <= 1` holds in every prefix;"),
        ("prefixes: count(a) mod 3 != 2", "b*(ab*ab*ab*)*(ab*)?", "meet the condition"),
    ],
)
def test_a_misreading_is_named(target, answer, taken_for):
    assert taken_for in said(judge(asked(target), answer), "misreading")


@pytest.mark.parametrize(
    ("target", "cause"),
    [
        ("pattern: a^n b^n", "`n` is used twice"),
        ("not: {pattern: w w^R}", "`w` is used twice"),
        ("pattern: a^n b^m, where: n < m", "weighs `m` and `n` against each other"),
        ("where: count(a) = count(b)", "weighs `count(a)` and `count(b)`"),
        ("prefixes: count(a) >= count(b)", "weighs `count(a)` and `count(b)`"),
        ("pattern: 'a^{n^2}'", "an exponent is not a sum"),
        ("pattern: (a^n b)^m", "what it repeats can vary too"),
        ("pattern: a^n, where: prime(n)", "it uses `prime`, and nothing bounds `n`"),
        ("where: w = w^R", "a comparison of words"),
        ("pattern: a^n, where: n mod 99999999 = 1", "too large an automaton"),
    ],
)
def test_a_refusal_says_what_is_in_the_way(target, cause):
    with pytest.raises(GraderError) as caught:
        asked(target, "dfa")
    [problem] = caught.value.problems
    assert (problem.code, problem.line) == ("not-regular", 3)
    assert cause in problem.text


def test_a_prefix_has_no_variables():
    with pytest.raises(GraderError, match="cannot have variables"):
        asked("prefixes: n > 0")


def test_a_condition_that_the_empty_prefix_fails_gets_a_warning():
    [warning] = asked("prefixes: count(a) > count(b)").context.warnings
    assert warning.code == "empty-prefix"


def test_a_condition_needs_no_spare_letter():
    letters = "[r, s, t, u, v, w, x, y, z]"
    language = question("kind: dfa, target: {where: length = 1}", letters).target.language
    assert ("w",) in language
    assert ("w", "x") not in language


def test_a_sealed_handout_checks_a_pattern_and_does_not_hold_it(tmp_path):
    homework = """
        alphabet: [a, b]
        questions:
          - id: q1
            kind: regex
            prompt: See the book.
            target: {pattern: 'a^{2n} b^m', where: m mod 3 = 1}
    """
    [sealed] = published(tmp_path, textwrap.dedent(homework)).questions
    assert judge(sealed, "(aa)*b(bbb)*").status == "correct"
    assert judge(sealed, "(aa)*b*").status == "wrong"
    for path in (tmp_path / "out").iterdir():
        assert "m mod 3" not in path.read_text("utf-8")
        assert "a^{2n}" not in path.read_text("utf-8")


def test_a_pattern_serves_as_a_given():
    given = question("kind: minimize, given: {pattern: a^n b^m, where: n = 1}", "[a, b]")
    answer = {"start": "p", "accept": ["q"], "transitions": {"p": {"a": "q"}, "q": {"b": "q"}}}
    assert judge(given, answer, "q1.json").status == "correct"
