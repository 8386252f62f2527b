"""Why a word is in or out of a target that is only a regex, and who may be told."""

import json

import pytest
from support import judge, question, said


def reasons(regex, prompt, answer="∅"):
    settings = f"kind: regex, target: {{regex: '{regex}'}}"
    if prompt:
        settings += f", prompt: {json.dumps(prompt)}"
    messages = judge(question(settings, "[a, b]"), answer).messages
    return [(message.level, message.text) for message in messages if message.code == "reason"]


@pytest.mark.parametrize(
    ("regex", "prompt", "reason"),
    [
        ("(a|b)*ab", "Give a regex for the words that end in `ab`.", "it ends in `ab`"),
        ("(a|b)*ab", 'L = {w | w ends with the substring "ab"}', "it ends in `ab`"),
        ("(b|ab*a)*", "Strings with an even number of a's.", "its number of `a`s is even"),
        ("(b|ab)*a?", "Words that do not contain $aa$.", "it does not contain `aa`"),
        ("(a*b){3}(a|b)*", "Words with more than two `b`s", "its number of `b`s is 3, which is"),
        ("((a|b){3})*", "Words whose length is divisible by 3", "its length is 0, which is a"),
        ("(a|b)*a(a|b)(a|b)", "The third symbol from the right is a.", "its third symbol from"),
        ("a(a|b)*b", "Words that begin with an a and end with b.", "it starts with `a`, and it"),
    ],
)
def test_what_the_prompt_states_is_a_hint(regex, prompt, reason):
    [(level, text)] = reasons(regex, prompt)
    assert level == "hint"
    assert f"should be accepted: {reason}" in text


@pytest.mark.parametrize(
    ("regex", "prompt"),
    [
        ("(a|b)*ab", None),
        ("(a|b)*ab", "Simplify (a|b)*ab. End with a short regex."),
        ("(a|b)*ab", "Give a regex for the words that end in `abb` or in `ba`, and some more."),
        ("a(a|b)*", "Convert the NFA. Name a start state and a final one."),
        ("a(a|b)*b", "These words begin with a. Find what else they share."),
        ("(b|ab*a)*", "Gib einen Ausdruck für den Automaten an."),
    ],
)
def test_what_the_student_is_to_find_out_is_a_solution(regex, prompt):
    assert [level for level, _ in reasons(regex, prompt)] == ["solution"]


def test_a_misreading_is_named_in_the_prompts_terms_only_if_it_has_them():
    asked = "kind: regex, target: {regex: '(0|1)*01'}, prompt: "
    told = judge(asked + "Words that end in 01", "01(0|1)*")
    assert "the question asks for those that end in `01`" in said(told, "misreading")
    kept = judge(asked + "Convert the NFA", "01(0|1)*")
    assert not [m for m in kept.messages if m.level != "solution" and "end in `01`" in m.text]
    assert told.share == kept.share
