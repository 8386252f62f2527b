"""Given machines, and questions about them."""

import json

from support.oracles import (
    random_nfa,
)
from support.questions import question

ENDS_IN_1 = {"start": "p", "accept": ["q"], "transitions": {"p": {"0": "p", "1": ["p", "q"]}}}


def asking(kind, *givens, more="", alphabet="[0, 1]"):
    targets = [
        {"regex": given} if isinstance(given, str) else {"automaton": given} for given in givens
    ]
    return question(f"kind: {kind}, given: {json.dumps(targets)}{more and ', ' + more}", alphabet)


def nfa(rng):
    return random_nfa(rng, rng.randint(1, 5))


N = {
    "start": "p",
    "accept": ["r"],
    "transitions": {"p": {"a": ["p", "q"], "b": "p"}, "q": {"b": "r"}},
}
EIGHT = {
    "start": "A",
    "accept": "C",
    "transitions": {
        state: dict(zip("ab", row))
        for state, row in zip("ABCDEFGH", ["BF", "GC", "AC", "CG", "HF", "CG", "GE", "GC"])
    },
}
CHAIN = {"start": "0", "accept": "3", "transitions": {str(n): {"": str(n + 1)} for n in range(3)}}
