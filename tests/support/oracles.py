"""Random machines as plain dictionaries, and slow, obvious algorithms on them."""

import itertools

import grader


def all_words(alphabet, longest):
    for length in range(longest + 1):
        yield from itertools.product(alphabet, repeat=length)


def random_dfa(rng, size, alphabet="01", missing=0.0):
    states = [f"s{n}" for n in range(size)]
    return {
        "start": "s0",
        "accept": [state for state in states if rng.random() < 0.45],
        "transitions": {
            state: {symbol: rng.choice(states) for symbol in alphabet if rng.random() >= missing}
            for state in states
        },
    }


def random_minimal_dfa(rng, size, alphabet="01"):
    while True:
        machine = random_dfa(rng, size, alphabet)
        if len(grader.minimize(build(machine, alphabet)).states) == size:
            return machine


def random_nfa(rng, size, alphabet="01", labels=("", "01"), starts=2):
    states = [f"s{n}" for n in range(size)]
    chances = dict.fromkeys(alphabet, 1.1 / size) | dict.fromkeys(labels, 0.2 / size)
    rows = {
        state: {label: [t for t in states if rng.random() < p] for label, p in chances.items()}
        for state in states
    }
    return {
        "start": rng.sample(states, rng.randint(1, min(starts, size))),
        "accept": [state for state in states if rng.random() < 0.4],
        "transitions": {s: {k: v for k, v in row.items() if v} for s, row in rows.items()},
    }


def random_regex(rng, depth, alphabet="01"):
    """In the notation that Python's own `re` reads too."""
    if not depth or rng.random() < 0.15:
        return rng.choice([*alphabet, *alphabet, "()", f"[{alphabet}]"])
    left, right = (random_regex(rng, depth - 1, alphabet) for _ in range(2))
    repeat = rng.choice(["*", "*", "+", "?", "{2}", "{0,2}", "{2,}", "{1,3}"])
    return rng.choice([left + right, left + right, f"({left}|{right})", f"({left}){repeat}"])


def build(machine, alphabet="01"):
    return grader.automaton(**machine, alphabet=list(alphabet))


def listed(value):
    return value if isinstance(value, list) else [value]


def plainly_accepts(machine, word):
    word = "".join(word)
    seen = {(state, 0) for state in listed(machine["start"])}
    stack = list(seen)
    while stack:
        state, read = stack.pop()
        for label, targets in machine["transitions"].get(state, {}).items():
            fresh = {
                (t, read + len(label)) for t in listed(targets) if word.startswith(label, read)
            }
            stack += fresh - seen
            seen |= fresh
    return any((state, len(word)) in seen for state in machine["accept"])


def first_only_in(left, right, longest, alphabet="01"):
    wrong = (w for w in all_words(alphabet, longest) if plainly_accepts(left, w))
    return next((word for word in wrong if not plainly_accepts(right, word)), None)


def edited(machine, edits):
    """Apply edits as results.json describes them."""
    rows = {state: dict(row) for state, row in machine["transitions"].items()}
    machine = machine | {"transitions": rows}
    for edit in edits:
        op, state = edit["op"], edit["state"]
        if op == "start":
            machine["start"] = state
        elif op in ("accept", "reject"):
            assert (state in machine["accept"]) == (op == "reject")
            machine["accept"] = sorted(set(machine["accept"]) ^ {state})
        else:
            row = machine["transitions"].setdefault(state, {})
            targets = list(listed(row.get(edit["symbol"], [])))
            if op == "redirect":
                assert len(targets) == 1
                targets = []
            targets.remove(edit["to"]) if op == "remove" else targets.append(edit["to"])
            row[edit["symbol"]] = targets
    return machine


def single_edits(machine, labels="01", deterministic=True, extra=()):
    states = [*dict.fromkeys([*machine["transitions"], *extra])]
    for state in states:
        yield {"op": "reject" if state in machine["accept"] else "accept", "state": state}
        if listed(machine["start"]) != [state]:
            yield {"op": "start", "state": state}
        for symbol in labels:
            targets = listed(machine["transitions"].get(state, {}).get(symbol, []))
            move = {"state": state, "symbol": symbol}
            yield from ({"op": "remove", **move, "to": target} for target in targets)
            for other in (other for other in states if other not in targets):
                if len(targets) == 1:
                    yield {"op": "redirect", **move, "to": other}
                if not (targets and deterministic):
                    yield {"op": "add", **move, "to": other}


def renamed(rng, machine):
    """Rename the states, and shuffle the order in which they are written."""
    states = list(machine["transitions"])
    names = dict(zip(states, rng.sample([f"r{n}" for n in range(len(states))], len(states))))
    rng.shuffle(states)
    return {
        "start": [names[state] for state in listed(machine["start"])],
        "accept": [names[state] for state in machine["accept"]],
        "transitions": {
            names[state]: {
                label: [names[target] for target in listed(targets)]
                for label, targets in reversed(machine["transitions"][state].items())
            }
            for state in states
        },
    }
