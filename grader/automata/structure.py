"""Rewriting one description as another of the same language, in linear time."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import replace
from functools import lru_cache

from grader.automata.machines import DFA, NFA, Alphabet, Move, Op, Regex, Regular, Word
from grader.automata.search import reach, walk_order

DEAD = "∅"


def numbered(count: int) -> tuple[str, ...]:
    return tuple(map("q{}".format, range(count)))


def fresh_name(name: str, taken: Collection[str]) -> str:
    while name in taken:
        name += "'"
    return name


def to_nfa(machine: Regular) -> NFA:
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


@lru_cache(maxsize=2)  # one answer is run, traced and drawn in turn
def thompson(regex: Regex) -> NFA:
    """Thompson's (1968) construction. Node `i` is entered at state `2i` and left at `2i + 1`."""
    moves: list[Move] = []
    operands: list[int] = []
    for index, (op, symbols, _, _) in enumerate(regex.nodes):
        entry, exit_ = 2 * index, 2 * index + 1
        links = []
        if op is Op.SYMBOL:
            moves += (Move(entry, (symbol,), exit_) for symbol in symbols)
        elif op is Op.CONCAT:
            right, left = operands.pop(), operands.pop()
            links = [(entry, left), (left + 1, right), (right + 1, exit_)]
        elif op is Op.UNION:
            right, left = operands.pop(), operands.pop()
            links = [(entry, left), (entry, right), (left + 1, exit_), (right + 1, exit_)]
        elif op in (Op.STAR, Op.PLUS, Op.OPTION):
            inner = operands.pop()
            links = [(entry, inner), (inner + 1, exit_)]
            if op is not Op.OPTION:
                links.append((inner + 1, inner))
        if op in (Op.EMPTY_WORD, Op.STAR, Op.OPTION):
            links.append((entry, exit_))
        moves += (Move(source, (), target) for source, target in links)
        operands.append(entry)
    [root] = operands
    states = numbered(2 * len(regex.nodes))
    return NFA(regex.alphabet, states, (root,), frozenset([root + 1]), tuple(moves))


def split_words(nfa: NFA) -> NFA:
    """Give each move that reads a word a chain of new states, numbered after the drawn ones."""
    if all(len(label) < 2 for _, label in nfa.cells):
        return nfa
    names = list(nfa.states)
    moves = []
    for source, label, target in nfa.moves:
        here = source
        for length, symbol in enumerate(label[:-1], 1):
            moves.append(Move(here, (symbol,), len(names)))
            here = len(names)
            read = "".join(label[:length]) if length <= 8 else f"{length} symbols"
            names.append(f"{nfa.states[source]}·{read}·{nfa.states[target]}")
        moves.append(Move(here, label[-1:], target))
    return replace(nfa, states=tuple(names), moves=tuple(moves))


def complete(nfa: NFA) -> DFA:
    """Return a deterministic automaton as a DFA, with a last, dead state if a move is missing."""
    dead = len(nfa.states)
    column: dict[Word, int] = {(symbol,): index for index, symbol in enumerate(nfa.alphabet)}
    names = nfa.states if len(nfa.moves) == dead * len(column) else (*nfa.states, DEAD)
    rows = [[dead] * len(column) for _ in names]
    for source, label, target in nfa.moves:
        rows[source][column[label]] = target
    accepting = tuple(map(nfa.accepting.__contains__, range(len(rows))))
    return DFA(nfa.alphabet, nfa.starts[0], accepting, tuple(map(tuple, rows)), names.__getitem__)


def over(machine: Regular, alphabet: Alphabet) -> Regular:
    """Return the same language over an alphabet that holds the machine's own."""
    if machine.alphabet == alphabet:
        return machine
    return replace(to_nfa(machine) if isinstance(machine, DFA) else machine, alphabet=alphabet)


def reachable(nfa: NFA) -> set[int]:
    successors: list[list[int]] = [[] for _ in nfa.states]
    for source, _, target in nfa.moves:
        successors[source].append(target)
    return reach(nfa.starts, successors)


def live(nfa: NFA) -> set[int]:
    """Return the states from which an accepting one can be reached."""
    predecessors: list[list[int]] = [[] for _ in nfa.states]
    for source, _, target in nfa.moves:
        predecessors[target].append(source)
    return reach(nfa.accepting, predecessors)


def restrict(nfa: NFA, kept: Iterable[int]) -> NFA:
    """Keep only the given states, numbered in the given order."""
    new = {old: index for index, old in enumerate(kept)}
    moves = (Move(new[s], label, new[t]) for s, label, t in nfa.moves if s in new and t in new)
    return NFA(
        nfa.alphabet,
        tuple(nfa.states[old] for old in new),
        tuple(new[old] for old in nfa.starts if old in new),
        frozenset(new[old] for old in nfa.accepting if old in new),
        tuple(moves),
    )


@lru_cache(maxsize=2)
def anonymous(nfa: NFA) -> tuple[NFA, list[int]]:
    """Return a copy that is the same whatever the states are called, and their old numbers.

    Reordered copies of a DFA come out equal too; those of an NFA often do.
    """
    leaving: list[list[int]] = [[] for _ in nfa.states]
    for source, _, target in sorted(nfa.moves):
        leaving[source].append(target)
    order = walk_order(nfa.starts, leaving)
    new = dict(zip(order, range(len(order))))
    moves = sorted([Move(new[source], label, new[target]) for source, label, target in nfa.moves])
    starts, accepting = (map(new.__getitem__, states) for states in (nfa.starts, nfa.accepting))
    return NFA(nfa.alphabet, ("",) * len(order), (*starts,), frozenset(accepting), (*moves,)), order


def trim(nfa: NFA) -> NFA:
    """Drop every state that lies on no accepting run."""
    useful = reachable(nfa) & live(nfa)
    return nfa if len(useful) == len(nfa.states) else restrict(nfa, sorted(useful))


def dead_states(dfa: DFA) -> set[int]:
    """Return the rejecting states that no move leaves. A minimal DFA has at most one."""
    return {
        state
        for state, row in enumerate(dfa.rows)
        if not dfa.accepting[state] and row.count(state) == len(row)
    }
