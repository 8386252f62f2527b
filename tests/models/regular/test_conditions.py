"""The conditions that describe a regular target, and the prompts made of them."""

import re

import pytest
from support import ENDS_IN_01, question
from support.oracles import all_words


def occurrences(word, part):
    return len(re.findall(f"(?={part})", word))


@pytest.mark.parametrize(
    ("target", "holds", "prompt"),
    [
        ("words: [ε, 010, [1, 1]]", lambda w: w in ("", "010", "11"), "are `ε`, `010` or `11`"),
        ("starts_with: 010", lambda w: w.startswith("010"), "start with `010`"),
        ("ends_with: 0001", lambda w: w.endswith("0001"), "end in `0001`"),
        ("contains: 0101", lambda w: "0101" in w, "contain `0101`"),
        ("length: {is: 3}", lambda w: len(w) == 3, "have length exactly 3"),
        (
            "length: {min: 2, max: 4}",
            lambda w: 2 <= len(w) <= 4,
            "have length from 2 to 4",
        ),
        ("length: {mod: 2, is: 1}", lambda w: len(w) % 2, "have odd length"),
        ("length: {mod: 3, min: 4}", lambda w: len(w) == 6, "at least 4 and a multiple of 3"),
        ("count: {of: 1, max: 1}", lambda w: w.count("1") <= 1, "have at most 1 `1`."),
        ("count: {of: 0, mod: 2}", lambda w: w.count("0") % 2 == 0, "have an even number of `0`s"),
        ("count: {of: 00, is: 2}", lambda w: occurrences(w, "00") == 2, "2 occurrences of `00`"),
        (
            "count: {of: [01, 10], min: 3}",
            lambda w: w.count("01") + w.count("10") >= 3,
            "`01` or `10`",
        ),
        ("divisible_by: 3", lambda w: int(w or "0", 2) % 3 == 0, "a multiple of 3 in binary"),
        ("not: {contains: 11}", lambda w: "11" not in w, "do not contain `11`"),
        (
            "all_of: [{starts_with: 1}, {any_of: [{ends_with: 0}, {length: {max: 1}}]}]",
            lambda w: w[:1] == "1" and (w[-1] == "0" or len(w) < 2),
            "start with `1` and (end in `0` or have length at most 1)",
        ),
        (
            "not: {any_of: [{starts_with: 1}, {ends_with: 1}]}",
            lambda w: "1" not in w[:1] + w[-1:],
            "do not start with `1` and do not end in `1`",
        ),
        (
            "concat: [{words: [1]}, {length: {is: 2}}]",
            lambda w: re.fullmatch("1..", w),
            "then a part",
        ),
        ("star: {words: [0, 11]}", lambda w: re.fullmatch("(0|11)*", w), "zero or more parts"),
        ("reverse: {starts_with: 01}", lambda w: w.endswith("10"), "when read backwards"),
        ("regex: 0*1", lambda w: re.fullmatch("0*1", w), "the language set for this question"),
        (
            "automaton: {start: a, accept: a, transitions: {a: {1: a}}}",
            lambda w: "0" not in w,
            "set for",
        ),
        ("file: keys/a.yaml", lambda w: w.endswith("01"), "set for this question"),
    ],
)
def test_each_target_has_its_language_and_its_prompt(target, holds, prompt):
    asked = question(f"kind: dfa, target: {{{target}}}", files={"keys/a.yaml": ENDS_IN_01})
    for word in all_words("01", 7):
        assert (word in asked.target.language) == bool(holds("".join(word))), word
    assert prompt in asked.prompt


def test_digits_keep_their_values_in_any_order():
    asked = question("kind: dfa, target: {divisible_by: 2}", alphabet="[1, 0]")
    assert ("1", "0") in asked.target.language
