"""The parts of a probabilistic automaton, and the edits to them."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from fractions import Fraction
from typing import Any, NamedTuple

from grader.grading.repairs import Instruction, may_cut_off, role_instruction
from grader.theory.edits import Accepting, Edit
from grader.theory.lumping import reachable, support
from grader.theory.probabilistic import PFA, Vector
from grader.theory.renaming import START, Parts, edits_towards
from grader.wording import quote

_Chances = frozenset[tuple[int, Fraction]]
"""Each state that has some chance, with that chance."""


class Row(NamedTuple):
    state: int
    symbol: str
    chances: _Chances


class StartVector(NamedTuple):
    chances: _Chances


def find_repair(pfa: PFA, reference: PFA) -> list[Edit[Any]] | None:
    """Return the one or two edits that make it a copy of the reference, under some renaming."""
    size, needed = len(pfa.states), len(reachable(reference))
    wanted = parts(reference, reachable(reference))
    of_reached = edits_towards(parts(pfa, reachable(pfa)), wanted)
    of_all = edits_towards(parts(pfa, range(size)), wanted)
    if of_all and may_cut_off(len(of_all), size, needed):
        return of_all
    return of_reached


def parts(pfa: PFA, states: Iterable[int]) -> Parts:
    owned: dict[int, frozenset[Hashable]] = {}
    for state in states:
        own: list[Hashable] = [
            Row(state, symbol, _chances(matrix[state]))
            for symbol, matrix in zip(pfa.alphabet, pfa.matrices)
        ]
        if state in pfa.accepting:
            own.append(Accepting(state))
        owned[state] = frozenset(own)
    owned[START] = frozenset([StartVector(_chances(pfa.start))])
    return owned


def _chances(vector: Vector) -> _Chances:
    return frozenset((state, vector[state]) for state in support(vector))


def instruction(pfa: PFA, edit: Edit[Row | StartVector | Accepting]) -> Instruction:
    part = edit.part
    if isinstance(part, Accepting):
        return role_instruction(edit, pfa.states)
    chances = ", ".join(f"{pfa.states[state]}: {chance}" for state, chance in sorted(part.chances))
    if isinstance(part, StartVector):
        first = pfa.states[min(part.chances)[0]]
        return Instruction(
            f"start with `{chances}`", {"op": "start", "state": first, "chances": chances}
        )
    state = pfa.states[part.state]
    text = f"make the row of {quote(state)} on {quote(part.symbol)} `{chances}`"
    return Instruction(
        text, {"op": "row", "state": state, "symbol": part.symbol, "chances": chances}
    )
