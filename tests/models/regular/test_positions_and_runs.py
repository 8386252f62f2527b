"""The targets `at` and `runs`: their languages, their wording and their misreadings."""

import re

import pytest
from support import judge, question, said
from support.oracles import all_words

from grader.errors import GraderError


def target(text, alphabet="[a, b]"):
    return question(f"kind: dfa, target: {{{text}}}", alphabet).target


def run_lengths(word, pattern):
    return [len(run) for run in re.findall(pattern, word)]


@pytest.mark.parametrize(
    ("text", "holds", "phrase"),
    [
        ("at: {position: 2, is: a}", lambda w: w[1:2] == "a", "have `a` as their second symbol"),
        ("at: {position: -1, is: b}", lambda w: w[-1:] == "b", "have `b` as their last symbol"),
        (
            "at: {position: -3, is: [a, c]}",
            lambda w: w[-3:-2] in ("a", "c"),
            "have `a` or `c` as their third symbol from the end",
        ),
        (
            "not: {at: {position: -2, is: a}}",
            lambda w: w[-2:-1] != "a",
            "do not have `a` as their second symbol from the end",
        ),
        (
            "at: {position: 1, every: 2, is: b}",
            lambda w: set(w[::2]) <= {"b"},
            "have `b` at every odd position (the first symbol is position 1)",
        ),
        (
            "at: {position: -2, every: 3, is: b}",
            lambda w: set(w[-2::-3]) <= {"b"},
            "at every position among 2, 5, 8, … (the last symbol is position 1)",
        ),
        (
            "not: {at: {position: 2, every: 2, is: b}}",
            lambda w: set(w[1::2]) - {"b"},
            "have a symbol other than `b` at some even position",
        ),
        (
            "runs: {of: a, min: 3}",
            lambda w: all(n >= 3 for n in run_lengths(w, "a+")),
            "are such that the length of every maximal run of `a` is at least 3",
        ),
        (
            "runs: {of: a, mod: 2}",
            lambda w: all(n % 2 == 0 for n in run_lengths(w, "a+")),
            "is even",
        ),
        (
            "runs: {of: [a, b], max: 2}",
            lambda w: "aaa" not in w and "bbb" not in w,
            "every maximal run of `a` or of `b` is at most 2",
        ),
        (
            "not: {runs: {of: b, mod: 2, is: 1, min: 2}}",
            lambda w: any(n < 2 or n % 2 == 0 for n in run_lengths(w, "b+")),
            "have a maximal run of `b` whose length is not both at least 2 and odd",
        ),
        ("runs: {of: c, is: 2}", lambda w: set(run_lengths(w, "c+")) <= {2}, "is exactly 2"),
    ],
)
def test_the_language_and_the_prompt(text, holds, phrase):
    condition = target(text, "[a, b, c]")
    for word in all_words("abc", 6):
        assert (word in condition.language) == bool(holds("".join(word))), word
    assert phrase in condition.describe()


@pytest.mark.parametrize(
    ("text", "word", "reason"),
    [
        ("at: {position: -3, is: a}", "abaa", "its third symbol from the end is `b`"),
        ("at: {position: 21, is: a}", "ab", "it has only two symbols, so it has no 21st symbol"),
        ("at: {position: 1, every: 2, is: b}", "baab", "its third symbol is `a`"),
        ("at: {position: 2, every: 2, is: b}", "a", "there is no position to check"),
        ("runs: {of: a, min: 3}", "aaabaa", "starts at position 5 has length 2, which is not at"),
        ("runs: {of: a, min: 2}", "aaabaa", "have the lengths 3 and 2, and each is at least 2"),
        ("runs: {of: a, min: 2}", "bb", "it has no run of `a`"),
    ],
)
def test_a_word_is_explained(text, word, reason):
    assert reason in target(text).why(tuple(word))


@pytest.mark.parametrize(
    ("text", "answer", "taken_for"),
    [
        ("at: {position: -3, is: 1}", "ΣΣ1Σ*", "`1` as their third symbol;"),
        ("at: {position: -3, is: 1}", "Σ*1ΣΣΣ", "fourth symbol from the end;"),
        ("at: {position: 1, every: 2, is: 1}", "(Σ1)*Σ?", "every even position"),
        ("runs: {of: 0, min: 3}", "Σ*000Σ*", "have a maximal run of `0` whose length is at"),
        ("runs: {of: 0, mod: 2}", "(1|01*0)*", "have an even number of `0`s;"),
        ("runs: {of: 0, min: 2}", "1*000*(1|000*)*", "and have at least 1 `0`;"),
    ],
)
def test_a_misreading_is_named(text, answer, taken_for):
    assert taken_for in said(judge(f"kind: regex, target: {{{text}}}", answer), "misreading")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("at: {position: 0, is: a}", "There is no position 0"),
        ("at: {position: 1, is: ab}", "`ab` must be one symbol"),
        ("at: {position: 1, every: 0, is: a}", "every"),
        ("runs: {of: a}", "Give `is`, `min`, `max` or `mod`"),
        ("runs: {of: c, min: 2}", "`c`"),
    ],
)
def test_a_bad_target_is_refused(text, cause):
    with pytest.raises(GraderError, match=re.escape(cause)):
        target(text)


def test_a_far_position_from_the_end_needs_no_dfa():
    asked = question("kind: regex, target: {at: {position: -20, is: 1}}")
    assert judge(asked, "Σ*1" + "Σ" * 19).status == "correct"


def test_a_far_position_can_be_negated_and_joined():
    far = "{not: {at: {position: -20, is: a}}}"
    language = target(f"all_of: [{far}, {{starts_with: a}}]").language
    assert tuple("ab" + "a" * 19) in language
    assert tuple("a" * 19) in language
    assert tuple("aa" + "b" * 19) not in language
    assert tuple("b" * 21) not in language
