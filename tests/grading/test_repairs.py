"""A repair is told only when it is short, and points at few states."""

import json
import random

from support import codes, judge, question, said
from support.oracles import all_words, plainly_accepts, random_dfa, random_minimal_dfa, random_nfa

POINTERS = ("merged-words", "no-return", "wrong-end")


def asking(target, kind):
    return question(f"kind: {kind}, target: {{automaton: {json.dumps(target)}}}")


def test_a_long_repair_is_recorded_but_not_told():
    rng, long_repairs = random.Random(1), 0
    for _ in range(16):
        verdict = judge(asking(random_minimal_dfa(rng, 4), "dfa"), random_dfa(rng, 4))
        named = set(said(verdict, "repair-location").split("`")[1::2])
        assert len(named) <= 2
        if verdict.repair and len(verdict.repair) > 3:
            long_repairs += 1
            assert not {"repair", "repair-location"} & set(codes(verdict))
            assert set(POINTERS) & set(codes(verdict))
    assert long_repairs > 4


def test_where_most_states_change_only_the_first_is_named():
    moves = {"a": {"0": "b", "1": "a"}, "b": {"0": "b", "1": "c"}, "c": {"0": "b", "1": "a"}}
    answer = {"start": "a", "accept": ["b"], "transitions": moves}
    hint = said(judge("kind: dfa, target: {ends_with: 01}", answer), "repair-location")
    assert hint == "Two changes fix it: look first at the role of `b`."


def test_the_only_variable_of_a_grammar_is_not_named():
    asked = question("kind: cfg, target: {grammar: 'S -> aSb | ε'}", "[a, b]")
    assert said(judge(asked, "S -> aSbb | ε"), "repair-location") == "One change fixes it."


def quoted(text):
    return text.replace("the empty word", "``").split("`")[1::2]


def test_an_nfa_with_no_short_repair_gets_a_true_pointer():
    rng, seen = random.Random(2), set()
    for _ in range(30):
        target = random_dfa(rng, 5, missing=0.2)
        answer = random_nfa(rng, 3, labels=[""], starts=1)
        verdict = judge(asking(target, "nfa"), answer)
        if verdict.status != "wrong" or "repair-location" in codes(verdict):
            continue
        [pointer] = [message for message in verdict.messages if message.code in POINTERS]
        seen.add(pointer.code)
        names = quoted(pointer.text)
        if pointer.text.startswith("Both"):
            inside, outside, state, *_, right, wrong = names
            reaching = answer | {"accept": [state]}
            assert plainly_accepts(reaching, inside) and plainly_accepts(reaching, outside)
            assert plainly_accepts(target, right) and not plainly_accepts(target, wrong)
        elif pointer.text.startswith("No word of the language begins"):
            assert not any(plainly_accepts(target, (*names[0], *w)) for w in all_words("01", 5))
        elif pointer.text.startswith("Some words of the language begin"):
            assert any(plainly_accepts(target, (*names[0], *w)) for w in all_words("01", 5))
        elif pointer.text.startswith("No word that can end"):
            reaching = answer | {"accept": [names[0]]}
            words = [word for word in all_words("01", 6) if plainly_accepts(reaching, word)]
            assert words and not any(plainly_accepts(target, word) for word in words)
    assert seen == set(POINTERS)
