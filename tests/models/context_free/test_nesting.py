"""Targets that stand inside each other, and conditions that compare words."""

import json
import re
from functools import cache
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import judge, said
from support.context_free import AB, ANBN, asking, generated, unrolled
from support.handouts import published
from support.questions import question

import grader
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.context_free.free_language import FreeLanguage
from grader.theory.context_free.proofs.template_grammars import template_grammar
from grader.theory.pumping.run_lengths import Runs
from grader.theory.pumping.run_membership import membership

LONGEST = 6
WORDS = ["".join(word) for size in range(LONGEST + 1) for word in product("ab", repeat=size)]


def cuts(word):
    return [(word[:place], word[place:]) for place in range(len(word) + 1)]


def around_b(word):
    return [(left, right[1:]) for left, right in cuts(word) if right.startswith("b")]


def surplus(word):
    return word.count("a") - word.count("b")


def is_sorted(word):
    return "ba" not in word


def is_prime(number):
    return number > 1 and all(number % divisor for divisor in range(2, number))


COMPARING = [
    ({"where": "w = w^R"}, lambda w: w == w[::-1]),
    ({"where": "w != w^{R} and count(a) > 1"}, lambda w: w != w[::-1] and w.count("a") > 1),
    ({"where": "not (wᴿ = w or prime(|w|))"}, lambda w: w != w[::-1] and not is_prime(len(w))),
    ({"where": "w != ε, ab != w"}, lambda w: w not in ("", "ab")),
    ({"where": "w = w^R and |w| < 4"}, lambda w: w == w[::-1] and len(w) < 4),
    ({"where": "w = w^R", "over": ["a"]}, lambda w: "b" not in w),
    ({"pattern": "u b v", "where": "u != v"}, lambda w: any(u != v for u, v in around_b(w))),
    ({"pattern": "u b v^R", "where": "u = v"}, lambda w: any(u == v[::-1] for u, v in around_b(w))),
    (
        {"pattern": "u v", "where": "u, v != ε and uv = vu"},
        lambda w: any(u and v and v + u == w for u, v in cuts(w)),
    ),
    (
        {"pattern": "u v", "where": "|u| = |v| and u != v^R"},
        lambda w: len(w) % 2 == 0 and w != w[::-1],
    ),
    (
        {"pattern": "w w", "where": "w != w^R"},
        lambda w: any(u == v != v[::-1] for u, v in cuts(w)),
    ),
    (
        {"pattern": "w a^n", "where": "w = w^R and n > 0"},
        lambda w: any(u == u[::-1] and set(v) == {"a"} for u, v in cuts(w)),
    ),
    (
        {"pattern": "a^p b*", "where": "prime(p)"},
        lambda w: is_sorted(w) and is_prime(w.count("a")),
    ),
]
LEAVES = [
    *COMPARING,
    ({"pattern": "a^n b^n"}, lambda w: is_sorted(w) and surplus(w) == 0),
    ({"pattern": "a^n b^m", "where": "n < m"}, lambda w: is_sorted(w) and surplus(w) < 0),
    (
        {"pattern": "a^n b^m", "where": "n = 2m"},
        lambda w: is_sorted(w) and 3 * surplus(w) == len(w),
    ),
    ({"pattern": "w w"}, lambda w: any(u == v for u, v in cuts(w))),
    ({"where": "count(a) = count(b)"}, lambda w: surplus(w) == 0),
    ({"where": "count(a)/2 = count(b)"}, lambda w: w.count("a") == 2 * w.count("b")),
    ({"prefixes": "count(a) >= count(b)"}, lambda w: all(surplus(u) >= 0 for u, _ in cuts(w))),
    ({"prefixes": "count(a) != count(b) + 2"}, lambda w: all(surplus(u) != 2 for u, _ in cuts(w))),
    ({"grammar": "S -> aSbb | a"}, lambda w: is_sorted(w) and 2 * w.count("a") - 2 == w.count("b")),
    ({"grammar": "S -> aS | b"}, lambda w: re.fullmatch("a*b", w)),
    ({"pda": ANBN}, lambda w: is_sorted(w) and surplus(w) == 0),
    ({"ends_with": "ab"}, lambda w: w.endswith("ab")),
    ({"length": {"mod": 2, "is": 1}}, lambda w: len(w) % 2 == 1),
]


def by_brute_force(target):
    """Return the test of a target, straight from the definitions."""
    for leaf, holds in LEAVES:
        if leaf == target:
            return holds
    [(operator, inside)] = target.items()
    tests = [by_brute_force(part) for part in (inside if isinstance(inside, list) else [inside])]
    first, last = tests[0], tests[-1]
    definitions = {
        "not": lambda w: not first(w),
        "reverse": lambda w: first(w[::-1]),
        "all_of": lambda w: first(w) and last(w),
        "any_of": lambda w: first(w) or last(w),
        "concat": lambda w: any(first(u) and last(v) for u, v in cuts(w)),
        "star": lambda w: not w or any(first(u) and test(v) for u, v in cuts(w)[1:]),
    }
    test = cache(definitions[operator])
    return test


