"""A row that gives one symbol twice."""

import pytest
from support import judge

ANSWERS = [
    "start: a\naccept: [b]\ntransitions:\n  a:\n    0: a\n    1: a\n    1: b",
    '{"start": "a",\n"accept": ["b"],\n"transitions":\n{"a": {\n"0": "a",\n"1": "a",\n"1": "b"}}}',
]


@pytest.mark.parametrize("answer", ANSWERS)
def test_it_is_two_moves(answer):
    assert judge("kind: nfa, target: {ends_with: 1}", answer).status == "correct"


@pytest.mark.parametrize("answer", ANSWERS)
def test_it_is_no_dfa(answer):
    result = judge("kind: dfa, target: {ends_with: 1}", answer)
    assert result.status == "wrong_form"
    assert [m.line for m in result.messages if m.code == "nondeterministic"] == [7]
