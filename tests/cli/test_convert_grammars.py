"""`grader convert` with grammars and PDAs: each written file has the words of its source."""

import json

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from support import cli, write
from support.context_free import ANBN
from support.plain_grammars import grammars, is_in_chomsky_form, plain, words_of

import grader
from grader.models.context_free.grammar.write import written
from grader.theory.context_free.grammars import Grammar, Rule
from grader.theory.words import words_up_to

LONGEST = 4
GRAMMAR_FILES = ["out.txt", "out.yaml", "out.jff"]
MACHINE_FILES = ["out.yaml", "out.jff", "out.dot", "out.tex"]
ALPHABETS = [
    *(["a", "b"], ["0", "1"], ["$", "|"], ["S", "A"], ["push", "pop"], ["(", ")"], ["Z", "0"]),
    *([",", ";"], ["#", "/"], ["ε", "e"], ["-", ">"], ["_", "'"], ["{", "}"], ["*", "+"]),
]
few = settings(max_examples=8, suppress_health_check=[HealthCheck.function_scoped_fixture])


def save_grammar(rules, alphabet):
    """The variables get names that no symbol has."""
    symbol = dict(zip("ab", alphabet))
    bodies = {
        f"<{head}{head}>": [
            " ".join(symbol.get(item, f"<{item}{item}>") for item in body) or "λ" for body in own
        ]
        for head, own in rules.items()
    }
    write(".", {"in.json": json.dumps({"alphabet": alphabet, "grammar": bodies})})
    return {tuple(map(symbol.get, word)) for word in words_of(rules, LONGEST)}


def converted(source, to, name, alphabet, *options):
    cli("convert", source, "--to", to, "-o", name, *options, expect=0)
    declares_alphabet = name.endswith(".yaml")
    return grader.load(name, None if declares_alphabet else alphabet)


def accepted(machine, alphabet):
    words = words_up_to(tuple(alphabet), LONGEST)
    return {word for word in words if grader.accepts(machine, list(word))}


@few
@given(grammars(), st.sampled_from(ALPHABETS), st.sampled_from(GRAMMAR_FILES))
def test_chomsky_form(here, rules, alphabet, name):
    words = save_grammar(rules, alphabet)
    result = plain(converted("in.json", "chomsky", name, alphabet))
    assert is_in_chomsky_form(result)
    assert words_of(result, LONGEST) == words


@few
@given(grammars(), st.sampled_from(ALPHABETS), st.sampled_from(MACHINE_FILES))
def test_a_grammar_to_a_pda_and_back(here, rules, alphabet, name):
    words = save_grammar(rules, alphabet)
    assert accepted(converted("in.json", "pda", name, alphabet), alphabet) == words
    converted("in.json", "pda", "pda.yaml", alphabet)
    assert words_of(plain(converted("pda.yaml", "grammar", "back.txt", alphabet)), LONGEST) == words


@few
@given(
    st.sampled_from(["right", "left"]).flatmap(grammars),
    st.sampled_from(ALPHABETS),
    st.sampled_from(["nfa", "epsilon-free", "dfa", "minimal"]),
    st.sampled_from(["grammar", "right-linear", "left-linear"]),
)
def test_a_linear_grammar_to_an_automaton_and_back(here, rules, alphabet, to, back):
    words = save_grammar(rules, alphabet)
    assert accepted(converted("in.json", to, "fa.yaml", alphabet), alphabet) == words
    assert accepted(converted("fa.yaml", "pda", "pda.yaml", alphabet), alphabet) == words
    result = plain(converted("fa.yaml", back, "back.yaml", alphabet))
    assert words_of(result, LONGEST) == words
    if words:
        inner = slice(1, None) if back == "left-linear" else slice(None, -1)
        assert not any(item in result for own in result.values() for b in own for item in b[inner])


def by_running(moves, bottom, accepting, mode, word):
    """Only a move that reads may make the stack grow, so the search ends."""
    seen = [("p", word, bottom)]
    for state, rest, stack in seen:
        for source, read, pop, push, target in moves:
            after = (target, rest[len(read) :], push + stack[len(pop) :])
            fits = source == state and rest.startswith(read) and stack.startswith(pop)
            if fits and after not in seen:
                seen.append(after)
    return any(
        (mode == "empty_stack" or state in accepting) and (mode == "final_state" or not stack)
        for state, rest, stack in seen
        if not rest
    )


