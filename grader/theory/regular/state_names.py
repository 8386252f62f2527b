"""Names for the states that a construction adds."""

from __future__ import annotations

from collections.abc import Collection, Iterable

from grader.theory.regular.machines import DFA, NFA

DEAD = "∅"
"""The empty set of states, which is the dead state of the subset construction."""


def numbered(count: int) -> tuple[str, ...]:
    """Return the names q0, q1, and so on."""
    return tuple(map("q{}".format, range(count)))


def fresh_name(name: str, taken: Collection[str]) -> str:
    """Return the name, with as many primes added as make it new: S, S', S'' and so on."""
    while name in taken:
        name += "'"
    return name


def names_of(machine: NFA | DFA, states: Iterable[int]) -> str:
    """Return a set of states as it is written, such as `{q0,q2}`."""
    listed = ",".join(machine.states[state] for state in sorted(states))
    return "{" + listed + "}" if listed else DEAD
