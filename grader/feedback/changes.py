"""Edits to a drawn automaton."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import count, islice
from typing import Literal, NamedTuple

from grader.theory.regular.machines import NFA, Move
from grader.theory.words import Word


class Change(NamedTuple):
    """A state numbered past the machine's own is a new one, which rejects and has no moves."""

    op: Literal["redirect", "add", "remove", "accept", "reject", "start"]
    state: int
    label: Word | None = None
    to: int | None = None
    was: int | None = None
    """The old target of a redirected move."""

    def renumbered(self, numbers: Sequence[int]) -> Change:
        to, was = (None if state is None else numbers[state] for state in (self.to, self.was))
        return Change(self.op, numbers[self.state], self.label, to, was)


def apply_changes(nfa: NFA, changes: Sequence[Change]) -> NFA:
    """`start` makes its state the only start state."""
    moves = dict.fromkeys(nfa.moves)
    starts, accepting = nfa.starts, set(nfa.accepting)
    size = len(nfa.states)
    for op, state, label, to, was in changes:
        size = max(size, state + 1, (to or 0) + 1)
        if label is not None and to is not None:
            if op != "add":
                del moves[Move(state, label, to if was is None else was)]
            if op != "remove":
                moves[Move(state, label, to)] = None
        elif op == "start":
            starts = (state,)
        else:
            accepting ^= {state}
    unused = (name for n in count(1) if (name := f"new{n}") not in nfa.states)
    names = (*nfa.states, *islice(unused, size - len(nfa.states)))
    return NFA(nfa.alphabet, names, starts, frozenset(accepting), tuple(moves))
