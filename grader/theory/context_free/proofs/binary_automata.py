"""Sets of vectors as automata that read all the entries at once, in binary (Büchi, 1960).

The vector (6, 1) is the word (0,1) (1,0) (1,0), with the lowest bits first. Any number of (0,0) may
follow, and an automaton accepts all these spellings of a vector or none. So two automata have the
same language exactly if their sets are equal.

A set is given as the values of some sums, such as (n + 1, 2m), where the unknowns meet a condition.
The automaton guesses the unknowns bit by bit. It keeps the carry of each sum, and what is still
asked of each atom (Boudet and Comon, 1996). With u unknowns, a state has 2ᵘ moves.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from grader.theory.budget import Budget
from grader.theory.context_free.proofs.explored_automata import Label, explore
from grader.theory.context_free.proofs.linear_conditions import Condition, Sum, atoms_of, holds
from grader.theory.regular.machines import NFA
from grader.theory.search import reach, successor_lists

_STEPS_PER_ATOM = 10


class VectorSet:
    """The values of the entries, for all natural numbers that meet the condition.

    No entry may have a negative coefficient, and the condition must keep each entry from being
    negative.
    """

    def __init__(self, entries: list[Sum], condition: Condition, budget: Budget) -> None:
        self.entries, self.condition = entries, condition
        self.atoms = atoms_of(condition)
        self._budget = budget

    @cached_property
    def gains(self) -> list[tuple[int, ...]]:
        """For each choice of one bit of every unknown, what it adds to each entry and atom."""
        sums = self.entries + [atom.sum for atom in self.atoms]
        gains = [(0,) * len(sums)]
        for unknown in dict.fromkeys(name for total in sums for name, _ in total.coefficients):
            self._budget.spend(len(gains) * len(sums))
            column = [total.coefficient(unknown) for total in sums]
            gains += [tuple(old + new for old, new in zip(gain, column)) for gain in gains]
        return list(dict.fromkeys(gains))


class _Demand(NamedTuple):
    """An atom for the bits still to come: its constant and its modulus."""

    constant: int
    modulus: int

    def is_met_by_zeros(self) -> bool:
        return self.constant % self.modulus == 0 if self.modulus else self.constant >= 0

    def after(self, gain: int) -> _Demand:
        """The later bits add some 2x. Return what x must meet for the whole to meet this."""
        value, modulus = self.constant + gain, self.modulus
        if self == _IMPOSSIBLE:
            return self
        if modulus == 0:
            return _Demand(value // 2, 0)
        if modulus % 2 == 1:  # adding the modulus makes an odd value even, and keeps its remainder
            even = value + modulus * (value % 2)
            return _Demand(even // 2 % modulus, modulus)
        if value % 2 == 1:
            return _IMPOSSIBLE
        return _Demand(value % modulus // 2, modulus // 2)


_IMPOSSIBLE = _Demand(-1, 2)
"""Zeros do not meet it, and no other demand with a modulus has a negative constant."""


class _State(NamedTuple):
    which: int
    """The number of the set that the vector is guessed to be in."""
    carries: tuple[int, ...]
    demands: tuple[_Demand, ...]


def binary_automaton(sets: list[VectorSet], dimension: int, budget: Budget) -> NFA:
    """Return the automaton for a union of sets."""

    def start(which: int) -> _State:
        carries = tuple(entry.constant for entry in sets[which].entries)
        demands = tuple(
            _Demand(atom.sum.constant % atom.modulus, atom.modulus)
            if atom.modulus
            else _Demand(atom.sum.constant, 0)
            for atom in sets[which].atoms
        )
        return _State(which, carries, demands)

    def moves_from(state: _State) -> Iterator[tuple[Label, _State]]:
        for gain in sets[state.which].gains:
            budget.spend(2 * len(gain))
            totals = [carry + more for carry, more in zip(state.carries, gain)]
            bits = tuple([total % 2 for total in totals])
            carries = tuple([total // 2 for total in totals])
            demands = tuple(map(_Demand.after, state.demands, gain[dimension:]))
            yield bits, _State(state.which, carries, demands)

    def accepts(state: _State) -> bool:
        if any(state.carries):
            return False
        chosen = sets[state.which]
        budget.spend(_STEPS_PER_ATOM * len(chosen.atoms))
        demand_of = dict(zip(chosen.atoms, state.demands))
        return holds(chosen.condition, lambda atom: demand_of[atom].is_met_by_zeros())

    nfa = explore(map(start, range(len(sets))), moves_from, accepts, budget)
    # An unknown may have more bits than any entry, as n = 2 has in n - 1. So a state also accepts
    # if reading zeros leads it to acceptance.
    zeros = (str((0,) * dimension),)
    backwards = [(move.target, move.source) for move in nfa.moves if move.label == zeros]
    accepting = reach(nfa.accepting, successor_lists(len(nfa.states), backwards))
    return replace(nfa, accepting=frozenset(accepting))
