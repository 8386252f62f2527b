"""Credit follows the work that is shown, by one rule for every model."""

import json
from fractions import Fraction

import pytest
import yaml
from support import codes, judge, question, said

PDA = """
start: s
accept: [f]
transitions:
  - {from: s, read: "", pop: "", push: "#", to: p}
  - {from: p, read: a, pop: "", push: A, to: p}
  - {from: p, read: "", pop: "", push: "", to: q}
  - {from: q, read: b, pop: A, push: "", to: q}
  - {from: q, read: "", pop: "#", push: "", to: f}
"""


ANBN = [
    "pattern: a^n b^n",
    "pattern: a^n b^m, where: n = m",
    "grammar: 'S -> aSb | ε'",
    'grammar: "S -> AT | ε\\nT -> SB\\nA -> a\\nB -> b"',
    f"pda: {json.dumps(yaml.safe_load(PDA))}",
]


def asking(kind, target, more=""):
    return question(f"kind: {kind}, {more} target: {{{target}}}", "[a, b]")


@pytest.mark.parametrize(
    ("kind", "answer", "share", "reason"),
    [
        ("cfg", "S -> aSb", Fraction(3, 4), "one slip"),
        ("cfg", "S -> aSb | ab", Fraction(3, 4), "one slip"),
        ("cfg", "S -> aTb | ε", Fraction(3, 4), "one slip"),
        ("cfg", "S -> aSbb | ε", Fraction(3, 4), "one slip"),
        ("cfg", "S -> ab | ε", 0, "lists some words"),
        ("cfg", "S -> ε | ab | aabb | aaabbb", 0, "lists some words"),
        ("cfg", "S -> aS | ε", 0, "one state"),
        ("cfg", "S -> aS | bS | ε", 0, "one state"),
        ("pda", PDA.replace("[f]", "[]"), Fraction(3, 4), "one slip"),
        ("pda", PDA.replace("push: A", "push: AA"), Fraction(3, 4), "one slip"),
    ],
)
def test_a_score_is_the_same_however_a_context_free_target_is_written(kind, answer, share, reason):
    for target in ANBN:
        result = judge(asking(kind, target), answer)
        assert (result.status, result.share) == ("wrong", share), target
        assert reason in said(result, "credit")


@pytest.mark.parametrize(
    "targets",
    [
        ["ends_with: aab", "regex: '(a|b)*aab'", "reverse: {starts_with: baa}"],
        ["count: {of: a, min: 2}", "regex: 'b*ab*a(a|b)*'", "not: {count: {of: a, max: 1}}"],
        ["all_of: [{starts_with: a}, {ends_with: bb}]", "regex: 'a(a|b)*bb'"],
    ],
)
def test_a_score_is_the_same_however_a_regular_target_is_written(targets):
    answers = ["Σ*aabΣ*", "aabΣ*", "b*ab*ab*", "Σ*aΣ*", "aΣ*", "Σ*bb", "aΣ*|Σ*bb", "Σ*ab", "bbΣ*a"]
    shares = {
        tuple(judge(asked, answer).share for answer in answers)
        for asked in (asking("regex", target) for target in targets)
    }
    assert len(shares) == 1
    assert len(set(*shares)) > 2


@pytest.mark.parametrize(
    ("target", "answer", "earns"),
    [
        ("regex: '(ab)*'", "ε|ab|abab", False),
        ("regex: '(ab)*'", "ab", False),
        ("ends_with: ab", "(a|b)ab", True),
        ("ends_with: ab", "(a|b)*", False),
        ("ends_with: a", "(a|b)*a*", True),
        ("ends_with: ab", "(a|b)*|ab", True),
        ("words: [ab, ba, aab]", "ab|ba|abb", True),
    ],
)
def test_a_regex_earns_for_a_slip_but_not_for_a_list_or_everything(target, answer, earns):
    result = judge(asking("regex", target), answer)
    assert result.status == "wrong"
    assert (result.share > 0, "no-work" in codes(result)) == (earns, not earns)


def test_an_answer_that_earns_nothing_is_not_told_that_it_is_nearly_right():
    result = judge(asking("cfg", "pattern: a^n b^n"), "S -> ab | ε")
    assert "repair-location" not in codes(result)


