"""Descriptions of a wrong answer: what is said, and that it is true."""

import json
from itertools import groupby
from random import Random

import pytest
from support import cli, codes, judge, question, said, write
from support.classes import grade_class
from support.handouts import published
from support.oracles import all_words, build, plainly_accepts, random_dfa, random_nfa

import grader
from grader.models.regular.conditions.plain_words import as_target, phrase
from grader.models.regular.descriptions import describe_mistake
from grader.theory.regular.language import Language

UNRELATED = "divisible_by: 7"
EVEN_AS = "count: {of: a, mod: 2}"


def judged(target, answer, alphabet="[a, b]"):
    return judge(question(f"kind: regular, target: {{{target}}}", alphabet), answer)


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        ("(a|b)*aa|a*", "have no `b` or end in `aa`"),
        ("a*(ba*)?(ba*)?", "have at most 2 `b`s"),
        ("a?(ba)*b?", "contain neither `aa` nor `bb`"),
        ("(aa|bab)(a|b)*", "start with `aa` or `bab`"),
        ("a(a|b)*b", "start with `a` and end in `b`"),
        ("a(a|b)*bb|(a|b)(a|b)", "have length exactly 2, or both start with `a` and end in `bb`"),
        ("(aa|b)*", "have no maximal run of `a` whose length is odd"),
        (
            "(ab)*",
            "have even length, do not end in `a` and never have the same symbol twice in a row",
        ),
        ("(a|b)*a(a|b)(a|b)", "have `a` as their third symbol from the end"),
        ("(a|b)*abbaba(a|b)*", "contain `abbaba`"),
        ("(a*b){7}(a|b)*", "have at least 7 `b`s"),
        ("((a|b){7})*", "have a length that is a multiple of 7"),
    ],
)
def test_the_answers_own_language_is_put_into_words(answer, words):
    text = said(judged(UNRELATED, answer), "description")
    assert text == f"Your regex accepts exactly the words that {words}."


@pytest.mark.parametrize(
    ("target", "answer", "text"),
    [
        (
            EVEN_AS,
            "(b|ab*a)*|b*ab*",
            "accepts every word outside the language that has exactly 1 `a`. "
            "It is right about all other words.",
        ),
        (
            EVEN_AS,
            "b*(ab*ab*)^+|b*ab*",
            "rejects every word of the language that has no `a`. It also accepts every word "
            "outside the language that has exactly 1 `a`. It is right about all other words.",
        ),
        (
            "regex: a(a|b)*a|b(a|b)*b|a|b",
            "a(a|b)*a|b(a|b)*b",
            "wrongly rejects `a` and `b`. It is right about all other words.",
        ),
        (
            "length: {mod: 2}",
            "((a|b)(a|b))*|(a|b){21}",
            "accepts every word outside the language that has length exactly 21. "
            "It is right about all other words.",
        ),
        (
            "contains: aba",
            "b*aa*ba(a|b)*",
            "rejects every word of the language that starts with `abb` or `babb`. "
            "It has other mistakes too.",
        ),
        ("contains: aba", "aba|abab", "accepts only `aba` and `abab`."),
    ],
)
def test_the_misjudged_words_are_put_into_words(target, answer, text):
    assert said(judged(target, answer), "description") == f"Your regex {text}"


def test_a_sample_that_misleads_gives_no_false_description():
    """Up to 29 symbols, this answer accepts just the words that end in `a`."""
    verdict = judged("ends_with: b", "(a|b)*a|b{30}")
    claim = verdict.description
    assert claim.of == "wrongly_accepted" or not fits(claim.target, "b" * 30)
    assert claim.of != "answer"


def test_what_another_hint_has_said_in_full_is_only_recorded():
    for answer, code, target in (
        ("(a|b)*ab(a|b)*", "misreading", {"contains": "ab"}),
        ("(a|b)*", "trivial", {"length": {"min": 0}}),
    ):
        verdict = judged("ends_with: ab", answer)
        assert (verdict.description.of, verdict.description.target) == ("answer", target)
        assert code in codes(verdict)
        assert "description" not in codes(verdict)


def within(count, keys):
    if "mod" in keys:
        return count % keys["mod"] == keys["is"]
    return keys.get("min", keys.get("is", 0)) <= count <= keys.get("max", keys.get("is", count))


