"""Automata with regular expressions on their edges, and state elimination."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from grader.theory.budget import Budget
from grader.theory.regular.machines import NFA, Move, Op, Regex
from grader.theory.regular.regex_algebra import Algebra, Term
from grader.theory.regular.state_names import fresh_name
from grader.theory.regular.structure import trim
from grader.theory.regular.thompson import thompson

Ends = tuple[str, str]


@dataclass(frozen=True)
class GNFA:
    """States go by their names, which stay the same as others are eliminated."""

    algebra: Algebra
    states: tuple[str, ...]
    starts: tuple[str, ...]
    accepting: tuple[str, ...]
    edges: dict[Ends, Term]

    def edge(self, source: str, target: str) -> Term:
        return self.edges.get((source, target), self.algebra.nothing)


def generalize(nfa: NFA, extra: dict[tuple[int, int], list[Regex]] | None = None) -> GNFA:
    """Join the moves between each two states, and any `extra` regexes, into one edge."""
    algebra, names = Algebra(nfa.alphabet), nfa.states
    terms = [(source, algebra.word(label), target) for source, label, target in nfa.moves]
    for (source, target), regexes in (extra or {}).items():
        terms += ((source, algebra.from_regex(regex), target) for regex in regexes)
    edges: dict[Ends, Term] = {}
    for source, term, target in terms:
        ends = names[source], names[target]
        if term.op is not Op.EMPTY_SET:
            edges[ends] = algebra.union(edges.get(ends, algebra.nothing), term)
    accepting = tuple(names[state] for state in sorted(nfa.accepting))
    return GNFA(algebra, names, tuple(names[state] for state in nfa.starts), accepting, edges)


def flatten(gnfa: GNFA) -> NFA:
    """Replace each edge by an automaton for its regex. The drawn states keep their numbers."""
    number = {name: index for index, name in enumerate(gnfa.states)}
    names = list(gnfa.states)
    moves: list[Move] = []
    for (source, target), term in gnfa.edges.items():
        options = term.options()
        words = [o for o in options if all(factor.op is Op.SYMBOL for factor in o.factors())]
        moves += (
            Move(number[source], (*(f.text for f in w.factors()),), number[target]) for w in words
        )
        for option in (option for option in options if option not in words):
            inner, offset = thompson(gnfa.algebra.to_regex(option)), len(names)
            names += (f"{source}·{n}" for n in range(offset, offset + len(inner.states)))
            moves += (Move(s + offset, label, t + offset) for s, label, t in inner.moves)
            moves.append(Move(number[source], (), inner.starts[0] + offset))
            moves.append(Move(min(inner.accepting) + offset, (), number[target]))
    starts = tuple(number[name] for name in gnfa.starts)
    accepting = frozenset(number[name] for name in gnfa.accepting)
    return NFA(gnfa.algebra.alphabet, tuple(names), starts, accepting, tuple(moves))


def with_new_ends(gnfa: GNFA, start: str | None, end: str | None) -> GNFA:
    """Add a new start, or a new and only accepting state, joined to the old ones by ε."""
    empty = gnfa.algebra.empty
    if start is not None:
        edges = {(start, old): empty for old in gnfa.starts} | gnfa.edges
        gnfa = replace(gnfa, states=(start, *gnfa.states), starts=(start,), edges=edges)
    if end is not None:
        edges = gnfa.edges | {(old, end): empty for old in gnfa.accepting}
        gnfa = replace(gnfa, states=(*gnfa.states, end), accepting=(end,), edges=edges)
    return gnfa


def eliminate(gnfa: GNFA, state: str, budget: Budget) -> GNFA:
    """Remove a state, adding to each edge the paths that led through it."""
    algebra = gnfa.algebra
    loop = algebra.star(gnfa.edge(state, state))
    edges = {ends: term for ends, term in gnfa.edges.items() if state not in ends}
    entering = [(s, term) for (s, t), term in gnfa.edges.items() if t == state != s]
    leaving = [(t, term) for (s, t), term in gnfa.edges.items() if s == state != t]
    for source, first in entering:
        for target, last in leaving:
            path = algebra.concat(first, loop, last)
            term = edges[source, target] = algebra.union(gnfa.edge(source, target), path)
            budget.spend(len(term.text) + len(term.parts))
    states, starts, accepting = (
        tuple(name for name in names if name != state)
        for names in (gnfa.states, gnfa.starts, gnfa.accepting)
    )
    return GNFA(algebra, states, starts, accepting, edges)


def _cheapest(gnfa: GNFA) -> str:
    """Return the inner state whose removal adds least text (Delgado and Morais, 2004)."""
    entering: dict[str, list[int]] = {state: [] for state in gnfa.states}
    leaving: dict[str, list[int]] = {state: [] for state in gnfa.states}
    for (source, target), term in gnfa.edges.items():
        if source != target:
            leaving[source].append(len(term.text))
            entering[target].append(len(term.text))

    def growth(state: str) -> int:
        ins, outs = entering[state], leaving[state]
        loop = len(gnfa.edges[state, state].text) if (state, state) in gnfa.edges else 0
        return (
            sum(ins) * (len(outs) - 1)
            + sum(outs) * (len(ins) - 1)
            + loop * (len(ins) * len(outs) - 1)
        )

    return min(gnfa.states[1:-1], key=growth)


def eliminations(gnfa: GNFA, budget: Budget) -> Iterator[tuple[str | None, GNFA]]:
    """Yield the machine with new ends, and then each state removed with what is left."""
    gnfa = with_new_ends(gnfa, fresh_name("S", gnfa.states), fresh_name("F", gnfa.states))
    yield None, gnfa
    while len(gnfa.states) > 2:
        budget.spend(len(gnfa.edges))
        state = _cheapest(gnfa)
        gnfa = eliminate(gnfa, state, budget)
        yield state, gnfa


def to_regex(machine: NFA | GNFA, budget: Budget) -> Regex:
    gnfa = generalize(trim(machine)) if isinstance(machine, NFA) else machine
    for _, last in eliminations(gnfa, budget):
        gnfa = last
    return gnfa.algebra.to_regex(gnfa.edge(*gnfa.states))
