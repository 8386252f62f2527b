"""Merging the states of a probabilistic automaton that move alike.

Two states are lumped if both or neither accept, and on every symbol both have the same chance of
entering each lump (Kemeny and Snell, 1960). Every word keeps its probability. The lumps are found
by refinement, as for a DFA: at most n rounds of O(kn²) steps, for n states and k symbols.
"""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import replace

from grader.theory.probabilistic import PFA, ZERO, Vector
from grader.theory.search import reach


def support(vector: Vector) -> tuple[int, ...]:
    """Return the states that have some chance."""
    return tuple(state for state, chance in enumerate(vector) if chance)


def reachable(pfa: PFA) -> list[int]:
    successors = [
        [target for matrix in pfa.matrices for target in support(matrix[state])]
        for state in range(len(pfa.states))
    ]
    return sorted(reach(support(pfa.start), successors))


def lumped(pfa: PFA) -> PFA:
    """Return the automaton on the lumps of the reachable states."""
    states = reachable(pfa)
    lump_of = dict.fromkeys(states, 0)

    def over_lumps(vector: Vector) -> Vector:
        chances = [ZERO] * len(set(lump_of.values()))
        for state in support(vector):
            chances[lump_of[state]] += vector[state]
        return tuple(chances)

    while True:
        numbers: dict[Hashable, int] = {}
        finer = {}
        for state in states:
            rows = tuple(over_lumps(matrix[state]) for matrix in pfa.matrices)
            behaviour = lump_of[state], state in pfa.accepting, rows
            finer[state] = numbers.setdefault(behaviour, len(numbers))
        if finer == lump_of:
            break
        lump_of = finer

    leaders = list({lump_of[state]: state for state in states}.values())
    return replace(
        pfa,
        states=tuple(pfa.states[state] for state in leaders),
        start=over_lumps(pfa.start),
        matrices=tuple(tuple(over_lumps(matrix[s]) for s in leaders) for matrix in pfa.matrices),
        accepting=frozenset(lump_of[state] for state in leaders if state in pfa.accepting),
    )
