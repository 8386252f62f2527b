"""PDAs and Turing machines as lists of moves, with slips, and simulators that are not the grader's.

A machine starts in `p` and accepts in `f`. A PDA starts with `Z` on its stack.
"""

from __future__ import annotations

import json
from random import Random

Move = tuple[str, ...]
"""The source, the three parts of the label, and the target.

The label is a read, a pop and a push for a PDA, and a read, a write and a shift for a Turing
machine.
"""
_SHIFTS = {"L": -1, "S": 0, "R": 1}
_MOST_STEPS = 2_000
"""Far more than a machine of the textbook takes on a short word."""


def moves_of(text: str) -> list[Move]:
    """Read `p a X R q; q aY = R q`. That is one move on `a`, and two that keep their symbols."""
    moves = []
    for line in text.split(";"):
        source, reads, second, third, target = line.split()
        for read in reads:
            moves.append((source, read, read if second == "=" else second, third, target))
    return moves


def slipped_moves(rng: Random, moves: list[Move]) -> list[Move]:
    """Drop a move, or give it one part of another move, in its place or beside it."""
    move, other = rng.sample(moves, 2)
    part = rng.randrange(1, len(move))
    changed = (*move[:part], other[part], *move[part + 1 :])
    instead = rng.choices([[], [changed], [move, changed]], [2, 7, 1])[0]
    return list(dict.fromkeys([kept for kept in moves if kept != move] + instead))


def machine_text(rng: Random, kind: str, moves: list[Move], names: list[str]) -> str:
    """Write the machine with some of these names, and with its moves in any order."""
    states = sorted({"p", "f"}.union(*((move[0], move[-1]) for move in moves)))
    name_of = dict(zip(states, rng.sample(names, len(states))))
    rows: dict[str, dict[str, list[str]]] = {name: {} for name in name_of.values()}
    for source, read, second, third, target in rng.sample(moves, len(moves)):
        label = f"{read}, {second} -> {third}" if kind == "pda" else f"{read} -> {second}, {third}"
        rows[name_of[source]].setdefault(label, []).append(name_of[target])
    lines = [f"start: {name_of['p']}", f"accept: [{name_of['f']}]"]
    if kind == "pda":
        lines.append("bottom: Z")
    lines.append("transitions:")
    lines += [f"  {state}: {json.dumps(row, ensure_ascii=False)}" for state, row in rows.items()]
    return "\n".join(lines) + "\n"


def pda_accepts(moves: list[Move], word: str) -> bool | None:
    """Search its configurations. Return None if there are too many to tell."""
    configurations = [("p", word, "Z")]
    seen = set(configurations)
    for state, unread, stack in configurations:
        if state == "f" and not unread:
            return True
        if len(seen) > _MOST_STEPS:
            return None
        for source, *label, target in moves:
            read, pop, push = (part.replace("ε", "") for part in label)
            if source == state and unread.startswith(read) and stack.startswith(pop):
                after = (target, unread[len(read) :], push + stack[len(pop) :])
                if after not in seen:
                    seen.add(after)
                    configurations.append(after)
    return False


def turing_accepts(moves: list[Move], word: str) -> bool:
    """Search its configurations. A machine that needs too many is taken not to accept."""
    configurations = [("p", "", word)]  # the state, the tape before the head, and from the head on
    seen = set(configurations)
    for state, before, rest in configurations:
        if state == "f" or len(seen) > _MOST_STEPS:
            return state == "f"
        for source, read, written, shift, target in moves:
            if (source, read) == (state, rest[:1] or "_"):
                tape = "_" + before + written + rest[1:]
                head = 1 + len(before) + _SHIFTS[shift]
                after = (target, tape[:head].lstrip("_"), tape[head:].rstrip("_"))
                if after not in seen:
                    seen.add(after)
                    configurations.append(after)
    return False
