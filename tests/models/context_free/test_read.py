"""The ways to write a grammar or a pushdown automaton."""

import pytest
from support import jflap, judge, question, said
from support.context_free import ANBN, asking


@pytest.mark.parametrize(
    "answer",
    [
        ANBN.replace("->", "→"),
        ANBN.replace("Z", "Z0").replace(" -> ", "/"),
        "start: p\naccept: [f]\ntransitions:\n- {from: p, push: $, to: q}\n- {from: q, read: a, push: [top], to: q}\n- {from: q, to: r}\n- {from: r, read: b, pop: top, to: r}\n- {from: r, pop: $, to: f}",
        "initial_state: p\nfinal_states: [f]\ninitial_stack_symbol: Z\ntransitions:\n  p: {a: {Z: [p, [A, Z]], A: [[p, AA]]}, '': {Z: [f, Z], A: [q, A]}}\n  q: {b: {A: [q, '']}, '': {Z: [f, Z]}}",
        jflap(
            {"p": "i", "q": "", "f": "f"},
            [
                ("p", "a", "p", {"push": "A"}),
                ("p", "λ", "q"),
                ("q", "b", "q", {"pop": "A"}),
                ("q", "", "f", {"pop": "Z"}),
            ],
            "pda",
        ),
        r"""\node[state,initial] (s) {}; \node[state] (p) {}; \node[state] (q) {}; \node[state,accepting] (f) {};
        \path (s) edge node {$\varepsilon, \varepsilon \to \$$} (p) (p) edge node {$a, \varepsilon \rightarrow A$} ()
        edge node {$\epsilon,\epsilon\to\epsilon$} (q) (q) edge node {$b, A \to \varepsilon$} () edge node {$\epsilon, \$ \to \epsilon$} (f);""",
    ],
)
def test_ways_to_write_a_pda(answer):
    result = judge(asking("pda", "pattern: a^n b^n", "up_to: 8,"), answer)
    assert result.status == "correct", said(result)


@pytest.mark.parametrize(
    "answer",
    [
        "S → a S b ∣ λ",
        "S -> aSb |\n  eps",
        "S -> aSb\nS ->",
        r"$S_0 \to a S_{0} b \mid \varepsilon$",
        "<S> ::= 'a' <S> 'b' | ''",
        "Start -> a Start b | Empty\nEmpty -> ε",
        "grammar: |\n  S -> aSb | ε",
        "start: S\nrules: {T: [aSb], S: [T, ε]}",
        "<structure><type>grammar</type><production><left>T</left><right>aTb|λ</right></production></structure>",
        '<structure type="grammar"><structure type="production_set"><production><lhs>S</lhs><rhs>a S b</rhs></production>'
        '<production><lhs>S</lhs><rhs/></production></structure><structure type="start_var">S</structure></structure>',
    ],
)
def test_ways_to_write_a_grammar(answer):
    result = judge(asking("cfg", "pattern: a^n b^n", "up_to: 8,"), answer)
    assert result.status == "correct", said(result)


def test_a_turing_machine_and_an_unrestricted_grammar_get_a_clear_message():
    assert "Turing machine, but a pushdown automaton is needed" in said(
        judge(asking("pda", "pattern: a"), jflap({"a": "i"}, [], "turing"))
    )
    assert "must be one variable" in said(judge(asking("cfg", "pattern: a"), "S -> aSB\naB -> ab"))


@pytest.mark.parametrize("start", ["S0", "S_0", "S_{0}", "S₀"])
def test_a_subscript_swallows_no_symbol(start):
    asked = question("kind: cfg, target: {pattern: w w^R}")
    assert judge(asked, f"{start} -> S\nS -> 0S0 | 1S1 | ε", "q1.txt").status == "correct"


@pytest.mark.parametrize(
    ("answer", "status"),
    [
        ("S -> S₁\nS₁ -> 0S1 | ε", "wrong"),
        ("S -> S1\nS1 -> 0S1 | ε", "correct"),
        ("S -> S₁\nS₁ -> 0S_1 | ε", "correct"),
        ("S -> A_1\nA_1 -> 0A1 | ε", "correct"),
    ],
)
def test_a_name_with_a_digit(answer, status):
    assert judge(question("kind: cfg, target: {regex: 0*}"), answer, "q1.txt").status == status


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("q1.txt", "S -> A_aX | ε\nX -> Sb\nA_a -> A\nA -> a"),
        ("q1.txt", "start: S\nT -> Sb\nS -> aT | ε"),
        ("q1.yaml", "- S -> aSb\n- S -> ε"),
        ("q1.txt", "S -> aT | ε T -> Sb"),
        ("q1.txt", "S -> aSb # one of each\nS -> ε // none"),
        ("q1.txt", "1. S -> aSb\n2) S -> ε."),
        ("q1.txt", "G = (V, Σ, P, S)\nV = {S}\nP = {S -> aSb, S -> ε}"),
        ("q1.txt", "S ⇒ aSb / ε"),
        ("q1.txt", "S –> aSb | e"),
        ("q1.txt", "S = aSb | ε"),
        ("q1.txt", "S" + " " * 300 + "-> aSb\n" + " " * 300 + "| ε"),
        ("q1.txt", "Homework 3, question 1\n\nS -> aSb | ε"),
    ],
)
def test_notations_for_a_grammar(name, answer):
    result = judge(asking("cfg", "pattern: a^n b^n"), answer, name)
    assert result.status == "correct", said(result)


@pytest.mark.parametrize(
    "labels",
    [
        ["e, e -> $", "a, e -> A", "e, e -> e", "b, A -> e", "e, $ -> e"],
        ["ε,ε,$", "(a,ε,A)", "ε,ε,ε", "(b,A/ε)", "ε,$,ε"],
        ["ε, ε/Z0", "a, Z0/A,Z0; a, A/A,A", "ε, ε/ε", "b, A/ε", "ε, Z0/ε"],
        ["ε, ε -> Z0", "a, Z0 -> aa Z0 | a, a -> aaa", "ε, ε -> ε", "b, aa -> ε", "ε, Z0 -> ε"],
    ],
)
def test_notations_for_a_pda(labels):
    first, push, turn, pop, last = labels
    moves = {"s": {first: "p"}, "p": {push: "p", turn: "q"}, "q": {pop: "q", last: "f"}}
    result = judge(
        asking("pda", "pattern: a^n b^n"), {"start": "s", "accept": "f", "transitions": moves}
    )
    assert result.status == "correct", said(result)


def test_a_typed_turing_machine_is_named():
    answer = {"start": "p", "accept": "p", "transitions": {"p": {"a -> b, R": "p"}}}
    for kind in ("pda", "dfa"):
        assert "Turing machine" in said(judge(asking(kind, "regex: a"), answer))
