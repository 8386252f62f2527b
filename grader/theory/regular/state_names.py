"""Names for the states that a construction adds."""

from __future__ import annotations

from collections.abc import Collection, Iterable

from grader.theory.regular.machines import DFA, NFA

DEAD = "∅"


def numbered(count: int) -> tuple[str, ...]:
    return tuple(map("q{}".format, range(count)))


def fresh_name(name: str, taken: Collection[str]) -> str:
    while name in taken:
        name += "'"
    return name


def names_of(machine: NFA | DFA, states: Iterable[int]) -> str:
    listed = ",".join(machine.states[state] for state in sorted(states))
    return f"{{{listed}}}" if listed else "∅"
