"""Relations between words, as automata over pairs of symbols."""

import json
import random

from support import assignment, judge, question, said
from support.exercises import nfa
from support.oracles import all_words, plainly_accepts, random_nfa

PAIRS = ["0/0", "0/1", "1/0", "1/1"]


def related(relation, left, right):
    states = set(relation["start"])
    for pair in zip(left, right):
        states = {t for s in states for t in relation["transitions"][s].get("/".join(pair), [])}
    return bool(states & set(relation["accept"]))


def test_the_targets_on_relations_equal_brute_force():
    rng = random.Random(3)
    for _ in range(12):
        first, second = (random_nfa(rng, 3, PAIRS, labels=[]) for _ in range(2))
        language = nfa(rng)
        r, s, given = (json.dumps({"automaton": machine}) for machine in (first, second, language))
        left, right, post, pre, join = assignment(
            "alphabet: [0, 1]\nquestions:\n"
            f"- {{id: a, kind: nfa, target: {{project: {{first: {r}}}}}}}\n"
            f"- {{id: b, kind: nfa, target: {{project: {{second: {r}}}}}}}\n"
            f"- {{id: c, kind: nfa, target: {{post: {{of: {given}, by: {r}}}}}}}\n"
            f"- {{id: d, kind: nfa, target: {{pre: {{of: {given}, by: {r}}}}}}}\n"
            f"- {{id: e, kind: relation, target: {{join: [{r}, {s}]}}}}\n"
        ).questions
        for word in all_words("01", 3):
            alike = [other for other in all_words("01", 3) if len(other) == len(word)]
            after = [other for other in alike if related(first, word, other)]
            before = [other for other in alike if related(first, other, word)]
            assert (word in left.target.language, word in right.target.language) == (
                bool(after),
                bool(before),
            )
            assert (word in post.target.language) == any(
                plainly_accepts(language, w) for w in before
            )
            assert (word in pre.target.language) == any(plainly_accepts(language, w) for w in after)
            for end in alike:
                paired = tuple(map("/".join, zip(word, end)))
                assert (paired in join.target.language) == any(
                    related(second, w, end) for w in after
                )


def test_a_relations_counterexample_is_a_pair_of_words():
    answer = 'digraph { start -> a; a [shape=doublecircle]; a -> a [label="0 / 1, 1 / 0"] }'
    result = judge("kind: relation, target: {regex: (0/1|1/0)(0/1|1/0)?|ε}", answer)
    assert result.pair == (("0", "0", "0"), ("1", "1", "1"))
    assert "the pair (`000`, `111`)" in said(result)


def test_a_pair_of_words_may_label_a_relation():
    asked = question("kind: relation, target: {words: [01/10]}")
    assert judge(asked, "{start: p, accept: q, transitions: {p: {01/10: q}}}").status == "correct"
    assert judge(asked, "0/1 1/0").status == "correct"
