"""The parts of a probabilistic automaton, and the edits to them."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from fractions import Fraction
from typing import NamedTuple

from grader.grading.repairs import Instruction, role_instruction
from grader.models.probabilistic.show import support
from grader.theory.edits import Accepting, Edit
from grader.theory.probabilistic import PFA, Vector
from grader.theory.renaming import START, Parts
from grader.theory.search import reach
from grader.wording import quote

_Chances = frozenset[tuple[int, Fraction]]
"""Each state that has some chance, with that chance."""


class Row(NamedTuple):
    state: int
    symbol: str
    chances: _Chances


class StartVector(NamedTuple):
    chances: _Chances


def reachable(pfa: PFA) -> list[int]:
    successors = [
        [target for matrix in pfa.matrices for target in support(matrix[state])]
        for state in range(len(pfa.states))
    ]
    return sorted(reach(support(pfa.start), successors))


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
