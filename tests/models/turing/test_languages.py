"""Grading a Turing machine for a language."""

import json
from fractions import Fraction
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import codes, said
from support import textbook_turing as book
from support.turing_answers import (
    A_N_B_N,
    A_N_B_N_C_N,
    COUNTS_IN_BINARY,
    GUESSES_WILDLY,
    MULTIPLIES,
    NEEDS_A_LEFT_END,
    RUNAWAY,
    TWO_TAPES,
    asked,
    counting_to,
    graded,
    reference,
    shrink_budgets,
)
from support.turing_files import turing_reading

from grader.theory.budget import exhausted
from grader.theory.context_free.free_language import FreeLanguage
from grader.theory.turing import suites
from grader.theory.turing.configurations import start_configuration, successors

HALF, ONE_SLIP = Fraction(1, 2), Fraction(3, 4)
TARGETS = {
    "a^n b^n": A_N_B_N,
    "a^n b^n c^n": A_N_B_N_C_N,
    "w#w": "target: {pattern: 'w#w', over: [0, 1]}",
    "0^(2^n)": "target: {pattern: '0^{2^n}'}",
}
PRODUCT = "target: {pattern: a^i b^j c^k, where: 'i * j = k and i > 0 and j > 0'}"
LOOPS_ON_B = book.A_N_B_N.replace("s: {", 's: {"b -> S": s, ')
RUNS_AWAY_FOR_LACK_OF_B = book.A_N_B_N.replace("f: {", 'f: {"_ -> R": grow, ') + RUNAWAY


def textbook_question(name):
    return asked(TARGETS[name], book.TEXTBOOK[name][1])


@pytest.mark.parametrize("name", TARGETS)
def test_a_textbook_machine_passes_and_is_told_how_far_the_test_went(name):
    verdict = graded(textbook_question(name), book.TEXTBOOK[name][0])
    assert (verdict.status, verdict.exact) == ("correct", False)
    assert "on every word of up to" in said(verdict, "bounded")


@pytest.mark.parametrize(
    ("target", "answer", "alphabet"),
    [
        (PRODUCT, MULTIPLIES, "abc"),
        ("target: {grammar: S -> aSb | ε}", TWO_TAPES, "ab"),
        ("target: {not: {not: {pattern: a^n b^n}}}", book.A_N_B_N, "ab"),
        (f"target: {reference(TWO_TAPES)}", book.A_N_B_N, "ab"),
        ("target: {one_of: [{regex: a*}, {pattern: a^n b^n}]}", book.A_N_B_N, "ab"),
        (A_N_B_N, LOOPS_ON_B, "ab"),
    ],
)
def test_any_target_will_do(target, answer, alphabet):
    assert graded(target, answer, alphabet).status == "correct"


def plainly_accepts(machine, word):
    """Return None if the run takes long."""
    level = [start_configuration(machine, word)]
    for _ in range(300):
        if any(configuration.state in machine.accepting for configuration in level):
            return True
        level = {later for earlier in level for later in successors(machine, earlier)}
        if not level or len(level) > 50:
            return None if level else False
    return None


@cache
def slipped(name):
    text, alphabet, _ = book.TEXTBOOK[name]
    return list(book.single_slips(turing_reading(text, alphabet).machine))


@settings(max_examples=12)
@given(st.sampled_from(list(TARGETS)), st.integers(min_value=0))
def test_a_single_slip_is_judged_as_plain_runs_judge_it(name, number):
    machine = slipped(name)[number % len(slipped(name))]
    plain = book.PlainExaminer(name, most_words=130)
    misjudged = [
        word
        for word in plain.words
        if plainly_accepts(machine, word) == (not plain.wanted("".join(word)))
    ]
    report = textbook_question(name).tutor.report(machine)
    if misjudged:
        assert min(len(word) for word, _ in report.failures) <= min(map(len, misjudged))
    for word, wanted in report.failures:
        assert plain.wanted("".join(word)) == wanted
        assert plainly_accepts(machine, word) != wanted


@pytest.mark.parametrize(
    ("target", "most"), [(A_N_B_N, 5), (f"target: {reference(book.A_N_B_N)}", 12)]
)
def test_counting_in_states_is_caught_and_earns_nothing(monkeypatch, target, most):
    shrink_budgets(monkeypatch)
    verdict = graded(target, counting_to(most))
    assert (verdict.status, verdict.share) == ("wrong", 0)
    half = len(verdict.counterexample) // 2
    assert verdict.counterexample == ("a",) * half + ("b",) * half
    assert half == most + 1 or target != A_N_B_N


