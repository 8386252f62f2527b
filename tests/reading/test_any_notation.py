"""Random answers, in random notations and wrappings amid prose, are read back equal."""

import itertools
import json
import random

import pytest
from support import assignment, notations, write

import grader


def random_moves(rng, label):
    """Every state is on a path from the first to the last, which accepts."""
    states = [f"q{n}" for n in range(rng.randint(2, 4))]
    ends = [
        *itertools.pairwise(states),
        *((rng.choice(states), rng.choice(states)) for _ in range(3)),
    ]
    moves = list(dict.fromkeys((source, *label(), target) for source, target in ends))
    return states, moves, sorted({states[-1], rng.choice(states)})


def automaton_question(rng, hand):
    states, moves, accepting = machine = random_moves(
        rng, lambda: [rng.choice(["a", "b"] * 3 + [""])]
    )
    listed = [dict(zip(("from", "on", "to"), move)) for move in moves]
    target = {"automaton": {"start": states[0], "accept": accepting, "transitions": listed}}
    return {"kind": "nfa", "target": target}, notations.automaton(hand, *machine)


def pda_question(rng, hand):
    def label():
        return rng.choice("ab"), rng.choice(["", "", "X"]), rng.choice(["", "X", "XY"])

    states, moves, accepting = machine = random_moves(rng, label)
    moves.insert(0, (states[0], "b", "", "YX", states[0]))  # or else X would seem to be the bottom
    listed = [dict(zip(("from", "read", "pop", "push", "to"), move)) for move in moves]
    target = {"pda": {"start": states[0], "accept": accepting, "transitions": listed}}
    return {"kind": "pda", "up_to": 5, "target": target}, notations.pda(hand, *machine)


def grammar_question(rng, hand):
    def body(items):
        return "".join(rng.choices(items, k=rng.randint(0, 3)))

    bodies = {"S": ["a" + body("abS") + "T", body("ab")], "T": [body("abST") + "b", body("ab")]}
    text = "\n".join(
        f"{head} -> {' | '.join(b or 'ε' for b in own)}" for head, own in bodies.items()
    )
    return {"kind": "cfg", "up_to": 5, "target": {"grammar": text}}, notations.grammar(hand, bodies)


def regex_question(rng, hand):
    def part():
        return rng.choice(["a", "b", "ab", "(a|b)", "(ab|e)", "(a|bb)*", "b*"])

    text = f"{part()}a*{part()}" + rng.choice(["", f"|{part()}"])
    target = {"regex": text.replace("e", "ε")}
    return {"kind": "regex", "plus": "union", "target": target}, notations.regex(hand, text)


def misread(seed, folder):
    """Return what went wrong with one random homework, and its text."""
    rng = random.Random(seed)
    markup = rng.choice(["tex", "md", "txt"])
    makers = [
        automaton_question,
        automaton_question,
        pda_question,
        grammar_question,
        regex_question,
    ]
    asked, answers = zip(
        *(make(rng, notations.Hand(rng, markup)) for make in rng.sample(makers, 5))
    )
    questions = [{"id": f"q{number}", **one} for number, one in enumerate(asked, 1)]
    homework = assignment(json.dumps({"alphabet": ["a", "b"], "questions": questions}))

    text = notations.document(rng, markup, answers)
    saved = text.replace("\n", rng.choice(["\n", "\r\n", "\r"]))
    write(
        folder,
        {f"{seed}/homework.{markup}": saved.encode(rng.choice(["utf-8", "utf-8-sig", "utf-16"]))},
    )
    results = grader.grade(homework, folder / str(seed)).questions
    faults = [
        (q.id, q.status, [m.text for m in q.messages]) for q in results if q.status != "correct"
    ]
    return faults, text


@pytest.mark.parametrize("first_seed", range(0, 80, 20))
def test_a_random_homework_is_read_back_equal(first_seed, tmp_path):
    for seed in range(first_seed, first_seed + 20):
        faults, text = misread(seed, tmp_path)
        assert not faults, text