def one_level_up(inner):
    pairs = st.lists(inner, min_size=2, max_size=2)
    unary = st.dictionaries(
        st.sampled_from(["not", "star", "reverse"]), inner, min_size=1, max_size=1
    )
    binary = st.dictionaries(
        st.sampled_from(["all_of", "any_of", "concat"]), pairs, min_size=1, max_size=1
    )
    return unary | binary


leaves = st.sampled_from([leaf for leaf, _ in LEAVES])
targets = one_level_up(leaves | one_level_up(leaves))


def reference_of(target):
    return question(f"kind: cfg, target: {json.dumps(target, ensure_ascii=False)}", AB).reference


def check_short_words(target):
    reference, holds = reference_of(target), by_brute_force(target)
    language, expected = reference.language, set(filter(holds, WORDS))
    assert {word for word in WORDS if tuple(word) in language} == expected
    assert generated(language, LONGEST) == expected
    in_diagrams = {
        "".join(language.decode(word))
        for nodes, root in language.diagrams(LONGEST)
        for word in nodes.words(root)
    }
    assert in_diagrams == expected
    on_runs, budget = membership(language), Budget(SEARCH_STEPS)
    assert {w for w in WORDS if on_runs(Runs.of(language.encode(w)), budget)} == expected
    assert ("c",) not in language
    if reference.description:
        assert all(reference.why(tuple(word)) for word in WORDS[:15])


def check_long_members(target):
    language, holds = reference_of(target).language, by_brute_force(target)
    probes = language.probes(8)
    members = [word for word, is_member in probes.main + probes.further[:40] if is_member]
    for word in [*members, *language.words_by_count(None, 12).values()]:
        assert holds("".join(language.decode(word)))


@pytest.mark.parametrize("target", [leaf for leaf, _ in COMPARING], ids=str)
def test_a_condition_may_compare_words_and_ask_for_primes(target):
    check_short_words(target)
    check_long_members(target)


@settings(max_examples=30)
@given(targets)
def test_a_nested_target_has_the_words_of_its_definition(target):
    check_short_words(target)


@settings(max_examples=4)
@given(one_level_up(leaves))
def test_a_long_word_that_is_offered_as_a_member_is_one(target):
    check_long_members(target)


@pytest.mark.parametrize("operator", ["all_of", "any_of"])
@pytest.mark.parametrize(
    "wheres", [("w = w^R", "count(a) = count(b)"), ("count(a)/2 = count(b)", "w = w^R")]
)
def test_conditions_on_one_pattern_are_joined_only_where_that_is_sound(operator, wheres):
    joined = {operator: [{"where": where} for where in wheres]}
    check_short_words(joined)
    check_short_words({"not": joined})


@pytest.mark.parametrize("number", [0, 1, 4, 5, 11])
def test_the_grammar_for_a_palindrome_condition_has_its_words(number):
    target, holds = COMPARING[number]
    grammar = template_grammar(reference_of(target).language.machine, Budget(SEARCH_STEPS))
    assert generated(FreeLanguage(grammar), LONGEST) == set(filter(holds, WORDS))


NOT_AN_BN = "not: {pattern: a^n b^n}"
OUT_OF_ORDER = "S -> XbaX | <0>\nA -> aA | a\nB -> bB | b\nX -> aX | bX | ε\n"
NOT_AN_BN_ANSWER = OUT_OF_ORDER + "<0> -> a<0>b | A | B"
BRACKETS = "all_of: [{prefixes: count(a) >= count(b)}, {where: count(a) = count(b)}]"
ANY_WORD = "\nX -> aX | bX | ε"


@pytest.mark.parametrize(
    ("target", "answer", "is_proved"),
    [
        (NOT_AN_BN, NOT_AN_BN_ANSWER, False),
        (BRACKETS, "S -> aSbS | ε", False),
        ("not: {pattern: w w}", "S -> AB|BA|A|B\nA -> XAX | a\nB -> XBX | b\nX -> a | b", False),
        ("where: w = w^R", "S -> aSa | bSb | a | b | ε", True),
        ("not: {where: w = w^R}", "S -> aSa | bSb | aXb | bXa" + ANY_WORD, True),
        ("star: {pattern: a^n b^n}", "S -> aTbS | ε\nT -> aTb | ε", True),
        ("all_of: [{pattern: a^n b^n}, {length: {mod: 4}}]", "S -> aaSbb | ε", True),
        ("concat: [{reverse: {grammar: S -> aSb | ε}}, {words: a}]", "S -> Ta\nT -> bTa | ε", True),
        (
            "any_of: [{pattern: a^i b^j, where: i = j}, {pattern: a^i b^j, where: 2i = j}]",
            "S -> E | D\nE -> aEb | ε\nD -> aDbb | ε",
            True,
        ),
        ("pattern: a^n b^m, where: n mod 50 = 1", "S -> " + "a" * 50 + "S | aB\nB -> bB | ε", True),
        ("not: {grammar: S -> aS | ε}", "S -> aS | bX" + ANY_WORD, True),
    ],
)
def test_a_right_answer_is_proved_or_told_how_far_it_was_tested(target, answer, is_proved):
    result = judge(asking("cfg", target), answer)
    assert (result.status, result.exact) == ("correct", is_proved)
    assert ("a test, not a proof" in said(result)) != is_proved