def test_more_states_bring_longer_words():
    machine = turing_reading(json.dumps(counting_to(45))).machine
    [(word, _)] = asked(A_N_B_N).tutor.report(machine).failures
    assert word == ("a",) * 46 + ("b",) * 46


def test_a_special_case_for_one_long_word_is_caught():
    word = "baabbbabaaababbab"
    chain = "".join(f'  c{n}: {{"{char} -> R": c{n + 1}}}\n' for n, char in enumerate(word[1:]))
    answer = book.A_N_B_N.replace("s: {", 's: {"b -> R": c0, ') + chain
    verdict = graded(A_N_B_N, answer + f'  c{len(word) - 1}: {{"_ -> S": done}}\n')
    assert verdict.wrongly_accepted == tuple(word)
    assert "sampled" in codes(verdict)


ONLY_THE_ORDER = """
start: s
accept: [done]
transitions:
  s: {"a -> X, R": s, "b -> Y, R": t, "_ -> S": done}
  t: {"b -> Y, R": t, "c -> R": u}
  u: {"c -> R": u, "_ -> L": v}
  v: {"c,X,Y -> L": v, "_ -> R": done}
"""


@pytest.mark.parametrize(
    "answer",
    [
        "start: s\naccept: [t]\ntransitions: {s: {'a -> R': s}, t: {}}",
        "start: s\naccept: [s]\ntransitions: {s: {'a -> R': s}}",
        "start: s\naccept: [t]\ntransitions: {s: {'_ -> S': t}}",
        ONLY_THE_ORDER,
    ],
)
def test_no_work_earns_nothing(answer):
    verdict = graded(textbook_question("a^n b^n c^n"), answer)
    assert (verdict.status, verdict.share) == ("wrong", 0)


def test_a_machine_with_two_slips_earns_by_its_words():
    answer = book.A_N_B_N_C_N.replace('"Y,Z -> R": t', '"Y,Z -> R": t, "c -> R": t')
    answer = answer.replace(', "_ -> R": done}\n  b', "}\n  b")
    assert 0 < graded(textbook_question("a^n b^n c^n"), answer).share < Fraction(3, 5)


@pytest.mark.parametrize(
    ("old", "new", "share", "hint"),
    [
        ('t: {"Y ->', 't: {"Y,b ->', ONE_SLIP, "look at the moves out of `t`"),
        ("accept: [done]", "accept: []", ONE_SLIP, "no accepting state"),
        (', "_ -> S": done}\n  f', "}\n  f", ONE_SLIP, "only the empty word"),
    ],
)
def test_the_usual_slips_are_named(old, new, share, hint):
    verdict = graded(textbook_question("a^n b^n"), book.A_N_B_N.replace(old, new))
    assert (verdict.status, verdict.share) == ("wrong", share)
    assert hint in said(verdict)


def test_a_blank_written_as_b_is_named():
    verdict = graded(A_N_B_N, "blank: _" + book.A_N_B_N.replace("_", "B"))
    assert (verdict.status, verdict.share) == ("wrong", HALF)
    assert "right if `B` were the blank" in said(verdict, "other-mode")


def test_accepting_by_halting_is_named():
    answer = """
    start: s
    transitions:
      s: {"a -> R": t, "b,_ -> S": s}
      t: {"a -> R": u, "b -> R": v, "_ -> S": t}
    """
    verdict = graded("target: {regex: a(a|b)(a|b)*}", answer)
    assert "right if it accepted by halting" in said(verdict, "other-mode")


def test_the_other_kind_of_tape_earns_the_share_for_a_wrong_form():
    starts_with_a = "target: {starts_with: a}, wrong_form_credit: 0.4"
    assert graded(f"{starts_with_a}, tape: one_way", NEEDS_A_LEFT_END).status == "correct"
    verdict = graded(starts_with_a, NEEDS_A_LEFT_END)
    assert (verdict.status, verdict.share) == ("wrong", Fraction(2, 5))
    assert "if its tape had a left end" in said(verdict, "other-mode")

    looks_before_the_input = NEEDS_A_LEFT_END.replace('t: {"a -> R"', 't: {"_ -> R"')
    verdict = graded("target: {starts_with: a}, tape: one-way", looks_before_the_input)
    assert verdict.share == HALF
    assert "endless both ways" in said(verdict, "other-mode")


