"""What is quoted, underlined and repaired in a wrong regex, in each notation."""

import json
import random
import re
from functools import cache

import pytest
from support import codes, judge, question, said
from support.typed_regexes import NOTATIONS, TypedRegex, random_tree, with_one_part_replaced

from grader.results.exhibits import Highlight, Trace

QUOTING = ("stuck", "split", "branch", "repair-location", "faulty-part")
TARGETS, ANSWERS = 3, 6


@cache
def wrong_answers(name):
    """Return questions, each with an answer that has one part replaced, and its verdict."""
    rng, notation, cases = random.Random(name), NOTATIONS[name], []
    while len(cases) < TARGETS * ANSWERS:
        right = random_tree(rng, notation, 3)
        plain = notation._replace(union="|", plus="^+", brackets=("(", ")"))
        target = json.dumps(TypedRegex(rng, plain, right).text)
        settings = f"kind: regex, target: {{regex: {target}}}, {notation.setting}"
        asked = question(settings, json.dumps(notation.symbols))
        for _ in range(ANSWERS):
            typed = TypedRegex(rng, notation, with_one_part_replaced(rng, notation, right))
            verdict = judge(asked, typed.text)
            if verdict.status == "wrong" and not is_read_otherwise(notation, typed):
                cases.append((asked, typed, verdict))
    return cases


def is_read_otherwise(notation, typed):
    """With no setting, `a+b` is a union, though a programmer may have meant a repeat."""
    if notation.plus != "+" or notation.setting:
        return False
    return "+" in typed.text and ("|" not in typed.text or "ε" in typed.text)


def squeezed(text):
    return text.replace(" ", "")


def repaired_text(verdict):
    return said(verdict, "repair").split("`")[-2]


@pytest.mark.parametrize("name", NOTATIONS)
def test_every_quotation_and_underline_is_a_whole_subexpression(name):
    a_word = re.compile("|".join(["ε", "({}|{})+".format(*NOTATIONS[name].symbols)]))
    underlines = 0
    for _, typed, verdict in wrong_answers(name):
        assert verdict.drawing.text == typed.text
        wholes = {squeezed(typed.text[start:end]) for start, end in typed.wholes}
        quoted = [text for code in QUOTING for text in said(verdict, code).split("`")[1::2]]
        for exhibit in verdict.exhibits:
            if isinstance(exhibit, Highlight):
                assert typed.wholes.issuperset(exhibit.spans), typed.text
                assert (0, len(typed.text)) not in exhibit.spans
                underlines += len(exhibit.spans)
            if isinstance(exhibit, Trace):
                quoted += [match.part for match in exhibit.matches]
        for text in map(squeezed, quoted):
            assert text in wholes or a_word.fullmatch(text), typed.text
    assert underlines > 3


@pytest.mark.parametrize("name", NOTATIONS)
def test_a_repair_is_right_and_in_the_students_notation(name):
    notation, repairs = NOTATIONS[name], 0
    for asked, typed, verdict in wrong_answers(name):
        if "repair" not in codes(verdict):
            assert "repair-location" not in codes(verdict), typed.text
            continue
        repairs += 1
        repaired = repaired_text(verdict)
        case = typed.text, repaired
        assert judge(asked, repaired).status == "correct", case
        for sign in ("?", "^+", "⁺"):
            assert sign in typed.text or sign not in repaired, case
        for own, usual in ((notation.union, "|"), (notation.empty, "ε")):
            if own in typed.text and own != usual:
                assert usual not in repaired, case
        if notation.star in typed.text:
            assert repaired.count("*") == repaired.count(notation.star), case
        repeats = filter(None, (notation.star, notation.plus, notation.option, notation.twice))
        a_repeat = "|".join(map(re.escape, ["*", *repeats]))
        assert not re.search(f"({a_repeat})({a_repeat})", squeezed(repaired)), case
        for record in verdict.repair or []:
            at = int(record["at"]) - 1
            assert typed.text[at:].startswith(record["old"]), case
        assert verdict.repair is None or applied(verdict.repair, typed.text) == repaired
    assert repairs > 5


def applied(records, text):
    for record in records:
        at = int(record["at"]) - 1
        text = text[:at] + record["new"] + text[at + len(record["old"]) :]
    return text


def asking(target, alphabet="[a, b]", more=""):
    return question(f"kind: regex, target: {{regex: '{target}'}}, {more}", alphabet)


