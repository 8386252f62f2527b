"""`grader validate`."""

import pytest
from support import TWO_QUESTIONS, cli, write


def validated(settings, expect):
    write(
        ".", {"hw.yaml": f"alphabet: [0, 1]\nquestions:\n- {{id: q1, prompt: Solve., {settings}}}"}
    )
    return cli("validate", "hw.yaml", expect=expect)


def test_the_first_words_are_shown(here):
    lines = validated("kind: dfa, target: {words: [0, 11]}", 0).stdout.splitlines()
    assert lines[1:] == [
        "    in:  0, 11",
        "    out: ε, 1, 00, 01, 10, 000, 001, 010, …",
        "hw.yaml: valid",
    ]


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ("kind: dfa, target: {ends_with: 01}, examples: {accept: [10]}", "rejects `10`"),
        ("kind: dfa, target: {ends_with: 01}, examples: {reject: [001]}", "accepts `001`"),
        ("kind: dfa, target: {ends_with: 01}, require: {max_states: 2}", "has 3 states"),
        (
            "kind: dfa, target: {words: [0]}, require: {max_states: 2, complete: true}",
            "has 3 states",
        ),
        ("kind: nfa, target: {divisible_by: 7}, require: {max_states: 2}", "too few"),
        ("kind: regex, target: {ends_with: 01}, solution: 0*01", "does not earn full marks"),
        (
            "kind: regex, target: {words: [0]}, require: {max_length: 2}, solution: 0|0",
            "wrong_form",
        ),
        ("kind: dfa, target: {words: [0]}, mistakes: [{regex: 0, message: x}]", "own language"),
    ],
)
def test_errors_exit_2_and_stop_a_handout(settings, cause, here):
    result = validated(settings, 2)
    assert cause in result.stderr
    assert "hw.yaml, line 3" in result.stderr
    cli("publish", "hw.yaml", "-o", "out", expect=2)
    assert not (here / "out").exists()


@pytest.mark.parametrize(
    ("settings", "warning"),
    [
        ("kind: dfa, target: {regex: ∅}", "no word at all"),
        ("kind: dfa, target: {length: {min: 0}}", "every word"),
        ("kind: dfa, target: {regex: 0+1}", "ambiguous"),
        ("kind: dfa, plus: union, target: {regex: 0+1}", ""),
        ("kind: dfa, target: {words: [0]}, require: {max_states: 2}", ""),
    ],
)
def test_warnings(settings, warning, here):
    warned = validated(settings, 0).stderr
    assert warning in warned
    assert bool(warned) == bool(warning)


def test_one_bad_file_does_not_hide_the_others(here):
    write(here, {"a.yaml": "questions: 3", "b.yaml": TWO_QUESTIONS})
    assert "b.yaml: valid" in cli("validate", "*.yaml", expect=2).stdout
