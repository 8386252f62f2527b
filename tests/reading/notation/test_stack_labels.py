"""The ways in which textbooks and students write a PDA's moves."""

import pytest
from support import judge, question, said

from grader.errors import GraderError
from grader.reading.notation.plain_maths import plain_maths
from grader.reading.notation.stack_labels import stack_actions
from grader.reading.notation.stack_symbols import stack_text
from grader.reading.turing.tape_symbols import plain_symbol


@pytest.mark.parametrize(
    "line",
    [
        *("a, X -> YZ", "a; X/YZ", "a X/YZ", "a X → YZ", "a: X -> YZ", "a/X/YZ", "a / X -> YZ"),
        *("(a, X, YZ)", "(a, X) -> YZ", "(a, X)/YZ", "a, (X -> YZ)", "a [X/YZ]", "a, (X, YZ)"),
        *("a, X | YZ", r"a, X \mid YZ", "a, X : YZ", "(a, X/YZ)", "(a; X/YZ)", "(a, X; YZ)"),
    ],
)
def test_one_move(line):
    assert stack_actions(line) == [("a", "X", "YZ")]


@pytest.mark.parametrize(
    "line",
    [
        *("a, λ/A, b, A/λ", "a,λ->A; b,A->λ", "a, λ → A b, A → λ", "a;λ/A, b;A/λ", "a λ/A, b A/λ"),
        *("(a, λ, A), (b, A, λ)", "(a,λ/A)(b,A/λ)", "(a, λ/A) | (b, A/λ)", "a,λ,A; b,A,λ"),
    ],
)
def test_two_moves_on_a_line(line):
    assert stack_actions(line) == [("a", "λ", "A"), ("b", "A", "λ")]


@pytest.mark.parametrize(
    ("line", "action"),
    [
        ("(, X -> (X", ("(", "X", "(X")),
        ("), (/ε", (")", "(", "ε")),
        ("a,b, X/Y", ("a,b", "X", "Y")),
        ("/, X -> /X", ("/", "X", "/X")),
        ("a,|/||", ("a", "|", "||")),
        ("a, | -> ε", ("a", "|", "ε")),
    ],
)
def test_punctuation_may_be_a_symbol(line, action):
    assert stack_actions(line) == [action]


@pytest.mark.parametrize("line", ["a/X", "a -> X", "a, X"])
def test_a_move_has_three_parts(line):
    with pytest.raises(GraderError, match="read, pop -> push"):
        stack_actions(line)


@pytest.mark.parametrize(
    "labels",
    [
        ["ε, S -> aSb | ε", "a, a -> ε", "b, b -> ε"],
        ["ε,S/aSb|ε", "a,a/ε", "b,b/ε"],
        [r"ε, S \to aSb \mid \epsilon", "a,a/ε", "b,b/ε"],
        ["ε, S -> aSb or ε", "a,a/ε", "b,b/ε"],
        ["a,S/S|b", "ε,S/ε", "ε,|/ε", "b,b/ε"],  # here the bar is popped, and so is a symbol
    ],
)
def test_a_bar_parts_what_may_be_pushed_unless_it_is_a_symbol(labels):
    asked = question("kind: pda, target: {pattern: a^n b^n}", "[a, b]")
    moves = dict.fromkeys(labels, "p") | {"ε, $ -> ε": "f"}
    answer = {"start": "s", "accept": "f", "transitions": {"s": {"ε, ε -> S$": "p"}, "p": moves}}
    result = judge(asked, answer, "q1.json")
    assert result.status == "correct", said(result)


@pytest.mark.parametrize(("command", "symbol"), [(r"\omega", "ω"), (r"\flat", "♭"), (r"\top", "⊤")])
def test_a_command_is_the_same_symbol_in_a_move_a_stack_and_a_tape(command, symbol):
    assert plain_maths(command) == stack_text(command) == plain_symbol(command, ()) == symbol