def test_a_mealy_machine_earns_for_a_slip_that_makes_its_output_constant():
    def machine(last):
        moves = [
            ("p", "a", "q", "x"),
            ("p", "b", "p", "x"),
            ("q", "a", "q", "x"),
            ("q", "b", "p", last),
        ]
        keys = ("from", "read", "to", "output")
        return {"start": "p", "transitions": [dict(zip(keys, move)) for move in moves]}

    asked = asking("mealy", f"mealy: {json.dumps(machine('y'))}")
    assert judge(asked, machine("x")).share == Fraction(1, 2)
    loops = [{"from": "p", "read": symbol, "to": "p", "output": "x"} for symbol in "ab"]
    assert judge(asked, {"start": "p", "transitions": loops}).share == 0


def test_a_grammar_repair_keeps_the_normal_form():
    answer = "S -> AT\nT -> SB\nA -> a\nB -> b"
    asked = asking("cfg", "pattern: a^n b^n, where: 'n >= 1'", "require: {chomsky: true},")
    assert said(judge(asked, answer), "repair") == "To repair it, add `S → AB`."


def test_an_automaton_repair_adds_no_state_past_the_limit():
    answer = {
        "start": "p",
        "accept": ["q"],
        "transitions": {"p": {"a": "q", "b": "p"}, "q": {"b": "p"}},
    }
    target = "regex: '(b|ab)*(a|aa)'"
    free = judge(asking("nfa", target), answer)
    limited = judge(asking("nfa", target, "require: {max_states: 2},"), answer)
    assert any(edit.get("to") not in (None, "p", "q") for edit in free.repair)
    assert all(edit.get("to") in (None, "p", "q") for edit in limited.repair or ())


def test_a_regex_repair_stays_within_the_limit_on_length():
    assert "repair" in codes(judge(asking("regex", "regex: 'a*ba*b'"), "a*bab"))
    limited = asking("regex", "regex: 'a*ba*b'", "require: {max_length: 5},")
    assert "repair" not in codes(judge(limited, "a*bab"))


@pytest.mark.parametrize(
    "prompt", ["Put `S -> aSb | ab` in CNF.", "Convert S -> aSb | ab to Chomsky normal form."]
)
def test_the_grammar_of_the_prompt_earns_nothing_when_handed_back(prompt):
    asked = asking(
        "cfg", "grammar: 'S -> aSb | ab'", f"prompt: '{prompt}', require: {{chomsky: true}},"
    )
    assert judge(asked, "S -> ab | aSb").share == 0
    half_done = judge(asked, "S -> ASB | AB\nA -> a\nB -> b")
    assert (half_done.status, half_done.share) == ("wrong_form", Fraction(1, 2))


def automaton(accept, moves):
    """Read moves such as `p-a-q q-ε-p`. The first one leaves the start."""
    transitions = {}
    for move in moves.split():
        source, symbol, target = move.split("-")
        transitions.setdefault(source, {}).setdefault(symbol, []).append(target)
    return {"start": next(iter(transitions)), "accept": accept.split(), "transitions": transitions}


def construction(kind, *givens, more=""):
    targets = json.dumps([{"automaton": given} for given in givens])
    return question(f"kind: {kind}, {more} given: {targets}", "[a, b]")


def test_a_given_that_is_handed_back_is_not_told_that_one_change_fixes_it():
    asked = construction("remove_epsilon", automaton("r", "p-a-p p-ε-q q-b-r r-a-r"))
    result = judge(asked, automaton("r", "p-a-p q-b-r r-a-r"))
    assert (result.share, len(result.repair)) == (0, 1)
    assert "repair-location" not in codes(result)


@pytest.mark.parametrize(
    ("kind", "target", "moves", "share"),
    [
        ("dfa", "regex: 'a*b*'", "p-a-p p-b-q q-b-q", Fraction(1, 2)),
        ("dfa", "count: {of: a, max: 3}", "p-a-q q-a-r r-a-s p-b-p q-b-q r-b-r s-b-s", 0.75),
        ("nfa", "regex: 'a*|b*'", "s-ε-p s-ε-q p-a-p q-b-q", Fraction(2, 3)),
        ("dfa", "regex: 'a*b*'", "p-a-q p-b-q q-a-p q-b-p", 0),
    ],
)
def test_marking_no_accepting_state_costs_as_one_slip(kind, target, moves, share):
    assert judge(asking(kind, target), automaton("", moves)).share == share


def test_a_given_without_its_accepting_states_is_still_handed_back():
    moves = "p-a-p p-b-q q-a-p q-b-q"
    assert judge(construction("complement", automaton("q", moves)), automaton("", moves)).share == 0


