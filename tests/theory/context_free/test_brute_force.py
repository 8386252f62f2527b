"""The algorithms on grammars and pushdown automata, against brute force."""

import json
import random

import pytest
from support.context_free import generated, loaded
from support.oracles import all_words

import grader
from grader.models.context_free.pushdown.run import accepting_moves
from grader.models.table import model_of
from grader.theory.budget import Budget
from grader.theory.context_free import pushdown
from grader.theory.context_free.free_language import FreeLanguage, compare
from grader.theory.context_free.quick_membership import TrialWords


def random_grammar(rng):
    bodies = {
        head: [
            "".join(rng.choices("abSAB", k=rng.choice([0, 1, 1, 2, 2, 3, 4])))
            for _ in range(rng.randint(1, 3))
        ]
        for head in "SAB"
    }
    return bodies, "\n".join(
        f"{head} -> {' | '.join(b or 'ε' for b in listed)}" for head, listed in bodies.items()
    )


def plain_words(bodies, longest):
    """Grow each variable's set of words until nothing is new."""
    words = {head: set() for head in bodies} | {"a": {"a"}, "b": {"b"}}
    size = -1
    while size < (size := sum(map(len, words.values()))):
        for head, listed in bodies.items():
            for body in listed:
                found = {""}
                for item in body:
                    found = {u + v for u in found for v in words[item] if len(u + v) <= longest}
                words[head] |= found
    return words["S"]


def test_membership_generation_and_derivations_equal_brute_force(here):
    rng = random.Random(1)
    for _ in range(150):
        bodies, text = random_grammar(rng)
        grammar, words = loaded(text), plain_words(bodies, 5)
        language = FreeLanguage(grammar)
        assert {"".join(w) for w in all_words("ab", 5) if grader.accepts(grammar, w)} == words, text
        assert generated(language, 5) == words, text
        for word in sorted(words)[-3:]:
            assert model_of(grammar).run(grammar, tuple(word)).line.split(" => ")[-1] == (
                word or "ε"
            )


def test_the_shortest_words_of_a_comparison_equal_brute_force(here):
    rng = random.Random(2)
    for _ in range(80):
        (left, one), (right, other) = random_grammar(rng), random_grammar(rng)
        found = compare(FreeLanguage(loaded(one)), FreeLanguage(loaded(other)), 5)
        sides = plain_words(left, 5), plain_words(right, 5)
        for word, only in (
            (found.extra, sides[0] - sides[1]),
            (found.missing, sides[1] - sides[0]),
        ):
            least = min(only, key=lambda w: (len(w), w), default=None)
            assert (word is None or len(word) > 5) if least is None else "".join(word) == least


def random_pda(rng):
    moves = [
        {
            "from": rng.choice("pqr"),
            "read": rng.choice(["a", "b", "a", "b", "", "ab"]),
            "pop": rng.choice(["", "", "X", "Z", "Y", "XY"]),
            "push": rng.choice(["", "", "X", "Y", "XZ", "XYX"]),
            "to": rng.choice("pqr"),
        }
        for _ in range(rng.randint(3, 8))
    ]
    return {
        "start": "p",
        "accept": [rng.choice("pqr")],
        "bottom": rng.choice(["", "Z"]),
        "transitions": moves,
    }


def plainly_accepts(pda, word, mode):
    """Follow every run whose stack stays short."""
    seen = {("p", 0, pda["bottom"])}
    stack = list(seen)
    while stack:
        state, read, held = stack.pop()
        for move in pda["transitions"]:
            if (
                move["from"] == state
                and word.startswith(move["read"], read)
                and held.startswith(move["pop"])
            ):
                after = (
                    move["to"],
                    read + len(move["read"]),
                    move["push"] + held[len(move["pop"]) :],
                )
                if after not in seen and len(after[2]) <= 13:
                    seen.add(after)
                    stack.append(after)
    return any(
        read == len(word)
        and (state in pda["accept"] or mode == "empty_stack")
        and (not held or mode == "final_state")
        for state, read, held in seen
    )


@pytest.mark.parametrize("mode", ["final_state", "empty_stack", "both"])
def test_a_pda_and_its_runs_equal_plain_simulation(mode, here):
    rng = random.Random(mode)
    accepted = 0
    for _ in range(70):
        pda = random_pda(rng)
        ours = loaded(json.dumps(pda), accept_by=mode)
        for word in map("".join, all_words("ab", 3)):
            assert grader.accepts(ours, word) == plainly_accepts(pda, word, mode), (pda, word)
            moves = accepting_moves(ours, tuple(word))
            accepts = moves is not None
            if not accepts:
                moves = pushdown.best_attempt(ours, tuple(word))
            run = pushdown.replay(ours, moves)
            assert all(
                at.state == m.source and at.stack[: len(m.pop)] == m.pop
                for at, m in zip(run, moves)
            )
            assert not accepts or run[-1].read == len(word)
            accepted += accepts
    assert accepted > 10


def test_quick_membership_of_trial_words_equals_brute_force(here):
    rng, trial = random.Random(6), TrialWords([tuple(word) for word in all_words("ab", 4)])
    for _ in range(100):
        bodies, text = random_grammar(rng)
        accepts = trial.on_grammar(loaded(text), Budget(10**6))
        found = {"".join(word) for number, word in enumerate(trial.words) if accepts(number)}
        assert found == plain_words(bodies, 4), text
