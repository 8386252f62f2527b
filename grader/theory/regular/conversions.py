"""The easy conversions between descriptions of a regular language, each in linear time.

A DFA is already an NFA, and a partial DFA lacks only a dead state. The hard directions have their
own modules: subset_construction makes a DFA, and state_elimination makes a regular expression.
"""

from __future__ import annotations

from dataclasses import replace

from grader.theory.regular.machines import DFA, NFA, Move, Regex, Regular
from grader.theory.regular.state_names import DEAD
from grader.theory.regular.thompson import thompson
from grader.theory.words import Alphabet, Word

_LONGEST_IN_NAME = 8
"""A longer word is not spelt out in the name of a state."""


def to_nfa(machine: Regular) -> NFA:
    """Return an NFA for the language. A DFA keeps its states, with their numbers and names."""
    if isinstance(machine, NFA):
        return machine
    if isinstance(machine, Regex):
        return thompson(machine)
    labels = [(symbol,) for symbol in machine.alphabet]
    moves = tuple(
        Move(state, label, target)
        for state, row in enumerate(machine.rows)
        for label, target in zip(labels, row)
    )
    accepting = frozenset(state for state, flag in enumerate(machine.accepting) if flag)
    return NFA(machine.alphabet, tuple(machine.states), (machine.start,), accepting, moves)


def split_words(nfa: NFA) -> NFA:
    """Give each move that reads a word a chain of new states, numbered after the drawn ones.

    The move p -abc-> q becomes p -a-> p·a·q -b-> p·ab·q -c-> q.
    """
    if all(len(label) < 2 for _, label in nfa.cells):
        return nfa
    names = list(nfa.states)
    moves = []
    for source, label, target in nfa.moves:
        here = source
        for length, symbol in enumerate(label[:-1], 1):
            new_state = len(names)
            # In a file, a `/` in a state's name would be read as leading to an output.
            can_be_spelt = length <= _LONGEST_IN_NAME and "/" not in "".join(label[:length])
            read = "".join(label[:length]) if can_be_spelt else f"{length} symbols"
            names.append(f"{nfa.states[source]}·{read}·{nfa.states[target]}")
            moves.append(Move(here, (symbol,), new_state))
            here = new_state
        moves.append(Move(here, label[-1:], target))
    return replace(nfa, states=tuple(names), moves=tuple(moves))


def complete(nfa: NFA) -> DFA:
    """Return a deterministic automaton as a DFA, with a last, dead state if a move is missing."""
    dead = len(nfa.states)
    column: dict[Word, int] = {(symbol,): index for index, symbol in enumerate(nfa.alphabet)}
    has_every_move = len(nfa.moves) == len(nfa.states) * len(column)
    names = nfa.states if has_every_move else (*nfa.states, DEAD)
    rows = [[dead] * len(column) for _ in names]
    for source, label, target in nfa.moves:
        rows[source][column[label]] = target
    accepting = tuple(map(nfa.accepting.__contains__, range(len(rows))))
    return DFA(nfa.alphabet, nfa.starts[0], accepting, tuple(map(tuple, rows)), names.__getitem__)


def over(machine: Regular, alphabet: Alphabet) -> Regular:
    """Return the same language over an alphabet that holds the machine's own."""
    if machine.alphabet == alphabet:
        return machine
    if isinstance(machine, DFA):
        machine = to_nfa(machine)  # which may lack moves on the new symbols, as a DFA may not
    return replace(machine, alphabet=alphabet)