def fits(target, word):
    """What docs/reference.md says that each key means, on plain text."""
    [(key, value)] = target.items()
    if key == "at":
        in_order = word if value["position"] > 0 else word[::-1]
        rest = in_order[abs(value["position"]) - 1 :]
        if "every" in value:
            return set(rest[:: value["every"]]) <= {value["is"]}
        return rest[:1] == value["is"]
    return {
        "words": lambda: word in value,
        "starts_with": lambda: word.startswith(value),
        "ends_with": lambda: word.endswith(value),
        "contains": lambda: value in word,
        "length": lambda: within(len(word), value),
        "count": lambda: within(
            sum(word.startswith(value["of"], at) for at in range(len(word))), value
        ),
        "runs": lambda: all(
            within(len(list(run)), value) for symbol, run in groupby(word) if symbol in value["of"]
        ),
        "not": lambda: not fits(value, word),
        "all_of": lambda: all(fits(part, word) for part in value),
        "any_of": lambda: any(fits(part, word) for part in value),
    }[key]()


@pytest.mark.parametrize(("alphabet", "longest"), [("a", 30), ("01", 7), ("abc", 4)])
def test_every_description_is_true_and_reads_back_as_a_target(alphabet, longest):
    rng, seen = Random(longest), set()
    words = ["".join(word) for word in all_words(alphabet, longest)]
    words += ["".join(rng.choices(alphabet, k=rng.randrange(10, 30))) for _ in range(60)]
    for _ in range(60):
        answer = rng.choice([random_dfa(rng, 4, alphabet, 0.2), random_nfa(rng, 3, alphabet, [""])])
        target = random_dfa(rng, rng.randint(2, 4), alphabet)
        own, goal = (Language(build(machine, alphabet)).minimal for machine in (answer, target))
        if own == goal:
            continue
        for found in describe_mistake(own, goal):
            keys = as_target(found.condition)
            seen.add((found.of, found.is_exact))
            assert "None" not in phrase(found.condition, singular=True)
            for word in words:
                accepted, wanted = plainly_accepts(answer, word), plainly_accepts(target, word)
                if found.of == "answer":
                    assert accepted == fits(keys, word)
                elif wanted == (found.of == "wrongly_rejected") and fits(keys, word):
                    assert accepted != wanted
                elif wanted == (found.of == "wrongly_rejected") and found.is_exact:
                    assert accepted == wanted
            asked = question(f"kind: dfa, target: {json.dumps(keys)}", json.dumps([*alphabet]))
            assert grader.counterexample(asked.goal, found.condition.language.machine) is None
    assert {of for of, _ in seen} == {"answer", "wrongly_rejected", "wrongly_accepted"}


def test_long_symbols_are_written_so_that_they_read_back():
    verdict = judged("length: {mod: 2}", "(if|then|x)* if then", "[if, then, x]")
    assert verdict.description.target == {"ends_with": "if then"}


HOMEWORK = """
alphabet: [a, b]
feedback: LEVEL
questions: [{id: q1, kind: regex, target: {count: {of: b, min: 2}}}]
"""


@pytest.mark.parametrize(("level", "is_shown"), [("counterexample", False), ("hint", True)])
def test_it_is_shown_from_the_level_of_hints(here, level, is_shown):
    write(".", {"hw.yaml": HOMEWORK.replace("LEVEL", level), "q1.txt": "(a|b)*bb"})
    output = cli("check", "hw.yaml", "q1.txt", "--format", "json").output
    record = {"of": "answer", "target": {"ends_with": "bb"}}
    [result] = json.loads(output)["questions"]
    assert result["description"] == (record if is_shown else None)
    assert ("end in `bb`" in output) == is_shown


def test_a_sealed_handout_describes_the_answer_alone(tmp_path):
    [asked] = published(tmp_path, HOMEWORK.replace("LEVEL", "hint")).questions
    assert asked.sealed
    assert "exactly the words that end in `bb`" in said(judge(asked, "(a|b)*bb"), "description")
    assert judge(asked, "(a|b)*b(a|b)*b(a|b)*").description is None


def test_the_instructor_sees_it_on_the_group(tmp_path):
    files = {"s01/q1.txt": "(a|b)*bb", "s02/q1.txt": "(a*b)*bb|(a|b)*abb"}
    students = grade_class(tmp_path, files, HOMEWORK.replace("LEVEL", "verdict"))
    assert students["s02"]["questions"][0]["description"]["target"] == {"ends_with": "bb"}
    page = (tmp_path / "out/index.html").read_text("utf-8")
    assert page.count("The regex accepts exactly the words that end in <code>bb</code>.") == 1


def test_so_do_the_groups_that_are_too_many_to_draw(tmp_path):
    parts = ["ab", "ba", "aa", "bb", "aab", "abb", "bab", "bba"]
    files = {f"s0{n}/q1.txt": f"{part}(a|b)*" for n, part in enumerate(parts, 1)}
    grade_class(tmp_path, files, HOMEWORK.replace("LEVEL", "hint"))
    _, smaller = (tmp_path / "out/index.html").read_text("utf-8").split("smaller groups")
    assert "start with <code>bba</code>" in smaller