@pytest.mark.parametrize(
    ("target", "answer", "repaired"),
    [
        ("a*", "a^+b*", "a*"),
        ("ab*a", "ab+a*a|aa", "ab*a|aa"),
        ("b(a|ε)b", "b(a + aa)b", "b(a + ε)b"),
        ("ab?a", "aba", "a(b|ε)a"),
        ("a?bb?a", "a?bba", "a?b?ba"),
        ("(ab)^+b", "(ab)b", "(ab)(ab)*b"),
        ("a*b(a|b)*", r"a^*b", "a^*b(a|b)^*"),
        ("a*b|ε", "a^{*}b", r"a^{*}b\cup\varepsilon"),
        ("(ab|b|ε)b*a", "{ab,b}{b}*{a}", "{ab,b,ε}{b}*{a}"),
        ("ab*b", "a·b*·a·b", "a·b*·b"),
        ("(aa|b)*(aa|b)", "[aa|b]*aa|b", "[aa|b]*(aa|b)"),
        ("aa|bb*a", "{aa,b}b*a", "aa∪bb*a"),
    ],
)
def test_how_a_repair_is_written(target, answer, repaired):
    assert repaired_text(judge(asking(target), answer)) == repaired


def test_a_count_does_not_swallow_a_new_digit():
    assert repaired_text(judge(asking("001(0|1)*", "[0, 1]"), "0^2(0|1)*")) == "0^2 1(0|1)*"


def test_a_repair_is_written_out_only_within_a_limit_on_length():
    asked = asking("ab?a", more="require: {max_length: 5}")
    assert repaired_text(judge(asked, "aba")) == "ab?a"


@pytest.mark.parametrize(
    ("target", "answer", "place"),
    [
        ("(a|b)*bb(a|b)*", "(a|b)*b(a|b)*", "`b` at character 7"),
        ("(ab)*", "ab*", "what each operator applies to"),
        ("(a*b)*", "(a*b)", "its end"),
        ("a(bb)*a", "abb*a", "`bb*` at character 2"),
    ],
)
def test_where_one_small_change_is(target, answer, place):
    hint = said(judge(asking(target), answer), "repair-location")
    assert hint == f"One small change fixes it: look at {place}."


@pytest.mark.parametrize(
    ("target", "answer", "hint", "repaired"),
    [
        ("a(aa)*(bb)*", "a*(bb)*", "changing just `a*` at character 1", "a(aa)*(bb)*"),
        ("(a|ba)*b?", "(a+ba)*", "missing at its end", "(a+ba)*(b+ε)"),
        ("(ab*a|b)*", "(aa|b)*", "missing after `a` at character 2", "(ab*a|b)*"),
        ("(aa|b|cc)*", "(aa|b)*", "`(aa|b)` at character 1 lacks", "(aa|b|cc)*"),
        ("a|b|aΣ*a|bΣ*b", "aΣ*a ∪ bΣ*b", "it lacks a branch", "aΣ*a ∪ bΣ*b ∪ Σ"),
        ("a*|b*", "a*|(abb)*a|b*", "just `(abb)*a` at character 4", "a*|b*"),
    ],
)
def test_the_one_part_to_change(target, answer, hint, repaired):
    verdict = judge(asking(target, "[a, b, c]" if "c" in target else "[a, b]"), answer)
    assert hint in said(verdict, "faulty-part")
    assert repaired_text(verdict) == repaired
    assert verdict.repair is None  # which records only the repairs that count for credit
    levels = {message.code: message.level for message in verdict.messages}
    assert (levels["faulty-part"], levels["repair"]) == ("hint", "solution")


def test_no_part_is_named_where_two_must_change():
    verdict = judge(asking("a(aa)*b(bb)*"), "a*b*")
    assert "faulty-part" not in codes(verdict) and "repair" not in codes(verdict)


def test_a_sound_branch_is_not_blamed_beside_the_faulty_part():
    verdict = judge(asking("a(aa)*(bb)*b?"), "a*(bb)*(b|ε)")
    assert "`a*`" in said(verdict, "faulty-part") and "branch" not in codes(verdict)


def test_an_empty_branch_is_quoted_with_its_group():
    hint = said(judge(asking("a*bb|aaba"), "(aab|)a|a*bb"), "branch")
    assert hint == "The empty branch of `(aab|)` at character 1 lets `a` in."


def test_a_long_part_is_placed_and_not_cut_short():
    long = "(" + "|".join("a" * count for count in range(1, 15)) + ")"
    assert "the part from character 3 to 122" in said(judge(asking("b"), f"b|{long}b"), "split")


def test_a_deeply_nested_regex_still_gets_its_repair():
    verdict = judge(asking("ab*"), "(" * 60 + "a" + ")" * 60 + "b")
    assert repaired_text(verdict).endswith(")b*")
