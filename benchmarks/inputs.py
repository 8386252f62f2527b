"""Seeded machines and regexes, as plain dictionaries and strings."""

from __future__ import annotations

from random import Random
from typing import Any

Machine = dict[str, Any]
"""Has `start`, `accept` and `transitions`, as an answer in YAML does."""
ALPHABET = ("a", "b")


def random_dfa(rng: Random, size: int) -> Machine:
    """Every state can be reached, and at least one accepts."""
    names = [f"q{n}" for n in range(size)]
    moves = {name: {symbol: rng.choice(names) for symbol in ALPHABET} for name in names}
    free = [(names[0], symbol) for symbol in ALPHABET]
    for name in names[1:]:
        at = rng.randrange(len(free))
        free[at], free[-1] = free[-1], free[at]
        source, symbol = free.pop()
        moves[source][symbol] = name
        free += [(name, symbol) for symbol in ALPHABET]
    return {"start": "q0", "accept": rng.sample(names, size // 2), "transitions": moves}


def chain(size: int) -> Machine:
    names = [f"q{n}" for n in range(size)]
    moves = {name: {"a": names[min(n + 1, size - 1)], "b": name} for n, name in enumerate(names)}
    return {"start": "q0", "accept": names[-1:], "transitions": moves}


def from_the_end(place: int, doubled: bool = False) -> Machine:
    """An NFA for "this symbol from the end is a". A doubled one has two interwoven tails."""
    tails = "qr" if doubled else "q"
    moves = {"s": {"a": ["s", *(f"{tail}1" for tail in tails)], "b": ["s"]}}
    for n in range(1, place):
        for tail, other in zip(tails, reversed(tails)):
            moves[f"{tail}{n}"] = {"a": [f"{tail}{n + 1}"], "b": [f"{other}{n + 1}"]}
    last = [f"{tail}{place}" for tail in tails]
    return {"start": "s", "accept": last, "transitions": moves | {name: {} for name in last}}


def renamed(rng: Random, machine: Machine, names: list[str]) -> Machine:
    """The same machine, with other names and its rows in another order."""
    old = list(machine["transitions"])
    new = dict(zip(old, rng.sample(names, len(old))))
    moves = {
        new[state]: {
            symbol: [new[t] for t in to] if isinstance(to, list) else new[to]
            for symbol, to in machine["transitions"][state].items()
        }
        for state in rng.sample(old, len(old))
    }
    accept = [new[state] for state in machine["accept"]]
    return {"start": new[machine["start"]], "accept": accept, "transitions": moves}


def slipped(rng: Random, machine: Machine) -> Machine:
    """One move or one accepting state is changed. The language may happen to stay."""
    moves = {state: dict(row) for state, row in machine["transitions"].items()}
    accept, state = list(machine["accept"]), rng.choice(list(moves))
    if rng.random() < 0.25:
        accept = [s for s in accept if s != state] if state in accept else [*accept, state]
    else:
        symbol, to = rng.choice(ALPHABET), rng.choice(list(moves))
        old = moves[state].get(symbol, [])
        moves[state][symbol] = sorted(set(old) ^ {to}) if isinstance(old, list) else to
    return {"start": machine["start"], "accept": accept, "transitions": moves}


def same_dfas(left: Machine, right: Machine) -> bool:
    pairs = [(left["start"], right["start"])]
    for p, q in pairs:
        after = ((left["transitions"][p][s], right["transitions"][q][s]) for s in ALPHABET)
        pairs += (pair for pair in after if pair not in pairs)
    return all((p in left["accept"]) == (q in right["accept"]) for p, q in pairs)


def dfa_pairs(count: int) -> list[tuple[Machine, Machine]]:
    """Of 4 to 12 states. Two pairs in five are unequal."""
    rng, pairs = Random(1), []
    for number in range(count):
        left = right = random_dfa(rng, rng.randint(4, 12))
        while number % 5 < 2 and same_dfas(left, right):
            right = slipped(rng, left)
        pairs.append((left, renamed(rng, right, [f"s{n}" for n in range(12)])))
    return pairs


_EQUAL_PIECES = [
    ("(a|b)*", "(a*b*)*"),
    ("(a|b)*", "(b*a)*b*"),
    ("a(ba)*", "(ab)*a"),
    ("(b*ab*a)*b*", "(b|ab*a)*"),
    ("(aa|ab|ba|bb)*", "((a|b)(a|b))*"),
    ("aa*", "a*a"),
    ("ab", "ab"),
    ("(ab|b)", "a?b"),
    ("(bb)*", "(bb)*"),
]


def slipped_regex(rng: Random, text: str) -> str:
    """One symbol is swapped, or one star is dropped."""
    at = rng.choice([n for n, char in enumerate(text) if char in "ab*"])
    return text[:at] + {"a": "b", "b": "a", "*": ""}[text[at]] + text[at + 1 :]


def regex_pairs(count: int) -> list[tuple[str, str]]:
    """Of 10 to 60 characters, built from textbook identities. Two pairs in five have a slip."""
    rng = Random(2)
    pairs: list[tuple[str, str]] = []
    while len(pairs) < count:
        left = right = ""
        for number in range(rng.randint(2, 6)):
            one, other = rng.sample(rng.choice(_EQUAL_PIECES), 2)
            joint = "|" if number and rng.random() < 0.2 else ""
            left, right = left + joint + one, right + joint + other
        if len(pairs) % 5 < 2:
            right = slipped_regex(rng, right)
        if 10 <= len(left) <= 60 and 10 <= len(right) <= 60:
            pairs.append((left, right))
    return pairs