def test_a_proved_loop_breaks_halts():
    verdict = graded(f"{A_N_B_N}, require: {{halts: true}}", LOOPS_ON_B)
    assert (verdict.status, verdict.share) == ("wrong_form", HALF)
    assert "On `b` your Turing machine never halts" in said(verdict)
    assert not any("`b`" in m.text for m in verdict.messages if m.level == "verdict")


def test_a_slip_that_also_loops_is_charged_once():
    decider = asked(f"{A_N_B_N}, require: {{halts: true}}")
    assert graded(decider, book.A_N_B_N.replace('"a,Y -> R": f', '"a,Y -> S": f')).share == ONE_SLIP
    assert graded(decider, LOOPS_ON_B.replace('t: {"Y ->', 't: {"Y,b ->')).share == ONE_SLIP * HALF


def test_running_out_of_steps_is_no_verdict(monkeypatch):
    shrink_budgets(monkeypatch)
    verdict = graded(A_N_B_N, RUNS_AWAY_FOR_LACK_OF_B)
    assert verdict.status == "correct"
    assert "still running" in said(verdict, "bounded")

    verdict = graded(f"{A_N_B_N}, require: {{halts: true}}", RUNS_AWAY_FOR_LACK_OF_B)
    assert (verdict.status, verdict.share) == ("undecided", None)

    verdict = graded(A_N_B_N, book.A_N_B_N.replace('"a,Y -> R": f', '"a -> R": grow') + RUNAWAY)
    assert (verdict.status, verdict.share) == ("undecided", None)
    assert "`aabb`" in said(verdict, "still-running")


@pytest.mark.parametrize(
    ("target", "answer"), [("regex: (a|b)*", COUNTS_IN_BINARY), ("ends_with: a", GUESSES_WILDLY)]
)
def test_a_slow_machine_is_tested_on_shorter_words(monkeypatch, target, answer):
    shrink_budgets(monkeypatch)
    verdict = graded(f"target: {{{target}}}", answer)
    assert verdict.status == "correct"
    assert "were left out" in said(verdict, "bounded")


@pytest.mark.parametrize(
    ("require", "answer", "code"),
    [
        ("max_tapes: 1", TWO_TAPES, "too-many-tapes"),
        ("max_states: 4", book.A_N_B_N, "too-many-states"),
        (
            "deterministic: true",
            book.A_N_B_N.replace("t: {", 't: {"Y -> L": stuck, '),
            "nondeterministic",
        ),
    ],
)
def test_requirements(require, answer, code):
    verdict = graded(f"{A_N_B_N}, require: {{{require}}}", answer)
    assert (verdict.status, verdict.share) == ("wrong_form", HALF)
    assert code in codes(verdict)


def test_known_mistakes_and_a_starter():
    slip = book.A_N_B_N.replace('t: {"Y ->', 't: {"Y,b ->')
    mistake = json.dumps({"automaton": slip, "message": "Count the b's.", "credit": 0.2})
    verdict = graded(f"{A_N_B_N}, mistakes: [{mistake}]", slip)
    assert (verdict.share, said(verdict, "known-mistake")) == (Fraction(1, 5), "Count the b's.")

    from_starter = asked(f"{A_N_B_N}, starter: {json.dumps(slip)}")
    assert graded(from_starter, slip.replace("done", "end")).share == 0
    assert graded(from_starter, book.A_N_B_N).share == 1


def test_mistakes_are_grouped_by_behaviour():
    question = textbook_question("a^n b^n")
    slip = book.A_N_B_N.replace('t: {"Y ->', 't: {"Y,b ->')
    answers = [slip, slip.replace("X", "Z"), book.A_N_B_N.replace("accept: [done]", "accept: [t]")]
    first, alike, other = (graded(question, answer).identity for answer in answers)
    assert first == alike != other


def test_a_target_too_large_to_suggest_words_is_tested_on_long_ones(monkeypatch):
    def too_large(*_):
        raise exhausted(1)

    monkeypatch.setattr(FreeLanguage, "probes", too_large)
    monkeypatch.setattr(FreeLanguage, "words_by_count", too_large)
    verdict = graded(
        "target: {all_of: [{starts_with: a}, {length: {max: 30}}]}, tape: one_way", NEEDS_A_LEFT_END
    )
    assert len(verdict.wrongly_accepted) > 30


def test_counting_further_than_any_word_is_long_does_not_pass(monkeypatch):
    monkeypatch.setattr(suites, "pumped_lengths", lambda span: [36])
    verdict = graded(A_N_B_N, counting_to(100))
    assert (verdict.status, verdict.share) == ("undecided", None)