def test_a_trap_adds_nothing_to_a_machine_with_one_state():
    asked = asking("dfa", "regex: 'a*b*'")
    assert judge(asked, automaton("p", "p-a-p p-b-t t-a-t t-b-t")).share == 0
    assert judge(asked, automaton("p", "p-a-p p-b-q q-b-q")).share == Fraction(1, 2)


@pytest.mark.parametrize("target", ["a^n b^n a^m", "a^n b^n a^m, where: 'n > 0 and m > 0'"])
def test_two_forgotten_base_rules_are_two_slips(target):
    result = judge(asking("cfg", f"pattern: {target}"), "S -> XY\nX -> aXb\nY -> aY")
    assert result.share == Fraction(1, 2)


def test_a_subset_automaton_under_other_names_earns_though_it_marks_no_state():
    asked = construction("subset", automaton("r", "p-a-p p-a-q p-b-p q-b-r"))
    answer = automaton("", "A-a-B A-b-A B-a-B B-b-C C-a-B C-b-A")
    assert judge(asked, answer).share == Fraction(2, 3) * Fraction(1, 2)


def test_a_product_that_never_leaves_a_state_earns_nothing():
    even_a = automaton("e", "e-a-o e-b-e o-a-e o-b-o")
    ends_b = automaton("y", "n-a-n n-b-y y-a-n y-b-y")
    asked = construction("product", even_a, ends_b, more="operation: intersection,")
    loops = " ".join(f"{pair}-a-{pair} {pair}-b-{pair}" for pair in ["en", "ey", "on", "oy"])
    assert judge(asked, automaton("", loops)).share == 0


def test_one_set_for_every_closure_earns_nothing():
    asked = construction("closure", automaton("r", "p-ε-q q-ε-r"))
    assert judge(asked, {state: ["p", "q", "r"] for state in "pqr"}).share == 0


def test_one_probability_for_every_word_earns_nothing():
    matrices = {"a": [["1/2", "1/2"], [0, 1]], "b": [[1, 0], [1, 0]]}
    lamp = json.dumps({"states": ["d", "l"], "start": "d", "accept": ["l"], "matrices": matrices})
    asked = question(
        f"kind: probability, words: [a, aa, b], given: {{automaton: {lamp}}}", "[a, b]"
    )
    assert judge(asked, {"a": 0, "aa": 0, "b": 0}).share == 0
    assert judge(asked, {"a": "1/2", "aa": 0, "b": 0}).share == Fraction(2, 3)


def test_joining_a_new_end_earns_nothing_even_beside_an_elimination():
    asked = construction("eliminate", automaton("y", "n-a-n n-b-y y-a-n y-b-y"))
    answer = {"steps": [automaton("F", "S-a-y y-ε-F")], "regex": "a"}
    assert judge(asked, answer).share == 0


@pytest.mark.parametrize(("answer", "share"), [("(b|a)*abb", 0), ("(a*b*)*abb", Fraction(1, 2))])
def test_the_regex_of_the_prompt_earns_nothing_in_another_order(answer, share):
    asked = asking("nfa", "ends_with: abb", "prompt: 'Give an NFA for (a|b)*abb.',")
    assert judge(asked, answer).share == share


@pytest.mark.parametrize(
    ("symbol", "target", "answer", "repaired"),
    [
        ("+", r"a\+a*\+", r"a\+a*", r"a\+a*\+"),
        ("*", r"\*a*\*", r"\*a*", r"\*a*\*"),
        ("*", "a∗", "a", "a∗"),
        ("*", "a∗", r"a*\*", "a∗"),
        ("|", "a*∪|", "a*|", "a*∪|"),
    ],
)
def test_a_regex_repair_tells_a_symbol_from_the_operator(symbol, target, answer, repaired):
    asked = question(f"kind: regex, target: {{regex: '{target}'}}", f"[a, '{symbol}']")
    assert said(judge(asked, answer), "repair") == f"Repaired, it reads `{repaired}`."
    assert judge(asked, repaired).status == "correct"


@pytest.mark.parametrize("moves", ["p-a-p p-b-q", "p-a-q q-b-q"])
def test_a_classic_mistake_earns_however_little_it_accepts(moves):
    asked = construction("complement", automaton("q", moves))
    assert judge(asked, automaton("p", moves)).share >= Fraction(2, 5)
