"""From an automaton to a regular expression: state elimination (Brzozowski and McCluskey, 1963).

A generalised NFA has regular expressions on its edges. To remove a state q from one, replace each
path through q by an edge:

    p -r-> q -t-> p', with the loop q -s-> q,   becomes   p -rs*t-> p'

With a new start and a new accepting state added first, removing all the others leaves one edge, and
its expression is the answer (Sipser, section 1.3). For n states there are O(n³) edges to rewrite,
and the expression can grow to exponential length.
"""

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
"""The source and the target of an edge."""


@dataclass(frozen=True)
class GNFA:
    """A generalised NFA. States go by their names, which last while others are eliminated."""

    algebra: Algebra
    states: tuple[str, ...]
    starts: tuple[str, ...]
    accepting: tuple[str, ...]
    edges: dict[Ends, Term]

    def edge(self, source: str, target: str) -> Term:
        """Return the expression on an edge, which is ∅ if there is no such edge."""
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
    """Replace each edge by an automaton for its regex. The drawn states keep their numbers.

    The edge `ab|c*` becomes one move that reads ab, beside Thompson's automaton for c*.
    """
    number = {name: index for index, name in enumerate(gnfa.states)}
    names = list(gnfa.states)
    moves: list[Move] = []
    for (source_name, target_name), term in gnfa.edges.items():
        source, target = number[source_name], number[target_name]
        words = [option for option in term.options() if _is_word(option)]
        for word in words:
            label = tuple(factor.text for factor in word.factors())
            moves.append(Move(source, label, target))
        for option in term.options():
            if option in words:
                continue
            inner = thompson(gnfa.algebra.to_regex(option))
            [entry], [exit_] = inner.starts, inner.accepting
            offset = len(names)
            names += (f"{source_name}·{offset + state}" for state in range(len(inner.states)))
            moves += (Move(p + offset, label, q + offset) for p, label, q in inner.moves)
            moves.append(Move(source, (), entry + offset))
            moves.append(Move(exit_ + offset, (), target))
    starts = tuple(number[name] for name in gnfa.starts)
    accepting = frozenset(number[name] for name in gnfa.accepting)
    return NFA(gnfa.algebra.alphabet, tuple(names), starts, accepting, tuple(moves))


def _is_word(term: Term) -> bool:
    return all(factor.op is Op.SYMBOL for factor in term.factors())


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
    entering, leaving = [], []
    for (source, target), term in gnfa.edges.items():
        if target == state and source != state:
            entering.append((source, term))
        elif source == state and target != state:
            leaving.append((target, term))
    for source, first in entering:
        for target, last in leaving:
            path = algebra.concat(first, loop, last)
            term = algebra.union(gnfa.edge(source, target), path)
            edges[source, target] = term
            budget.spend(len(term.text) + len(term.parts))

    def others(names: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(name for name in names if name != state)

    return GNFA(algebra, others(gnfa.states), others(gnfa.starts), others(gnfa.accepting), edges)


def _cheapest(gnfa: GNFA) -> str:
    """Return the inner state whose removal adds least text (Delgado and Morais, 2004).

    The order of removal does not change the language, but it greatly changes the result's length.
    """
    # The lengths of the expressions into and out of each state, but for its loop.
    entering: dict[str, list[int]] = {state: [] for state in gnfa.states}
    leaving: dict[str, list[int]] = {state: [] for state in gnfa.states}
    for (source, target), term in gnfa.edges.items():
        if source != target:
            leaving[source].append(len(term.text))
            entering[target].append(len(term.text))

    def growth(state: str) -> int:
        """Each way in is copied for each way out, and the loop for each pair; the originals go."""
        ins, outs = entering[state], leaving[state]
        loop = len(gnfa.edges[state, state].text) if (state, state) in gnfa.edges else 0
        return (
            sum(ins) * (len(outs) - 1)
            + sum(outs) * (len(ins) - 1)
            + loop * (len(ins) * len(outs) - 1)
        )

    inner_states = gnfa.states[1:-1]  # the new start comes first, and the new accepting state last
    return min(inner_states, key=growth)


def eliminations(gnfa: GNFA, budget: Budget) -> Iterator[tuple[str | None, GNFA]]:
    """Yield each stage: the state just removed, and the machine that is left.

    The first stage removes nothing, and is the machine with its new start and accepting state.
    """
    gnfa = with_new_ends(gnfa, fresh_name("S", gnfa.states), fresh_name("F", gnfa.states))
    yield None, gnfa
    while len(gnfa.states) > 2:
        budget.spend(len(gnfa.edges))
        state = _cheapest(gnfa)
        gnfa = eliminate(gnfa, state, budget)
        yield state, gnfa


def to_regex(machine: NFA | GNFA, budget: Budget) -> Regex:
    """Return a regular expression for the machine's language."""
    gnfa = generalize(trim(machine)) if isinstance(machine, NFA) else machine
    for _, remaining in eliminations(gnfa, budget):
        gnfa = remaining
    start, end = gnfa.states
    return gnfa.algebra.to_regex(gnfa.edge(start, end))
