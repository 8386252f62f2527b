"""From an NFA to a DFA: the subset construction (Rabin and Scott, 1959).

A state of the DFA is the set of states that the NFA could be in. Take the NFA for words that end in
1, where p loops on 0 and 1, and p -1-> q. Its DFA has two states: 0 always leads to {p}, and 1
always to {p,q}.

Only the sets that some word reaches are built. Even so, n states can give 2ⁿ sets: "the nth symbol
from the end is 1" has an NFA of n + 1 states, and no DFA of fewer than 2ⁿ.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from typing import Any

from grader.theory.budget import Budget
from grader.theory.regular.conversions import complete, split_words, to_nfa
from grader.theory.regular.glushkov import position_automaton
from grader.theory.regular.lazy_dfa import StateSet, Subsets, pack
from grader.theory.regular.machines import DFA, NFA, Regex, Regular
from grader.theory.search import reach

MOST_BITS = 1024
"""A machine with more states than this has its sets kept as frozensets, and not as bitsets."""


class FrozenSubsets(Subsets[frozenset[int]]):
    """Sets as frozensets, for an NFA of any size whose moves read at most one symbol."""

    empty: frozenset[int] = frozenset()

    def __init__(self, nfa: NFA) -> None:
        self._cells = nfa.cells
        self._alphabet = nfa.alphabet
        self._empty_targets = nfa.empty_targets
        self._steps_per_state = 1 + len(nfa.moves) // max(1, len(nfa.states))
        self.start = self.closure(nfa.starts)
        self.final = nfa.accepting
        self.name = nfa.states.__getitem__

    def closure(self, states: Iterable[int]) -> frozenset[int]:
        """Return the states, with all that they reach by empty moves."""
        return frozenset(reach(states, self._empty_targets))

    def after(self, states: frozenset[int], symbol: str) -> frozenset[int]:
        """Return the ε-closure of the states that one move on the symbol leads to."""
        cells, label = self._cells, (symbol,)
        targets = [target for state in states for target in cells.get((state, label), ())]
        return self.closure(targets)

    def step(self, states: frozenset[int], budget: Budget) -> list[frozenset[int]]:
        successors = []
        for symbol in self._alphabet:
            successor = self.after(states, symbol)
            budget.spend(self._steps_per_state * (len(states) + len(successor)))
            successors.append(successor)
        return successors

    def members(self, states: frozenset[int]) -> Iterable[int]:
        return states

    def of(self, states: Iterable[int]) -> frozenset[int]:
        return frozenset(states)


def subsets(machine: Regular) -> Subsets[Any]:
    """Return the machine as a lazy DFA of sets of states, in the fastest form for its size."""
    # About half of a regex's nodes are symbols, and only those become states.
    if isinstance(machine, Regex) and len(machine.nodes) <= 2 * MOST_BITS:
        return position_automaton(machine)
    nfa = split_words(to_nfa(machine))
    return pack(nfa) if len(nfa.states) <= MOST_BITS else FrozenSubsets(nfa)


def determinize(machine: Regular, budget: Budget) -> DFA:
    """Return the DFA of the reachable sets of states, each named by its members."""
    view = subsets(machine)
    sets, rows = view.reachable(budget)
    final = view.final
    accepting = tuple([bool(states & final) for states in sets])
    return DFA(machine.alphabet, 0, accepting, rows, partial(_name_in, view, sets))


def _name_in(view: Subsets[StateSet], sets: list[StateSet], state: int) -> str:
    return view.set_name(sets[state])


def to_dfa(machine: Regular, budget: Budget) -> DFA:
    """Return some DFA for the language, spending nothing if the machine already is one."""
    if isinstance(machine, DFA):
        return machine
    if isinstance(machine, NFA) and machine.deterministic:
        return complete(machine)
    return determinize(machine, budget)