def nested_to(depth, rules, last):
    """Write `rules` out once for each level, with N for the level below and S for its own."""
    levels = [
        f"S -> {rules}".replace("S", f"<{n}>").replace("N", f"<{n + 1}>") for n in range(depth)
    ]
    return "\n".join([*levels, f"<{depth}> -> {last}"])


@pytest.mark.parametrize(
    ("target", "answer"),
    [
        (NOT_AN_BN, OUT_OF_ORDER + unrolled("aSb", "A | B", 18)),
        (NOT_AN_BN, NOT_AN_BN_ANSWER + " | " + "a" * 20 + "b" * 20),
        (BRACKETS, nested_to(18, "aNbS | ε", "ε")),
        ("where: w != w^R", nested_to(17, "aNa | bNb | aXb | bXa", "aXb | bXa") + ANY_WORD),
        ("reverse: {pattern: a^n b^m, where: n = m and n != 30}", "S -> bSa | ε"),
    ],
)
def test_a_mistake_that_first_shows_on_a_long_word_is_found(target, answer):
    result = judge(asking("cfg", target, "credit: all_or_nothing,"), answer)
    assert result.status == "wrong"
    assert re.search("`[ab]{33,}`", said(result))


def test_a_file_may_stand_inside_a_target():
    asked = question("kind: pda, target: {reverse: {file: g.txt}}", AB, {"g.txt": "S -> bSa | ε"})
    assert judge(asked, ANBN).status == "correct"


@pytest.mark.parametrize(
    ("target", "word", "reason"),
    [
        (
            "pattern: a^n b^m, where: n <= m",
            "aab",
            "it is `a^n b^m` with `n = 2` and `m = 1`, so `n <= m` fails",
        ),
        (NOT_AN_BN, "ba", "it is not of the form `a^n b^n`"),
        ("pattern: w w^R", "abba", "it is `w w^R` with `w = ab`"),
        ("star: {pattern: a^n b^n}", "aabbab", "it can be cut into `aabb` and `ab`"),
        (
            BRACKETS,
            "abba",
            "its prefix `abb` has `count(a) = 1` and `count(b) = 2`, so `count(a) >= count(b)` fails",
        ),
        ("any_of: [{pattern: a^n b^n}, {ends_with: a}]", "ba", "it ends in `a`"),
        ("not: {grammar: S -> aSb | ε}", "ab", None),
    ],
)
def test_a_target_says_why(target, word, reason):
    assert asking("cfg", target).reference.why(tuple(word)) == reason


def test_the_reason_is_a_hint():
    result = judge(asking("cfg", NOT_AN_BN), "S -> aS | bS | ε")
    [hint] = [message for message in result.messages if message.code == "reason"]
    assert hint.level == "hint"
    assert hint.text == "The empty word should be rejected: it is `a^n b^n` with `n = 0`."


def test_a_prompt_is_written_if_every_part_can_be_described():
    mixed = asking("cfg", f"all_of: [{{{NOT_AN_BN}}}, {{starts_with: a}}]")
    assert mixed.task().endswith("the words that are not of the form `a^n b^n` and start with `a`.")
    assert asking("cfg", "star: {grammar: S -> aSb | ε}").reference.description is None


def test_a_handout_judges_without_the_target(tmp_path):
    homework = (
        f"alphabet: {AB}\nquestions:\n- {{id: q1, kind: cfg, prompt: Go., target: {{{NOT_AN_BN}}}}}"
    )
    [asked] = published(tmp_path, homework).questions
    assert "a^n" not in (tmp_path / "out/assignment.yaml").read_text("utf-8")
    assert judge(asked, NOT_AN_BN_ANSWER).status == "correct"
    assert judge(asked, OUT_OF_ORDER + unrolled("aSb", "A | B", 18)).status == "wrong"


@pytest.mark.parametrize(
    "where", ["u < v", "u = n", "u + 1 = 2", "u = v^2", "u = c", "prime(u)", "u"]
)
def test_a_word_cannot_stand_for_a_number(where):
    with pytest.raises(grader.GraderError, match="can only be compared with another word"):
        asking("cfg", f"pattern: u a^n v, where: '{where}'")


def test_each_fault_among_the_parts_is_told():
    with pytest.raises(grader.GraderError) as raised:
        asking("cfg", "any_of: [{pattern: 'a^'}, {not: {where: count(c) = 1}}]")
    assert [problem.code for problem in raised.value.problems] == ["pattern", "unknown-symbol"]
