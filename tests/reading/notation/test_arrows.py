"""Every spelling of an arrow is read wherever an arrow can stand."""

import re

import pytest
from support import same

import grader
from grader.limits import STUDENT
from grader.models.context_free.grammar.read import read_grammar
from grader.reading.detect import read_document
from grader.reading.notation.arrows import ARROW, has_arrow
from grader.reading.notation.productions import read_productions
from grader.reading.notation.stack_labels import stack_actions
from grader.reading.source import Source
from grader.reading.typed_answers import pairs, tree_or_text
from grader.reading.yaml.tree import parse_tree

TYPED = ["->", "-->", "–>", "—>", "=>", "==>", "::="]
SIGNS = ["→", "⟶", "⇒", "⟹", "➔", "↦", "⟼"]
LATEX = [
    r"\to",
    r"\rightarrow",
    r"\longrightarrow",
    r"\Rightarrow",
    r"\Longrightarrow",
    r"\mapsto",
    r"\longmapsto",
]
every_arrow = pytest.mark.parametrize("arrow", [*TYPED, *SIGNS, *LATEX])


@pytest.fixture
def load(tmp_path):
    def load(name, text):
        path = tmp_path / name
        path.write_text(text, encoding="utf-8")
        return grader.load(path, "ab")

    return load


def rules(text, alphabet):
    return [(rule.left, rule.right.strip()) for rule in read_productions(text, alphabet).rules]


@every_arrow
def test_an_arrow_is_matched_whole_and_captures_nothing(arrow):
    assert re.split(ARROW, f"x {arrow}0") == ["x ", "0"]
    assert has_arrow(f"x {arrow}0")


@pytest.mark.parametrize("text", [r"\top", ">", "a > b", "- >", "=", "<a>=<b>", ":="])
def test_what_is_no_arrow(text):
    assert not has_arrow(text)


@every_arrow
def test_in_a_grammar(arrow, load):
    grammar = load("q.txt", f"S {arrow} aT | ε; T {arrow} Sb")
    assert grammar == load("usual.txt", "S -> aT | ε\nT -> Sb")


@every_arrow
def test_in_a_grammar_pasted_in_yaml(arrow):
    answers = parse_tree(f"q1: S {arrow} aSb | ε\n", STUDENT)
    document = read_document(Source("s01.yaml", STUDENT, entry=answers["q1"]), ("a", "b"))
    grammar = read_grammar(document, ("a", "b"), STUDENT).machine
    assert [rule.body for rule in grammar.rules] == [("a", 0, "b"), ()]


@every_arrow
def test_in_the_label_of_a_pda(arrow):
    assert stack_actions(f"a, X {arrow} YX") == [("a", "X", "YX")]
    assert stack_actions(f"a,b, X {arrow} Y") == [("a,b", "X", "Y")]
    assert stack_actions(f"a,X{arrow}ε; b,ε{arrow}0") == [("a", "X", "ε"), ("b", "ε", "0")]


@every_arrow
def test_as_the_start_mark_of_a_table(arrow, load):
    table = f"state | a | b\n*q | q | p\n{arrow} p | q | p\n"
    assert same(load("q.txt", table), "(a|b)*a")


@every_arrow
def test_in_a_typed_answer(arrow):
    source = Source("q.txt", STUDENT, f"p {arrow} ab\nq {arrow} b\n".encode())
    assert pairs(tree_or_text(source, ("a", "b")), "p -> ab") == [("p", "ab"), ("q", "b")]


@pytest.mark.parametrize(
    ("text", "alphabet", "right"),
    [
        ("S -> a=>b", "ab=>", "a=>b"),
        ("S -> a=>b", None, "a=>b"),
        ("S -> b | a=>b", "ab=>", "b | a=>b"),
        ("S -> b | a==>b", None, "b | a==>b"),
        ("S -> a | S ↦ S", "a↦", "a | S ↦ S"),
        ("S -> a\n  | S ↦ S", "a↦", "a | S ↦ S"),
        ("S = a ↦ a", "a↦", "a ↦ a"),
        ("S ::= <a>=<b>", "=", "<a>=<b>"),
    ],
)
def test_terminals_that_spell_an_arrow_stay_on_the_right_side(text, alphabet, right):
    assert rules(text, tuple(alphabet) if alphabet else None) == [("S", right)]


@pytest.mark.parametrize(
    ("text", "alphabet"),
    [
        ("S => aT T => b", ("a", "b", "=", ">")),
        ("S -> aT; T => b", ("a", "b", "=", ">")),
        ("S -> aT T => b", ("a", "b")),
        ("S -> aT T => b", None),
    ],
)
def test_a_second_rule_on_the_line_is_not_taken_for_terminals(text, alphabet):
    assert rules(text, alphabet) == [("S", "aT"), ("T", "b")]


@pytest.mark.parametrize(
    ("label", "action"),
    [
        ("=, > -> ε", ("=", ">", "ε")),
        ("a, => -> ε", ("a", "=>", "ε")),
        ("a, X -> =>", ("a", "X", "=>")),
        ("a, X/=>", ("a", "X", "=>")),
        ("a, =>; X", ("a", "=>", "X")),
        ("a,X,=>Y", ("a", "X", "=>Y")),
        ("a, ↦ -> X", ("a", "↦", "X")),
        ("-, - -> >", ("-", "-", ">")),
    ],
)
def test_stack_symbols_that_spell_an_arrow_stay_symbols(label, action):
    assert stack_actions(label) == [action]
