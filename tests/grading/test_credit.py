"""The promises in docs/credit.md."""

import json
import random
from fractions import Fraction

import pytest
from support import ONE_SLIP, codes, judge, question, said, write
from support.oracles import (
    all_words,
    build,
    edited,
    plainly_accepts,
    random_dfa,
    random_minimal_dfa,
    random_nfa,
    renamed,
    single_edits,
)

import grader

pytestmark = pytest.mark.usefixtures("no_descriptions")


def asking(target, kind="regular"):
    return question(f"kind: {kind}, target: {{automaton: {json.dumps(target)}}}")


def size(machine):
    return len(grader.minimize(build(machine)).states)


def random_cases(seed, count):
    rng = random.Random(seed)
    for _ in range(count):
        nondeterministic = rng.random() < 0.4
        target = random_nfa(rng, 4) if nondeterministic else random_dfa(rng, rng.randint(2, 7))
        answer = target
        for _ in range(rng.randint(1, 4)):
            edits = single_edits(answer, deterministic=not nondeterministic)
            answer = edited(answer, [rng.choice(list(edits))])
        yield rng, target, answer


def test_a_wrong_answer_never_gets_more_than_90_percent():
    results = [judge(asking(target), answer) for _, target, answer in random_cases(1, 150)]
    results.append(judge("kind: regex, target: {regex: 0*}", "0*|111111111"))
    results.append(judge("kind: regex, target: {regex: '0{40}'}", "0{41}"))
    wrong = [result for result in results if result.status == "wrong"]
    assert len(wrong) > 100
    assert all(0 <= result.share <= Fraction(9, 10) and said(result, "credit") for result in wrong)


def test_a_right_dfa_whose_accepting_state_was_left_unmarked_has_one_slip():
    rng, tried = random.Random(2), 0
    for _ in range(150):
        target = random_minimal_dfa(rng, 5)
        if len(target["accept"]) == 1:
            tried += 1
            result = judge(asking(target), target | {"accept": []})
            assert result.share >= Fraction(3, 4) and "one slip" in said(result, "credit")
    assert tried > 10


def test_one_state_earns_nothing_on_any_target():
    loops = {"start": "a", "transitions": {"a": {"0": "a", "1": "a"}}}
    answers = (loops | {"accept": []}, loops | {"accept": ["a"]}, "(0|1)*", "∅", "0*")
    rng = random.Random(2)
    for states in (2, 3, 4, 5) * 5:
        asked = asking(random_minimal_dfa(rng, states))
        assert {judge(asked, answer).share for answer in answers} <= {0, 1}


def test_the_hint_and_the_reason_name_the_same_number_of_slips():
    both = 0
    for _, target, answer in random_cases(7, 200):
        result = judge(asking(target), answer)
        hint, reason = said(result, "repair-location").lower(), said(result, "credit")
        if hint.startswith("one change"):
            assert result.share >= Fraction(1, 2)
        if " slip" in reason:
            both += 1
            assert f"it is {hint.split()[0]} slip" in reason
    assert both > 80


def test_two_thirds_of_three_points_is_two(here):
    homework = (
        "alphabet: [0, 1]\nquestions: [{id: q1, kind: dfa, points: 3, target: {ends_with: 01}}]"
    )
    write(here, {"hw.yaml": homework, "s01/q1.yaml": ONE_SLIP})
    assert grader.grade(grader.load_assignment("hw.yaml"), "s01").score == 2


@pytest.mark.parametrize(
    ("target", "answer"),
    [
        ("words: [0101]", "∅"),
        ("words: [0101]", "1*"),
        ("contains: 0101", "ΣΣ*"),
        ("contains: 0101", "111"),
        ("divisible_by: 5", "Σ*0"),
        ("contains: 11", "(0|10)*1?"),
    ],
)
def test_an_answer_no_better_than_those_gets_zero(target, answer):
    result = judge(f"kind: regex, target: {{{target}}}", answer)
    assert (result.status, result.share) == ("wrong", 0)


def test_one_slip_earns_credit_even_if_it_misjudges_as_many_words_as_a_trivial_answer():
    result = judge("kind: regex, target: {ends_with: 01}", "Σ*1")
    assert result.share == Fraction(2, 3)  # one slip, on a target of three states
    assert "one slip" in said(result, "credit")