STATE, STACK_WORD = st.sampled_from("pq"), st.text("AZ$", max_size=2)
MOVE = st.tuples(STATE, st.sampled_from(["a", "b", ""]), STACK_WORD, STACK_WORD, STATE)


@few
@given(
    st.lists(
        MOVE.filter(lambda move: move[1] or len(move[3]) <= len(move[2])), min_size=3, max_size=7
    ),
    st.sampled_from(["", "Z"]),
    st.sets(STATE),
    st.sampled_from(["final_state", "empty_stack", "both"]),
    st.sampled_from(MACHINE_FILES),
)
def test_a_pda_under_each_convention(here, moves, bottom, accepting, mode, name):
    keys = ("from", "on", "pop", "push", "to")
    pda = {"type": "pda", "alphabet": ["a", "b"], "states": ["p", "q"], "start": "p"}
    pda |= {"accept": sorted(accepting), "bottom": bottom, "accept_by": mode}
    write(".", {"in.json": json.dumps(pda | {"transitions": [dict(zip(keys, m)) for m in moves]})})
    words = words_up_to(("a", "b"), LONGEST)
    words = {word for word in words if by_running(moves, bottom, accepting, mode, "".join(word))}
    for to in ("grammar", "chomsky"):
        assert words_of(plain(converted("in.json", to, "out.txt", "ab")), LONGEST) == words
    assert accepted(converted("in.json", "pda", name, ["a", "b"]), "ab") == words


@pytest.mark.parametrize(
    ("source", "to", "printed"),
    [
        (ANBN, "grammar", "S -> aA | ε\nA -> aAb | b\n"),
        ("S -> aS", "chomsky", "S_0 -> S_0 S_0\n"),
        ("S -> SS | ε", "chomsky", "S_0 -> ε\n"),
        ("S -> aS | b", "regex", "a*b\n"),
        ("S -> Sa | b", "right-linear", "S -> bA\nA -> aA | ε\n"),
        ("S -> e p s", "grammar", "S -> e p s\n"),
    ],
)
def test_what_is_printed(here, source, to, printed):
    write(here, {"in.txt": source})
    assert cli("convert", "in.txt", "--to", to, expect=0).output == printed


def test_many_nullable_variables_in_one_rule(here):
    write(here, {"in.txt": f"S -> {'A' * 20}\nA -> a | ε"})
    result = converted("in.txt", "chomsky", "out.jff", ["a"])
    assert [grader.accepts(result, "a" * n) for n in (0, 20, 21)] == [True, True, False]


@pytest.mark.parametrize(
    ("source", "options", "said"),
    [
        ("S -> aSb | ε", ["--to", "nfa"], "all right-linear"),
        ("S -> aA | ε\nA -> Sb", ["--to", "dfa"], "all right-linear"),
        (ANBN, ["--to", "regex"], "need not be regular"),
        ("S -> a", ["--to", "chomsky", "--format", "dot"], "A grammar is written as"),
        ("alphabet: [' ']\ngrammar: {S: ['ε ε']}", ["--to", "pda"], "cannot hold the PDA"),
        ("S -> a", ["--to", "mealy"], "Mealy or Moore"),
    ],
)
def test_what_cannot_be_done_is_refused(here, source, options, said):
    write(here, {"in.txt": source})
    assert said in " ".join(cli("convert", "in.txt", *options, expect=2).output.split())


@pytest.mark.parametrize(
    ("source", "to", "shown"),
    [
        ("S -> aSb | ε", "chomsky", "Remove the unit rules"),
        ("Expr -> a Expr | b", "pda", "Stands for"),
        ("S -> aS | b", "minimal", "The rounds of refinement"),
        (ANBN, "chomsky", "[q A q]"),
    ],
)
def test_the_page_of_steps(here, source, to, shown):
    write(here, {"in.txt": source})
    cli("convert", "in.txt", "--to", to, "--steps", expect=0)
    page = (here / "steps.html").read_text("utf-8")
    assert shown in page


def test_a_grammar_with_a_repeated_rule_is_written():
    twice = Grammar(("a",), ("S",), 0, (Rule(0, ("a",)), Rule(0, ("a",))))
    assert written(twice, None) == "S -> a\n"
