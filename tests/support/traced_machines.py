"""A machine of each model, for questions on its runs and its words."""

import json

from support.questions import question

DFA = {
    "start": "q0",
    "accept": ["q2"],
    "transitions": {
        "q0": {"a": "q1", "b": "q0"},
        "q1": {"a": "q2", "b": "q0"},
        "q2": {"a": "q0", "b": "q2"},
    },
}
PARITY = {
    "start": "even",
    "accept": ["even"],
    "transitions": {"even": {"a": "odd", "b": "even"}, "odd": {"a": "even"}},
}
NFA = {"start": "p", "accept": ["r"], "transitions": {"p": {"a": ["p", "r"], "b": "p"}}}
EMPTY_MOVES = {
    "start": "1",
    "accept": ["3"],
    "transitions": {"1": {"a": "1", "ε": "2"}, "2": {"b": "2", "ε": "3"}},
}
MEALY = {
    "start": "s",
    "transitions": {"s": {"a/0": "t", "b/1": "s"}, "t": {"a/1": "s", "b/0": "t"}},
}
MOORE = {
    "start": "s",
    "outputs": {"s": "0", "t": "1"},
    "transitions": {"s": {"a": "t", "b": "s"}, "t": {"a": "s", "b": "t"}},
}
COIN = {
    "states": ["p", "q"],
    "start": "p",
    "accept": ["q"],
    "matrices": {"a": [["1/2", "1/2"], [0, 1]], "b": [[0, 1], [1, 0]]},
}


def pda(bottom="Z", up="a", down="b"):
    """For the words up^n down^n."""
    return {
        "start": "p",
        "accept": ["f"],
        "bottom": bottom,
        "transitions": {
            "p": {f"{up}, ε -> A": "p", f"{down}, A -> ε": "q"},
            "q": {f"{down}, A -> ε": "q", f"ε, {bottom} -> ε": "f"},
        },
    }


PALINDROMES = {
    "start": "p",
    "accept": ["f"],
    "bottom": "Z",
    "transitions": {
        "p": {"a, ε -> A": "p", "b, ε -> B": "p", "ε, ε -> ε": "q"},
        "q": {"a, A -> ε": "q", "b, B -> ε": "q", "ε, Z -> ε": "f"},
    },
}
TURING = {
    "start": "q0",
    "accept": ["accept"],
    "transitions": {
        "q0": {"a -> X, R": "q1", "Y -> R": "q3", "_ -> S": "accept"},
        "q1": {"a,Y -> R": "q1", "b -> Y, L": "q2"},
        "q2": {"a,Y -> L": "q2", "X -> R": "q0"},
        "q3": {"Y -> R": "q3", "_ -> S": "accept"},
    },
}
LOOPER = {
    "start": "s",
    "accept": ["yes"],
    "transitions": {"s": {"a -> R": "t"}, "t": {"b -> L": "s", "a -> R": "yes"}},
}
"""It accepts the words that begin with aa, and loops on those that begin with ab."""
COUNTER = {
    "start": "s",
    "accept": ["yes"],
    "transitions": {
        "s": {"a -> R": "yes", "b -> S": "up"},
        "up": {"b -> a, R": "up", "a,_ -> b, L": "back"},
        "back": {"a,b -> L": "back", "_ -> R": "up"},
    },
}
"""On a word that begins with b it counts in binary for ever, which no proof here shows."""


def tracing(machine, word, more="", alphabet="[a, b]"):
    given = json.dumps({"automaton": machine}, ensure_ascii=False)
    return question(f"kind: trace, given: {given}, word: '{word}', {more}", alphabet)