def test_a_dfa_that_misjudges_more_than_a_trivial_one_needs_a_reason_for_credit():
    rng = random.Random(3)
    zeros = 0
    for _ in range(120):
        target, answer = random_minimal_dfa(rng, 5), random_dfa(rng, 3)
        weights = {word: Fraction(1, 2 ** len(word)) for word in all_words("01", 7)}
        inside = sum(w for word, w in weights.items() if plainly_accepts(target, word))
        wrong = sum(
            w
            for word, w in weights.items()
            if plainly_accepts(target, word) != plainly_accepts(answer, word)
        )
        if wrong > 1.3 * min(inside, 8 - inside):
            result = judge(asking(target), answer)
            zeros += result.share == 0
            assert (
                result.share == 0
                or "slip" in said(result, "credit")
                or "misreading" in codes(result)
            )
    assert zeros > 30


def test_one_and_two_slips_on_a_five_state_target():
    rng = random.Random(4)
    twice = 0
    for _ in range(12):
        target = random_minimal_dfa(rng, 5)
        asked, edits = asking(target, "dfa"), list(single_edits(target))
        once = set()
        for edit in edits:
            answer = edited(target, [edit])
            result = judge(asked, answer)
            if result.status == "wrong" and size(answer) > 2:
                assert Fraction(7, 10) <= result.share <= Fraction(9, 10)
                once.add(result.share)
        for _ in range(30):
            answer = edited(target, [rng.choice(edits)])
            answer = edited(answer, [rng.choice(list(single_edits(answer)))])
            result = judge(asked, answer)
            if (
                len(result.repair or ()) == 2
                and size(answer) > 2
                and "one slip" not in said(result)
            ):
                twice += 1
                assert Fraction(45, 100) <= result.share < min(once)
    assert twice > 100


def test_a_near_miss_on_a_target_too_large_to_count_still_earns_credit():
    asked = question("kind: regex, target: {regex: 'Σ*1Σ{19}'}")
    assert judge(asked, "Σ*1Σ{19}|ε").share > Fraction(1, 2)
    assert judge(asked, "Σ*0Σ{19}").share == 0


def test_a_slip_costs_more_on_a_tiny_target():
    def one_slip(modulus):
        rows = {n: {"0": n, "1": (n + 1) % modulus} for n in range(modulus)}
        rows[modulus - 1]["0"] = 0
        answer = {"start": 0, "accept": [0], "transitions": rows}
        return judge(f"kind: dfa, target: {{count: {{of: 1, mod: {modulus}}}}}", answer).share

    assert one_slip(2) <= Fraction(1, 2) < one_slip(3) < one_slip(5) < one_slip(8)


def test_renaming_and_reordering_change_no_score():
    for rng, target, answer in random_cases(5, 150):
        assert (
            judge(asking(target), renamed(rng, answer)).share == judge(asking(target), answer).share
        )


def test_padding_raises_no_score_unless_one_edit_makes_it_a_solution():
    unchanged = 0
    for rng, target, answer in random_cases(6, 120):
        asked, spare = asking(target), renamed(rng, random_dfa(rng, 4))
        unreachable = answer | {
            "accept": answer["accept"] + spare["accept"],
            "transitions": answer["transitions"] | spare["transitions"],
        }
        link = {"op": "add", "state": "s0", "symbol": "1", "to": spare["start"][0]}
        dead = edited(unreachable | {"accept": answer["accept"]}, [link])
        plain = judge(asked, answer).share
        for padded in (judge(asked, unreachable), judge(asked, dead)):
            unchanged += padded.share == plain
            assert padded.share <= plain or "one slip" in said(padded, "credit")
    assert unchanged > 150


def test_the_instructor_sets_the_share_for_wrong_form_and_may_forbid_partial_credit():
    nfa = {"start": "a", "accept": ["b"], "transitions": {"a": {"0": ["b", "c"]}}}
    asked = "kind: dfa, target: {words: [0]}"
    assert judge(f"{asked}, wrong_form_credit: 25%", nfa).share == Fraction(1, 4)
    assert judge(f"{asked}, credit: all_or_nothing", nfa).share == 0
    assert judge("kind: dfa, credit: all_or_nothing, target: {ends_with: 01}", ONE_SLIP).share == 0


def test_a_wrong_answer_in_the_wrong_form_gets_less_than_a_right_one():
    result = judge("kind: regex, target: {ends_with: 01}", ONE_SLIP)
    assert result.status == "wrong"
    assert 0 < result.share < Fraction(1, 2)


@pytest.mark.parametrize(
    ("mistake", "share"),
    [
        ("target: {contains: 01}, credit: 0.1", 0.1),
        ("contains: 01, credit: 1", 0.9),
        ("contains: 01", 2 / 3),
    ],
)
def test_a_known_mistake_has_its_own_message_and_credit(mistake, share):
    asked = (
        f"kind: regex, target: {{ends_with: 01}}, mistakes: [{{{mistake}, message: Look again.}}]"
    )
    result = judge(asked, "(0|1)*0(1|1)(0|1)*")
    assert (float(result.share), said(result, "known-mistake")) == (share, "Look again.")
