"""How far a wrongly rejected word gets, and how a wrongly accepted one splits over a regex."""

import pytest
from support import codes, judge, question, said


def asking(kind, target):
    return question(f"kind: {kind}, target: {{regex: '{target}'}}", "[a, b]")


def automaton(accept, *moves):
    """Each move is written as in "p a q". The first one leaves the start."""
    return {"start": moves[0][0], "accept": [accept], "transitions": [m.split() for m in moves]}


@pytest.mark.parametrize(
    ("target", "answer", "told"),
    [
        (
            "abb*a?",
            "abb*",
            "After `ab`, your regex is at `b*` and wants `b` or the end, but the word goes on "
            "with `a`.",
        ),
        (
            "(a|b)*ab?",
            "(a|b)*ab",
            "The word ends after `a`, but your regex is at `ab` and wants more, such as `b`.",
        ),
        (
            "(a|b)a*",
            "aa*",
            "At the start, your regex is at `a` (character 1) and wants `a`, but the word begins "
            "with `b`.",
        ),
        (
            "a*bb?",
            "a*b",
            "After `b`, your regex is at its end and can read no more, but the word goes on "
            "with `b`.",
        ),
        (
            "a*(bb)?",
            "a*bb",
            "With no symbol to read, your regex is at `bb` and wants more, such as `bb`.",
        ),
    ],
)
def test_how_far_a_word_gets_in_a_regex(target, answer, told):
    assert said(judge(asking("regex", target), answer), "stuck") == told


@pytest.mark.parametrize(
    ("kind", "answer", "told"),
    [
        (
            "dfa",
            automaton("q", "p a q", "q b q"),
            "After `a`, your DFA is in `q` and wants `b` or the end, but the word goes on "
            "with `a`.",
        ),
        (
            "nfa",
            automaton("r", "p a p", "p a q", "q b r"),
            "The word ends after `a`, but your NFA is in `p` or `q` and wants more, such as `b`.",
        ),
        (
            "nfa",
            automaton("q", "p ab q"),
            "The word ends after `a`, but your NFA is part-way along an arrow out of `p` and wants "
            "more, such as `b`.",
        ),
        (
            "nfa",
            automaton("r", "p a q", "p b r"),
            "The word ends after `a`, but your NFA is in `q` and can no longer accept.",
        ),
    ],
)
def test_how_far_a_word_gets_in_an_automaton(kind, answer, told):
    assert said(judge(asking(kind, "a(a|b)*"), answer), "stuck") == told


def test_the_one_run_of_a_complete_dfa_needs_no_account():
    answer = automaton("p", "p a q", "p b q", "q a p", "q b p")
    assert "stuck" not in codes(judge(asking("dfa", "a(a|b)*"), answer))


@pytest.mark.parametrize(
    ("wrong_word", "answer", "told"),
    [
        ("abb", "(ab)*a?b", "It splits as `ab` by `(ab)*`, `ε` by `a?` and `b` by `b`."),
        ("ababb", "(ab)*b", "It splits as `ab` then `ab` by `(ab)*` and `b` by `b`."),
        ("abb", "ba|a*bb", "In `a*bb`, it splits as `a` by `a*` and `bb` by `bb`."),
        ("abb", "(ab|b)*", "It goes round `(ab|b)*` twice, matching `ab` by `ab` and `b` by `b`."),
        ("abb", "(a*b)*", "It goes round `(a*b)*` twice, matching `ab` and then `b`."),
        ("ab", "(ab|b)*", "It is matched by `ab`."),
        ("ε", "a|(ab)*", "It is matched by `(ab)*`, which may match nothing at all."),
    ],
)
def test_how_a_word_splits(wrong_word, answer, told):
    target = f"{{all_of: [{{regex: '{answer}'}}, {{not: {{words: [{wrong_word}]}}}}]}}"
    verdict = judge(question(f"kind: regex, target: {target}", "[a, b]"), answer)
    assert said(verdict, "split") == told
    assert {m.level for m in verdict.messages if m.code == "split"} == {"counterexample"}
